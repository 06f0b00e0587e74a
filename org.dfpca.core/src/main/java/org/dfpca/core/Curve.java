package org.dfpca.core;

/**
 * The readings of one variable for one subject.
 *
 * <p>Times may come in any order and may repeat. A NaN value is a gap. The arrays are not copied,
 * so leave them unchanged while the curve is in use.
 */
public final class Curve {
  private static final Curve MISSING = new Curve(new double[0], new double[0]);

  private final double[] times;
  private final double[] values;

  private Curve(double[] times, double[] values) {
    this.times = times;
    this.values = values;
  }

  /**
   * A curve with one value for each time. Curves that share one array of times are read fastest.
   */
  public static Curve of(double[] times, double[] values) {
    if (times.length != values.length) {
      throw new DfpcaException(
          "A curve has "
              + times.length
              + " times but "
              + values.length
              + " values. Give one value for each time, and NaN for a gap.");
    }
    if (times.length > Limits.MAX_POINTS) {
      throw new DfpcaException(
          "A curve has "
              + times.length
              + " points, and the limit is "
              + Limits.MAX_POINTS
              + ". Thin it out or cut it into parts.");
    }
    return new Curve(times, values);
  }

  /** The curve of a variable that was not recorded for a subject. */
  public static Curve missing() {
    return MISSING;
  }

  /** The times, not a copy. */
  public double[] times() {
    return times;
  }

  /** The values, not a copy. */
  public double[] values() {
    return values;
  }
}
