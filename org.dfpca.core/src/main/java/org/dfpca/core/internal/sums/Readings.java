package org.dfpca.core.internal.sums;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Vectors;

/**
 * A curve in standard form: checked, inside the window, without gaps and in order of time.
 *
 * @param times ascending, perhaps with repeats
 * @param values one for each time
 */
public record Readings(double[] times, double[] values) {
  /** Squares of larger numbers, summed over a large table, would overflow. */
  public static final double LARGEST = 1e100;

  private static final long FIRST_NAN = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) + 1;

  /** Standardises a curve. Its own arrays are kept when they are in standard form already. */
  public static Readings of(Curve curve, Window window, String variable) {
    double[] times = curve.times();
    double[] values = curve.values();
    int[] kept = new int[times.length];
    int count = 0;
    for (int j = 0; j < times.length; j++) {
      // Gaps fall at random, so a branch on them would be mispredicted half the time.
      kept[count] = j;
      count +=
          (int) (((Double.doubleToRawLongBits(values[j]) & Long.MAX_VALUE) - FIRST_NAN) >>> 63);
    }
    int present = count;
    count = 0;
    boolean ascending = true;
    double previous = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < present; k++) {
      int j = kept[k];
      if (!window.ignores(times[j])) {
        check(times[j], values[j], variable);
        ascending &= times[j] >= previous;
        previous = times[j];
        kept[count++] = j;
      }
    }
    if (ascending && count == times.length) {
      return new Readings(times, values);
    }
    int[] order =
        ascending ? Arrays.copyOf(kept, count) : byTime(Arrays.copyOf(kept, count), times);
    return new Readings(gather(times, order), gather(values, order));
  }

  private static void check(double time, double value, String variable) {
    if (!(Math.abs(time) <= LARGEST)) {
      throw new DfpcaException(
          "Variable '"
              + variable
              + "' has a reading at time "
              + time
              + ". Give each reading a finite time.");
    }
    if (Math.abs(value) > LARGEST) {
      throw new DfpcaException(
          "Variable '"
              + variable
              + "' has the value "
              + value
              + " at time "
              + time
              + ". Values must lie within ±1e100: leave it empty, or change the unit.");
    }
  }

  private static int[] byTime(int[] indices, double[] times) {
    int last = indices.length - 1;
    if (IntStream.range(0, last).allMatch(j -> times[indices[j]] >= times[indices[j + 1]])) {
      return IntStream.rangeClosed(0, last).map(j -> indices[last - j]).toArray();
    }
    return Arrays.stream(indices)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> times[j]))
        .mapToInt(j -> j)
        .toArray();
  }

  private static double[] gather(double[] source, int[] indices) {
    double[] result = new double[indices.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = source[indices[j]];
    }
    return result;
  }

  /** The number of readings. */
  public int count() {
    return times.length;
  }

  /** Whether all values are the same. */
  public boolean isConstant() {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  /** The largest size of a value. */
  public double largest() {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** The average value. */
  public double average() {
    return values[0] + Vectors.sumAbove(values, values[0]) / values.length;
  }

  /**
   * A pseudo-random number that depends on the curve's shape alone: not on its row, its offset or
   * its units. Samples and folds drawn by it are as invariant as a fit has to be.
   */
  public long fingerprint() {
    double[] probes = new double[Math.min(values.length, 6)];
    double largest = 0;
    for (int k = 0; k < probes.length; k++) {
      probes[k] = values[(int) ((long) k * values.length / probes.length)] - values[0];
      largest = Math.max(largest, Math.abs(probes[k]));
    }
    long hash = values.length;
    for (double probe : probes) {
      // An irrational scale keeps the ratios of whole numbers away from the rounding edges.
      hash = (hash + Math.round(Math.abs(probe) / largest * 100 * Math.PI)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash >>> 1;
  }
}
