package org.dfpca.core.internal.model;

/**
 * One variable's share of a model.
 *
 * @param fit its estimator
 * @param weight its weight among the variables, u
 * @param covarianceFactor splines whose derivatives are a factor of the derivative covariance
 * @param components splines whose derivatives are its parts of the eigenfunctions
 * @param scoreMap takes a curve's deviation from the mean to its contribution to the scores
 * @param links orthonormal directions of its z that are tied to the other variables'
 * @param usualResidual the median root mean square of what the components leave of a curve
 */
public record VariablePart(
    VariableFit fit,
    double weight,
    double[][] covarianceFactor,
    double[][] components,
    double[][] scoreMap,
    double[][] links,
    double usualResidual) {

  /** A copy with another usual residual. */
  public VariablePart withUsualResidual(double residual) {
    return new VariablePart(fit, weight, covarianceFactor, components, scoreMap, links, residual);
  }
}
