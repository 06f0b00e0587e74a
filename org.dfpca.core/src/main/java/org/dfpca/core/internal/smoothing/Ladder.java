package org.dfpca.core.internal.smoothing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.dfpca.core.internal.linalg.Band;
import org.dfpca.core.internal.linalg.BandSolver;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.smoothing.Level.Group;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how widely to smooth at each place along a curve, in time linear in the number of knots.
 *
 * <p>It climbs a ladder of penalised splines, from one that passes through the readings to a
 * polynomial, and drops knots on the way. Each place moves up a rung as far as that lowers Mallows'
 * (1973) risk nearby, RSS + 2σ²·tr(S). Close calls are split by exponential weights with a
 * temperature of 4σ² (Leung and Barron 2006).
 */
public final class Ladder {

  /** Risks are compared over a bell with this standard deviation, in knots. */
  private static final double WINDOW = 5;

  /**
   * A degree of freedom costs one curve this much more than Mallows' rule says. Derivatives need
   * more smoothing than values, and a choice from one curve is noisy (Kim and Gu 2004 take 1.4).
   */
  private static final double CAUTION = 1.5;

  /** Long curves are examined in pieces of this many knots, which fit the processor's cache. */
  static final int PIECE = 4096;

  /**
   * At an open end a degree of freedom adds far more noise to a derivative, and costs this more.
   */
  private static final double END_PRICE = 2;

  private final int order;
  private final double noiseVariance;
  private final boolean jointly;
  private final int curves;

  /** Where each group's curves begin among all. */
  private final int[] firstCurves;

  private Level level;

  /** Each curve's fit on the last rung, and the moments of its residuals. */
  private final double[][] fits;

  private final double[][] residuals;

  /** By choice and function: the last rung's risk less that of the best blend so far. */
  private final double[][] excess;

  /** By choice and function: what the last rung's degrees of freedom add to that. */
  private double[] costs;

  /** A rung, with the share of each place that moved up to it, and the way back to finer knots. */
  private record Rung(double width, double[][] shares, @Nullable BasisRows refinement) {}

  /** What a rung does to a group, by function: its degrees of freedom, and each curve's misfit. */
  private record Step(double[] freedom, List<double[]> changes) {}

  private Ladder(Level finest, int order, double noiseVariance, boolean jointly) {
    level = finest;
    this.order = order;
    this.noiseVariance = noiseVariance;
    this.jointly = jointly;
    firstCurves = new int[finest.groups().size() + 1];
    for (int g = 0; g < finest.groups().size(); g++) {
      firstCurves[g + 1] = firstCurves[g] + finest.groups().get(g).moments().length;
    }
    curves = firstCurves[finest.groups().size()];
    fits = new double[curves][];
    residuals = new double[curves][];
    excess = new double[jointly ? 1 : curves][finest.basis().size()];
    costs = new double[finest.basis().size()];
  }

  /**
   * Roughly, the logarithm of the width at each function of the basis that suits all the curves.
   */
  public static double[] forAll(Level curves, int order, double noiseVariance) {
    return new Ladder(curves, order, noiseVariance, true).climb(0.5, 2)[0];
  }

  /** The same, in finer steps, for each curve of one design. Pieces overlap, to hide their cuts. */
  public static double[][] forEach(Level curves, int order, double noiseVariance) {
    int size = curves.basis().size();
    int pieces = curves.basis().periodic() ? 1 : Math.max(1, size / PIECE);
    double[][] widths = new double[curves.groups().get(0).moments().length][size];
    Parallel.map(
        Parallel.indices(pieces),
        k -> {
          int from = (int) ((long) k * size / pieces);
          int to = (int) ((k + 1L) * size / pieces);
          int first = Math.max(0, from - PIECE / 16);
          Level piece =
              pieces == 1 ? curves : curves.between(first, Math.min(size, to + PIECE / 16));
          double[][] own =
              new Ladder(piece, order, noiseVariance, false).climb(Roughness.FINEST, Math.sqrt(2));
          for (int i = 0; i < own.length; i++) {
            System.arraycopy(own[i], from - first, widths[i], from, to - from);
          }
          return k;
        });
    return widths;
  }

  private double[][] climb(double firstWidth, double ratio) {
    Basis basis = level.basis();
    double spacing = Double.POSITIVE_INFINITY;
    for (int j = 0; j < basis.size(); j++) {
      spacing = Math.min(spacing, basis.spacing(j));
    }
    Roughness roughness = new Roughness(basis, order, level.masses());
    Deque<Rung> rungs = new ArrayDeque<>();
    for (double next = firstWidth * spacing; next < basis.end() - basis.start(); next *= ratio) {
      double width = next;
      Level finer = level;
      Basis thinned = finer.thinned(j -> width);
      BasisRows refinement =
          thinned.equals(finer.basis()) ? null : thinned.refinedTo(finer.basis());
      if (refinement != null) {
        level = finer.restricted(refinement);
        roughness = new Roughness(thinned, order, level.masses());
      }
      BasisRows averaging = refinement == null ? null : refinement.averaging();
      fit(finer, refinement, averaging, roughness.matrix(j -> width));
      rungs.push(new Rung(width, shares(rungs.isEmpty()), averaging));
    }
    double[][] widths = new double[excess.length][];
    for (int choice = 0; choice < widths.length; choice++) {
      widths[choice] = descend(rungs, choice);
    }
    return widths;
  }

  /** Fits the next rung, and adds what it changes to the excess risk. */
  private void fit(
      Level finer, @Nullable BasisRows refinement, @Nullable BasisRows averaging, Band penalty) {
    double price = 2 * noiseVariance * (1 + (CAUTION - 1) / Math.pow(sharing(), 0.25));
    double[] newCosts = new double[level.basis().size()];
    List<Step> steps =
        Parallel.map(
            Parallel.indices(level.groups().size()), g -> step(g, finer, refinement, penalty));
    int curve = 0;
    for (Step step : steps) {
      Vectors.addTo(
          newCosts,
          price * (jointly ? step.changes.size() : 1),
          evenedAtEnds(step.freedom, level.basis(), END_PRICE));
      for (double[] change : step.changes) {
        Vectors.addTo(excess[jointly ? 0 : curve++], 1, evenedAtEnds(change, finer.basis(), 1));
      }
    }
    for (int choice = 0; choice < excess.length; choice++) {
      Vectors.addTo(excess[choice], -1, costs);
      excess[choice] = averaging == null ? excess[choice] : averaging.project(excess[choice], 0);
      Vectors.addTo(excess[choice], 1, newCosts);
    }
    costs = newCosts;
  }

  private Step step(int group, Level finer, @Nullable BasisRows refinement, Band penalty) {
    Group own = level.groups().get(group);
    Group fine = finer.groups().get(group);
    BandSolver equations = BandSolver.of(own.gram().plus(1, penalty));
    return new Step(
        equations.diagonalOfSolved(own.gram()),
        Parallel.map(
            Parallel.indices(own.moments().length),
            k ->
                refit(
                    firstCurves[group] + k,
                    equations.solve(own.moments()[k]),
                    refinement,
                    fine.gram(),
                    fine.moments()[k])));
  }

  /** Takes a curve's new fit, and gives the change in its sum of squares as local terms. */
  private double[] refit(
      int curve,
      double[] fit,
      @Nullable BasisRows refinement,
      Band fineGram,
      double[] fineMoments) {
    double[] onFine = refinement == null ? fit : refinement.evaluate(fit);
    double[] residual = fineGram.times(onFine);
    Vectors.subtractFrom(fineMoments, residual);
    double[] before = fits[curve];
    double[] change = before == null ? new double[onFine.length] : residuals[curve];
    for (int j = 0; before != null && j < change.length; j++) {
      change[j] = (before[j] - onFine[j]) * (change[j] + residual[j]);
    }
    fits[curve] = fit;
    residuals[curve] = refinement == null ? residual : refinement.project(residual, 0);
    return change;
  }

  /**
   * The functions at an open end have large terms that cancel, so only their sum means something.
   */
  private static double[] evenedAtEnds(double[] terms, Basis basis, double factor) {
    int count = basis.periodic() ? 0 : Math.min(basis.degree() + 1, terms.length / 2);
    double atStart = 0;
    double atEnd = 0;
    for (int j = 0; j < count; j++) {
      atStart += terms[j];
      atEnd += terms[terms.length - 1 - j];
    }
    Arrays.fill(terms, 0, count, factor * atStart / count);
    Arrays.fill(terms, terms.length - count, terms.length, factor * atEnd / count);
    return terms;
  }

  private int sharing() {
    return jointly ? curves : 1;
  }

  private double[][] shares(boolean firstRung) {
    double window = WINDOW / Math.pow(sharing(), 0.25);
    // A bell with a peak of 1 makes the weighted average a sum.
    double toGain = -Math.sqrt(2 * Math.PI) * window / (4 * noiseVariance);
    double[][] shares = new double[excess.length][];
    for (int choice = 0; choice < shares.length; choice++) {
      double[] own = excess[choice];
      double[] share = blurred(own.clone(), window);
      for (int j = 0; j < share.length; j++) {
        share[j] = firstRung ? 1 : logistic(toGain * share[j]);
      }
      shares[choice] = blurred(share, window / 3);
      Vectors.addTo(own, -1, Vectors.product(own, shares[choice]));
    }
    return shares;
  }

  /** A cubic with the logistic function's slope, which is far cheaper. */
  private static double logistic(double x) {
    double t = x > 3 ? 1 : x > -3 ? 0.5 + x / 6 : 0;
    return t * t * (3 - 2 * t);
  }

  /** A local average under a bell with this standard deviation, by four passes in place. */
  private static double[] blurred(double[] values, double window) {
    double variance = window * window / 4;
    double memory = 1 + (1 - Math.sqrt(1 + 4 * variance)) / (2 * variance);
    int near = (int) Math.min(values.length, Math.ceil(window));
    double last = Vectors.sum(Arrays.copyOf(values, near)) / near;
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < values.length; j++) {
        last = values[j] = memory * last + (1 - memory) * values[j];
      }
      for (int j = values.length - 1; j >= 0; j--) {
        last = values[j] = memory * last + (1 - memory) * values[j];
      }
    }
    return values;
  }

  /** The average log width over the rungs on which each place ended. */
  private double[] descend(Deque<Rung> rungs, int choice) {
    double[] logWidths = new double[level.basis().size()];
    double[] undecided = Vectors.filled(logWidths.length, 1);
    for (Rung rung : rungs) {
      double[] ended = Vectors.product(undecided, rung.shares[choice]);
      Vectors.addTo(logWidths, Math.log(rung.width), ended);
      Vectors.addTo(undecided, -1, ended);
      if (rung.refinement != null) {
        logWidths = rung.refinement.evaluate(logWidths);
        undecided = rung.refinement.evaluate(undecided);
      }
    }
    return logWidths;
  }
}
