package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dfpca.core.Numbers.assertClose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The eigenvalues, eigenfunctions, scores and covariance are what their names say. */
class ComponentsTest {
  private static final double[] FINE = Numbers.grid(0, 1, 1401);

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aModelWithoutComponentsGivesTheSameCurves(Scenario scenario) {
    Curves curves = scenario.curves();
    DfpcaModel model = scenario.options().withComponents(2).withoutComponents().fit(curves);
    Map<String, double[]> full = Results.of(scenario.model(), curves);
    Map<String, double[]> bare = Results.of(DfpcaModel.fromJson(model.toJson()), curves);

    assertThat(model.componentCount()).isZero();
    assertThat(bare.get("scores")).isEmpty();
    assertThat(Results.estimates(model, curves)).noneMatch(Estimate::isOutlier);
    for (String name :
        List.of("derivative", "standardError", "mean", "covariance", "totalVariance")) {
      assertClose(name, bare.get(name), full.get(name), 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void eigenfunctionsAreOrthonormal(Scenario scenario) {
    assertOrthonormal(scenario.model());
    for (int order : new int[] {0, 2}) {
      assertOrthonormal(
          scenario.options().withDerivative(order).withComponents(3).fit(scenario.curves()));
    }
  }

  static void assertOrthonormal(DfpcaModel model) {
    int count = model.componentCount();
    assertThat(count).isGreaterThan(1);
    double[][] products = new double[count][count];
    for (VariableModel variable : model.variables()) {
      double[] times = Numbers.grid(variable.start(), variable.end(), FINE.length);
      double[][] functions = variable.eigenfunctions(times);
      for (int k = 0; k < count; k++) {
        for (int l = 0; l < count; l++) {
          products[k][l] += variable.weight() * Numbers.integral(times, functions[k], functions[l]);
        }
      }
    }
    assertClose("products", products, MatrixUtils.createRealIdentityMatrix(count).getData(), 1e-6);
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theLargestValueOfAnEigenfunctionIsPositive(Scenario scenario) {
    DfpcaModel model = scenario.model();
    for (int k = 0; k < model.componentCount(); k++) {
      double[] values = new double[0];
      for (VariableModel variable : model.variables()) {
        values = Numbers.flat(values, variable.eigenfunctions(FINE)[k]);
      }
      assertThat(StatUtils.max(values)).isGreaterThan(-0.998 * StatUtils.min(values));
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void theFewestComponentsThatExplainTheShareAreKept(Scenario scenario) {
    for (double share : new double[] {0.3, 0.7, 0.95}) {
      DfpcaModel model = scenario.options().withVariance(share).fit(scenario.curves());
      double[] shares = model.shares();

      assertThat(StatUtils.sum(shares)).isBetween(share, 1 + 1e-12);
      assertThat(StatUtils.sum(shares, 0, shares.length - 1)).isLessThan(share);
      assertThat(Arrays.stream(shares).boxed().toList())
          .isSortedAccordingTo(Comparator.reverseOrder());
      assertClose(
          "eigenvalues",
          model.eigenvalues(),
          Numbers.map(shares, s -> s * model.totalVariance()),
          1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void trainingScoresAreCentredUncorrelatedAndHaveTheEigenvaluesAsVariances(Scenario scenario) {
    DfpcaModel model = scenario.model();
    double[][] scores = model.scores(scenario.curves());
    for (int k = 0; k < model.componentCount(); k++) {
      double[] own = Numbers.column(scores, k);
      double eigenvalue = model.eigenvalues()[k];

      assertThat(StatUtils.mean(own)).isCloseTo(0, within(0.05 * Math.sqrt(eigenvalue)));
      assertThat(StatUtils.populationVariance(own)).isCloseTo(eigenvalue, withinPercentage(10));
      for (int l = 0; l < k; l++) {
        assertThat(new PearsonsCorrelation().correlation(own, Numbers.column(scores, l)))
            .isCloseTo(0, within(0.05));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void componentsAreThoseOfTheExactDerivatives(Scenario scenario) {
    double[] expected = exactEigenvalues(scenario.variables());
    DfpcaModel model = scenario.model();
    // FACE smooths the components as hard as one noisy curve, which flattens them.
    boolean pooled = scenario.method() == Method.POOLED;

    for (int k = 0; k < 2; k++) {
      assertThat(model.eigenvalues()[k]).isCloseTo(expected[k], withinPercentage(pooled ? 10 : 30));
    }
    double[][] scores = model.scores(scenario.curves());
    for (int p = 0; p < scenario.variables(); p++) {
      double[][] rebuilt = new double[scores.length][];
      for (int i = 0; i < scores.length; i++) {
        rebuilt[i] = model.reconstruct(p, scores[i], Simulated.TIMES);
      }
      double[][] truth = Scenario.truth(p, Scenario.SUBJECTS, 1).exact(1, Simulated.TIMES);
      assertThat(Numbers.relativeError(rebuilt, truth)).isLessThan(pooled ? 0.05 : 0.12);
    }
  }

  /** The eigenvalues of the inner products between the centred exact derivatives. */
  private static double[] exactEigenvalues(int variables) {
    int count = Scenario.SUBJECTS;
    double[] times = Numbers.grid(0, 1, 101);
    double[][] products = new double[count][count];
    for (int p = 0; p < variables; p++) {
      double[][] slopes = Scenario.truth(p, count, 1).exact(1, times);
      double[] mean = new double[times.length];
      Arrays.setAll(mean, j -> StatUtils.mean(Numbers.column(slopes, j)));
      Arrays.setAll(slopes, i -> Numbers.minus(slopes[i], mean));
      for (int i = 0; i < count; i++) {
        for (int j = 0; j <= i; j++) {
          products[i][j] += Numbers.integral(times, slopes[i], slopes[j]) / count;
          products[j][i] = products[i][j];
        }
      }
    }
    return new EigenDecomposition(MatrixUtils.createRealMatrix(products)).getRealEigenvalues();
  }

  @ParameterizedTest
  @CsvSource({"POOLED,false", "POOLED,true", "FACE,false", "FACE,true"})
  void theCovarianceIsTheSumOfAllComponents(Method method, boolean gaps) {
    Scenario scenario = new Scenario(method, gaps, 1);
    DfpcaModel model = scenario.options().withVariance(1).fit(scenario.curves());
    VariableModel variable = model.variables().get(0);
    double[] times = Numbers.grid(0, 1, 23);
    var functions = MatrixUtils.createRealMatrix(variable.eigenfunctions(times));
    var values = MatrixUtils.createRealDiagonalMatrix(model.eigenvalues());
    double[][] covariance = variable.covariance(times);
    double[] spread = new double[times.length];
    Arrays.setAll(spread, j -> Math.sqrt(covariance[j][j]));
    double[] fineSpread = variable.standardDeviation(FINE);

    assertClose(
        "covariance",
        covariance,
        functions.transpose().multiply(values).multiply(functions).getData(),
        1e-9);
    assertClose(
        "cut model", scenario.model().variables().get(0).covariance(times), covariance, 1e-9);
    assertClose("standard deviation", variable.standardDeviation(times), spread, 1e-12);
    assertThat(Numbers.integral(FINE, fineSpread, fineSpread))
        .isCloseTo(model.totalVariance(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aReconstructionIsTheMeanPlusTheFirstComponents(Scenario scenario) {
    DfpcaModel model = scenario.model();
    for (int p = 0; p < scenario.variables(); p++) {
      double[] mean = model.variables().get(p).mean(Simulated.TIMES);
      double[][] functions = model.variables().get(p).eigenfunctions(Simulated.TIMES);
      double[] expected = new double[mean.length];
      Arrays.setAll(expected, j -> mean[j] + 2 * functions[0][j] - 3 * functions[1][j]);

      assertClose("mean", model.reconstruct(p, new double[0], Simulated.TIMES), mean, 1e-12);
      assertClose(
          "curve", model.reconstruct(p, new double[] {2, -3}, Simulated.TIMES), expected, 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aComponentAThousandTimesWeakerIsThereForAFixedCount(Method method) {
    // Weaker in variance, and weaker in amplitude.
    for (double size : new double[] {Math.sqrt(1e-3), 1e-3}) {
      double[] times = Numbers.grid(0, 1, 101);
      Random random = new Random(7);
      double[] weak = new double[60];
      double[][] values = new double[weak.length][];
      for (int i = 0; i < values.length; i++) {
        double a = random.nextGaussian();
        double b = size * random.nextGaussian();
        weak[i] = b;
        values[i] =
            Numbers.map(times, t -> a * Math.sin(2 * Math.PI * t) + b * Math.cos(2 * Math.PI * t));
      }
      Curves curves = Curves.onGrid(times, Simulated.withNoise(values, size / 3, 8));

      DfpcaModel model = Dfpca.withDefaults().withMethod(method).withComponents(2).fit(curves);

      double[] second = Numbers.column(model.scores(curves), 1);
      assertThat(Math.abs(new PearsonsCorrelation().correlation(second, weak))).isGreaterThan(0.9);
      // The published correction for noise grows with the strong component, and eats the weakest.
      if (method == Method.POOLED || size > 1e-3) {
        assertThat(model.eigenvalues()[1])
            .isCloseTo(2 * Math.PI * Math.PI * StatUtils.variance(weak), withinPercentage(25));
      }
    }
  }
}
