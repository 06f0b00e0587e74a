package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.List;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.LineSearch;
import org.dfpca.core.internal.survey.NoiseProfile;
import org.dfpca.core.internal.survey.RoughSmoother;

/**
 * Decides whether the noise is correlated, and how much. The survey can mistake detailed signal for
 * correlated noise, so the pooled model is fitted to the sample both ways.
 */
final class NoiseModel {
  private static final int MOST_REFINEMENTS = 4;
  private static final int ROUNDS = 15;

  /** With fewer curves, the loadings absorb too much noise to judge its correlation by. */
  private static final int FEWEST_CURVES = 8;

  private static final double LEAST_CORRELATION = 0.08;

  /** What stays correlated over much of a curve is the curve's own course, not noise. */
  private static final double FEWEST_INDEPENDENT_READINGS = 1.5;

  /**
   * The slower the noise, the more of the signal it can hide, and the more it must gain on each
   * reading.
   */
  private static final double GAIN_FOR_SLOW_NOISE = 0.02;

  /** Slow wiggles ruin a derivative, but in the curves themselves they do little harm. */
  private static final double GAIN_FOR_SLOW_NOISE_AT_ORDER_ZERO = 0.3;

  /**
   * Noise is about equally large everywhere, so its kurtosis is near 3. Detail that is signal
   * gathers at events and in some curves, and has more.
   */
  private static final double MOST_KURTOSIS_OF_NOISE = 3.6;

  /** Noise that went through a filter is not quite autoregressive, and may lose by this much. */
  private static final double LOSS_FOR_FILTERED_NOISE = 0.1;

  /** That allowance is for noise that is plainly faster than a curve's course. */
  private static final double INDEPENDENT_READINGS_OF_FAST_NOISE = 5;

  /** A larger basis is not doubled for the comparison, which would take long and rarely win. */
  private static final int LARGEST_TO_REFINE = 100;

  private final VariableData data;
  private final AdditivePenalty penalty;
  private final int order;

  NoiseModel(VariableData data, AdditivePenalty penalty, int order) {
    this.order = order;
    this.data = data;
    this.penalty = penalty;
  }

  /** A rough smoother with the noise model that predicts best, on a basis of at most this size. */
  RoughSmoother settle(RoughSmoother surveyed, int largestSize) {
    // Noise that was both correlated and free in size could take the place of any detail.
    if (surveyed.pattern().isWhite()) {
      return NoiseProfile.appliedTo(surveyed, data.sample());
    }
    if (data.sample().size() < FEWEST_CURVES) {
      return surveyed;
    }
    Basis basis = surveyed.basis();
    NoisePattern uncorrelated = surveyed.pattern().withLagOne(0);
    RoughSmoother correlated = surveyed;
    Factors factors = fit(correlated);
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      double lagOne = bestCorrelation(correlated, factors);
      if (lagOne < LEAST_CORRELATION) {
        return RoughSmoother.fit(data.sample(), basis, uncorrelated);
      }
      if (Math.abs(lagOne - correlated.pattern().lagOne()) < 0.06 * (1 - lagOne)) {
        break;
      }
      correlated = RoughSmoother.fit(data.sample(), basis, surveyed.pattern().withLagOne(lagOne));
      factors = fit(correlated);
    }
    // If the noise is independent after all, what looked correlated needs room in the basis.
    Basis finer = basis.size() > LARGEST_TO_REFINE ? basis : basis.finer(largestSize);
    RoughSmoother independent = RoughSmoother.fit(data.sample(), finer, uncorrelated);
    if (independentReadings(correlated) < FEWEST_INDEPENDENT_READINGS) {
      return independent;
    }
    double gain = criterion(independent, fit(independent)) - criterion(correlated, factors);
    if (gain > neededGain(correlated, factors) * points()) {
      return correlated;
    }
    // Only a model that won on its merits has shown a need for the finer basis.
    return gain < 0 ? independent : RoughSmoother.fit(data.sample(), basis, uncorrelated);
  }

  private int points() {
    return data.sample().stream().mapToInt(Readings::count).sum();
  }

  /** How many independent readings the noise of an average curve amounts to. */
  private double independentReadings(RoughSmoother correlated) {
    double lagOne = correlated.pattern().lagOne();
    return points() * (1 - lagOne) / (1 + lagOne) / data.sample().size();
  }

  /** By how much correlated noise must beat independent noise, on each reading. */
  private double neededGain(RoughSmoother correlated, Factors factors) {
    if (independentReadings(correlated) > INDEPENDENT_READINGS_OF_FAST_NOISE
        && kurtosis(correlated, factors) < MOST_KURTOSIS_OF_NOISE) {
      return -LOSS_FOR_FILTERED_NOISE;
    }
    double lagOne = correlated.pattern().lagOne();
    return (order == 0 ? GAIN_FOR_SLOW_NOISE_AT_ORDER_ZERO : GAIN_FOR_SLOW_NOISE) * lagOne * lagOne;
  }

  /** The kurtosis of what each residual adds to the one before. */
  private double kurtosis(RoughSmoother rough, Factors factors) {
    Designs designs = new Designs(rough.basis(), rough.pattern());
    Prior prior = new Prior(factors.mean(), factors.loadings(), factors.noiseVariance());
    double level = data.level();
    List<double[]> innovations = new ArrayList<>();
    for (Readings curve : data.sample()) {
      Design design = designs.at(curve.times());
      double[] values = Vectors.shifted(curve.values(), -level);
      double[] fitted = design.rows().evaluate(prior.expectedCurve(design, values, 0));
      innovations.add(design.innovations(Vectors.plus(values, -1, fitted)));
    }
    double[] all =
        Vectors.scaled(
            1 / Math.sqrt(factors.noiseVariance()),
            Vectors.joined(innovations.toArray(double[][]::new)));
    double[] squares = Vectors.product(all, all);
    return all.length * Vectors.dot(squares, squares) / Math.pow(Vectors.sum(squares), 2);
  }

  private Shapes shapes(RoughSmoother rough) {
    return Shapes.of(rough, penalty);
  }

  private Factors fit(RoughSmoother rough) {
    return new Solver(evidence(rough, rough.pattern()), shapes(rough), data.checkpoint())
        .solve(rough, data.coverage(), ROUNDS)
        .factors();
  }

  private double criterion(RoughSmoother rough, Factors factors) {
    return Structure.choose(
            evidence(rough, rough.pattern()), factors, shapes(rough), data.checkpoint())
        .criterion();
  }

  private double bestCorrelation(RoughSmoother rough, Factors factors) {
    return LineSearch.bestCorrelation(
        lagOne -> {
          data.checkpoint().run();
          Evidence evidence = evidence(rough, rough.pattern().withLagOne(lagOne));
          Factors trial = factors;
          for (int step = 0; step < 2; step++) {
            trial =
                trial.withNoiseVariance(
                    Solver.noiseVariance(evidence, trial, evidence.scoreSums(trial)));
          }
          return Solver.deviance(evidence, trial, evidence.scoreSums(trial));
        });
  }

  private Evidence evidence(RoughSmoother rough, NoisePattern pattern) {
    List<Readings> sample = data.sample();
    Designs designs = new Designs(rough.basis(), pattern);
    double level = data.level();
    if (data.firstSums() == null) {
      return new CurveEvidence(
          new CurveStore.Held(
              sample.stream().map(curve -> CurveSums.of(curve, designs, level)).toList(),
              data.checkpoint()));
    }
    List<double[]> values = sample.stream().map(Readings::values).toList();
    return new GridEvidence(GridSums.of(designs.at(sample.get(0).times()), values), level);
  }
}
