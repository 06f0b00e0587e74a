package org.dfpca.core.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.spline.Basis;

/**
 * Curves of one variable whose averages are not shrunk.
 *
 * <p>The best estimate of a single curve is pulled towards the mean of all, so averaging such
 * estimates would understate a difference between groups. Here each curve is instead its
 * contribution to the generalised least squares estimate of a mean:
 *
 * <pre>x̃ᵢ = μ + (Ī + D⁻¹)⁻¹ BᵢᵀVᵢ⁻¹(yᵢ − Bᵢμ)</pre>
 *
 * <p>Vᵢ is the fitted covariance of the readings, Ī the average of BᵢᵀVᵢ⁻¹Bᵢ, and D a wide prior
 * that only keeps noise out of a derivative. The groups play no part, so a permutation test of
 * these curves stays exact.
 */
public final class FairCurves {
  /**
   * D is the curves' own variation, both as fitted and as any shape of that smoothness, times so
   * much for each curve: the more curves are averaged, the less smoothing they need. The figure
   * trades power for wide differences against bias for narrow ones, as docs/groups.md shows.
   */
  private static final double BREADTH_PER_CURVE = 4;

  /** This leaves a bias of 1% at most along the fitted shapes, however few the curves. */
  private static final double LEAST_BREADTH = 100;

  /** Less noise than this share of the curves' variance would be lost to rounding. */
  private static final double LEAST_NOISE = 1e-8;

  private static final int BATCH = 64;

  /**
   * What the fit knows of one curve.
   *
   * @param gram BᵀB
   * @param moments Bᵀ(y − Bμ)
   * @param deviation the coefficients of its best estimate, less the mean's
   */
  public record Sums(Band gram, double[] moments, double[] deviation) {}

  /** A precision G, and what is left of it once the variation FᵀF counts as noise. */
  private static final class Discount {
    private final double[][] gram;
    private final double[][] factor;
    private final Cholesky inner;
    private final double[][] removed;

    Discount(Band precision, double[][] factor) {
      this.factor = factor;
      gram = precision.dense();
      double[][] images = Matrices.mapRows(factor, precision::times);
      double[][] system = Matrices.symmetricProduct(images, factor);
      Matrices.addToDiagonal(system, 1);
      inner = Cholesky.of(system);
      removed = inner.forward(images);
    }

    /** G − GFᵀ(I + FGFᵀ)⁻¹FG, by Woodbury's identity. */
    double[][] precision() {
      return Matrices.difference(gram, Matrices.scatter(removed, gram.length));
    }

    double[] moments(double[] moments) {
      double[] explained = inner.forward(Matrices.times(factor, moments));
      return Vectors.addCombination(moments.clone(), Vectors.scaled(-1, explained), removed);
    }
  }

  private FairCurves() {}

  /** The coefficients of each curve, less the mean's. */
  public static double[][] of(
      List<Sums> curves, Basis basis, int order, double noiseVariance, Runnable checkpoint) {
    int size = basis.size();
    Band gram = curves.get(0).gram().scaled(0);
    for (Sums curve : curves) {
      gram = gram.plus(1.0 / curves.size(), curve.gram());
    }
    double[][] covariance =
        Matrices.scaled(
            1.0 / curves.size(),
            Matrices.scatter(curves.stream().map(Sums::deviation).toArray(double[][]::new), size));
    double noise =
        Math.max(
            noiseVariance,
            LEAST_NOISE * Matrices.inner(covariance, gram.dense()) + Double.MIN_NORMAL);
    double[][] factor = Matrices.factorOf(Matrices.scaled(1 / noise, covariance), 1e-12);

    double[][] system = new double[size][size];
    double[][] moments = new double[curves.size()][];
    List<List<Integer>> runs = runsOfOneDesign(curves);
    for (int from = 0; from < runs.size(); from += BATCH) {
      Parallel.map(
              runs.subList(from, Math.min(runs.size(), from + BATCH)),
              checkpoint,
              run -> {
                Discount discount = new Discount(curves.get(run.get(0)).gram(), factor);
                run.forEach(i -> moments[i] = discount.moments(curves.get(i).moments()));
                return Matrices.scaled((double) run.size() / curves.size(), discount.precision());
              })
          .forEach(part -> Matrices.addTo(system, 1, part));
    }
    double breadth = Math.max(LEAST_BREADTH, BREADTH_PER_CURVE * curves.size());
    int penaltyOrder = Math.min(Math.max(3, order + 1), size - 1);
    Band penalty = basis.penalty(penaltyOrder);
    double lambda =
        smoothing(gram, penalty, size - (basis.periodic() ? 1 : penaltyOrder), factor) / breadth;
    Matrices.addTo(
        system,
        1,
        new Discount(penalty.scaled(lambda), Matrices.scaled(Math.sqrt(breadth), factor))
            .precision());
    return Matrices.mapRows(moments, Cholesky.of(system)::solve);
  }

  private static List<List<Integer>> runsOfOneDesign(List<Sums> curves) {
    List<List<Integer>> runs = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      if (i == 0 || !Arrays.equals(curves.get(i).gram().data(), curves.get(i - 1).gram().data())) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(i);
    }
    return runs;
  }

  /** The weight of the penalty under which the curves' variation is most likely (REML). */
  private static double smoothing(Band gram, Band penalty, int rank, double[][] factor) {
    double[][] moments =
        Matrices.stacked(
            Matrices.mapRows(factor, gram::times), Matrices.factorOf(gram.dense(), 1e-12));
    double unit = gram.trace() / penalty.trace();
    double best = unit;
    double least = Double.POSITIVE_INFINITY;
    for (double power = -8; power <= 8; power += 0.25) {
      double lambda = unit * Math.pow(10, power);
      Cholesky system = Cholesky.of(gram.plus(lambda, penalty));
      double[][] explained = Matrices.mapRows(moments, system::forward);
      double deviance =
          system.logDeterminant() - rank * Math.log(lambda) - Matrices.inner(explained, explained);
      if (deviance < least) {
        least = deviance;
        best = lambda;
      }
    }
    return best;
  }
}
