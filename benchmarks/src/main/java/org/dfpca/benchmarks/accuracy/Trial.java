package org.dfpca.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.Curve;
import org.dfpca.core.Curves;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Estimate;
import org.dfpca.table.example.PaperSimulation;

/**
 * One data set with its true derivatives.
 *
 * @param times shared by all variables
 * @param values as [variable][curve][time], with NaN for a gap
 * @param truth the true derivatives, in the same order
 */
record Trial(double[] times, double[][][] values, double[][][] truth) {
  static Trial of(double[] times, double[][] values, double[][] truth) {
    return new Trial(times, new double[][][] {values}, new double[][][] {truth});
  }

  /** X1, X2, or both, of a run of the paper's simulation. */
  static Trial of(PaperSimulation.Sample sample, String variables) {
    List<PaperSimulation.Variable> chosen =
        switch (variables) {
          case "X1" -> List.of(sample.x1());
          case "X2" -> List.of(sample.x2());
          default -> List.of(sample.x1(), sample.x2());
        };
    return new Trial(
        sample.times(),
        chosen.stream().map(PaperSimulation.Variable::values).toArray(double[][][]::new),
        chosen.stream().map(PaperSimulation.Variable::derivatives).toArray(double[][][]::new));
  }

  Curves curves() {
    Curves[] variables = new Curves[values.length];
    Arrays.setAll(variables, p -> Curves.onGrid(times, values[p]).named("x" + (p + 1)));
    return Curves.combine(variables);
  }

  List<Estimate> estimates(DfpcaModel model) {
    List<List<Curve>> subjects = new ArrayList<>();
    curves().forEachSubject(subjects::add);
    return model.estimateAll(subjects);
  }

  /** The trapezoid rule's weight for each time. */
  double[] weights() {
    double[] weights = new double[times.length];
    Arrays.setAll(
        weights, j -> (times[Math.min(j + 1, times.length - 1)] - times[Math.max(j - 1, 0)]) / 2);
    return weights;
  }
}
