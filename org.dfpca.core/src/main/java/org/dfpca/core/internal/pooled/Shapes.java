package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;

/**
 * The priors that a mean or a loading may have, each a factor of a covariance of coefficients and
 * known up to its size.
 *
 * @param even the two difference penalties, for rough functions, then Gaussian kernels of every
 *     length that the basis can show, for smooth ones
 * @param tilted the longer kernels again, with more room at one end of the domain than at the other
 */
record Shapes(List<double[][]> even, List<double[][]> tilted) {
  /** The index of the shape of the penalty's second order. */
  static final int SECOND_PENALTY = 1;

  private static final double LONGEST = 0.9;
  private static final double RATIO = 1.5;
  private static final double SHORTEST_IN_KNOTS = 1.3;
  private static final double SHORTEST_TILTED = 0.04;

  /** From end to end, a tilted kernel's standard deviation changes by e to this power. */
  private static final double TILT = 2;

  static Shapes of(Basis basis, AdditivePenalty penalty) {
    List<double[][]> even = new ArrayList<>();
    List<double[][]> tilted = new ArrayList<>();
    even.add(fromPenalty(basis, penalty.firstOrder()));
    even.add(fromPenalty(basis, penalty.secondOrder()));
    for (double length = LONGEST;
        length * basis.intervals() >= SHORTEST_IN_KNOTS;
        length /= RATIO) {
      double[][] kernel = gaussian(basis, length);
      even.add(kernel);
      if (!basis.periodic() && length >= SHORTEST_TILTED) {
        tilted.add(tilt(kernel, basis, TILT));
        tilted.add(tilt(kernel, basis, -TILT));
      }
    }
    return new Shapes(even, tilted);
  }

  List<double[][]> all() {
    List<double[][]> all = new ArrayList<>(even);
    all.addAll(tilted);
    return all;
  }

  private static double[][] fromPenalty(Basis basis, int order) {
    Band precision = basis.shapePenalty(order);
    // The level gets about as much room as the longest wave.
    double longestWave = Math.max(Math.pow(2 * Math.PI / basis.intervals(), 2 * order), 1e-13);
    return Cholesky.of(precision.plus(longestWave, basis.penalty(0))).inverseFactor();
  }

  private static double[][] gaussian(Basis basis, double length) {
    double[] byLag = new double[basis.size()];
    for (int lag = 0; lag < byLag.length; lag++) {
      double distance = (double) lag / basis.intervals();
      double chord = basis.periodic() ? Math.sin(Math.PI * distance) / Math.PI : distance;
      byLag[lag] = Math.exp(-chord * chord / (2 * length * length));
    }
    double[][] kernel = new double[byLag.length][byLag.length];
    for (int i = 0; i < byLag.length; i++) {
      for (int j = 0; j < byLag.length; j++) {
        kernel[i][j] = byLag[Math.abs(i - j)];
      }
    }
    return Matrices.factorOf(kernel, 1e-13);
  }

  private static double[][] tilt(double[][] factor, Basis basis, double power) {
    double[] weights = new double[basis.size()];
    Arrays.setAll(weights, j -> Math.exp(power * j / basis.intervals()));
    return Matrices.mapRows(factor, row -> Vectors.product(row, weights));
  }
}
