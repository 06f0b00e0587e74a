package org.dfpca.table.example;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The Tecator spectra. The build copies them, and their permission note, from test-data. */
final class Tecator {
  /** The columns before the first wavelength: id, water, fat and protein. */
  private static final int LEADING_COLUMNS = 4;

  private Tecator() {}

  static ExampleData read() {
    List<String[]> lines = lines();
    String[] header = lines.get(0);
    List<String[]> rows = lines.subList(1, lines.size());
    List<ExampleData.Label> labels = new ArrayList<>();
    for (int column = 1; column < LEADING_COLUMNS; column++) {
      labels.add(new ExampleData.Label(header[column], true, column(rows, column)));
    }
    double[][] spectra = rows.stream().map(Tecator::numbers).toArray(double[][]::new);
    return new ExampleData(
        column(rows, 0),
        List.copyOf(labels),
        List.of(new ExampleData.Variable("absorbance", numbers(header), spectra, null)),
        "nm");
  }

  private static List<String[]> lines() {
    try (InputStream in = Tecator.class.getResourceAsStream("tecator.csv")) {
      byte[] bytes = Objects.requireNonNull(in, "tecator.csv is not in the jar").readAllBytes();
      return new String(bytes, StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> column(List<String[]> rows, int column) {
    return rows.stream().map(row -> row[column]).toList();
  }

  private static double[] numbers(String[] row) {
    return Arrays.stream(row).skip(LEADING_COLUMNS).mapToDouble(Double::parseDouble).toArray();
  }
}
