package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.pooled.Evidence.LeftOver;
import org.dfpca.core.internal.sums.CurveSums;

/**
 * The E step for chunks of curves that each have their own times.
 *
 * @param all the totals of the whole fit, in which those curves have a share
 */
record CurveRounds(Totals all) {

  /**
   * The E step of curves that share one design.
   *
   * @param moments of each curve less the mean
   * @param scores the expected z of each
   */
  private record Visit(
      Band gram, ScorePosterior posterior, double[][] moments, double[][] scores, ScoreSums sums) {}

  private List<Visit> visits(List<CurveSums> chunk, Factors factors) {
    List<Visit> visits = new ArrayList<>();
    for (int from = 0, to = 1; from < chunk.size(); to++) {
      if (to == chunk.size() || !chunk.get(to).hasDesignOf(chunk.get(from))) {
        visits.add(visit(chunk.subList(from, to), factors));
        from = to;
      }
    }
    return visits;
  }

  private Visit visit(List<CurveSums> alike, Factors factors) {
    CurveSums first = alike.get(0);
    double share = first.gram().trace() / all.normal().trace();
    ScorePosterior posterior = ScorePosterior.of(factors, first.gram(), share);
    double[][] moments = new double[alike.size()][];
    double[][] scores = new double[alike.size()][];
    double[] total = new double[factors.rank()];
    double[][] squares = new double[total.length][total.length];
    double energy = 0;
    double pull = 0;
    for (int i = 0; i < scores.length; i++) {
      CurveSums centred = alike.get(i).minus(factors.mean());
      double[] pulls = Matrices.times(factors.loadings(), centred.moments());
      moments[i] = centred.moments();
      scores[i] = Vectors.scaled(1 / factors.noiseVariance(), posterior.precision().solve(pulls));
      Vectors.addTo(total, 1, scores[i]);
      Matrices.addOuter(squares, 1, scores[i], scores[i]);
      energy += centred.energy();
      pull += Vectors.dot(pulls, scores[i]);
    }
    ScoreSums.Group group = new ScoreSums.Group(alike.size(), share, first.logDeterminant());
    return new Visit(
        first.gram(),
        posterior,
        moments,
        scores,
        ScoreSums.of(factors, posterior, group, total, squares, energy, pull));
  }

  private static ScoreSums total(List<Visit> visits) {
    return visits.stream().map(Visit::sums).reduce(ScoreSums::plus).orElseThrow();
  }

  /** Sums for the M step. */
  record Round(ScoreSums sums, double[][] cross, Curvature curvature) {
    Expectation expectation() {
      return new Expectation(
          sums,
          cross,
          curvature::times,
          curvature.terms().size() == 1 && curvature.blocks().length == 0);
    }

    Round plus(Round other) {
      return new Round(
          sums.plus(other.sums), Matrices.sum(cross, other.cross), curvature.plus(other.curvature));
    }
  }

  Round round(List<CurveSums> chunk, Factors factors) {
    List<Visit> visits = visits(chunk, factors);
    double[][] cross = new double[factors.rank() + 1][factors.mean().length];
    for (Visit visit : visits) {
      for (int i = 0; i < visit.scores.length; i++) {
        for (int k = 0; k < cross.length; k++) {
          Vectors.addTo(cross[k], k == 0 ? 1 : visit.scores[i][k - 1], visit.moments[i]);
        }
      }
    }
    List<Curvature.Term> terms =
        visits.stream().map(visit -> new Curvature.Term(visit.sums.second(), visit.gram)).toList();
    return new Round(total(visits), cross, Curvature.of(terms, all.normal().width()));
  }

  ScoreSums scoreSums(List<CurveSums> chunk, Factors factors) {
    return total(visits(chunk, factors));
  }

  /** What is left, with the sum of the information in place of its average. */
  LeftOver leftOver(List<CurveSums> chunk, Factors factors) {
    int size = factors.mean().length;
    double[][] information = new double[size][size];
    double[][] residuals = new double[chunk.size()][];
    int count = 0;
    for (Visit visit : visits(chunk, factors)) {
      visit.posterior.addLeftOver(
          information, visit.scores.length, visit.gram, factors.noiseVariance());
      for (int i = 0; i < visit.scores.length; i++) {
        residuals[count++] =
            Vectors.addCombination(
                visit.moments[i], Vectors.scaled(-1, visit.scores[i]), visit.posterior.images());
      }
    }
    return new LeftOver(information, Matrices.scatter(residuals, size));
  }
}
