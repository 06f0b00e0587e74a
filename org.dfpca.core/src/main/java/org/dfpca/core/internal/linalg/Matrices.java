package org.dfpca.core.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dfpca.core.internal.parallel.Parallel;

/**
 * Dense matrices as arrays of rows. A <em>factor</em> F stands for the covariance FᵀF.
 *
 * <p>This package is hand-written because EJML and ojAlgo are slower at the sizes a fit needs;
 * {@code KernelBenchmark} measures all three.
 */
public final class Matrices {
  private Matrices() {}

  /** The identity. */
  public static double[][] identity(int size) {
    double[][] result = new double[size][size];
    addToDiagonal(result, 1);
    return result;
  }

  /** Adds a value to each diagonal element. */
  public static void addToDiagonal(double[][] a, double value) {
    for (int i = 0; i < a.length; i++) {
      a[i][i] += value;
    }
  }

  /** The diagonal. */
  public static double[] diagonal(double[][] a) {
    double[] diagonal = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      diagonal[i] = a[i][i];
    }
    return diagonal;
  }

  /** The sum of the diagonal. */
  public static double trace(double[][] a) {
    double trace = 0;
    for (int i = 0; i < a.length; i++) {
      trace += a[i][i];
    }
    return trace;
  }

  /** The results of an operation on each row. */
  public static double[][] mapRows(double[][] a, UnaryOperator<double[]> operation) {
    double[][] result = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      result[i] = operation.apply(a[i]);
    }
    return result;
  }

  /** A new matrix, {@code weight * a}. */
  public static double[][] scaled(double weight, double[][] a) {
    return scaledRows(Vectors.filled(a.length, weight), a);
  }

  /** A new matrix with each row multiplied by its weight. */
  public static double[][] scaledRows(double[] weights, double[][] a) {
    double[][] result = new double[weights.length][];
    for (int i = 0; i < result.length; i++) {
      result[i] = Vectors.scaled(weights[i], a[i]);
    }
    return result;
  }

  /** Adds {@code weight * x} to the target. */
  public static void addTo(double[][] target, double weight, double[][] x) {
    for (int i = 0; i < x.length; i++) {
      Vectors.addTo(target[i], weight, x[i]);
    }
  }

  /** A new matrix, A + B. */
  public static double[][] sum(double[][] a, double[][] b) {
    double[][] result = new double[a.length][];
    for (int i = 0; i < a.length; i++) {
      result[i] = Vectors.plus(a[i], 1, b[i]);
    }
    return result;
  }

  /** A new matrix, A - B. */
  public static double[][] difference(double[][] a, double[][] b) {
    return sum(a, scaled(-1, b));
  }

  /** Adds a square block to the target, with its corner on the diagonal at an offset. */
  public static void addBlock(double[][] target, int offset, double[][] block) {
    for (int i = 0; i < block.length; i++) {
      for (int j = 0; j < block.length; j++) {
        target[offset + i][offset + j] += block[i][j];
      }
    }
  }

  /** Adds {@code weight * x * yᵀ} to the target. */
  public static void addOuter(double[][] target, double weight, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      Vectors.addTo(target[i], weight * x[i], y);
    }
  }

  /** The sum of the products of matching elements. */
  public static double inner(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], b[i]);
    }
    return sum;
  }

  /** The transpose of a matrix with the given number of columns. */
  public static double[][] transposed(double[][] a, int columns) {
    double[][] result = new double[columns][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < columns; j++) {
        result[j][i] = a[i][j];
      }
    }
    return result;
  }

  /** A x. */
  public static double[] times(double[][] a, double[] x) {
    double[] result = new double[a.length];
    timesFirstRows(a, a.length, x, result);
    return result;
  }

  private static void timesFirstRows(double[][] a, int count, double[] x, double[] result) {
    int i = 0;
    for (; i + 3 < count; i += 4) {
      timesFourRows(a, i, x, result);
    }
    for (; i < count; i++) {
      result[i] = Vectors.dot(a[i], x);
    }
  }

  /** Four sums side by side share the cost of the loop and of reading x. */
  private static void timesFourRows(double[][] a, int first, double[] x, double[] result) {
    double[] r0 = a[first];
    double[] r1 = a[first + 1];
    double[] r2 = a[first + 2];
    double[] r3 = a[first + 3];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int j = 0; j < r0.length; j++) {
      s0 += r0[j] * x[j];
      s1 += r1[j] * x[j];
      s2 += r2[j] * x[j];
      s3 += r3[j] * x[j];
    }
    result[first] = s0;
    result[first + 1] = s1;
    result[first + 2] = s2;
    result[first + 3] = s3;
  }

  /** A B, where B has the given number of columns. */
  public static double[][] times(double[][] a, double[][] b, int columns) {
    double[][] result = new double[a.length][];
    Parallel.inStretches(
        a.length,
        (long) b.length * columns,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            result[i] = Vectors.addCombination(new double[columns], a[i], b);
          }
        });
    return result;
  }

  /** A Bᵀ. */
  public static double[][] timesTransposed(double[][] a, double[][] b) {
    return mapRows(a, row -> times(b, row));
  }

  /** A Bᵀ, where the caller knows it to be symmetric. */
  public static double[][] symmetricProduct(double[][] a, double[][] b) {
    double[][] result = new double[a.length][a.length];
    Parallel.inStretches(
        a.length,
        a.length == 0 ? 0 : (long) a.length * a[0].length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            timesFirstRows(b, i + 1, a[i], result[i]);
          }
        });
    return mirrored(result);
  }

  /** Fills the upper triangle from the lower. */
  private static double[][] mirrored(double[][] a) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        a[j][i] = a[i][j];
      }
    }
    return a;
  }

  /** A S Aᵀ for a symmetric S. */
  public static double[][] sandwich(double[][] a, double[][] symmetric) {
    return symmetricProduct(times(a, symmetric, symmetric.length), a);
  }

  /** The diagonal of A S Aᵀ for a symmetric S. */
  public static double[] sandwichDiagonal(double[][] a, double[][] symmetric) {
    double[][] images = times(a, symmetric, symmetric.length);
    double[] diagonal = new double[a.length];
    Arrays.setAll(diagonal, k -> Vectors.dot(images[k], a[k]));
    return diagonal;
  }

  /** FᵀF: the sum of the outer products of the rows. */
  public static double[][] scatter(double[][] rows, int columns) {
    double[][] result = new double[columns][columns];
    Parallel.inStretches(
        columns,
        (long) rows.length * columns / 2,
        (from, to) -> {
          double[] weights = new double[rows.length];
          for (int i = from; i < to; i++) {
            for (int k = 0; k < rows.length; k++) {
              weights[k] = rows[k][i];
            }
            Vectors.addCombination(result[i], i + 1, weights, rows, 0, rows.length);
          }
        });
    return mirrored(result);
  }

  /** Adds {@code weight} times the column sums of the element-wise product of A and B. */
  public static void addColumnProducts(double[] target, double weight, double[][] a, double[][] b) {
    for (int k = 0; k < a.length; k++) {
      double[] left = a[k];
      double[] right = b[k];
      for (int j = 0; j < target.length; j++) {
        target[j] += weight * left[j] * right[j];
      }
    }
  }

  /** Adds {@code weight} times the squares of a function of each row, one row at a time. */
  public static void addSquares(
      double[] target, double weight, double[][] rows, UnaryOperator<double[]> function) {
    for (double[] row : rows) {
      double[] values = function.apply(row);
      Vectors.addTo(target, weight, Vectors.product(values, values));
    }
  }

  /** The rows of A followed by those of B, not copied. */
  public static double[][] stacked(double[][] a, double[][] b) {
    double[][] result = Arrays.copyOf(a, a.length + b.length);
    System.arraycopy(b, 0, result, a.length, b.length);
    return result;
  }

  /**
   * A factor of a positive semi-definite matrix, by Cholesky's method with pivoting.
   *
   * @param tolerance variance below this share of the largest is left out
   */
  public static double[][] factorOf(double[][] covariance, double tolerance) {
    int size = covariance.length;
    double[] remaining = diagonal(covariance);
    double threshold = size == 0 ? 0 : tolerance * Vectors.quantile(remaining, 1);
    double[][] rows = new double[size][];
    int rank = 0;
    for (; rank < size; rank++) {
      int pivot = 0;
      for (int i = 1; i < size; i++) {
        pivot = remaining[i] > remaining[pivot] ? i : pivot;
      }
      if (!(remaining[pivot] > threshold)) {
        break;
      }
      double[] weights = new double[rank];
      for (int k = 0; k < rank; k++) {
        weights[k] = -rows[k][pivot];
      }
      double[] column = Vectors.addCombination(covariance[pivot].clone(), weights, rows);
      rows[rank] = Vectors.scaled(1 / Math.sqrt(remaining[pivot]), column);
      for (int i = 0; i < size; i++) {
        remaining[i] -= rows[rank][i] * rows[rank][i];
      }
      remaining[pivot] = 0;
    }
    return Arrays.copyOf(rows, rank);
  }

  /** Orthonormal rows with the same span. Rows that add nothing to it are left out. */
  public static double[][] orthonormalRows(double[][] a) {
    List<double[]> basis = new ArrayList<>();
    for (double[] row : a) {
      double[] rest = row.clone();
      for (double[] earlier : basis) {
        Vectors.addTo(rest, -Vectors.dot(rest, earlier), earlier);
      }
      double energy = Vectors.dot(rest, rest);
      if (energy > 1e-12 * Vectors.dot(row, row)) {
        basis.add(Vectors.scaled(1 / Math.sqrt(energy), rest));
      }
    }
    return basis.toArray(double[][]::new);
  }
}
