package org.dfpca.table.write;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dfpca.core.DfpcaModel;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Monitor;
import org.dfpca.table.OutputSettings;
import org.dfpca.table.Result;
import org.dfpca.table.RowSink;
import org.dfpca.table.time.Grids;
import org.dfpca.table.time.TimeAxis;

/** The tables with a row for each variable and time: the eigenfunctions, and the mean. */
public final class FunctionTables {
  private FunctionTables() {}

  /** The columns of the eigenfunctions. */
  public static List<Column> eigenfunctionColumns(List<TimeAxis> axes, int components) {
    return columns(
        axes,
        IntStream.rangeClosed(0, components)
            .mapToObj(k -> k == 0 ? "mean" : "component_" + k)
            .toList());
  }

  /** The columns of the mean. */
  public static List<Column> meanColumns(List<TimeAxis> axes, OutputSettings output) {
    return columns(
        axes,
        output.hasBands()
            ? List.of("mean", "sd", "mean_lower", "mean_upper")
            : List.of("mean", "sd"));
  }

  /** Writes the mean and the components. */
  public static void eigenfunctions(
      DfpcaModel model, List<Shape> shapes, Sinks sinks, Monitor monitor) {
    if (sinks.wants(Result.EIGENFUNCTIONS)) {
      RowSink sink =
          sinks.open(
              Result.EIGENFUNCTIONS,
              null,
              eigenfunctionColumns(axes(shapes), model.componentCount()));
      write(
          sink,
          model,
          shapes,
          monitor,
          (variable, times) ->
              Stream.concat(
                      Stream.of(variable.mean(times)),
                      Arrays.stream(variable.eigenfunctions(times)))
                  .toList());
    }
  }

  /** Writes the mean, the standard deviation and, with bands, the limits of the mean. */
  public static void mean(
      DfpcaModel model, List<Shape> shapes, OutputSettings output, Sinks sinks, Monitor monitor) {
    if (!sinks.wants(Result.MEAN)) {
      return;
    }
    write(
        sinks.open(Result.MEAN, null, meanColumns(axes(shapes), output)),
        model,
        shapes,
        monitor,
        (variable, times) -> {
          double[] mean = variable.mean(times);
          if (!output.hasBands()) {
            return List.of(mean, variable.standardDeviation(times));
          }
          double[] errors = variable.meanStandardError(times);
          double quantile = Series.quantile(output.bands());
          return List.of(
              mean,
              variable.standardDeviation(times),
              Series.LOWER.limit(mean, errors, quantile),
              Series.UPPER.limit(mean, errors, quantile));
        });
  }

  /** The ascending times at which a variable's functions are shown. */
  static double[] times(Shape shape, VariableModel variable) {
    double[] grid = shape.grid();
    return grid == null ? variable.times() : Grids.distinct(grid);
  }

  private static void write(
      RowSink sink,
      DfpcaModel model,
      List<Shape> shapes,
      Monitor monitor,
      BiFunction<VariableModel, double[], List<double[]>> functions) {
    boolean alike = haveOneType(axes(shapes));
    long rows = 0;
    for (Shape shape : shapes) {
      VariableModel variable = model.variables().get(shape.variable());
      double[] times = new Coverage(variable).inside(times(shape, variable));
      List<double[]> columns = functions.apply(variable, times);
      for (int row = 0; row < times.length; row++) {
        monitor.checkCancelled();
        sink.begin("Row" + rows++);
        sink.cell(shape.name());
        if (alike) {
          Shape.writeTime(sink, shape.axis(), times[row]);
        } else {
          sink.cell(shape.axis().text(times[row]));
        }
        for (double[] column : columns) {
          sink.number(column[row]);
        }
        sink.end();
      }
    }
  }

  private static List<Column> columns(List<TimeAxis> axes, List<String> functions) {
    Column time = new Column("time", haveOneType(axes) ? axes.get(0).cellType() : ColumnType.TEXT);
    return Stream.concat(
            Stream.of(new Column("variable", ColumnType.TEXT), time),
            functions.stream().map(Column::number))
        .toList();
  }

  private static boolean haveOneType(List<TimeAxis> axes) {
    return axes.stream().map(TimeAxis::cellType).distinct().count() == 1;
  }

  private static List<TimeAxis> axes(List<Shape> shapes) {
    return shapes.stream().map(Shape::axis).toList();
  }
}
