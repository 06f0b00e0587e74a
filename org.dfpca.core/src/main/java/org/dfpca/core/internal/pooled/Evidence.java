package org.dfpca.core.internal.pooled;

import java.util.function.UnaryOperator;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.smoothing.RoughSmoother;

/** The curves, as far as the pooled fit needs to know them. */
interface Evidence {
  Totals totals();

  default long curves() {
    return totals().curves();
  }

  default long points() {
    return totals().points();
  }

  default Band normal() {
    return totals().normal();
  }

  default double totalVariance() {
    return totals().variance();
  }

  /** The most loadings that are affordable. */
  int mostLoadings();

  /** A first mean and first loadings, from smoothing each curve alone. */
  Factors start(RoughSmoother smoother);

  /** The E step, with what the M step needs. */
  Expectation expect(Factors factors);

  /** The E step's sums about z alone. */
  ScoreSums scoreSums(Factors factors);

  /** What the factors leave of the curves. */
  LeftOver leftOver(Factors factors);

  /**
   * The result of an E step. Below, z̃ is z with a 1 put before it, for the mean.
   *
   * @param sums about z
   * @param cross the sum of z̃ (BᵀR⁻¹(y - Bμ))ᵀ
   * @param curvature takes functions X to the sum of E[z̃z̃ᵀ] X G
   * @param oneDesign whether all curves have the same G
   */
  record Expectation(
      ScoreSums sums, double[][] cross, UnaryOperator<double[][]> curvature, boolean oneDesign) {
    Expectation plus(Expectation other) {
      return new Expectation(
          sums.plus(other.sums),
          Matrices.sum(cross, other.cross),
          x -> Matrices.sum(curvature.apply(x), other.curvature.apply(x)),
          false);
    }
  }

  /**
   * What is left of the curves once their z is fitted.
   *
   * @param information the average of what is left of G
   * @param scatter the sum of the outer products of BᵀR⁻¹(y - fit)
   */
  record LeftOver(double[][] information, double[][] scatter) {}
}
