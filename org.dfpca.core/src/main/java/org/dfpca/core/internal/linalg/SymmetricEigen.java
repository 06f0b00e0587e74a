package org.dfpca.core.internal.linalg;

import java.util.Arrays;
import org.dfpca.core.DfpcaException;

/**
 * The eigensystem of a symmetric matrix, by Householder reduction and implicit QR steps.
 *
 * @param values the eigenvalues, largest first
 * @param vectors the unit eigenvectors, as rows
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  private static final double EPSILON = Math.ulp(1.0);
  private static final int MOST_STEPS_PER_VALUE = 60;

  /** Decomposes a matrix, which is left unchanged. */
  public static SymmetricEigen of(double[][] symmetric) {
    int size = symmetric.length;
    double largest = 0;
    for (double[] row : symmetric) {
      for (double value : row) {
        largest = Math.abs(value) <= largest ? largest : Math.max(largest, Math.abs(value));
      }
    }
    if (!Double.isFinite(largest)) {
      throw new DfpcaException(
          "The numbers of this fit grew too large to compute with. Check the values and times for mistakes, bring their units nearer to 1, or ask for a lower derivative.");
    }
    // Scaling by a power of two is exact and keeps squares from overflowing.
    double scale = largest > 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    double[] diagonal = new double[size];
    double[] beside = new double[size];
    double[][] vectors = reduce(Matrices.scaled(1 / scale, symmetric), diagonal, beside);
    diagonalise(diagonal, beside, vectors);
    // An insertion sort costs little beside the decomposition.
    for (int i = 0; i < size; i++) {
      double value = diagonal[i] * scale;
      double[] vector = vectors[i];
      int at = i;
      for (; at > 0 && diagonal[at - 1] < value; at--) {
        diagonal[at] = diagonal[at - 1];
        vectors[at] = vectors[at - 1];
      }
      diagonal[at] = value;
      vectors[at] = vector;
    }
    return new SymmetricEigen(diagonal, vectors);
  }

  /** The part of the eigensystem whose values exceed a threshold. */
  public SymmetricEigen above(double threshold) {
    int count = 0;
    while (count < values.length && values[count] > threshold) {
      count++;
    }
    return first(count);
  }

  /** The part of the eigensystem whose values exceed a share of the largest. */
  public SymmetricEigen aboveShare(double share) {
    return values.length == 0 ? this : above(Math.max(share * values[0], 0));
  }

  /** At most this many of the largest values, with their vectors. */
  public SymmetricEigen first(int most) {
    int count = Math.min(most, values.length);
    return new SymmetricEigen(Arrays.copyOf(values, count), Arrays.copyOf(vectors, count));
  }

  /** Makes the matrix tridiagonal from its last row up, and returns the rows of the rotation. */
  private static double[][] reduce(double[][] a, double[] diagonal, double[] beside) {
    int size = a.length;
    double[][] reflectors = new double[size][];
    for (int i = size - 1; i >= 0; i--) {
      diagonal[i] = a[i][i];
      double[] reflector = Arrays.copyOf(a[i], i);
      reflectors[i] = reflector;
      double norm = Math.sqrt(Vectors.dot(reflector, reflector));
      if (norm < 1e-100) {
        Arrays.fill(reflector, 0);
        continue;
      }
      beside[i - 1] = -Math.copySign(norm, reflector[i - 1]);
      reflector[i - 1] -= beside[i - 1];
      reflectors[i] = Vectors.scaled(1 / Math.sqrt(norm * Math.abs(reflector[i - 1])), reflector);
      reflectBothSides(a, reflectors[i]);
    }
    double[][] rotation = Matrices.identity(size);
    for (int i = 1; i < size; i++) {
      double[] reflector = reflectors[i];
      double[] image = Vectors.addCombination(new double[i], reflector, rotation);
      Matrices.addOuter(rotation, -1, reflector, image);
    }
    return Matrices.transposed(rotation, size);
  }

  /** Replaces the leading block A by H A H, where H = I - m mᵀ. */
  private static void reflectBothSides(double[][] a, double[] reflector) {
    double[] image = Vectors.addCombination(new double[reflector.length], reflector, a);
    Vectors.addTo(image, -Vectors.dot(reflector, image) / 2, reflector);
    for (int k = 0; k < reflector.length; k++) {
      double[] row = a[k];
      double ofImage = reflector[k];
      double ofReflector = image[k];
      for (int j = 0; j < reflector.length; j++) {
        row[j] -= ofImage * image[j] + ofReflector * reflector[j];
      }
    }
  }

  private static void diagonalise(double[] diagonal, double[] beside, double[][] vectors) {
    int steps = 0;
    int last = diagonal.length - 1;
    while (last > 0) {
      int first = last;
      while (first > 0 && !negligible(diagonal, beside, first - 1)) {
        first--;
      }
      if (first == last) {
        last--;
      } else if (steps++ > MOST_STEPS_PER_VALUE * diagonal.length) {
        throw new IllegalStateException("The eigenvalues did not converge.");
      } else {
        chaseBulge(diagonal, beside, vectors, first, last);
      }
    }
  }

  private static boolean negligible(double[] diagonal, double[] beside, int i) {
    double neighbours = Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]);
    return Math.abs(beside[i]) <= EPSILON * (neighbours + 1e-3);
  }

  /** One QR step with Wilkinson's shift on the unreduced block from first to last. */
  private static void chaseBulge(
      double[] diagonal, double[] beside, double[][] vectors, int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double square = beside[last - 1] * beside[last - 1];
    double shift =
        diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double kept = diagonal[first] - shift;
    double bulge = beside[first];
    for (int k = first; k < last; k++) {
      double radius = Math.sqrt(kept * kept + bulge * bulge);
      double cos = radius > 1e-150 ? kept / radius : 1;
      double sin = radius > 1e-150 ? bulge / radius : 0;
      if (k > first) {
        beside[k - 1] = radius;
      }
      double mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
      diagonal[k] += sin * mixed;
      diagonal[k + 1] -= sin * mixed;
      beside[k] = cos * mixed - beside[k];
      kept = beside[k];
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      rotate(vectors[k], vectors[k + 1], cos, sin);
    }
  }

  private static void rotate(double[] upper, double[] lower, double cos, double sin) {
    for (int j = 0; j < upper.length; j++) {
      double a = upper[j];
      double b = lower[j];
      upper[j] = cos * a + sin * b;
      lower[j] = cos * b - sin * a;
    }
  }
}
