package org.dfpca.core.internal.pooled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dfpca.core.internal.model.VariableFit.Frame;
import org.dfpca.core.internal.pooled.Evidence.Expectation;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.sums.CurveSums;
import org.dfpca.core.internal.sums.Design;
import org.dfpca.core.internal.sums.Designs;
import org.dfpca.core.internal.sums.GridSums;
import org.dfpca.core.internal.sums.Pending;
import org.dfpca.core.internal.sums.Sample;
import org.dfpca.core.internal.sums.VariableData;
import org.jspecify.annotations.Nullable;

/**
 * What one pass keeps of a variable's curves: the sums of all that are complete on one grid, and
 * the sums of each other one, or of as large a sample of those as memory allows.
 */
final class CurveStore {

  /** The most curves whose sums are held in memory. */
  private static final int MOST_HELD = 4096;

  /** The most numbers that those sums may take. */
  private static final int MOST_NUMBERS = 3_000_000;

  private final VariableData data;
  private final Frame frame;
  private final Designs designs;

  /** The design of the curves that are summed together; null if none are. */
  private final @Nullable Design grid;

  private final Sample<CurveSums> drawn = new Sample<>(MOST_HELD, MOST_NUMBERS);
  private @Nullable GridSums complete;
  private Totals others = Totals.NONE;

  private record Part(
      @Nullable GridSums complete, List<CurveSums> others, long[] fingerprints, Totals totals) {}

  private CurveStore(VariableData data, Frame frame, @Nullable Design grid) {
    this.data = data;
    this.frame = frame;
    this.grid = grid;
    designs = new Designs(frame.basis(), frame.pattern());
  }

  /** Reads the curves. Only a dense fit can use the sums of many together. */
  static Pending<CurveStore> read(VariableData data, Frame frame, boolean dense) {
    List<Readings> sample = data.sample();
    double[] times = Collections.max(sample, Comparator.comparingInt(Readings::count)).times();
    Design grid =
        dense ? new Design(frame.basis(), frame.pattern(), times.clone(), Readings.EQUAL) : null;
    double onGrid = 0;
    for (Readings curve : sample) {
      onGrid += grid != null && grid.isFor(curve) ? 1 : 0;
    }
    double share = onGrid / sample.size();
    // Fewer curves than functions are no smaller for being summed.
    boolean summed = share == 1 || share * data.coverage().curves() > frame.basis().size();
    CurveStore store = new CurveStore(data, frame, summed ? grid : null);
    double held = Math.min(MOST_HELD, (1 - share) * data.coverage().curves());
    double numbers = held * frame.basis().size() * (frame.basis().degree() + 2);
    return data.forEach(
        store::summarise, store::add, (long) Math.min(numbers, MOST_NUMBERS), store);
  }

  private boolean isOnGrid(Readings curve) {
    return grid != null && grid.isFor(curve);
  }

  private Part summarise(List<Readings> curves) {
    List<double[]> values = new ArrayList<>();
    List<CurveSums> sums = new ArrayList<>();
    long[] fingerprints = new long[curves.size()];
    for (Readings curve : curves) {
      if (isOnGrid(curve)) {
        values.add(curve.values());
      } else {
        fingerprints[sums.size()] = curve.fingerprint();
        sums.add(CurveSums.of(curve, designs, frame.level()));
      }
    }
    return new Part(
        grid == null || values.isEmpty() ? null : GridSums.of(grid, values),
        sums,
        fingerprints,
        Totals.of(sums));
  }

  private void add(Part part) {
    if (part.complete != null) {
      complete = complete == null ? part.complete : complete.plus(part.complete);
    }
    others = others.plus(part.totals);
    for (int i = 0; i < part.others.size(); i++) {
      CurveSums sums = part.others.get(i);
      drawn.offer(part.fingerprints[i], sums.gram().data().length + sums.moments().length, sums);
    }
  }

  private Totals gridTotals() {
    return complete == null
        ? Totals.NONE
        : Totals.of(complete.withMoreNoise(frame.pattern().filteredOut()), frame.level());
  }

  private @Nullable GridEvidence gridEvidence(Totals among) {
    return complete == null
        ? null
        : new GridEvidence(
            complete.withMoreNoise(frame.pattern().filteredOut()), frame.level(), among);
  }

  /** The totals of all curves, held or not. */
  Totals totals() {
    return gridTotals().plus(others);
  }

  /** The curves that are in memory. */
  Evidence held() {
    List<CurveSums> curves = drawn.items();
    Totals own = Totals.of(curves);
    Totals all = gridTotals().plus(own);
    GridEvidence onGrid = gridEvidence(all);
    if (onGrid != null && curves.isEmpty()) {
      return onGrid;
    }
    CurveEvidence rest = new CurveEvidence(curves, own, all, data.checkpoint());
    return onGrid == null ? rest : new MixedEvidence(onGrid, rest, all);
  }

  /** The E step over all curves, for which those off the grid are read again. */
  Pending<Expectation> expect(Factors factors) {
    Totals all = totals();
    CurveRounds rounds = new CurveRounds(all);
    GridEvidence onGrid = gridEvidence(all);
    return data.reduce(
            curves ->
                Optional.of(
                        curves.stream()
                            .filter(curve -> !isOnGrid(curve))
                            .map(curve -> CurveSums.of(curve, designs, frame.level()))
                            .toList())
                    .filter(chunk -> !chunk.isEmpty())
                    .map(chunk -> rounds.round(chunk, factors)),
            (a, b) -> a.isEmpty() ? b : b.map(a.get()::plus).or(() -> a))
        .map(round -> round.orElseThrow().expectation())
        .map(rest -> onGrid == null ? rest : onGrid.expect(factors).plus(rest));
  }
}
