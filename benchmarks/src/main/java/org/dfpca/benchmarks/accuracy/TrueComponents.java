package org.dfpca.benchmarks.accuracy;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.dfpca.core.DfpcaModel;

/** The first two principal components of a trial's exact derivatives, by Commons Math. */
final class TrueComponents {
  static final int COUNT = 2;

  private final Trial trial;
  private final double[] roots;
  private final double[] values = new double[COUNT];

  /** The variables' parts end to end, times the roots of the weights. */
  private final RealVector[] functions = new RealVector[COUNT];

  private final RealVector[] scores = new RealVector[COUNT];

  TrueComponents(Trial trial) {
    this.trial = trial;
    roots = Arrays.stream(trial.weights()).map(Math::sqrt).toArray();
    int curves = trial.truth()[0].length;
    RealMatrix centred = MatrixUtils.createRealMatrix(curves, trial.truth().length * roots.length);
    for (int column = 0; column < centred.getColumnDimension(); column++) {
      int j = column % roots.length;
      double[] at =
          Arrays.stream(trial.truth()[column / roots.length])
              .mapToDouble(row -> row[j] * roots[j])
              .toArray();
      double mean = Arrays.stream(at).average().orElseThrow();
      centred.setColumn(column, Arrays.stream(at).map(value -> value - mean).toArray());
    }
    RealMatrix products = centred.multiply(centred.transpose());
    // The shift keeps the solver away from a large cluster of eigenvalues at zero.
    double shift = 1e-6 * products.getTrace();
    EigenDecomposition eigen =
        new EigenDecomposition(
            products.add(MatrixUtils.createRealIdentityMatrix(curves).scalarMultiply(shift)));
    for (int k = 0; k < COUNT; k++) {
      double sumOfSquares = eigen.getRealEigenvalue(k) - shift;
      values[k] = sumOfSquares / curves;
      scores[k] = eigen.getEigenvector(k).mapMultiply(Math.sqrt(sumOfSquares));
      functions[k] = centred.preMultiply(eigen.getEigenvector(k)).unitVector();
    }
  }

  /**
   * RE1, RE2, ISE1, ISE2, MSE1 and MSE2 of a model of these curves. A component that the model
   * lacks counts as zero, which makes each of its errors 1.
   */
  double[] errors(DfpcaModel model, Trial observed) {
    double[] errors = new double[3 * COUNT];
    Arrays.fill(errors, 1);
    if (model.componentCount() == 0) {
      return errors;
    }
    RealMatrix estimated = MatrixUtils.createRealMatrix(model.scores(observed.curves()));
    for (int k = 0; k < Math.min(COUNT, model.componentCount()); k++) {
      RealVector function = MatrixUtils.createRealVector(new double[0]);
      for (int p = 0; p < trial.truth().length; p++) {
        double[] part = model.variables().get(p).eigenfunctions(trial.times())[k];
        function =
            function.append(
                MatrixUtils.createRealVector(part)
                    .ebeMultiply(MatrixUtils.createRealVector(roots)));
      }
      double sign = Math.signum(function.dotProduct(functions[k]));
      errors[k] = Math.abs(model.eigenvalues()[k] - values[k]) / values[k];
      errors[COUNT + k] = Math.pow(function.mapMultiply(sign).getDistance(functions[k]), 2);
      errors[2 * COUNT + k] =
          Math.pow(estimated.getColumnVector(k).mapMultiply(sign).getDistance(scores[k]), 2)
              / scores[k].getDimension()
              / values[k];
    }
    return errors;
  }
}
