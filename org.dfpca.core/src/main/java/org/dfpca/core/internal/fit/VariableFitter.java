package org.dfpca.core.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;
import org.dfpca.core.Method;
import org.dfpca.core.internal.face.FaceFit;
import org.dfpca.core.internal.face.Pace;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.pooled.PooledFit;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.sums.Coverage;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.FilteredNoise;
import org.dfpca.core.internal.survey.RoughSmoother;
import org.dfpca.core.internal.survey.Seam;
import org.dfpca.core.internal.survey.Survey;

/** Fits one variable: chooses its basis, runs the estimator, and says what the user should know. */
final class VariableFitter {
  /** The paper's basis size, where the search starts. */
  private static final int FIRST_SIZE = 38;

  /** The search stops after four halvings of the knot spacing. */
  private static final int LARGEST_AUTOMATIC_SIZE = 563;

  /** Smaller values drown in the least noise that the arithmetic allows. */
  private static final double SMALLEST_SIZE = 1e-80;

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
    // A fixed λ means something only on a known basis, so the search is left out.
    Basis first = firstBasis(data.coverage());
    int largest = options.smoothing == null ? largestSize(data.coverage()) : first.size();

    Analysis analysis;
    NoisePattern noise;
    if (options.method == Method.POOLED) {
      analysis =
          new PooledFit(data, options.order, options.penalty(), first, largest)
              .analyse(leastComponents);
      noise = analysis.fit().frame().pattern();
    } else {
      Survey survey = new Survey(data, options.order);
      RoughSmoother rough =
          new Seam(data)
              .corrected(
                  survey.choose(first, largest, false),
                  first,
                  largest,
                  (basis, size) -> survey.choose(basis, size, false));
      analysis = face(data, rough.basis());
      noise =
          FilteredNoise.isWorthSeeking(rough, first, options.order)
              ? FilteredNoise.missedBy(rough, data).orElse(rough.pattern())
              : rough.pattern();
    }
    List<String> warnings = new ArrayList<>(analysis.warnings());
    warnings.addAll(Cautions.aboutNoise(data, analysis.fit(), noise));
    warnings.addAll(Cautions.aboutSeam(data, analysis.fit().frame().basis(), noise));
    warnings.addAll(Cautions.aboutTimes(data.coverage(), first));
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
      needed = Math.max(needed, options.penalty().highestOrder() + 1);
    }
    int times =
        options.period == Options.UNSET
            ? coverage.distinctTimes()
            : coverage.distinctPhases(options.period);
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
    Optional<GridSums> complete = data.gridSums(basis, NoisePattern.WHITE);
    double[] grid = complete.map(sums -> sums.design().times()).orElseGet(data.coverage()::grid);
    Frame frame =
        new Frame(data.name(), basis, data.window(), grid, data.level(), NoisePattern.WHITE, false);
    Pace pace = new Pace(data, frame);
    Prior filling = complete.isPresent() ? null : pace.fit();
    GridSums sums = filling == null ? complete.orElseThrow() : pace.completedSums(filling);
    return new FaceFit(sums, frame, options.penalty(), options.smoothing, data.checkpoint())
        .analyse(options.order, filling);
  }
}
