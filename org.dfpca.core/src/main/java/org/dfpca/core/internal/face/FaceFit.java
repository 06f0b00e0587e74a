package org.dfpca.core.internal.face;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.dfpca.core.internal.face.GcvSmoother.Choice;
import org.dfpca.core.internal.face.GcvSmoother.Outside;
import org.dfpca.core.internal.linalg.Cholesky;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.linalg.SymmetricEigen;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.ErrorCovariance;
import org.dfpca.core.internal.model.FaceSmoother;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Diagnostics;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.NoiseFloor;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.GridSums;
import org.jspecify.annotations.Nullable;

/** The published estimator, from the sums of complete curves. */
public final class FaceFit {
  private static final int SHARES = 11;

  /** Variance below this share of the correction for noise cannot be told from rounding. */
  private static final double ROUNDING = 1e-6;

  private static final double LOSS_TO_REPORT = 0.1;

  private final GridSums sums;
  private final Design design;
  private final Frame frame;
  private final AdditivePenalty penalty;
  private final @Nullable Smoothing fixed;
  private final List<GcvSmoother> smoothers;
  private final double[] average;
  private final double[] averageMoments;
  private final Runnable checkpoint;

  /** Prepares the smoother for each share, or for the fixed one. */
  public FaceFit(
      GridSums sums,
      Frame frame,
      AdditivePenalty penalty,
      @Nullable Smoothing fixed,
      Runnable checkpoint) {
    this.sums = sums;
    this.frame = frame;
    this.penalty = penalty;
    this.fixed = fixed;
    this.checkpoint = checkpoint;
    design = sums.design();
    average = sums.average(frame.level());
    averageMoments = design.moments(average, 0);
    double[] shares =
        fixed == null ? Vectors.evenlySpaced(0, 1, SHARES) : new double[] {fixed.share()};
    smoothers =
        Parallel.map(
            Arrays.stream(shares).boxed().toList(),
            checkpoint,
            share -> GcvSmoother.of(design.gram(), penalty.matrix(frame.basis(), share), share));
  }

  /**
   * Fits the mean, the covariance and the components of a derivative.
   *
   * @param filling what filled the curves' gaps, if they had any
   */
  public Analysis analyse(int order, @Nullable Prior filling) {
    long count = sums.count();
    Choice forMean = choose(this::averageEnergies, design.energy(average), 1);
    double[] mean = equations(forMean).solve(averageMoments);
    // The published figures need (λ, w) chosen on the curves as given, not on centred ones.
    Choice choice =
        choose(
            smoother ->
                Vectors.plus(
                    Matrices.sandwichDiagonal(smoother.directions(), sums.scatter()),
                    (double) count,
                    averageEnergies(smoother)),
            sums.energy() + count * design.energy(average),
            count);
    double[] offCentre = Vectors.plus(average, -1, design.rows().evaluate(mean));
    double[] offMoments = design.moments(offCentre, 0);
    double[][] second = Matrices.scaled(1.0 / count, sums.scatter());
    Matrices.addOuter(second, 1, offMoments, offMoments);

    checkpoint.run();
    double[][] directions = choice.smoother().directions();
    double[][] smoothed = Matrices.scaledRows(choice.smoother().kept(choice.lambda()), directions);
    double[][] covariance = Matrices.sandwich(directions, second);
    double noise = lostVariance(offCentre, smoothed, covariance);
    Matrices.addToDiagonal(covariance, -noise);
    double[][] images = derivatives(smoothed, order);
    double rounding = ROUNDING * noise * Matrices.inner(images, images);
    // Where the curves' derivatives are all the same, the covariance holds only the mean's misfit.
    boolean varies = variation(Matrices.times(images, directions, mean.length)) > rounding;
    Components components =
        above(
            rounding,
            Components.of(frame.basis(), order, smoothed, covariance, varies ? count - 1 : 0));

    checkpoint.run();
    double noiseSd = Math.sqrt(choice.noiseVariance());
    // Filled values have no noise, so the smoother's residuals would understate it.
    double readingNoise = filling == null ? choice.noiseVariance() : filling.noiseVariance();
    Smoothing smoothing = new Smoothing(choice.lambda(), choice.smoother().share());
    VariableFit fit =
        new VariableFit(
            frame,
            mean,
            ErrorCovariance.of(
                Matrices.scaled(
                    noiseSd / Math.sqrt((double) count), equations(forMean).inverseFactor())),
            filling == null
                ? new Prior(mean, positivePart(smoothed, covariance), choice.noiseVariance())
                : filling,
            ErrorCovariance.of(Matrices.scaled(noiseSd, equations(choice).inverseFactor())),
            new FaceSmoother(penalty, smoothing),
            new Diagnostics(
                count,
                smoothing,
                components.values().length,
                Math.sqrt(readingNoise),
                0,
                true,
                0,
                Vectors.sum(equations(choice).diagonalOfSolved(design.gram()))));
    BasisRows slopes = frame.basis().at(design.times(), order);
    double[] leftOver = slopes.variances(Matrices.scatter(smoothed, mean.length));
    double scoreNoise = noise * positiveAverage(leftOver);
    List<String> warnings =
        varies && noise > 2 * readingNoise
            ? overcorrection(order, smoothed, covariance, noise - readingNoise, components)
            : List.of();
    return new Analysis(
        fit, components, kept -> mixedModel(components, kept, slopes, scoreNoise), warnings);
  }

  /** A column for each spline, whose squares sum to the integral of its squared derivative. */
  private double[][] derivatives(double[][] splines, int order) {
    BasisRows quadrature = frame.basis().quadrature(order);
    return Matrices.transposed(Matrices.mapRows(splines, quadrature::evaluate), quadrature.count());
  }

  /** The variance between the curves of a linear function of Bᵀy, summed over its rows. */
  private double variation(double[][] function) {
    return Vectors.sum(Matrices.sandwichDiagonal(function, sums.scatter())) / sums.count();
  }

  private static Components above(double threshold, Components all) {
    int count = (int) Arrays.stream(all.values()).filter(value -> value > threshold).count();
    return new Components(
        Arrays.copyOf(all.values(), count),
        Arrays.copyOf(all.splines(), count),
        Arrays.copyOf(all.projections(), count));
  }

  /** The published σ² grows with the spread of the curves' levels, which can swamp their shapes. */
  private List<String> overcorrection(
      int order, double[][] smoothed, double[][] covariance, double excess, Components found) {
    double[][] milder = Matrices.scaled(1, covariance);
    Matrices.addToDiagonal(milder, excess);
    double total = Components.of(frame.basis(), order, smoothed, milder, sums.count() - 1).total();
    return found.total() < (1 - LOSS_TO_REPORT) * total
        ? List.of(
            "FACE takes off more variance for noise than the noise has, so the eigenvalues are too small. Choose the pooled method, or subtract each curve's average if their levels differ widely.")
        : List.of();
  }

  private double[] averageEnergies(GcvSmoother smoother) {
    return Arrays.stream(Matrices.times(smoother.directions(), averageMoments))
        .map(x -> x * x)
        .toArray();
  }

  private Choice choose(Function<GcvSmoother, double[]> energies, double total, long curves) {
    Outside outside =
        Outside.of(total, Vectors.sum(energies.apply(smoothers.get(0))), curves, design.count());
    return smoothers.stream()
        .map(
            s ->
                fixed == null
                    ? s.choose(energies.apply(s), outside)
                    : s.choose(energies.apply(s), outside, new double[] {fixed.lambda()}))
        .min(Comparator.comparingDouble(Choice::gcv))
        .orElseThrow();
  }

  private Cholesky equations(Choice choice) {
    return new FaceSmoother(penalty, new Smoothing(choice.lambda(), choice.smoother().share()))
        .equations(design);
  }

  /** σ²: the average of the positive part of the raw variance less the smoothed one. */
  private double lostVariance(double[] offCentre, double[][] smoothed, double[][] covariance) {
    double[] raw = new double[offCentre.length];
    Arrays.setAll(raw, j -> sums.squares()[j] / sums.count() + offCentre[j] * offCentre[j]);
    double[][] ofCoefficients =
        Matrices.sandwich(Matrices.transposed(smoothed, frame.basis().size()), covariance);
    double[] lost = Vectors.plus(raw, -1, design.rows().variances(ofCoefficients));
    double total = positiveAverage(raw) + design.energy(average) / average.length;
    return NoiseFloor.raise(positiveAverage(lost), total);
  }

  /** The average over the grid of the positive part, by the trapezoid rule. */
  private double positiveAverage(double[] values) {
    double[] times = design.times();
    double sum = 0;
    for (int j = 1; j < times.length; j++) {
      sum += (times[j] - times[j - 1]) * (Math.max(values[j], 0) + Math.max(values[j - 1], 0)) / 2;
    }
    return sum / (times[times.length - 1] - times[0]);
  }

  private double[][] positivePart(double[][] smoothed, double[][] covariance) {
    SymmetricEigen eigen = SymmetricEigen.of(covariance).aboveShare(Components.RESOLUTION);
    return Matrices.times(
        Matrices.scaledRows(Vectors.roots(eigen.values()), eigen.vectors()),
        smoothed,
        frame.basis().size());
  }

  /** (ΦᵀΦ + τ²V⁻¹)⁻¹ Φᵀ B_d. */
  private static double[][] mixedModel(
      Components components, int count, BasisRows slopes, double scoreNoise) {
    double[][] functions =
        Matrices.mapRows(Arrays.copyOf(components.splines(), count), slopes::evaluate);
    double[][] normal = Matrices.symmetricProduct(functions, functions);
    for (int k = 0; k < count; k++) {
      normal[k][k] += scoreNoise / components.values()[k];
    }
    double[][] right = Matrices.mapRows(functions, function -> slopes.project(function, 0));
    return Matrices.times(Cholesky.of(normal).inverse(), right, slopes.basis().size());
  }
}
