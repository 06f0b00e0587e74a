package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The score distance, the residual distance and their limits. */
class OutliersTest {
  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void plantedOutliersAreFlaggedAndFewOthers(Scenario scenario) {
    Curves curves = scenario.curves(200, 5, time -> time, OutliersTest::withOutliers);

    DfpcaModel model = scenario.options().withComponents(3).fit(curves);

    List<Estimate> estimates = Results.estimates(model, curves);
    assertThat(estimates.get(0).scoreDistance()).isGreaterThan(model.scoreDistanceLimit());
    assertThat(estimates.get(1).residualDistance()).isGreaterThan(model.residualDistanceLimit());
    assertThat(estimates.subList(0, 3)).allMatch(Estimate::isOutlier);
    // Each of the two limits is passed by 1% of usual subjects.
    assertThat(estimates.stream().skip(3).filter(Estimate::isOutlier).count()).isLessThan(12);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void fewNewUsualSubjectsAreFlagged(Scenario scenario) {
    DfpcaModel model = scenario.options().fit(scenario.curves(150, 6));

    List<Estimate> estimates = Results.estimates(model, scenario.curves(500, 7));

    assertThat(estimates.stream().filter(Estimate::isOutlier).count()).isBetween(1L, 30L);
    assertThat(estimates.stream().mapToDouble(Estimate::residualDistance).average().orElseThrow())
        .isCloseTo(1, within(0.1));
    double limit = model.scoreDistanceLimit();
    assertThat(Gamma.regularizedGammaQ(model.componentCount() / 2.0, limit * limit / 2))
        .isCloseTo(0.01, within(1e-6));
  }

  /** One curve of a usual shape but far too large, one with a spike, and one far noisier. */
  private static double[][] withOutliers(double[][] rows) {
    for (int j = 0; j < Simulated.TIMES.length; j++) {
      rows[0][j] += 7 * Math.sin(3 * Simulated.TIMES[j] + 0.3);
      rows[1][j] += Math.abs(j - 20) <= 2 ? 1.2 : 0;
    }
    rows[2] = Simulated.withNoise(rows, 4 * Simulated.NOISE, 8)[2];
    return rows;
  }
}
