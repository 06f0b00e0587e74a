package org.dfpca.core.internal.linalg;

import static org.apache.commons.math3.linear.MatrixUtils.createRealDiagonalMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.createRealMatrix;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dfpca.core.Numbers.assertClose;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.dfpca.core.DfpcaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The hand-written kernels against Commons Math, at sizes on both sides of each unrolling. */
class KernelsTest {
  private static final double TOLERANCE = 1e-11;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 38, 150})
  void products(int size) {
    RealMatrix a = random(size + 2, size);
    RealMatrix b = random(size, size + 1);
    RealMatrix symmetric = positive(size);
    double[] x = random(1, size).getRow(0);

    assertClose("A x", Matrices.times(a.getData(), x), a.operate(x), TOLERANCE);
    assertSame("A B", Matrices.times(a.getData(), b.getData(), size + 1), a.multiply(b));
    assertSame(
        "A Bᵀ", Matrices.timesTransposed(a.getData(), b.transpose().getData()), a.multiply(b));
    assertSame("Aᵀ", Matrices.transposed(a.getData(), size), a.transpose());
    assertSame("AᵀA", Matrices.scatter(a.getData(), size), a.transpose().multiply(a));
    assertSame(
        "A S Aᵀ",
        Matrices.sandwich(a.getData(), symmetric.getData()),
        a.multiply(symmetric).multiply(a.transpose()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 9, 38})
  void denseCholesky(int size) {
    RealMatrix a = positive(size);

    assertDecomposes(Cholesky.of(a.getData()), a);
  }

  @ParameterizedTest(name = "size {0}, width {1}, cyclic {2}")
  @CsvSource({
    "1,1,false",
    "4,4,false",
    "12,2,false",
    "38,4,false",
    "38,7,false",
    "6,6,false",
    "11,6,false",
    "70,6,false",
    "38,6,true",
    "4,4,true",
    "4,7,true",
    "6,4,true",
    "7,4,true",
    "8,4,true",
    "38,5,true"
  })
  void bands(int size, int width, boolean cyclic) {
    Band band = Band.zero(size, width);
    RealMatrix dense = createRealIdentityMatrix(size);
    for (int first = 0; first < size; first++) {
      band.add(first, first, 1);
      if (cyclic || first + width <= size) {
        double[] x = random(1, width).getRow(0);
        band.addOuter(0.7, first, x, width);
        for (int a = 0; a < width; a++) {
          for (int b = 0; b < width; b++) {
            dense.addToEntry((first + a) % size, (first + b) % size, 0.7 * x[a] * x[b]);
          }
        }
      }
    }
    double[] x = random(1, size).getRow(0);

    assertSame("dense", band.dense(), dense);
    assertClose("product", band.times(x), dense.operate(x), TOLERANCE);
    assertSame("sum", band.plus(2, band.scaled(3)).dense(), dense.scalarMultiply(7));
    assertDecomposes(Cholesky.of(band), dense);

    BandSolver solver = BandSolver.of(band);
    RealMatrix inverse = MatrixUtils.inverse(dense);
    assertClose("A⁻¹x", solver.solve(x), inverse.operate(x), TOLERANCE);
    Band other = Band.zero(size, width);
    other.addOuter(1, Math.max(0, size - width) / 2, random(1, width).getRow(0), width);
    RealMatrix solved = inverse.multiply(createRealMatrix(other.plus(1, band).dense()));
    double[] diagonal = new double[size];
    Arrays.setAll(diagonal, j -> solved.getEntry(j, j));
    if (width <= size / 2 || !cyclic) {
      assertClose(
          "diagonal of A⁻¹G", solver.diagonalOfSolved(other.plus(1, band)), diagonal, TOLERANCE);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 10, 101})
  void quantilesAmongTiesAndWithout(int size) {
    for (int levels : new int[] {1, 3, 1_000_000}) {
      double[] x = random.ints(size, 0, levels).asDoubleStream().toArray();
      double[] sorted = Arrays.stream(x).sorted().toArray();
      for (double share : new double[] {0.01, 0.25, 0.5, 0.9, 1}) {
        assertThat(Vectors.quantile(x, share))
            .isEqualTo(sorted[(int) Math.round(share * (size - 1))]);
        assertThat(Vectors.percentile(x, share))
            .isCloseTo(StatUtils.percentile(x, 100 * share), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 9, 38, 75})
  void eigensystemsOfIndefiniteMatrices(int size) {
    RealMatrix half = random(size, size);
    RealMatrix a = half.add(half.transpose());
    double[] expected = new EigenDecomposition(a).getRealEigenvalues();

    for (double scale : new double[] {1, 1e-200, 1e200}) {
      assertEigensystem(
          a.scalarMultiply(scale), Arrays.stream(expected).map(x -> x * scale).toArray());
    }
  }

  @Test
  void eigensystemsWithRepeatedZeroAndGradedValues() {
    RealMatrix turn = new EigenDecomposition(positive(6)).getV();
    for (double[] values :
        new double[][] {
          {0, 0, 0, 0, 0, 0}, {2, 2, 2, 2, 2, 2}, {3, 3, 1, 0, 0, -3}, {1, 1e-3, 1e-6, 1e-9, 0, 0}
        }) {
      RealMatrix diagonal = createRealDiagonalMatrix(values);
      RealMatrix turned = turn.multiply(diagonal).multiply(turn.transpose());

      assertEigensystem(diagonal, values);
      assertEigensystem(turned.add(turned.transpose()).scalarMultiply(0.5), values);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY})
  void anOverflowReachesTheUserAsAClearError(double bad) {
    assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{1, bad}, {bad, 1}}))
        .isInstanceOf(DfpcaException.class);
  }

  @Test
  void aFactorAndOrthonormalRowsFindTheRank() {
    RealMatrix rows = random(7, 3).multiply(random(3, 9));
    RealMatrix covariance = rows.transpose().multiply(rows);

    RealMatrix factor = createRealMatrix(Matrices.factorOf(covariance.getData(), 1e-10));
    RealMatrix basis = createRealMatrix(Matrices.orthonormalRows(rows.getData()));

    assertThat(factor.getRowDimension()).isEqualTo(3);
    assertSame("FᵀF", factor.transpose().multiply(factor).getData(), covariance);
    assertSame("Q Qᵀ", basis.multiply(basis.transpose()).getData(), createRealIdentityMatrix(3));
    assertSame("projection", rows.multiply(basis.transpose()).multiply(basis).getData(), rows);
  }

  @Test
  void theLogarithmOfAProductBeyondTheRangeOfADouble() {
    for (double factor : new double[] {1e-7, 1e7}) {
      LogProduct product = new LogProduct();
      for (int i = 0; i < 1_000; i++) {
        product.multiply(factor);
      }
      assertThat(product.log()).isCloseTo(1_000 * Math.log(factor), within(1e-8));
    }
  }

  private void assertDecomposes(Cholesky cholesky, RealMatrix a) {
    CholeskyDecomposition expected = new CholeskyDecomposition(a, 1e-12, 1e-12);
    RealMatrix inverse = MatrixUtils.inverse(a);
    RealMatrix b = random(a.getRowDimension(), 3);

    assertSame("Lᵀ", cholesky.factor(), expected.getLT());
    assertSame("A⁻¹", cholesky.inverse(), inverse);
    assertSame("A⁻¹B", cholesky.solve(b.getData()), inverse.multiply(b));
    assertSame(
        "L⁻¹B", cholesky.forward(b.getData()), MatrixUtils.inverse(expected.getL()).multiply(b));
    assertClose("A⁻¹b", cholesky.solve(b.getColumn(0)), inverse.operate(b.getColumn(0)), TOLERANCE);
    assertThat(cholesky.logDeterminant())
        .isCloseTo(Math.log(expected.getDeterminant()), within(1e-9));
  }

  private static void assertEigensystem(RealMatrix a, double[] values) {
    SymmetricEigen eigen = SymmetricEigen.of(a.getData());
    RealMatrix vectors = createRealMatrix(eigen.vectors());

    assertClose("values", eigen.values(), values, TOLERANCE);
    assertSame(
        "V Vᵀ",
        vectors.multiply(vectors.transpose()).getData(),
        createRealIdentityMatrix(values.length));
    assertSame(
        "V A Vᵀ",
        vectors.multiply(a).multiply(vectors.transpose()).getData(),
        createRealDiagonalMatrix(values));
  }

  private static void assertSame(String what, double[][] actual, RealMatrix expected) {
    assertClose(what, actual, expected.getData(), TOLERANCE);
  }

  private RealMatrix random(int rows, int columns) {
    double[][] data = new double[rows][columns];
    for (double[] row : data) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return createRealMatrix(data);
  }

  private RealMatrix positive(int size) {
    RealMatrix a = random(size, size);
    return a.transpose().multiply(a).add(createRealIdentityMatrix(size));
  }
}
