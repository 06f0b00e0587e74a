package org.dfpca.core.internal.noise;

import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;

/**
 * The noise that a curve's highest frequencies show. Divided differences of a high order cancel any
 * smooth signal, and are scaled so that independent noise keeps its variance (Gasser, Sroka and
 * Jennen-Steinmetz 1986, equation 3, to a higher order).
 *
 * @param values one for each window of {@code order + 1} readings
 * @param order how many times the readings were differenced
 */
public record Differences(double[] values, int order) {
  private static final int HIGHEST_ORDER = 6;

  /** The squares of the binomial coefficients of that order add up to 924. */
  private static final double SIXTH_SCALE = 1 / Math.sqrt(924);

  /** The median of χ² with one degree of freedom. */
  private static final double MEDIAN_SQUARE = 0.455;

  /** The differences of the highest order that leaves a curve enough of them. */
  public static Differences of(Readings curve) {
    return of(curve, Math.max(1, Math.min((curve.count() - 1) / 3, HIGHEST_ORDER)));
  }

  /** The differences of one order, of readings at distinct times. */
  public static Differences of(Readings curve, int order) {
    double[] times = curve.times();
    double[] y = curve.values();
    double[] result = new double[Math.max(0, times.length - order)];
    if (order == HIGHEST_ORDER && curve.isRegular() && result.length > 0) {
      sixth(y, SIXTH_SCALE, 0, result.length, result);
      return new Differences(result, order);
    }
    double[] stencil = new double[order + 1];
    for (int from = 0, to; from < result.length; from = to) {
      fill(stencil, curve, from);
      to = Math.max(from + 1, evenUntil(curve, from) - order);
      if (order == HIGHEST_ORDER && to > from + 1) {
        sixth(y, stencil[0], from, to, result);
        continue;
      }
      for (int j = from; j < to; j++) {
        double sum = 0;
        for (int k = 1; k <= order; k++) {
          sum += stencil[k] * (y[j + k] - y[j]);
        }
        result[j] = sum;
      }
    }
    return new Differences(result, order);
  }

  /** On an even grid the stencil is binomial, and most readings come this way. */
  private static void sixth(double[] y, double scale, int from, int to, double[] result) {
    double last = 0;
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    double fifth = 0;
    for (int j = from; j < to + HIGHEST_ORDER; j++) {
      double d1 = y[j] - last;
      double d2 = d1 - first;
      double d3 = d2 - second;
      double d4 = d3 - third;
      double d5 = d4 - fourth;
      // The first six are not yet differences of readings, and the seventh replaces them.
      result[Math.max(from, j - HIGHEST_ORDER)] = scale * (d5 - fifth);
      last = y[j];
      first = d1;
      second = d2;
      third = d3;
      fourth = d4;
      fifth = d5;
    }
  }

  /** The end of the readings from one on that have the same step and weight. */
  private static int evenUntil(Readings curve, int from) {
    double[] times = curve.times();
    double step = times[from + 1] - times[from];
    int to = from + 1;
    while (to < times.length
        && Math.abs(times[to] - times[to - 1] - step) < Readings.SAME_STEP * step
        && curve.weight(to) == curve.weight(from)) {
      to++;
    }
    return to;
  }

  private static void fill(double[] stencil, Readings curve, int from) {
    double[] times = curve.times();
    double unit = 1 / (times[from + stencil.length - 1] - times[from]);
    for (int k = 0; k < stencil.length; k++) {
      double product = 1;
      for (int l = 0; l < k; l++) {
        double distance = (times[from + k] - times[from + l]) * unit;
        product *= distance;
        stencil[l] *= -distance;
      }
      stencil[k] = product;
    }
    double squares = 0;
    for (int k = 0; k < stencil.length; k++) {
      stencil[k] = 1 / stencil[k];
      squares += stencil[k] * stencil[k] / curve.weight(from + k);
    }
    double scale = 1 / Math.sqrt(squares);
    for (int k = 0; k < stencil.length; k++) {
      stencil[k] *= scale;
    }
  }

  /** The noise variance, or 0 if the curve shows none. */
  public double variance() {
    return variance(values);
  }

  /**
   * The variance of normal values, some of which are wild: their mean square within three standard
   * deviations, starting from the median. Zeros come from flat stretches, and say nothing.
   */
  public static double variance(double[] values) {
    double variance = medianVariance(values, 0, values.length);
    for (int pass = 0; pass < 2 && variance > 0; pass++) {
      // A normal distribution cut at three standard deviations keeps 97.3% of its variance.
      variance = meanSquare(values, 9 * variance) / 0.973;
    }
    return variance;
  }

  private static double meanSquare(double[] values, double limit) {
    // Two sums, so that neither waits for the other.
    double even = 0;
    double odd = 0;
    int count = values.length + 1 - (values.length + 1) % 2;
    for (int j = 0; j < values.length; j += 2) {
      double first = values[j] * values[j];
      double second = j + 1 < values.length ? values[j + 1] * values[j + 1] : 0;
      if (first <= limit && first > 0) {
        even += first;
      } else {
        count--;
      }
      if (second <= limit && second > 0) {
        odd += second;
      } else {
        count--;
      }
    }
    return (even + odd) / count;
  }

  /** A quick estimate from the median of some dozens of the values in a range. */
  public static double medianVariance(double[] values, int from, int to) {
    for (int stride = 1 + (to - from) / 64; ; stride = 1) {
      double[] squares = new double[(to - from) / stride + 1];
      int count = 0;
      for (int j = from; j < to; j += stride) {
        squares[count] = values[j] * values[j];
        count += squares[count] > 0 ? 1 : 0;
      }
      if (2 * count >= squares.length || stride == 1) {
        return count == 0 ? 0 : Vectors.select(squares, count, 0.5) / MEDIAN_SQUARE;
      }
    }
  }

  /**
   * How far the logarithm of an estimate from so many readings may err: four standard errors.
   * Neighbouring differences overlap, so three of them tell about as much as one reading would.
   */
  public static double tolerance(double readings) {
    return 4 * Math.sqrt(6 / readings);
  }
}
