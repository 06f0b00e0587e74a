/** The port that carries a fitted model. */
package org.dfpca.knime.port;
