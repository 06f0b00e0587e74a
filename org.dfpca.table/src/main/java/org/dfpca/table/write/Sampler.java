package org.dfpca.table.write;

import java.util.Arrays;
import java.util.List;
import org.dfpca.core.VariableModel;
import org.dfpca.table.OutputSettings;

/** Evaluates one subject after another, each curve once however many tables show it. */
final class Sampler {
  private final Coverage[] coverages;
  private final double quantile;
  private final double[][] times;
  private final double[][] values;
  private final double[][] errors;
  private CurveValues subject = CurveValues.MISSING;

  Sampler(List<VariableModel> variables, OutputSettings output) {
    coverages = variables.stream().map(Coverage::new).toArray(Coverage[]::new);
    quantile = output.hasBands() ? Series.quantile(output.bands()) : 0;
    times = new double[coverages.length][];
    values = new double[coverages.length][];
    errors = new double[coverages.length][];
  }

  void moveTo(CurveValues next) {
    subject = next;
    Arrays.fill(times, null);
  }

  double[] get(int variable, Series series, double[] at) {
    if (!Arrays.equals(times[variable], at)) {
      times[variable] = at;
      values[variable] = coverages[variable].at(at, inside -> subject.values(variable, inside));
      errors[variable] = null;
    }
    if (series == Series.VALUE) {
      return values[variable];
    }
    if (errors[variable] == null) {
      errors[variable] = coverages[variable].at(at, inside -> subject.errors(variable, inside));
    }
    return series.limit(values[variable], errors[variable], quantile);
  }
}
