package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.Noise;
import org.dfpca.core.internal.face.FaceFit;
import org.dfpca.core.internal.face.Pace;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.Differences;
import org.dfpca.core.internal.noise.NoiseFloor;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.pooled.PooledFit;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.screening.Screening;
import org.dfpca.core.internal.smoothing.LineSearch;
import org.dfpca.core.internal.smoothing.Pilot;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.Passes;
import org.dfpca.core.internal.sums.Pending;
import org.dfpca.core.internal.sums.VariableData;
import org.jspecify.annotations.Nullable;

/**
 * Fits one variable, once and forward: screens its curves, examines the noise, places the knots.
 */
final class VariableFitter {
  /** The paper's basis size, and the least that is chosen where the times allow it. */
  private static final int LEAST_SIZE = 38;

  /** Smaller values drown in the least noise that the arithmetic allows. */
  private static final double SMALLEST_SIZE = 1e-80;

  private final Options options;

  VariableFitter(Options options) {
    this.options = options;
  }

  Pending<Analysis> fit(VariableData given, int leastComponents) {
    check(given);
    boolean pooled = options.method == Method.POOLED;
    Screening first =
        Screening.of(
            given.sample(), given.coverage(), options.unwrap, options.noise, pooled, options.order);
    VariableData screened = given.prepared(curve -> first.apply(curve).readings());
    NoiseModel noise =
        NoiseModel.of(
            screened.sample(),
            first.noiseVariance(),
            coarsest(given.coverage()),
            pooled || options.noise != Noise.AUTO ? options.noise : Noise.INDEPENDENT);
    Screening screening = first.suitedTo(noise, given.coverage());
    VariableData data =
        screening.limit() == first.limit() && screening.weighs() == first.weighs()
            ? screened
            : given.prepared(curve -> screening.apply(curve).readings());
    return (pooled ? pooled(data, screening, noise, leastComponents) : face(data, screening, noise))
        .map(analysis -> withCautions(analysis, data, noise));
  }

  private Analysis withCautions(Analysis analysis, VariableData data, NoiseModel noise) {
    List<String> warnings = new ArrayList<>(analysis.warnings());
    warnings.addAll(Cautions.aboutNoise(data, analysis.fit(), noise, options));
    warnings.addAll(Cautions.aboutSeam(data, analysis.fit().frame()));
    warnings.addAll(Cautions.aboutTimes(data.coverage(), analysis.fit().frame().basis()));
    return new Analysis(analysis.fit(), analysis.components(), analysis.scoreMap(), warnings);
  }

  /** The fit of one curve that is screened already, and shows this noise variance. */
  VariableFit alone(Readings curve, double noiseVariance) {
    VariableData data = VariableData.of(curve);
    NoiseModel noise =
        NoiseModel.of(data.sample(), noiseVariance, coarsest(data.coverage()), options.noise);
    return Passes.run(List.of(data), own -> pooled(own, null, noise, 0)).get(0).fit();
  }

  private Pending<Analysis> pooled(
      VariableData data, @Nullable Screening screening, NoiseModel examined, int leastComponents) {
    Basis coarsest = coarsest(data.coverage());
    Basis basis =
        pilot(data, examined, examined.variance(), coarsest)
            .map(pilot -> pilot.graded(coarsest))
            .orElse(coarsest);
    NoiseModel noise =
        examined.pattern().lagOne() == 0 ? examined : withBestCorrelation(data, basis, examined);
    // One curve that needs a knot at every reading leaves the dense priors little for their cost.
    boolean followed =
        options.noise == Noise.NONE
            || (examined.shown()
                && data.coverage().points() < basis.size()
                && basis.size() > LEAST_SIZE);
    boolean dense = !isAutomatic() || (basis.size() <= PooledFit.LARGEST_DENSE_BASIS && !followed);
    Frame frame = frame(data, basis, data.coverage().grid(), noise.pattern(), screening);
    return new PooledFit(data, frame, noise, options.order, options.penalty(), dense)
        .analyse(leastComponents);
  }

  /** Differences tell a strong correlation only roughly, and the likelihood tells it well. */
  private static NoiseModel withBestCorrelation(VariableData data, Basis basis, NoiseModel noise) {
    double total = Readings.medianVariance(data.sample());
    // A "noise" with half the curves' own spread would be signal.
    double room = total / 4 / noise.withLagOne(0).variance();
    double most = Math.max(0.1, Math.min((room - 1) / (room + 1), 0.99));
    return noise.withLagOne(
        LineSearch.bestCorrelation(
            lagOne ->
                RoughSmoother.fit(data.sample(), basis, noise.pattern().withLagOne(lagOne))
                    .deviance(),
            most));
  }

  private Pending<Analysis> face(VariableData data, Screening screening, NoiseModel noise) {
    Basis coarsest = coarsest(data.coverage());
    // With no misfit at all, GCV has nothing to go by.
    double faintest = NoiseModel.FAINT * data.sample().get(0).variance();
    Optional<Pilot> pilot = pilot(data, noise, Math.max(noise.variance(), faintest), coarsest);
    // GCV needs some readings left over.
    int largest = Math.min(Limits.MAX_BASIS_SIZE, data.coverage().distinctTimes() * 3 / 4);
    Basis basis = pilot.map(own -> own.even(coarsest, largest)).orElse(coarsest);
    int needed = pilot.map(own -> own.even(coarsest, 2 * Limits.MAX_BASIS_SIZE).size()).orElse(0);
    return data.gridSums(basis)
        .then(
            complete -> {
              double[] grid =
                  complete.map(sums -> sums.design().times()).orElseGet(data.coverage()::grid);
              Frame frame = frame(data, basis, grid, NoisePattern.WHITE, screening);
              Pace pace = new Pace(data, frame);
              return complete.isPresent()
                  ? Pending.of(face(data, frame, complete.get(), null, needed))
                  : pace.fit()
                      .then(
                          filling ->
                              pace.completedSums(filling)
                                  .map(sums -> face(data, frame, sums, filling, needed)));
            });
  }

  private Analysis face(
      VariableData data, Frame frame, GridSums sums, @Nullable Prior filling, int needed) {
    Analysis analysis =
        new FaceFit(sums, frame, options.penalty(), options.smoothing, data.checkpoint())
            .analyse(options.order, filling);
    List<String> warnings = new ArrayList<>(analysis.warnings());
    warnings.addAll(
        Cautions.aboutFace(
            needed > Limits.MAX_BASIS_SIZE, filling != null && data.coverage().isSparse()));
    return new Analysis(analysis.fit(), analysis.components(), analysis.scoreMap(), warnings);
  }

  private Frame frame(
      VariableData data,
      Basis basis,
      double[] grid,
      NoisePattern pattern,
      @Nullable Screening screening) {
    double[][] spans =
        data.sample().stream()
            .map(c -> new double[] {c.times()[0], c.times()[c.count() - 1]})
            .toArray(double[][]::new);
    return new Frame(
        data.name(),
        basis,
        data.window(),
        grid,
        data.level(),
        pattern,
        false,
        screening,
        spans,
        isAutomatic() && options.method == Method.POOLED);
  }

  /** A fixed λ means something only on a known basis. */
  private boolean isAutomatic() {
    return options.basisSize == Options.UNSET && options.smoothing == null;
  }

  /** The basis given, or the coarsest that may be chosen. */
  private Basis coarsest(Coverage coverage) {
    boolean periodic = options.period != Options.UNSET;
    // A knot at every time is as fine as the data can support.
    int finest = coverage.distinctTimes() + (periodic ? 0 : options.splineDegree() - 1);
    int size =
        options.basisSize == Options.UNSET
            ? Math.max(options.smallestBasis(), Math.min(LEAST_SIZE, finest))
            : options.basisSize;
    double start = coverage.earliest();
    return Basis.even(
        start,
        periodic ? start + options.period : coverage.latest(),
        size,
        options.splineDegree(),
        periodic);
  }

  private Optional<Pilot> pilot(VariableData data, NoiseModel noise, double shown, Basis coarsest) {
    if (!isAutomatic()) {
      return Optional.empty();
    }
    List<Readings> curves =
        data.sample().stream()
            .filter(curve -> data.coverage().isSparse() || !curve.isConstant())
            .map(
                c ->
                    coarsest.periodic()
                        ? new Readings(
                                Vectors.mapped(
                                    c.times(),
                                    time -> time <= coarsest.end() ? time : coarsest.wrapped(time)),
                                c.values(),
                                c.weights())
                            .sorted()
                        : c)
            .toList();
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    double variance = shown;
    if (data.coverage().isSparse()) {
      // Only the mean can show detail, and the differences between curves are its noise.
      curves = List.of(Readings.pooled(curves).merged());
      variance =
          NoiseFloor.raise(Differences.of(curves.get(0)).variance(), curves.get(0).variance());
    }
    NoisePattern pattern = data.coverage().isSparse() ? NoisePattern.WHITE : noise.pattern();
    return Pilot.of(curves, coarsest, pattern, variance, data.checkpoint());
  }

  private void check(VariableData data) {
    Coverage coverage = data.coverage();
    if (coverage.curves() == 0) {
      throw new DfpcaException(
          "Variable '"
              + data.name()
              + "' has no values. Check the chosen columns, and the range of times if you gave one.");
    }
    int needed = Math.max(2, options.order + 1);
    if (options.method == Method.FACE) {
      needed = Math.max(needed, options.penalty().highestOrder() + 1);
    }
    int times =
        options.period == Options.UNSET
            ? coverage.distinctTimes()
            : coverage.distinctPhases(options.period, needed);
    if (times < needed) {
      throw new DfpcaException(
          "Variable '"
              + data.name()
              + "' has values at only "
              + times
              + " different time(s), and this analysis needs "
              + needed
              + ". Check the chosen columns, or ask for a lower derivative.");
    }
    double size = data.sample().stream().mapToDouble(Readings::largest).max().orElse(0);
    if (size > 0 && size < SMALLEST_SIZE) {
      throw new DfpcaException(
          "The values of variable '"
              + data.name()
              + "' are about "
              + size
              + ". Change their unit, so that they are above "
              + SMALLEST_SIZE
              + ".");
    }
    double span =
        options.period == Options.UNSET
            ? coverage.latest() - coverage.earliest()
            : coverage.earliest() + options.period - coverage.earliest();
    if (!(span > 1e-20 && span < 1e20)) {
      throw new DfpcaException(
          "The times of variable '"
              + data.name()
              + "' span "
              + span
              + ". Change their unit, or the period, so that the span lies between 1e-20 and 1e20.");
    }
  }
}
