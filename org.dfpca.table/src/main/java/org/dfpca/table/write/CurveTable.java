package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.Layout;
import org.dfpca.table.Monitor;
import org.dfpca.table.RowSink;
import org.dfpca.table.Setting;
import org.dfpca.table.SettingException;
import org.dfpca.table.store.Subject;
import org.dfpca.table.time.Grids;
import org.jspecify.annotations.Nullable;

/** One table of curves, in one layout. It shows some series of some variables. */
abstract class CurveTable {
  final List<Shape> shapes;
  final List<Series> series;
  final Labels labels;
  private final boolean severalTables;
  private @Nullable RowSink sink;

  CurveTable(List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    this.shapes = shapes;
    this.series = series;
    this.labels = labels;
    this.severalTables = severalTables;
  }

  /** Takes the variables' names into its headers if they come from several tables. */
  static CurveTable of(
      List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    Layout layout = shapes.get(0).layout();
    if (shapes.stream().anyMatch(shape -> shape.layout() != layout)) {
      throw new SettingException(
          "The tables have different layouts, and their results cannot share one table. Give them all the same ",
          Setting.LAYOUT,
          ".");
    }
    return switch (layout) {
      case LONG -> new LongTable(shapes, series, labels, severalTables);
      case LIST -> new ListTable(shapes, series, labels, severalTables);
      case COLUMNS -> new ColumnsTable(shapes, series, labels, severalTables);
      default -> new WideTable(shapes, series, labels, severalTables);
    };
  }

  abstract List<Column> columns();

  abstract void write(Subject subject, Samples samples);

  void start(Function<List<Column>, RowSink> opener) {
    sink = opener.apply(columns());
  }

  void finish(Function<List<Column>, RowSink> opener, Monitor monitor) {}

  final RowSink sink() {
    return Objects.requireNonNull(sink);
  }

  /** A column name that tells series and variables apart where they share the table. */
  final String header(Shape shape, Series one, String text) {
    boolean qualify = severalTables && !text.startsWith(shape.name());
    return (series.size() > 1 ? one.prefix() : "") + (qualify ? shape.name() + "_" : "") + text;
  }

  /** One column for each series of each variable. */
  final List<Column> valueColumns(ColumnType type) {
    List<Column> columns = new ArrayList<>();
    for (Series one : series) {
      shapes.forEach(
          shape ->
              columns.add(
                  new Column(
                      header(shape, one, severalTables ? shape.name() : shape.valueName()), type)));
    }
    return columns;
  }

  /** Whether all variables have the same rows. */
  final boolean sharesRows() {
    return shapes.stream().allMatch(shape -> shape.source() == shapes.get(0).source());
  }

  /** The times of all variables together. */
  final double[] allTimes(Function<Shape, double[]> times) {
    return Grids.distinct(
        shapes.stream().flatMapToDouble(shape -> Arrays.stream(times.apply(shape))).toArray());
  }
}
