package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.BandSolver;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/**
 * The priors that a mean or a loading may have, each a factor of a covariance of coefficients and
 * known up to its size.
 *
 * @param basis whose coefficients they describe
 * @param even the two difference penalties, for rough functions, then Gaussian kernels of every
 *     length that the basis can show, for smooth ones
 * @param correlatedNoise whether the noise is modelled as correlated
 */
record Shapes(Basis basis, List<double[][]> even, boolean correlatedNoise) {

  /** So many of the kernels are longer than a tenth of the domain. */
  private static final int SLOW_KERNELS = 6;

  private static final double LONGEST = 0.9;
  private static final double LONGEST_WARPED = 0.6;
  private static final double RATIO = 1.5;
  private static final double SHORTEST_IN_KNOTS = 1.3;

  /** A Matérn spectrum is flat up to 1, 2, 4 or this many cycles in the domain, and then falls. */
  private static final double MOST_FLAT_CYCLES = 8;

  /** Spreads the curvature over about four knots each way, so that single wiggles do not count. */
  private static final double BLUR = 20;

  /** Warped time runs as this power of the squared curvature. */
  private static final double PACE_POWER = 0.35;

  /**
   * Where the functions are straight, their squared curvature counts as this share of its average.
   */
  private static final double LEAST_CURVATURE = 1e-3;

  static Shapes of(Basis given, AdditivePenalty penalty, boolean correlatedNoise) {
    // From 0, times keep all their digits.
    Basis basis =
        new Basis(0, given.end() - given.start(), given.breaks(), given.degree(), given.periodic());
    List<double[][]> even = new ArrayList<>();
    even.add(fromPenalty(basis, penalty.firstOrder()));
    even.add(fromPenalty(basis, penalty.secondOrder()));
    even.addAll(kernels(basis, Vectors.filled(basis.size(), 1), LONGEST));
    return new Shapes(basis, even, correlatedNoise);
  }

  /**
   * The kernels again, on a time that runs faster where these functions bend. They let a function
   * be sharp at a peak or an impact, and still smooth elsewhere.
   */
  List<double[][]> warpedFor(double[][] functions) {
    Band bend = basis.penalty(1);
    int size = basis.size();
    double[] curvature = new double[size];
    // The splines' own ends bend freely, so the curvature is taken a little further in.
    double[] centres = basis.centres();
    double[] places = new double[size];
    int margin = basis.periodic() ? 0 : Math.min(basis.degree() / 2 + 1, size / 2 - 1);
    Arrays.setAll(places, j -> centres[Math.max(margin, Math.min(j, size - 1 - margin))]);
    Matrices.addSquares(curvature, 1, functions, basis.at(places, 2)::evaluate);
    double average = Vectors.sum(curvature) / size;
    if (!(average > 0)) {
      return List.of();
    }
    double[] pace =
        Vectors.mapped(
            Cholesky.of(basis.penalty(0).plus(BLUR, bend)).solve(curvature),
            local -> Math.pow(local / average + LEAST_CURVATURE, PACE_POWER));
    return kernels(basis, pace, LONGEST_WARPED);
  }

  /** The even shapes, and Matérn's: curves that differ in many ways are seldom endlessly smooth. */
  List<double[][]> forProcess() {
    if (correlatedNoise) {
      // No real noise is exactly autoregressive, and a rough process would take the rest for
      // signal.
      return even.stream().skip(2).limit(SLOW_KERNELS).toList();
    }
    List<double[][]> shapes = new ArrayList<>(even);
    for (double cycles = 1;
        cycles <= MOST_FLAT_CYCLES && 4 * cycles < basis.intervals();
        cycles *= 2) {
      double corner = Math.pow(2 * Math.PI * cycles / basis.intervals(), 2);
      Band precision =
          basis
              .penalty(3)
              .plus(3 * corner, basis.penalty(2))
              .plus(3 * corner * corner, basis.penalty(1))
              .plus(corner * corner * corner, basis.penalty(0));
      shapes.add(Cholesky.of(precision).inverseFactor());
    }
    return shapes;
  }

  private static double[][] fromPenalty(Basis basis, int order) {
    Band precision = basis.shapePenalty(order);
    // The level gets about as much room as the longest wave.
    double longestWave = Math.max(Math.pow(2 * Math.PI / basis.intervals(), 2 * order), 1e-13);
    return Cholesky.of(precision.plus(longestWave, basis.penalty(0))).inverseFactor();
  }

  /** Kernels of falling length, as shares of the domain, on a time with this pace at each knot. */
  private static List<double[][]> kernels(Basis basis, double[] pace, double longest) {
    double[] centres = basis.centres();
    int size = centres.length;
    double[] steps = new double[size];
    for (int j = 1; j < size; j++) {
      steps[j] = (centres[j] - centres[j - 1]) * (pace[j - 1] + pace[j]) / 2;
    }
    double seam = basis.periodic() ? basis.end() + centres[0] - centres[size - 1] : 0;
    double unit = 1 / (Vectors.sum(steps) + seam * (pace[0] + pace[size - 1]) / 2);
    double[] places = Vectors.scaled(unit, steps);
    for (int j = 1; j < size; j++) {
      places[j] += places[j - 1];
    }
    // The kernel holds between the values at the centres, which a spline interpolates.
    BasisRows rows = basis.at(centres, 0);
    BandSolver interpolation = BandSolver.of(rows.gram());
    double shortest = SHORTEST_IN_KNOTS * unit * Vectors.quantile(steps, 0.6);
    List<Double> lengths = new ArrayList<>();
    for (double length = longest; length >= shortest; length /= RATIO) {
      lengths.add(length);
    }
    return Parallel.map(
        lengths,
        length ->
            Matrices.mapRows(
                gaussian(places, basis.periodic(), length),
                row -> interpolation.solve(rows.project(row, 0))));
  }

  private static double[][] gaussian(double[] places, boolean periodic, double length) {
    double[][] kernel = new double[places.length][places.length];
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        double distance = places[i] - places[j];
        double chord = periodic ? Math.sin(Math.PI * distance) / Math.PI : distance;
        kernel[i][j] = Math.exp(-chord * chord / (2 * length * length));
        kernel[j][i] = kernel[i][j];
      }
    }
    return Matrices.factorOf(kernel, 1e-13);
  }
}
