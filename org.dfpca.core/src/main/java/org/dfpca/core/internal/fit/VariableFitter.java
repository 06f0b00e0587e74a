package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.internal.face.FaceFit;
import org.dfpca.core.internal.face.Pace;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.pooled.PooledFit;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Correlation;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.RoughSmoother;
import org.dfpca.core.internal.survey.Survey;

/** Fits one variable: chooses its basis, runs the estimator, and says what the user should know. */
final class VariableFitter {
  /** The paper's basis size, where the search starts. */
  private static final int FIRST_SIZE = 38;

  /** The search stops after four halvings of the knot spacing. */
  private static final int LARGEST_AUTOMATIC_SIZE = 563;

  /** Noise below this share of the readings' standard deviation looks filtered away. */
  private static final double NOISE_FREE = 2e-3;

  private final Options options;

  VariableFitter(Options options) {
    this.options = options;
  }

  /** The basis given, or the one where the search for a size starts. */
  Basis firstBasis(Coverage coverage) {
    int size =
        options.basisSize == Options.UNSET
            ? Math.min(FIRST_SIZE, largestSize(coverage))
            : options.basisSize;
    boolean periodic = options.period != Options.UNSET;
    double start = coverage.earliest();
    return new Basis(
        start,
        periodic ? start + options.period : coverage.latest(),
        size,
        options.splineDegree(),
        periodic);
  }

  /** A knot at every time is as fine as the data can support. */
  private int largestSize(Coverage coverage) {
    if (options.basisSize != Options.UNSET) {
      return options.basisSize;
    }
    int size =
        coverage.distinctTimes()
            + (options.period == Options.UNSET ? options.splineDegree() - 1 : 0);
    return Math.max(
        options.smallestBasis(),
        Math.min(size, Math.min(LARGEST_AUTOMATIC_SIZE, Limits.MAX_BASIS_SIZE)));
  }

  Analysis fit(VariableData data, int leastComponents) {
    check(data);
    boolean pooled = options.method == Method.POOLED;
    // A fixed λ means something only on a known basis, so the search is left out.
    Basis first = firstBasis(data.coverage());
    int largest = options.smoothing == null ? largestSize(data.coverage()) : first.size();
    RoughSmoother rough = new Survey(data, options.order).choose(first, largest, pooled);
    Analysis analysis =
        pooled
            ? new PooledFit(data, rough, options.penalty, largest, options.order)
                .analyse(leastComponents)
            : face(data, rough.basis());
    List<String> warnings = new ArrayList<>(analysis.warnings());
    describeNoise(data, rough, analysis).ifPresent(warnings::add);
    Coverage coverage = data.coverage();
    if (coverage.latest() - coverage.earliest() < options.period / 2) {
      warnings.add(
          "The readings cover less than half of the period. Check that the period is in the unit of the times.");
    }
    return new Analysis(analysis.fit(), analysis.components(), analysis.scoreMap(), warnings);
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
      needed = Math.max(needed, options.penalty.highestOrder() + 1);
    }
    if (coverage.distinctTimes() < needed) {
      throw new DfpcaException(
          "Variable '"
              + data.name()
              + "' has values at only "
              + coverage.distinctTimes()
              + " different time(s), and this analysis needs "
              + needed
              + ". Check the chosen columns, or ask for a lower derivative.");
    }
    Basis basis = firstBasis(coverage);
    double span = basis.end() - basis.start();
    if (!(span > 1e-20 && span < 1e20)) {
      throw new DfpcaException(
          "The times of variable '"
              + data.name()
              + "' span "
              + span
              + ". Change their unit, or the period, so that the span lies between 1e-20 and 1e20.");
    }
  }

  private Analysis face(VariableData data, Basis basis) {
    Optional<GridSums> complete = data.gridSums(basis, Correlation.NONE);
    double[] grid = complete.map(sums -> sums.design().times()).orElseGet(data.coverage()::grid);
    Frame frame =
        new Frame(data.name(), basis, data.window(), grid, data.level(), Correlation.NONE);
    Pace pace = new Pace(data, frame);
    Prior filling = complete.isPresent() ? null : pace.fit();
    GridSums sums = filling == null ? complete.orElseThrow() : pace.completedSums(filling);
    return new FaceFit(sums, frame, options.penalty, options.smoothing, data.checkpoint())
        .analyse(options.order, filling);
  }

  private Optional<String> describeNoise(
      VariableData data, RoughSmoother rough, Analysis analysis) {
    double variance =
        data.sample().stream()
            .mapToDouble(
                curve -> {
                  double[] centred = Vectors.shifted(curve.values(), -curve.average());
                  return Vectors.dot(centred, centred) / centred.length;
                })
            .average()
            .orElse(0);
    if (analysis.fit().diagnostics().noiseSd() < NOISE_FREE * Math.sqrt(variance)) {
      return Optional.of(
          "The curves have almost no noise, so they are followed closely. If they were filtered, what the filter left counts as signal and the bands leave it out; a smaller basis size smooths more.");
    }
    if (options.method == Method.FACE && rough.correlation().lagOne() > 0) {
      return Optional.of(
          "The noise looks correlated from one reading to the next. FACE takes it for signal and may smooth too little; the pooled method allows for it.");
    }
    double lagOne = analysis.fit().frame().correlation().lagOne();
    if (lagOne == 0) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The noise is correlated from one reading to the next (%.2f). The fit and its bands allow for that.",
            lagOne));
  }
}
