package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.core.Limits;
import org.dfpca.core.VariableModel;
import org.dfpca.table.Column;
import org.dfpca.table.Message;
import org.dfpca.table.Monitor;
import org.dfpca.table.RowSink;
import org.dfpca.table.Setting;
import org.dfpca.table.Texts;
import org.dfpca.table.layout.Names;
import org.dfpca.table.time.Grids;
import org.jspecify.annotations.Nullable;

/** One variable's covariance or correlation: a row and a column for each time. */
public final class CovarianceTable {
  /** The size of the grid when the input has too many times for a matrix. */
  private static final int THINNED = 201;

  /** A variance below this share of the largest is rounding, and has no correlation. */
  private static final double NEGLIGIBLE = 1e-20;

  private final Shape shape;
  private final double[] times;
  private final boolean thinned;

  private CovarianceTable(Shape shape, double[] all) {
    this.shape = shape;
    this.thinned = all.length > Limits.MAX_COVARIANCE_GRID;
    this.times = thinned ? Grids.even(all[0], all[all.length - 1], THINNED) : all;
  }

  /** The table, or null if its times depend on data not yet seen. */
  public static @Nullable CovarianceTable of(Shape shape) {
    double[] grid = shape.grid();
    return grid == null || grid.length == 0
        ? null
        : new CovarianceTable(shape, Grids.distinct(grid));
  }

  /** The table for a fitted variable. */
  public static CovarianceTable of(Shape shape, VariableModel variable) {
    return new CovarianceTable(shape, FunctionTables.times(shape, variable));
  }

  /** The columns. */
  public List<Column> columns() {
    List<Column> made =
        Shape.headers("", "", shape.axis(), times).stream().map(Column::number).toList();
    return Names.join(List.of(new Column("time", shape.axis().cellType())), made);
  }

  /** Writes the matrix, and returns what the user should know about it. */
  public List<Message> write(
      RowSink sink, VariableModel variable, boolean correlation, Monitor monitor) {
    Coverage coverage = new Coverage(variable);
    double[] inside = coverage.inside(times);
    double[][] matrix = variable.covariance(inside);
    double largest =
        IntStream.range(0, inside.length).mapToDouble(i -> matrix[i][i]).max().orElse(0);
    double[] sd =
        IntStream.range(0, inside.length)
            .mapToDouble(
                i -> matrix[i][i] > NEGLIGIBLE * largest ? Math.sqrt(matrix[i][i]) : Double.NaN)
            .toArray();
    List<Column> columns = columns();
    for (int row = 0; row < times.length; row++) {
      monitor.checkCancelled();
      int i = Arrays.binarySearch(inside, times[row]);
      double[] values = i < 0 ? Grids.missing(inside.length) : matrix[i];
      for (int j = 0; correlation && i >= 0 && j < values.length; j++) {
        values[j] = i == j ? sd[i] / sd[j] : Math.max(-1, Math.min(1, values[j] / sd[i] / sd[j]));
      }
      sink.begin(columns.get(row + 1).name());
      Shape.writeTime(sink, shape.axis(), times[row]);
      sink.numbers(coverage.spread(values));
      sink.end();
    }
    List<Message> warnings = new ArrayList<>();
    if (thinned) {
      warnings.add(
          Message.of(
              Texts.quote(shape.name()),
              " has more than ",
              Limits.MAX_COVARIANCE_GRID,
              " times, so its matrix is given at ",
              THINNED,
              " even ones. Choose another number with ",
              Setting.GRID,
              "."));
    }
    if (correlation && Arrays.stream(sd).anyMatch(Double::isNaN)) {
      warnings.add(
          Message.of(
              "Where ",
              Texts.quote(shape.name()),
              " does not vary between the curves, its correlations are missing."));
    }
    return warnings;
  }
}
