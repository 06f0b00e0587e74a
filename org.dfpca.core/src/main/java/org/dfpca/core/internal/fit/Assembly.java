package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.VariablePart;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/**
 * The kept components of all variables together (Happ and Greven 2018).
 *
 * @param eigenvalues of the kept components
 * @param totalVariance with what was cut within each variable
 * @param parts each variable's part
 */
record Assembly(double[] eigenvalues, double totalVariance, List<VariablePart> parts) {
  private static final int SIGN_POINTS = 501;

  static Assembly of(
      List<Analysis> analyses, JointScores scores, double[] weights, Options options) {
    double[][] roots = new double[weights.length][];
    double cut = 0;
    for (int p = 0; p < weights.length; p++) {
      double[] own = analyses.get(p).components().values();
      roots[p] = Vectors.filled(scores.scoreMaps().get(p).length, Math.sqrt(weights[p]));
      cut += weights[p] * Arrays.stream(own).skip(roots[p].length).sum();
    }
    double[] scales = Vectors.joined(roots);
    double[][] weighted =
        Matrices.mapRows(
            Matrices.scaledRows(scales, scores.covariance()), row -> Vectors.product(row, scales));
    double total = Matrices.trace(weighted) + cut;
    if (!options.withComponents) {
      return new Assembly(new double[0], total, parts(analyses, scores, weights, new double[0][]));
    }
    SymmetricEigen eigen =
        SymmetricEigen.of(weighted)
            .aboveShare(Components.RESOLUTION)
            .first((int) Math.min(scores.subjects() - 1, scales.length));
    int available = eigen.values().length;
    // One variable has been cut already, and its mixed-model scores depend on that very count.
    int count =
        weights.length == 1 && options.components == Options.UNSET
            ? available
            : options.wanted(eigen.values(), total);
    if (count > available && available > 0) {
      throw new DfpcaException(
          count
              + " components were asked for, but these "
              + scores.subjects()
              + " curves have only "
              + available
              + ". Ask for at most "
              + available
              + ", or for a share of the variance.");
    }
    eigen = eigen.first(count);
    double[] signs = signs(parts(analyses, scores, weights, eigen.vectors()), options.order);
    return new Assembly(
        eigen.values(),
        total,
        parts(analyses, scores, weights, Matrices.scaledRows(signs, eigen.vectors())));
  }

  private static List<VariablePart> parts(
      List<Analysis> analyses, JointScores scores, double[] weights, double[][] vectors) {
    List<VariablePart> parts = new ArrayList<>();
    int offset = 0;
    for (int p = 0; p < weights.length; p++) {
      Components own = analyses.get(p).components();
      double[][] map = scores.scoreMaps().get(p);
      int from = offset;
      double[][] block =
          Matrices.mapRows(vectors, vector -> Arrays.copyOfRange(vector, from, from + map.length));
      int size = analyses.get(p).fit().mean().length;
      double root = Math.sqrt(weights[p]);
      parts.add(
          new VariablePart(
              analyses.get(p).fit(),
              weights[p],
              own.covarianceFactor(),
              Matrices.times(Matrices.scaled(1 / root, block), own.splines(), size),
              Matrices.times(Matrices.scaled(root, block), map, size),
              scores.links().get(p),
              analyses.get(p).fit().diagnostics().noiseSd()));
      offset += map.length;
    }
    return parts;
  }

  /** Signs that make each eigenfunction's value of largest size positive. */
  private static double[] signs(List<VariablePart> parts, int order) {
    double[] extremes = new double[parts.get(0).components().length];
    // A slight preference for later points settles the ties of symmetric functions.
    double preference = 1;
    for (VariablePart part : parts) {
      Basis basis = part.fit().frame().basis();
      int points = extremes.length == 0 ? 0 : Math.max(SIGN_POINTS, 2 * basis.size());
      BasisRows rows = basis.at(Vectors.evenlySpaced(basis.start(), basis.end(), points), order);
      double[][] functions = Matrices.mapRows(part.components(), rows::evaluate);
      double scale = Math.sqrt(part.weight() * (basis.end() - basis.start()));
      for (int j = 0; j < points; j++, preference += 5e-4 / points) {
        for (int k = 0; k < extremes.length; k++) {
          double value = functions[k][j] * scale * preference;
          extremes[k] = Math.abs(value) > Math.abs(extremes[k]) ? value : extremes[k];
        }
      }
    }
    return Arrays.stream(extremes).map(extreme -> extreme < 0 ? -1 : 1).toArray();
  }
}
