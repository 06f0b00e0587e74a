package org.dfpca.core.internal.model;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.BasisRows;
import org.jspecify.annotations.Nullable;

/** The estimates of a subject's curves, with its scores and their errors. */
public final class SubjectFit {
  private final Scorer scorer;
  private final List<VariablePart> parts;
  private final List<CurveFit> curves;
  private final @Nullable JointPosterior joint;
  private final double[] scores;

  SubjectFit(Scorer scorer, List<CurveFit> curves, @Nullable JointPosterior joint) {
    this.scorer = scorer;
    this.curves = curves;
    this.joint = joint;
    parts = scorer.state().variables();
    scores = new double[scorer.state().eigenvalues().length];
    for (int p = 0; p < parts.size(); p++) {
      Vectors.addTo(scores, 1, Matrices.times(parts.get(p).scoreMap(), curves.get(p).deviation()));
    }
  }

  /** The model that made it. */
  public Scorer scorer() {
    return scorer;
  }

  /** The estimate of one variable's curve. */
  public CurveFit curve(int variable) {
    return curves.get(variable);
  }

  /** The scores, not a copy. */
  public double[] scores() {
    return scores;
  }

  /** The standard errors of the scores. */
  public double[] scoreErrors() {
    return errors(
        scores.length,
        0,
        parts.size(),
        p -> spline -> Matrices.times(parts.get(p).scoreMap(), spline));
  }

  /** The standard errors of one variable's curve, or derivative, at these rows. */
  public double[] pointErrors(int variable, BasisRows rows) {
    return errors(rows.count(), variable, variable + 1, p -> rows::evaluate);
  }

  /** The standard errors of linear functions that are summed over a range of variables. */
  private double[] errors(
      int count, int from, int to, IntFunction<UnaryOperator<double[]>> functions) {
    double[] variances = new double[count];
    double[][][] effects = new double[parts.size()][0][];
    for (int p = from; p < to; p++) {
      VariableFit fit = parts.get(p).fit();
      Matrices.addSquares(
          variances, fit.smoother() == null ? reach(p) : 1, fit.doubt(), functions.apply(p));
      Posterior posterior = curves.get(p).posterior();
      if (posterior != null) {
        effects[p] = Matrices.mapRows(fit.prior().factor(), functions.apply(p));
        double[][] spread = posterior.precision().forward(effects[p]);
        Matrices.addColumnProducts(variances, 1, spread, spread);
      }
    }
    if (joint != null) {
      joint.correct(variances, effects);
    }
    return Vectors.roots(variances);
  }

  /** Errors in the loadings count for more in a curve that lies far from the mean. */
  private double reach(int variable) {
    double[] expected = curves.get(variable).expected();
    int rank = parts.get(variable).fit().diagnostics().rank();
    return (1 + Vectors.dot(expected, 0, expected, 0, rank)) / (1 + rank);
  }
}
