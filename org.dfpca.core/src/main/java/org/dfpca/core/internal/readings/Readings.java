package org.dfpca.core.internal.readings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Vectors;

/**
 * A curve in standard form: checked, inside the window, without gaps and in order of time.
 *
 * @param times ascending, perhaps with repeats
 * @param values one for each time
 * @param weights the usual noise variance over that of each reading; empty if all are 1
 * @param timeScale that of the curve as given; 1 in all readings that are derived from it
 * @param even whether the times are known to rise by one step throughout, which saves looking
 */
public record Readings(
    double[] times, double[] values, double[] weights, double timeScale, boolean even) {

  /** Steps that differ by less than this share are the same, but for rounding. */
  public static final double SAME_STEP = 1e-7;

  /** Squares of larger numbers, summed over a large table, would overflow. */
  public static final double LARGEST = 1e100;

  /** The weights of readings that all count the same. */
  public static final double[] EQUAL = new double[0];

  /** Readings in real time. */
  public Readings(double[] times, double[] values, double[] weights) {
    this(times, values, weights, 1, false);
  }

  /** Readings of equal weight. */
  public Readings(double[] times, double[] values) {
    this(times, values, EQUAL);
  }

  /** Standardises a curve. Its own arrays are kept when they are in standard form already. */
  public static Readings of(Curve curve, Window window, String variable) {
    double[] times = curve.times();
    double[] values = curve.values();
    double[] sizes = curve.relativeNoise();
    double[] weights = sizes.length == 0 ? EQUAL : Vectors.mapped(sizes, sd -> 1 / (sd * sd));
    Readings all =
        new Readings(times, values, weights, curve.timeScale(), isEvenAndSound(times, values));
    if ((all.even || all.isStandard()) && all.liesIn(window)) {
      return all;
    }
    Readings present = all.where(j -> !Double.isNaN(values[j]) && !window.ignores(times[j]));
    for (int j = 0; j < present.count(); j++) {
      check(present.times[j], present.values[j], variable);
    }
    Readings sorted = present.sorted();
    return new Readings(sorted.times, sorted.values, sorted.weights, curve.timeScale(), false);
  }

  private static boolean isEvenAndSound(double[] times, double[] values) {
    double step = times.length < 2 ? 0 : times[1] - times[0];
    double slack = SAME_STEP * step;
    int j = 1;
    while (j < times.length
        && Math.abs(times[j] - times[j - 1] - step) < slack
        && Math.abs(values[j]) <= LARGEST) {
      j++;
    }
    return j == times.length
        && j > 1
        && Math.abs(values[0]) <= LARGEST
        && times[0] > -LARGEST
        && times[j - 1] <= LARGEST;
  }

  private boolean liesIn(Window window) {
    return count() == 0 || !(window.ignores(times[0]) || window.ignores(times[count() - 1]));
  }

  private boolean isStandard() {
    double previous = -LARGEST;
    for (int j = 0; j < times.length; j++) {
      if (!(times[j] > previous && Math.abs(values[j]) <= LARGEST)) {
        return false;
      }
      previous = times[j];
    }
    return previous <= LARGEST;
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

  /** The readings by time. Those at one time go by value, so that the order of rows is lost. */
  public Readings sorted() {
    int last = count() - 1;
    if (even || isStandard()) {
      return this;
    }
    if (IntStream.range(0, last).allMatch(j -> times[j] > times[j + 1])) {
      return at(IntStream.rangeClosed(0, last).map(j -> last - j).toArray());
    }
    return at(
        IntStream.rangeClosed(0, last)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(j -> times[j])
                    .thenComparingDouble(j -> values[j]))
            .mapToInt(j -> j)
            .toArray());
  }

  /** The readings whose index passes a test. */
  public Readings where(IntPredicate test) {
    int[] kept = new int[count()];
    int count = 0;
    for (int j = 0; j < kept.length; j++) {
      kept[count] = j;
      count += test.test(j) ? 1 : 0;
    }
    return count == kept.length ? this : at(Arrays.copyOf(kept, count));
  }

  private Readings at(int[] indices) {
    return new Readings(
        gather(times, indices),
        gather(values, indices),
        weights.length == 0 ? EQUAL : gather(weights, indices));
  }

  private static double[] gather(double[] source, int[] indices) {
    double[] result = new double[indices.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = source[indices[j]];
    }
    return result;
  }

  /** The readings from one index up to another. */
  public Readings between(int from, int to) {
    return new Readings(
        Arrays.copyOfRange(times, from, to),
        Arrays.copyOfRange(values, from, to),
        weights.length == 0 ? EQUAL : Arrays.copyOfRange(weights, from, to),
        1,
        even);
  }

  /** The readings of several curves, as one. */
  public static Readings pooled(List<Readings> curves) {
    return new Readings(
            Vectors.joined(curves.stream().map(Readings::times).toArray(double[][]::new)),
            Vectors.joined(curves.stream().map(Readings::values).toArray(double[][]::new)))
        .sorted();
  }

  /** One reading for each distinct time: the weighted average, with the sum of the weights. */
  public Readings merged() {
    int ties = 0;
    for (int j = even ? times.length : 1; j < times.length; j++) {
      ties += times[j] == times[j - 1] ? 1 : 0;
    }
    if (ties == 0) {
      return this;
    }
    int count = count() - ties;
    Readings merged = new Readings(new double[count], new double[count], new double[count]);
    for (int j = 0, at = -1; j < times.length; j++) {
      at += j > 0 && times[j] == times[j - 1] ? 0 : 1;
      merged.times[at] = times[j];
      merged.weights[at] += weight(j);
      merged.values[at] += (values[j] - merged.values[at]) * (weight(j) / merged.weights[at]);
    }
    return merged;
  }

  /** The readings as a user would give them. */
  public Curve asCurve() {
    Curve curve = Curve.of(times, values).withTimeScale(timeScale);
    return weights.length == 0
        ? curve
        : curve.withRelativeNoise(Vectors.mapped(weights, weight -> 1 / Math.sqrt(weight)));
  }

  /** The same readings with other values. */
  public Readings withValues(double[] newValues) {
    return new Readings(times, newValues, weights, 1, even);
  }

  /** The same readings with each weight times a factor. */
  public Readings weighted(IntToDoubleFunction factors) {
    double[] product = new double[count()];
    Arrays.setAll(product, j -> weight(j) * factors.applyAsDouble(j));
    return new Readings(times, values, product, 1, even);
  }

  /** Whether the readings are known to be evenly spaced and of equal weight. */
  public boolean isRegular() {
    return even && weights.length == 0;
  }

  /** Whether the other readings have the same times and weights. */
  public boolean hasDesignOf(Readings other) {
    return Arrays.equals(times, other.times) && Arrays.equals(weights, other.weights);
  }

  /** The weight of a reading. */
  public double weight(int index) {
    return weights.length == 0 ? 1 : weights[index];
  }

  /** The number of readings. */
  public int count() {
    return times.length;
  }

  /** Whether all values are the same. */
  public boolean isConstant() {
    for (double value : values) {
      if (value != values[0]) {
        return false;
      }
    }
    return true;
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

  /** The number of readings in some curves. */
  public static long total(List<Readings> curves) {
    long total = 0;
    for (Readings curve : curves) {
      total += curve.count();
    }
    return total;
  }

  /** The variance of the median one of some curves, or 0 if there are none. */
  public static double medianVariance(List<Readings> curves) {
    double[] variances = curves.stream().mapToDouble(Readings::variance).toArray();
    return variances.length == 0 ? 0 : Vectors.quantile(variances, 0.5);
  }

  /** The mean square of the values about their average. */
  public double variance() {
    return Vectors.squaresAbove(values, average()) / values.length;
  }

  /**
   * A pseudo-random number that never depends on the curve's row. Its upper half depends on the
   * shape alone, where there is one, so samples and folds drawn by it ignore offsets and units too.
   * Constant curves come last.
   */
  public long fingerprint() {
    double[] probes = new double[Math.min(values.length, 8)];
    double largest = 0;
    long exact = 0;
    for (int k = 0; k < probes.length; k++) {
      int at = (int) ((long) k * values.length / probes.length);
      probes[k] = values[at] - values[0];
      largest = Math.max(largest, Math.abs(probes[k]));
      exact = mix(mix(exact, Double.hashCode(values[at])), Double.hashCode(times[at]));
    }
    long shape = values.length;
    for (double probe : probes) {
      // An irrational scale keeps the ratios of whole numbers away from the rounding edges.
      shape = mix(shape, Math.round(Math.abs(probe) / largest * 100 * Math.PI));
    }
    if (largest == 0 || values.length <= 3) {
      exact = mix(mix(exact, Arrays.hashCode(values)), Arrays.hashCode(times));
      shape = values.length > 3 && isConstant() ? -1 : exact;
    }
    return (shape >>> 34 << 32) | (exact >>> 32);
  }

  private static long mix(long hash, long value) {
    long mixed = (hash + value) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
