package org.dfpca.core.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/**
 * The normal equations of some curves on one set of knots.
 *
 * @param basis the splines
 * @param groups the curves, by their design
 */
public record Level(Basis basis, List<Group> groups) {
  /**
   * Knots may lie this many widths apart. A quintic then misses a thousandth of a wave at the
   * cut-off, and the penalty is never so large that it ruins the normal equations.
   */
  public static final double KNOT_SPACING = 1.45;

  /**
   * Curves that share a design.
   *
   * @param gram BᵀR⁻¹B
   * @param moments BᵀR⁻¹y of each
   */
  public record Group(Band gram, double[][] moments) {}

  /** How many readings of an average design each function sees. */
  double[] masses() {
    double[] masses = new double[basis.size()];
    double[] ones = Vectors.filled(masses.length, 1.0 / groups.size());
    groups.forEach(group -> group.gram.addProduct(masses, ones));
    return masses;
  }

  /** The basis without the knots that smoothers of these widths, by function, do not need. */
  Basis thinned(IntToDoubleFunction widths) {
    double[] breaks = basis.breaks();
    int spare = basis.periodic() ? basis.size() - basis.degree() - 1 : breaks.length;
    // A cycle needs some knots, and they must stay spread round it.
    double widest = breaks[breaks.length - 1] / (basis.periodic() ? basis.degree() + 2 : 1);
    int size = basis.size();
    int count = 1;
    double narrowest = Double.POSITIVE_INFINITY;
    for (int j = 1; j < breaks.length - 1; j++) {
      int middle = j + basis.degree() / 2;
      double width = widths.applyAsDouble(middle < size ? middle : middle % size);
      narrowest = Math.min(narrowest, width);
      if (breaks[j + 1] - breaks[count - 1] > Math.min(KNOT_SPACING * narrowest, widest)
          || spare-- <= 0) {
        breaks[count++] = breaks[j];
        narrowest = width;
      }
    }
    breaks[count++] = breaks[breaks.length - 1];
    return count == breaks.length ? basis : basis.withBreaks(Arrays.copyOf(breaks, count));
  }

  /**
   * The equations of the functions from one up to another. They are wrong near each cut, where they
   * lack the functions beyond it.
   */
  Level between(int from, int to) {
    double[] breaks = new double[to - from - basis.degree() + 1];
    Arrays.setAll(
        breaks, j -> basis.knot(from + basis.degree() + j) - basis.knot(from + basis.degree()));
    return new Level(
        new Basis(0, breaks[breaks.length - 1], breaks, basis.degree(), false),
        groups.stream()
            .map(
                group ->
                    new Group(
                        group.gram.between(from, to),
                        Matrices.mapRows(group.moments, row -> Arrays.copyOfRange(row, from, to))))
            .toList());
  }

  /** The same curves on some of the knots, given the matrix that refines splines on those. */
  Level restricted(BasisRows refinement) {
    return new Level(
        refinement.basis(),
        Parallel.map(
            groups,
            group ->
                new Group(
                    refinement.gram(group.gram),
                    Matrices.mapRows(group.moments, row -> refinement.project(row, 0)))));
  }
}
