package org.dfpca.core.internal.pooled;

import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.noise.NoiseFloor;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.GridSums;

/**
 * The sums over some curves that do not change from round to round.
 *
 * @param curves their number
 * @param points that of their readings
 * @param normal the sum of BᵀR⁻¹B
 * @param energy the sum of the squared, whitened distances from the level
 */
record Totals(long curves, long points, Band normal, double energy) {

  static final Totals NONE = new Totals(0, 0, new Band(1, new double[1]), 0);

  static Totals of(List<CurveSums> curves) {
    Totals totals = NONE;
    for (CurveSums curve : curves) {
      totals = totals.plus(new Totals(1, curve.points(), curve.gram(), curve.energy()));
    }
    return totals;
  }

  static Totals of(GridSums sums, double level) {
    Design design = sums.design();
    return new Totals(
        sums.count(),
        sums.count() * design.count(),
        design.gram().scaled((double) sums.count()),
        sums.energy() + sums.count() * design.energy(sums.average(level)));
  }

  Totals plus(Totals other) {
    if (curves == 0 || other.curves == 0) {
      return curves == 0 ? other : this;
    }
    return new Totals(
        curves + other.curves,
        points + other.points,
        normal.plus(1, other.normal),
        energy + other.energy);
  }

  /** A misfit over the degrees of freedom that are left. */
  double noiseVariance(double misfit, double spentFreedom) {
    return floored(misfit / Math.max(points - spentFreedom, 0.01 * points));
  }

  /** With less noise, rounding in the sums would outweigh the weakest loadings. */
  double floored(double noiseVariance) {
    return NoiseFloor.raise(Math.max(noiseVariance, NoiseModel.NEGLIGIBLE * variance()), 0);
  }

  /** The mean square of the readings about their level. */
  double variance() {
    return energy / points;
  }
}
