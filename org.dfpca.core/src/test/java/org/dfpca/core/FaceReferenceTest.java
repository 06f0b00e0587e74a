package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dfpca.core.Numbers.assertClose;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * FACE against a separate implementation of the published estimator.
 *
 * <p>The curves in {@code face-reference} are simulated: a bump, five random harmonics and normal
 * noise of sd 0.1. The expected values come from the method's dense reference implementation in
 * NumPy 1.24.2 and SciPy 1.10.1 ({@code face}, {@code components} and {@code mixed_model_scores} of
 * {@code estimators.py}), which is not part of this project. They have twelve digits. Each file
 * names its options; the one without a smoothing lets GCV choose.
 */
class FaceReferenceTest {
  private static final double TOLERANCE = 1e-6;
  private static final int COMPONENTS = 3;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "even-order0",
        "even-order1",
        "even-order2",
        "even-gcv",
        "uneven-order0",
        "uneven-order1",
        "uneven-order2"
      })
  void agreesWithTheReference(String name) throws IOException {
    Properties stored = Resources.properties("face-reference/" + name + ".properties");
    double[][] rows = Resources.rows("face-reference/" + stored.getProperty("curves"));
    Curves curves = Curves.onGrid(rows[0], Arrays.copyOfRange(rows, 1, rows.length));
    double[] times = numbers(stored, "times");

    DfpcaModel model = options(stored).withComponents(COMPONENTS).fit(curves);

    VariableModel variable = model.variables().get(0);
    assertClose("mean", variable.mean(times), numbers(stored, "mean"), TOLERANCE);
    assertClose(
        "first curve",
        model.estimate(List.of(Curve.of(rows[0], rows[1]))).derivative(0, times),
        numbers(stored, "firstCurve"),
        TOLERANCE);
    for (int k = 0; k < COMPONENTS; k++) {
      double[] function = variable.eigenfunctions(times)[k];
      double[] expected = numbers(stored, "eigenfunction" + (k + 1));
      // The reference has no sign rule.
      double sign = Math.signum(Numbers.dot(function, expected));
      assertClose("eigenfunction", Numbers.map(function, x -> sign * x), expected, TOLERANCE);
      assertClose(
          "scores",
          Numbers.map(Numbers.column(model.scores(curves), k), x -> sign * x),
          numbers(stored, "scores" + (k + 1)),
          TOLERANCE);
      assertClose(
          "eigenvalue",
          new double[] {model.eigenvalues()[k]},
          new double[] {numbers(stored, "eigenvalues")[k]},
          TOLERANCE);
    }
    assertThat(options(stored).fit(curves).componentCount())
        .isEqualTo(whole(stored, "componentsFor95"));
  }

  private static Dfpca options(Properties stored) {
    double[] orders = numbers(stored, "penaltyOrders");
    Dfpca options =
        Dfpca.withDefaults()
            .withMethod(Method.FACE)
            .withDerivative(whole(stored, "derivative"))
            .withBasisSize(whole(stored, "basisSize"))
            .withDegree(whole(stored, "degree"))
            .withPenaltyOrders((int) orders[0], (int) orders[1]);
    if (!stored.containsKey("smoothing")) {
      return options;
    }
    double[] smoothing = numbers(stored, "smoothing");
    return options.withSmoothing(smoothing[0], smoothing[1]);
  }

  private static double[] numbers(Properties stored, String key) {
    return Numbers.parse(stored.getProperty(key));
  }

  private static int whole(Properties stored, String key) {
    return Integer.parseInt(stored.getProperty(key));
  }
}
