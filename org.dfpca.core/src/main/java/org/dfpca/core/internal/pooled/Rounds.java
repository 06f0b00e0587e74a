package org.dfpca.core.internal.pooled;

import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.pooled.Solver.Solution;

/**
 * What follows the E step in a round of EM: the noise variance, and the M step.
 *
 * @param totals of the curves
 * @param priors of the functions
 * @param noise what the highest frequencies showed
 */
record Rounds(Totals totals, Priors priors, NoiseModel noise) {

  /** The solution after a round that has this number. */
  Solution next(Factors factors, Expectation expectation, int round, boolean converged) {
    if (!Double.isFinite(expectation.sums().deviance() + Math.log(factors.noiseVariance()))) {
      throw new DfpcaException(
          "The readings are too few or too bunched in time for the pooled fit. Check the times, give a smaller basis size, or use the method FACE.");
    }
    double variance = noiseVariance(factors, expectation.sums());
    Maximisation step = maximise(factors.withNoiseVariance(variance), expectation);
    return new Solution(step.factors(variance), step, round, converged);
  }

  Maximisation maximise(Factors factors, Expectation expectation) {
    return Maximisation.of(factors, expectation, priors)
        .pruned(priors.normal(), factors.noiseVariance() * priors.leastStrength(totals.curves()));
  }

  /**
   * The misfit over its degrees of freedom: EM's own fixed point, reached in fewer rounds. Dense
   * priors leave the rest of the curves to a residual process, so their likelihood can tell σ².
   * Local ones cannot, and take what the highest frequencies showed.
   */
  private double noiseVariance(Factors factors, ScoreSums sums) {
    // Any affine change of the scores can be undone by the functions, so it is not counted twice.
    double ownShare = Math.max(0, 1 - (factors.rank() + 1.0) / totals.curves());
    double spent = ownShare * sums.scoreFreedom() + sums.loadingFreedom() + factors.meanFreedom();
    return priors instanceof PriorBank || !noise.shown()
        ? totals.noiseVariance(sums.misfit(), spent)
        : factors.noiseVariance();
  }
}
