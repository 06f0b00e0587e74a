package org.dfpca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A result file, read by the CSV library alone and strictly. */
record Sheet(List<String> header, List<List<String>> rows) {
  static Sheet read(Path file) throws IOException {
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
      List<List<String>> lines = reader.stream().map(CsvRecord::getFields).toList();
      return new Sheet(lines.get(0), lines.subList(1, lines.size()));
    }
  }

  List<String> texts(String column) {
    assertThat(header).contains(column);
    return rows.stream().map(row -> row.get(header.indexOf(column))).toList();
  }

  /** An empty cell is NaN. */
  double[] numbers(String column) {
    return texts(column).stream()
        .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
        .toArray();
  }

  double number(String id, String column) {
    assertThat(texts("id")).contains(id);
    return numbers(column)[texts("id").indexOf(id)];
  }
}
