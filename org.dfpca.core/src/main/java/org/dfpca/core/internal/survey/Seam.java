package org.dfpca.core.internal.survey;

import java.util.List;
import java.util.function.BiFunction;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.spline.Basis;
import org.dfpca.core.internal.spline.BasisRows;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.NoisePattern;
import org.dfpca.core.internal.sums.Readings;
import org.dfpca.core.internal.sums.VariableData;

/**
 * Where a periodic curve's end meets its start. A real stride often ends a little off its start,
 * and on a periodic basis that step looks like fine detail or like correlated noise.
 */
public final class Seam {
  /** Readings over less of the period than this say nothing about the seam. */
  private static final double LEAST_SPAN = 0.9;

  /** A step does no harm below this share of a curve's standard deviation over time. */
  private static final double HARMLESS_STEP = 0.01;

  private final VariableData data;

  /** The seam of these curves. */
  public Seam(VariableData data) {
    this.data = data;
  }

  /**
   * The chosen smoother, unless the seam misled the choice: then that made with the seam cut open.
   *
   * @param choose makes the choice from a first basis and a largest size
   */
  public RoughSmoother corrected(
      RoughSmoother chosen,
      Basis first,
      int largestSize,
      BiFunction<Basis, Integer, RoughSmoother> choose) {
    if (!isSeen(first)) {
      return chosen;
    }
    boolean step = missesAStep(chosen);
    if (!step && chosen.pattern().lagOne() == 0) {
      return chosen;
    }
    RoughSmoother open = choose.apply(first.cutOpen(), largestSize + first.degree());
    if (!step && open.pattern().lagOne() > 0) {
      return chosen;
    }
    Basis closed =
        new Basis(first.start(), first.end(), open.basis().intervals(), first.degree(), true);
    return RoughSmoother.fit(data.sample(), closed, open.pattern());
  }

  /** Whether the curves end off their start by more than this noise explains. */
  public boolean hasStep(Basis basis, NoisePattern pattern) {
    return isSeen(basis) && missesAStep(RoughSmoother.fit(data.sample(), basis, pattern));
  }

  private boolean missesAStep(RoughSmoother closed) {
    List<Readings> sample = data.sample();
    data.checkpoint().run();
    RoughSmoother open = RoughSmoother.fit(sample, closed.basis().cutOpen(), closed.pattern());
    return open.fitsClearlyBetterThan(closed, sample.size()) && stepMatters(open);
  }

  /** Whether the curves are one cycle long, so that their two ends meet. */
  private boolean isSeen(Basis basis) {
    double latest = data.coverage().latest();
    return basis.periodic()
        && !data.coverage().isSparse()
        && basis.cutOpen().covers(latest)
        && basis.cutOpen().share(latest) >= LEAST_SPAN;
  }

  private boolean stepMatters(RoughSmoother open) {
    Basis basis = open.basis();
    Designs designs = new Designs(basis, open.pattern());
    BasisRows ends = basis.at(new double[] {basis.start(), basis.end()}, 0);
    double steps = 0;
    double sizes = 0;
    for (Readings curve : data.sample()) {
      double[] coefficients = open.smooth(designs.at(curve.times()), curve);
      double[] atEnds = ends.evaluate(coefficients);
      steps += Math.pow(atEnds[1] - atEnds[0], 2);
      sizes += Vectors.dot(coefficients, coefficients) / coefficients.length;
    }
    return steps > HARMLESS_STEP * HARMLESS_STEP * sizes;
  }
}
