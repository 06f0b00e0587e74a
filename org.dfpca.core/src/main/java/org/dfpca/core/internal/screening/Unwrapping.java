package org.dfpca.core.internal.screening;

import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.core.SuspectReading;
import org.dfpca.core.SuspectReading.Reason;
import org.dfpca.core.Unwrap;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;

/** Undoes the jumps of angles that were reduced to one revolution (Itoh 1982). */
final class Unwrapping {
  private Unwrapping() {}

  /** The revolution, 360 or 2π, at which a curve wraps, or 0 if it does not. */
  static double revolution(Readings curve, Unwrap mode) {
    if (mode == Unwrap.OFF || (mode == Unwrap.AUTO && !jumps(curve.values()))) {
      return 0;
    }
    double[] values = curve.values();
    double lowest = 0;
    double highest = 0;
    for (double value : values) {
      if (value < lowest || value > highest) {
        lowest = Math.min(value, lowest);
        highest = Math.max(value, highest);
      }
    }
    // Files round 2π up, to as few as two decimals.
    double revolution = Math.max(highest, -lowest) <= 2.002 * Math.PI ? 2 * Math.PI : 360;
    if (mode == Unwrap.ON) {
      return revolution;
    }
    double most = 1.001 * revolution;
    boolean within = lowest == 0 ? highest <= most : Math.max(highest, -lowest) <= most / 2;
    return within && highest - lowest > revolution / 2 && mostJumpsAreWraps(values, revolution)
        ? revolution
        : 0;
  }

  /** Whether any step is half of the smaller revolution. */
  private static boolean jumps(double[] values) {
    int j = 1;
    while (j < values.length && Math.abs(values[j] - values[j - 1]) <= Math.PI) {
      j++;
    }
    return j < values.length;
  }

  /** A jump is a wrap if what is left of it is a step of the order of those around it. */
  private static boolean mostJumpsAreWraps(double[] values, double revolution) {
    int balance = 0;
    for (int j = 1; j < values.length && values.length >= Spikes.FEWEST_READINGS; j++) {
      if (Math.abs(values[j] - values[j - 1]) > revolution / 2) {
        int jump = j;
        double[] around =
            IntStream.range(Math.max(1, j - 3), Math.min(values.length, j + 4))
                .filter(k -> k != jump)
                .mapToDouble(k -> step(values, k, revolution))
                .toArray();
        double usual = Vectors.quantile(around, 0.6);
        double step = step(values, j, revolution);
        boolean smooth = step <= 10 * usual && Math.max(step, usual) < revolution / 4;
        balance += smooth ? 1 : -1;
      }
    }
    return balance > 0;
  }

  private static double step(double[] values, int j, double revolution) {
    return Math.abs(Math.IEEEremainder(values[j] - values[j - 1], revolution));
  }

  /** The curve with no step above half a revolution, starting as near as it can to a value. */
  static Readings undo(
      Readings curve, double revolution, double start, List<SuspectReading> suspects) {
    double[] values = curve.values().clone();
    double previous = start;
    double added = 0;
    for (int j = 0; j < values.length; j++) {
      double revolutions = Math.rint((previous - values[j]) / revolution);
      if (revolutions != added) {
        suspects.add(new SuspectReading(curve.times()[j], values[j], Reason.WRAPPED));
      }
      added = revolutions;
      values[j] += revolutions * revolution;
      previous = values[j];
    }
    return curve.withValues(values);
  }
}
