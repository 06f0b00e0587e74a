package org.dfpca.knime.tests.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated curves whose derivatives are known: x(t) = t + a sin(3t) + b t², and y(t) = a cos(2t),
 * read at the times 0, 0.05 to 2.
 */
public final class Waves {
  public static final int CURVES = 30;
  public static final int POINTS = 41;
  public static final double NOISE = 0.01;

  /** Matches the value columns of every layout. */
  public static final String VALUES = "[xy](_[\\d.]+)?";

  private final double[] a = new double[CURVES];
  private final double[] b = new double[CURVES];
  private final double[][] noise = new double[CURVES][];

  public Waves() {
    this(0.5, NOISE);
  }

  /** Sets the standard deviations of b and of the noise. That of a is 1. */
  public Waves(double spreadOfB, double noiseSd) {
    Random random = new Random(7);
    for (int curve = 0; curve < CURVES; curve++) {
      a[curve] = random.nextGaussian();
      b[curve] = spreadOfB * random.nextGaussian();
      noise[curve] =
          DoubleStream.generate(() -> noiseSd * random.nextGaussian()).limit(2 * POINTS).toArray();
    }
  }

  public static double time(int point) {
    return point / 20.0;
  }

  public static String id(int curve) {
    return "s" + curve;
  }

  public double[] b() {
    return b.clone();
  }

  public double reading(String variable, int curve, int point) {
    double t = time(point);
    return variable.equals("x")
        ? t + a[curve] * Math.sin(3 * t) + b[curve] * t * t + noise[curve][point]
        : a[curve] * Math.cos(2 * t) + noise[curve][POINTS + point];
  }

  public double slope(String variable, int curve, double t) {
    return variable.equals("x")
        ? 1 + 3 * a[curve] * Math.cos(3 * t) + 2 * b[curve] * t
        : -2 * a[curve] * Math.sin(2 * t);
  }

  /** Returns the exact derivatives, curve by curve. */
  public double[] slopes(String variable) {
    return IntStream.range(0, CURVES * POINTS)
        .mapToDouble(i -> slope(variable, i / POINTS, time(i % POINTS)))
        .toArray();
  }

  /** Returns the layout WIDE, LONG or LIST, with the columns id and group. */
  public Sheet table(String layout, String... variables) {
    if (layout.equals("LONG")) {
      return longTable("time", Waves::time, variables);
    }
    List<String> names = new ArrayList<>(List.of("id", "group"));
    List<List<Object>> rows = IntStream.range(0, CURVES).mapToObj(Waves::labels).toList();
    for (String variable : variables) {
      boolean wide = layout.equals("WIDE");
      names.addAll(
          wide
              ? IntStream.range(0, POINTS).mapToObj(point -> variable + "_" + time(point)).toList()
              : List.of(variable));
      for (int curve = 0; curve < CURVES; curve++) {
        double[] values = readings(variable, curve);
        rows.get(curve).addAll(wide ? Arrays.stream(values).boxed().toList() : List.of(values));
      }
    }
    return Sheet.of(names, rows);
  }

  /** Returns a long table with any kind of time. */
  public Sheet longTable(String timeName, IntFunction<Object> timeOfPoint, String... variables) {
    List<List<Object>> rows = new ArrayList<>();
    for (int curve = 0; curve < CURVES; curve++) {
      for (int point = 0; point < POINTS; point++) {
        List<Object> row = labels(curve);
        row.add(timeOfPoint.apply(point));
        for (String variable : variables) {
          row.add(reading(variable, curve, point));
        }
        rows.add(row);
      }
    }
    return Sheet.of(
        Stream.concat(Stream.of("id", "group", timeName), Stream.of(variables)).toList(), rows);
  }

  private double[] readings(String variable, int curve) {
    return IntStream.range(0, POINTS)
        .mapToDouble(point -> reading(variable, curve, point))
        .toArray();
  }

  private static List<Object> labels(int curve) {
    return new ArrayList<>(List.of(id(curve), curve % 2 == 0 ? "even" : "odd"));
  }
}
