package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.RowSink;
import org.dfpca.table.store.Subject;
import org.jspecify.annotations.Nullable;

/** A step's tables of curves: one for each variable and limit, or a single one for them all. */
public final class CurveOutput {
  private final List<Target> targets = new ArrayList<>();
  private final List<Shape> shapes;
  private final List<VariableModel> variables;
  private final double quantile;
  private final Sinks sinks;

  /** Opens those tables that the shell wants. */
  public CurveOutput(
      Result result,
      List<Shape> shapes,
      Labels labels,
      OutputSettings output,
      List<VariableModel> variables,
      Sinks sinks) {
    this.sinks = sinks;
    this.shapes = shapes;
    this.variables = variables;
    this.quantile = output.hasBands() ? Series.quantile(output.bands()) : 0;
    if (output.combined() && sinks.wants(result)) {
      targets.add(new Target(result, null, combined(shapes, labels, output)));
    }
    for (Shape shape : output.combined() ? List.<Shape>of() : shapes) {
      for (Series one : series(output)) {
        Result kind =
            one == Series.VALUE ? result : one == Series.LOWER ? Result.LOWER : Result.UPPER;
        if (sinks.wants(kind)) {
          targets.add(
              new Target(
                  kind, shape.name(), CurveTable.of(List.of(shape), List.of(one), labels, false)));
        }
      }
    }
    targets.forEach(target -> target.table().start(opener(target)));
  }

  /**
   * The columns of the single table for all variables.
   *
   * @param ids the subjects, if they are known; the layout with a curve in each column needs them
   * @return null if the columns depend on the data
   */
  public static @Nullable List<Column> columns(
      List<Shape> shapes, Labels labels, OutputSettings output, @Nullable List<String> ids) {
    CurveTable table = combined(shapes, labels, output);
    if (table instanceof ColumnsTable columns) {
      if (ids == null) {
        return null;
      }
      ids.forEach(columns::name);
    }
    return table.columns();
  }

  /** A function that evaluates subjects for {@link #write}. Each thread needs one of its own. */
  public BiFunction<Subject, CurveValues, Samples> sampler() {
    Coverage[] coverages = variables.stream().map(Coverage::new).toArray(Coverage[]::new);
    return (subject, values) -> {
      Samples samples = new Samples(coverages, quantile, values);
      for (Shape shape : targets.isEmpty() ? List.<Shape>of() : shapes) {
        samples.prepare(shape.variable(), shape.times(subject), quantile > 0);
      }
      return samples;
    };
  }

  /** Writes one subject to every table. */
  public void write(Subject subject, Samples samples) {
    for (Target target : targets) {
      target.table().write(subject, samples);
    }
  }

  /** Writes what had to wait for the last subject. */
  public void finish(Monitor monitor) {
    targets.forEach(target -> target.table().finish(opener(target), monitor));
  }

  private Function<List<Column>, RowSink> opener(Target target) {
    return columns -> sinks.open(target.result(), target.variable(), columns);
  }

  private static CurveTable combined(List<Shape> shapes, Labels labels, OutputSettings output) {
    boolean severalTables =
        shapes.stream().anyMatch(shape -> shape.table() != shapes.get(0).table());
    return CurveTable.of(shapes, series(output), labels, severalTables);
  }

  private static List<Series> series(OutputSettings output) {
    return output.hasBands() ? List.of(Series.values()) : List.of(Series.VALUE);
  }

  private record Target(Result result, @Nullable String variable, CurveTable table) {}
}
