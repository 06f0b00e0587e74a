package org.dfpca.core.internal.model;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;

/**
 * The principal components of a derivative, largest first.
 *
 * @param values the positive eigenvalues, ν
 * @param splines splines whose derivatives are the eigenfunctions
 * @param projections rows that take a spline to the integral of its derivative times an
 *     eigenfunction
 */
public record Components(double[] values, double[][] splines, double[][] projections) {
  /** Eigenvalues below this share of the first are rounding. */
  public static final double RESOLUTION = 1e-12;

  /**
   * The components of coefficients whose covariance is EᵀSE. Negative eigenvalues are dropped.
   *
   * @param directions the rows of E
   * @param covariance S
   */
  public static Components of(
      Basis basis, int order, double[][] directions, double[][] covariance, long most) {
    double[][] integral = basis.integralFactor(order);
    double[][] images = Matrices.timesTransposed(integral, directions);
    double[][] weighted = Matrices.times(images, covariance, directions.length);
    // Differentiating a constant leaves rounding, which is measured against the curves' own size.
    double size =
        Math.abs(Matrices.inner(Matrices.times(covariance, directions, basis.size()), directions));
    double rounding = 1e-26 * size * Matrices.inner(integral, integral) / basis.size();
    SymmetricEigen eigen =
        SymmetricEigen.of(Matrices.symmetricProduct(weighted, images))
            .aboveShare(RESOLUTION)
            .above(rounding)
            .first((int) Math.min(most, basis.size()));
    double[][] mixtures = Matrices.times(eigen.vectors(), weighted, directions.length);
    double[] inverses = Arrays.stream(eigen.values()).map(value -> 1 / value).toArray();
    return new Components(
        eigen.values(),
        Matrices.times(Matrices.scaledRows(inverses, mixtures), directions, basis.size()),
        Matrices.times(eigen.vectors(), integral, basis.size()));
  }

  /** Splines whose derivatives are a factor of the derivative covariance. */
  public double[][] covarianceFactor() {
    return Matrices.scaledRows(Vectors.roots(values), splines);
  }

  /** The sum of the eigenvalues. */
  public double total() {
    return Vectors.sum(values);
  }

  /** The fewest of the descending values that add up to a variance, or all of them. */
  public static int countFor(double[] values, double variance) {
    int count = 0;
    for (double sum = 0; count < values.length && sum < variance; count++) {
      sum += values[count];
    }
    return count;
  }
}
