package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dfpca.core.Simulated.TIMES;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Too little data, or data without variation: a sensible result or a clear error. */
class DegenerateInputTest {
  @ParameterizedTest
  @EnumSource(Method.class)
  void oneCurveIsSmoothedAndHasNoComponents(Method method) {
    Simulated truth = Simulated.of(1, 1);
    Curves curves = Curves.onGrid(TIMES, truth.readings(0, 2));

    DfpcaModel model = options(method).fit(curves);

    assertNoComponents(model, curves);
    assertThat(
            Numbers.relativeError(Results.derivatives(model, curves, TIMES), truth.exact(1, TIMES)))
        .isLessThan(0.05);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void identicalCurvesHaveNoComponents(Method method) {
    Simulated truth = Simulated.of(1, 1);
    for (double[] curve : List.of(truth.exact(0, 0, TIMES), truth.readings(0, 2)[0])) {
      double[][] values = new double[7][];
      Arrays.fill(values, curve);
      Curves curves = Curves.onGrid(TIMES, values);

      assertNoComponents(options(method).fit(curves), curves);
      assertNoComponents(options(method).withComponents(2).fit(curves), curves);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aConstantHasADerivativeOfZero(Method method) {
    for (double constant : new double[] {0, 0.1, 1e9}) {
      for (double gaps : new double[] {0, 0.3}) {
        double[][] values = Numbers.map(new double[6][TIMES.length], zero -> constant);
        Curves curves = Curves.onGrid(TIMES, Simulated.withGaps(values, gaps, 3));

        DfpcaModel model = options(method).fit(curves);

        assertNoComponents(model, curves);
        assertThat(Numbers.largest(model.variables().get(0).mean(TIMES))).isLessThan(1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void curvesThatDifferOnlyInLevelHaveOneComponentAndTheirSlopesNone(Method method) {
    double[][] values = new double[9][];
    Arrays.setAll(values, i -> Numbers.map(TIMES, time -> i));
    Curves curves = Curves.onGrid(TIMES, values);

    assertNoComponents(options(method).fit(curves), curves);
    Numbers.assertClose(
        "the variance of 0 to 8",
        options(method).withDerivative(0).fit(curves).eigenvalues(),
        new double[] {60.0 / 9},
        1e-6);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void noCurvesAndNoValuesAreRefused(Method method) {
    double[][] blank = Numbers.map(new double[3][TIMES.length], zero -> Double.NaN);
    for (Curves curves :
        List.of(
            Curves.onGrid(TIMES, new double[0][]),
            Curves.onGrid(new double[0], new double[3][0]),
            Curves.onGrid(TIMES, blank))) {
      assertRefused(options(method), curves, "'value' has no values");
    }
    assertRefused(options(method).withDomain(2, 3), usual(), "range of times");
    assertRefused(
        options(method),
        Curves.combine(usual(), Curves.onGrid(new double[0], new double[5][0]).named("lost")),
        "'lost' has no values");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void tooFewTimesAreRefused(Method method) {
    double[][] values = {{1, 2, 4}, {2, 1, 3}, {0, 5, 1}};

    assertRefused(options(method), Curves.onGrid(new double[] {7, 7, 7}, values), "only 1");
    assertRefused(
        options(method).withDerivative(3), Curves.onGrid(new double[] {1, 2, 3}, values), "only 3");
    assertRefused(
        options(method).withPeriod(1), Curves.onGrid(new double[] {1, 2, 3}, values), "only 1");
  }

  @Test
  void faceRefusesCurvesThatAllHaveOneReading() {
    double[][] times = {{1}, {2}, {3}, {4}, {5}};

    assertRefused(options(Method.FACE), Curves.atOwnTimes(times, times), "more than one reading");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void moreComponentsThanExistAreRefusedWithTheirNumber(Method method) {
    Curves three = Curves.onGrid(TIMES, Simulated.of(3, 6).readings(0, 7));

    assertRefused(options(method).withComponents(3), three, "Ask for at most 2");
    assertThat(options(method).withComponents(2).fit(three).componentCount()).isEqualTo(2);
    assertRefused(options(method).withComponents(600), usual(), "Ask for at most");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void fewerPointsThanBasisFunctions(Method method) {
    double[] times = Numbers.grid(0, 1, 9);
    Simulated truth = Simulated.of(30, 8);
    Curves curves = Curves.onGrid(times, Simulated.withNoise(truth.exact(0, times), 0.02, 9));

    DfpcaModel model = options(method).withBasisSize(60).fit(curves);

    Results.assertSound(model, curves);
    assertThat(
            Numbers.relativeError(Results.derivatives(model, curves, TIMES), truth.exact(1, TIMES)))
        .isLessThan(0.03);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void infiniteValuesAndUndefinedTimesAreNamed(Method method) {
    DfpcaModel model = options(method).fit(usual());
    for (double bad : new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e200}) {
      for (int row : new int[] {0, 4}) {
        double[][] values = Simulated.of(5, 1).readings(0, 2);
        values[row][20] = bad;
        Curves curves = Curves.onGrid(TIMES, values);

        assertRefused(options(method), curves, "the value " + bad + " at time 0.5");
        assertThatThrownBy(() -> model.scores(curves)).isInstanceOf(DfpcaException.class);
      }
    }
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] times = TIMES.clone();
      times[40] = bad;
      Curves curves = Curves.onGrid(times, Simulated.of(5, 1).readings(0, 2));

      assertRefused(options(method), curves, "at time " + bad);
      assertThatThrownBy(() -> model.scores(curves)).isInstanceOf(DfpcaException.class);
    }
  }

  private static Dfpca options(Method method) {
    return Dfpca.withDefaults().withMethod(method);
  }

  private static Curves usual() {
    return Curves.onGrid(TIMES, Simulated.of(5, 1).readings(0, 2));
  }

  private static void assertNoComponents(DfpcaModel model, Curves curves) {
    assertThat(model.eigenvalues()).isEmpty();
    Results.assertSound(model, curves);
  }

  private static void assertRefused(Dfpca options, Curves curves, String message) {
    assertThatThrownBy(() -> options.fit(curves))
        .isInstanceOf(DfpcaException.class)
        .hasMessageContaining(message);
  }
}
