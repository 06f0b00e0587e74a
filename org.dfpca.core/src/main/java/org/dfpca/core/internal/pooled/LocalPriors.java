package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.ErrorCovariance;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.smoothing.AdaptiveSmoother;
import org.dfpca.core.internal.smoothing.Ladder;
import org.dfpca.core.internal.smoothing.Level;
import org.dfpca.core.internal.smoothing.Level.Group;
import org.dfpca.core.internal.spline.Basis;

/**
 * Roughness penalties whose weight changes along the curve, for bases of any size: everything is
 * banded. Unlike the {@link PriorBank} they never shrink a function to nothing, so a loading must
 * stand out from what noise gives a random matrix (Baik, Ben Arous and Péché 2005).
 *
 * @param basis the splines
 * @param normal the sum of all BᵀR⁻¹B
 * @param order that of the penalised derivative
 * @param checkpoint to be run often, so that the caller can cancel
 */
record LocalPriors(Basis basis, Band normal, int order, Runnable checkpoint) implements Priors {

  @Override
  public Smoothers choose(double[][] rights, double noiseVariance) {
    Level level = new Level(basis, List.of(new Group(normal, rights)));
    double[][] widths = Ladder.forEach(level, order, noiseVariance);
    return new Chosen(
        Parallel.map(
            List.of(widths), checkpoint, own -> new AdaptiveSmoother(basis, normal, order, own)));
  }

  @Override
  public Priors adaptedTo(double[][] functions) {
    return this;
  }

  @Override
  public double startingStrength(long curves) {
    double rows = (double) Math.min(curves, CurveEvidence.STARTING_CURVES);
    return curves * Math.pow(1 + Math.sqrt(basis.size() / rows), 2);
  }

  @Override
  public double leastStrength(long curves) {
    return Math.sqrt((double) curves * basis.size());
  }

  /** The local choices change a little in every round. */
  @Override
  public double tolerance() {
    return 5e-3;
  }

  private record Chosen(List<AdaptiveSmoother> smoothers) implements Smoothers {
    @Override
    public double[][] solve(double[][] rights) {
      double[][] solutions = new double[rights.length][];
      Arrays.setAll(solutions, k -> smoothers.get(k).solve(rights[k]));
      return solutions;
    }

    @Override
    public double[] freedoms() {
      return smoothers.stream().mapToDouble(AdaptiveSmoother::freedom).toArray();
    }

    @Override
    public ErrorCovariance covariance(double[] amounts) {
      double least = 1e-3 * Vectors.sum(amounts);
      return new ErrorCovariance(
          new double[0][],
          IntStream.range(0, amounts.length)
              .filter(k -> amounts[k] > least)
              .mapToObj(k -> smoothers.get(k).covariance(amounts[k]))
              .toList());
    }
  }
}
