/** The DFPCA Apply node. */
package org.dfpca.knime.apply;
