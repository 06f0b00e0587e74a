package org.dfpca.core.internal.fit;

import java.util.Arrays;
import java.util.Optional;
import org.dfpca.core.Misfit;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.CurveEstimator;
import org.dfpca.core.internal.model.CurveFit;
import org.dfpca.core.internal.model.SubjectFit;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;

/** The estimate of one curve that is given out: the pooled one, unless its own is better. */
public final class CheckedCurve {
  /** So many equal readings, and no other, make a constant curve. */
  private static final int FEWEST_EQUAL = 4;

  /** A curve is continued beyond its readings where this many others have some. */
  private static final int FEWEST_INFORMING = 3;

  private final SubjectFit subject;
  private final int variable;
  private final Frame frame;
  private final CurveEstimator estimator;
  private final CurveFit pooled;
  private final boolean constant;
  private final Verdict verdict;

  /** Checks a subject's estimate of one variable. */
  public CheckedCurve(SubjectFit subject, int variable) {
    this.subject = subject;
    this.variable = variable;
    frame = subject.scorer().state().variables().get(variable).fit().frame();
    estimator = subject.scorer().estimator(variable);
    pooled = subject.curve(variable);
    Readings readings = pooled.screened().readings();
    constant =
        frame.screening() != null && readings.count() >= FEWEST_EQUAL && readings.isConstant();
    verdict = Verdict.of(subject, variable);
  }

  /** Whether the estimate draws on the other curves. */
  public boolean isPooled() {
    return !constant && verdict.alone().isEmpty();
  }

  /** What it leaves unexplained. */
  public Optional<Misfit> misfit() {
    return verdict.misfit();
  }

  /** The knots of its spline, from the start of its domain to the end. */
  public double[] knots() {
    Basis basis = verdict.alone().map(VariableFit::frame).orElse(frame).basis();
    return Vectors.shifted(basis.breaks(), basis.start());
  }

  /** The derivative of an order. */
  public double[] derivative(int order, double[] times) {
    if (isPooled()) {
      return estimator.curve(pooled.deviation(), order, times);
    }
    estimator.checkCovered(times);
    return verdict
        .alone()
        .filter(fit -> !constant)
        .map(
            fit ->
                new CurveEstimator(fit)
                    .curve(new double[fit.mean().length], order, within(fit, times)))
        .orElseGet(
            () ->
                Vectors.filled(
                    times.length, order == 0 ? pooled.screened().readings().values()[0] : 0));
  }

  /** Its standard error. */
  public double[] standardError(int order, double[] times) {
    if (isPooled()) {
      return subject.pointErrors(variable, order, times);
    }
    estimator.checkCovered(times);
    return verdict
        .alone()
        .map(
            fit -> {
              double[] own = within(fit, times);
              return Vectors.roots(
                  fit.curveError().variances(fit.frame().basis().at(own, order), own, order));
            })
        .orElseGet(() -> new double[times.length]);
  }

  /** The covariance of its errors. */
  public double[][] covariance(int order, double[] times) {
    if (isPooled()) {
      return subject.pointCovariance(variable, order, times);
    }
    estimator.checkCovered(times);
    return verdict
        .alone()
        .map(
            fit -> {
              double[] own = within(fit, times);
              return fit.curveError().between(fit.frame().basis().at(own, order), own, order);
            })
        .orElseGet(() -> new double[times.length][times.length]);
  }

  /** A curve's own fit ends with its readings, and the nearest end stands for all beyond. */
  private static double[] within(VariableFit fit, double[] times) {
    Basis basis = fit.frame().basis();
    return basis.periodic()
        ? times
        : Vectors.mapped(times, time -> Math.max(basis.start(), Math.min(time, basis.end())));
  }

  /** Whether a time lies beyond the curve's readings. */
  public boolean extrapolates(double time) {
    double[] times = pooled.readings().times();
    return times.length == 0 || !reaches(times[0], times[times.length - 1], time, 1e-9);
  }

  /** Whether its own readings or those of other curves inform a time. */
  public boolean supports(double time) {
    if (!extrapolates(time) || frame.spans().length == 0) {
      return true;
    }
    // Scattered times never reach the very ends of the domain.
    return isPooled()
        && Arrays.stream(frame.spans())
                .filter(span -> reaches(span[0], span[1], time, 0.02))
                .limit(FEWEST_INFORMING)
                .count()
            == FEWEST_INFORMING;
  }

  private boolean reaches(double first, double last, double time, double slack) {
    Basis basis = frame.basis();
    double length = basis.end() - basis.start();
    double from = first - slack * length;
    double offset =
        basis.periodic() ? time - from - length * Math.floor((time - from) / length) : time - from;
    return (offset >= 0 && offset <= last - from + slack * length)
        || (basis.periodic() && last - first >= Seam.LEAST_SPAN * length);
  }
}
