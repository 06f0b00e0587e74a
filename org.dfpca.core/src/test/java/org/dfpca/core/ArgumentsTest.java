package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dfpca.core.Simulated.TIMES;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad options and arguments, and sizes past the limits. */
class ArgumentsTest {
  private static final Dfpca DEFAULTS = Dfpca.withDefaults();
  private static final Scenario PAIR = new Scenario(Method.FACE, false, 2);

  /** A refusal is quick if it comes before any curve is read. */
  private record Unread(List<String> variables) implements CurveSource {
    Unread(int count) {
      this(IntStream.range(0, count).mapToObj(p -> "v" + p).toList());
    }

    @Override
    public void forEachSubject(Consumer<List<Curve>> subjects) {
      throw new AssertionError("The curves were read.");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -1})
  void numbersOutsideTheirRange(double bad) {
    assertRefused(() -> DEFAULTS.withVariance(bad), "share of variance is " + bad);
    assertRefused(() -> DEFAULTS.withSmoothing(bad, 0.5), "Lambda is " + bad);
    assertRefused(() -> DEFAULTS.withSmoothing(1, bad), "share is " + bad);
    assertRefused(() -> DEFAULTS.withPeriod(bad), "period is " + bad);
    assertRefused(() -> DEFAULTS.withDomain(bad, bad), "range of times");
    assertRefused(() -> Weights.of(1, bad), "weight " + bad);
  }

  @Test
  void countsOutsideTheirRange() {
    assertRefused(() -> DEFAULTS.withDerivative(-1), "derivative order is -1");
    assertRefused(() -> DEFAULTS.withDerivative(5), "from 0 to 4");
    assertRefused(() -> DEFAULTS.withComponents(0), "number of components is 0");
    assertRefused(() -> DEFAULTS.withVariance(95), "such as 0.95");
    assertRefused(() -> DEFAULTS.withBasisSize(3), "basis size is 3");
    assertRefused(() -> DEFAULTS.withDegree(10), "degree is 10");
    assertRefused(() -> DEFAULTS.withPenaltyOrders(0, 2), "first penalty order");
    assertRefused(() -> DEFAULTS.withPenaltyOrders(2, 7), "second penalty order");
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefusedBeforeReading() {
    Unread one = new Unread(1);
    assertRefused(() -> DEFAULTS.withDerivative(3).withDegree(3).fit(one), "at least 4");
    assertRefused(() -> DEFAULTS.withDegree(5).withBasisSize(5).fit(one), "at least 6");
    assertRefused(() -> DEFAULTS.withSmoothing(1, 0.5).fit(one), "FACE");
    assertRefused(() -> DEFAULTS.withWeights(Weights.of(1, 2)).fit(one), "one weight for each");
    assertRefused(() -> DEFAULTS.fit(new Unread(List.of("a", "a"))), "different names");
    assertRefused(() -> DEFAULTS.fit(new Unread(0)), "0 variables");
  }

  @Test
  void sizesPastTheLimits() {
    double[] endless = new double[Limits.MAX_POINTS + 1];
    assertRefused(() -> Curve.of(endless, endless), "limit is " + Limits.MAX_POINTS);
    assertRefused(
        () -> DEFAULTS.withBasisSize(Limits.MAX_BASIS_SIZE + 1), "to " + Limits.MAX_BASIS_SIZE);
    assertRefused(
        () -> DEFAULTS.fit(new Unread(Limits.MAX_VARIABLES + 1)), "to " + Limits.MAX_VARIABLES);
    assertRefused(
        () -> PAIR.model().variables().get(0).covariance(endless),
        "to " + Limits.MAX_COVARIANCE_GRID);
    assertRefused(
        () -> DfpcaModel.fromJson(" ".repeat(Limits.MAX_MODEL_CHARS + 1)),
        "limit is " + Limits.MAX_MODEL_CHARS);
  }

  @Test
  void tablesOfTheWrongShape() {
    Curves two = Curves.onGrid(TIMES, new double[2][TIMES.length]);
    Curves three = Curves.onGrid(TIMES, new double[3][TIMES.length]).named("knee");
    assertRefused(() -> Curves.onGrid(TIMES, new double[2][5]), "41 times but 5 values");
    assertRefused(() -> Curves.atOwnTimes(new double[2][1], new double[3][1]), "2 rows of times");
    assertRefused(() -> Curves.combine(two, three), "'knee' has 3 curves");
    assertRefused(() -> PAIR.curves().named("leg"), "before you combine");
    assertRefused(
        () -> DEFAULTS.fit(new Subjects(List.of("a", "b"), Results.subjects(two))),
        "1 curves for 2 variables");
    assertRefused(() -> PAIR.model().scores(two), "1 curves for 2 variables");
    assertRefused(() -> PAIR.model().scores(new Unread(List.of("knee", "hip"))), "model's order");
  }

  @Test
  void questionsThatAModelCannotAnswer() {
    DfpcaModel model = PAIR.model();
    Estimate estimate = Results.estimates(model, PAIR.curves()).get(0);
    assertRefused(() -> model.reconstruct(2, new double[0], TIMES), "index is 2");
    assertRefused(() -> model.reconstruct(0, new double[30], TIMES), "number of scores is 30");
    assertRefused(() -> model.reconstruct(0, new double[] {Double.NaN}, TIMES), "finite scores");
    assertRefused(() -> model.variables().get(0).mean(2, TIMES), "from 0 to 1");
    assertRefused(() -> estimate.derivative(-1, TIMES), "index is -1");
    assertRefused(() -> estimate.standardError(0, 2, TIMES), "from 0 to 1");
    assertRefused(() -> estimate.hasData(2), "index is 2");
    assertThat(estimate.derivative(0, new double[0])).isEmpty();
  }

  @Test
  void optionsAndModelsCannotBeChangedFromOutside() {
    Dfpca options = PAIR.options();
    assertThat(options.withComponents(1).fit(PAIR.curves()).componentCount()).isEqualTo(1);
    DfpcaModel model = options.fit(PAIR.curves());

    model.eigenvalues()[0] = 0;
    model.variables().get(0).times()[0] = 9;

    assertThat(model.toJson()).isEqualTo(PAIR.model().toJson());
    assertThat(options.withComponents(1).withVariance(0.95).fit(PAIR.curves()).eigenvalues())
        .containsExactly(model.eigenvalues());
  }

  @Test
  void aModelKeepsNoArrayOfTheCaller() {
    for (Method method : Method.values()) {
      double[] times = TIMES.clone();
      DfpcaModel model =
          DEFAULTS.withMethod(method).fit(Curves.onGrid(times, Simulated.of(9, 1).readings(0, 2)));
      String before = model.toJson();

      times[3] = 0.5;

      assertThat(model.toJson()).isEqualTo(before);
    }
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatThrownBy(call).isInstanceOf(DfpcaException.class).hasMessageContaining(message);
  }
}
