package org.dfpca.benchmarks.accuracy;

import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.Estimate;

/** How far estimated derivatives lie from the true ones. */
final class CurveErrors {
  private static final double Z_95 = 1.959964;

  /** A derivative for each variable and curve. */
  interface Derivatives {
    double[] of(int variable, int curve);
  }

  private CurveErrors() {}

  /** The RMISE of each curve's best estimate. */
  static double ofBest(Trial trial, DfpcaModel model) {
    List<Estimate> estimates = trial.estimates(model);
    return rmise(trial, (p, i) -> estimates.get(i).derivative(p, trial.times()));
  }

  /** The RMISE of the curves rebuilt from their scores. */
  static double ofRebuilt(Trial trial, DfpcaModel model) {
    double[][] scores = model.scores(trial.curves());
    return rmise(trial, (p, i) -> model.reconstruct(p, scores[i], trial.times()));
  }

  /**
   * As in the paper: for one variable the mean over curves of ∫error² / ∫derivative², and for
   * several the mean over variables of Σ∫error² / Σ∫derivative².
   */
  static double rmise(Trial trial, Derivatives estimate) {
    double[] weights = trial.weights();
    int variables = trial.truth().length;
    double sum = 0;
    for (int p = 0; p < variables; p++) {
      double[][] truth = trial.truth()[p];
      double errors = 0;
      double sizes = 0;
      double ratios = 0;
      for (int i = 0; i < truth.length; i++) {
        double error = squaredDistance(estimate.of(p, i), truth[i], weights);
        double size = squaredDistance(new double[weights.length], truth[i], weights);
        errors += error;
        sizes += size;
        ratios += error / size;
      }
      sum += variables == 1 ? ratios / truth.length : errors / sizes;
    }
    return sum / variables;
  }

  static double squaredDistance(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }

  /** The share of points that 95% bands cover: in all, in the first twentieth and in the last. */
  static double[] coverage(Trial trial, DfpcaModel model) {
    double[] times = trial.times();
    List<Estimate> estimates = trial.estimates(model);
    double[] covered = new double[times.length];
    for (int p = 0; p < trial.truth().length; p++) {
      for (int i = 0; i < estimates.size(); i++) {
        double[] derivative = estimates.get(i).derivative(p, times);
        double[] error = estimates.get(i).standardError(p, times);
        for (int j = 0; j < times.length; j++) {
          boolean inside = Math.abs(derivative[j] - trial.truth()[p][i][j]) <= Z_95 * error[j];
          covered[j] += inside ? 1.0 / estimates.size() / trial.truth().length : 0;
        }
      }
    }
    int edge = times.length / 20;
    return new double[] {
      average(covered, 0, times.length),
      average(covered, 0, edge),
      average(covered, times.length - edge, times.length)
    };
  }

  private static double average(double[] values, int from, int to) {
    return IntStream.range(from, to).mapToDouble(j -> values[j]).average().orElseThrow();
  }
}
