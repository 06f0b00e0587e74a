package org.dfpca.table.write;

import java.util.Arrays;

/**
 * One subject's curves at the times of the results, each evaluated once however many tables show
 * it.
 */
public final class Samples {
  private final Coverage[] coverages;
  private final double quantile;
  private final CurveValues subject;
  private final double[][] times;
  private final double[][] values;
  private final double[][] errors;

  Samples(Coverage[] coverages, double quantile, CurveValues subject) {
    this.coverages = coverages;
    this.quantile = quantile;
    this.subject = subject;
    times = new double[coverages.length][];
    values = new double[coverages.length][];
    errors = new double[coverages.length][];
  }

  /** Evaluates a variable, unless that was done for these times. */
  void prepare(int variable, double[] at, boolean withErrors) {
    if (!Arrays.equals(times[variable], at)) {
      times[variable] = at;
      values[variable] = coverages[variable].at(at, inside -> subject.values(variable, inside));
      errors[variable] = null;
    }
    if (withErrors && errors[variable] == null) {
      errors[variable] = coverages[variable].at(at, inside -> subject.errors(variable, inside));
    }
  }

  double[] get(int variable, Series series, double[] at) {
    prepare(variable, at, series != Series.VALUE);
    return series == Series.VALUE
        ? values[variable]
        : series.limit(values[variable], errors[variable], quantile);
  }
}
