package org.dfpca.core.internal.smoothing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;

/**
 * The penalty ∫ ρ(t) w(t)²ᵐ f⁽ᵐ⁾(t)² dt on a basis, where ρ is the density of the readings. A
 * smoother with it halves waves of angular frequency 1/w, so w is its local width (Silverman 1984).
 */
final class Roughness {
  /**
   * The least width, in knot spacings. It keeps 99% of the fastest wave that the knots can show,
   * and less would leave the equations singular.
   */
  static final double FINEST = 0.18;

  private final int size;
  private final int order;

  /** At [k][j], the weight of coefficient j + k in the derivative's jth coefficient, times hᵐ. */
  private final double[][] stencils;

  /** The spacing h of the knots at each coefficient of the derivative. */
  private final double[] steps;

  /** How many readings each of those coefficients stands for. */
  private final double[] readings;

  /**
   * The penalty of an order m, which is at most one above the degree.
   *
   * @param masses the row sums of BᵀB: how many readings each function sees
   */
  Roughness(Basis basis, int order, double[] masses) {
    this.order = order;
    size = basis.size();
    int count = basis.periodic() ? size : size - order;
    steps = new double[count];
    for (int j = 0; j < count; j++) {
      steps[j] = step(basis, j + order, order);
    }
    stencils = new double[order + 1][count];
    Arrays.fill(stencils[order], 1);
    // The derivative's coefficients are divided differences (de Boor 2001, equation X.12).
    double[] inverses = new double[count + order];
    for (int r = order; r >= 1; r--) {
      for (int j = r; j < inverses.length; j++) {
        inverses[j] = 1 / step(basis, j, r);
      }
      for (int k = r; k <= order; k++) {
        divide(stencils[k], stencils[k - 1], inverses, k);
      }
    }
    // A stretch without readings still needs a penalty, to bridge it.
    double least = 0.01 * Vectors.sum(masses) / size;
    readings = new double[count];
    for (int j = 0; j < count; j++) {
      int middle = middle(j);
      readings[j] = Math.max(masses[middle], least) * steps[j] / basis.spacing(middle);
    }
  }

  private void divide(double[] own, double[] before, double[] inverses, int offset) {
    for (int j = 0; j < own.length; j++) {
      double share = own[j] * steps[j] * inverses[j + offset];
      own[j] = share;
      before[j] -= share;
    }
  }

  /** The function amid those that make up a coefficient of the derivative. */
  private int middle(int coefficient) {
    int middle = coefficient + order / 2;
    return middle < size ? middle : middle % size;
  }

  private static double step(Basis basis, int function, int order) {
    int span = basis.degree() + 1 - order;
    return span > 0
        ? (basis.knot(function + span) - basis.knot(function)) / span
        : (basis.knot(function + 1) - basis.knot(function - 1)) / 2;
  }

  /** The penalty's matrix, for a width at each function of the basis. */
  Band matrix(IntToDoubleFunction widths) {
    double[] weights = readings.clone();
    for (int j = 0; j < weights.length; j++) {
      double ratio = Math.max(widths.applyAsDouble(middle(j)) / steps[j], FINEST);
      double power = 1;
      for (int k = 0; k < order; k++) {
        power *= ratio * ratio;
      }
      weights[j] *= power;
    }
    Band penalty = Band.zero(size, order + 1);
    double[] data = penalty.data();
    for (int a = 0; a <= order; a++) {
      for (int b = a; b <= order; b++) {
        int unwrapped = Math.max(0, Math.min(weights.length, size - a));
        add(data, (b - a) * size + a, weights, stencils[a], stencils[b], 0, unwrapped);
        add(
            data,
            (b - a) * size + a - size,
            weights,
            stencils[a],
            stencils[b],
            unwrapped,
            weights.length);
      }
    }
    // Without this, rounding could outweigh a curve that has few readings or little weight.
    for (int j = 0; j < size; j++) {
      data[j] *= 1 + 1e-14;
    }
    return penalty;
  }

  private static void add(
      double[] data,
      int offset,
      double[] weights,
      double[] left,
      double[] right,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      data[offset + j] += left[j] * weights[j] * right[j];
    }
  }
}
