package org.dfpca.core.internal.smoothing;

import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.BandSolver;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.smoothing.Level.Group;
import org.dfpca.core.internal.spline.BandedCovariance;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/**
 * The penalised spline whose width changes along the curve, R(RᵀGR + P)⁻¹Rᵀ. It is solved on no
 * more knots than its widths need, and R refines the solution to the given basis.
 */
public final class AdaptiveSmoother {
  private final BasisRows refinement;
  private final Band precision;
  private final BandSolver equations;
  private final double freedom;

  /** The smoother for curves with this BᵀR⁻¹B, and a log width for each function of the basis. */
  public AdaptiveSmoother(Basis basis, Band gram, int order, double[] logWidths) {
    Level given = new Level(basis, List.of(new Group(gram, new double[0][])));
    Basis own = given.thinned(j -> Math.exp(logWidths[j]));
    refinement = own.refinedTo(basis);
    Level level = given.restricted(refinement);
    BasisRows averaging = refinement.averaging();
    double[] sums = averaging.project(logWidths, 0);
    double[] counts = averaging.project(Vectors.filled(logWidths.length, 1), 0);
    Band ownGram = level.groups().get(0).gram();
    // Where the width grows fast, knots remain that a wider penalty would tie too stiffly.
    precision =
        ownGram.plus(
            1,
            new Roughness(own, order, level.masses())
                .matrix(j -> Math.min(Math.exp(sums[j] / counts[j]), 3 * own.spacing(j))));
    equations = BandSolver.of(precision);
    freedom = Vectors.sum(equations.diagonalOfSolved(ownGram));
  }

  /** The order m of the penalty, which must leave a derivative of this order room to vary. */
  public static int penaltyOrder(Basis basis, int derivative) {
    return Math.min(Math.max(4, derivative + 2), basis.degree() + 1);
  }

  /** The coefficients of the function whose normal equations have this right-hand side. */
  public double[] solve(double[] right) {
    return refinement.evaluate(equations.solve(refinement.project(right, 0)));
  }

  /** The degrees of freedom that it spends. */
  public double freedom() {
    return freedom;
  }

  /** The posterior covariance of the smoothed function, for this noise variance. */
  public BandedCovariance covariance(double noiseVariance) {
    return new BandedCovariance(refinement.basis(), precision, noiseVariance);
  }
}
