package org.dfpca.benchmarks.accuracy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.dfpca.core.Curves;

/**
 * A public data set.
 *
 * @param times of each curve
 * @param values of each curve, with NaN for a gap
 * @param rows the first line of each curve, for its labels
 */
record RealData(double[][] times, double[][] values, List<NamedCsvRecord> rows) {
  /** Reads a wide file, whose times are the headers that are numbers, or a long one. */
  static RealData read(Path folder, String name) {
    try (CsvReader<NamedCsvRecord> reader =
        CsvReader.builder().ofNamedCsvRecord(folder.resolve(name + ".csv"))) {
      List<NamedCsvRecord> lines = reader.stream().toList();
      return lines.get(0).getHeader().contains("time") ? fromLong(lines) : fromWide(lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static RealData fromWide(List<NamedCsvRecord> lines) {
    List<String> columns =
        lines.get(0).getHeader().stream().filter(header -> header.matches("[0-9.]+")).toList();
    double[][] times = new double[lines.size()][];
    Arrays.fill(times, columns.stream().mapToDouble(Double::parseDouble).toArray());
    double[][] values =
        lines.stream()
            .map(line -> columns.stream().mapToDouble(column -> number(line, column)).toArray())
            .toArray(double[][]::new);
    return new RealData(times, values, lines);
  }

  private static RealData fromLong(List<NamedCsvRecord> lines) {
    List<List<NamedCsvRecord>> curves =
        List.copyOf(
            lines.stream()
                .collect(
                    Collectors.groupingBy(
                        line -> line.getField("id"), LinkedHashMap::new, Collectors.toList()))
                .values());
    return new RealData(
        curves.stream().map(curve -> column(curve, "time")).toArray(double[][]::new),
        curves.stream().map(curve -> column(curve, "value")).toArray(double[][]::new),
        curves.stream().map(curve -> curve.get(0)).toList());
  }

  static double[] column(List<NamedCsvRecord> lines, String name) {
    return lines.stream().mapToDouble(line -> number(line, name)).toArray();
  }

  private static double number(NamedCsvRecord line, String column) {
    String text = line.getField(column);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  Curves curves() {
    return Curves.atOwnTimes(times, values);
  }
}
