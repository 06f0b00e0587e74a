package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dfpca.core.Numbers.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Curves that are sparse, cover part of the domain, or repeat their times. */
class IrregularCurvesTest {
  private static final double[] INNER = Numbers.grid(0.05, 0.95, 19);

  @ParameterizedTest
  @EnumSource(Method.class)
  void curvesWithOneToEightReadingsAtTheirOwnTimes(Method method) {
    Simulated truth = Simulated.of(200, 1);
    Random random = new Random(2);
    Curves curves = observed(truth, i -> random.doubles(1 + i % 8).toArray());

    DfpcaModel model = options(method).fit(curves);

    assertThat(model.subjectCount()).isEqualTo(200);
    Results.assertSound(model, curves);
    // PACE's covariance is so rough on such data that FACE may do no better than the mean.
    if (method == Method.POOLED) {
      assertThat(unexplained(model, curves, truth)).isLessThan(0.4);
    }
    List<Estimate> estimates = Results.estimates(model, curves);
    assertThat(estimates.get(0).scoreStandardErrors()[0])
        .isGreaterThan(estimates.get(7).scoreStandardErrors()[0]);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void curvesThatEachCoverHalfOfTheDomain(Method method) {
    Simulated truth = Simulated.of(105, 3);
    Curves curves = observed(truth, i -> Arrays.copyOfRange(Simulated.TIMES, i % 21, i % 21 + 21));

    DfpcaModel model = options(method).fit(curves);

    assertThat(unexplained(model, curves, truth)).isLessThan(0.6);
    double[] errors = Results.estimates(model, curves).get(0).standardError(0, INNER);
    assertThat(errors[15]).as("error where the curve has no readings").isGreaterThan(errors[4]);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aStretchWhereNoCurveHasReadings(Method method) {
    Simulated truth = Simulated.of(40, 4);
    double[] times = Arrays.stream(Simulated.TIMES).filter(t -> t < 0.4 || t > 0.6).toArray();
    Curves curves = observed(truth, i -> times);

    DfpcaModel model = options(method).fit(curves);

    Results.assertSound(model, curves);
    assertThat(unexplained(model, curves, truth)).isLessThan(0.1);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void bothReadingsAtARepeatedTimeAreUsed(Method method) {
    Simulated truth = Simulated.of(40, 5);
    double[] twice = Numbers.flat(Simulated.TIMES, Simulated.TIMES);
    Curves curves = observed(truth, i -> twice);

    DfpcaModel model = options(method).fit(curves);

    VariableModel variable = model.variables().get(0);
    assertThat(variable.times()).containsExactly(Simulated.TIMES);
    assertThat(variable.summary().noiseSd()).isCloseTo(Simulated.NOISE, withinPercentage(10));
    double[] exact = truth.exact(0, 0, Simulated.TIMES);
    double[] high = new double[exact.length];
    double[] low = new double[exact.length];
    Arrays.setAll(high, j -> exact[j] + Simulated.TIMES[j]);
    Arrays.setAll(low, j -> exact[j] - Simulated.TIMES[j]);
    assertClose(
        "scores of two readings and of their average",
        model.estimate(Simulated.subject(twice, Numbers.flat(high, low))).scores(),
        model.estimate(Simulated.subject(twice, Numbers.flat(exact, exact))).scores(),
        1e-9);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void newCurvesAreScoredAtTheirOwnTimes(Method method) {
    DfpcaModel model = new Scenario(method, false, 1).model();
    Simulated truth = Simulated.of(20, 6);
    double[][] expected =
        model.scores(Curves.onGrid(Simulated.TIMES, truth.exact(0, Simulated.TIMES)));

    for (double[] times : List.of(Numbers.grid(0.01, 0.98, 17), Numbers.grid(0, 1, 333))) {
      assertClose(
          "scores", model.scores(Curves.onGrid(times, truth.exact(0, times))), expected, 0.05);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void timesOutsideTheModelAreRefused(Scenario scenario) {
    DfpcaModel model = scenario.model();
    Curves late = scenario.curves(time -> time + 0.1, rows -> rows);

    assertThatThrownBy(() -> model.scores(late))
        .isInstanceOf(DfpcaException.class)
        .hasMessageContainingAll("outside", "'hip'");
    for (double time : new double[] {-0.001, 1.001, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThat(model.variables().get(0).covers(time)).isFalse();
      assertThatThrownBy(() -> model.variables().get(0).mean(new double[] {time}))
          .isInstanceOf(DfpcaException.class);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aPartOfTheDomainIsTheSameAsCuttingTheCurves(Scenario scenario) {
    List<List<Curve>> subjects =
        Results.subjects(scenario.curves()).stream()
            .map(subject -> subject.stream().map(IrregularCurvesTest::middle).toList())
            .toList();
    CurveSource cut = new Subjects(scenario.curves().variables(), subjects);

    DfpcaModel model = scenario.options().withDomain(0.19, 0.81).fit(scenario.curves());

    Results.assertClose(
        Results.of(DfpcaModel.fromJson(model.toJson()), scenario.curves()),
        Results.of(scenario.options().fit(cut), cut),
        1e-9);
    assertThat(model.variables().get(0).ignores(0.1)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void oneGapInTheLastOfManyCurvesChangesLittle(Method method) {
    double[][] values = Simulated.of(300, 7).readings(0, 8);
    DfpcaModel complete = options(method).fit(Curves.onGrid(Simulated.TIMES, values));
    values[299][20] = Double.NaN;

    DfpcaModel model = options(method).fit(Curves.onGrid(Simulated.TIMES, values));

    assertThat(model.subjectCount()).isEqualTo(300);
    assertClose("eigenvalues", model.eigenvalues(), complete.eigenvalues(), 0.005);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void gapsTogetherWithASingleComponent(Method method) {
    Scenario scenario = new Scenario(method, true, 1);

    DfpcaModel model = scenario.options().withComponents(1).fit(scenario.curves());

    Results.assertSound(model, scenario.curves());
    assertClose(
        "eigenvalue", model.eigenvalues(), Arrays.copyOf(scenario.model().eigenvalues(), 1), 1e-9);
  }

  private static Dfpca options(Method method) {
    return Dfpca.withDefaults().withMethod(method);
  }

  private static Curve middle(Curve curve) {
    return Curve.of(
        Arrays.copyOfRange(curve.times(), 8, 33), Arrays.copyOfRange(curve.values(), 8, 33));
  }

  private static Curves observed(Simulated truth, IntFunction<double[]> timesOf) {
    double[][] times =
        IntStream.range(0, truth.amounts().length).mapToObj(timesOf).toArray(double[][]::new);
    double[][] values = new double[times.length][];
    Arrays.setAll(values, i -> truth.exact(i, 0, times[i]));
    return Curves.atOwnTimes(times, Simulated.withNoise(values, Simulated.NOISE, 9));
  }

  /** The squared error of the derivatives, relative to that of the true mean taken for each. */
  private static double unexplained(DfpcaModel model, Curves curves, Simulated truth) {
    double[][] exact = truth.exact(1, INNER);
    double[][] means = new double[exact.length][];
    Arrays.fill(means, truth.mean(1, INNER));
    return Numbers.relativeError(Results.derivatives(model, curves, INNER), exact)
        / Numbers.relativeError(means, exact);
  }
}
