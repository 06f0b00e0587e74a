package org.dfpca.core.internal.model;

import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.sums.Design;

/**
 * What is known of a curve before it is read: its coefficients are mean + Fᵀz with standard normal
 * z, and its readings have normal noise.
 *
 * @param mean the mean coefficients
 * @param factor F, with a row for each element of z
 * @param noiseVariance σ²
 */
public record Prior(double[] mean, double[][] factor, double noiseVariance) {
  /** The expected coefficients of a curve with these values, less a level. */
  public double[] expectedCurve(Design design, double[] values, double level) {
    double[] expected = new Posterior(this, design.gram()).expected(design.moments(values, level));
    return Vectors.addCombination(mean.clone(), expected, factor);
  }
}
