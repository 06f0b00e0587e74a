package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.NoiseWeight;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.screening.Screened;
import org.dfpca.core.internal.screening.Screening;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.jspecify.annotations.Nullable;

/** Estimates single curves of one variable. Thread-safe. */
public final class CurveEstimator {
  private final VariableFit fit;
  private final Frame frame;
  private final Designs designs;
  private final Lazy<Posterior> unobserved;
  private final @Nullable Face face;
  private volatile @Nullable Posterior lastPosterior;

  /** What FACE needs to smooth a curve on its grid. */
  private record Face(Design grid, Cholesky equations, double[] meanMoments) {}

  /** The derivatives of the basis, by order. */
  private final List<ByTimes<BasisRows>> rows = new ArrayList<>();

  /** The estimator that a fit describes. */
  public CurveEstimator(VariableFit fit) {
    this.fit = fit;
    frame = fit.frame();
    designs = new Designs(times -> rows(times, 0), frame.pattern());
    unobserved = new Lazy<>(() -> new Posterior(fit.prior(), Band.zero(frame.basis().size(), 1)));
    for (int k = 0; k < frame.basis().degree(); k++) {
      int order = k;
      rows.add(
          new ByTimes<>(
              times -> {
                checkCovered(times);
                return frame.basis().at(times, order);
              }));
    }
    FaceSmoother smoother = fit.smoother();
    if (smoother == null) {
      face = null;
    } else {
      Design grid = designs.of(new Readings(frame.grid(), frame.grid()));
      face = new Face(grid, smoother.equations(grid), grid.gram().times(fit.mean()));
    }
  }

  /** The estimate of a curve. One without readings gets the mean. */
  public CurveFit estimate(Curve curve) {
    Readings given = Readings.of(curve, frame.window(), frame.name());
    int size = fit.mean().length;
    if (given.count() == 0) {
      return new CurveFit(
          given,
          Screened.asGiven(given),
          new double[size],
          unobserved.get(),
          new double[fit.prior().factor().length]);
    }
    checkCovered(new double[] {given.times()[0], given.times()[given.count() - 1]});
    Screening screening = frame.screening();
    Screened screened = screening == null ? Screened.asGiven(given) : screening.apply(given);
    Readings readings = screened.readings();
    if (face == null) {
      return fit.prior().factor().length == 0
          ? new CurveFit(given, screened, new double[size], unobserved.get(), new double[0])
          : conditional(given, screened, designs.of(readings));
    }
    if (Arrays.equals(readings.times(), frame.grid())) {
      return new CurveFit(given, screened, smoothed(face, readings.values()), null, new double[0]);
    }
    Design own = designs.of(new Readings(readings.times(), readings.values()));
    CurveFit conditional = conditional(given, screened, own);
    double[] expected = Vectors.plus(fit.prior().mean(), 1, conditional.deviation());
    double[] filled = Completion.onGrid(readings, own, expected, face.grid, frame.level());
    return new CurveFit(
        given, screened, smoothed(face, filled), conditional.posterior(), conditional.expected());
  }

  private double[] smoothed(Face smoother, double[] values) {
    return smoother.equations.solve(
        Vectors.plus(smoother.grid.moments(values, frame.level()), -1, smoother.meanMoments));
  }

  private CurveFit conditional(Readings given, Screened screened, Design design) {
    Posterior usual = lastPosterior;
    if (usual == null || !Arrays.equals(usual.gram().data(), design.gram().data())) {
      usual = new Posterior(fit.prior(), design.gram());
      lastPosterior = usual;
    }
    double[] values = screened.readings().values();
    double[] moments = design.moments(values, frame.level());
    CurveFit first = conditional(given, screened, usual, moments);
    if (!frame.unevenNoise()) {
      return first;
    }
    double[] fitted = design.rows().evaluate(Vectors.plus(fit.mean(), 1, first.deviation()));
    double squares =
        design.energy(Vectors.plus(Vectors.shifted(values, -frame.level()), -1, fitted));
    double weight =
        NoiseWeight.of(squares / fit.prior().noiseVariance(), values.length - usual.freedom());
    return conditional(
        given,
        screened,
        new Posterior(fit.prior(), design.gram().scaled(weight)),
        Vectors.scaled(weight, moments));
  }

  private CurveFit conditional(
      Readings given, Screened screened, Posterior posterior, double[] moments) {
    double[] expected = posterior.expected(moments);
    double[] deviation =
        Vectors.addCombination(new double[moments.length], expected, fit.prior().factor());
    return new CurveFit(given, screened, deviation, posterior, expected);
  }

  /** The design of a curve. */
  public Design design(Readings curve) {
    return designs.of(curve);
  }

  /** The derivatives of the basis at times, which must lie in the domain. */
  public BasisRows rows(double[] times, int order) {
    return rows.get(order).get(times);
  }

  /** The derivative of the mean plus a deviation. */
  public double[] curve(double[] deviation, int order, double[] times) {
    double[] values = rows(times, order).evaluate(Vectors.plus(fit.mean(), 1, deviation));
    return order == 0 ? Vectors.shifted(values, frame.level()) : values;
  }

  /** Refuses times outside the domain. */
  public void checkCovered(double[] times) {
    Basis basis = frame.basis();
    for (double time : times) {
      if (!basis.covers(time)) {
        throw new DfpcaException(
            "Time "
                + time
                + " lies outside the model of variable '"
                + frame.name()
                + "', which covers "
                + basis.start()
                + " to "
                + basis.end()
                + ". Leave such times out, or fit on curves that cover them.");
      }
    }
  }
}
