package org.dfpca.core.internal.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dfpca.core.Noise;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.spline.Basis;

/**
 * What a sample's finest detail tells of the noise, before any fit. The noise is what the highest
 * frequencies show; all that is slower counts as signal, unless the user or the curves prove
 * otherwise.
 *
 * @param variance σ², of a reading of weight 1; next to nothing if the curves are too short to show
 *     it
 * @param pattern its correlation, and its size along the curve
 * @param shown whether the curves showed it, or the user gave it
 * @param smooth whether the finest detail is smoother than independent noise, and was kept
 */
public record NoiseModel(double variance, NoisePattern pattern, boolean shown, boolean smooth) {
  /** Noise below this share of a curve's variance is not worth following with more knots. */
  public static final double NEGLIGIBLE = 1e-10;

  /** A misfit below this share of it may be the error of a spline or a polynomial. */
  public static final double FAINT = 1e-7;

  /** In fewer readings than this, the signal itself reaches the highest frequencies. */
  public static final int FEWEST_FOR_A_SPECTRUM = 40;

  /** Examines screened curves, whose usual noise variance is given or 0. */
  public static NoiseModel of(List<Readings> sample, double usual, Basis domain, Noise noise) {
    List<Readings> curves =
        sample.stream().filter(curve -> !curve.isConstant()).map(Readings::merged).toList();
    double total = Readings.medianVariance(curves);
    double least = NoiseFloor.raise(NEGLIGIBLE * total, 0);
    if (noise == Noise.NONE) {
      return new NoiseModel(least, NoisePattern.WHITE, true, false);
    }
    if (usual == 0) {
      return new NoiseModel(least, NoisePattern.WHITE, false, false);
    }
    double points = (double) Readings.total(curves);
    List<Readings> varying = deviations(curves).orElse(curves);
    FineDetail detail = FineDetail.of(varying, domain);
    double ratio = points < FEWEST_FOR_A_SPECTRUM * curves.size() ? 1 : detail.ratio();
    // At twice the step, autoregressive noise shows at most twice the variance.
    boolean filtered = ratio > 4;
    boolean smooth = Math.log(ratio) > Math.log(1.2) + Differences.tolerance(points);
    if (filtered && noise != Noise.INDEPENDENT && varying != curves) {
      Optional<FilteredNoise> found =
          FilteredNoise.of(varying.stream().map(Readings::values).toArray(double[][]::new))
              .filter(
                  plateau ->
                      (plateau.proven() || noise == Noise.CORRELATED)
                          && plateau.variance() > 4 * usual);
      if (found.isPresent()) {
        FilteredNoise plateau = found.get();
        return new NoiseModel(
            plateau.variance(),
            NoisePattern.filtered(plateau.variance() - plateau.kept()),
            true,
            false);
      }
    }
    double variance = Math.max(usual, least);
    double[] profile = filtered ? Readings.EQUAL : detail.profile();
    if (noise == Noise.CORRELATED) {
      // The ratio is (1 + ρ)² / (1 + ρ²), and the highest frequencies show σ²(1 - ρ) / (1 + ρ).
      double rise = Math.max(1e-6, Math.min(ratio - 1, 0.99));
      double lagOne = (1 - Math.sqrt(1 - rise * rise)) / rise;
      NoisePattern pattern = new NoisePattern(lagOne, usualStep(curves), profile);
      return new NoiseModel(variance * (1 + lagOne) / (1 - lagOne), pattern, true, filtered);
    }

    return new NoiseModel(variance, new NoisePattern(0, 1, profile), true, smooth);
  }

  /** The same with another correlation, and the same variance at the highest frequencies. */
  public NoiseModel withLagOne(double lagOne) {
    double finest = variance * (1 - pattern.lagOne()) / (1 + pattern.lagOne());
    return new NoiseModel(
        finest * (1 + lagOne) / (1 - lagOne), pattern.withLagOne(lagOne), shown, smooth);
  }

  /** The curves with the commonest times, less their mean, if they are most curves and several. */
  private static Optional<List<Readings>> deviations(List<Readings> curves) {
    double[] times =
        curves.stream().max(Comparator.comparingInt(Readings::count)).orElseThrow().times();
    List<Readings> complete = curves.stream().filter(c -> Arrays.equals(c.times(), times)).toList();
    if (complete.size() < Math.max(3, curves.size() / 2)) {
      return Optional.empty();
    }
    double[] mean = new double[times.length];
    double weights = complete.stream().mapToDouble(curve -> curve.weight(0)).sum();
    complete.forEach(curve -> Vectors.addTo(mean, curve.weight(0) / weights, curve.values()));
    return Optional.of(
        complete.stream().map(c -> c.withValues(Vectors.plus(c.values(), -1, mean))).toList());
  }

  private static double usualStep(List<Readings> curves) {
    return Vectors.quantile(
        curves.stream()
            .flatMapToDouble(
                c ->
                    IntStream.range(1, Math.min(c.count(), 1000))
                        .mapToDouble(j -> c.times()[j] - c.times()[j - 1]))
            .toArray(),
        0.5);
  }
}
