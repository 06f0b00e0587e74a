package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.dfpca.core.Curve;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.FirstPass;
import org.jspecify.annotations.Nullable;

/** A stored model made ready to estimate subjects. Thread-safe. */
public final class Scorer {
  private final ModelState state;
  private final List<CurveEstimator> estimators;
  private final double[][] linkPrecision;
  private volatile @Nullable JointPosterior lastJoint;
  private volatile @Nullable Errors scoreErrors;

  /** The errors of curves, by variable and order. */
  private final Map<Integer, ByTimes<Errors>> pointErrors = new ConcurrentHashMap<>();

  /** Prepares a model. */
  public Scorer(ModelState state) {
    this.state = state;
    estimators = state.variables().stream().map(part -> new CurveEstimator(part.fit())).toList();
    linkPrecision = Cholesky.of(state.linkCovariance()).inverse();
  }

  /** The model. */
  public ModelState state() {
    return state;
  }

  /** The estimator of one variable. */
  public CurveEstimator estimator(int variable) {
    return estimators.get(variable);
  }

  Errors scoreErrors() {
    Errors known = scoreErrors;
    if (known == null) {
      List<VariablePart> parts = state.variables();
      known =
          new Errors(
              parts,
              state.eigenvalues().length,
              0,
              parts.size(),
              p -> spline -> Matrices.times(parts.get(p).scoreMap(), spline),
              p ->
                  Matrices.diagonal(
                      parts
                          .get(p)
                          .fit()
                          .curveError()
                          .between(parts.get(p).scoreMap(), parts.get(p).fit().frame().basis())));
      scoreErrors = known;
    }
    return known;
  }

  Errors pointErrors(int variable, int order, double[] times) {
    return pointErrors
        .computeIfAbsent(
            variable * Basis.MAX_DEGREE + order,
            key -> new ByTimes<>(own -> newPointErrors(variable, order, own)))
        .get(times);
  }

  private Errors newPointErrors(int variable, int order, double[] times) {
    VariableFit fit = state.variables().get(variable).fit();
    BasisRows rows = estimator(variable).rows(times, order);
    return new Errors(
        state.variables(),
        times.length,
        variable,
        variable + 1,
        p -> rows::evaluate,
        p -> fit.curveError().variances(rows, times, order));
  }

  /** Estimates a subject from one curve for each variable. */
  public SubjectFit estimate(List<Curve> subject) {
    FirstPass.checkWidth(subject, estimators.size());
    List<CurveFit> curves = new ArrayList<>(subject.size());
    for (int p = 0; p < subject.size(); p++) {
      curves.add(estimators.get(p).estimate(subject.get(p)));
    }
    return joined(curves);
  }

  private SubjectFit joined(List<CurveFit> curves) {
    if (linkPrecision.length == 0) {
      return new SubjectFit(this, curves, null);
    }
    List<Posterior> posteriors =
        curves.stream().map(curve -> Objects.requireNonNull(curve.posterior())).toList();
    JointPosterior joint = lastJoint;
    if (joint == null || !joint.isFor(posteriors)) {
      joint = new JointPosterior(state.variables(), posteriors, linkPrecision);
      lastJoint = joint;
    }
    return new SubjectFit(this, joint.combine(curves), joint);
  }
}
