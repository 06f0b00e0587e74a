package org.dfpca.knime.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dfpca.knime.tests.rig.Numbers.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.dfpca.knime.tests.rig.FlowNode;
import org.dfpca.knime.tests.rig.Kind;
import org.dfpca.knime.tests.rig.Sheet;
import org.dfpca.knime.tests.rig.Waves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each node in each layout, against the exact derivatives. */
class LayoutTest extends FlowTestBase {

  /** Lists carry no times, so they are the one layout that needs the dialog. */
  private static FlowNode timed(FlowNode node, String layout) throws Exception {
    return layout.equals("LIST") ? node.set("curves/evenTimes", true, "curves/end", 2.0) : node;
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void smoothGivesDerivativesInTheInputsLayout(String layout) throws Exception {
    Sheet curves = waves.table(layout, "x");
    FlowNode smooth = timed(add(Kind.SMOOTH, curves), layout).set("analysis/derivative", 1);

    Sheet derivatives = smooth.table(0);
    assertThat(derivatives.names()).isEqualTo(curves.names());
    assertThat(derivatives.keys()).isEqualTo(curves.keys());
    assertThat(derivatives.texts("group")).isEqualTo(curves.texts("group"));
    assertClose(derivatives.numbers(Waves.VALUES), waves.slopes("x"), ESTIMATE);
    assertClose(smooth.table(1).numbers("noise_sd"), new double[] {Waves.NOISE}, 0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void covarianceIsThatOfTheExactDerivatives(String layout) throws Exception {
    double[][] exact = new double[Waves.CURVES][Waves.POINTS];
    for (int curve = 0; curve < Waves.CURVES; curve++) {
      System.arraycopy(waves.slopes("x"), curve * Waves.POINTS, exact[curve], 0, Waves.POINTS);
    }
    double[][] expected = new Covariance(exact, false).getCovarianceMatrix().getData();

    Sheet matrix = timed(add(Kind.COVARIANCE, waves.table(layout, "x")), layout).table(0);

    assertClose(
        matrix.numbers("(?!time$|variable$).*"),
        Arrays.stream(expected).flatMapToDouble(Arrays::stream).toArray(),
        0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void dfpcaApplyAndReconstructAgree(String layout) throws Exception {
    Sheet curves = waves.table(layout, "x");
    FlowNode fit = timed(fit(curves), layout);
    FlowNode apply = apply(fit, curves);
    FlowNode reconstruct = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));

    assertClose(fit.table(DERIVATIVES).numbers(Waves.VALUES), waves.slopes("x"), ESTIMATE);
    assertClose(
        apply.table(0).numbers(SCORE_COLUMNS), fit.table(SCORES).numbers(SCORE_COLUMNS), SAME);
    assertClose(apply.table(1).numbers(Waves.VALUES), waves.slopes("x"), ESTIMATE);
    assertClose(reconstruct.table(0).numbers(Waves.VALUES), waves.slopes("x"), ESTIMATE);
    assertThat(reconstruct.table(0).rows()).hasSameSizeAs(curves.rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void dmfpcaEstimatesEveryVariable(String layout) throws Exception {
    Sheet curves = waves.table(layout, "x", "y");
    FlowNode fit = timed(add(Kind.DMFPCA, curves), layout).set("scores/scaled", true);

    assertClose(fit.table(DERIVATIVES).numbers("x(_.*)?"), waves.slopes("x"), ESTIMATE);
    assertClose(fit.table(DERIVATIVES).numbers("y(_.*)?"), waves.slopes("y"), ESTIMATE);
    double[] scaled = fit.table(SCORES).numbers("scaled_score_1");
    assertThat(StatUtils.variance(scaled)).isCloseTo(1, within(0.05));
    assertClose(
        apply(fit, curves).set("scores/scaled", true).table(0).numbers("scaled_score_1"),
        scaled,
        SAME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WIDE", "LONG", "LIST"})
  void exampleCurvesRunThroughDmfpcaWithoutADialog(String layout) throws Exception {
    FlowNode example =
        flow.add(Kind.EXAMPLE).set("dataSet", "WALKING", "layout", layout, "curves", 40);
    FlowNode fit = flow.add(Kind.DMFPCA, example.out(0));

    assertThat(fit.table(SCORES).texts("task")).hasSize(40);
    assertClose(
        fit.table(DERIVATIVES).numbers("knee(_\\d+)?"),
        example.table(1).numbers("knee(_\\d+)?"),
        0.1);
  }

  @Test
  void aCurveMayStandInEachColumn() throws Exception {
    Sheet columns =
        Sheet.of(
            List.of("time"),
            IntStream.range(0, Waves.POINTS)
                .mapToObj(point -> List.<Object>of(Waves.time(point)))
                .toList());
    for (int i = 0; i < Waves.CURVES; i++) {
      int curve = i;
      columns = columns.plus(Waves.id(curve), point -> waves.reading("x", curve, point));
    }

    FlowNode fit = fit(columns);
    FlowNode wide = fit(waves.table("WIDE", "x"));
    double[] scores = wide.table(SCORES).numbers(SCORE_COLUMNS);
    double[] slopes = Arrays.copyOf(waves.slopes("x"), Waves.POINTS);
    FlowNode smooth = add(Kind.SMOOTH, columns).set("analysis/derivative", 1);
    FlowNode back = flow.add(Kind.RECONSTRUCT, fit.out(MODEL), fit.out(SCORES));

    assertClose(fit.table(SCORES).numbers(SCORE_COLUMNS), scores, SAME);
    assertClose(apply(wide, columns).table(0).numbers(SCORE_COLUMNS), scores, SAME);
    assertClose(
        add(Kind.DMFPCA, columns).table(SCORES).numbers("score_1"),
        wide.table(SCORES).numbers("score_1"),
        SAME);
    assertClose(smooth.table(0).numbers(Waves.id(0)), slopes, ESTIMATE);
    assertClose(back.table(0).numbers(Waves.id(0)), slopes, ESTIMATE);
    assertClose(
        add(Kind.COVARIANCE, columns).table(1).numbers("sd"),
        add(Kind.COVARIANCE, waves.table("WIDE", "x")).table(1).numbers("sd"),
        SAME);
  }
}
