package org.dfpca.core.internal.pooled;

import java.util.List;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Correlation;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.LineSearch;
import org.dfpca.core.internal.survey.RoughSmoother;

/**
 * Decides whether the noise is correlated, and how much. The survey can mistake detailed signal for
 * correlated noise, so the pooled model is fitted to the sample both ways.
 */
final class NoiseModel {
  private static final int MOST_REFINEMENTS = 4;
  private static final int ROUNDS = 15;

  /** With fewer curves, the loadings absorb too much noise to judge its correlation by. */
  private static final int FEWEST_CURVES = 8;

  private static final double LEAST_CORRELATION = 0.08;

  /** What stays correlated over much of a curve is the curve's own course, not noise. */
  private static final double FEWEST_INDEPENDENT_READINGS = 1.5;

  /**
   * The slower the noise, the more of the signal it can hide, and the more it must gain on each
   * reading.
   */
  private static final double GAIN_FOR_SLOW_NOISE = 0.02;

  /** A larger basis is not doubled for the comparison, which would take long and rarely win. */
  private static final int LARGEST_TO_REFINE = 100;

  private final VariableData data;
  private final AdditivePenalty penalty;

  NoiseModel(VariableData data, AdditivePenalty penalty) {
    this.data = data;
    this.penalty = penalty;
  }

  /** A rough smoother with the noise model that predicts best, on a basis of at most this size. */
  RoughSmoother settle(RoughSmoother surveyed, int largestSize) {
    if (surveyed.correlation().lagOne() == 0 || data.sample().size() < FEWEST_CURVES) {
      return surveyed;
    }
    Basis basis = surveyed.basis();
    RoughSmoother correlated = surveyed;
    Factors factors = fit(correlated);
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      double lagOne = bestCorrelation(correlated, factors);
      if (lagOne < LEAST_CORRELATION) {
        return RoughSmoother.fit(data.sample(), basis, Correlation.NONE);
      }
      if (Math.abs(lagOne - correlated.correlation().lagOne()) < 0.06 * (1 - lagOne)) {
        break;
      }
      correlated =
          RoughSmoother.fit(
              data.sample(), basis, new Correlation(lagOne, surveyed.correlation().spacing()));
      factors = fit(correlated);
    }
    // If the noise is independent after all, what looked correlated needs room in the basis.
    Basis finer = basis.size() > LARGEST_TO_REFINE ? basis : basis.finer(largestSize);
    RoughSmoother independent = RoughSmoother.fit(data.sample(), finer, Correlation.NONE);
    double lagOne = correlated.correlation().lagOne();
    int points = data.sample().stream().mapToInt(Readings::count).sum();
    if (points * (1 - lagOne) / (1 + lagOne) < FEWEST_INDEPENDENT_READINGS * data.sample().size()) {
      return independent;
    }
    double gain = criterion(independent, fit(independent)) - criterion(correlated, factors);
    return gain > GAIN_FOR_SLOW_NOISE * lagOne * lagOne * points ? correlated : independent;
  }

  private Shapes shapes(RoughSmoother rough) {
    return Shapes.of(rough.basis(), penalty);
  }

  private Factors fit(RoughSmoother rough) {
    Solver solver =
        new Solver(evidence(rough, rough.correlation()), shapes(rough), data.checkpoint());
    return solver.solve(solver.start(rough, data.coverage().distinctTimes()), ROUNDS).factors();
  }

  private double criterion(RoughSmoother rough, Factors factors) {
    return Structure.choose(
            evidence(rough, rough.correlation()), factors, shapes(rough), data.checkpoint())
        .criterion();
  }

  private double bestCorrelation(RoughSmoother rough, Factors factors) {
    return LineSearch.bestCorrelation(
        lagOne -> {
          data.checkpoint().run();
          Evidence evidence =
              evidence(rough, new Correlation(lagOne, rough.correlation().spacing()));
          Factors trial = factors;
          for (int step = 0; step < 2; step++) {
            trial =
                trial.withNoiseVariance(
                    Solver.noiseVariance(evidence, trial, evidence.scoreSums(trial)));
          }
          return Solver.deviance(evidence, trial, evidence.scoreSums(trial));
        });
  }

  private Evidence evidence(RoughSmoother rough, Correlation correlation) {
    List<Readings> sample = data.sample();
    Designs designs = new Designs(rough.basis(), correlation);
    if (data.firstSums() == null) {
      return new CurveEvidence(
          new CurveStore.Held(CurveStore.sums(sample, designs, data.level()), data.checkpoint()));
    }
    List<double[]> values = sample.stream().map(Readings::values).toList();
    return new GridEvidence(GridSums.of(designs.at(sample.get(0).times()), values), data.level());
  }
}
