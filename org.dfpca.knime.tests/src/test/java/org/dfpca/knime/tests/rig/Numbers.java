package org.dfpca.knime.tests.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;

/** Comparisons of many numbers at once. */
public final class Numbers {
  private Numbers() {}

  /** Returns the root of the summed squared errors over the summed squares, or NaN for a gap. */
  public static double relativeError(double[] actual, double[] expected) {
    assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
    double errors = 0;
    double squares = 0;
    for (int i = 0; i < expected.length; i++) {
      errors += Math.pow(actual[i] - expected[i], 2);
      squares += Math.pow(expected[i], 2);
    }
    return errors == 0 ? 0 : Math.sqrt(errors / squares);
  }

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(relativeError(actual, expected)).as("relative error").isBetween(0.0, tolerance);
  }

  public static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
