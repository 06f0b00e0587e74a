package org.dfpca.core.internal.spline;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficient;
import static org.apache.commons.math3.util.CombinatoricsUtils.factorial;
import static org.dfpca.core.Numbers.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.dfpca.core.Numbers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The splines against their closed form as sums of truncated powers. */
class BasisTest {
  private static final double TOLERANCE = 1e-9;

  static List<Basis> bases() {
    List<Basis> bases = new ArrayList<>();
    for (int degree : new int[] {1, 2, 3, 4, 5, 6, 7, 9}) {
      for (int size : new int[] {Math.max(degree + 1, 4), 13}) {
        bases.add(Basis.even(-2, 5, size, degree, false));
        bases.add(Basis.even(-2, 5, size, degree, true));
      }
    }
    return bases;
  }

  @ParameterizedTest
  @MethodSource("bases")
  void valuesDerivativesAndTheirProducts(Basis basis) {
    Random random = new Random(1);
    double[] times = random.doubles(45, -2, basis.periodic() ? 19 : 5).sorted().toArray();
    times[0] = -2;
    times[44] = 5;
    double[] coefficients = random.doubles(basis.size(), -1, 1).toArray();
    double[] y = random.doubles(times.length, 9, 11).toArray();

    for (int order = 0; order < Math.min(basis.degree(), 5); order++) {
      BasisRows rows = basis.at(times, order);
      RealMatrix dense = closedForm(basis, times, order);
      RealMatrix gram = dense.transpose().multiply(dense);
      RealMatrix spread = dense.multiply(gram).multiply(dense.transpose());
      double[] diagonal = new double[times.length];
      Arrays.setAll(diagonal, j -> spread.getEntry(j, j));

      assertClose("B θ", rows.evaluate(coefficients), dense.operate(coefficients), TOLERANCE);
      assertClose(
          "Bᵀ(y - 10)",
          rows.project(y, 10),
          dense.preMultiply(Arrays.stream(y).map(value -> value - 10).toArray()),
          TOLERANCE);
      assertClose("BᵀB", rows.gram().dense(), gram.getData(), TOLERANCE);
      assertClose("diagonal of B S Bᵀ", rows.variances(gram.getData()), diagonal, TOLERANCE);
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void integralsOfProductsOfDerivatives(Basis basis) {
    double[] times = Numbers.grid(-2, 5, 60 * basis.intervals() + 1);
    for (int order = 0; order < Math.min(basis.degree(), 5); order++) {
      double[][] functions = closedForm(basis, times, order).transpose().getData();
      double[][] expected = new double[basis.size()][basis.size()];
      for (int a = 0; a < functions.length; a++) {
        double[] function = functions[a];
        Arrays.setAll(expected[a], b -> Numbers.integral(times, function, functions[b]));
      }
      assertClose("integral", basis.quadrature(order).gram().dense(), expected, 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void penaltiesAreSumsOfSquaredDifferences(Basis basis) {
    RealMatrix differences = createRealIdentityMatrix(basis.size());
    for (int order = 1; order <= Math.min(AdditivePenalty.MAX_ORDER, basis.size() - 1); order++) {
      double[][] before = differences.getData();
      differences = createRealMatrix(before.length - (basis.periodic() ? 0 : 1), basis.size());
      for (int i = 0; i < differences.getRowDimension(); i++) {
        for (int j = 0; j < basis.size(); j++) {
          differences.setEntry(i, j, before[(i + 1) % before.length][j] - before[i][j]);
        }
      }

      assertClose(
          "DᵀD",
          basis.penalty(order).dense(),
          differences.transpose().multiply(differences).getData(),
          0);
    }
  }

  @ParameterizedTest
  @MethodSource("bases")
  void aSplineStaysTheSameOnMoreKnots(Basis basis) {
    Random random = new Random(2);
    double[] breaks =
        DoubleStream.concat(Arrays.stream(basis.breaks()), random.doubles(9, 0, 7))
            .sorted()
            .toArray();
    Basis finer = basis.withBreaks(breaks);
    double[] coefficients = random.doubles(basis.size(), -1, 1).toArray();
    double[] times = Numbers.grid(-2, 5, 50);
    for (int order = 0; order < Math.min(basis.degree(), 3); order++) {
      assertClose(
          "derivative",
          finer.at(times, order).evaluate(basis.refinedTo(finer).evaluate(coefficients)),
          closedForm(basis, times, order).operate(coefficients),
          1e-7);
    }
  }

  private static RealMatrix closedForm(Basis basis, double[] times, int order) {
    RealMatrix dense = createRealMatrix(times.length, basis.size());
    int intervals = basis.periodic() ? basis.size() : basis.size() - basis.degree();
    double step = (basis.end() - basis.start()) / intervals;
    for (int j = 0; j < times.length; j++) {
      double position = (times[j] - basis.start()) / step;
      for (int k = 0; k < (basis.periodic() ? 5 : 1) * basis.size(); k++) {
        double value = cardinal(basis.degree(), order, position + basis.degree() - k);
        dense.addToEntry(j, k % basis.size(), value / Math.pow(step, order));
      }
    }
    return dense;
  }

  /** A derivative of the B-spline with knots at 0, 1, ..., degree + 1. */
  private static double cardinal(int degree, int order, double x) {
    if (x > (degree + 1) / 2.0) {
      // By symmetry, which keeps the cancellation in the sum small.
      return Math.pow(-1, order) * cardinal(degree, order, degree + 1 - x);
    }
    double sum = 0;
    for (int k = 0; k < x; k++) {
      sum += Math.pow(-1, k) * binomialCoefficient(degree + 1, k) * Math.pow(x - k, degree - order);
    }
    return sum / factorial(degree - order);
  }
}
