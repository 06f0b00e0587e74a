package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dfpca.core.Numbers.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** DMFPCA: weights, domains, and subjects that lack a variable. */
class SeveralVariablesTest {
  private static final Simulated HIP = Simulated.of(60, 1);
  private static final Simulated KNEE = HIP.partner();

  @ParameterizedTest
  @EnumSource(Method.class)
  void aWeightActsLikeAChangeOfUnit(Method method) {
    Curves weighted = Curves.combine(hip(), knee(1));
    Curves tripled = Curves.combine(hip(), knee(3));

    DfpcaModel model = options(method).withWeights(Weights.of(1, 9)).fit(weighted);
    DfpcaModel expected = options(method).fit(tripled);

    assertClose("eigenvalues", model.eigenvalues(), expected.eigenvalues(), 1e-6);
    assertClose("scores", model.scores(weighted), expected.scores(tripled), 1e-6);
    assertClose(
        "the knee's part",
        Numbers.map(model.variables().get(1).eigenfunctions(Simulated.TIMES), x -> 3 * x),
        expected.variables().get(1).eigenfunctions(Simulated.TIMES),
        1e-6);
    ComponentsTest.assertOrthonormal(model);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void inverseVariancesTakeTheUnitsOut(Method method) {
    Dfpca options = options(method).withWeights(Weights.inverseVariance());
    Curves alike = Curves.combine(hip(), knee(1));
    Curves apart = Curves.combine(hip(), knee(1e6));

    DfpcaModel model = options.fit(apart);

    assertClose("scores", model.scores(apart), options.fit(alike).scores(alike), 1e-6);
    assertThat(model.totalVariance()).isCloseTo(2, withinPercentage(5));
    assertThat(model.warnings()).isEmpty();
    ComponentsTest.assertOrthonormal(model);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theOrderOfTheVariablesDoesNotMatter(Method method) {
    Curves forward = Curves.combine(hip(), knee(1));
    Curves backward = Curves.combine(knee(1), hip());

    assertClose(
        "scores",
        options(method).fit(backward).scores(backward),
        options(method).fit(forward).scores(forward),
        1e-6);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void eachVariableKeepsItsOwnDomain(Method method) {
    double[] phases = Numbers.grid(0, 1, 27);
    double[] seconds = Numbers.map(phases, phase -> 5 + 2 * phase);
    double[][] values = Simulated.withNoise(KNEE.exact(0, phases), 0.05, 4);
    Curves curves = Curves.combine(hip(), Curves.onGrid(seconds, values).named("knee"));

    DfpcaModel model = options(method).fit(curves);

    assertThat(model.variables()).extracting(VariableModel::name).containsExactly("hip", "knee");
    assertThat(model.variables().get(1).times()).containsExactly(seconds);
    ComponentsTest.assertOrthonormal(model);
    double[][] slopes =
        Results.estimates(model, curves).stream()
            .map(estimate -> estimate.derivative(1, seconds))
            .toArray(double[][]::new);
    assertThat(Numbers.relativeError(slopes, Numbers.map(KNEE.exact(1, phases), x -> x / 2)))
        .isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void subjectsWithAVariableMissingAreFittedAndScored(Method method) {
    Curves curves = Curves.combine(hip(), kneeOfSome());

    DfpcaModel model = options(method).fit(curves);

    assertThat(model.subjectCount()).isEqualTo(60);
    Results.assertSound(model, curves);
    List<Estimate> estimates = Results.estimates(model, curves);
    assertThat(estimates.get(0).hasData(0)).isTrue();
    assertThat(estimates.get(0).hasData(1)).isFalse();
    assertThat(estimates.get(0).scoreStandardErrors()[0])
        .isGreaterThan(estimates.get(1).scoreStandardErrors()[0]);
  }

  @Test
  void thePooledMethodInfersAMissingVariableFromTheOther() {
    Curves curves = Curves.combine(hip(), kneeOfSome());
    DfpcaModel model = options(Method.POOLED).fit(curves);
    double[][] inferred = new double[20][];
    double[][] exact = new double[20][];
    List<Estimate> estimates = Results.estimates(model, curves);
    Arrays.setAll(inferred, i -> estimates.get(3 * i).derivative(1, Simulated.TIMES));
    Arrays.setAll(exact, i -> KNEE.exact(3 * i, 1, Simulated.TIMES));

    assertThat(Numbers.relativeError(inferred, exact)).isLessThan(0.03);
  }

  @Test
  void thePooledMethodKeepsTheEigenvaluesWhenAVariableIsOftenMissing() {
    Scenario pair = new Scenario(Method.POOLED, false, 2);
    List<List<Curve>> subjects = new ArrayList<>(Results.subjects(pair.curves(600, 1)));
    for (int i = 0; i < subjects.size(); i += 3) {
      subjects.set(i, List.of(subjects.get(i).get(0), Curve.missing()));
    }

    assertClose(
        "eigenvalues",
        pair.options().fit(new Subjects(List.of("hip", "knee"), subjects)).eigenvalues(),
        pair.options().fit(pair.curves(600, 1)).eigenvalues(),
        0.05);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aConstantVariableLeavesTheOtherAsItIs(Method method) {
    Curves curves = Curves.combine(hip(), knee(0));

    DfpcaModel model = options(method).withWeights(Weights.inverseVariance()).fit(curves);

    Results.assertSound(model, curves);
    assertClose("shares", model.shares(), options(method).fit(hip()).shares(), 0.05);
    assertThat(Numbers.flat(model.variables().get(1).eigenfunctions(Simulated.TIMES)))
        .containsOnly(0);
  }

  private static Dfpca options(Method method) {
    return Dfpca.withDefaults().withMethod(method);
  }

  private static Curves hip() {
    return Curves.onGrid(Simulated.TIMES, HIP.readings(0, 2)).named("hip");
  }

  private static Curves knee(double unit) {
    return Curves.onGrid(Simulated.TIMES, Numbers.map(KNEE.readings(0, 3), y -> unit * y))
        .named("knee");
  }

  /** Every third subject has no knee curve. */
  private static Curves kneeOfSome() {
    double[][] values = KNEE.readings(0, 3);
    for (int i = 0; i < values.length; i += 3) {
      Arrays.fill(values[i], Double.NaN);
    }
    return Curves.onGrid(Simulated.TIMES, values).named("knee");
  }
}
