package org.dfpca.table.example;

import org.dfpca.core.DfpcaException;

/** What a user can choose about a data set. Only the part applies to real data. */
public final class ExampleOptions {
  /** Simulated curves are held in memory, so their number is limited. */
  public static final int MAX_CURVES = 100_000;

  private final int curves;
  private final long seed;
  private final boolean noise;
  private final boolean gaps;
  private final Part part;

  private ExampleOptions(int curves, long seed, boolean noise, boolean gaps, Part part) {
    this.curves = curves;
    this.seed = seed;
    this.noise = noise;
    this.gaps = gaps;
    this.part = part;
  }

  /** 120 noisy curves without gaps, from seed 1. */
  public static ExampleOptions withDefaults() {
    return new ExampleOptions(120, 1, true, false, Part.ALL);
  }

  /** The number of curves for each variable. More curves extend the set and keep its first rows. */
  public ExampleOptions withCurves(int count) {
    if (count < 1 || count > MAX_CURVES) {
      throw new DfpcaException(
          "The number of curves is " + count + ". Choose one from 1 to " + MAX_CURVES + ".");
    }
    return new ExampleOptions(count, seed, noise, gaps, part);
  }

  /** The seed of the random numbers. */
  public ExampleOptions withSeed(long value) {
    return new ExampleOptions(curves, value, noise, gaps, part);
  }

  /** Whether measurement noise is added. The curves beneath it stay the same. */
  public ExampleOptions withNoise(boolean on) {
    return new ExampleOptions(curves, seed, on, gaps, part);
  }

  /** Whether 40 to 50% of each curve is removed at random. The other values stay the same. */
  public ExampleOptions withGaps(boolean on) {
    return new ExampleOptions(curves, seed, noise, on, part);
  }

  /** Which of the curves to give; all by default. */
  public ExampleOptions withPart(Part value) {
    return new ExampleOptions(curves, seed, noise, gaps, value);
  }

  public Part part() {
    return part;
  }

  public int curves() {
    return curves;
  }

  public long seed() {
    return seed;
  }

  public boolean noise() {
    return noise;
  }

  public boolean gaps() {
    return gaps;
  }
}
