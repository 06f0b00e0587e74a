package org.dfpca.core.internal.linalg;

/** The logarithm of a long product, for the price of a few logarithms. */
public final class LogProduct {
  private double product = 1;
  private double log;

  /** Multiplies by a positive factor. */
  public void multiply(double factor) {
    product *= factor;
    if (product > 1e100 || product < 1e-100) {
      log += Math.log(product);
      product = 1;
    }
  }

  /** The natural logarithm of the product so far. */
  public double log() {
    return log + Math.log(product);
  }
}
