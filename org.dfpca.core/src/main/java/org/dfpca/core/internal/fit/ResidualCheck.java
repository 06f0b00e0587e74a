package org.dfpca.core.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import org.dfpca.core.Misfit;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.screening.Screening;
import org.dfpca.core.internal.sums.Coverage;

/**
 * What a fit leaves of a curve. No stretch of noise has a sum far from zero, on any scale (Davies
 * and Kovac 2001, equation 2), and that test shares none of the model's assumptions about the
 * curve.
 *
 * @param squares the sum of the squared residuals, over the noise variance
 * @param strength the largest squared sum of a stretch, over what noise reaches
 * @param from the first index of that stretch
 * @param to its last
 * @param height the average residual in it
 * @param lost the variance of the residuals over that of the readings
 */
record ResidualCheck(
    double squares, double strength, int from, int to, double height, double lost) {
  /** A misfit below this share of a curve's standard deviation is not worth a warning. */
  private static final double MATERIAL = 0.03;

  /** Checks residuals, given also as innovations: independent and of this variance, if noise. */
  static ResidualCheck of(
      Readings curve, double[] residuals, double[] innovations, double variance) {
    int count = innovations.length;
    // The median of three keeps one wild reading from passing for structure, and caps its square.
    double[] sums = new double[count + 1];
    double squares = 0;
    double leeway = 4 * Math.sqrt(variance);
    double before = 0;
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double own = innovations[j];
      double after = j + 1 < count ? innovations[j + 1] : 0;
      double median = Math.max(Math.min(before, after), Math.min(Math.max(before, after), own));
      double size =
          Math.abs(own) <= leeway ? own : Math.min(Math.abs(own), Math.abs(median) + leeway);
      sum += median;
      sums[j + 1] = sum;
      squares += size * size;
      before = own;
    }
    double most = 0;
    int from = 0;
    int width = 1;
    for (int length = 2; length <= count; length *= 2) {
      int start = strongest(sums, length);
      double square = Math.pow(sums[start + length] - sums[start], 2);
      if (square > most * length) {
        most = square / length;
        from = start;
        width = length;
      }
    }
    double noise = 2 * Math.log(2.0 * count / Screening.FALSE_ALARMS) * variance;
    return new ResidualCheck(
        squares / variance,
        most / noise,
        from,
        from + width - 1,
        Vectors.sum(Arrays.copyOfRange(residuals, from, from + width)) / width,
        Vectors.dot(residuals, residuals) / count / curve.variance());
  }

  /** The start of the stretch of this length with the sum of largest size. They overlap by half. */
  private static int strongest(double[] sums, int length) {
    int from = 0;
    double most = 0;
    for (int j = 0; j + length < sums.length; j += length / 2) {
      double size = Math.abs(sums[j + length] - sums[j]);
      if (size > most) {
        most = size;
        from = j;
      }
    }
    return from;
  }

  /**
   * What the user should be told. Real noise has longer tails than the test allows, hence the 2.
   */
  Optional<Misfit> misfit(Readings curve) {
    double[] times = curve.times();
    // Readings may be mostly noise, so residuals without structure must hold nearly all.
    if (strength > 1 ? lost > 0.5 : lost > 0.9 && curve.count() >= Coverage.FEWEST_DENSE_POINTS) {
      return Optional.of(new Misfit(times[0], times[times.length - 1], Misfit.Kind.LOST_VARIATION));
    }
    return strength > 2 && height * height > MATERIAL * MATERIAL * curve.variance()
        ? Optional.of(new Misfit(times[from], times[to], Misfit.Kind.STRUCTURE))
        : Optional.empty();
  }
}
