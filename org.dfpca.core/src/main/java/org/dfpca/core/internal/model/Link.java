package org.dfpca.core.internal.model;

import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;

/**
 * What one variable's readings alone tell about w = Qz, the part of z tied to other variables.
 *
 * @param covariance of w
 * @param precision its inverse
 * @param regression a row for each element of w: how z moves with it
 */
public record Link(double[][] covariance, double[][] precision, double[][] regression) {
  /** The link along the orthonormal rows Q. */
  public static Link of(Posterior posterior, double[][] directions) {
    double[][] withZ = Matrices.mapRows(directions, posterior.precision()::solve);
    double[][] covariance = Matrices.symmetricProduct(withZ, directions);
    double[][] precision = Cholesky.of(covariance).inverse();
    int length = directions.length == 0 ? 0 : directions[0].length;
    return new Link(covariance, precision, Matrices.times(precision, withZ, length));
  }
}
