package org.dfpca.core.internal.survey;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.sums.Readings;

/** Keeps a noise variance above what rounding in the sums could make up. */
public final class NoiseFloor {
  private static final double SHARE_OF_TOTAL = 1e-12;
  private static final double SMALLEST = 1e-200;

  /** Noise below this share of a curve's standard deviation looks filtered away. */
  private static final double NOISE_FREE = 2e-3;

  private NoiseFloor() {}

  /** Whether a noise variance is next to nothing beside the rise and fall of a usual curve. */
  public static boolean looksFilteredAway(double noiseVariance, List<Readings> curves) {
    double[] variances =
        curves.stream()
            .mapToDouble(
                curve -> {
                  double[] centred = Vectors.shifted(curve.values(), -curve.average());
                  return Vectors.dot(centred, centred) / centred.length;
                })
            .toArray();
    return noiseVariance <= NOISE_FREE * NOISE_FREE * new Median().evaluate(variances);
  }

  /** The estimate, or the floor for readings with this total variance. */
  public static double raise(double estimate, double totalVariance) {
    return Math.max(estimate, Math.max(SHARE_OF_TOTAL * totalVariance, SMALLEST));
  }
}
