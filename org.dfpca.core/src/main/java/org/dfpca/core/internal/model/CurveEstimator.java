package org.dfpca.core.internal.model;

import java.util.Arrays;
import org.dfpca.core.Curve;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.Readings;
import org.jspecify.annotations.Nullable;

/** Estimates single curves of one variable. Thread-safe. */
public final class CurveEstimator {
  private final VariableFit fit;
  private final Frame frame;
  private final Design grid;
  private final Designs designs;
  private final Posterior onGrid;
  private final Posterior unobserved;
  private final @Nullable Cholesky faceEquations;
  private final double[] meanMoments;
  private volatile Posterior lastPosterior;

  private record Rows(double[] times, BasisRows rows) {}

  /** The rows last asked for, by order. A race only costs a recomputation: they are immutable. */
  private final @Nullable Rows[] lastRows = new Rows[Basis.MAX_DEGREE];

  /** The estimator that a fit describes. */
  public CurveEstimator(VariableFit fit) {
    this.fit = fit;
    frame = fit.frame();
    designs = new Designs(frame.basis(), frame.correlation());
    grid = designs.at(frame.grid());
    onGrid = new Posterior(fit.prior(), grid.gram());
    unobserved = new Posterior(fit.prior(), Band.zero(frame.basis().size(), 1));
    lastPosterior = onGrid;
    FaceSmoother smoother = fit.smoother();
    faceEquations = smoother == null ? null : smoother.equations(grid);
    meanMoments = grid.gram().times(fit.mean());
  }

  /** The estimate of a curve. One without readings gets the mean. */
  public CurveFit estimate(Curve curve) {
    if (Arrays.equals(curve.times(), grid.times())) {
      // Any gap or bad value shows in the moments, which is cheaper than looking for it.
      double[] moments = grid.moments(curve.values(), frame.level());
      if (Vectors.dot(moments, moments) < Readings.LARGEST * Readings.LARGEST) {
        return onGrid(new Readings(grid.times(), curve.values()), moments);
      }
    }
    Readings readings = Readings.of(curve, frame.window(), frame.name());
    if (readings.count() == 0) {
      return new CurveFit(
          readings,
          new double[fit.mean().length],
          unobserved,
          new double[fit.prior().factor().length]);
    }
    if (Arrays.equals(readings.times(), grid.times())) {
      return onGrid(readings, grid.moments(readings.values(), frame.level()));
    }
    checkCovered(readings.times());
    return offGrid(readings);
  }

  private CurveFit onGrid(Readings readings, double[] moments) {
    if (faceEquations == null) {
      return conditional(readings, onGrid, moments);
    }
    double[] deviation = faceEquations.solve(Vectors.plus(moments, -1, meanMoments));
    return new CurveFit(readings, deviation, null, new double[0]);
  }

  private CurveFit offGrid(Readings readings) {
    Design own = designs.at(readings.times());
    Posterior posterior = lastPosterior;
    if (!posterior.gram().equals(own.gram())) {
      posterior = new Posterior(fit.prior(), own.gram());
      lastPosterior = posterior;
    }
    CurveFit conditional =
        conditional(readings, posterior, own.moments(readings.values(), frame.level()));
    if (faceEquations == null) {
      return conditional;
    }
    double[] expected = Vectors.plus(fit.prior().mean(), 1, conditional.deviation());
    double[] filled = Completion.onGrid(readings, own, expected, grid, frame.level());
    double[] deviation = onGrid(readings, grid.moments(filled, frame.level())).deviation();
    return new CurveFit(readings, deviation, posterior, conditional.expected());
  }

  private CurveFit conditional(Readings readings, Posterior posterior, double[] moments) {
    double[] expected = posterior.expected(moments);
    double[] deviation =
        Vectors.addCombination(new double[moments.length], expected, fit.prior().factor());
    return new CurveFit(readings, deviation, posterior, expected);
  }

  /** The derivatives of the basis at times, which must lie in the domain. */
  public BasisRows rows(double[] times, int order) {
    Rows rows = lastRows[order];
    if (rows == null || !Arrays.equals(rows.times, times)) {
      checkCovered(times);
      rows = new Rows(times.clone(), frame.basis().at(times, order));
      lastRows[order] = rows;
    }
    return rows.rows;
  }

  /** The derivative of the mean plus a deviation. */
  public double[] curve(double[] deviation, int order, double[] times) {
    double[] values = rows(times, order).evaluate(Vectors.plus(fit.mean(), 1, deviation));
    return order == 0 ? Vectors.shifted(values, frame.level()) : values;
  }

  private void checkCovered(double[] times) {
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
