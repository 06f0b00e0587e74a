package org.dfpca.core.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;

/** The variances of the differences at one step and at two, in each part of the domain. */
record FineDetail(double[] fine, double[] coarse, int[] counts) {
  /** The size of the noise is measured in this many parts of the domain. */
  private static final int PARTS = 12;

  static FineDetail of(List<Readings> curves, Basis domain) {
    List<List<double[]>> parts = new ArrayList<>();
    while (parts.size() < 2 * PARTS) {
      parts.add(new ArrayList<>());
    }
    for (Readings curve : curves.subList(0, Math.min(curves.size(), 64))) {
      Differences fine = Differences.of(curve);
      // Each curve counts in units of its own noise.
      double unit = Math.sqrt(fine.variance());
      split(fine, unit, curve, domain, parts.subList(0, PARTS));
      Readings half = curve.where(j -> j % 2 == 0);
      split(
          Differences.of(half, fine.order()), unit, half, domain, parts.subList(PARTS, 2 * PARTS));
    }
    double[] variances = new double[2 * PARTS];
    int[] counts = new int[variances.length];
    for (int k = 0; k < variances.length; k++) {
      double[] joined = Vectors.joined(parts.get(k).toArray(new double[0][]));
      variances[k] = Differences.variance(joined);
      counts[k] = joined.length;
    }
    return new FineDetail(
        Arrays.copyOf(variances, PARTS), Arrays.copyOfRange(variances, PARTS, 2 * PARTS), counts);
  }

  private static void split(
      Differences differences,
      double unit,
      Readings curve,
      Basis domain,
      List<List<double[]>> parts) {
    double[] values = unit > 0 ? Vectors.scaled(1 / unit, differences.values()) : new double[0];
    int middle = differences.order() / 2;
    for (int from = 0, to = 0; from < values.length; from = to) {
      int part = partOf(domain, curve.times()[from + middle]);
      while (to < values.length && partOf(domain, curve.times()[to + middle]) == part) {
        to++;
      }
      parts.get(part).add(Arrays.copyOfRange(values, from, to));
    }
  }

  private static int partOf(Basis domain, double time) {
    return Math.max(0, Math.min(PARTS - 1, (int) (PARTS * domain.share(time))));
  }

  /** How much more variance twice the step shows, in a usual part. It is 1 for white noise. */
  double ratio() {
    double[] ratios =
        IntStream.range(0, PARTS)
            .filter(k -> fine[k] > 0 && coarse[k] > 0)
            .mapToDouble(k -> coarse[k] / fine[k])
            .toArray();
    return ratios.length == 0 ? 1 : Vectors.quantile(ratios, 0.4);
  }

  /** The relative standard deviation in each part, if it clearly varies. */
  double[] profile() {
    // Where twice the step shows far more, the differences hold signal. A few may hold one peak.
    int[] noisy =
        IntStream.range(0, PARTS)
            .filter(
                k ->
                    counts[k] >= NoiseModel.FEWEST_FOR_A_SPECTRUM
                        && fine[k] > 0
                        && coarse[k] < 3 * fine[k])
            .toArray();
    if (noisy.length == 0) {
      return Readings.EQUAL;
    }
    double usual = Vectors.quantile(Arrays.stream(noisy).mapToDouble(k -> fine[k]).toArray(), 0.5);
    boolean varies =
        Arrays.stream(noisy)
            .anyMatch(
                k ->
                    Math.abs(Math.log(fine[k] / usual))
                        > Math.log(2) + Differences.tolerance(counts[k]));
    return IntStream.range(0, varies ? PARTS : 0)
        .map(
            k ->
                Arrays.stream(noisy)
                    .boxed()
                    .min(Comparator.comparingInt(other -> Math.abs(other - k)))
                    .orElseThrow())
        .mapToDouble(k -> Math.max(1e-3, Math.min(Math.sqrt(fine[k] / usual), 1e3)))
        .toArray();
  }
}
