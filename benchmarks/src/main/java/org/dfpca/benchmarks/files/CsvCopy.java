package org.dfpca.benchmarks.files;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The yardstick: reads a CSV file twice with FastCSV, and writes it once. */
public final class CsvCopy {
  /** How the cells after the id are handled. */
  enum Cells {
    /** They stay text, which is the least that reading can mean. */
    TEXT,
    /** The JDK parses them in both passes, and prints them again. */
    NUMBERS
  }

  private CsvCopy() {}

  /** Takes the file to read, the file to write, and TEXT or NUMBERS. */
  public static void main(String[] args) throws IOException {
    Path input = Path.of(args[0]);
    boolean numbers = Cells.valueOf(args[2]) == Cells.NUMBERS;
    double sum = 0;
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(input)) {
      for (CsvRecord row : reader) {
        boolean parsed = numbers && row.getStartingLineNumber() > 1;
        for (int column = 1; column < row.getFieldCount(); column++) {
          sum += parsed ? Double.parseDouble(row.getField(column)) : row.getField(column).length();
        }
      }
    }
    try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(input);
        CsvWriter writer = CsvWriter.builder().build(Path.of(args[1]))) {
      for (CsvRecord row : reader) {
        boolean parsed = numbers && row.getStartingLineNumber() > 1;
        writer.writeRecord(parsed ? reprinted(row) : row.getFields());
      }
    }
    // Printed so that the first pass cannot be optimised away.
    System.out.println(sum);
  }

  private static List<String> reprinted(CsvRecord row) {
    List<String> cells = new ArrayList<>(row.getFields());
    for (int column = 1; column < cells.size(); column++) {
      cells.set(column, Double.toString(Double.parseDouble(cells.get(column))));
    }
    return cells;
  }
}
