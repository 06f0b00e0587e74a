package org.dfpca.core.internal.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.spline.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Reads every curve once. It counts, samples, and bets that the curves are complete on one grid: if
 * they are, it ends with their sums, and the fit needs no more.
 */
public final class FirstPass {
  /** The most curves in a sample. */
  public static final int SAMPLE_CURVES = 128;

  /** The most readings in a sample, unless its curves are very long. */
  public static final int SAMPLE_POINTS = 50_000;

  private final String name;
  private final Window window;
  private final Function<Coverage, Basis> firstBasis;
  private final Coverage coverage = new Coverage();
  private final Sample<Readings> sample = new Sample<>(SAMPLE_CURVES, SAMPLE_POINTS);
  private @Nullable GridSums sums;
  private volatile @Nullable Design lastDesign;
  private volatile boolean onOneGrid = true;

  private record Part(
      List<Readings> curves, long[] fingerprints, Coverage coverage, @Nullable GridSums sums) {}

  private FirstPass(String name, Window window, Function<Coverage, Basis> firstBasis) {
    this.name = name;
    this.window = window;
    this.firstBasis = firstBasis;
  }

  /**
   * Reads the source.
   *
   * @param firstBasis the basis to try first for curves with this coverage
   */
  public static List<VariableData> read(
      CurveSource source,
      Window window,
      Function<Coverage, Basis> firstBasis,
      Runnable checkpoint) {
    List<FirstPass> passes =
        source.variables().stream().map(name -> new FirstPass(name, window, firstBasis)).toList();
    Chunks.forEach(
        source,
        subjects -> {
          subjects.forEach(subject -> checkWidth(subject, passes.size()));
          return IntStream.range(0, passes.size())
              .mapToObj(p -> passes.get(p).summarise(subjects, p))
              .toList();
        },
        parts -> {
          checkpoint.run();
          IntStream.range(0, passes.size()).forEach(p -> passes.get(p).add(parts.get(p)));
        });
    List<VariableData> variables = new ArrayList<>();
    for (FirstPass pass : passes) {
      variables.add(
          new VariableData(
              source,
              variables.size(),
              window,
              pass.coverage,
              pass.sample.items(),
              pass.onOneGrid ? pass.sums : null,
              checkpoint));
    }
    return variables;
  }

  /** Refuses a subject that does not have one curve for each variable. */
  public static void checkWidth(List<Curve> subject, int variables) {
    if (subject.size() != variables) {
      throw new DfpcaException(
          "A subject has "
              + subject.size()
              + " curves for "
              + variables
              + " variables. Give one for each, and Curve.missing() where none was recorded.");
    }
  }

  private Part summarise(List<List<Curve>> subjects, int index) {
    List<Curve> raw = subjects.stream().map(subject -> subject.get(index)).toList();
    // Checking values one by one costs as much as summing them, and a gap spoils the sums anyway.
    double[] times = Readings.of(raw.get(0), window, name).times();
    List<Readings> curves = raw.stream().map(c -> new Readings(c.times(), c.values())).toList();
    GridSums partSums = sumsOnGrid(curves, times);
    if (partSums == null) {
      curves =
          raw.stream().map(c -> Readings.of(c, window, name)).filter(c -> c.count() > 0).toList();
      partSums = curves.isEmpty() ? null : sumsOnGrid(curves, curves.get(0).times());
    }
    Coverage partCoverage = new Coverage();
    if (partSums == null) {
      curves.forEach(curve -> partCoverage.add(curve.times(), 1));
    } else {
      partCoverage.add(partSums.design().times(), curves.size());
    }
    long[] fingerprints = curves.stream().mapToLong(Readings::fingerprint).toArray();
    return new Part(curves, fingerprints, partCoverage, partSums);
  }

  private @Nullable GridSums sumsOnGrid(List<Readings> curves, double[] times) {
    if (!onOneGrid
        || times.length == 0
        || times[0] == times[times.length - 1]
        || !curves.stream().allMatch(curve -> Arrays.equals(curve.times(), times))) {
      return null;
    }
    Design design = lastDesign;
    if (design == null || !Arrays.equals(design.times(), times)) {
      Coverage grid = new Coverage();
      grid.add(times, 1);
      design = new Design(firstBasis.apply(grid), NoisePattern.WHITE, times.clone());
      lastDesign = design;
    }
    GridSums result = GridSums.of(design, curves.stream().map(Readings::values).toList());
    return result.usable() ? result : null;
  }

  private void add(Part part) {
    if (part.curves.isEmpty()) {
      return;
    }
    coverage.add(part.coverage);
    for (int i = 0; i < part.fingerprints.length; i++) {
      Readings curve = part.curves.get(i);
      sample.offer(part.fingerprints[i], curve.count(), curve);
    }
    if (part.sums == null
        || (sums != null && !Arrays.equals(sums.design().times(), part.sums.design().times()))) {
      onOneGrid = false;
    } else {
      sums = sums == null ? part.sums : sums.plus(part.sums);
    }
  }
}
