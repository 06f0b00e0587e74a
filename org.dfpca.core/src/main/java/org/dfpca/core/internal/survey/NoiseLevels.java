package org.dfpca.core.internal.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.NoiseWeight;
import org.dfpca.core.internal.sums.Readings;

/**
 * Judges each curve's noise by what the rough smoother leaves of it. Unless very noisy curves count
 * for less, the pooled fit spends loadings on their noise.
 */
public final class NoiseLevels {
  /** A curve stands out from twice the usual standard deviation. */
  private static final double LEAST_USUAL_WEIGHT = 0.25;

  /** With fewer residuals in an average curve, its noise cannot be told from its shape. */
  private static final double LEAST_FREEDOM = 8;

  private static final int FEWEST_CURVES = 5;

  private final RoughSmoother smoother;
  private final Designs designs;
  private final List<Readings> sample;
  private final double[] squares;

  /** The share of a curve's readings that the smoother does not spend. */
  private final double freeShare;

  private final double usualVariance;

  /** Finds the usual noise in the sample that the smoother was fitted to. */
  public NoiseLevels(List<Readings> sample, RoughSmoother smoother) {
    this.sample = sample;
    this.smoother = smoother;
    designs = new Designs(smoother.basis(), smoother.pattern());
    squares = sample.parallelStream().mapToDouble(this::squares).toArray();
    double contrasts = Math.max(1, sample.stream().mapToDouble(curve -> curve.count() - 1).sum());
    // The smoother's noise variance counts its penalty too, which makes up for what it spends.
    freeShare = Vectors.sum(squares) / (smoother.noiseVariance() * contrasts);
    double[] variances = new double[squares.length];
    Arrays.setAll(variances, i -> squares[i] / Math.max(freedom(sample.get(i)), 1));
    usualVariance = new Median().evaluate(variances);
  }

  /** The sample less the curves that stand out. Where that cannot be judged, it is all of them. */
  public List<Readings> usualCurves() {
    if (sample.size() < FEWEST_CURVES
        || sample.stream().mapToDouble(this::freedom).sum() < LEAST_FREEDOM * sample.size()
        || NoiseFloor.looksFilteredAway(usualVariance, sample)) {
      return sample;
    }
    return IntStream.range(0, squares.length)
        .filter(i -> weight(squares[i], sample.get(i)) >= LEAST_USUAL_WEIGHT)
        .mapToObj(sample::get)
        .toList();
  }

  /** How much the readings of any curve count. */
  public double weight(Readings curve) {
    return weight(squares(curve), curve);
  }

  private double weight(double ownSquares, Readings curve) {
    return NoiseWeight.of(ownSquares / usualVariance, freedom(curve));
  }

  private double freedom(Readings curve) {
    return freeShare * (curve.count() - 1);
  }

  private double squares(Readings curve) {
    Design design = designs.at(curve.times());
    return design.energy(smoother.residuals(design, curve));
  }
}
