package org.dfpca.table.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dfpca.table.example.PaperSimulation.Design;
import org.dfpca.table.example.PaperSimulation.Sample;
import org.dfpca.table.example.PaperSimulation.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperSimulationTest {
  @Test
  void curvesHaveTheFormulasValuesAtBothEnds() {
    Sample sample = PaperSimulation.of(Design.AS_RUN).withCurves(1).draw(1);
    double a = sample.parameters()[0][0];
    double b = sample.parameters()[0][1];
    double c = sample.parameters()[0][2];
    assertThat(sample.x1().exact()[0][0]).isCloseTo(a + 0.5 / b, within(1e-12));
    assertThat(sample.x1().exact()[0][100]).isCloseTo(a + 5 / c, within(1e-5));
    assertThat(sample.x2().exact()[0][0]).isCloseTo(a + 1, within(1e-12));
    assertThat(sample.x2().exact()[0][100])
        .isCloseTo(a - Math.cos(0.2853982 * c) + 2 * Math.exp(-16 * b), within(1e-6));
  }

  @Test
  void derivativesMatchDifferencesOnAFineGrid() {
    Sample sample = PaperSimulation.of(Design.AS_RUN).withCurves(5).withPoints(20_001).draw(2);
    for (Variable variable : List.of(sample.x1(), sample.x2())) {
      for (int i = 0; i < 5; i++) {
        double[] exact = variable.exact()[i];
        for (int j = 1; j < 20_000; j += 97) {
          assertThat(variable.derivatives()[i][j])
              .isCloseTo((exact[j + 1] - exact[j - 1]) * 10_000, within(1e-4));
        }
      }
    }
  }

  @Test
  void writtenDesignHasTheWrittenMoments() {
    double[][] drawn = manyParameters(Design.AS_WRITTEN);
    double[] means = {0, 0.5, 3.75};
    double[] sds = {1, 0.14, 0.7};
    for (int k = 0; k < 3; k++) {
      assertThat(column(drawn, k).getMean()).isCloseTo(means[k], within(0.03 * sds[k]));
      assertThat(column(drawn, k).getStandardDeviation()).isCloseTo(sds[k], within(0.03 * sds[k]));
      assertThat(new PearsonsCorrelation(drawn).getCorrelationMatrix().getEntry(k, (k + 1) % 3))
          .isCloseTo(0.2, within(0.03));
    }
  }

  @Test
  void runDesignIsWiderAndBounded() {
    double[][] drawn = manyParameters(Design.AS_RUN);
    assertThat(column(drawn, 1).getMin()).isBetween(0.1, 0.101);
    assertThat(column(drawn, 1).getMax()).isBetween(0.999, 1.0);
    assertThat(column(drawn, 2).getMin()).isGreaterThanOrEqualTo(1);
    assertThat(column(drawn, 2).getMax()).isLessThanOrEqualTo(6.5);
    // A normal of variance 0.14 around 0.5, cut to [0.1, 1], has an sd of 0.235.
    assertThat(column(drawn, 1).getStandardDeviation()).isCloseTo(0.235, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"AS_RUN,0.25", "AS_WRITTEN,0.5"})
  void noiseHasTheDesignsSize(Design design, double sd) {
    Variable x1 = PaperSimulation.of(design).draw(3).x1();
    DescriptiveStatistics errors = new DescriptiveStatistics();
    for (int i = 0; i < 100; i++) {
      for (int j = 0; j < 101; j++) {
        errors.addValue(x1.values()[i][j] - x1.exact()[i][j]);
      }
    }
    assertThat(errors.getQuadraticMean()).isCloseTo(sd, within(0.03 * sd));
  }

  @Test
  void switchesLeaveTheRestOfARunAsItWas() {
    PaperSimulation simulation = PaperSimulation.of(Design.AS_RUN);
    Variable noisy = simulation.draw(4).x2();
    assertThat(simulation.withNoise(false).draw(4).x2().values()).isDeepEqualTo(noisy.exact());
    double[][] gappy = simulation.withGaps(true).draw(4).x2().values();
    for (int i = 0; i < gappy.length; i++) {
      assertThat(Arrays.stream(gappy[i]).filter(Double::isNaN).count()).isBetween(40L, 51L);
      assertThat(noisy.values()[i])
          .containsSubsequence(Arrays.stream(gappy[i]).filter(Double::isFinite).toArray());
    }
    assertThat(simulation.draw(5).x2().values()[0]).isNotEqualTo(noisy.values()[0]);
  }

  private static double[][] manyParameters(Design design) {
    return PaperSimulation.of(design).withCurves(20_000).withPoints(2).draw(6).parameters();
  }

  private static DescriptiveStatistics column(double[][] rows, int column) {
    return new DescriptiveStatistics(Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
  }
}
