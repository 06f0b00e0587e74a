/** The Derivative Covariance node. */
package org.dfpca.knime.covariance;
