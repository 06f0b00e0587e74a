package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Matrices;

/**
 * The state of the pooled fit: y = B(μ + Lᵀz) + ε.
 *
 * @param mean μ
 * @param loadings the rows of L
 * @param freedom the degrees of freedom spent on the loadings, as a matrix. The uncertainty that
 *     they stand for shrinks each curve's z.
 * @param meanFreedom those spent on the mean
 * @param noiseVariance σ²
 */
record Factors(
    double[] mean,
    double[][] loadings,
    double[][] freedom,
    double meanFreedom,
    double noiseVariance) {
  /** A state whose functions are taken as known. */
  static Factors known(double[] mean, double[][] loadings, double noiseVariance) {
    return new Factors(
        mean, loadings, new double[loadings.length][loadings.length], 0, noiseVariance);
  }

  int rank() {
    return loadings.length;
  }

  /** The mean, then the loadings. */
  double[][] functions() {
    return Matrices.stacked(new double[][] {mean}, loadings);
  }

  Factors withNoiseVariance(double variance) {
    return new Factors(mean, loadings, freedom, meanFreedom, variance);
  }

  /** The state with further loadings, all taken as known. */
  Factors withMore(double[][] further) {
    return known(mean, Matrices.stacked(loadings, further), noiseVariance);
  }

  /** The state with only its strongest loadings, taken as known. */
  Factors strongest(int count) {
    return known(mean, Arrays.copyOf(loadings, count), noiseVariance);
  }
}
