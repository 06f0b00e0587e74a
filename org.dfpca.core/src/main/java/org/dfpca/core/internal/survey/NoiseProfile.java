package org.dfpca.core.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;

/**
 * Finds noise that is much larger at some times than at others. Taken as even, it would be followed
 * as signal where it is large.
 */
public final class NoiseProfile {
  private static final int PARTS = 12;
  private static final int FEWEST_IN_A_PART = 100;

  /** This many residuals give each part's size to about 4%. */
  private static final int ENOUGH = 8_000;

  /**
   * With fewer readings for each basis function, residuals say more about the grid than the noise.
   */
  private static final double FEWEST_READINGS_FOR_A_FUNCTION = 1.5;

  /** A quantile, because the misfit at a sharp event must not pass for noise. */
  private static final double PERCENTILE = 70;

  /** Standard deviations must differ by this factor to matter. */
  private static final double LEAST_RATIO = 2.2;

  /**
   * No part counts as quieter than this share of the noisiest, since their borders are not exact.
   */
  private static final double QUIETEST = 0.15;

  private NoiseProfile() {}

  /** A smoother for white noise, fitted again with the noise's profile if that is far from flat. */
  public static RoughSmoother appliedTo(RoughSmoother smoother, List<Readings> sample) {
    Basis basis = smoother.basis();
    double readings = sample.stream().mapToInt(Readings::count).average().orElse(0);
    if (readings < FEWEST_READINGS_FOR_A_FUNCTION * basis.size()
        || NoiseFloor.looksFilteredAway(smoother.noiseVariance(), sample)) {
      return smoother;
    }
    List<double[]> parts = residualsByPart(sample, smoother);
    if (parts.stream().anyMatch(part -> part.length < FEWEST_IN_A_PART)) {
      return smoother;
    }
    double[] sizes =
        parts.stream().mapToDouble(part -> StatUtils.percentile(part, PERCENTILE)).toArray();
    double largest = StatUtils.max(sizes);
    if (!(largest > LEAST_RATIO * StatUtils.min(sizes))) {
      return smoother;
    }
    double[] profile =
        Arrays.stream(sizes).map(size -> Math.max(size / largest, QUIETEST)).toArray();
    double toUnit = Math.sqrt(PARTS / Vectors.dot(profile, profile));
    return RoughSmoother.fit(
        sample, basis, new NoisePattern(0, 1, Vectors.scaled(toUnit, profile)));
  }

  private static List<double[]> residualsByPart(List<Readings> sample, RoughSmoother smoother) {
    Designs designs = new Designs(smoother.basis(), smoother.pattern());
    List<DoubleStream.Builder> parts = Stream.generate(DoubleStream::builder).limit(PARTS).toList();
    int taken = 0;
    for (Readings curve : sample) {
      Design design = designs.at(curve.times());
      double[] residuals = smoother.residuals(design, curve);
      for (int j = 0; j < residuals.length; j++) {
        // The nudge keeps a time on a border in one part, whatever its unit.
        int part = (int) (smoother.basis().share(curve.times()[j]) * PARTS + 1e-6);
        parts.get(Math.min(part, PARTS - 1)).add(Math.abs(residuals[j]));
      }
      taken += residuals.length;
      if (taken > ENOUGH) {
        break;
      }
    }
    return parts.stream().map(part -> part.build().toArray()).toList();
  }
}
