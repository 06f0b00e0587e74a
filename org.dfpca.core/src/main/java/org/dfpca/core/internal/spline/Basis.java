package org.dfpca.core.internal.spline;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;

/**
 * B-splines on evenly spaced knots.
 *
 * @param start where the domain begins
 * @param end where it ends, or for a periodic basis where it begins again
 * @param size the number of functions, c
 * @param degree their polynomial degree, q
 * @param periodic whether the functions wrap round
 */
public record Basis(double start, double end, int size, int degree, boolean periodic) {
  /** The highest degree on offer. */
  public static final int MAX_DEGREE = 9;

  private static final GaussIntegratorFactory QUADRATURES = new GaussIntegratorFactory();

  /** The number of knot intervals in the domain. */
  public int intervals() {
    return periodic ? size : size - degree;
  }

  /** The distance between knots. */
  public double step() {
    return (end - start) / intervals();
  }

  /**
   * The basis with half the distance between knots, or as near to that as a largest size allows.
   */
  public Basis finer(int largestSize) {
    return new Basis(start, end, Math.min(size + intervals(), largestSize), degree, periodic);
  }

  /** The basis on the same knots whose two ends are free. */
  public Basis cutOpen() {
    return new Basis(start, end, intervals() + degree, degree, false);
  }

  /** Whether a time lies in the domain, give or take the rounding of its last digits. */
  public boolean covers(double time) {
    double slack = 1e-9 * (end - start);
    return periodic ? Double.isFinite(time) : time >= start - slack && time <= end + slack;
  }

  /** The time itself, or for a periodic basis the same moment of the first cycle. */
  public double wrapped(double time) {
    return periodic ? time - (end - start) * Math.floor((time - start) / (end - start)) : time;
  }

  /** How far through the domain, or through its cycle, a time lies: from 0 to 1. */
  public double share(double time) {
    return (wrapped(time) - start) / (end - start);
  }

  /** The derivatives of the functions at times that the basis covers. */
  public BasisRows at(double[] times, int order) {
    int intervals = intervals();
    double step = step();
    int[] first = new int[times.length];
    double[] fractions = new double[times.length];
    for (int j = 0; j < times.length; j++) {
      double position = (times[j] - start) / step;
      if (periodic) {
        position -= intervals * Math.floor(position / intervals);
      }
      first[j] = Math.max(0, Math.min((int) position, intervals - 1));
      fractions[j] = position - first[j];
    }
    return new BasisRows(this, first, localValues(fractions, order));
  }

  /** De Boor's recurrence for even knots. Its last steps differentiate instead of blending. */
  private double[][] localValues(double[] fractions, int order) {
    double[][] values = new double[degree + 1][fractions.length];
    double[] zeros = new double[fractions.length];
    Arrays.fill(values[0], 1);
    for (int p = 1; p <= degree; p++) {
      boolean blend = p <= degree - order;
      double scale = blend ? 1.0 / p : 1 / step();
      for (int k = p; k >= 0; k--) {
        double[] own = values[k];
        double[] left = k > 0 ? values[k - 1] : zeros;
        double rising = p - k;
        double falling = k + 1;
        if (blend) {
          for (int j = 0; j < own.length; j++) {
            own[j] =
                scale * ((fractions[j] + rising) * left[j] + (falling - fractions[j]) * own[j]);
          }
        } else {
          for (int j = 0; j < own.length; j++) {
            own[j] = scale * (left[j] - own[j]);
          }
        }
      }
    }
    return values;
  }

  /** A factor of the exact integral of the outer product of the functions' derivatives. */
  public double[][] integralFactor(int order) {
    // A derivative is a spline of lower degree whose coefficients are differences.
    Basis lower = new Basis(start, end, periodic ? size : size - order, degree - order, periodic);
    double[] stencil = Vectors.scaled(Math.pow(step(), -order), stencil(order));
    return Matrices.mapRows(
        Cholesky.of(lower.integral()).factor(),
        row -> {
          double[] spread = new double[size];
          for (int j = 0; j < row.length; j++) {
            for (int k = 0; k <= order; k++) {
              spread[(j + k) % size] += row[j] * stencil[k];
            }
          }
          return spread;
        });
  }

  /** The integral of the outer product of the functions, exact by Gauss-Legendre quadrature. */
  public Band integral() {
    GaussIntegrator rule = QUADRATURES.legendre(degree + 1, 0, 1);
    double[] nodes = new double[degree + 1];
    Arrays.setAll(nodes, rule::getPoint);
    double[][] atNodes = Matrices.transposed(localValues(nodes, 0), nodes.length);
    Band integral = Band.zero(size, degree + 1);
    for (int interval = 0; interval < intervals(); interval++) {
      for (int node = 0; node < nodes.length; node++) {
        integral.addOuter(step() * rule.getWeight(node), interval, atNodes[node], degree + 1);
      }
    }
    return integral;
  }

  /** DᵀD, where D takes differences of this order of the coefficients. */
  public Band penalty(int order) {
    Band penalty = Band.zero(size, order + 1);
    double[] stencil = stencil(order);
    for (int j = 0; j < (periodic ? size : size - order); j++) {
      penalty.addOuter(1, j, stencil, stencil.length);
    }
    return penalty;
  }

  /**
   * A penalty that leaves only the level free. It also resists slopes, but only on the scale of the
   * whole domain, so that it is a proper prior for a curve's shape.
   */
  public Band shapePenalty(int order) {
    return penalty(order).plus(Math.pow(2 * Math.PI / intervals(), 2 * order - 2), penalty(1));
  }

  private static double[] stencil(int order) {
    double[] stencil = new double[order + 1];
    stencil[0] = order % 2 == 0 ? 1 : -1;
    for (int k = 1; k <= order; k++) {
      stencil[k] = -stencil[k - 1] * (order - k + 1) / k;
    }
    return stencil;
  }
}
