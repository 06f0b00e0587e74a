/** The DFPCA and DMFPCA nodes, which differ only in how many variables they take. */
package org.dfpca.knime.fit;
