package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.sums.Coverage;

/**
 * Variational EM (Bishop 1999). It starts with too many loadings, and drops those that their priors
 * shrink away.
 */
final class Solver {
  /** Sparse curves start with at least this share of their variance as noise. */
  private static final double SPARSE_STARTING_NOISE = 1e-3;

  /** A loading needs this many readings beyond the first of each curve. */
  private static final double CONTRASTS_FOR_A_LOADING = 10;

  private static final int MOST_SEARCHES = 3;

  private final Evidence evidence;
  private final Priors priors;
  private final NoiseModel noise;
  private final Runnable checkpoint;

  private final boolean dense;

  record Solution(Factors factors, Maximisation lastStep, int rounds, boolean converged) {}

  Solver(Evidence evidence, Priors priors, NoiseModel noise, Runnable checkpoint) {
    this.evidence = evidence;
    this.priors = priors;
    this.noise = noise;
    dense = priors instanceof PriorBank;
    this.checkpoint = checkpoint;
  }

  /** Solves from scratch. */
  Solution solve(RoughSmoother smoother, Coverage coverage, int mostRounds) {
    Factors start = start(smoother, coverage);
    // The first functions are not yet smoothed, so their misfit says little about the noise.
    Maximisation step =
        new Rounds(evidence.totals(), priors, noise).maximise(start, evidence.expect(start));
    Factors first = step.factors(start.noiseVariance());

    if (!dense && start.rank() == 0 && noise.shown()) {
      return new Solution(first, step, 1, true);
    }
    Solution solution = resume(first, mostRounds);
    // In sparse curves or correlated noise, what is left over stands out by chance too often.
    int searches =
        !dense || coverage.isSparse() || noise.pattern().lagOne() > 0 ? 0 : MOST_SEARCHES;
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
    // Too little noise at the start only costs rounds, and too much loses loadings.
    double least =
        noise.shown() ? Math.min(noise.variance(), rough.noiseVariance()) : rough.noiseVariance();
    double variance = evidence.totals().floored(least);
    if (!noise.shown()) {
      // The rough smoother can pass through a few points, and then finds no noise.
      variance = Math.max(variance, SPARSE_STARTING_NOISE * evidence.totalVariance());
    }
    double[][] rotation =
        Maximisation.strongDirections(
            rough.loadings(),
            priors.normal(),
            variance * priors.startingStrength(evidence.curves()));
    int rank = Math.min(rotation.length, mostLoadings(coverage));
    return Factors.known(
        rough.mean(),
        Matrices.times(Arrays.copyOf(rotation, rank), rough.loadings(), rough.mean().length),
        variance);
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
  private Solution resume(Factors start, int mostRounds) {
    Rounds rounds = new Rounds(evidence.totals(), priors.adaptedTo(start.functions()), noise);
    Factors factors = start;
    Convergence convergence = new Convergence(evidence.points(), priors.tolerance());
    for (int round = 1; ; round++) {
      checkpoint.run();
      Expectation expectation = evidence.expect(factors);
      double deviance = deviance(evidence, factors, expectation.sums());
      boolean converged =
          convergence.isAtRest(deviance, expectation.sums().misfit() / factors.noiseVariance());

      Solution solution = rounds.next(factors, expectation, round, converged);
      if (converged || round == mostRounds) {
        return solution;
      }
      factors = solution.factors();
    }
  }

  static double deviance(Evidence evidence, Factors factors, ScoreSums sums) {
    return sums.deviance() + evidence.points() * Math.log(factors.noiseVariance());
  }
}
