package org.dfpca.core.internal.linalg;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Loops over plain arrays, shaped so that the JIT vectorises or pipelines them. */
public final class Vectors {
  private Vectors() {}

  /** The inner product, over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** The inner product of two stretches. */
  public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    // The JIT may not reorder a sum, so independent chains have to be written out.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[fromA + i] * b[fromB + i];
      s1 += a[fromA + i + 1] * b[fromB + i + 1];
      s2 += a[fromA + i + 2] * b[fromB + i + 2];
      s3 += a[fromA + i + 3] * b[fromB + i + 3];
    }
    for (; i < length; i++) {
      s0 += a[fromA + i] * b[fromB + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds {@code weight * x} to the start of {@code target}. */
  public static void addTo(double[] target, double weight, double[] x) {
    for (int i = 0; i < x.length; i++) {
      target[i] += weight * x[i];
    }
  }

  /** Replaces x by {@code whole - x}. */
  public static void subtractFrom(double[] whole, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = whole[i] - x[i];
    }
  }

  /** Adds the weighted sum of {@code rows[from..to)} to the first {@code length} of the target. */
  public static void addCombination(
      double[] target, int length, double[] weights, double[][] rows, int from, int to) {
    int k = from;
    for (; k + 3 < to; k += 4) {
      double w0 = weights[k - from];
      double w1 = weights[k - from + 1];
      double w2 = weights[k - from + 2];
      double w3 = weights[k - from + 3];
      double[] r0 = rows[k];
      double[] r1 = rows[k + 1];
      double[] r2 = rows[k + 2];
      double[] r3 = rows[k + 3];
      for (int i = 0; i < length; i++) {
        target[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
      }
    }
    for (; k < to; k++) {
      double weight = weights[k - from];
      double[] row = rows[k];
      for (int i = 0; i < length; i++) {
        target[i] += weight * row[i];
      }
    }
  }

  /** Adds the weighted sum of the first rows, one for each weight, and returns the target. */
  public static double[] addCombination(double[] target, double[] weights, double[][] rows) {
    addCombination(target, target.length, weights, rows, 0, weights.length);
    return target;
  }

  /** A new array, {@code a + weight * b}. */
  public static double[] plus(double[] a, double weight, double[] b) {
    double[] result = a.clone();
    addTo(result, weight, b);
    return result;
  }

  /** A new array, {@code weight * x}. */
  public static double[] scaled(double weight, double[] x) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = weight * x[i];
    }
    return result;
  }

  /** A new array of the products of matching elements. */
  public static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i] * b[i];
    }
    return result;
  }

  /** A new array, {@code x + shift}. */
  public static double[] shifted(double[] x, double shift) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = x[i] + shift;
    }
    return result;
  }

  /** Square roots, with rounding below zero taken as zero. */
  public static double[] roots(double[] x) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.sqrt(Math.max(x[i], 0));
    }
    return result;
  }

  /** A new array of a function of each element. */
  public static double[] mapped(double[] x, DoubleUnaryOperator function) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = function.applyAsDouble(x[i]);
    }
    return result;
  }

  /** At most this many of the elements, evenly spread from the first to the last. */
  public static double[] thinned(double[] x, int most) {
    double[] result = new double[Math.min(x.length, most)];
    Arrays.setAll(result, i -> x[(int) ((x.length - 1L) * i / Math.max(1, result.length - 1))]);
    return result;
  }

  /** The element that has this share of the others below it, as nearly as any has. */
  public static double quantile(double[] x, double share) {
    return select(x.clone(), x.length, share);
  }

  /**
   * The same between two neighbours, at the position share × (n + 1) (Hyndman and Fan's type 6).
   */
  public static double percentile(double[] x, double share) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    double place = Math.max(0, Math.min(share * (x.length + 1) - 1, x.length - 1));
    int below = (int) place;
    return sorted[below] + (place - below) * (sorted[(int) Math.ceil(place)] - sorted[below]);
  }

  /** The {@link #quantile} of the first so many elements, which it shuffles (Hoare 1961). */
  public static double select(double[] x, int count, double share) {
    int rank = (int) Math.round(share * (count - 1));
    for (int low = 0, high = count; high - low > 1; ) {
      double pivot = x[(low + high) >>> 1];
      int split = partition(x, low, high, pivot);
      if (split == low) {
        // The pivot is the least, and all its copies are set aside at once.
        split = partition(x, low, high, Math.nextUp(pivot));
        if (rank < split || split == low) {
          return pivot;
        }
      }
      low = rank < split ? low : split;
      high = rank < split ? split : high;
    }
    return x[rank];
  }

  /** Moves the elements below a limit to the front, with no branch to guess wrong. */
  private static int partition(double[] x, int from, int to, double limit) {
    int split = from;
    for (int i = from; i < to; i++) {
      double moved = x[i];
      x[i] = x[split];
      x[split] = moved;
      split += moved < limit ? 1 : 0;
    }
    return split;
  }

  /** The sum of the elements. */
  public static double sum(double[] x) {
    return sumAbove(x, 0);
  }

  /** The sum of what each element has over a level. */
  public static double sumAbove(double[] x, double level) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < x.length; i += 4) {
      s0 += x[i] - level;
      s1 += x[i + 1] - level;
      s2 += x[i + 2] - level;
      s3 += x[i + 3] - level;
    }
    for (; i < x.length; i++) {
      s0 += x[i] - level;
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The sum of the squares of what each element has over a level. */
  public static double squaresAbove(double[] x, double level) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < x.length; i += 2) {
      even += (x[i - 1] - level) * (x[i - 1] - level);
      odd += (x[i] - level) * (x[i] - level);
    }
    double last = x.length % 2 == 0 ? 0 : x[x.length - 1] - level;
    return even + odd + last * last;
  }

  /** An array that holds one value throughout. */
  public static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }

  /** Evenly spaced values that begin and end exactly at the given ones. */
  public static double[] evenlySpaced(double first, double last, int count) {
    double[] result = new double[count];
    Arrays.setAll(result, i -> i == count - 1 ? last : first + (last - first) * i / (count - 1));
    return result;
  }

  /** The arrays, end to end. */
  public static double[] joined(double[][] parts) {
    int length = 0;
    for (double[] part : parts) {
      length += part.length;
    }
    double[] result = new double[length];
    int offset = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, result, offset, part.length);
      offset += part.length;
    }
    return result;
  }
}
