/** The Smooth Curves node. */
package org.dfpca.knime.smooth;
