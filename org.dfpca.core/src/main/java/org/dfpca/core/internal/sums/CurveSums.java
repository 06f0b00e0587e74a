package org.dfpca.core.internal.sums;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;

/**
 * All that a fit needs of one curve y, after a level has been taken off.
 *
 * @param gram BᵀR⁻¹B
 * @param moments BᵀR⁻¹y
 * @param energy yᵀR⁻¹y
 * @param points the number of readings
 * @param logDeterminant of R
 */
public record CurveSums(
    Band gram, double[] moments, double energy, long points, double logDeterminant) {
  /** The sums of a curve with at least one reading. */
  public static CurveSums of(Readings curve, Designs designs, double level) {
    Design design = designs.of(curve);

    return new CurveSums(
        design.gram(),
        design.moments(curve.values(), level),
        design.energy(curve.values(), level) + curve.count() * designs.pattern().filteredOut(),
        curve.count(),
        design.logDeterminant());
  }

  /** Whether the other curve is seen through the same design. */
  public boolean hasDesignOf(CurveSums other) {
    return points == other.points
        && logDeterminant == other.logDeterminant
        && Arrays.equals(gram.data(), other.gram.data());
  }

  /** The sums of the curve less a spline. */
  public CurveSums minus(double[] coefficients) {
    double[] rest = Vectors.plus(moments, -1, gram.times(coefficients));
    double explained = Vectors.dot(coefficients, moments) + Vectors.dot(coefficients, rest);
    return new CurveSums(gram, rest, energy - explained, points, logDeterminant);
  }
}
