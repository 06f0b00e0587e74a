package org.dfpca.table.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.dfpca.table.Column;
import org.dfpca.table.ColumnType;
import org.dfpca.table.RowSink;
import org.dfpca.table.layout.Names;
import org.dfpca.table.store.Subject;

/** A row for each subject and time. */
final class LongTable extends CurveTable {
  private final Shape first;
  private final boolean sharesRows;
  private long rows;

  LongTable(List<Shape> shapes, List<Series> series, Labels labels, boolean severalTables) {
    super(shapes, series, labels, severalTables);
    first = shapes.get(0);
    sharesRows = sharesRows();
  }

  @Override
  List<Column> columns() {
    Column time = Objects.requireNonNull(first.time());
    List<Column> made = new ArrayList<>();
    made.add(sharesRows ? time : new Column(time.name(), first.axis().cellType()));
    made.addAll(valueColumns(ColumnType.NUMBER));
    return Names.join(labels.columns(), made);
  }

  @Override
  void write(Subject subject, Samples samples) {
    RowSink sink = sink();
    double[] times = sharesRows ? first.times(subject) : allTimes(shape -> shape.times(subject));
    Subject.Source source =
        sharesRows && first.grid() == null ? subject.sources()[first.source()] : null;
    double[][] values = new double[series.size() * shapes.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          samples.get(
              shapes.get(i % shapes.size()).variable(), series.get(i / shapes.size()), times);
    }
    double[] cells = new double[values.length];
    for (int row = 0; row < times.length; row++) {
      labels.begin(
          sink,
          source != null && source.keys().length > 0
              ? String.valueOf(source.keys()[row])
              : sink.needsKeys() ? "Row" + rows++ : "",
          subject);
      if (source == null) {
        Shape.writeTime(sink, first.axis(), times[row]);
      } else {
        Shape.writeTime(sink, source, row);
      }
      for (int c = 0; c < cells.length; c++) {
        cells[c] = values[c][row];
      }
      sink.numbers(cells);
      sink.end();
    }
  }
}
