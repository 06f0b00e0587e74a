package org.dfpca.core;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated curves on [0, 1] whose derivatives of every order are known: a fixed sine wave, plus a
 * level and three more waves with standard normal amounts.
 *
 * @param amounts of the level and the waves, for each curve
 * @param phase shifts all the waves, so that two variables can share their amounts
 * @param frequency of the slowest wave; at 2π the curves have period 1
 */
record Simulated(double[][] amounts, double phase, double frequency) {
  static final double[] TIMES = Numbers.grid(0, 1, 41);
  static final double NOISE = 0.1;

  private static final double[] SIZES = {0.5, 1, 0.4, 0.15};

  static Simulated of(int count, long seed) {
    Random random = new Random(seed);
    double[][] amounts = new double[count][SIZES.length];
    for (double[] row : amounts) {
      Arrays.setAll(row, k -> random.nextGaussian());
    }
    return new Simulated(amounts, 0.3, 3);
  }

  /** Another variable of the same subjects. */
  Simulated partner() {
    return new Simulated(amounts, phase + 1.1, frequency);
  }

  Simulated periodic() {
    return new Simulated(amounts, phase, 2 * Math.PI);
  }

  /** The exact derivative of the population's mean. */
  double[] mean(int order, double[] times) {
    return Numbers.map(times, t -> 2 * wave(frequency, 1 + phase, order, t));
  }

  /** The exact derivative of one curve. */
  double[] exact(int curve, int order, double[] times) {
    double[] values = mean(order, times);
    for (int k = 0; k < SIZES.length; k++) {
      for (int j = 0; j < times.length; j++) {
        double angle = k == 0 ? Math.PI / 2 : k * phase;
        values[j] += amounts[curve][k] * SIZES[k] * wave(k * frequency, angle, order, times[j]);
      }
    }
    return values;
  }

  double[][] exact(int order, double[] times) {
    return IntStream.range(0, amounts.length)
        .mapToObj(i -> exact(i, order, times))
        .toArray(double[][]::new);
  }

  private static double wave(double frequency, double angle, int order, double time) {
    return StrictMath.pow(frequency, order)
        * StrictMath.sin(frequency * time + angle + order * Math.PI / 2);
  }

  /** The curves at {@link #TIMES} with the usual noise, and this share of gaps. */
  double[][] readings(double gaps, long seed) {
    return withGaps(withNoise(exact(0, TIMES), NOISE, seed), gaps, seed + 1);
  }

  static double[][] withNoise(double[][] values, double sd, long seed) {
    Random random = new Random(seed + 1_000_003);
    return Numbers.map(values, value -> value + sd * random.nextGaussian());
  }

  static double[][] withGaps(double[][] values, double share, long seed) {
    Random random = new Random(seed + 2_000_003);
    return Numbers.map(values, value -> random.nextDouble() < share ? Double.NaN : value);
  }

  /** A subject with one variable. */
  static List<Curve> subject(double[] times, double[] values) {
    return List.of(Curve.of(times, values));
  }
}
