package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.core.Numbers.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not change a model, and what must only rescale it. */
class InvarianceTest {
  /** More than a sample holds, and more than one chunk. */
  private static final int MANY = 300;

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void rowOrderDoesNotMatter(Scenario scenario) {
    Curves curves = scenario.curves(MANY, 2);
    Curves shuffled = scenario.curves(MANY, 2, time -> time, InvarianceTest::shuffled);
    Curves probes = scenario.curves(5, 3);

    Results.assertClose(
        Results.of(scenario.options().fit(shuffled), probes),
        Results.of(scenario.options().fit(curves), probes),
        1e-6);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theOrderOfReadingsDoesNotMatter(Scenario scenario) {
    List<List<Curve>> subjects = new ArrayList<>();
    scenario
        .curves()
        .forEachSubject(
            subject ->
                subjects.add(subject.stream().map(c -> shuffled(c, subjects.size())).toList()));
    CurveSource shuffled = new Subjects(scenario.curves().variables(), subjects);

    assertSameResults(scenario, shuffled, 1e-9);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void anOffsetOfABillionDoesNotMatter(Scenario scenario) {
    Curves raised = scenario.curves(time -> time, rows -> Numbers.map(rows, y -> y + 1e9));

    // The offset rounds each reading by up to 6e-8, and the noise has an sd of 0.1.
    assertSameResults(scenario, raised, 1e-5);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void timesInEpochMillisecondsOnlyRescale(Scenario scenario) {
    Curves late = scenario.curves(time -> 1.7e12 + Math.rint(40_000 * time), rows -> rows);

    assertRescaled(scenario, late, 40_000, 1);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theTimeUnitOnlyRescales(Scenario scenario) {
    assertRescaled(scenario, scenario.curves(time -> 3e-7 * time, rows -> rows), 3e-7, 1);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theValueUnitOnlyRescales(Scenario scenario) {
    for (double unit : new double[] {7e-12, 3e11}) {
      Curves scaled = scenario.curves(time -> time, rows -> Numbers.map(rows, y -> unit * y));
      assertRescaled(scenario, scaled, 1, unit);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void subjectsWithoutReadingsAreIgnored(Scenario scenario) {
    List<List<Curve>> subjects = new ArrayList<>(Results.subjects(scenario.curves()));
    Curve blank = Curve.of(Simulated.TIMES, Numbers.map(Simulated.TIMES, time -> Double.NaN));
    subjects.add(0, Collections.nCopies(scenario.variables(), blank));
    subjects.add(9, Collections.nCopies(scenario.variables(), Curve.missing()));

    DfpcaModel model =
        scenario.options().fit(new Subjects(scenario.curves().variables(), subjects));

    assertThat(model.subjectCount()).isEqualTo(Scenario.SUBJECTS);
    Results.assertClose(
        Results.of(model, scenario.curves()),
        Results.of(scenario.model(), scenario.curves()),
        1e-9);
    Estimate empty = model.estimate(subjects.get(0));
    assertThat(empty.hasData()).isFalse();
    assertThat(Numbers.largest(empty.scores())).isLessThan(1e-12);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theNumberOfThreadsChangesNoDigit(Scenario scenario) {
    Curves curves = scenario.curves(MANY, 4);

    assertThat(fitOnThreads(1, scenario, curves)).isEqualTo(fitOnThreads(5, scenario, curves));
  }

  @Test
  void norDoesItWithLongCurvesOrVeryMany() {
    Scenario scenario = new Scenario(Method.POOLED, true, 2);
    double[] times = Numbers.grid(0, 1, 30_000);
    double[][] recordings = Simulated.withNoise(Simulated.of(2, 1).exact(0, times), 0.01, 2);

    for (Curves curves : List.of(scenario.curves(4_500, 4), Curves.onGrid(times, recordings))) {
      assertThat(fitOnThreads(1, scenario, curves)).isEqualTo(fitOnThreads(5, scenario, curves));
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aStoredModelGivesIdenticalResults(Scenario scenario) {
    String json = scenario.model().toJson();
    DfpcaModel stored = DfpcaModel.fromJson(json);
    Curves others = new Scenario(scenario.method(), true, scenario.variables()).curves(6, 5);

    for (Curves curves : List.of(scenario.curves(), others)) {
      Results.assertClose(Results.of(stored, curves), Results.of(scenario.model(), curves), 0);
    }
    assertThat(stored.toJson()).isEqualTo(json);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aSubjectScoresTheSameAloneAndAmongOthers(Scenario scenario) {
    double[][] together = scenario.model().scores(scenario.curves());
    List<List<Curve>> subjects = Results.subjects(scenario.curves());
    DfpcaModel fresh = DfpcaModel.fromJson(scenario.model().toJson());

    for (int i = subjects.size() - 1; i >= 0; i--) {
      assertClose("scores", fresh.estimate(subjects.get(i)).scores(), together[i], 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theInputIsLeftAsItWas(Scenario scenario) {
    Curves curves = scenario.curves();

    Results.of(scenario.options().fit(curves), curves);

    assertThat(Arrays.equals(numbers(curves), numbers(scenario.curves()))).isTrue();
  }

  private static double[] numbers(Curves curves) {
    return Results.subjects(curves).stream()
        .flatMap(List::stream)
        .flatMapToDouble(curve -> Arrays.stream(Numbers.flat(curve.times(), curve.values())))
        .toArray();
  }

  private static String fitOnThreads(int threads, Scenario scenario, Curves curves) {
    return Threads.on(
        threads,
        () -> {
          DfpcaModel model = scenario.options().fit(curves);
          return model.toJson() + Arrays.deepToString(model.scores(curves));
        });
  }

  private static void assertSameResults(Scenario scenario, CurveSource changed, double share) {
    Results.assertClose(
        Results.of(scenario.options().fit(changed), changed),
        Results.of(scenario.model(), scenario.curves()),
        share);
  }

  private static void assertRescaled(Scenario scenario, Curves changed, double time, double value) {
    double slope = value / time;
    double score = slope * Math.sqrt(time);
    Map<String, double[]> expected = Results.of(scenario.model(), scenario.curves());
    scale(expected, value, "noiseSd");
    scale(expected, slope, "mean", "meanStandardError", "derivative", "standardError");
    scale(expected, slope, "reconstruction");
    scale(expected, slope * slope, "covariance");
    scale(expected, score, "scores", "scoreErrors");
    scale(expected, score * score, "eigenvalues", "totalVariance");
    scale(expected, 1 / Math.sqrt(time), "eigenfunctions");

    Results.assertClose(Results.of(scenario.options().fit(changed), changed), expected, 1e-6);
  }

  private static void scale(Map<String, double[]> results, double factor, String... names) {
    for (String name : names) {
      results.put(name, Numbers.map(results.get(name), x -> factor * x));
    }
  }

  private static double[][] shuffled(double[][] rows) {
    double[][] copy = rows.clone();
    Collections.shuffle(Arrays.asList(copy), new Random(6));
    return copy;
  }

  private static Curve shuffled(Curve curve, long seed) {
    UnaryOperator<double[]> shuffle =
        values -> {
          List<Double> list = new ArrayList<>(Arrays.stream(values).boxed().toList());
          Collections.shuffle(list, new Random(seed));
          return list.stream().mapToDouble(x -> x).toArray();
        };
    return Curve.of(shuffle.apply(curve.times()), shuffle.apply(curve.values()));
  }
}
