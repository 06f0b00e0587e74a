package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import org.dfpca.core.internal.sums.FirstPass;
import org.dfpca.core.internal.sums.NoiseWeight;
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
    designs = new Designs(frame.basis(), frame.pattern());
    grid = designs.at(frame.grid());
    onGrid = new Posterior(fit.prior(), grid.gram());
    unobserved = new Posterior(fit.prior(), Band.zero(frame.basis().size(), 1));
    lastPosterior = onGrid;
    FaceSmoother smoother = fit.smoother();
    faceEquations = smoother == null ? null : smoother.equations(grid);
    meanMoments = grid.gram().times(fit.mean());
  }

  /** For each subject, the separate estimate of each variable, in less time than one by one. */
  public static List<List<CurveFit>> estimateEach(
      List<CurveEstimator> estimators, List<List<Curve>> subjects) {
    List<List<CurveFit>> fits = new ArrayList<>(subjects.size());
    for (List<Curve> subject : subjects) {
      FirstPass.checkWidth(subject, estimators.size());
      fits.add(new ArrayList<>(estimators.size()));
    }
    for (int p = 0; p < estimators.size(); p++) {
      int variable = p;
      List<CurveFit> own =
          estimators
              .get(p)
              .estimateAll(subjects.stream().map(subject -> subject.get(variable)).toList());
      for (int i = 0; i < own.size(); i++) {
        fits.get(i).add(own.get(i));
      }
    }
    return fits;
  }

  private List<CurveFit> estimateAll(List<Curve> curves) {
    List<CurveFit> fits = new ArrayList<>(curves.size());
    while (fits.size() + 1 < curves.size()) {
      Curve first = curves.get(fits.size());
      Curve second = curves.get(fits.size() + 1);
      if (Arrays.equals(first.times(), second.times())
          && Arrays.equals(first.times(), grid.times())) {
        double[][] moments = grid.momentsOfBoth(first.values(), second.values(), frame.level());
        fits.add(ifComplete(first, moments[0]));
        fits.add(ifComplete(second, moments[1]));
      } else {
        fits.add(estimate(first));
      }
    }
    curves.subList(fits.size(), curves.size()).forEach(last -> fits.add(estimate(last)));
    return fits;
  }

  /** The estimate of a curve. One without readings gets the mean. */
  public CurveFit estimate(Curve curve) {
    return Arrays.equals(curve.times(), grid.times())
        ? ifComplete(curve, grid.moments(curve.values(), frame.level()))
        : inspected(curve);
  }

  /** Any gap or bad value shows in the moments, which is cheaper than looking for it. */
  private CurveFit ifComplete(Curve curve, double[] moments) {
    return Vectors.dot(moments, moments) < Readings.LARGEST * Readings.LARGEST
        ? onGrid(new Readings(grid.times(), curve.values()), moments)
        : inspected(curve);
  }

  private CurveFit inspected(Curve curve) {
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
      return conditional(readings, grid, onGrid, moments);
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
        conditional(readings, own, posterior, own.moments(readings.values(), frame.level()));
    if (faceEquations == null) {
      return conditional;
    }
    double[] expected = Vectors.plus(fit.prior().mean(), 1, conditional.deviation());
    double[] filled = Completion.onGrid(readings, own, expected, grid, frame.level());
    double[] deviation = onGrid(readings, grid.moments(filled, frame.level())).deviation();
    return new CurveFit(readings, deviation, posterior, conditional.expected());
  }

  private CurveFit conditional(
      Readings readings, Design design, Posterior usual, double[] moments) {
    CurveFit first = conditional(readings, usual, moments);
    if (!frame.unevenNoise()) {
      return first;
    }
    double[] fitted = design.rows().evaluate(Vectors.plus(fit.mean(), 1, first.deviation()));
    double squares =
        design.energy(Vectors.plus(Vectors.shifted(readings.values(), -frame.level()), -1, fitted));
    double weight =
        NoiseWeight.of(squares / fit.prior().noiseVariance(), readings.count() - usual.freedom());
    return conditional(
        readings,
        new Posterior(fit.prior(), design.gram().scaled(weight)),
        Vectors.scaled(weight, moments));
  }

  private CurveFit conditional(Readings readings, Posterior posterior, double[] moments) {
    double[] expected = posterior.expected(moments);
    double[] deviation =
        Vectors.addCombination(new double[moments.length], expected, fit.prior().factor());
    return new CurveFit(readings, deviation, posterior, expected);
  }

  /**
   * The weights of a complete curve's readings, less the mean, in a linear function of its
   * deviation. Only for white noise of one size.
   */
  double[] weightsOfReadings(double[] function) {
    // Both estimators take moments to a deviation by a symmetric matrix.
    double[][] factor = fit.prior().factor();
    double[] weights =
        faceEquations != null
            ? faceEquations.solve(function)
            : Vectors.addCombination(
                new double[function.length], onGrid.pulledBy(function), factor);
    return grid.rows().evaluate(weights);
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
