package org.dfpca.core.internal.spline;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.parallel.Parallel;

/** The matrix B of a basis at some times, held as the few non-zero values of each row. */
public final class BasisRows {

  private final Basis basis;
  private final int[] first;

  /** At {@code j * stride + k}, the value at time j of function {@code first[j] + k}. */
  private final double[] values;

  private final int stride;

  /** The number of functions that the rows reach, before a periodic basis is wrapped round. */
  private final int reach;

  /** Where each run of times in one knot interval ends. */
  private final Lazy<int[]> runEnds = new Lazy<>(this::findRunEnds);

  BasisRows(Basis basis, int[] first, double[] values) {
    this.basis = basis;
    this.first = first;
    this.values = values;
    stride = stride(basis);
    reach = basis.intervals() + stride - 1;
  }

  private int[] findRunEnds() {
    int[] ends = new int[first.length];
    int runs = 0;
    for (int j = 1; j <= first.length; j++) {
      ends[runs] = j;
      runs += j == first.length || first[j] != first[j - 1] ? 1 : 0;
    }
    return Arrays.copyOf(ends, runs);
  }

  /** The length of a row, which zeros fill up to whole {@link Sixes}. */
  static int stride(Basis basis) {
    return (basis.degree() / Sixes.WIDTH + 1) * Sixes.WIDTH;
  }

  /** The basis. */
  public Basis basis() {
    return basis;
  }

  /** The number of times. */
  public int count() {
    return first.length;
  }

  /** The index of the first function that is not zero at a time. */
  public int first(int time) {
    return first[time];
  }

  /** The value at a time of the function that lies {@code offset} after the first. */
  public double value(int time, int offset) {
    return values[time * stride + offset];
  }

  /** B θ: the spline with these coefficients at each time. */
  public double[] evaluate(double[] coefficients) {
    double[] padded = unwrapped(coefficients, 1);
    double[] result = new double[first.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = Sixes.dot(values, j * stride, padded, first[j]);
    }
    for (int j = 0; stride > Sixes.WIDTH && j < result.length; j++) {
      result[j] += Sixes.dot(values, j * stride + Sixes.WIDTH, padded, first[j] + Sixes.WIDTH);
    }
    return result;
  }

  /** Bᵀ(y - level). */
  public double[] project(double[] y, double level) {
    double[] padded = new double[reach];
    for (int k = 0; k < stride; k += Sixes.WIDTH) {
      int from = 0;
      for (int to : runEnds.get()) {
        Sixes.project(padded, first[from] + k, values, stride, k, y, level, from, to);
        from = to;
      }
    }
    return wrapped(padded, 1);
  }

  /** BᵀB. */
  public Band gram() {
    int width = basis.degree() + 1;
    double[] gram = new double[width * reach];
    double[] row = new double[2 * stride];
    for (int j = 0; j < first.length; j++) {
      System.arraycopy(values, j * stride, row, 0, stride);
      addDiagonals(gram, width, first[j], row, row);
    }
    return new Band(basis.size(), wrapped(gram, width));
  }

  /** BᵀWB for a band W with a row for each time, where that is known to be as narrow as W. */
  public Band gram(Band weights) {
    int width = weights.width();
    int count = first.length;
    double[] gram = new double[width * reach];
    double[] row = new double[stride + width];
    double[] image = new double[2 * stride + width];
    for (int j = 0; j < count; j++) {
      // Row j of the upper half of W, times B.
      Arrays.fill(image, 0);
      for (int k = 0; k < width && (basis.periodic() || j + k < count); k++) {
        int other = j + k < count ? j + k : (j + k) % count;
        int shift = first[other] - first[j] + (other < j + k ? (j + k) / count * basis.size() : 0);
        double weight = weights.data()[k * count + j] * (k == 0 ? 0.5 : 1);
        Sixes.addScaled(image, shift, weight, values, other * stride);
        if (stride > Sixes.WIDTH) {
          Sixes.addScaled(image, shift + Sixes.WIDTH, weight, values, other * stride + Sixes.WIDTH);
        }
      }
      System.arraycopy(values, j * stride, row, 0, stride);
      addDiagonals(gram, width, first[j], row, image);
      addDiagonals(gram, Math.min(width, stride), first[j], image, row);
    }
    return new Band(basis.size(), wrapped(gram, width));
  }

  /** Adds the first diagonals of x yᵀ, whose corner is at a function. */
  private void addDiagonals(double[] band, int width, int function, double[] x, double[] y) {
    for (int d = 0, at = function; d < width; d++, at += reach) {
      Sixes.addProducts(band, at, x, 0, y, d);
      if (stride > Sixes.WIDTH) {
        Sixes.addProducts(band, at + Sixes.WIDTH, x, Sixes.WIDTH, y, d + Sixes.WIDTH);
      }
    }
  }

  /** Some vectors over the functions, end to end, each continued cyclically as the rows reach. */
  private double[] unwrapped(double[] vectors, int count) {
    int size = basis.size();
    if (reach == size) {
      return vectors;
    }
    double[] padded = new double[count * reach];
    for (int k = 0; k < count; k++) {
      System.arraycopy(vectors, k * size, padded, k * reach, size);
      for (int i = k * reach + size; i < (k + 1) * reach; i++) {
        padded[i] = padded[i - size];
      }
    }
    return padded;
  }

  /** The transpose of that operation. */
  private double[] wrapped(double[] padded, int count) {
    int size = basis.size();
    if (reach == size) {
      return padded;
    }
    double[] vectors = new double[count * size];
    for (int k = 0; k < count; k++) {
      for (int i = (k + 1) * reach - 1; i >= k * reach + size; i--) {
        padded[i - size] += padded[i];
      }
      System.arraycopy(padded, k * reach, vectors, k * size, size);
    }
    return vectors;
  }

  /** The rows, each times its factor. */
  public BasisRows scaled(double[] factors) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < stride; k += Sixes.WIDTH) {
      for (int j = 0; j < first.length; j++) {
        Sixes.addScaled(scaled, j * stride + k, factors[j], values, j * stride + k);
      }
    }
    return new BasisRows(basis, first, scaled);
  }

  /**
   * The rows as weighted averages. Those of a refinement are that already, except near open ends,
   * where they extrapolate.
   */
  public BasisRows averaging() {
    double[] weights = values.clone();
    for (int j = 0; j < first.length; j++) {
      if (first[j] <= basis.degree() || first[j] >= basis.intervals() - 1 - basis.degree()) {
        double sum = 0;
        for (int at = j * stride; at < (j + 1) * stride; at++) {
          weights[at] = Math.max(weights[at], 0);
          sum += weights[at];
        }
        for (int at = j * stride; at < (j + 1) * stride; at++) {
          weights[at] /= sum;
        }
      }
    }
    return new BasisRows(basis, first, weights);
  }

  /** The diagonal of B S Bᵀ, from the elements of S near its diagonal. */
  public double[] variances(Band covariance) {
    double[] elements = unwrapped(covariance.data(), basis.degree() + 1);
    double[] result = new double[first.length];
    Parallel.inStretches(
        result.length, 2L * stride * stride, (from, to) -> variances(elements, result, from, to));
    return result;
  }

  private void variances(double[] elements, double[] result, int from, int to) {
    int width = basis.degree() + 1;
    double[] row = new double[2 * stride];
    double[] image = new double[stride];
    for (int j = from; j < to; j++) {
      System.arraycopy(values, j * stride, row, 0, stride);
      for (int k = 0; k < stride; k += Sixes.WIDTH) {
        Arrays.fill(image, 0);
        Sixes.addProducts(image, 0, elements, first[j] + k, row, k);
        double diagonal = Sixes.dot(image, 0, row, k);
        for (int d = 1; d < width; d++) {
          Sixes.addProducts(image, 0, elements, d * reach + first[j] + k, row, d + k);
        }
        result[j] += 2 * Sixes.dot(image, 0, row, k) - diagonal;
      }
    }
  }

  /** The diagonal of B S Bᵀ. */
  public double[] variances(double[][] covariance) {
    int size = basis.size();
    Band near = Band.zero(size, basis.degree() + 1);
    Arrays.setAll(near.data(), at -> covariance[at % size][(at % size + at / size) % size]);
    return variances(near);
  }
}
