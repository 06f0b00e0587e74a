package org.dfpca.table;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated curves a·sin(2πt) + b·t² + c with a little noise, and their exact derivatives. */
public final class Sample {
  public final double[] times;
  public final double[][] values;
  private final double[][] parameters;

  /** Curves at even times of [0, 1]. */
  public Sample(int curves, int points, long seed) {
    Random random = new Random(seed);
    times = IntStream.range(0, points).mapToDouble(j -> j / (points - 1.0)).toArray();
    values = new double[curves][points];
    parameters = new double[curves][];
    for (int i = 0; i < curves; i++) {
      parameters[i] =
          new double[] {
            1 + 0.5 * random.nextGaussian(), 2 * random.nextGaussian(), random.nextGaussian()
          };
      for (int j = 0; j < points; j++) {
        values[i][j] = value(i, times[j]) + 0.01 * random.nextGaussian();
      }
    }
  }

  /** Thirty curves at 41 times. */
  public static Sample usual() {
    return new Sample(30, 41, 1);
  }

  public double value(int curve, double t) {
    double[] p = parameters[curve];
    return p[0] * Math.sin(2 * Math.PI * t) + p[1] * t * t + p[2];
  }

  public double slope(int curve, double t) {
    double[] p = parameters[curve];
    return 2 * Math.PI * p[0] * Math.cos(2 * Math.PI * t) + 2 * p[1] * t;
  }

  /** The squared error of estimated slopes at these times, over the squared slopes. */
  public double slopeError(double[][] estimates, double[] at, double scale) {
    double error = 0;
    double size = 0;
    for (int i = 0; i < estimates.length; i++) {
      for (int j = 0; j < at.length; j++) {
        error += Math.pow(estimates[i][j] * scale - slope(i, at[j]), 2);
        size += Math.pow(slope(i, at[j]), 2);
      }
    }
    return error / size;
  }

  /** Columns id, group, and one for each time. */
  public Sheet wide(String name) {
    return wide(name, j -> Texts.format(times[j]));
  }

  /** The same with other headers. */
  public Sheet wide(String name, IntFunction<String> header) {
    Sheet sheet = new Sheet(name, "id", "group");
    IntStream.range(0, times.length).mapToObj(header).forEach(sheet.names::add);
    for (int i = 0; i < values.length; i++) {
      sheet.add(
          Stream.concat(Stream.of("c" + i, "g" + i % 2), Arrays.stream(values[i]).boxed())
              .toArray());
    }
    return sheet;
  }

  /** Columns id, group, time and value. */
  public Sheet tall(String name) {
    return tall(name, (i, j) -> times[j]);
  }

  /** The same with other time cells, by curve and point. */
  public Sheet tall(String name, BiFunction<Integer, Integer, Object> time) {
    Sheet sheet = new Sheet(name, "id", "group", "time", "value");
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < times.length; j++) {
        sheet.add("c" + i, "g" + i % 2, time.apply(i, j), values[i][j]);
      }
    }
    return sheet;
  }

  /** A column time, and one for each curve. */
  public Sheet columns(String name) {
    Sheet sheet = new Sheet(name, "time");
    IntStream.range(0, values.length).forEach(i -> sheet.names.add("c" + i));
    for (int j = 0; j < times.length; j++) {
      int point = j;
      sheet.add(
          Stream.concat(Stream.of(times[j]), Arrays.stream(values).map(curve -> curve[point]))
              .toArray());
    }
    return sheet;
  }

  /** Columns id, group and lists, named as GroupBy names them. */
  public Sheet lists() {
    Sheet sheet = new Sheet("", "id", "group", "List(time)", "List(angle)");
    for (int i = 0; i < values.length; i++) {
      sheet.add("c" + i, "g" + i % 2, times, values[i]);
    }
    return sheet;
  }
}
