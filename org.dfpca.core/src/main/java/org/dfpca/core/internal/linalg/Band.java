package org.dfpca.core.internal.linalg;

import java.util.Arrays;

/**
 * A symmetric matrix whose non-zero elements lie near the diagonal, counted cyclically.
 *
 * @param size the number of rows
 * @param data at {@code k * size + j}, what is added to row j and column (j + k) mod size, and for
 *     k above 0 to its transpose. A narrower band is thus a prefix of a wider one.
 */
public record Band(int size, double[] data) {
  /** A zero matrix with room for the diagonal and {@code width - 1} diagonals above it. */
  public static Band zero(int size, int width) {
    return new Band(size, new double[size * width]);
  }

  /** The number of diagonals held. */
  public int width() {
    return data.length / size;
  }

  /** Adds {@code weight * x * xᵀ}, where x holds {@code length} values from row {@code first}. */
  public void addOuter(double weight, int first, double[] x, int length) {
    int row = first % size;
    for (int a = 0; a < length; a++) {
      double value = weight * x[a];
      for (int b = a, at = row; b < length; b++, at += size) {
        data[at] += value * x[b];
      }
      row = row + 1 == size ? 0 : row + 1;
    }
  }

  /** Adds to an element of the band and to its transpose. */
  public void add(int row, int column, double value) {
    int low = Math.min(row, column);
    int distance = Math.abs(row - column);
    boolean direct = 2 * distance <= size;
    data[direct ? distance * size + low : (size - distance) * size + low + distance] += value;
  }

  /** A new matrix, {@code this + weight * other}. */
  public Band plus(double weight, Band other) {
    double[] sum = Arrays.copyOf(data, Math.max(data.length, other.data.length));
    Vectors.addTo(sum, weight, other.data);
    return new Band(size, sum);
  }

  /** A new matrix, {@code weight * this}. */
  public Band scaled(double weight) {
    return new Band(size, Vectors.scaled(weight, data));
  }

  /** The sum of the main diagonal as held. */
  public double trace() {
    return Vectors.sum(Arrays.copyOf(data, size));
  }

  /** This matrix times a vector. */
  public double[] times(double[] x) {
    double[] y = new double[size];
    addProduct(y, x);
    return y;
  }

  /** Adds this matrix times x to y. */
  public void addProduct(double[] y, double[] x) {
    if (data.length == QuinticSolver.WIDTH * size && size >= QuinticSolver.WIDTH) {
      addQuinticProduct(y, x);
      return;
    }
    for (int j = 0; j < size; j++) {
      y[j] += data[j] * x[j];
    }
    for (int k = 1, width = width(); k < width; k++) {
      int shift = k % size;
      addDiagonalProduct(y, x, k * size, 0, size - shift, shift);
      addDiagonalProduct(y, x, k * size, size - shift, size, shift - size);
    }
  }

  /** The same in one sweep. What a row adds to the five after it waits in c1 to c5. */
  private void addQuinticProduct(double[] y, double[] x) {
    double c1 = 0;
    double c2 = 0;
    double c3 = 0;
    double c4 = 0;
    double c5 = 0;
    double x0 = x[0];
    double x1 = x[1];
    double x2 = x[2];
    double x3 = x[3];
    double x4 = x[4];
    for (int j = 0; j < size; j++) {
      double x5 = x[j + 5 < size ? j + 5 : j + 5 - size];
      double d1 = data[size + j];
      double d2 = data[2 * size + j];
      double d3 = data[3 * size + j];
      double d4 = data[4 * size + j];
      double d5 = data[5 * size + j];
      y[j] += (data[j] * x0 + d1 * x1 + d2 * x2) + (d3 * x3 + d4 * x4 + d5 * x5) + c1;
      c1 = c2 + d1 * x0;
      c2 = c3 + d2 * x0;
      c3 = c4 + d3 * x0;
      c4 = c5 + d4 * x0;
      c5 = d5 * x0;
      x0 = x1;
      x1 = x2;
      x2 = x3;
      x3 = x4;
      x4 = x5;
    }
    y[0] += c1;
    y[1] += c2;
    y[2] += c3;
    y[3] += c4;
    y[4] += c5;
  }

  private void addDiagonalProduct(double[] y, double[] x, int base, int from, int to, int shift) {
    // In one loop, each sum would wait for the one before.
    for (int j = from; j < to; j++) {
      y[j] += data[base + j] * x[j + shift];
    }
    for (int j = from; j < to; j++) {
      y[j + shift] += data[base + j] * x[j];
    }
  }

  /** The same matrix, dense. */
  public double[][] dense() {
    double[][] dense = new double[size][size];
    double[][] rows = lowerRows();
    for (int i = 0; i < size; i++) {
      for (int j = i + 1 - rows[i].length, at = 0; j <= i; j++, at++) {
        dense[i][j] = rows[i][at];
        dense[j][i] = rows[i][at];
      }
    }
    return dense;
  }

  /** The square block from one row up to another. */
  public Band between(int from, int to) {
    Band block = zero(to - from, width());
    for (int k = 0; k < width(); k++) {
      System.arraycopy(data, k * size + from, block.data, k * block.size, block.size - k);
    }
    return block;
  }

  /** Whether any element ties the last rows to the first. */
  boolean wraps() {
    boolean wraps = false;
    for (int k = 1; k < width(); k++) {
      for (int j = Math.max(size - k, 0); j < size; j++) {
        wraps |= data[k * size + j] != 0;
      }
    }
    return wraps;
  }

  /** Each row from its first non-zero element to the diagonal. */
  double[][] lowerRows() {
    int width = width();
    boolean wraps = wraps();
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[wraps && i > size - width ? i + 1 : Math.min(i + 1, width)];
    }
    for (int k = 0; k < width; k++) {
      for (int j = 0; j < (wraps ? size : size - k); j++) {
        int other = j + k < size ? j + k : (j + k) % size;
        double[] row = rows[Math.max(j, other)];
        double copies = k > 0 && other == j ? 2 : 1;
        row[row.length - 1 - Math.abs(j - other)] += copies * data[k * size + j];
      }
    }
    return rows;
  }
}
