package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.dfpca.core.Curve;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.sums.Readings;

/** How far a subject's readings lie from what the kept components can make of them. */
public final class Residuals {
  /**
   * The normal distribution's 99.5% quantile, in units of its median absolute deviation. New curves
   * fit a little worse than the training curves, so about 1% of them exceed it.
   */
  private static final double LIMIT_IN_DEVIATIONS = 2.5758 * 1.4826;

  private Residuals() {}

  /** The root mean square, over the variables, of each residual relative to its usual size. */
  public static double distance(SubjectFit subject) {
    List<VariablePart> parts = subject.scorer().state().variables();
    return distance(sizes(subject), parts);
  }

  /** The model with the usual residuals and the limit that a sample of its training data shows. */
  public static ModelState calibrated(ModelState state, List<List<Curve>> sample) {
    Scorer scorer = new Scorer(state);
    List<OptionalDouble[]> sizes =
        sample.parallelStream().map(subject -> sizes(scorer.estimate(subject))).toList();
    List<VariablePart> parts = new ArrayList<>();
    for (VariablePart part : state.variables()) {
      int p = parts.size();
      double[] own = sizes.stream().flatMapToDouble(size -> size[p].stream()).toArray();
      // Where the components leave next to nothing, rounding must not pass for an outlier.
      double noise = part.fit().diagnostics().noiseSd();
      parts.add(part.withUsualResidual(own.length == 0 ? noise : Math.max(median(own), noise / 2)));
    }
    // The power 2/3 makes such a distance nearly normal (Wilson and Hilferty).
    double[] powers =
        sizes.stream().mapToDouble(size -> Math.pow(distance(size, parts), 2.0 / 3)).toArray();
    double centre = median(powers);
    double spread = median(Arrays.stream(powers).map(power -> Math.abs(power - centre)).toArray());
    return state.withResiduals(
        parts, Math.max(1.01, Math.pow(centre + LIMIT_IN_DEVIATIONS * spread, 1.5)));
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }

  private static double distance(OptionalDouble[] sizes, List<VariablePart> parts) {
    double sum = 0;
    int count = 0;
    for (int p = 0; p < sizes.length; p++) {
      if (sizes[p].isPresent()) {
        sum += Math.pow(sizes[p].getAsDouble() / parts.get(p).usualResidual(), 2);
        count++;
      }
    }
    return count == 0 ? 0 : Math.sqrt(sum / count);
  }

  private static OptionalDouble[] sizes(SubjectFit subject) {
    OptionalDouble[] sizes = new OptionalDouble[subject.scorer().state().variables().size()];
    Arrays.setAll(sizes, p -> size(subject, p));
    return sizes;
  }

  /** The root mean square of a curve's residuals, if it has enough readings to leave any. */
  private static OptionalDouble size(SubjectFit subject, int variable) {
    ModelState state = subject.scorer().state();
    VariablePart part = state.variables().get(variable);
    Readings readings = subject.curve(variable).readings();
    // A derivative says nothing of polynomials of lower degree, so those are fitted freely.
    int free = part.fit().frame().basis().periodic() ? Math.min(state.order(), 1) : state.order();
    if (readings.count() <= free) {
      return OptionalDouble.empty();
    }
    double[] deviation =
        Vectors.addCombination(
            new double[part.fit().mean().length], subject.scores(), part.components());
    double[] fitted = subject.scorer().estimator(variable).curve(deviation, 0, readings.times());
    double[] residuals = Vectors.plus(readings.values(), -1, fitted);
    for (double[] polynomial : Matrices.orthonormalRows(powers(readings.times(), free))) {
      Vectors.addTo(residuals, -Vectors.dot(residuals, polynomial), polynomial);
    }
    return OptionalDouble.of(
        Math.sqrt(Vectors.dot(residuals, residuals) / (readings.count() - free)));
  }

  private static double[][] powers(double[] times, int count) {
    double span = Math.max(times[times.length - 1] - times[0], Double.MIN_NORMAL);
    double[][] powers = new double[count][times.length];
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < times.length; j++) {
        powers[k][j] = k == 0 ? 1 : powers[k - 1][j] * (times[j] - times[0]) / span;
      }
    }
    return powers;
  }
}
