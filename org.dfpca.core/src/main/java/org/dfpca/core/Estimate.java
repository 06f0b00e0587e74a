package org.dfpca.core;

import org.dfpca.core.internal.model.CurveEstimator;
import org.dfpca.core.internal.model.ModelState;
import org.dfpca.core.internal.model.Residuals;
import org.dfpca.core.internal.model.SubjectFit;

/** What a model makes of one subject. Errors and distances are worked out when asked for. */
public final class Estimate {
  private final SubjectFit fit;
  private final ModelState model;
  private final double scoreDistanceLimit;

  Estimate(SubjectFit fit, double scoreDistanceLimit) {
    this.fit = fit;
    this.scoreDistanceLimit = scoreDistanceLimit;
    model = fit.scorer().state();
  }

  /** Whether the subject has any reading. If not, the estimate is just the mean. */
  public boolean hasData() {
    for (int p = 0; p < model.variables().size(); p++) {
      if (hasData(p)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the subject has a reading of this variable. */
  public boolean hasData(int variable) {
    checkVariable(variable);
    return fit.curve(variable).readings().count() > 0;
  }

  /** The score on each component, ξ. */
  public double[] scores() {
    return fit.scores().clone();
  }

  /** The standard error of each score, with the eigenfunctions taken as given. */
  public double[] scoreStandardErrors() {
    return fit.scoreErrors();
  }

  /** How far the subject lies from the mean along the components: √Σ ξ²/ν. */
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
   */
  public double residualDistance() {
    return Residuals.distance(fit);
  }

  /** Whether either distance exceeds the limit that the model has for it. */
  public boolean isOutlier() {
    return scoreDistance() > scoreDistanceLimit || residualDistance() > model.residualLimit();
  }

  /** The best estimate of a variable's derivative, not cut to the kept components. */
  public double[] derivative(int variable, double[] times) {
    return derivative(variable, model.order(), times);
  }

  /** The same for an order from 0, the smoothed curve, to the model's. */
  public double[] derivative(int variable, int order, double[] times) {
    return estimator(variable, order).curve(fit.curve(variable).deviation(), order, times);
  }

  /**
   * The pointwise standard error of that derivative, with the doubt about the mean and loadings.
   */
  public double[] standardError(int variable, double[] times) {
    return standardError(variable, model.order(), times);
  }

  /** The same for an order from 0 to the model's. */
  public double[] standardError(int variable, int order, double[] times) {
    return fit.pointErrors(variable, estimator(variable, order).rows(times, order));
  }

  private CurveEstimator estimator(int variable, int order) {
    checkVariable(variable);
    Dfpca.checkRange("derivative order", order, 0, model.order());
    return fit.scorer().estimator(variable);
  }

  private void checkVariable(int variable) {
    Dfpca.checkRange("variable's index", variable, 0, model.variables().size() - 1);
  }
}
