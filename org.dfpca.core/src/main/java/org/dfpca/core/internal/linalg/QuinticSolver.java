package org.dfpca.core.internal.linalg;

import java.util.Arrays;

/**
 * A = L D Lᵀ for the band of open quintic splines, where long recordings spend most of their time.
 * Written out for that width, it is several times faster than {@link Cholesky}; {@code
 * KernelBenchmark} measures both.
 */
final class QuinticSolver implements BandSolver {
  static final int WIDTH = 6;

  /** The inverse is worked out in a buffer of this many rows, which stays in the cache. */
  private static final int ROWS_AT_ONCE = 32;

  private final int size;

  /** For each column j, after some of zeros: 1 / D, and then the five elements of L below it. */
  private final double[] columns;

  QuinticSolver(Band band) {
    size = band.size();
    double[] a = band.data();
    double[] c = new double[WIDTH * (size + 5)];
    double[] pivots = new double[size + 5];
    for (int j = 0, at = 5 * WIDTH; j < size; j++, at += WIDTH) {
      // Row j of L D. The element k columns back lies 5k places before this column.
      double p1 = c[at - 5] * pivots[j + 4];
      double p2 = c[at - 10] * pivots[j + 3];
      double p3 = c[at - 15] * pivots[j + 2];
      double p4 = c[at - 20] * pivots[j + 1];
      double p5 = c[at - 25] * pivots[j];
      double known = p5 * c[at - 25] + p4 * c[at - 20] + p3 * c[at - 15] + p2 * c[at - 10];
      pivots[j + 5] = Cholesky.checkedPivot(a[j] - known - p1 * c[at - 5], a[j]);
      double inverse = 1 / pivots[j + 5];
      c[at] = inverse;
      c[at + 1] =
          (a[size + j] - p4 * c[at - 19] - p3 * c[at - 14] - p2 * c[at - 9] - p1 * c[at - 4])
              * inverse;
      c[at + 2] = (a[2 * size + j] - p3 * c[at - 13] - p2 * c[at - 8] - p1 * c[at - 3]) * inverse;
      c[at + 3] = (a[3 * size + j] - p2 * c[at - 7] - p1 * c[at - 2]) * inverse;
      c[at + 4] = (a[4 * size + j] - p1 * c[at - 1]) * inverse;
      c[at + 5] = a[5 * size + j] * inverse;
    }
    columns = c;
  }

  @Override
  public double[] solve(double[] b) {
    double[] c = columns;
    double[] x = new double[size];
    // The last five results stay in registers, since each step waits for them.
    double x1 = 0;
    double x2 = 0;
    double x3 = 0;
    double x4 = 0;
    double x5 = 0;
    for (int j = 0, at = 5 * WIDTH; j < size; j++, at += WIDTH) {
      x[j] =
          b[j]
              - (c[at - 25] * x5 + c[at - 20] * x4 + c[at - 15] * x3)
              - c[at - 10] * x2
              - c[at - 5] * x1;
      x5 = x4;
      x4 = x3;
      x3 = x2;
      x2 = x1;
      x1 = x[j];
    }
    // The elements of L below the last row are zero, so what those five hold does not count.
    for (int j = size - 1, at = (size + 4) * WIDTH; j >= 0; j--, at -= WIDTH) {
      x[j] =
          x[j] * c[at]
              - (c[at + 5] * x5 + c[at + 4] * x4 + c[at + 3] * x3)
              - c[at + 2] * x2
              - c[at + 1] * x1;
      x5 = x4;
      x4 = x3;
      x3 = x2;
      x2 = x1;
      x1 = x[j];
    }
    return x;
  }

  @Override
  public Band inverseBand(int width) {
    Band band = Band.zero(size, width);
    invert(
        (j, z, at) -> {
          for (int k = 0; k < width; k++) {
            band.data()[k * size + j] = z[at + k];
          }
        });
    return band;
  }

  @Override
  public double[] diagonalOfSolved(Band g) {
    double[] a = g.width() == WIDTH ? g.data() : Arrays.copyOf(g.data(), WIDTH * size);
    double[] d = new double[size + 5];
    invert(
        (j, z, at) -> {
          double t1 = z[at + 1] * a[size + j];
          double t2 = z[at + 2] * a[2 * size + j];
          double t3 = z[at + 3] * a[3 * size + j];
          double t4 = z[at + 4] * a[4 * size + j];
          double t5 = z[at + 5] * a[5 * size + j];
          d[j + 5] += t5;
          d[j] = z[at] * a[j] + t1 + t2 + t3 + t4 + t5;
          d[j + 1] += t1;
          d[j + 2] += t2;
          d[j + 3] += t3;
          d[j + 4] += t4;
        });
    return Arrays.copyOf(d, size);
  }

  /** Takes row j of the inverse, which runs from its diagonal element at {@code z[at]}. */
  private interface RowReceiver {
    void accept(int j, double[] z, int at);
  }

  /** Hands over the rows from the last up. Each follows from the five below it. */
  private void invert(RowReceiver receiver) {
    double[] c = columns;
    double[] z = new double[WIDTH * (ROWS_AT_ONCE + 5)];
    for (int j = size - 1, at = WIDTH * (ROWS_AT_ONCE - 1); j >= 0; j--, at -= WIDTH) {
      if (at < 0) {
        System.arraycopy(z, 0, z, WIDTH * ROWS_AT_ONCE, 5 * WIDTH);
        at += WIDTH * ROWS_AT_ONCE;
      }
      int column = (j + 5) * WIDTH;
      double l1 = c[column + 1];
      double l2 = c[column + 2];
      double l3 = c[column + 3];
      double l4 = c[column + 4];
      double l5 = c[column + 5];
      z[at + 5] =
          -(l5 * z[at + 30]
              + l4 * z[at + 25]
              + l3 * z[at + 20]
              + l2 * z[at + 15]
              + l1 * z[at + 10]);
      z[at + 4] =
          -(l5 * z[at + 25] + l4 * z[at + 24] + l3 * z[at + 19] + l2 * z[at + 14] + l1 * z[at + 9]);
      z[at + 3] =
          -(l5 * z[at + 20] + l4 * z[at + 19] + l3 * z[at + 18] + l2 * z[at + 13] + l1 * z[at + 8]);
      z[at + 2] =
          -(l5 * z[at + 15] + l4 * z[at + 14] + l3 * z[at + 13] + l2 * z[at + 12] + l1 * z[at + 7]);
      z[at + 1] =
          -(l5 * z[at + 10] + l4 * z[at + 9] + l3 * z[at + 8] + l2 * z[at + 7] + l1 * z[at + 6]);
      z[at] =
          c[column]
              - (l5 * z[at + 5]
                  + l4 * z[at + 4]
                  + l3 * z[at + 3]
                  + l2 * z[at + 2]
                  + l1 * z[at + 1]);
      receiver.accept(j, z, at);
    }
  }
}
