package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.ErrorCovariance;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.pooled.Priors.Smoothers;

/**
 * The M step. The scores are centred and whitened, and the mean and the loadings are rotated into
 * functions with orthogonal shapes, so that what they have in common is estimated once and a pure
 * level shift comes apart from the rest. Each of those gets its own prior.
 *
 * @param functions the smoothed functions
 * @param smoothers the smoother of each
 * @param mixing takes the functions back to the mean and the loadings
 */
record Maximisation(double[][] functions, Smoothers smoothers, double[][] mixing) {
  private static final int MOST_GRADIENT_STEPS = 12;

  /** The M step's equations count as solved within this share of a round's tolerance. */
  private static final double SOLVED = 0.01;

  /**
   * A curve's error also holds loadings too weak to be found. They count as this many times the
   * posterior variance of an average function. That is calibrated on simulations.
   */
  private static final double UNDETECTED = 3;

  static Maximisation of(Factors factors, Expectation expectation, Priors priors) {
    Band normal = priors.normal();
    int size = normal.size();
    int count = factors.rank() + 1;
    double[][] second = expectation.sums().second();
    Cholesky spread = Cholesky.of(Matrices.scaled(1 / second[0][0], second));
    double[][] whitened = Matrices.times(spread.factor(), factors.functions(), size);
    double[] masses = normal.times(Vectors.filled(size, 1));
    double[][] shapes =
        Matrices.mapRows(
            whitened, row -> Vectors.shifted(row, -Vectors.dot(masses, row) / Vectors.sum(masses)));
    double[][] rotation =
        SymmetricEigen.of(
                Matrices.symmetricProduct(Matrices.mapRows(shapes, normal::times), shapes))
            .vectors();
    double[][] current = Matrices.times(rotation, whitened, size);
    double[][] toRotated = Matrices.times(rotation, spread.inverseFactor(), count);
    double[][] fromRotated = Matrices.transposed(toRotated, count);

    double[][] gradient = Matrices.scaled(1, expectation.cross());
    Matrices.addTo(
        gradient,
        -1,
        expectation.curvature().apply(Matrices.stacked(new double[1][size], factors.loadings())));
    double[][] rights =
        Matrices.sum(
            Matrices.times(toRotated, gradient, size), Matrices.mapRows(current, normal::times));
    Smoothers smoothers = priors.choose(rights, factors.noiseVariance());
    Maximisation step =
        new Maximisation(smoothers.solve(rights), smoothers, Matrices.transposed(rotation, count));
    if (expectation.oneDesign()) {
      return step;
    }
    step.refine(
        current,
        normal,
        SOLVED * priors.tolerance() * Math.abs(expectation.sums().misfit()),
        x ->
            Matrices.times(
                toRotated,
                expectation.curvature().apply(Matrices.times(fromRotated, x, size)),
                size));
    return step;
  }

  /**
   * The smoothers take the functions for independent, which they are on a common grid. With gaps,
   * conjugate gradients solve the joint equations, with the smoothers as the preconditioner.
   */
  private void refine(
      double[][] before, Band normal, double leastProgress, UnaryOperator<double[][]> curvature) {
    double[][] change = Matrices.difference(functions, before);
    double[][] pull = Matrices.mapRows(change, normal::times);
    double[][] residual = Matrices.difference(pull, curvature.apply(change));

    double[][] direction = new double[functions.length][normal.size()];
    double[][] penalised = new double[functions.length][normal.size()];
    double previous = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_GRADIENT_STEPS; i++) {
      double[][] smoothed = smoothers.solve(residual);
      double progress = Matrices.inner(residual, smoothed);
      if (!(progress > leastProgress)) {
        return;
      }
      // The penalty is never formed: its product with a smoothed residual follows from the
      // smoother.
      double[][] penalty = Matrices.difference(residual, Matrices.mapRows(smoothed, normal::times));
      direction = Matrices.sum(smoothed, Matrices.scaled(progress / previous, direction));
      penalised = Matrices.sum(penalty, Matrices.scaled(progress / previous, penalised));
      double[][] image = Matrices.sum(curvature.apply(direction), penalised);
      double bend = Matrices.inner(direction, image);
      if (!(bend > 0)) {
        return;
      }
      Matrices.addTo(functions, progress / bend, direction);
      Matrices.addTo(residual, -progress / bend, image);
      previous = progress;
    }
  }

  /**
   * The step with its loadings orthogonal, the strongest first, and without those below a strength.
   */
  Maximisation pruned(Band normal, double leastStrength) {
    double[][] toLoadings = Arrays.copyOfRange(mixing, 1, mixing.length);
    double[][] rotation =
        strongDirections(
            Matrices.times(toLoadings, functions, normal.size()), normal, leastStrength);
    double[][] kept = Matrices.times(rotation, toLoadings, functions.length);
    return new Maximisation(
        functions, smoothers, Matrices.stacked(new double[][] {mixing[0]}, kept));
  }

  /**
   * Rows that rotate loadings into orthogonal ones whose sums of squares over all curves exceed a
   * strength.
   */
  static double[][] strongDirections(double[][] loadings, Band normal, double leastStrength) {
    double[][] overlap =
        Matrices.symmetricProduct(Matrices.mapRows(loadings, normal::times), loadings);
    return SymmetricEigen.of(overlap).above(leastStrength).vectors();
  }

  Factors factors(double noiseVariance) {
    double[][] mixed = Matrices.times(mixing, functions, functions[0].length);
    double[] roots = Vectors.roots(smoothers.freedoms());
    double[][] spent = Matrices.mapRows(mixing, row -> Vectors.product(row, roots));
    double[][] ofLoadings = Arrays.copyOfRange(spent, 1, spent.length);
    return new Factors(
        mixed[0],
        Arrays.copyOfRange(mixed, 1, mixed.length),
        Matrices.symmetricProduct(ofLoadings, ofLoadings),
        Vectors.dot(spent[0], spent[0]),
        noiseVariance);
  }

  /** The posterior covariance of the mean. */
  ErrorCovariance meanError(double noiseVariance) {
    return smoothers.covariance(
        Vectors.scaled(noiseVariance, Vectors.product(mixing[0], mixing[0])));
  }

  /** Its sum with those of the first loadings, which is what they add to a usual curve's error. */
  ErrorCovariance curveError(int rank, long curves, double noiseVariance) {
    double[][] uses = Matrices.transposed(Arrays.copyOf(mixing, rank + 1), functions.length);
    double undetected = UNDETECTED * (curves - 1.0 - rank) / curves / functions.length;
    double[] amounts = new double[functions.length];
    Arrays.setAll(amounts, j -> Vectors.dot(uses[j], uses[j]) + undetected);
    return smoothers.covariance(Vectors.scaled(noiseVariance, amounts));
  }
}
