package org.dfpca.core.internal.face;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/**
 * The regression of the products of a curve's residuals on a tensor product of splines. The unknown
 * at {@code a * size + b} belongs to function a at one time and function b at the other.
 */
final class Surface {
  private final Basis basis;
  private final int size;
  private final int support;

  Surface(Basis basis) {
    this.basis = basis;
    size = basis.size();
    support = basis.degree() + 1;
  }

  FoldedRegression emptyRegression() {
    return new FoldedRegression(size * size, support * size);
  }

  /** Adds the products of all pairs of different readings. A reading's square holds noise too. */
  void add(Band normal, double[] right, BasisRows rows, double[] residuals) {
    double[][] gram = rows.gram().dense();
    addProduct(normal, gram, gram);
    double[] moments = rows.project(residuals, 0);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        right[a * size + b] += moments[a] * moments[b];
      }
    }
    int[] unknowns = new int[support * support];
    double[] values = new double[support * support];
    for (int j = 0; j < residuals.length; j++) {
      for (int k = 0; k < values.length; k++) {
        unknowns[k] =
            (rows.first(j) + k / support) % size * size + (rows.first(j) + k % support) % size;
        values[k] = rows.value(j, k / support) * rows.value(j, k % support);
        right[unknowns[k]] -= values[k] * residuals[j] * residuals[j];
        for (int l = 0; l <= k; l++) {
          normal.add(unknowns[k], unknowns[l], -values[k] * values[l]);
        }
      }
    }
  }

  /** Second differences along both times, and a little ridge for pairs that nobody shows. */
  Band penalty() {
    double[][] rough = basis.penalty(2).plus(1e-8, basis.penalty(0)).dense();
    double[][] identity = basis.penalty(0).dense();
    Band penalty = Band.zero(size * size, support * size);
    addProduct(penalty, rough, identity);
    addProduct(penalty, identity, rough);
    return penalty;
  }

  /** The unknowns as a matrix. */
  double[][] matrix(double[] unknowns) {
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, a -> Arrays.copyOfRange(unknowns, a * size, (a + 1) * size));
    return matrix;
  }

  /** Adds a Kronecker product. */
  private void addProduct(Band target, double[][] outer, double[][] inner) {
    for (int a = 0; a < size; a++) {
      for (int c = 0; c <= a; c++) {
        if (outer[a][c] == 0) {
          continue;
        }
        for (int b = 0; b < size; b++) {
          for (int d = 0; d < (a == c ? b + 1 : size); d++) {
            if (inner[b][d] != 0) {
              target.add(a * size + b, c * size + d, outer[a][c] * inner[b][d]);
            }
          }
        }
      }
    }
  }
}
