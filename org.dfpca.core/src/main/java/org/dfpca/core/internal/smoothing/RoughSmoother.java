package org.dfpca.core.internal.smoothing;

import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.NoiseFloor;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;

/**
 * A quick smoother that treats each curve alone, with one penalty chosen by restricted maximum
 * likelihood. Its likelihood (Wahba 1985) compares noise models, and its curves start the pooled
 * fit.
 *
 * @param basis the basis
 * @param penalty the chosen penalty, weight included
 * @param deviance minus twice the log likelihood of the sample, up to a constant
 * @param noiseVariance the estimate of σ²
 */
public record RoughSmoother(Basis basis, Band penalty, double deviance, double noiseVariance) {
  /** A richer model must lower the deviance by this much, to rule out chance. */
  static final double CLEAR_GAIN = 12;

  /** Fits the smoother to a sample. */
  public static RoughSmoother fit(List<Readings> sample, Basis basis, NoisePattern pattern) {
    Designs designs = new Designs(basis, pattern);
    Likelihood likelihood =
        new Likelihood(basis, Parallel.map(sample, c -> CurveSums.of(c, designs, c.average())));
    double logLambda = LineSearch.minimise(likelihood::deviance, -8, 13, 0.1);
    return new RoughSmoother(
        basis,
        likelihood.shape.scaled(Math.pow(10, logLambda)),
        likelihood.deviance(logLambda),
        likelihood.noiseVariance);
  }

  /** A smoother that only bridges the gaps of curves with this BᵀR⁻¹B and this noise. */
  public static RoughSmoother light(Basis basis, Band gram, double noiseVariance) {
    return new RoughSmoother(
        basis, basis.penalty(2).scaled(1e-3 * gram.trace() / basis.size()), 0, noiseVariance);
  }

  /** Whether this fits a sample of so many curves better than chance allows. */
  public boolean fitsClearlyBetterThan(RoughSmoother other, int curves) {
    return other.deviance - deviance > CLEAR_GAIN + curves;
  }

  /** A copy that smooths less, so that weak but rough variation gets through. */
  public RoughSmoother lighter() {
    return new RoughSmoother(basis, penalty.scaled(0.1), deviance, noiseVariance);
  }

  /** The normal equations for curves with this BᵀR⁻¹B. */
  public Cholesky equations(Band gram) {
    return Cholesky.of(gram.plus(1, penalty));
  }

  /** The coefficients of a smoothed curve, less its average. */
  public double[] smooth(Design design, Readings curve) {
    return equations(design.gram()).solve(design.moments(curve.values(), curve.average()));
  }

  private static final class Likelihood {
    private final Band shape;
    private final double shapeLogDeterminant;
    private final List<CurveSums> curves;

    /** The curves' moments as columns if they share one design, or else no rows. */
    private final double[][] sharedMoments;

    private final double energy;
    private final double freedom;
    private double noiseVariance;

    Likelihood(Basis basis, List<CurveSums> curves) {
      this.curves = curves;
      shape = basis.shapePenalty(3);
      // Pinning one coefficient removes the free level in a way that is the same for every basis.
      Band pinned = shape.scaled(1);
      pinned.data()[0] += 1;
      shapeLogDeterminant = Cholesky.of(pinned).logDeterminant();
      energy = curves.stream().mapToDouble(CurveSums::energy).sum();
      freedom = Math.max(1, curves.stream().mapToDouble(curve -> curve.points() - 1).sum());
      sharedMoments =
          curves.stream().allMatch(curves.get(0)::hasDesignOf)
              ? Matrices.transposed(
                  curves.stream().map(CurveSums::moments).toArray(double[][]::new), basis.size())
              : new double[0][];
    }

    double deviance(double logLambda) {
      double lambda = Math.pow(10, logLambda);
      double explained = 0;
      double logDeterminant =
          -curves.size() * (shapeLogDeterminant + (shape.size() - 1) * Math.log(lambda));
      if (sharedMoments.length > 0) {
        Cholesky equations = Cholesky.of(curves.get(0).gram().plus(lambda, shape));
        double[][] whitened = equations.forward(sharedMoments);
        explained = Matrices.inner(whitened, whitened);
        logDeterminant +=
            curves.size() * (equations.logDeterminant() + curves.get(0).logDeterminant());
      } else {
        for (CurveSums curve : curves) {
          Cholesky equations = Cholesky.of(curve.gram().plus(lambda, shape));
          double[] whitened = equations.forward(curve.moments());
          explained += Vectors.dot(whitened, whitened);
          logDeterminant += equations.logDeterminant() + curve.logDeterminant();
        }
      }
      noiseVariance = NoiseFloor.raise((energy - explained) / freedom, energy / freedom);
      return freedom * Math.log(noiseVariance) + logDeterminant;
    }
  }
}
