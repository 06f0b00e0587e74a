package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Diagnostics;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.pooled.Maximisation.Doubt;
import org.dfpca.core.internal.pooled.Solver.Solution;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.NoiseLevels;
import org.dfpca.core.internal.survey.RoughSmoother;

/** The pooled estimator for one variable. */
public final class PooledFit {
  private static final int MOST_ROUNDS = 400;

  /**
   * Each of these reads the whole source. They start from the solution for thousands of its curves,
   * which two rounds bring within a small part of its own standard error of that for all.
   */
  private static final int STREAMED_ROUNDS = 2;

  private final VariableData data;
  private final RoughSmoother rough;
  private final Shapes shapes;
  private final double level;
  private final int order;
  private final boolean unevenNoise;

  /** Prepares a fit for a derivative, on a basis that grows from the first to at most a size. */
  public PooledFit(
      VariableData all, int order, AdditivePenalty penalty, Basis first, int largestSize) {
    this.order = order;
    Setup setup = Setup.choose(all, order, penalty, first, largestSize);
    data = setup.data();
    rough = setup.rough();
    unevenNoise = data.sample().size() < all.sample().size();
    shapes = Shapes.of(rough, penalty);
    level = data.level();
  }

  /**
   * Fits the model and finds the components of the derivative.
   *
   * @param leastComponents how many components the user insists on
   */
  public Analysis analyse(int leastComponents) {
    NoisePattern pattern = rough.pattern();
    Function<Readings, CurveSums> summing = summing();
    Optional<GridSums> sums =
        unevenNoise ? Optional.empty() : data.gridSums(rough.basis(), pattern);
    Evidence held =
        sums.isPresent()
            ? new GridEvidence(sums.get().withMoreNoise(pattern.filteredOut()), level)
            : new CurveEvidence(CurveStore.held(data, summing));
    Solution solution =
        new Solver(held, shapes, data.checkpoint()).solve(rough, data.coverage(), MOST_ROUNDS);
    Evidence all = held;

    if (held.curves() < data.coverage().curves()) {
      all = new CurveEvidence(new CurveStore.Streamed(data, summing));
      Solution last =
          new Solver(all, shapes, data.checkpoint()).resume(solution.factors(), STREAMED_ROUNDS);
      solution =
          new Solution(
              last.factors(),
              last.lastStep(),
              last.bank(),
              solution.rounds() + last.rounds(),
              solution.converged());
    }
    Structure structure = Structure.choose(held, solution.factors(), shapes, data.checkpoint());
    Factors factors = structure.factors();
    Doubt doubt =
        solution.lastStep().doubt(solution.bank(), structure.rank(), factors.noiseVariance());
    Components components = components(all, factors);
    List<String> warnings = new ArrayList<>();
    int supported = components.values().length;
    if (supported > 0 && supported < leastComponents) {
      // What the fit could not rule out is the best guess at where further variation lies.
      factors = factors.withMore(doubt.ofAll());
      components = components(all, factors);
      warnings.add(
          "Only "
              + supported
              + " component(s) stand out from the noise. Do not interpret the later ones.");
    }
    if (!solution.converged()) {
      warnings.add(
          "The fit did not converge in "
              + solution.rounds()
              + " rounds. Weak components may be inexact; a smaller basis size usually helps.");
    }
    Frame frame =
        new Frame(
            data.name(),
            rough.basis(),
            data.window(),
            data.coverage().grid(),
            level,
            pattern,
            unevenNoise);
    VariableFit fit =
        new VariableFit(
            frame,
            factors.mean(),
            doubt.ofMean(),
            new Prior(factors.mean(), factors.loadings(), factors.noiseVariance()),
            doubt.ofAll(),
            null,
            diagnostics(solution, structure.rank()));
    double[][] projections = components.projections();
    return new Analysis(fit, components, count -> Arrays.copyOf(projections, count), warnings);
  }

  private Function<Readings, CurveSums> summing() {
    Designs designs = new Designs(rough.basis(), rough.pattern());
    Function<Readings, CurveSums> plain = curve -> CurveSums.of(curve, designs, level);
    if (!unevenNoise) {
      return plain;
    }
    NoiseLevels levels = new NoiseLevels(data.sample(), rough);
    return curve -> plain.apply(curve).weighted(levels.weight(curve));
  }

  private Diagnostics diagnostics(Solution solution, int rank) {
    Factors factors = solution.factors();
    Smoothing smoothing = new Smoothing(solution.bank().equivalentLambda(factors.meanFreedom()), 0);
    return new Diagnostics(
        data.coverage().curves(),
        smoothing,
        rank,
        Math.sqrt(factors.noiseVariance()),
        solution.rounds(),
        solution.converged());
  }

  /** The components of the curves' posterior covariance about their average. */
  private Components components(Evidence evidence, Factors factors) {
    double[][] covariance = evidence.scoreSums(factors).scoreCovariance();
    return Components.of(
        rough.basis(), order, factors.loadings(), covariance, evidence.curves() - 1);
  }
}
