package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.List;
import org.dfpca.table.Column;
import org.dfpca.table.RowSink;
import org.dfpca.table.layout.Names;
import org.dfpca.table.store.Subject;

/** A row for each subject and a column for each time. */
final class WideTable extends CurveTable {
  WideTable(List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    super(shapes, series, labels, severalTables);
  }

  @Override
  List<Column> columns() {
    List<Column> made = new ArrayList<>();
    for (Series one : series) {
      for (Shape shape : shapes) {
        shape.headers().forEach(text -> made.add(Column.number(header(shape, one, text))));
      }
    }
    return Names.join(labels.columns(), made);
  }

  @Override
  void write(Subject subject, Samples samples) {
    RowSink sink = sink();
    labels.begin(sink, subject.key(), subject);
    for (Series one : series) {
      for (Shape shape : shapes) {
        sink.numbers(samples.get(shape.variable(), one, shape.times(subject)));
      }
    }
    sink.end();
  }
}
