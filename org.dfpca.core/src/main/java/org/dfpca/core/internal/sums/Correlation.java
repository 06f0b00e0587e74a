package org.dfpca.core.internal.sums;

/**
 * First-order autoregressive noise.
 *
 * @param lagOne the correlation between neighbouring readings, ρ
 * @param spacing the usual time between them; readings further apart are less correlated
 */
public record Correlation(double lagOne, double spacing) {
  /** Independent noise. */
  public static final Correlation NONE = new Correlation(0, 1);

  /** The correlation of the noise at one of the ascending times with that at the time before. */
  double withPrevious(double[] times, int j) {
    // Repeated times have no order, so their noise is taken as independent.
    if (j == 0 || repeated(times, j) || repeated(times, j - 1)) {
      return 0;
    }
    double steps = (times[j] - times[j - 1]) / spacing;
    return steps < 1.001 ? lagOne : Math.pow(lagOne, steps);
  }

  private static boolean repeated(double[] times, int j) {
    return (j > 0 && times[j] == times[j - 1])
        || (j + 1 < times.length && times[j] == times[j + 1]);
  }
}
