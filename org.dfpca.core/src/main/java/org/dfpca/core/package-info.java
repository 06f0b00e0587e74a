/**
 * Derivatives of noisy curves, their covariance and their principal components.
 *
 * <p>Start at {@link org.dfpca.core.Dfpca}. This package is the whole API; the packages below it
 * may change in any release.
 */
package org.dfpca.core;
