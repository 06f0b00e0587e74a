package org.dfpca.table.write;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.dfpca.core.VariableModel;
import org.dfpca.table.time.Grids;

/** Evaluates a variable's functions at any times, with NaN where the model says nothing. */
final class Coverage {
  private final VariableModel variable;
  private double[] asked = new double[0];
  private double[] inside = asked;
  private int[] positions = new int[0];

  Coverage(VariableModel variable) {
    this.variable = variable;
  }

  /** The function gets the same array for equal times, which lets the core reuse its basis. */
  double[] at(double[] times, UnaryOperator<double[]> function) {
    double[] covered = inside(times);
    if (covered.length == times.length && covered.length > 0) {
      return function.apply(covered);
    }
    return covered.length == 0 ? Grids.missing(times.length) : spread(function.apply(covered));
  }

  /** The times that the model covers. */
  double[] inside(double[] times) {
    if (!Arrays.equals(times, asked)) {
      asked = times;
      int[] found = new int[times.length];
      int count = 0;
      for (int i = 0; i < times.length; i++) {
        if (!Double.isNaN(times[i]) && variable.covers(times[i]) && !variable.ignores(times[i])) {
          found[count++] = i;
        }
      }
      positions = Arrays.copyOf(found, count);
      inside = count == times.length ? times : Grids.pick(times, positions);
    }
    return inside;
  }

  /** Values at the last {@link #inside} times, spread back over all the times that were asked. */
  double[] spread(double[] values) {
    double[] all = Grids.missing(asked.length);
    for (int i = 0; i < positions.length; i++) {
      all[positions[i]] = values[i];
    }
    return all;
  }
}
