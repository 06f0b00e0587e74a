package org.dfpca.core.internal.pooled;

import java.util.Comparator;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.pooled.Evidence.LeftOver;
import org.dfpca.core.internal.sums.Parallel;

/**
 * Smooth variation that is too weak in any one direction to earn a loading, or that too few curves
 * could not show in full. Without it, a new curve could only be a blend of the training curves.
 */
final class ResidualProcess {
  /** The log likelihood that the process must gain, to rule out chance. */
  private static final double CLEAR_GAIN = 4;

  /** Directions with less than this ratio of signal to noise are left out. */
  private static final double LEAST_SIGNAL = 0.01;

  /** Loadings beyond this share of the curves show what the next curve may bring. */
  private static final double MOST_RANK_FOR_CURVES = 2.0 / 3;

  private record Candidate(Spectrum spectrum, double size, double gain) {}

  private ResidualProcess() {}

  /** A factor of the process's covariance, with no rows if the loadings leave only noise. */
  static double[][] fit(Evidence evidence, Factors factors, Shapes shapes, Runnable checkpoint) {
    long contrasts = evidence.curves() - 1;
    if (contrasts == 0) {
      return new double[0][];
    }
    int rank = (int) Math.min(factors.rank(), MOST_RANK_FOR_CURVES * contrasts);
    LeftOver leftOver = evidence.leftOver(factors.strongest(rank));
    Candidate best =
        Parallel.map(
                shapes.even(),
                checkpoint,
                shape -> best(shape, leftOver, factors.noiseVariance(), evidence.curves()))
            .stream()
            .max(Comparator.comparingDouble(Candidate::gain))
            .orElseThrow();
    if (best.gain < CLEAR_GAIN) {
      return new double[0][];
    }
    // The mean and each loading have absorbed one curve's worth of the process.
    double size = best.size * evidence.curves() / (contrasts - rank);
    return Matrices.scaled(
        Math.sqrt(factors.noiseVariance()), best.spectrum.priorFactor(size, LEAST_SIGNAL));
  }

  private static Candidate best(
      double[][] shape, LeftOver leftOver, double noiseVariance, long curves) {
    int length = leftOver.scatter().length;
    Spectrum spectrum =
        new Spectrum(
            shape,
            length,
            x -> Vectors.addCombination(new double[length], x, leftOver.information()));
    double[] energies = Matrices.sandwichDiagonal(spectrum.seenDirections(), leftOver.scatter());
    double[] gains =
        spectrum.logLikelihoods(Vectors.scaled(1 / noiseVariance, energies), (double) curves);
    int best = 0;
    for (int s = 1; s < gains.length; s++) {
      best = gains[s] > gains[best] ? s : best;
    }
    return new Candidate(spectrum, Spectrum.SIZES[best], gains[best]);
  }
}
