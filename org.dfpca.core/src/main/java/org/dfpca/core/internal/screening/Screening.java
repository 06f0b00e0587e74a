package org.dfpca.core.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.special.Gamma;
import org.dfpca.core.Noise;
import org.dfpca.core.SuspectReading;
import org.dfpca.core.SuspectReading.Reason;
import org.dfpca.core.Unwrap;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.Differences;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.sums.Coverage;

/**
 * Prepares every curve, in a fit and after it: unwraps angles, leaves out held, lost and wild
 * readings, and weighs the curve by its noise.
 *
 * @param unwrap when to unwrap
 * @param start the usual first value of angles that wrap, or NaN
 * @param noiseVariance that of a usual curve; 0 where the curves are too short to show it
 * @param spread half the range of nearly all values, which stands in for it in a short curve
 * @param limit the squared number of standard deviations that noise does not reach; infinite if no
 *     reading is to be left out
 * @param peakTimes ascending times at which many curves have a peak as narrow as a spike
 * @param weighs whether curves with unlike noise get unlike weights
 * @param realTime how curves with a time scale are scaled
 */
public record Screening(
    Unwrap unwrap,
    double start,
    double noiseVariance,
    double spread,
    double limit,
    double[] peakTimes,
    boolean weighs,
    RealTime realTime) {
  /** The chance that a test finds something in data that hold only normal noise. */
  public static final double FALSE_ALARMS = 0.01;

  /** About this share of the spikes that are found may be sound readings. */
  private static final double FALSE_DISCOVERIES = 0.2;

  /** A stuck sensor looks free of noise, and must not take over the fit. */
  private static final double LARGEST_WEIGHT = 4;

  /** Learns what is usual from a sample, out of curves with this many readings in all. */
  public static Screening of(
      List<Readings> sample,
      Coverage coverage,
      Unwrap unwrap,
      Noise noise,
      boolean weighs,
      int order) {
    RealTime realTime = RealTime.of(sample, order);
    double start = usualStart(sample, unwrap);
    Screening first =
        new Screening(unwrap, start, 0, 0, Double.MAX_VALUE, Readings.EQUAL, false, realTime);
    List<Screened> curves = Parallel.map(sample, first::apply);
    double usual = coverage.isSparse() ? 0 : usualVariance(curves);
    double[] values =
        Vectors.joined(
            curves.stream()
                .map(c -> Vectors.thinned(c.readings().values(), 256))
                .toArray(double[][]::new));
    double spread = (Vectors.quantile(values, 0.98) - Vectors.quantile(values, 0.02)) / 2;
    if (noise == Noise.NONE) {
      return new Screening(
          unwrap, start, usual, spread, Double.POSITIVE_INFINITY, Readings.EQUAL, false, realTime);
    }
    double points = (double) coverage.points();
    Screening strict =
        new Screening(
            unwrap,
            start,
            usual,
            spread,
            -2 * Math.log(FALSE_ALARMS / points),
            Readings.EQUAL,
            false,
            realTime);
    Map<Double, Long> spikes = new TreeMap<>();
    for (Screened curve : Parallel.map(sample, strict::apply)) {
      for (SuspectReading suspect : curve.suspects()) {
        if (suspect.reason() == Reason.SPIKE) {
          spikes.merge(suspect.time(), 1L, Long::sum);
        }
      }
    }
    double[] peakTimes =
        sample.size() > 1 ? recurring(spikes, coverage.distinctTimes()) : Readings.EQUAL;

    for (double time : peakTimes) {
      spikes.remove(time);
    }
    // Where spikes are common, a smaller one is believed too (Benjamini and Hochberg 1995).
    double share = (double) total(spikes) / Readings.total(sample);
    double limit = -2 * Math.log(FALSE_ALARMS / points + FALSE_DISCOVERIES * share);
    return new Screening(unwrap, start, usual, spread, limit, peakTimes, weighs, realTime);
  }

  /** The circular mean of the first values, if any curve wraps. */
  private static double usualStart(List<Readings> sample, Unwrap unwrap) {
    double revolution = 0;
    for (Readings curve : sample) {
      revolution = Math.max(revolution, Unwrapping.revolution(curve, unwrap));
    }
    if (revolution == 0) {
      return Double.NaN;
    }
    double perUnit = 2 * Math.PI / revolution;
    double first = sample.get(0).values()[0];
    double[] angles = sample.stream().mapToDouble(c -> perUnit * (c.values()[0] - first)).toArray();
    return first
        + Math.atan2(
                Vectors.sum(Vectors.mapped(angles, Math::sin)),
                Vectors.sum(Vectors.mapped(angles, Math::cos)))
            / perUnit;
  }

  /** The average noise variance of the curves that are like the median one. */
  private static double usualVariance(List<Screened> curves) {
    List<Screened> noisy = curves.stream().filter(curve -> curve.noiseVariance() > 0).toList();
    if (noisy.isEmpty()) {
      return 0;
    }
    double median =
        Vectors.quantile(noisy.stream().mapToDouble(Screened::noiseVariance).toArray(), 0.5);
    return noisy.stream()
        .filter(curve -> areAlike(curve.noiseVariance(), median, curve.readings().count()))
        .mapToDouble(Screened::noiseVariance)
        .average()
        .orElse(median);
  }

  /** Whether a curve's noise variance may be the usual one, give or take half of it. */
  public static boolean areAlike(double own, double usual, int readings) {
    return Math.abs(Math.log(own / usual)) <= Math.log(1.5) + Differences.tolerance(readings);
  }

  /** The times at which more curves have a spike than a Poisson process would put there. */
  private static double[] recurring(Map<Double, Long> counts, int times) {
    double rate = (double) total(counts) / times;
    double[] recurring = new double[counts.size()];
    int found = 0;
    for (Map.Entry<Double, Long> at : counts.entrySet()) {
      if (times * Gamma.regularizedGammaP((double) at.getValue(), rate) < FALSE_ALARMS) {
        recurring[found++] = at.getKey();
      }
    }
    return Arrays.copyOf(recurring, found);
  }

  private static long total(Map<Double, Long> counts) {
    long total = 0;
    for (long count : counts.values()) {
      total += count;
    }
    return total;
  }

  /**
   * The screening that suits what the screened sample showed of the noise. Unless that is seen to
   * be independent, only the clearest spikes are believed. After a filter, the finest detail no
   * longer tells how noisy a curve is.
   */
  public Screening suitedTo(NoiseModel noise, Coverage coverage) {
    boolean filtered = noise.pattern().filteredOut() > 0;
    boolean independent =
        !noise.smooth()
            && !filtered
            && noise.pattern().lagOne() == 0
            && coverage.points() >= NoiseModel.FEWEST_FOR_A_SPECTRUM * coverage.curves();
    double suited =
        independent ? limit : Math.max(limit, -2 * Math.log(FALSE_ALARMS / coverage.points()));
    return new Screening(
        unwrap, start, noiseVariance, spread, suited, peakTimes, weighs && !filtered, realTime);
  }

  /** Screens a curve that has readings. */
  public Screened apply(Readings given) {
    List<SuspectReading> suspects = new ArrayList<>();
    double revolution = Unwrapping.revolution(given, unwrap);
    Readings curve =
        revolution == 0
            ? given
            : Unwrapping.undo(
                given, revolution, Double.isNaN(start) ? given.values()[0] : start, suspects);
    curve = realTime.scaled(curve, given.timeScale());
    Repeats repeats = new Repeats(curve);
    curve = Double.isInfinite(limit) ? curve : repeats.remove(suspects);
    Differences fine = Differences.of(curve.merged());
    double own = ownVariance(curve, fine, repeats);
    int before = suspects.size();
    curve = withoutSpikes(curve, fine, own, suspects);
    if (suspects.size() > before) {
      own = ownVariance(curve, Differences.of(curve.merged()), repeats);
    }
    if (suspects.size() > 1) {
      suspects.sort(Comparator.comparingDouble(SuspectReading::time));
    }
    if (revolution > 0 || given.timeScale() != 1) {
      suspects.replaceAll(suspect -> asGiven(suspect, given));
    }
    double negligible = NoiseModel.NEGLIGIBLE * spread * spread;
    double usual = Math.max(noiseVariance, negligible);
    if (!weighs
        || own == 0
        || noiseVariance == 0
        || areAlike(Math.max(own, negligible), usual, curve.count())) {
      return new Screened(curve, List.copyOf(suspects), own);
    }
    // Powers of two let curves share their designs.
    double weight =
        Math.min(LARGEST_WEIGHT, Math.pow(2, Math.rint(Math.log(usual / own) / Math.log(2))));
    return new Screened(curve.weighted(j -> weight), List.copyOf(suspects), own * weight);
  }

  private static SuspectReading asGiven(SuspectReading suspect, Readings given) {
    double value = given.values()[Arrays.binarySearch(given.times(), suspect.time())];
    return new SuspectReading(suspect.time(), value, suspect.reason());
  }

  private static double ownVariance(Readings curve, Differences fine, Repeats repeats) {
    return fine.values().length + fine.order() < Spikes.FEWEST_READINGS || curve.isConstant()
        ? 0
        : Math.max(fine.variance(), repeats.roundingVariance());
  }

  private Readings withoutSpikes(
      Readings curve, Differences fine, double own, List<SuspectReading> suspects) {
    // A short curve's own estimate is often too low, which the usual one makes up for.
    double floor = Math.min(noiseVariance, own * Math.exp(Differences.tolerance(curve.count())));
    double variance =
        own == 0 || noiseVariance == 0 ? Math.max(own, spread * spread) : Math.max(own, floor);
    if (limit >= Double.MAX_VALUE || variance == 0 || curve.count() < 3) {
      return curve;
    }
    double[] values = curve.values();
    for (Spikes.Spike spike : Spikes.find(curve, fine, variance, limit)) {
      double time = curve.times()[spike.index()];
      if (Arrays.binarySearch(peakTimes, time) < 0) {
        suspects.add(new SuspectReading(time, values[spike.index()], Reason.SPIKE));
        values = values == curve.values() ? values.clone() : values;
        values[spike.index()] = spike.expected();
      }
    }
    double[] mended = values;
    return values == curve.values()
        ? curve
        : curve.withValues(mended).where(j -> !Double.isNaN(mended[j]));
  }
}
