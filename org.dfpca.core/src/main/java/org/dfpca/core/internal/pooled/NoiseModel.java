package org.dfpca.core.internal.pooled;

import java.util.List;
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

  private final VariableData data;
  private final Shapes shapes;

  NoiseModel(VariableData data, Shapes shapes) {
    this.data = data;
    this.shapes = shapes;
  }

  /** A rough smoother on the survey's basis, with the noise model that predicts best. */
  RoughSmoother settle(RoughSmoother surveyed) {
    if (surveyed.correlation().lagOne() == 0 || data.sample().size() < FEWEST_CURVES) {
      return surveyed;
    }
    RoughSmoother independent = with(surveyed, Correlation.NONE);
    RoughSmoother correlated = surveyed;
    Factors factors = fit(correlated);
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      double lagOne = bestCorrelation(correlated, factors);
      if (lagOne < LEAST_CORRELATION) {
        return independent;
      }
      if (Math.abs(lagOne - correlated.correlation().lagOne()) < 0.06 * (1 - lagOne)) {
        break;
      }
      correlated = with(surveyed, new Correlation(lagOne, surveyed.correlation().spacing()));
      factors = fit(correlated);
    }
    return criterion(correlated, factors) < criterion(independent, fit(independent))
        ? correlated
        : independent;
  }

  private RoughSmoother with(RoughSmoother surveyed, Correlation correlation) {
    return RoughSmoother.fit(data.sample(), surveyed.basis(), correlation);
  }

  private Factors fit(RoughSmoother rough) {
    Solver solver = new Solver(evidence(rough, rough.correlation()), shapes, data.checkpoint());
    return solver.solve(solver.start(rough, data.coverage().distinctTimes()), ROUNDS).factors();
  }

  private double criterion(RoughSmoother rough, Factors factors) {
    return Structure.choose(
            evidence(rough, rough.correlation()), factors, shapes, data.checkpoint())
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
