package org.dfpca.core.internal.model;

import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;

/** What readings at given times tell about the z of a {@link Prior}. */
public final class Posterior {
  private final Prior prior;
  private final Band gram;
  private final double[] expectedMoments;
  private final Cholesky precision;
  private final Lazy<Double> freedom = new Lazy<>(this::findFreedom);

  /** The posterior for curves with this BᵀR⁻¹B. */
  public Posterior(Prior prior, Band gram) {
    this.prior = prior;
    this.gram = gram;
    expectedMoments = gram.times(prior.mean());
    double[][] seen = Matrices.mapRows(prior.factor(), gram::times);
    double[][] information =
        Matrices.scaled(1 / prior.noiseVariance(), Matrices.symmetricProduct(seen, prior.factor()));
    Matrices.addToDiagonal(information, 1);
    precision = Cholesky.of(information);
  }

  /** The BᵀR⁻¹B that this is for. */
  public Band gram() {
    return gram;
  }

  /** The inverse of the covariance of z. */
  public Cholesky precision() {
    return precision;
  }

  /** The degrees of freedom that a curve spends on its z. */
  public double freedom() {
    return freedom.get();
  }

  private double findFreedom() {
    double[][] spread = precision.inverseFactor();
    return spread.length - Matrices.inner(spread, spread);
  }

  /** The expected z of a curve with this BᵀR⁻¹y. */
  public double[] expected(double[] moments) {
    double[] pull = Matrices.times(prior.factor(), Vectors.plus(moments, -1, expectedMoments));
    return precision.solve(Vectors.scaled(1 / prior.noiseVariance(), pull));
  }
}
