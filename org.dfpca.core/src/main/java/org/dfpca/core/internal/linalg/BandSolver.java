package org.dfpca.core.internal.linalg;

import java.util.Arrays;

/** The decomposition of a positive definite band A. */
public interface BandSolver {
  /** The quickest decomposition that the band allows. */
  static BandSolver of(Band a) {
    return a.width() == QuinticSolver.WIDTH && !a.wraps() ? new QuinticSolver(a) : Cholesky.of(a);
  }

  /** A⁻¹ b. */
  double[] solve(double[] b);

  /** The elements of A⁻¹ on its first diagonals, which A must hold too. */
  Band inverseBand(int width);

  /** The diagonal of A⁻¹G, for a band G that is no wider than A. */
  default double[] diagonalOfSolved(Band g) {
    int size = g.size();
    double[] terms = Vectors.product(g.data(), inverseBand(g.width()).data());
    double[] diagonal = Arrays.copyOf(terms, size);
    for (int k = 1; k < g.width(); k++) {
      for (int j = 0; j < size; j++) {
        diagonal[j] += terms[k * size + j];
        diagonal[j + k < size ? j + k : (j + k) % size] += terms[k * size + j];
      }
    }
    return diagonal;
  }
}
