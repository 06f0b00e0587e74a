package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.RowSink;
import org.dfpca.table.layout.Names;
import org.dfpca.table.store.Subject;

/** A row for each subject and a list cell for each curve. */
final class ListTable extends CurveTable {
  /** The variables whose times get a column: one for each different time column or grid. */
  private final List<Shape> timed = new ArrayList<>();

  ListTable(List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    super(shapes, series, labels, severalTables);
    for (Shape shape : shapes) {
      if (shape.time() != null && (severalTables || timed.isEmpty())) {
        timed.add(shape);
      }
    }
  }

  @Override
  List<Column> columns() {
    List<Column> made = new ArrayList<>();
    for (Shape shape : timed) {
      made.add(
          new Column(
              header(shape, Series.VALUE, Objects.requireNonNull(shape.time()).name()),
              ColumnType.NUMBER_LIST));
    }
    made.addAll(valueColumns(ColumnType.NUMBER_LIST));
    return Names.join(labels.columns(), made);
  }

  @Override
  void write(Subject subject, Samples samples) {
    RowSink sink = sink();
    labels.begin(sink, subject.key(), subject);
    for (Shape shape : timed) {
      double[] grid = shape.grid();
      sink.list(
          grid == null
              ? subject.sources()[shape.source()].rawTimes()
              : Arrays.stream(grid).map(shape.axis()::number).toArray());
    }
    for (Series one : series) {
      for (Shape shape : shapes) {
        double[] values = samples.get(shape.variable(), one, shape.times(subject));
        sink.list(Arrays.stream(values).allMatch(Double::isNaN) ? new double[0] : values);
      }
    }
    sink.end();
  }
}
