package org.dfpca.core.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;

/**
 * Finds noise that went through a low-pass filter. It is smooth from one reading to the next, and
 * so passes for signal. But the spectrum of the differences between curves gives it away: that
 * falls as the signal ends, stays level over the noise, and falls again at the filter's cut-off.
 */
public final class FilteredNoise {
  private static final int FEWEST_POINTS = 40;

  /** Up to so many cycles in a curve, a level spectrum is taken for the curves' own course. */
  private static final double FEWEST_CYCLES = 5;

  /** The width of a band, as the ratio of its highest frequency to its lowest. */
  private static final double BAND = 1.5;

  /** From one band to the next, a level spectrum keeps at least this share of its power. */
  private static final double KEPT_WHEN_LEVEL = 0.65;

  /** A random walk keeps this share, so each frequency adds as much to its first derivative. */
  private static final double KEPT_BY_A_WALK = 1 / (BAND * BAND);

  /** A band that much stronger than the one before holds an oscillation. */
  private static final double MOST_KEPT = 1.5;

  /** The signal must stand this far above the level, or the level may be the signal itself. */
  private static final double SIGNAL_OVER_NOISE = 5;

  /** A filter leaves the highest frequencies at least this far below the level. */
  private static final double LEAST_DAMPING = 20;

  /** The signal is measured at about this many cycles in a curve. */
  private static final double SIGNAL_CYCLES = 2.5;

  /** Detail that is signal gathers at events and in some curves, and has more. */
  private static final double MOST_EXCESS_KURTOSIS = 0.6;

  private final double[][] deviations;
  private final int points;

  /** At frequencies from 0 to half a cycle a reading. White noise has its variance throughout. */
  private final double[] power;

  private FilteredNoise(List<Readings> sample) {
    double[][] values = sample.stream().map(Readings::values).toArray(double[][]::new);
    points = values[0].length;
    double[] average =
        Vectors.addCombination(
            new double[points], Vectors.filled(values.length, 1.0 / values.length), values);
    deviations = Matrices.mapRows(values, curve -> Vectors.plus(curve, -1, average));
    power = spectrum();
  }

  /** Such noise makes a survey find detail or correlation. At order 0 it does little harm. */
  public static boolean isWorthSeeking(RoughSmoother surveyed, Basis first, int order) {
    return order > 0 && !(surveyed.basis().equals(first) && surveyed.pattern().isWhite());
  }

  /** The pattern of such noise, if the smoother's own noise model leaves most of it out. */
  public static Optional<NoisePattern> missedBy(RoughSmoother smoother, VariableData data) {
    double[] grid = data.coverage().grid();
    List<Readings> complete =
        data.sample().stream().filter(curve -> Arrays.equals(curve.times(), grid)).toList();
    if (complete.size() < 2 || !isEvenAndLong(grid)) {
      return Optional.empty();
    }
    data.checkpoint().run();
    return new FilteredNoise(complete).missedBy(smoother);
  }

  private static boolean isEvenAndLong(double[] times) {
    double step = (times[times.length - 1] - times[0]) / (times.length - 1);
    for (int j = 1; j < times.length; j++) {
      if (Math.abs(times[j] - times[j - 1] - step) > 0.1 * step) {
        return false;
      }
    }
    return times.length >= FEWEST_POINTS;
  }

  private Optional<NoisePattern> missedBy(RoughSmoother smoother) {
    for (double from = FEWEST_CYCLES / points; from * BAND * BAND < 0.5; from *= 1.1) {
      if (isLevelFrom(from)) {
        double level = band(from, from * BAND);
        double left = Arrays.stream(power).map(p -> Math.min(p, level)).average().orElseThrow();
        boolean missed = level > 2 * modelled(smoother, from * BAND);
        return missed && isGaussian(from * BAND)
            ? Optional.of(NoisePattern.filtered(level - left))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private boolean isLevelFrom(double from) {
    double level = band(from, from * BAND);
    double kept = band(from * BAND, from * BAND * BAND) / level;
    // About twice the standard error: a taper halves the number of independent frequencies.
    double chance = 2 / Math.sqrt((deviations.length - 1) * (BAND - 1) * from * points / 2);
    double signal = band((SIGNAL_CYCLES - 1) / points, (SIGNAL_CYCLES + 1) / points) / level;
    // Near the cut-off noise falls as a walk does, but the signal then lies well above that walk.
    boolean aboveAWalk = signal > 2 * BAND * Math.pow(from * points / SIGNAL_CYCLES, 2);
    return kept > (aboveAWalk ? KEPT_BY_A_WALK : KEPT_WHEN_LEVEL) * (1 + chance)
        && kept < MOST_KEPT
        && signal > SIGNAL_OVER_NOISE
        && level > LEAST_DAMPING * band(0.4, 0.5);
  }

  /** The power that the smoother's noise has at a frequency. */
  private static double modelled(RoughSmoother smoother, double frequency) {
    double rho = smoother.pattern().lagOne();
    return smoother.noiseVariance()
        * (1 - rho * rho)
        / (1 + rho * rho - 2 * rho * Math.cos(2 * Math.PI * frequency));
  }

  /** Judges by third differences at the lag that best passes a frequency. */
  private boolean isGaussian(double frequency) {
    int lag = (int) Math.max(1, Math.round(0.35 / frequency));
    double[][] passed = deviations;
    for (int order = 0; order < 3; order++) {
      passed = Matrices.mapRows(passed, curve -> differences(curve, lag));
    }
    double[] all = Vectors.joined(passed);
    double[] scaled = Vectors.scaled(Math.sqrt(all.length / Vectors.dot(all, all)), all);
    return new Kurtosis().evaluate(scaled) < MOST_EXCESS_KURTOSIS;
  }

  private static double[] differences(double[] curve, int lag) {
    double[] result = new double[curve.length - lag];
    Arrays.setAll(result, j -> curve[j + lag] - curve[j]);
    return result;
  }

  private double band(double from, double to) {
    int size = 2 * (power.length - 1);
    int first = (int) Math.round(from * size);
    int last = (int) Math.round(to * size);
    return Arrays.stream(power, first, Math.max(last, first + 1)).average().orElseThrow();
  }

  /** Differences and a Hann taper keep the strong, slow signal from leaking into the noise. */
  private double[] spectrum() {
    double[] taper = new double[points - 1];
    Arrays.setAll(taper, j -> Math.pow(Math.sin(Math.PI * (j + 1) / points), 2));
    int size = 2 * Integer.highestOneBit(points);
    double[] sums = new double[size / 2 + 1];
    for (double[] curve : deviations) {
      double[][] wave = {
        Arrays.copyOf(Vectors.product(differences(curve, 1), taper), size), new double[size]
      };
      FastFourierTransformer.transformInPlace(
          wave, DftNormalization.STANDARD, TransformType.FORWARD);
      Matrices.addColumnProducts(sums, 1, wave, wave);
    }
    double unit = Vectors.dot(taper, taper) * (deviations.length - 1);
    Arrays.setAll(
        sums, k -> sums[k] / unit / Math.pow(2 * Math.sin(Math.PI * Math.max(k, 1) / size), 2));
    return sums;
  }
}
