package org.dfpca.core.internal.sums;

import java.util.List;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;

/**
 * All that either estimator needs of complete curves on one grid. The sums of separate parts merge
 * into those of the whole. They are centred, so that a large offset costs no precision.
 *
 * @param design the basis on the grid
 * @param count the number of curves
 * @param origin a curve near the others
 * @param shift the average curve less the origin
 * @param squares at each time, the sum of the squares of the centred curves
 * @param energy the sum of yᵀR⁻¹y over the centred curves
 * @param scatter the sum of the outer products of BᵀR⁻¹y over the centred curves
 */
public record GridSums(
    Design design,
    long count,
    double[] origin,
    double[] shift,
    double[] squares,
    double energy,
    double[][] scatter) {

  /** The sums of one or more curves. */
  public static GridSums of(Design design, List<double[]> curves) {
    int count = curves.size();
    double[] origin = curves.get(0).clone();
    double[] sums = new double[origin.length];
    double[] squares = new double[origin.length];
    double[][] moments = new double[count][];
    for (int i = 0; i < count; i++) {
      moments[i] = design.moments(curves.get(i), origin[0]);
      accumulate(curves.get(i), origin, sums, squares);
    }
    double[] shift = Vectors.scaled(1.0 / count, sums);
    for (int j = 0; j < squares.length; j++) {
      squares[j] -= sums[j] * shift[j];
    }
    double energy =
        design.white()
            ? Vectors.sum(squares)
            : curves.stream().mapToDouble(y -> design.energy(Vectors.plus(y, -1, origin))).sum()
                - count * design.energy(shift);
    double[] centre = Vectors.plus(moments[0], 1, design.moments(shift, 0));
    for (double[] row : moments) {
      Vectors.addTo(row, -1, centre);
    }
    return new GridSums(
        design, count, origin, shift, squares, energy, Matrices.scatter(moments, centre.length));
  }

  private static void accumulate(double[] y, double[] origin, double[] sums, double[] squares) {
    for (int j = 0; j < origin.length; j++) {
      double shift = y[j] - origin[j];
      sums[j] += shift;
      squares[j] += shift * shift;
    }
  }

  /** The sums of both sets of curves, which must share the design. */
  public GridSums plus(GridSums other) {
    long total = count + other.count;
    double weight = (double) count * other.count / total;
    double[] between = Vectors.plus(other.origin, -1, origin);
    Vectors.addTo(between, 1, Vectors.plus(other.shift, -1, shift));
    double[] allSquares = Vectors.plus(squares, 1, other.squares);
    for (int j = 0; j < between.length; j++) {
      allSquares[j] += weight * between[j] * between[j];
    }
    double[][] allScatter = Matrices.sum(scatter, other.scatter);
    double[] moments = design.moments(between, 0);
    Matrices.addOuter(allScatter, weight, moments, moments);
    return new GridSums(
        design,
        total,
        origin,
        Vectors.plus(shift, (double) other.count / total, between),
        allSquares,
        energy + other.energy + weight * design.energy(between),
        allScatter);
  }

  /** The sums as if each reading had this much more variance, beyond the reach of the basis. */
  public GridSums withMoreNoise(double variance) {
    double more = variance * count * design.count();
    return new GridSums(design, count, origin, shift, squares, energy + more, scatter);
  }

  /** The average curve less a level. */
  public double[] average(double level) {
    return Vectors.plus(Vectors.shifted(origin, -level), 1, shift);
  }
}
