package org.dfpca.core.internal.pooled;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;

/**
 * A prior shape, rotated so that the data tell about each of its directions separately. A direction
 * has prior variance {@code size * σ²}, and the data see it with precision {@code information /
 * σ²}.
 */
final class Spectrum {
  /** The sizes tried: from far below the noise to the end of the arithmetic's precision. */
  static final double[] SIZES =
      Vectors.mapped(Vectors.evenlySpaced(-2, 18, 61), power -> Math.pow(10, power));

  /** Rounding leaves directions with less information than this indistinguishable from none. */
  private static final double UNSEEN = 1e-12;

  /** More factors as large as the largest size would overflow. */
  private static final int FACTORS_IN_A_PRODUCT = 16;

  private final double[][] directions;
  private final double[][] seen;
  private final double[] information;

  /** At [direction][size], what takes the direction's moment to its posterior mean. */
  private final double[][] gains;

  private final double[] logDeterminants = new double[SIZES.length];

  /** Rotates a shape against a normal matrix, given as its product with a vector. */
  Spectrum(double[][] shape, int length, UnaryOperator<double[]> normal) {
    SymmetricEigen eigen =
        SymmetricEigen.of(Matrices.symmetricProduct(Matrices.mapRows(shape, normal), shape));
    double scale = eigen.values()[0] > 0 ? eigen.values()[0] : 1;
    directions =
        Matrices.times(Matrices.scaled(1 / Math.sqrt(scale), eigen.vectors()), shape, length);
    information = Vectors.mapped(eigen.values(), value -> Math.max(value / scale, 0));
    gains = new double[eigen.aboveShare(UNSEEN).values().length][SIZES.length];
    seen = Arrays.copyOf(directions, gains.length);
    double[] products = Vectors.filled(SIZES.length, 1);
    for (int j = 0; j < gains.length; j++) {
      fillGains(gains[j], information[j], products);
      if ((j + 1) % FACTORS_IN_A_PRODUCT == 0 || j + 1 == gains.length) {
        for (int s = 0; s < SIZES.length; s++) {
          logDeterminants[s] += Math.log(products[s]);
          products[s] = 1;
        }
      }
    }
  }

  private static void fillGains(double[] gains, double information, double[] products) {
    for (int s = 0; s < gains.length; s++) {
      double growth = 1 + SIZES[s] * information;
      gains[s] = SIZES[s] / growth;
      products[s] *= growth;
    }
  }

  /** The directions that the data see. */
  double[][] seenDirections() {
    return seen;
  }

  /** The moment of each seen direction. */
  double[] moments(double[] right) {
    return Matrices.times(seen, right);
  }

  /**
   * The log likelihood of each size, against no signal at all.
   *
   * @param energies each seen direction's squared moments over σ², summed over the functions
   * @param functions how many functions share the prior
   */
  double[] logLikelihoods(double[] energies, double functions) {
    double[] twice =
        Vectors.addCombination(Vectors.scaled(-functions, logDeterminants), energies, gains);
    return Vectors.scaled(0.5, twice);
  }

  /** Each seen direction's gain, summed over the sizes with these weights, not all zero. */
  double[] gains(double[] weights) {
    // Only the sizes near the best one have any weight.
    int from = 0;
    int to = weights.length;
    while (weights[from] == 0) {
      from++;
    }
    while (weights[to - 1] == 0) {
      to--;
    }
    double[] summed = new double[gains.length];
    for (int j = 0; j < summed.length; j++) {
      summed[j] = Vectors.dot(gains[j], from, weights, from, to - from);
    }
    return summed;
  }

  /** The degrees of freedom that these gains spend. */
  double freedom(double[] directionGains) {
    return Vectors.dot(directionGains, information);
  }

  /** A factor of the posterior covariance over σ², summed over the sizes with these weights. */
  double[][] posteriorFactor(double[] weights) {
    double[] variances = new double[directions.length];
    for (int s = 0; s < SIZES.length; s++) {
      if (weights[s] > 0) {
        for (int j = 0; j < variances.length; j++) {
          variances[j] += weights[s] * SIZES[s] / (1 + SIZES[s] * information[j]);
        }
      }
    }
    return Matrices.scaledRows(Vectors.roots(variances), directions);
  }

  /**
   * A factor of the prior covariance over σ², without directions whose signal is below a share of
   * the noise.
   */
  double[][] priorFactor(double size, double leastSignal) {
    int count =
        (int)
            Arrays.stream(information, 0, gains.length)
                .filter(value -> size * value > leastSignal)
                .count();
    return Matrices.scaled(Math.sqrt(size), Arrays.copyOf(directions, count));
  }
}
