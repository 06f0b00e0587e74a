package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.model.Analysis;
import org.dfpca.core.internal.model.Components;
import org.dfpca.core.internal.model.ErrorCovariance;
import org.dfpca.core.internal.model.Prior;
import org.dfpca.core.internal.model.VariableFit;
import org.dfpca.core.internal.model.VariableFit.Diagnostics;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.noise.NoiseModel;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.pooled.Solver.Solution;
import org.dfpca.core.internal.smoothing.AdaptiveSmoother;
import org.dfpca.core.internal.smoothing.RoughSmoother;
import org.dfpca.core.internal.spline.AdditivePenalty;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.Smoothing;
import org.dfpca.core.internal.sums.Pending;
import org.dfpca.core.internal.sums.VariableData;
import org.jspecify.annotations.Nullable;

/**
 * The pooled estimator for one variable: yᵢ = Bᵢ(μ + Lᵀzᵢ) + εᵢ with standard normal zᵢ, the
 * reduced-rank model of James, Hastie and Sugar (2000, equation 4). The mean and each loading have
 * a prior of their own.
 */
public final class PooledFit {
  /** Up to this size a basis gets the {@link PriorBank}, whose cost grows with the cube of it. */
  public static final int LARGEST_DENSE_BASIS = 128;

  private static final int MOST_ROUNDS = 400;

  /**
   * Each of these reads the whole source. They start from the solution for thousands of its curves,
   * which two rounds bring within a small part of its own standard error of that for all.
   */
  private static final int STREAMED_ROUNDS = 2;

  private final VariableData data;
  private final Frame frame;
  private final Basis basis;
  private final NoiseModel noise;
  private final int order;
  private final AdditivePenalty penalty;

  /** Whether the priors are dense. If not, everything must stay banded. */
  private final boolean dense;

  /** Prepares a fit for a derivative, with dense priors or with local ones. */
  public PooledFit(
      VariableData data,
      Frame frame,
      NoiseModel noise,
      int order,
      AdditivePenalty penalty,
      boolean dense) {
    this.data = data;
    this.frame = frame;
    this.order = order;
    this.noise = noise;
    basis = frame.basis();
    this.penalty = penalty;
    this.dense = dense;
  }

  /**
   * Fits the model and finds the components of the derivative.
   *
   * @param leastComponents how many components the user insists on
   */
  public Pending<Analysis> analyse(int leastComponents) {
    return CurveStore.read(data, frame, dense).then(store -> analyse(store, leastComponents));
  }

  private Pending<Analysis> analyse(CurveStore store, int leastComponents) {
    Shapes shapes = dense ? Shapes.of(basis, penalty, noise.pattern().lagOne() > 0) : null;
    Evidence held = store.held();
    RoughSmoother rough =
        dense
            ? RoughSmoother.fit(data.sample(), basis, frame.pattern())
            : RoughSmoother.light(
                basis, held.normal().scaled(1.0 / held.curves()), noise.variance());
    Solution first =
        new Solver(held, priors(held.totals(), shapes), noise, data.checkpoint())
            .solve(rough, data.coverage(), MOST_ROUNDS);
    boolean whole = held.curves() == data.coverage().curves();
    Totals all = whole ? held.totals() : store.totals();
    Function<Factors, Pending<ScoreSums>> scoreSums =
        factors ->
            whole
                ? Pending.of(held.scoreSums(factors))
                : store.expect(factors).map(Expectation::sums);
    return (whole ? Pending.of(first) : streamed(store, first, shapes))
        .then(
            solution -> {
              Structure structure =
                  shapes == null
                      ? new Structure(solution.factors().rank(), solution.factors(), 0)
                      : Structure.choose(held, solution.factors(), shapes, data.checkpoint());
              return analysis(all, scoreSums, solution, structure, leastComponents);
            });
  }

  private Priors priors(Totals totals, @Nullable Shapes shapes) {
    LocalPriors local =
        new LocalPriors(
            basis, totals.normal(), AdaptiveSmoother.penaltyOrder(basis, order), data.checkpoint());
    return shapes == null ? local : new PriorBank(shapes, local);
  }

  private Pending<Solution> streamed(CurveStore store, Solution start, @Nullable Shapes shapes) {
    Totals all = store.totals();
    Rounds rounds =
        new Rounds(all, priors(all, shapes).adaptedTo(start.factors().functions()), noise);
    Pending<Solution> pending = Pending.of(start);
    for (int round = 0; round < STREAMED_ROUNDS; round++) {
      pending =
          pending.then(
              last ->
                  store
                      .expect(last.factors())
                      .map(
                          expectation ->
                              rounds.next(
                                  last.factors(),
                                  expectation,
                                  last.rounds() + 1,
                                  last.converged())));
    }
    return pending;
  }

  private Pending<Analysis> analysis(
      Totals all,
      Function<Factors, Pending<ScoreSums>> scoreSums,
      Solution solution,
      Structure structure,
      int leastComponents) {
    Factors factors = structure.factors();
    ErrorCovariance curveError =
        solution.lastStep().curveError(structure.rank(), all.curves(), factors.noiseVariance());
    Diagnostics diagnostics = diagnostics(all, solution, structure.rank());
    return components(scoreSums, factors)
        .then(
            found -> {
              int supported = found.values().length;
              if (supported == 0 || supported >= leastComponents) {
                return Pending.of(analysis(solution, factors, curveError, diagnostics, found, 0));
              }
              // What the fit could not rule out is the best guess at where further variation lies.
              Factors more = factors.withMore(curveError.factor());
              return components(scoreSums, more)
                  .map(
                      guessed ->
                          analysis(solution, more, curveError, diagnostics, guessed, supported));
            });
  }

  /** Puts the result together. If not 0, {@code supported} components are followed by guesses. */
  private Analysis analysis(
      Solution solution,
      Factors factors,
      ErrorCovariance curveError,
      Diagnostics diagnostics,
      Components components,
      int supported) {
    List<String> warnings = new ArrayList<>();
    if (supported > 0) {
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
    VariableFit fit =
        new VariableFit(
            frame,
            factors.mean(),
            solution.lastStep().meanError(factors.noiseVariance()),
            new Prior(factors.mean(), factors.loadings(), factors.noiseVariance()),
            curveError,
            null,
            diagnostics);
    double[][] projections = components.projections();
    return new Analysis(fit, components, count -> Arrays.copyOf(projections, count), warnings);
  }

  private Diagnostics diagnostics(Totals all, Solution solution, int rank) {
    Factors factors = solution.factors();
    int penaltyOrder = penalty.secondOrder();
    // A difference penalty of order m spends about c (readings per function / λ)^(1/2m) degrees of
    // freedom beyond half its polynomials (Hastie and Tibshirani 1990, appendix B).
    double perFunction =
        Vectors.sum(all.normal().times(Vectors.filled(basis.size(), 1))) / basis.intervals();
    double waves =
        Math.max(factors.meanFreedom() - (basis.periodic() ? 0 : penaltyOrder / 2.0), 0.1);
    double lambda = perFunction * Math.pow(basis.intervals() / waves, 2.0 * penaltyOrder);
    double spent = factors.meanFreedom();
    for (int k = 0; k < rank; k++) {
      spent += Math.max(0, factors.freedom()[k][k] - rank - 1);
    }
    return new Diagnostics(
        data.coverage().curves(),
        new Smoothing(lambda, 0),
        rank,
        Math.sqrt(factors.noiseVariance()),
        solution.rounds(),
        solution.converged(),
        spent / all.curves(),
        Vectors.quantile(solution.lastStep().smoothers().freedoms(), 1));
  }

  /** The components of the curves' posterior covariance about their average. */
  private Pending<Components> components(
      Function<Factors, Pending<ScoreSums>> scoreSums, Factors factors) {
    Pending<double[][]> covariance =
        factors.rank() == 0
            ? Pending.of(new double[0][])
            : scoreSums.apply(factors).map(ScoreSums::scoreCovariance);
    return covariance.map(
        own -> Components.of(basis, order, factors.loadings(), own, data.coverage().curves() - 1));
  }
}
