package org.dfpca.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.dfpca.core.internal.fit.CheckedCurve;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.model.ModelState;
import org.dfpca.core.internal.model.Residuals;
import org.dfpca.core.internal.model.SubjectFit;

/**
 * What a model makes of one subject. Errors and distances are worked out when asked for.
 *
 * @since 1.0
 */
public final class Estimate {
  private final SubjectFit fit;
  private final ModelState model;
  private final Lazy<Double> scoreDistanceLimit;
  private final Map<Integer, CheckedCurve> checked = new ConcurrentHashMap<>(2);

  Estimate(SubjectFit fit, Lazy<Double> scoreDistanceLimit) {
    this.fit = fit;
    this.scoreDistanceLimit = scoreDistanceLimit;
    model = fit.scorer().state();
  }

  /**
   * Whether the subject has any reading. If not, the estimate is just the mean.
   *
   * @return true if any variable has one
   * @since 1.0
   */
  public boolean hasData() {
    for (int p = 0; p < model.variables().size(); p++) {
      if (hasData(p)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the subject has a reading of this variable.
   *
   * @param variable the variable's index, from 0
   * @return true if it has one
   * @throws DfpcaException if there is no such variable
   * @since 1.0
   */
  public boolean hasData(int variable) {
    checkVariable(variable);
    return fit.curve(variable).readings().count() > 0;
  }

  /**
   * The score on each component, ξ.
   *
   * @return K scores, in the unit of the square root of the eigenvalues
   * @since 1.0
   */
  public double[] scores() {
    return fit.scores().clone();
  }

  /**
   * The standard error of each score, with the eigenfunctions taken as given.
   *
   * @return K errors, in the unit of the scores
   * @since 1.0
   */
  public double[] scoreStandardErrors() {
    return fit.scoreErrors();
  }

  /**
   * How far the subject lies from the mean along the components: √Σ ξ²/ν.
   *
   * @return the distance, without unit
   * @since 1.0
   */
  public double scoreDistance() {
    double sum = 0;
    for (int k = 0; k < fit.scores().length; k++) {
      sum += fit.scores()[k] * fit.scores()[k] / model.eigenvalues()[k];
    }
    return Math.sqrt(sum);
  }

  /**
   * The root mean square distance of the readings from the curve that the scores describe, relative
   * to the median of the training curves. A usual subject has about 1.
   *
   * @return the distance, without unit
   * @since 1.0
   */
  public double residualDistance() {
    return Residuals.distance(fit);
  }

  /**
   * Whether either distance exceeds the limit that the model has for it.
   *
   * @return true for an unusual subject
   * @since 1.0
   */
  public boolean isOutlier() {
    return scoreDistance() > scoreDistanceLimit.get() || residualDistance() > model.residualLimit();
  }

  /**
   * The best estimate of a variable's derivative, not cut to the kept components.
   *
   * @param variable the variable's index, from 0
   * @param times in the unit of the curves' times
   * @return a value for each time, in the unit of the values over that of time to the order
   * @throws DfpcaException if an argument is out of range, or a time is not covered
   * @since 1.0
   */
  public double[] derivative(int variable, double[] times) {
    return derivative(variable, model.order(), times);
  }

  /**
   * The same for an order from 0, the smoothed curve, to the model's.
   *
   * @param variable the variable's index, from 0
   * @param order the order of the derivative
   * @param times in the unit of the curves' times
   * @return a value for each time, in the unit of the values over that of time to the order
   * @throws DfpcaException if an argument is out of range, or a time is not covered
   * @since 1.0
   */
  public double[] derivative(int variable, int order, double[] times) {
    return inRealTime(checked(variable, order).derivative(order, times), variable, order, 1);
  }

  /**
   * The pointwise standard error of that derivative, with the uncertainty of the mean and loadings.
   *
   * @param variable the variable's index, from 0
   * @param times in the unit of the curves' times
   * @return an error for each time, in the unit of the derivative
   * @throws DfpcaException if an argument is out of range, or a time is not covered
   * @since 1.0
   */
  public double[] standardError(int variable, double[] times) {
    return standardError(variable, model.order(), times);
  }

  /**
   * The same for an order from 0 to the model's.
   *
   * @param variable the variable's index, from 0
   * @param order the order of the derivative
   * @param times in the unit of the curves' times
   * @return an error for each time, in the unit of the derivative
   * @throws DfpcaException if an argument is out of range, or a time is not covered
   * @since 1.0
   */
  public double[] standardError(int variable, int order, double[] times) {
    return inRealTime(checked(variable, order).standardError(order, times), variable, order, 1);
  }

  /**
   * The covariance of the errors of a derivative. In a model of several variables it leaves out
   * what the others tell, and so is a little too large.
   *
   * @param variable the variable's index
   * @param order from 0 to the model's
   * @param times at most {@link Limits#MAX_COVARIANCE_GRID} times that the model covers
   * @return the posterior covariance between each two times, in the derivative's unit squared
   * @throws DfpcaException if an argument is out of range
   * @since 1.1
   */
  public double[][] covariance(int variable, int order, double[] times) {
    Dfpca.checkRange(
        "number of times in the covariance grid", times.length, 0, Limits.MAX_COVARIANCE_GRID);
    return Arrays.stream(checked(variable, order).covariance(order, times))
        .map(row -> inRealTime(row, variable, order, 2))
        .toArray(double[][]::new);
  }

  /**
   * The readings that were not used as they came.
   *
   * @param variable the variable's index
   * @return those readings, in order of time
   * @throws DfpcaException if there is no such variable
   * @since 1.1
   */
  public List<SuspectReading> suspectReadings(int variable) {
    checkVariable(variable);
    return fit.curve(variable).screened().suspects();
  }

  /**
   * Checks the estimate against the readings.
   *
   * @param variable the variable's index
   * @return where the estimate does not account for them, or nothing if it does
   * @throws DfpcaException if there is no such variable
   * @since 1.1
   */
  public Optional<Misfit> misfit(int variable) {
    return checked(variable, 0).misfit();
  }

  /**
   * Whether the derivative draws on the other curves. The scores always do.
   *
   * @param variable the variable's index
   * @return false if the curve is so unlike them that it is better estimated alone
   * @throws DfpcaException if there is no such variable
   * @since 1.1
   */
  public boolean isPooled(int variable) {
    return checked(variable, 0).isPooled();
  }

  /**
   * Whether the estimate at a time is an extrapolation.
   *
   * @param variable the variable's index
   * @param time any time
   * @return true before the curve's first reading and after its last
   * @throws DfpcaException if there is no such variable
   * @since 1.1
   */
  public boolean extrapolates(int variable, double time) {
    return checked(variable, 0).extrapolates(time);
  }

  /**
   * Whether any readings inform the estimate at a time. Where none do, it should not be reported.
   *
   * @param variable the variable's index
   * @param time any time
   * @return true within the curve's own readings, and where it draws on three curves that reach
   *     there
   * @throws DfpcaException if there is no such variable
   * @since 1.1
   */
  public boolean supports(int variable, double time) {
    return checked(variable, 0).supports(time);
  }

  private double[] inRealTime(double[] values, int variable, int order, int power) {
    double timeScale = timeScale(variable);
    double factor =
        Math.pow(
            model.variables().get(variable).fit().frame().realTime().factor(timeScale, order),
            power);
    return factor == 1 ? values : Arrays.stream(values).map(value -> factor * value).toArray();
  }

  double timeScale(int variable) {
    return fit.curve(variable).readings().timeScale();
  }

  /** The times between which the estimate of a variable is one polynomial. */
  double[] knots(int variable) {
    return checked(variable, 0).knots();
  }

  private CheckedCurve checked(int variable, int order) {
    checkVariable(variable);
    Dfpca.checkRange("derivative order", order, 0, model.order());
    CheckedCurve known = checked.get(variable);
    if (known == null) {
      known = new CheckedCurve(fit, variable);
      checked.put(variable, known);
    }
    return known;
  }

  SubjectFit fit() {
    return fit;
  }

  private void checkVariable(int variable) {
    Dfpca.checkRange("variable's index", variable, 0, model.variables().size() - 1);
  }
}
