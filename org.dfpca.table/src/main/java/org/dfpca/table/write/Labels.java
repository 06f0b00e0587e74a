package org.dfpca.table.write;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dfpca.table.Column;
import org.dfpca.table.RowSink;
import org.dfpca.table.store.Subject;

/**
 * The columns that lead each row of a result.
 *
 * @param slots where each column's cell is among a subject's labels
 */
public record Labels(List<Column> columns, int[] slots) {
  /** Some of the input's labels. */
  public static Labels of(List<Column> all, int[] slots) {
    return new Labels(Arrays.stream(slots).mapToObj(all::get).toList(), slots);
  }

  /** All of the input's labels. */
  public static Labels of(List<Column> all) {
    return of(all, IntStream.range(0, all.size()).toArray());
  }

  /** Starts a row with the subject's labels. */
  void begin(RowSink sink, String key, Subject subject) {
    sink.begin(key);
    for (int slot : slots) {
      sink.cell(subject.labels()[slot]);
    }
  }
}
