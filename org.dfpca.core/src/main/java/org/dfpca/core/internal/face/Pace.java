package org.dfpca.core.internal.face;

import java.util.Arrays;
import java.util.List;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Completion;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.NoiseFloor;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.Pending;
import org.dfpca.core.internal.sums.VariableData;

/**
 * PACE (Yao, Müller and Wang 2005), with P-splines as its smoothers: a mean and a covariance from
 * the pooled readings, and from those each curve's conditional expectation.
 */
public final class Pace {
  /** The surface has the square of this many unknowns. */
  private static final int SURFACE_SIZE = 16;

  private static final double KEPT_VARIANCE = 0.999;

  /** The surface is inexact, so the noise is taken as at least this share of its variance. */
  private static final double LEAST_NOISE = 1e-3;

  private final VariableData data;
  private final Frame frame;
  private final Basis basis;

  /** PACE for one variable. */
  public Pace(VariableData data, Frame frame) {
    this.data = data;
    this.frame = frame;
    basis = frame.basis();
  }

  /** The mean, covariance and noise. */
  public Pending<Prior> fit() {
    if (data.coverage().points() == data.coverage().curves()) {
      throw new DfpcaException(
          "No curve of variable '"
              + data.name()
              + "' has more than one reading, so nothing shows how a curve goes on. Check the column of ids.");
    }
    Basis coarse =
        Basis.even(
            basis.start(),
            basis.end(),
            Math.max(7, Math.min(SURFACE_SIZE, basis.size())),
            3,
            basis.periodic());
    Surface surface = new Surface(coarse);
    return data.reduce(this::meanRegression, FoldedRegression::absorb)
        .map(regression -> regression.solve(basis.shapePenalty(2)))
        .then(
            mean ->
                data.reduce(
                        curves -> surfaceRegression(curves, mean, surface, coarse),
                        FoldedRegression::absorb)
                    .map(regression -> surface.matrix(regression.solve(surface.penalty())))
                    .map(covariance -> prior(mean, covariance, coarse)));
  }

  private Prior prior(double[] mean, double[][] covariance, Basis coarse) {
    Components components =
        Components.of(coarse, 0, Matrices.identity(coarse.size()), covariance, coarse.size());
    int count = Components.countFor(components.values(), KEPT_VARIANCE * components.total());
    double[][] factor = refined(Arrays.copyOf(components.covarianceFactor(), count), coarse);
    // The raw variance less the surface's diagonal is too rough an estimate: it can be negative.
    double noise =
        Math.max(
            RoughSmoother.fit(data.sample(), basis, NoisePattern.WHITE).noiseVariance(),
            LEAST_NOISE * components.total() / (basis.end() - basis.start()));
    return new Prior(mean, factor, NoiseFloor.raise(noise, Vectors.dot(mean, mean) / mean.length));
  }

  /** The sums of the curves once their gaps are filled. */
  public Pending<GridSums> completedSums(Prior prior) {
    Design grid = new Design(basis, NoisePattern.WHITE, frame.grid(), Readings.EQUAL);
    return data.gridSums(
        grid,
        curve -> {
          if (Arrays.equals(curve.times(), grid.times())) {
            return curve;
          }
          Design own = new Design(basis, NoisePattern.WHITE, curve.times(), Readings.EQUAL);
          double[] expected = prior.expectedCurve(own, curve.values(), frame.level());
          return new Readings(
              grid.times(), Completion.onGrid(curve, own, expected, grid, frame.level()));
        });
  }

  private FoldedRegression meanRegression(List<Readings> curves) {
    FoldedRegression regression = new FoldedRegression(basis.size(), basis.degree() + 1);
    for (Readings curve : curves) {
      BasisRows rows = basis.at(curve.times(), 0);
      int fold = FoldedRegression.foldOf(curve);
      Vectors.addTo(regression.normal(fold).data(), 1, rows.gram().data());
      Vectors.addTo(regression.right(fold), 1, rows.project(curve.values(), frame.level()));
    }
    return regression;
  }

  private FoldedRegression surfaceRegression(
      List<Readings> curves, double[] mean, Surface surface, Basis coarse) {
    FoldedRegression regression = surface.emptyRegression();
    for (Readings curve : curves) {
      int fold = FoldedRegression.foldOf(curve);
      surface.add(
          regression.normal(fold),
          regression.right(fold),
          coarse.at(curve.times(), 0),
          residuals(curve, mean));
    }
    return regression;
  }

  private double[] residuals(Readings curve, double[] mean) {
    return Vectors.plus(
        Vectors.shifted(curve.values(), -frame.level()),
        -1,
        basis.at(curve.times(), 0).evaluate(mean));
  }

  /** The nearest splines of the model's basis. */
  private double[][] refined(double[][] splines, Basis coarse) {
    double[] times =
        Vectors.evenlySpaced(basis.start(), basis.end(), 4 * Math.max(basis.size(), coarse.size()));
    BasisRows from = coarse.at(times, 0);
    BasisRows to = basis.at(times, 0);
    Cholesky equations = Cholesky.of(to.gram());
    return Matrices.mapRows(
        splines, spline -> equations.solve(to.project(from.evaluate(spline), 0)));
  }
}
