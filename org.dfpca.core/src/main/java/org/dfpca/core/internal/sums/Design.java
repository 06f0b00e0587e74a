package org.dfpca.core.internal.sums;

import java.util.Arrays;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Lazy;
import org.dfpca.core.internal.linalg.LogProduct;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;

/** A basis at a curve's times, with the noise's covariance over σ², R, at those times. */
public final class Design {
  /** Noise further apart than this many knots counts as independent, which keeps BᵀR⁻¹B banded. */
  private static final int LONGEST_LINK = 8;

  private final double[] times;
  private final double[] weights;
  private final BasisRows rows;

  /** The correlation of each reading's noise with the one before; empty for white noise. */
  private final double[] links;

  /** One over the relative size of each reading's noise; empty for white noise. */
  private final double[] scales;

  private final Lazy<Band> gram;

  /** The design at ascending times that the basis covers, with weights as in {@link Readings}. */
  public Design(Basis basis, NoisePattern pattern, double[] times, double[] weights) {
    this(basis.at(times, 0), pattern, times, weights);
  }

  Design(BasisRows rows, NoisePattern pattern, double[] times, double[] weights) {
    Basis basis = rows.basis();
    this.times = times;
    this.weights = weights;
    this.rows = rows;
    links = new double[pattern.isWhite() && weights.length == 0 ? 0 : times.length];
    scales = new double[links.length];
    for (int j = 0; j < scales.length; j++) {
      scales[j] =
          (weights.length == 0 ? 1 : Math.sqrt(weights[j])) / pattern.sizeAt(basis, times[j]);
    }
    int reach = 0;
    for (int j = 1; j < links.length; j++) {
      int knots = rows.first(j) - rows.first(j - 1);
      if (pattern.lagOne() > 0 && knots >= 0 && knots <= LONGEST_LINK) {
        links[j] = pattern.withPrevious(times, j);
        reach = Math.max(reach, knots);
      }
    }
    int linked = reach;
    gram =
        new Lazy<>(
            () ->
                white()
                    ? rows.gram()
                    : pattern.lagOne() == 0
                        ? rows.scaled(scales).gram()
                        : whitenedGram(basis, linked));
  }

  private Band whitenedGram(Basis basis, int reach) {
    int width = basis.degree() + 1;
    Band result = Band.zero(basis.size(), width + reach);
    double[] row = new double[width + reach];
    for (int j = 0; j < times.length; j++) {
      int shift = links[j] == 0 ? 0 : rows.first(j) - rows.first(j - 1);
      Arrays.fill(row, 0);
      for (int k = 0; k < width; k++) {
        row[k + shift] += scales[j] * rows.value(j, k);
        row[k] -= links[j] == 0 ? 0 : links[j] * scales[j - 1] * rows.value(j - 1, k);
      }
      result.addOuter(1 / (1 - links[j] * links[j]), rows.first(j) - shift, row, width + shift);
    }
    return result;
  }

  /** The times. */
  public double[] times() {
    return times;
  }

  /** Whether this is the design of a curve. */
  public boolean isFor(Readings curve) {
    return Arrays.equals(times, curve.times()) && Arrays.equals(weights, curve.weights());
  }

  /** The number of times. */
  public int count() {
    return times.length;
  }

  /** B. */
  public BasisRows rows() {
    return rows;
  }

  /** BᵀR⁻¹B. */
  public Band gram() {
    return gram.get();
  }

  /** Whether the noise is white, so that R is the identity. */
  public boolean white() {
    return links.length == 0;
  }

  /** BᵀR⁻¹(y - level). */
  public double[] moments(double[] y, double level) {
    return white()
        ? rows.project(y, level)
        : rows.project(decorrelate(Vectors.shifted(y, -level)), 0);
  }

  /** yᵀR⁻¹y. */
  public double energy(double[] y) {
    return Vectors.dot(y, white() ? y : decorrelate(y));
  }

  /** The same for y less a level. */
  public double energy(double[] y, double level) {
    return white() ? Vectors.squaresAbove(y, level) : energy(Vectors.shifted(y, -level));
  }

  /** The natural logarithm of the determinant of R. */
  public double logDeterminant() {
    LogProduct product = new LogProduct();
    for (int j = 0; j < links.length; j++) {
      product.multiply((1 - links[j] * links[j]) / (scales[j] * scales[j]));
    }
    return product.log();
  }

  /**
   * What each value adds to the one before. Under the noise model these are independent and alike.
   * For white noise they are the same array.
   */
  public double[] innovations(double[] y) {
    double[] result = white() ? y : Vectors.product(y, scales);
    for (int j = links.length - 1; j > 0; j--) {
      result[j] = (result[j] - links[j] * result[j - 1]) / Math.sqrt(1 - links[j] * links[j]);
    }
    return result;
  }

  private double[] decorrelate(double[] y) {
    double[] result = new double[y.length];
    result[0] = scales[0] * y[0];
    for (int j = 1; j < y.length; j++) {
      result[j] =
          (scales[j] * y[j] - links[j] * scales[j - 1] * y[j - 1]) / (1 - links[j] * links[j]);
      result[j - 1] -= links[j] * result[j];
    }
    return Vectors.product(result, scales);
  }
}
