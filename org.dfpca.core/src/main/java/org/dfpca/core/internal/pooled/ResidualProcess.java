package org.dfpca.core.internal.pooled;

import java.util.Comparator;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.pooled.Evidence.LeftOver;

/**
 * Smooth variation beyond the loadings, with one of the shapes as its covariance. It stands for
 * what is too weak in any one direction to earn a loading, and for what few curves cannot show in
 * full. Without it, a new curve could only be a blend of the training curves.
 */
final class ResidualProcess {
  /** The log likelihood that the process must gain, to rule out chance. */
  private static final double CLEAR_GAIN = 4;

  /** Directions with less than this ratio of signal to noise are left out. */
  private static final double LEAST_SIGNAL = 0.01;

  /** A process with this many times the variance of the readings can only be fitting rounding. */
  private static final double MOST_VARIANCE = 100;

  /** What the process takes up was counted as noise, so the two are estimated in turn. */
  private static final int ROUNDS = 2;

  private record Candidate(double[][] shape, Spectrum spectrum, double size, double gain) {}

  private final Evidence evidence;
  private final Band normal;
  private final LeftOver leftOver;
  private final double noiseVariance;

  private ResidualProcess(Evidence evidence, Factors factors) {
    this.evidence = evidence;
    normal = evidence.normal();
    leftOver = evidence.leftOver(factors);
    noiseVariance = factors.noiseVariance();
  }

  /**
   * The factors with the process's directions after the loadings, unless these leave only noise.
   */
  static Factors addedTo(Factors factors, Evidence evidence, Shapes shapes, Runnable checkpoint) {
    // The mean and each loading have absorbed one curve's worth of the process.
    double freeCurves = evidence.curves() - 1.0 - factors.rank();
    if (freeCurves < 1) {
      return factors;
    }
    Candidate best =
        Parallel.map(shapes.forProcess(), checkpoint, new ResidualProcess(evidence, factors)::best)
            .stream()
            .max(Comparator.comparingDouble(Candidate::gain))
            .orElse(null);
    if (best == null || best.gain < CLEAR_GAIN) {
      return factors;
    }
    Factors loadings = factors;
    for (int round = 0; ; round++) {
      double[][] directions =
          best.spectrum.priorFactor(best.size * evidence.curves() / freeCurves, LEAST_SIGNAL);
      Factors all =
          loadings.withMore(Matrices.scaled(Math.sqrt(loadings.noiseVariance()), directions));
      if (round == ROUNDS) {
        return all;
      }
      checkpoint.run();
      ScoreSums sums = evidence.scoreSums(all);
      loadings =
          loadings.withNoiseVariance(
              evidence.totals().noiseVariance(sums.misfit(), sums.scoreFreedom()));
      best = new ResidualProcess(evidence, loadings).best(best.shape);
    }
  }

  private Candidate best(double[][] shape) {
    int length = normal.size();
    Spectrum spectrum =
        new Spectrum(
            shape,
            length,
            x -> Vectors.addCombination(new double[length], x, leftOver.information()));
    double[][] seen = spectrum.seenDirections();
    double[] energies = Matrices.sandwichDiagonal(seen, leftOver.scatter());
    double[] gains =
        spectrum.logLikelihoods(
            Vectors.scaled(1 / noiseVariance, energies), (double) evidence.curves());
    double unitVariance =
        noiseVariance
            * Matrices.inner(seen, Matrices.mapRows(seen, normal::times))
            / evidence.points();
    double largest = MOST_VARIANCE * evidence.totalVariance() / unitVariance;
    Candidate best = new Candidate(shape, spectrum, 0, 0);
    for (int s = 0; s < gains.length && Spectrum.SIZES[s] <= largest; s++) {
      best =
          gains[s] > best.gain ? new Candidate(shape, spectrum, Spectrum.SIZES[s], gains[s]) : best;
    }
    return best;
  }
}
