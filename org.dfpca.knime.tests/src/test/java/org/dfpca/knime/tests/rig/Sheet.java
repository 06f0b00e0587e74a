package org.dfpca.knime.tests.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.lang3.math.NumberUtils;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.collection.CollectionCellFactory;
import org.knime.core.data.collection.CollectionDataValue;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataTable;

/** A small KNIME table in memory. */
public record Sheet(DataTableSpec spec, List<DataRow> rows) {

  static Sheet of(BufferedDataTable table) {
    List<DataRow> rows = new ArrayList<>();
    table.forEach(rows::add);
    return new Sheet(table.getSpec(), rows);
  }

  /** Makes a table of plain values, with RowIDs r0, r1 and so on. Null is a missing cell. */
  public static Sheet of(List<String> names, List<List<Object>> values) {
    List<DataRow> rows = new ArrayList<>();
    for (List<Object> row : values) {
      rows.add(new DefaultRow("r" + rows.size(), row.stream().map(Sheet::cell).toList()));
    }
    DataType[] types = new DataType[names.size()];
    Arrays.setAll(
        types,
        column ->
            rows.stream()
                .map(row -> row.getCell(column))
                .filter(cell -> !cell.isMissing())
                .map(DataCell::getType)
                .findFirst()
                .orElse(DoubleCell.TYPE));
    return new Sheet(new DataTableSpec(names.toArray(String[]::new), types), rows);
  }

  /** Reads a clean CSV file. */
  public static Sheet read(Path file) throws IOException {
    try (CSVParser csv =
        CSVParser.parse(Files.readString(file).replace("\uFEFF", ""), CSVFormat.DEFAULT)) {
      List<List<String>> lines = csv.stream().map(line -> line.toList()).toList();
      return of(
          lines.get(0),
          lines.stream().skip(1).map(line -> line.stream().map(Sheet::parse).toList()).toList());
    }
  }

  private static Object parse(String text) {
    if (text.isEmpty() || text.equals("NA")) {
      return null;
    }
    double number = NumberUtils.toDouble(text, Double.NaN);
    return Double.isNaN(number) ? text : number;
  }

  private static DataCell cell(Object value) {
    if (value == null) {
      return DataType.getMissingCell();
    } else if (value instanceof DataCell cell) {
      return cell;
    } else if (value instanceof Double number) {
      return new DoubleCell(number);
    } else if (value instanceof Integer number) {
      return new IntCell(number);
    } else if (value instanceof double[] list) {
      return CollectionCellFactory.createListCell(
          Arrays.stream(list).mapToObj(DoubleCell::new).toList());
    }
    return new StringCell((String) value);
  }

  public List<String> names() {
    return List.of(spec.getColumnNames());
  }

  public List<String> keys() {
    return rows.stream().map(row -> row.getKey().getString()).toList();
  }

  public List<DataCell> cells(String column) {
    int index = spec.findColumnIndex(column);
    if (index < 0) {
      throw new AssertionError("No column " + column + " among " + names());
    }
    return rows.stream().map(row -> row.getCell(index)).toList();
  }

  public List<String> texts(String column) {
    return cells(column).stream().map(DataCell::toString).toList();
  }

  /** Returns the numbers in these columns, row by row, with lists unpacked and NaN if missing. */
  public double[] numbers(List<String> columns) {
    List<List<DataCell>> cells = columns.stream().map(this::cells).toList();
    return IntStream.range(0, rows.size())
        .boxed()
        .flatMap(row -> cells.stream().map(column -> column.get(row)))
        .flatMap(cell -> cell instanceof CollectionDataValue list ? list.stream() : Stream.of(cell))
        .mapToDouble(cell -> cell.isMissing() ? Double.NaN : ((DoubleValue) cell).getDoubleValue())
        .toArray();
  }

  /** Returns the numbers in the columns whose names match. */
  public double[] numbers(String pattern) {
    List<String> columns = names().stream().filter(name -> name.matches(pattern)).toList();
    if (columns.isEmpty()) {
      throw new AssertionError("No column " + pattern + " among " + names());
    }
    return numbers(columns);
  }

  public List<String> numberColumns() {
    return spec.stream()
        .filter(
            column ->
                column.getType().equals(DoubleCell.TYPE) || column.getType().equals(IntCell.TYPE))
        .map(DataColumnSpec::getName)
        .toList();
  }

  public Sheet withRows(Predicate<DataRow> kept) {
    return new Sheet(spec, rows.stream().filter(kept).toList());
  }

  /** Returns the rows whose cell in this column reads as this text. */
  public Sheet where(String column, String text) {
    int index = spec.findColumnIndex(column);
    return withRows(row -> row.getCell(index).toString().equals(text));
  }

  /** Returns a copy with one cell changed. */
  public Sheet with(int row, String column, Object value) {
    List<DataRow> changed = new ArrayList<>(rows);
    DataCell[] cells = rows.get(row).stream().toArray(DataCell[]::new);
    cells[spec.findColumnIndex(column)] = cell(value);
    changed.set(row, new DefaultRow(rows.get(row).getKey(), cells));
    return new Sheet(spec, changed);
  }

  /** Returns a copy with one more column. */
  public Sheet plus(String name, IntFunction<Object> valueOfRow) {
    List<List<Object>> values = new ArrayList<>();
    for (DataRow row : rows) {
      List<Object> cells = new ArrayList<>(row.stream().toList());
      cells.add(valueOfRow.apply(values.size()));
      values.add(cells);
    }
    return of(Stream.concat(names().stream(), Stream.of(name)).toList(), values);
  }

  /** Returns a copy with these columns, in this order. */
  public Sheet select(List<String> columns) {
    int[] indices = columns.stream().mapToInt(spec::findColumnIndex).toArray();
    return of(
        columns,
        rows.stream()
            .map(row -> Arrays.stream(indices).<Object>mapToObj(row::getCell).toList())
            .toList());
  }

  public Sheet shuffled() {
    List<DataRow> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, new Random(1));
    return new Sheet(spec, shuffled);
  }
}
