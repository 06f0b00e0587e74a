package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dfpca.core.internal.linalg.Matrices;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Diagnostics;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.pooled.Maximisation.Doubt;
import org.dfpca.core.internal.pooled.Solver.Solution;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.Correlation;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;
import org.dfpca.core.internal.survey.LineSearch;
import org.dfpca.core.internal.survey.RoughSmoother;

/** The pooled estimator for one variable. */
public final class PooledFit {
  private static final int MOST_ROUNDS = 400;

  /** Each of these reads the whole source, and they start from a sample's solution. */
  private static final int MOST_STREAMED_ROUNDS = 30;

  private static final int MOST_CORRELATION_ROUNDS = 4;
  private static final int ROUNDS_FOR_CORRELATION = 15;

  /** With fewer curves, the loadings absorb too much noise to judge its correlation by. */
  private static final int FEWEST_CURVES_FOR_CORRELATION = 8;

  private static final double LEAST_CORRELATION = 0.08;

  private final VariableData data;
  private final RoughSmoother rough;
  private final Shapes shapes;
  private final double level;

  /** Prepares a fit on the basis that a survey's smoother has. */
  public PooledFit(VariableData data, RoughSmoother rough, AdditivePenalty penalty) {
    this.data = data;
    this.rough = rough;
    shapes = Shapes.of(rough.basis(), penalty);
    level = data.level();
  }

  /**
   * Fits the model and finds the components of a derivative.
   *
   * @param leastComponents how many components the user insists on
   */
  public Analysis analyse(int order, int leastComponents) {
    Correlation correlation = refinedCorrelation();
    Designs designs = new Designs(rough.basis(), correlation);
    Optional<GridSums> sums = data.gridSums(rough.basis(), correlation);
    Evidence held =
        sums.isPresent()
            ? new GridEvidence(sums.get(), level)
            : new CurveEvidence(CurveStore.held(data, designs, level));
    Solution solution = solve(held, MOST_ROUNDS);
    Evidence all = held;
    if (held.curves() < data.coverage().curves()) {
      all = new CurveEvidence(new CurveStore.Streamed(data, designs, level));
      solution =
          new Solver(all, shapes, data.checkpoint())
              .solve(solution.factors(), MOST_STREAMED_ROUNDS);
    }
    Factors factors = solution.factors();
    Doubt doubt = solution.lastStep().doubt(factors.noiseVariance());
    double[][] factor =
        Matrices.stacked(
            factors.loadings(), ResidualProcess.fit(held, factors, shapes, data.checkpoint()));
    Components components = components(all, factors, factor, order);
    List<String> warnings = new ArrayList<>();
    int supported = components.values().length;
    if (supported > 0 && supported < leastComponents) {
      // What the fit could not rule out is the best guess at where further variation lies.
      factor = Matrices.stacked(factor, doubt.ofAll());
      components = components(all, factors, factor, order);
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
            data.name(), rough.basis(), data.window(), data.coverage().grid(), level, correlation);
    VariableFit fit =
        new VariableFit(
            frame,
            factors.mean(),
            doubt.ofMean(),
            new Prior(factors.mean(), factor, factors.noiseVariance()),
            doubt.ofAll(),
            null,
            diagnostics(solution));
    double[][] projections = components.projections();
    return new Analysis(fit, components, count -> Arrays.copyOf(projections, count), warnings);
  }

  private Solution solve(Evidence evidence, int mostRounds) {
    Solver solver = new Solver(evidence, shapes, data.checkpoint());
    return solver.solve(solver.start(rough), mostRounds);
  }

  private Diagnostics diagnostics(Solution solution) {
    Factors factors = solution.factors();
    Smoothing smoothing = new Smoothing(solution.bank().equivalentLambda(factors.meanFreedom()), 0);
    return new Diagnostics(
        data.coverage().curves(),
        smoothing,
        factors.rank(),
        Math.sqrt(factors.noiseVariance()),
        solution.rounds(),
        solution.converged());
  }

  /** The components of the curves' posterior covariance about their average. */
  private Components components(Evidence evidence, Factors factors, double[][] factor, int order) {
    double[][] covariance =
        evidence
            .scoreSums(Factors.known(factors.mean(), factor, factors.noiseVariance()))
            .scoreCovariance();
    return Components.of(rough.basis(), order, factor, covariance, evidence.curves() - 1);
  }

  /**
   * The survey can mistake sharp signal for correlated noise; the pooled model tells them apart.
   */
  private Correlation refinedCorrelation() {
    Correlation correlation = rough.correlation();
    if (correlation.lagOne() == 0 || data.sample().size() < FEWEST_CURVES_FOR_CORRELATION) {
      return correlation;
    }
    for (int round = 0; round < MOST_CORRELATION_ROUNDS; round++) {
      Correlation before = correlation;
      Factors factors = solve(sampleEvidence(before), ROUNDS_FOR_CORRELATION).factors();
      double lagOne = LineSearch.bestCorrelation(trial -> profileDeviance(factors, before, trial));
      if (lagOne < LEAST_CORRELATION) {
        return Correlation.NONE;
      }
      correlation = new Correlation(lagOne, before.spacing());
      if (Math.abs(lagOne - before.lagOne()) < 0.06 * (1 - lagOne)) {
        break;
      }
    }
    return correlation;
  }

  private double profileDeviance(Factors factors, Correlation current, double lagOne) {
    Evidence evidence = sampleEvidence(new Correlation(lagOne, current.spacing()));
    Factors trial = factors;
    for (int step = 0; step < 2; step++) {
      trial =
          trial.withNoiseVariance(Solver.noiseVariance(evidence, trial, evidence.scoreSums(trial)));
    }
    return Solver.deviance(evidence, trial, evidence.scoreSums(trial));
  }

  private Evidence sampleEvidence(Correlation correlation) {
    List<Readings> sample = data.sample();
    Designs designs = new Designs(rough.basis(), correlation);
    if (data.firstSums() == null) {
      return new CurveEvidence(
          new CurveStore.Held(CurveStore.sums(sample, designs, level), data.checkpoint()));
    }
    return new GridEvidence(
        GridSums.of(
            designs.at(sample.get(0).times()), sample.stream().map(Readings::values).toList()),
        level);
  }
}
