package org.dfpca.core.internal.pooled;

import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.pooled.Evidence.LeftOver;

/**
 * Finds variation that a fit has taken for noise. Smoothing each curve alone can wipe out a narrow
 * peak, and the rounds never add a loading that the start lacked.
 */
final class MissedLoadings {
  /** A direction must have this many times the variance that noise reaches in its largest one. */
  private static final double CLEARLY = 2;

  /** Keeps directions that the data hardly see from being amplified. */
  private static final double RIDGE = 1e-2;

  private MissedLoadings() {}

  /** At most this many further loadings, not yet smoothed. */
  static double[][] find(Evidence evidence, Factors factors, int most) {
    if (most <= 0) {
      return new double[0][];
    }
    LeftOver leftOver = evidence.leftOver(factors);
    int size = factors.mean().length;
    double curves = (double) evidence.curves();
    double[][] information = Matrices.scaled(1, leftOver.information());
    Matrices.addToDiagonal(information, RIDGE * evidence.normal().trace() / curves / size);
    Cholesky seen = Cholesky.of(information);
    double[][] whitened = seen.forward(Matrices.transposed(seen.forward(leftOver.scatter()), size));
    // The edge of the Marchenko-Pastur law.
    double noiseEdge = factors.noiseVariance() * Math.pow(1 + Math.sqrt(size / curves), 2);
    SymmetricEigen clear =
        SymmetricEigen.of(Matrices.scaled(1 / curves, whitened))
            .above(CLEARLY * noiseEdge)
            .first(most);
    return Matrices.mapRows(
        Matrices.scaledRows(Vectors.roots(clear.values()), clear.vectors()), seen::backward);
  }
}
