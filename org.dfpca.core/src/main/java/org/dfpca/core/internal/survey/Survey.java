package org.dfpca.core.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;

/** Chooses the basis size and looks for correlated noise, on a sample of the curves. */
public final class Survey {
  /** Noise counts as correlated if this correlation fits better than none. */
  private static final double TRIAL_CORRELATION = 0.25;

  /**
   * No real noise is exactly autoregressive, so a finer basis always gains a little on each
   * reading.
   */
  private static final double GAIN_UNDER_CORRELATION = 0.05;

  /** Shared detail counts from this ratio to one curve's noise, in each added degree of freedom. */
  private static final double SHARED_DETAIL = 0.1;

  /** Misfit is negligible when its derivative has at most this share of the curves' variance. */
  private static final double NEGLIGIBLE = 1e-5;

  private static final int SPACINGS_OF_A_CURVE = 200;

  private final List<Readings> sample;
  private final int order;
  private final Runnable checkpoint;
  private final boolean sparse;
  private final NoisePattern uncorrelated;

  /** A survey for estimating derivatives of this order. */
  public Survey(VariableData data, int order) {
    this(
        data,
        order,
        new NoisePattern(0, usualSpacing(data.sample()), NoisePattern.WHITE.profile()));
  }

  /** The same from a known kind of uncorrelated noise. */
  public Survey(VariableData data, int order, NoisePattern uncorrelated) {
    sample = data.sample();
    this.order = order;
    checkpoint = data.checkpoint();
    sparse = data.coverage().isSparse();
    this.uncorrelated = uncorrelated;
  }

  /**
   * Halves the knot spacing while that clearly helps.
   *
   * @param pooled whether detail counts that only all curves together reveal
   */
  public RoughSmoother choose(Basis first, int largestSize, boolean pooled) {
    RoughSmoother best = withBestNoise(first);
    List<RoughSmoother> ladder = new ArrayList<>(List.of(best));
    while (!sparse && best.basis().size() < largestSize && !isNoiseFree(best)) {
      Basis finer = best.basis().finer(largestSize);
      RoughSmoother next = withBestNoise(finer);
      boolean fitsBetter = next.fitsClearlyBetterThan(best, sample.size());
      // Correlated noise, like weather, is often shared by the curves as well.
      boolean detailCounts = pooled && next.pattern().lagOne() == 0;
      if (!fitsBetter && !(detailCounts && missesSharedDetail(best, finer))) {
        break;
      }
      best = next;
      ladder.add(next);
    }
    if (best.pattern().lagOne() == 0) {
      return best;
    }
    double enough =
        best.deviance() + GAIN_UNDER_CORRELATION * sample.stream().mapToInt(Readings::count).sum();
    return ladder.stream().filter(rung -> rung.deviance() <= enough).findFirst().orElse(best);
  }

  private RoughSmoother withBestNoise(Basis basis) {
    checkpoint.run();
    RoughSmoother independent = RoughSmoother.fit(sample, basis, uncorrelated);
    if (sparse || uncorrelated.filteredOut() > 0) {
      return independent;
    }

    DoubleFunction<RoughSmoother> correlated =
        lagOne -> {
          checkpoint.run();
          return RoughSmoother.fit(sample, basis, uncorrelated.withLagOne(lagOne));
        };
    if (correlated.apply(TRIAL_CORRELATION).deviance()
            > independent.deviance() - RoughSmoother.CLEAR_GAIN
        || isNoiseFree(independent)) {
      return independent;
    }
    return correlated.apply(
        LineSearch.bestCorrelation(lagOne -> correlated.apply(lagOne).deviance()));
  }

  private static double usualSpacing(List<Readings> sample) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (Readings curve : sample.subList(0, Math.min(8, sample.size()))) {
      for (int j = 1; j < curve.count(); j += 1 + curve.count() / SPACINGS_OF_A_CURVE) {
        found.add(curve.times()[j] - curve.times()[j - 1]);
      }
    }
    double[] spacings = found.build().filter(spacing -> spacing > 0).sorted().toArray();
    return spacings.length == 0 ? 1 : spacings[spacings.length / 2];
  }

  /** Whether what the smoother leaves over could not matter, even if all of it were signal. */
  private boolean isNoiseFree(RoughSmoother smoother) {
    Basis basis = smoother.basis();
    Designs designs = new Designs(basis, smoother.pattern());
    double[][] integral = basis.integralFactor(order);
    double[][] slopes =
        sample.stream()
            .limit(8)
            .map(
                curve ->
                    Matrices.times(integral, smoother.smooth(designs.at(curve.times()), curve)))
            .toArray(double[][]::new);
    double variation = 0;
    for (int i = 0; i < slopes.length; i++) {
      double[] contrast =
          slopes.length == 1
              ? slopes[0]
              : Vectors.plus(slopes[i], -1, slopes[(i + 1) % slopes.length]);
      variation += Vectors.dot(contrast, contrast) / (2 * slopes.length);
    }
    double misfit = smoother.noiseVariance() * Math.pow(Math.PI / basis.step(), 2 * order);
    return misfit * (basis.end() - basis.start()) <= NEGLIGIBLE * variation
        || sample.stream().allMatch(Readings::isConstant);
  }

  /** Whether the curves' residuals share a pattern that only the finer basis can follow. */
  private boolean missesSharedDetail(RoughSmoother smoother, Basis finer) {
    Designs coarse = new Designs(smoother.basis(), smoother.pattern());
    List<Readings> residuals =
        sample.stream()
            .map(
                curve ->
                    new Readings(
                        curve.times(), smoother.residuals(coarse.at(curve.times()), curve)))
            .toList();
    double gain =
        explained(residuals, new Designs(finer, smoother.pattern())) - explained(residuals, coarse);
    int added = finer.size() - smoother.basis().size();
    double excess = gain / smoother.noiseVariance() - added;
    return excess > 5 * Math.sqrt(2.0 * added) && excess > SHARED_DETAIL * added * sample.size();
  }

  /** The sum of squares that one spline through all the curves explains. */
  private static double explained(List<Readings> curves, Designs designs) {
    CurveSums all =
        curves.stream().map(c -> CurveSums.of(c, designs, 0)).reduce(CurveSums::plus).orElseThrow();
    Band ridge = designs.basis().penalty(0);
    double[] whitened =
        Cholesky.of(all.gram().plus(1e-9 * all.gram().trace() / ridge.size(), ridge))
            .forward(all.moments());
    return Vectors.dot(whitened, whitened);
  }
}
