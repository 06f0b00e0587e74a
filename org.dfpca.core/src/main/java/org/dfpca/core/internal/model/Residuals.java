package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.dfpca.core.Curve;
import org.dfpca.core.internal.linalg.Polynomials;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.readings.Readings;

/** How far a subject's readings lie from what the kept components can make of them. */
public final class Residuals {
  /** The normal distribution's 99.5% quantile, in units of its median absolute deviation. */
  private static final double LIMIT_IN_DEVIATIONS = 2.5758 * 1.4826;

  /** The same in units of its 90% quantile, with a little more for a long tail. */
  private static final double LIMIT_IN_DECILES = 2.2;

  /** Among fewer curves, the 90% quantile may be the outlier itself. */
  private static final int FEWEST_FOR_A_DECILE = 20;

  private Residuals() {}

  /** The root mean square, over the variables, of each residual relative to its usual size. */
  public static double distance(SubjectFit subject) {
    List<VariablePart> parts = subject.scorer().state().variables();
    return distance(sizes(subject), parts);
  }

  /** The model with the usual residuals and the limit that a sample of its training data shows. */
  public static ModelState calibrated(
      ModelState state, List<List<Curve>> sample, Runnable checkpoint) {
    Scorer scorer = new Scorer(state);
    List<OptionalDouble[]> sizes =
        Parallel.map(sample, checkpoint, subject -> sizes(scorer.estimate(subject)));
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
    // A dropped component skews the distances, which the upper decile sees and the deviation does
    // not.
    double margin =
        powers.length < FEWEST_FOR_A_DECILE
            ? LIMIT_IN_DEVIATIONS
                * median(Arrays.stream(powers).map(power -> Math.abs(power - centre)).toArray())
            : LIMIT_IN_DECILES * (Vectors.percentile(powers, 0.9) - centre);
    return state.withResiduals(parts, Math.max(1.01, Math.pow(centre + margin, 1.5)));
  }

  private static double median(double[] values) {
    return Vectors.percentile(values, 0.5);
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
    for (int p = 0; p < sizes.length; p++) {
      sizes[p] = size(subject, p);
    }
    return sizes;
  }

  /** The root mean square of a curve's residuals, if it has enough readings to leave any. */
  private static OptionalDouble size(SubjectFit subject, int variable) {
    ModelState state = subject.scorer().state();
    VariablePart part = state.variables().get(variable);
    Readings readings = subject.curve(variable).screened().readings();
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
    for (double[] polynomial :
        Polynomials.orthonormal(readings.times(), Vectors.filled(residuals.length, 1), free)) {
      Vectors.addTo(residuals, -Vectors.dot(residuals, polynomial), polynomial);
    }
    return OptionalDouble.of(
        Math.sqrt(Vectors.dot(residuals, residuals) / (readings.count() - free)));
  }
}
