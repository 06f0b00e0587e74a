package org.dfpca.table.example;

import org.apache.commons.math3.util.FastMath;

/** A smooth function of the gait cycle, with a period of 100: a short Fourier series. */
final class Cycle {
  /** The angular frequency of the first harmonic, for each percent of the cycle. */
  static final double FREQUENCY = 2 * Math.PI / 100;

  /** Joint angles in walking have almost no power above this harmonic. */
  private static final int HARMONICS = 7;

  private final double[] cosines;
  private final double[] sines;

  private Cycle(double[] cosines, double[] sines) {
    this.cosines = cosines;
    this.sines = sines;
  }

  /** The series closest to more than 14 evenly spaced values, of which the first is at time 0. */
  static Cycle near(double... values) {
    double[] cosines = new double[HARMONICS + 1];
    double[] sines = new double[HARMONICS + 1];
    for (int k = 0; k <= HARMONICS; k++) {
      double weight = (k == 0 ? 1.0 : 2.0) / values.length;
      for (int j = 0; j < values.length; j++) {
        double angle = 2 * Math.PI * k * j / values.length;
        cosines[k] += weight * values[j] * FastMath.cos(angle);
        sines[k] += weight * values[j] * FastMath.sin(angle);
      }
    }
    return new Cycle(cosines, sines);
  }

  /** This function plus a multiple of another. */
  Cycle plus(double factor, Cycle other) {
    double[] newCosines = cosines.clone();
    double[] newSines = sines.clone();
    for (int k = 0; k <= HARMONICS; k++) {
      newCosines[k] += factor * other.cosines[k];
      newSines[k] += factor * other.sines[k];
    }
    return new Cycle(newCosines, newSines);
  }

  double value(double time) {
    double sum = 0;
    for (int k = 0; k <= HARMONICS; k++) {
      double angle = k * FREQUENCY * time;
      sum += cosines[k] * FastMath.cos(angle) + sines[k] * FastMath.sin(angle);
    }
    return sum;
  }

  double slope(double time) {
    double sum = 0;
    for (int k = 1; k <= HARMONICS; k++) {
      double angle = k * FREQUENCY * time;
      sum += k * FREQUENCY * (sines[k] * FastMath.cos(angle) - cosines[k] * FastMath.sin(angle));
    }
    return sum;
  }
}
