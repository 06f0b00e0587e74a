package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.survey.RoughSmoother;

/** Curves that each have their own times. A round visits every one. */
final class CurveEvidence implements Evidence {
  /** A round's cost grows with the square of the rank; the residual process takes what is left. */
  private static final int MOST_LOADINGS = 30;

  private final CurveStore store;
  private final CurveSums all;
  private final int size;

  CurveEvidence(CurveStore store) {
    this.store = store;
    all =
        store.reduce(
            chunk -> chunk.stream().reduce(CurveSums::plus).orElseThrow(), CurveSums::plus);
    size = all.gram().size();
  }

  @Override
  public long curves() {
    return store.curves();
  }

  @Override
  public long points() {
    return all.points();
  }

  @Override
  public Band normal() {
    return all.gram();
  }

  @Override
  public double totalVariance() {
    return all.energy() / all.points();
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
    double[] mean =
        smoother
            .equations(all.gram().scaled(1.0 / curves()))
            .solve(Vectors.scaled(1.0 / curves(), all.moments()));
    RoughSmoother lighter = smoother.lighter();
    double[][] scatter =
        store.reduce(
            chunk ->
                Matrices.scatter(
                    chunk.stream()
                        .map(
                            curve ->
                                lighter
                                    .equations(curve.gram().plus(1, pull))
                                    .solve(curve.minus(mean).moments()))
                        .toArray(double[][]::new),
                    size),
            Matrices::sum);
    return Factors.known(
        mean,
        Matrices.factorOf(Matrices.scaled(1.0 / curves(), scatter), 1e-14),
        smoother.noiseVariance());
  }

  /** One curve's E step. */
  private record Visit(CurveSums centred, Sight sight, double[] scores, ScoreSums sums) {}

  private Visit visit(CurveSums curve, Factors factors) {
    CurveSums centred = curve.minus(factors.mean());
    double share = (double) curve.points() / all.points();
    Sight sight = Sight.of(factors, curve.gram(), share);
    double[] pulls = Matrices.times(factors.loadings(), centred.moments());
    double[] scores = Vectors.scaled(1 / factors.noiseVariance(), sight.precision().solve(pulls));
    double[][] squares = new double[scores.length][scores.length];
    Matrices.addOuter(squares, 1, scores, scores);
    ScoreSums.Group group = new ScoreSums.Group(1, share, curve.logDeterminant());
    return new Visit(
        centred,
        sight,
        scores,
        ScoreSums.of(
            factors, sight, group, scores, squares, centred.energy(), Vectors.dot(pulls, scores)));
  }

  /** Sums for the M step. Blocks holds, for each pair k ≥ l in turn, the band of Σ E[z̃ₖz̃ₗ] G. */
  private record Round(ScoreSums sums, double[][] cross, double[][] blocks) {
    Round plus(Round other) {
      return new Round(
          sums.plus(other.sums),
          Matrices.sum(cross, other.cross),
          Matrices.sum(blocks, other.blocks));
    }
  }

  @Override
  public Expectation expect(Factors factors) {
    Round round = store.reduce(chunk -> round(chunk, factors), Round::plus);
    return new Expectation(
        round.sums, round.cross, functions -> curvature(round.blocks, functions));
  }

  private Round round(List<CurveSums> chunk, Factors factors) {
    int functions = factors.rank() + 1;
    int length = all.gram().data().length;
    double[][] pairWeights = new double[functions * (functions + 1) / 2][chunk.size()];
    double[][] scores = new double[functions][chunk.size()];
    double[][] moments = new double[chunk.size()][];
    double[][] grams = new double[chunk.size()][];
    ScoreSums sums = new ScoreSums(new double[functions][functions], 0, 0, 0, 0);
    for (int i = 0; i < chunk.size(); i++) {
      Visit visit = visit(chunk.get(i), factors);
      sums = sums.plus(visit.sums);
      moments[i] = visit.centred.moments();
      double[] gram = visit.centred.gram().data();
      grams[i] = gram.length == length ? gram : Arrays.copyOf(gram, length);
      for (int k = 0, pair = 0; k < functions; k++) {
        scores[k][i] = visit.sums.second()[0][k];
        for (int l = 0; l <= k; l++) {
          pairWeights[pair++][i] = visit.sums.second()[k][l];
        }
      }
    }
    return new Round(
        sums, Matrices.times(scores, moments, size), Matrices.times(pairWeights, grams, length));
  }

  private double[][] curvature(double[][] blocks, double[][] functions) {
    double[][] result = new double[functions.length][size];
    for (int k = 0, pair = 0; k < functions.length; k++) {
      for (int l = 0; l <= k; l++) {
        Band block = new Band(size, blocks[pair++]);
        block.addProduct(result[k], functions[l]);
        if (l < k) {
          block.addProduct(result[l], functions[k]);
        }
      }
    }
    return result;
  }

  @Override
  public ScoreSums scoreSums(Factors factors) {
    return store.reduce(
        chunk ->
            chunk.stream()
                .map(curve -> visit(curve, factors).sums)
                .reduce(ScoreSums::plus)
                .orElseThrow(),
        ScoreSums::plus);
  }

  @Override
  public LeftOver leftOver(Factors factors) {
    LeftOver total =
        store.reduce(
            chunk -> leftOver(chunk, factors),
            (a, b) ->
                new LeftOver(
                    Matrices.sum(a.information(), b.information()),
                    Matrices.sum(a.scatter(), b.scatter())));
    return new LeftOver(Matrices.scaled(1.0 / curves(), total.information()), total.scatter());
  }

  private LeftOver leftOver(List<CurveSums> chunk, Factors factors) {
    double[][] information = new double[size][size];
    double[][] residuals = new double[chunk.size()][];
    for (int i = 0; i < residuals.length; i++) {
      Visit visit = visit(chunk.get(i), factors);
      visit.sight.addLeftOver(information, visit.centred.gram(), factors.noiseVariance());
      residuals[i] =
          Vectors.addCombination(
              visit.centred.moments(), Vectors.scaled(-1, visit.scores), visit.sight.images());
    }
    return new LeftOver(information, Matrices.scatter(residuals, size));
  }
}
