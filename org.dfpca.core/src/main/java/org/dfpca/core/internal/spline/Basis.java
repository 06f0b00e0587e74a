package org.dfpca.core.internal.spline;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;

/** B-splines on knots at any spacing (de Boor 2001, chapters 9 and 10). */
public final class Basis {
  /** The highest degree on offer. */
  public static final int MAX_DEGREE = 9;

  /** It keeps the rules that it has worked out. */
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  private final double start;
  private final double end;
  private final int degree;
  private final boolean periodic;

  /**
   * The knots less the start, with {@code degree} more beyond each end. Function i begins at knot
   * i.
   */
  private final double[] knots;

  /**
   * The basis on given knots.
   *
   * @param start where the domain begins
   * @param end where it ends, or for a periodic basis where it begins again
   * @param breaks the knots less the start, rising from 0 to the length of the domain
   * @param degree the polynomial degree, q
   * @param periodic whether the functions wrap round
   */
  public Basis(double start, double end, double[] breaks, int degree, boolean periodic) {
    this.start = start;
    this.end = end;
    this.degree = degree;
    this.periodic = periodic;
    int intervals = breaks.length - 1;
    int last = degree + intervals;
    knots = new double[last + degree + 1];
    System.arraycopy(breaks, 0, knots, degree, breaks.length);
    // Knots beyond open ends do not change the splines. At the spacing nearby they keep the
    // equations well conditioned.
    int near = Math.min(degree, intervals);
    double length = breaks[intervals];
    double before = breaks[near] / near;
    double after = (length - breaks[intervals - near]) / near;
    for (int k = 1; k <= degree; k++) {
      knots[degree - k] = periodic ? knots[last - k] - length : -k * before;
      knots[last + k] = length + (periodic ? knots[degree + k] : k * after);
    }
  }

  /** The basis of so many functions on evenly spaced knots. */
  public static Basis even(double start, double end, int size, int degree, boolean periodic) {
    int intervals = periodic ? size : size - degree;
    return new Basis(
        start, end, Vectors.evenlySpaced(0, end - start, intervals + 1), degree, periodic);
  }

  /** The same domain and degree with other knots, given less the start. */
  public Basis withBreaks(double[] breaks) {
    return new Basis(start, end, breaks, degree, periodic);
  }

  /** The basis on the same knots whose two ends are free. */
  public Basis cutOpen() {
    return new Basis(start, end, breaks(), degree, false);
  }

  /** Where the domain begins. */
  public double start() {
    return start;
  }

  /** Where it ends, or for a periodic basis where it begins again. */
  public double end() {
    return end;
  }

  /** The polynomial degree, q. */
  public int degree() {
    return degree;
  }

  /** Whether the functions wrap round. */
  public boolean periodic() {
    return periodic;
  }

  /** The number of knot intervals in the domain. */
  public int intervals() {
    return knots.length - 2 * degree - 1;
  }

  /** The number of functions, c. */
  public int size() {
    return periodic ? intervals() : intervals() + degree;
  }

  /** The knots in the domain, both ends included, less the start. */
  public double[] breaks() {
    return Arrays.copyOfRange(knots, degree, knots.length - degree);
  }

  /**
   * Where a function begins, less the start. It ends where the {@code degree + 1}th next begins.
   */
  public double knot(int function) {
    return knots[function];
  }

  /** The average length of the intervals that a function spans. */
  public double spacing(int function) {
    return (knots[function + degree + 1] - knots[function]) / (degree + 1);
  }

  /** Where each function has its weight, less the start: the Greville points, ascending. */
  public double[] centres() {
    double length = knots[knots.length - 1 - degree];
    double[] centres = new double[size()];
    for (int j = 0; j < centres.length; j++) {
      for (int k = j + 1; k <= j + degree; k++) {
        centres[j] += (periodic ? knots[k] : Math.max(0, Math.min(knots[k], length))) / degree;
      }
    }
    return centres;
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
    double[] offsets = Vectors.shifted(times, -start);
    for (int j = 0; periodic && j < offsets.length; j++) {
      offsets[j] -= (end - start) * Math.floor(offsets[j] / (end - start));
    }
    return atOffsets(offsets, order);
  }

  /** The same at times less the start, which lie within one cycle. */
  public BasisRows atOffsets(double[] offsets, int order) {
    return rows(offsets, offsets.length, 0, order);
  }

  /**
   * The matrix R that takes a spline's coefficients to those of the same spline on more knots: the
   * Oslo algorithm (Cohen, Lyche and Riesenfeld 1980).
   */
  public BasisRows refinedTo(Basis finer) {
    return rows(finer.knots, finer.size(), 1, 0);
  }

  /**
   * The rows for the first so many places. Each step of the recurrence takes its argument this many
   * places further on.
   */
  private BasisRows rows(double[] places, int count, int advance, int order) {
    int[] first = intervalsOf(places, count);
    int stride = BasisRows.stride(this);
    double[] values = new double[count * stride];
    int written = degree - order >= 4 ? 4 : 0;
    Parallel.inStretches(
        count,
        2L * stride * stride,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            values[j * stride] = 1;
            if (written > 0) {
              Sixes.quartics(values, j * stride, knots, first[j] + degree, places, j, advance);
            }
            for (int p = written + 1; p <= degree; p++) {
              raise(
                  values,
                  j * stride,
                  first[j] + degree,
                  p,
                  places[j + p * advance],
                  p > degree - order);
            }
          }
        });
    return new BasisRows(this, first, values);
  }

  /** A step of de Boor's recurrence, from degree p - 1 to p. It may differentiate instead. */
  private void raise(double[] row, int at, int interval, int p, double x, boolean derivative) {
    double carried = 0;
    for (int k = 0; k < p; k++) {
      double from = knots[interval + k + 1 - p];
      double to = knots[interval + k + 1];
      double share = row[at + k] / (to - from);
      row[at + k] = carried + share * (derivative ? -p : to - x);
      carried = share * (derivative ? p : x - from);
    }
    row[at + p] = carried;
  }

  private int[] intervalsOf(double[] offsets, int count) {
    int[] found = new int[count];
    int last = degree + intervals() - 1;
    for (int j = 0, at = degree; j < found.length; j++) {
      at += at < last && offsets[j] >= knots[at + 1] ? 1 : 0;
      if (offsets[j] < knots[at] || offsets[j] >= knots[at + 1]) {
        int hit = Arrays.binarySearch(knots, degree, last + 1, offsets[j]);
        at = Math.max(degree, hit >= 0 ? hit : -hit - 2);
      }
      found[j] = at - degree;
    }
    return found;
  }

  /**
   * Rows U such that |Uθ|² is the exact integral of the squared derivative of a spline, by
   * Gauss-Legendre quadrature.
   */
  public BasisRows quadrature(int order) {
    GaussIntegrator rule = RULES.legendre(degree - order + 1, 0, 1);
    int nodes = rule.getNumberOfPoints();
    double[] offsets = new double[intervals() * nodes];
    double[] weights = new double[offsets.length];
    for (int j = 0; j < offsets.length; j++) {
      double from = knots[degree + j / nodes];
      double length = knots[degree + j / nodes + 1] - from;
      offsets[j] = from + length * rule.getPoint(j % nodes);
      weights[j] = length * rule.getWeight(j % nodes);
    }
    return atOffsets(offsets, order).scaled(Vectors.roots(weights));
  }

  /** DᵀD, where D takes differences of this order of the coefficients (Eilers and Marx 1996). */
  public Band penalty(int order) {
    double[] stencil = new double[order + 1];
    stencil[0] = 1;
    for (int k = 1; k <= order; k++) {
      stencil[k] = -stencil[k - 1] * (order - k + 1) / k;
    }
    Band penalty = Band.zero(size(), order + 1);
    for (int j = 0; j < (periodic ? size() : size() - order); j++) {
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
}
