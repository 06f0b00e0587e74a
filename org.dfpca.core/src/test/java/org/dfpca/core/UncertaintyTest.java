package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Bands and score errors, against the truth of a simulation. */
class UncertaintyTest {
  private static final double NORMAL_95 = 1.96;
  private static final int RUNS = 4;

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void bandsAndScoreErrorsCoverTheTruth(Scenario scenario) {
    double[] fine = Numbers.grid(0, 1, 101);
    DoubleSummaryStatistics points = new DoubleSummaryStatistics();
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= RUNS; seed++) {
      Curves curves = scenario.curves(60, seed);
      DfpcaModel model = scenario.options().fit(curves);
      List<Estimate> estimates = Results.estimates(model, curves);
      for (int i = 0; i < estimates.size(); i++) {
        Estimate estimate = estimates.get(i);
        double[] trueScores = new double[model.componentCount()];
        for (int p = 0; p < scenario.variables(); p++) {
          double[] truth = Scenario.truth(p, 60, seed).exact(i, 1, fine);
          count(points, estimate.derivative(p, fine), estimate.standardError(p, fine), truth);
          double[] centred = Numbers.minus(truth, model.variables().get(p).mean(fine));
          double[][] functions = model.variables().get(p).eigenfunctions(fine);
          Arrays.setAll(
              trueScores, k -> trueScores[k] + Numbers.integral(fine, centred, functions[k]));
        }
        count(scores, estimate.scores(), estimate.scoreStandardErrors(), trueScores);
      }
    }
    // FACE's errors leave out its bias and add a filled curve's doubt in full, so they are rougher.
    boolean pooled = scenario.method() == Method.POOLED;
    assertThat(points.getAverage()).isBetween(pooled ? 0.92 : 0.88, pooled ? 0.98 : 0.995);
    assertThat(scores.getAverage()).isBetween(pooled ? 0.92 : 0.88, pooled ? 0.98 : 0.995);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theBandOfTheMeanCoversThePopulationMean(Method method) {
    DoubleSummaryStatistics points = new DoubleSummaryStatistics();
    Scenario scenario = new Scenario(method, false, 1);
    for (int seed = 1; seed <= 40; seed++) {
      VariableModel variable =
          scenario.options().fit(scenario.curves(30, 977L * seed)).variables().get(0);
      count(
          points,
          variable.mean(Simulated.TIMES),
          variable.meanStandardError(Simulated.TIMES),
          Simulated.of(0, 0).mean(1, Simulated.TIMES));
    }
    assertThat(points.getAverage()).isBetween(0.9, 0.99);
  }

  private static void count(
      DoubleSummaryStatistics covered, double[] estimate, double[] errors, double[] truth) {
    for (int j = 0; j < truth.length; j++) {
      covered.accept(Math.abs(estimate[j] - truth[j]) <= NORMAL_95 * errors[j] ? 1 : 0);
    }
  }
}
