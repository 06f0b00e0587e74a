package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Plain arithmetic for the tests, independent of the kernels under test. */
public final class Numbers {
  private Numbers() {}

  /** Asserts that no element differs by more than a share of the largest expected one. */
  public static void assertClose(String what, double[] actual, double[] expected, double share) {
    assertThat(actual).as(what).hasSameSizeAs(expected);
    double difference = largest(minus(actual, expected));
    assertThat(difference)
        .as("largest difference in %s, of values up to %.3g", what, largest(expected))
        .isBetween(0.0, share * largest(expected));
  }

  /** The same for matrices. */
  public static void assertClose(
      String what, double[][] actual, double[][] expected, double share) {
    assertThat(actual.length).as("rows of %s", what).isEqualTo(expected.length);
    assertClose(what, flat(actual), flat(expected), share);
  }

  /** Evenly spaced times, with both ends. */
  public static double[] grid(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(j -> j == count - 1 ? to : from + (to - from) * j / (count - 1))
        .toArray();
  }

  /** The largest absolute value, or NaN if there is one. */
  public static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  static double[] flat(double[]... rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  static double[][] map(double[][] rows, DoubleUnaryOperator function) {
    return Arrays.stream(rows).map(row -> map(row, function)).toArray(double[][]::new);
  }

  static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }

  /** The integral of a product by Simpson's rule, on an odd number of evenly spaced times. */
  public static double integral(double[] times, double[] a, double[] b) {
    int last = times.length - 1;
    double sum = 0;
    for (int j = 0; j <= last; j++) {
      sum += (j == 0 || j == last ? 1 : 2 + 2 * (j % 2)) * a[j] * b[j];
    }
    return sum * (times[last] - times[0]) / last / 3;
  }

  /** The sum of the squared errors over that of the squared truth. */
  static double relativeError(double[][] estimate, double[][] truth) {
    double[] error = minus(flat(estimate), flat(truth));
    return dot(error, error) / dot(flat(truth), flat(truth));
  }

  /** The numbers in a text, which are separated by spaces. */
  static double[] parse(String text) {
    return Arrays.stream(text.trim().split(" +")).mapToDouble(Double::parseDouble).toArray();
  }
}
