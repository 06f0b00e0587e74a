package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.sums.CurveSums;

/** Curves that each have their own times. A round visits every one. */
final class CurveEvidence implements Evidence {
  /** A round's cost grows with the square of the rank; the residual process takes what is left. */
  private static final int MOST_LOADINGS = 30;

  /** The first loadings come from this many curves, or from all where the basis is no larger. */
  static final int STARTING_CURVES = 160;

  private static final int MOST_CHUNKS = 8;
  private static final int SMALLEST_CHUNK = 50;

  private final List<CurveSums> drawn;
  private final List<List<CurveSums>> chunks = new ArrayList<>();
  private final Totals totals;
  private final CurveRounds rounds;
  private final Runnable checkpoint;

  /** Takes curves in an order that is not that of the rows, their totals, and those of the fit. */
  CurveEvidence(List<CurveSums> drawn, Totals totals, Totals among, Runnable checkpoint) {
    this.drawn = drawn;
    this.totals = totals;
    this.checkpoint = checkpoint;
    rounds = new CurveRounds(among);
    // Curves with the same times go side by side, where they share most of a round's work.
    List<CurveSums> sorted = new ArrayList<>(drawn);
    sorted.sort((a, b) -> Arrays.compare(a.gram().data(), b.gram().data()));
    int count = Math.max(1, Math.min(MOST_CHUNKS, sorted.size() / SMALLEST_CHUNK));
    for (int i = 0; i < count; i++) {
      chunks.add(sorted.subList(i * sorted.size() / count, (i + 1) * sorted.size() / count));
    }
  }

  @Override
  public Totals totals() {
    return totals;
  }

  @Override
  public int mostLoadings() {
    return MOST_LOADINGS;
  }

  @Override
  public Factors start(RoughSmoother smoother) {
    // The ridge pulls a curve to the mean where it has no readings, and bounds its extrapolation.
    double ridge =
        smoother.noiseVariance()
            / Math.max(totalVariance(), smoother.noiseVariance())
            / smoother.basis().size();
    Band pull = smoother.basis().penalty(0).scaled(ridge);
    int size = smoother.basis().size();
    double[] moments = new double[size];
    drawn.forEach(curve -> Vectors.addTo(moments, 1.0 / curves(), curve.moments()));
    double[] mean = smoother.equations(normal().scaled(1.0 / curves())).solve(moments);
    RoughSmoother lighter = smoother.lighter();
    List<CurveSums> curves =
        size <= STARTING_CURVES ? drawn : drawn.subList(0, Math.min(STARTING_CURVES, drawn.size()));
    double[][] rows =
        Parallel.map(
                curves.subList(0, curves.size() == 1 ? 0 : curves.size()),
                curve ->
                    Vectors.scaled(
                        1 / Math.sqrt(curves.size()),
                        lighter
                            .equations(curve.gram().plus(1, pull))
                            .solve(curve.minus(mean).moments())))
            .toArray(double[][]::new);
    return Factors.known(
        mean,
        rows.length > size ? Matrices.factorOf(Matrices.scatter(rows, size), 1e-14) : rows,
        smoother.noiseVariance());
  }

  @Override
  public Expectation expect(Factors factors) {
    return reduce(chunk -> rounds.round(chunk, factors), CurveRounds.Round::plus).expectation();
  }

  @Override
  public ScoreSums scoreSums(Factors factors) {
    return reduce(chunk -> rounds.scoreSums(chunk, factors), ScoreSums::plus);
  }

  @Override
  public LeftOver leftOver(Factors factors) {
    LeftOver total =
        reduce(
            chunk -> rounds.leftOver(chunk, factors),
            (a, b) ->
                new LeftOver(
                    Matrices.sum(a.information(), b.information()),
                    Matrices.sum(a.scatter(), b.scatter())));
    return new LeftOver(Matrices.scaled(1.0 / curves(), total.information()), total.scatter());
  }

  /** Merges the summaries of all chunks, in an order that no thread can change. */
  private <T> T reduce(Function<List<CurveSums>, T> summarise, BinaryOperator<T> merge) {
    return Parallel.map(chunks, checkpoint, summarise).stream().reduce(merge).orElseThrow();
  }
}
