package org.dfpca.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dfpca.core.Curve;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.sums.Readings;

/**
 * The scores of long, complete curves as weighted sums of their readings, which for a few
 * components takes less than half the time of estimating each curve.
 */
public final class DirectScores {
  private static final int MOST_COMPONENTS = 8;
  private static final int FEWEST_POINTS = 500;

  /**
   * The JIT vectorises no sum along an array, but it does one across arrays. So curves are cut up.
   */
  private static final int PIECES = 8;

  private final Scorer scorer;
  private final double[] times;
  private final double[][] mean;
  private final double[][][] weights;

  private DirectScores(Scorer scorer, VariablePart part) {
    this.scorer = scorer;
    times = part.fit().frame().grid();
    CurveEstimator estimator = scorer.estimator(0);
    mean = cut(estimator.curve(new double[part.fit().mean().length], 0, times));
    weights =
        Arrays.stream(part.scoreMap())
            .map(row -> cut(estimator.weightsOfReadings(row)))
            .toArray(double[][][]::new);
  }

  /** What takes some subjects to their scores, in the quickest way that the model allows. */
  public static Function<List<List<Curve>>, List<double[]>> quickest(Scorer scorer) {
    List<VariablePart> parts = scorer.state().variables();
    Frame frame = parts.get(0).fit().frame();
    int components = scorer.state().eigenvalues().length;
    boolean suits =
        parts.size() == 1
            && components > 0
            && components <= MOST_COMPONENTS
            && frame.pattern().isWhite()
            && !frame.unevenNoise()
            && frame.grid().length >= Math.max(FEWEST_POINTS, 4 * frame.basis().size());
    return suits
        ? new DirectScores(scorer, parts.get(0))::of
        : subjects -> scorer.estimateAll(subjects).stream().map(SubjectFit::scores).toList();
  }

  private double[][] cut(double[] values) {
    double[][] pieces = new double[PIECES][(times.length + PIECES - 1) / PIECES];
    cutInto(pieces, values);
    return pieces;
  }

  /** What the last piece has beyond the values is left as it is. */
  private static void cutInto(double[][] pieces, double[] values) {
    for (int p = 0, from = 0; p < PIECES; from += pieces[p++].length) {
      System.arraycopy(
          values, from, pieces[p], 0, Math.min(pieces[p].length, values.length - from));
    }
  }

  private List<double[]> of(List<List<Curve>> subjects) {
    double[][] pieces = cut(new double[times.length]);
    double[] products = new double[pieces[0].length];
    double[] knownTimes = times;
    List<double[]> rows = new ArrayList<>(subjects.size());
    for (List<Curve> subject : subjects) {
      if (subject.size() == 1 && Arrays.equals(subject.get(0).times(), knownTimes)) {
        // Curves mostly share one array of times, which then needs no comparing.
        knownTimes = subject.get(0).times();
        double[] scores = of(subject.get(0).values(), pieces, products);
        if (Vectors.dot(scores, scores) < Readings.LARGEST) {
          rows.add(scores);
          continue;
        }
      }
      rows.add(scorer.estimate(subject).scores());
    }
    return rows;
  }

  private double[] of(double[] values, double[][] pieces, double[] products) {
    cutInto(pieces, values);
    Matrices.addTo(pieces, -1, mean);
    double[] scores = new double[weights.length];
    for (int k = 0; k < scores.length; k++) {
      Arrays.fill(products, 0);
      for (int p = 0; p < PIECES; p += 2) {
        addProducts(products, weights[k][p], pieces[p], weights[k][p + 1], pieces[p + 1]);
      }
      scores[k] = Vectors.sum(products);
    }
    return scores;
  }

  /** With more terms than these, the JIT finds the loop too large to vectorise. */
  private static void addProducts(double[] target, double[] a, double[] b, double[] c, double[] d) {
    for (int j = 0; j < target.length; j++) {
      target[j] += a[j] * b[j] + c[j] * d[j];
    }
  }
}
