package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.survey.NoiseFloor;
import org.dfpca.core.internal.survey.RoughSmoother;

/**
 * Variational EM. It starts with too many loadings, and drops those that their priors shrink away.
 */
final class Solver {
  /** Loadings start if one curve sees them with this ratio of signal to noise. */
  private static final double STARTING_SIGNAL = 0.8;

  /** They are dropped when that ratio falls below this, where they no longer move any estimate. */
  private static final double LEAST_SIGNAL = 0.02;

  /** Sparse curves start with at least this share of their variance as noise. */
  private static final double SPARSE_STARTING_NOISE = 1e-3;

  /** A loading needs this many readings beyond the first of each curve. */
  private static final double CONTRASTS_FOR_A_LOADING = 10;

  private static final int MOST_SEARCHES = 3;

  private final Evidence evidence;
  private final Shapes shapes;
  private final PriorBank evenBank;
  private final Runnable checkpoint;

  record Solution(
      Factors factors, Maximisation lastStep, PriorBank bank, int rounds, boolean converged) {}

  Solver(Evidence evidence, Shapes shapes, Runnable checkpoint) {
    this.evidence = evidence;
    this.checkpoint = checkpoint;
    this.shapes = shapes;
    evenBank = new PriorBank(shapes, evidence.normal(), checkpoint);
  }

  /** Solves from scratch. */
  Solution solve(RoughSmoother smoother, Coverage coverage, int mostRounds) {
    Factors start = start(smoother, coverage);
    // The first functions are not yet smoothed, so their misfit says little about the noise.
    Maximisation step = maximise(start, evidence.expect(start), evenBank);
    Solution solution = resume(step.factors(start.noiseVariance()), mostRounds);
    // In sparse curves or correlated noise, what is left over stands out by chance too often.
    int searches = coverage.isSparse() || shapes.correlatedNoise() ? 0 : MOST_SEARCHES;
    for (int search = 0; search < searches; search++) {
      Factors found = solution.factors();
      double[][] missed =
          MissedLoadings.find(evidence, found, mostLoadings(coverage) - found.rank());
      if (missed.length == 0) {
        break;
      }
      solution = resume(found.withMore(missed), mostRounds);
      if (solution.factors().rank() <= found.rank()) {
        break;
      }
    }
    return solution;
  }

  private Factors start(RoughSmoother smoother, Coverage coverage) {
    Factors rough = evidence.start(smoother);
    double noise = NoiseFloor.raise(rough.noiseVariance(), evidence.totalVariance());
    if (coverage.isSparse()) {
      // The rough smoother can pass through a few points, and then finds no noise.
      noise = Math.max(noise, SPARSE_STARTING_NOISE * evidence.totalVariance());
    }
    double[][] turn =
        Maximisation.strongDirections(
            rough.loadings(), evenBank.normal(), STARTING_SIGNAL * noise * evidence.curves());
    int rank = Math.min(turn.length, mostLoadings(coverage));
    return Factors.known(
        rough.mean(),
        Matrices.times(Arrays.copyOf(turn, rank), rough.loadings(), rough.mean().length),
        noise);
  }

  /**
   * As many loadings as times, or too many for the readings, leave nothing to tell the noise by.
   */
  private int mostLoadings(Coverage coverage) {
    double contrasts = (double) evidence.points() - evidence.curves();
    double most =
        Math.min(coverage.distinctTimes() - 1, Math.ceil(contrasts / CONTRASTS_FOR_A_LOADING));
    return (int) Math.min(evidence.mostLoadings(), Math.min(most, evidence.curves() - 1.0));
  }

  /** Goes on from functions that are smooth already. */
  Solution resume(Factors start, int mostRounds) {
    PriorBank bank = evenBank.with(shapes.warpedFor(start.functions()), checkpoint);
    Factors factors = start;
    Convergence convergence = new Convergence(evidence.points());
    for (int round = 1; ; round++) {
      checkpoint.run();
      Expectation expectation = evidence.expect(factors);
      double deviance = deviance(evidence, factors, expectation.sums());
      if (!Double.isFinite(deviance)) {
        throw new DfpcaException(
            "The readings are too few or too bunched in time for the pooled fit. Check the times, give a smaller basis size, or use the method FACE.");
      }
      boolean converged = convergence.isAtRest(deviance);
      double noise = noiseVariance(evidence, factors, expectation.sums());
      Maximisation step = maximise(factors.withNoiseVariance(noise), expectation, bank);
      factors = step.factors(noise);
      if (converged || round == mostRounds) {
        return new Solution(factors, step, bank, round, converged);
      }
    }
  }

  private Maximisation maximise(Factors factors, Expectation expectation, PriorBank bank) {
    return Maximisation.of(factors, expectation, bank)
        .pruned(bank.normal(), LEAST_SIGNAL * factors.noiseVariance() * evidence.curves());
  }

  static double deviance(Evidence evidence, Factors factors, ScoreSums sums) {
    return sums.deviance() + evidence.points() * Math.log(factors.noiseVariance());
  }

  /** The misfit over its degrees of freedom: EM's own fixed point, reached in fewer rounds. */
  static double noiseVariance(Evidence evidence, Factors factors, ScoreSums sums) {
    // Any affine change of the scores can be undone by the functions, so it is not counted twice.
    double ownShare = Math.max(0, 1 - (factors.rank() + 1.0) / evidence.curves());
    double spent = ownShare * sums.scoreFreedom() + sums.loadingFreedom() + factors.meanFreedom();
    return noiseVariance(evidence, sums.misfit(), spent);
  }

  static double noiseVariance(Evidence evidence, double misfit, double spentFreedom) {
    double freedom = Math.max(evidence.points() - spentFreedom, 0.01 * evidence.points());
    return NoiseFloor.raise(misfit / freedom, evidence.totalVariance());
  }
}
