package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.dfpca.table.Column;
import org.dfpca.table.Monitor;
import org.dfpca.table.RowSink;
import org.dfpca.table.layout.Names;
import org.dfpca.table.read.ColumnCurves;
import org.dfpca.table.store.Subject;

/** A row for each time and a column for each curve. It waits in memory for the last subject. */
final class ColumnsTable extends CurveTable {
  private final Shape first;
  private final double[] times;
  private final List<Column> curveColumns = new ArrayList<>();
  private final List<double[]> curves = new ArrayList<>();

  ColumnsTable(List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    super(shapes, series, labels, severalTables);
    first = shapes.get(0);
    times =
        sharesRows()
            ? Objects.requireNonNull(first.grid())
            : allTimes(shape -> Objects.requireNonNull(shape.grid()));
  }

  @Override
  List<Column> columns() {
    Column time = Objects.requireNonNull(first.time());
    List<Column> made = new ArrayList<>();
    made.add(sharesRows() ? time : new Column(time.name(), first.axis().cellType()));
    made.addAll(curveColumns);
    return Names.join(List.of(), made);
  }

  @Override
  void start(Function<List<Column>, RowSink> opener) {
    // The columns are the subjects, so the table opens at the end.
  }

  /** Adds the columns of a subject. */
  void name(String id) {
    for (Series one : series) {
      shapes.forEach(
          shape ->
              curveColumns.add(Column.number(header(shape, one, id.isBlank() ? "curve" : id))));
    }
  }

  @Override
  void write(Subject subject, Samples samples) {
    name(subject.id());
    ColumnCurves.requireRoom((long) curveColumns.size() * times.length);
    for (Series one : series) {
      shapes.forEach(shape -> curves.add(samples.get(shape.variable(), one, times)));
    }
  }

  @Override
  void finish(Function<List<Column>, RowSink> opener, Monitor monitor) {
    super.start(opener);
    RowSink sink = sink();
    Subject.Source source = sharesRows() ? first.rows() : null;
    double[] values = new double[curves.size()];
    for (int row = 0; row < times.length; row++) {
      monitor.checkCancelled();
      sink.begin(
          source != null && source.keys().length > 0
              ? String.valueOf(source.keys()[row])
              : "Row" + row);
      if (source == null) {
        Shape.writeTime(sink, first.axis(), times[row]);
      } else {
        Shape.writeTime(sink, source, row);
      }
      for (int c = 0; c < values.length; c++) {
        values[c] = curves.get(c)[row];
      }
      sink.numbers(values);
      sink.end();
    }
  }
}
