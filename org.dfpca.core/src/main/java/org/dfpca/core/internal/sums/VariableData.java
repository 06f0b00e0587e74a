package org.dfpca.core.internal.sums;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.internal.spline.Basis;
import org.jspecify.annotations.Nullable;

/**
 * One variable of a source, and what the first pass found out about it.
 *
 * @param source all variables
 * @param index which of them this is
 * @param window the times to analyse
 * @param coverage counts and times
 * @param sample some of the curves, or all where they are few
 * @param firstSums the sums with the first basis tried, if the curves are complete on one grid
 * @param checkpoint to be run often, so that the caller can cancel
 */
public record VariableData(
    CurveSource source,
    int index,
    Window window,
    Coverage coverage,
    List<Readings> sample,
    @Nullable GridSums firstSums,
    Runnable checkpoint) {

  /** The variable's name. */
  public String name() {
    return source.variables().get(index);
  }

  /** The same variable, to be surveyed on other curves. */
  public VariableData withSample(List<Readings> curves) {
    return new VariableData(source, index, window, coverage, curves, firstSums, checkpoint);
  }

  /** A value amid the readings, taken off all of them to keep precision. */
  public double level() {
    return sample.stream().mapToDouble(Readings::average).average().orElse(0);
  }

  /** The sums of all curves, if they are complete on one grid. Reads them again only if it must. */
  public Optional<GridSums> gridSums(Basis basis, NoisePattern pattern) {
    if (firstSums == null) {
      return Optional.empty();
    }
    if (firstSums.design().rows().basis().equals(basis) && pattern.isWhite()) {
      return Optional.of(firstSums);
    }
    Design design = new Design(basis, pattern, firstSums.design().times());
    return Optional.of(gridSums(design, UnaryOperator.identity()));
  }

  /** The sums of all curves, after an operation has put each of them on the design's grid. */
  public GridSums gridSums(Design design, UnaryOperator<Readings> toGrid) {
    return reduce(
        curves -> GridSums.of(design, curves.stream().map(c -> toGrid.apply(c).values()).toList()),
        GridSums::plus);
  }

  /** Merges the summaries of all chunks of the curves that have readings. */
  public <T> T reduce(Function<List<Readings>, T> summarise, BinaryOperator<T> merge) {
    Total<T> total = new Total<>(merge);
    forEach(summarise, total);
    return total.value();
  }

  /** Summarises chunks of the curves that have readings, and hands the summaries over in order. */
  public <T> void forEach(Function<List<Readings>, T> summarise, Consumer<T> receiver) {
    checkpoint.run();
    if (sample.size() == coverage.curves()) {
      receiver.accept(summarise.apply(sample));
      return;
    }
    Chunks.forEach(
        source,
        subjects -> Optional.of(readings(subjects)).filter(c -> !c.isEmpty()).map(summarise),
        part -> {
          checkpoint.run();
          part.ifPresent(receiver);
        });
  }

  private List<Readings> readings(List<List<Curve>> subjects) {
    String name = name();
    return subjects.stream()
        .map(subject -> Readings.of(subject.get(index), window, name))
        .filter(curve -> curve.count() > 0)
        .toList();
  }
}
