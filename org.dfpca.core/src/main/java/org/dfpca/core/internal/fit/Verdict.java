package org.dfpca.core.internal.fit;

import java.util.List;
import java.util.Optional;
import org.dfpca.core.Misfit;
import org.dfpca.core.Noise;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.CurveFit;
import org.dfpca.core.internal.model.Posterior;
import org.dfpca.core.internal.model.SubjectFit;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.Differences;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.screening.Screened;
import org.dfpca.core.internal.screening.Screening;
import org.dfpca.core.internal.smoothing.AdaptiveSmoother;
import org.dfpca.core.internal.smoothing.Ladder;
import org.dfpca.core.internal.smoothing.Level;
import org.dfpca.core.internal.smoothing.Level.Group;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.Design;

/**
 * Whether pooling serves a curve. Where the pooled estimate leaves structure, or spends more than
 * the curve needs, the curve is also fitted alone, and Mallows' (1973) risk decides.
 *
 * @param alone the curve's own fit, if that is better
 * @param misfit what the better fit leaves unexplained
 */
record Verdict(Optional<VariableFit> alone, Optional<Misfit> misfit) {
  /** A degree of freedom harms a derivative more than the 2 that it costs the values. */
  private static final double PRICE = 3;

  /** A curve's own fit chose its smoothing on these very readings, and so pays more. */
  private static final double PRICE_ALONE = 4;

  /** With no more degrees of freedom than a cubic and four more, a fit has nothing to save. */
  private static final double THRIFTY = 8;

  static Verdict of(SubjectFit subject, int variable) {
    VariableFit model = subject.scorer().state().variables().get(variable).fit();
    Frame frame = model.frame();
    CurveFit pooled = subject.curve(variable);
    Readings curve = pooled.screened().readings();
    if (curve.count() < 3 || curve.isConstant()) {
      return new Verdict(Optional.empty(), Optional.empty());
    }
    Design design = subject.scorer().estimator(variable).design(curve);
    double variance = noiseVariance(model, pooled.screened());
    double[] coefficients = Vectors.plus(model.mean(), 1, pooled.deviation());
    ResidualCheck check =
        check(curve, design, design.rows(), coefficients, frame.level(), variance);
    Verdict asPooled = new Verdict(Optional.empty(), check.misfit(curve));
    Posterior posterior = pooled.posterior();
    boolean trainedOnIt = model.diagnostics().curves() == 1 && curve.average() == frame.level();
    if (!frame.refits()
        || posterior == null
        || pooled.screened().noiseVariance() == 0
        || trainedOnIt) {
      return asPooled;
    }
    int order = subject.scorer().state().order();
    double shared = subject.reach(variable) * model.diagnostics().sharedFreedom();
    // Residuals well below the noise show a loading that serves this curve alone.
    double fitted =
        curve.count() * (1 - Differences.tolerance(curve.count()) / 2) - check.squares();
    double freedom = Math.max(fitted, posterior.freedom() + shared);
    double risk = check.squares() + PRICE * freedom;
    double deviance =
        check.squares()
            + posterior.precision().logDeterminant()
            + Vectors.dot(pooled.expected(), pooled.expected());
    boolean flat = isFlat(curve, design, variance, deviance);
    boolean lavish = freedom > THRIFTY && variance > 10 * faintest(curve);
    // Where the curves are few or unlike, a full fit is worth trying against longer odds.
    boolean unlike = shared > freedom / 4 || curve.weight(0) <= 0.25 || curve.weight(0) >= 4;
    double price = unlike ? PRICE_ALONE / 2 : PRICE_ALONE;
    // A cycle that does not close leaves structure at the seam, and would do so alone too.
    double middle = frame.basis().share(curve.times()[(check.from() + check.to()) / 2]);
    boolean structure =
        check.strength() > 1
            && !(frame.basis().periodic() && Math.max(middle, 1 - middle) > Seam.LEAST_SPAN);
    if (!flat
        && !structure
        && !(lavish && quickRisk(curve, design, order, variance, price) < risk)) {
      return asPooled;
    }
    VariableFit alone =
        new VariableFitter(options(frame, order)).alone(curve, pooled.screened().noiseVariance());
    BasisRows rows = alone.frame().basis().at(curve.times(), 0);
    ResidualCheck own = check(curve, design, rows, alone.mean(), alone.frame().level(), variance);
    boolean better =
        own.squares() + (unlike ? PRICE : PRICE_ALONE) * alone.diagnostics().mostFreedom() < risk;
    return flat || better ? new Verdict(Optional.of(alone), own.misfit(curve)) : asPooled;
  }

  /** The model's noise variance, unless the curve clearly shows another. */
  private static double noiseVariance(VariableFit model, Screened curve) {
    NoisePattern pattern = model.frame().pattern();
    double usual = Math.pow(model.diagnostics().noiseSd(), 2);
    double own = curve.noiseVariance();
    Readings readings = curve.readings();
    boolean shown =
        own > 0
            && pattern.lagOne() == 0
            && pattern.filteredOut() == 0
            && !Screening.areAlike(own, usual, readings.count());
    if (shown && own < usual) {
      // Correlated noise shows more at twice the step, though never as much more as signal does.
      double coarse = Differences.of(readings.merged().where(j -> j % 2 == 0)).variance();
      own = coarse > 1.5 * own ? Math.min(usual, Math.min(2 * coarse, 6 * own)) : own;
    }
    return Math.max(shown ? own : usual, faintest(readings));
  }

  private static double faintest(Readings curve) {
    return NoiseModel.FAINT * curve.weight(0) * curve.variance();
  }

  private static ResidualCheck check(
      Readings curve,
      Design design,
      BasisRows rows,
      double[] coefficients,
      double level,
      double variance) {
    double[] values = curve.values();
    double[] residuals = rows.evaluate(coefficients);
    for (int j = 0; j < residuals.length; j++) {
      residuals[j] = values[j] - level - residuals[j];
    }
    return ResidualCheck.of(curve, residuals, design.innovations(residuals), variance);
  }

  /** Whether a constant has a far better marginal likelihood than a deviance. */
  private static boolean isFlat(Readings curve, Design design, double variance, double deviance) {
    double squares = design.energy(curve.values(), curve.average()) / variance;
    return squares + Math.log(curve.count()) - 2 * Math.log(Screening.FALSE_ALARMS) < deviance;
  }

  /** The risk of smoothing the curve alone on the model's own knots. */
  private static double quickRisk(
      Readings curve, Design design, int order, double variance, double price) {
    Basis basis = design.rows().basis();
    int penalty = AdaptiveSmoother.penaltyOrder(basis, order);
    double[] moments = design.moments(curve.values(), curve.average());
    Level level = new Level(basis, List.of(new Group(design.gram(), new double[][] {moments})));
    AdaptiveSmoother smoother =
        new AdaptiveSmoother(
            basis, design.gram(), penalty, Ladder.forAll(level, penalty, variance));
    return check(curve, design, design.rows(), smoother.solve(moments), curve.average(), variance)
            .squares()
        + price * smoother.freedom();
  }

  private static Options options(Frame frame, int order) {
    Options options = new Options();
    options.order = order;
    options.degree = frame.basis().degree();
    options.period =
        frame.basis().periodic() ? frame.basis().end() - frame.basis().start() : Options.UNSET;
    Screening screening = frame.screening();
    options.noise =
        screening != null && Double.isInfinite(screening.limit())
            ? Noise.NONE
            : frame.pattern().lagOne() > 0 ? Noise.CORRELATED : Noise.INDEPENDENT;
    return options;
  }
}
