package org.dfpca.core.internal.sums;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.internal.readings.Readings;
import org.dfpca.core.internal.readings.Window;

/** Reads every curve once, to count the readings and to draw a sample. */
public final class FirstPass {
  /** The most curves in a sample. */
  public static final int SAMPLE_CURVES = 128;

  /** The most readings in a sample, unless its curves are very long. */
  public static final int SAMPLE_POINTS = 400_000;

  private record Part(List<Readings> curves, long[] fingerprints, Coverage coverage) {}

  private FirstPass() {}

  /** Reads the source. */
  public static List<VariableData> read(CurveSource source, Window window, Runnable checkpoint) {
    List<String> names = source.variables();
    List<Coverage> coverages = names.stream().map(name -> new Coverage()).toList();
    List<Sample<Readings>> samples =
        names.stream().map(name -> new Sample<Readings>(SAMPLE_CURVES, SAMPLE_POINTS)).toList();
    Chunks.forEach(
        source,
        subjects -> {
          subjects.forEach(subject -> checkWidth(subject, names.size()));
          return IntStream.range(0, names.size())
              .mapToObj(
                  p ->
                      summarise(
                          VariableData.readings(
                              subjects, p, window, names.get(p), UnaryOperator.identity())))
              .toList();
        },
        parts -> {
          checkpoint.run();
          for (int p = 0; p < names.size(); p++) {
            Part part = parts.get(p);
            coverages.get(p).add(part.coverage);
            for (int i = 0; i < part.fingerprints.length; i++) {
              samples
                  .get(p)
                  .offer(part.fingerprints[i], part.curves.get(i).count(), part.curves.get(i));
            }
          }
        });
    return IntStream.range(0, names.size())
        .mapToObj(
            p ->
                new VariableData(
                    source,
                    p,
                    window,
                    coverages.get(p),
                    samples.get(p).items(),
                    UnaryOperator.identity(),
                    checkpoint))
        .toList();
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

  private static Part summarise(List<Readings> curves) {
    Coverage coverage = new Coverage();
    for (int from = 0, to = 1; from < curves.size(); to++) {
      if (to == curves.size() || !Arrays.equals(curves.get(to).times(), curves.get(from).times())) {
        coverage.add(curves.get(from).times(), to - from);
        from = to;
      }
    }
    return new Part(curves, curves.stream().mapToLong(Readings::fingerprint).toArray(), coverage);
  }
}
