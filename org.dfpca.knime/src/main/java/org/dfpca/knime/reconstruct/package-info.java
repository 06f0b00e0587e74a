/** The Reconstruct node. */
package org.dfpca.knime.reconstruct;
