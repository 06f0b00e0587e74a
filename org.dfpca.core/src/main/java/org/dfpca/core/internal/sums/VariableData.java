package org.dfpca.core.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.Curves;
import org.dfpca.core.internal.linalg.Vectors;
import org.dfpca.core.internal.noise.NoisePattern;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.readings.Window;
import org.dfpca.core.internal.spline.Basis;

/**
 * One variable of a source, and what the first pass found out about it.
 *
 * @param source all variables
 * @param index which of them this is
 * @param window the times to analyse
 * @param coverage counts and times
 * @param sample some of the curves, or all where they are few
 * @param preparation what was done to the sample's curves, and is done to the others when read
 * @param checkpoint to be run often, so that the caller can cancel
 */
public record VariableData(
    CurveSource source,
    int index,
    Window window,
    Coverage coverage,
    List<Readings> sample,
    UnaryOperator<Readings> preparation,
    Runnable checkpoint) {
  /** A variable that has one curve. */
  public static VariableData of(Readings curve) {
    Coverage coverage = new Coverage();
    coverage.add(curve.times(), 1);
    return new VariableData(
        Curves.onGrid(curve.times(), new double[][] {curve.values()}),
        0,
        Window.OPEN,
        coverage,
        List.of(curve),
        UnaryOperator.identity(),
        () -> {});
  }

  /** The variable's name. */
  public String name() {
    return source.variables().get(index);
  }

  /** The variable as first read, with each curve prepared in this way. */
  public VariableData prepared(UnaryOperator<Readings> way) {
    return new VariableData(
        source, index, window, coverage, Parallel.map(sample, checkpoint, way), way, checkpoint);
  }

  /** A value amid the readings, taken off all of them to keep precision. */
  public double level() {
    return Vectors.quantile(sample.stream().mapToDouble(Readings::average).toArray(), 0.5);
  }

  /** The sums of all curves, if they are complete on one grid. Their weights are not used. */
  public Pending<Optional<GridSums>> gridSums(Basis basis) {
    double[] times = sample.get(0).times();
    Predicate<Readings> onGrid = curve -> Arrays.equals(curve.times(), times);
    if (coverage.points() != coverage.curves() * times.length
        || !sample.stream().allMatch(onGrid)) {
      return Pending.of(Optional.empty());
    }
    Design design = new Design(basis, NoisePattern.WHITE, times.clone(), Readings.EQUAL);
    return reduce(
        curves ->
            curves.stream().allMatch(onGrid)
                ? Optional.of(sums(design, curves.stream()))
                : Optional.<GridSums>empty(),
        (a, b) -> a.flatMap(first -> b.map(first::plus)));
  }

  /** The sums of all curves, after an operation has put each of them on the design's grid. */
  public Pending<GridSums> gridSums(Design design, UnaryOperator<Readings> toGrid) {
    return reduce(curves -> sums(design, curves.stream().map(toGrid)), GridSums::plus);
  }

  private static GridSums sums(Design design, Stream<Readings> curves) {
    return GridSums.of(design, curves.map(Readings::values).toList());
  }

  /** Merges the summaries of all chunks of the curves that have readings. */
  public <T> Pending<T> reduce(Function<List<Readings>, T> summarise, BinaryOperator<T> merge) {
    Total<T> total = new Total<>(merge);
    return forEach(summarise, total, 0, total).map(Total::value);
  }

  /**
   * Summarises chunks of the curves that have readings, and hands the summaries over in order.
   *
   * @param numbers about how many the receiver keeps
   * @param result what is complete once it has had them all
   */
  public <T, R> Pending<R> forEach(
      Function<List<Readings>, T> summarise, Consumer<T> receiver, long numbers, R result) {
    checkpoint.run();
    if (sample.size() == coverage.curves()) {
      receiver.accept(summarise.apply(sample));
      return Pending.of(result);
    }
    String name = name();
    return new Pending.Waiting<>(
        subjects -> {
          List<Readings> curves = readings(subjects, index, window, name, preparation);
          T summary = curves.isEmpty() ? null : summarise.apply(curves);
          return () -> {
            if (summary != null) {
              receiver.accept(summary);
            }
          };
        },
        numbers,
        () -> Pending.of(result));
  }

  /** Prepares each curve as soon as it is read, while it is in the processor's cache. */
  static List<Readings> readings(
      List<List<Curve>> subjects,
      int index,
      Window window,
      String name,
      UnaryOperator<Readings> preparation) {
    List<Readings> curves = new ArrayList<>(subjects.size());
    for (List<Curve> subject : subjects) {
      Readings curve = Readings.of(subject.get(index), window, name);
      if (curve.count() > 0) {
        curves.add(preparation.apply(curve));
      }
    }
    return curves;
  }
}
