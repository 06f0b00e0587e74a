package org.dfpca.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A small table in memory, which can be written as a result and then read as an input. */
public final class MemoryTable implements Table, RowSink {
  private final String name;
  private final List<Column> columns;
  private final boolean hasKeys;
  private final List<String> keys = new ArrayList<>();
  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<@Nullable Object> pending = new ArrayList<>();

  /** An empty table. One with keys refuses a key that it already has. */
  public MemoryTable(String name, List<Column> columns, boolean hasKeys) {
    this.name = name;
    this.columns = List.copyOf(columns);
    this.hasKeys = hasKeys;
  }

  /** A table without keys. Null and NaN are missing cells, and a list cell is a double[]. */
  public static MemoryTable of(String name, List<Column> columns, List<@Nullable Object[]> rows) {
    MemoryTable table = new MemoryTable(name, columns, false);
    for (@Nullable Object[] row : rows) {
      table.begin("row " + (table.rows.size() + 1));
      Collections.addAll(table.pending, row);
      table.end();
    }
    return table;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public boolean hasKeys() {
    return hasKeys;
  }

  @Override
  public long rowCount() {
    return rows.size();
  }

  @Override
  public Rows open() {
    return new Cursor();
  }

  @Override
  public void begin(String key) {
    keys.add(key);
  }

  @Override
  public void number(double value) {
    pending.add(Double.isNaN(value) ? null : value);
  }

  @Override
  public void list(double[] values) {
    pending.add(values.length == 0 ? null : values.clone());
  }

  @Override
  public void cell(@Nullable Object value) {
    pending.add(value);
  }

  @Override
  public void end() {
    if (pending.size() != columns.size()) {
      throw new IllegalStateException(pending.size() + " cells for " + columns.size() + " columns");
    }
    rows.add(pending.toArray());
    pending.clear();
  }

  @Override
  public void close() {
    if (hasKeys && new HashSet<>(keys).size() < keys.size()) {
      throw new IllegalStateException("Row keys repeat in " + name);
    }
  }

  private final class Cursor implements Rows {
    private int row = -1;

    @Override
    public boolean next() {
      return ++row < rows.size();
    }

    @Override
    public String key() {
      return keys.get(row);
    }

    @Override
    public double number(int column) {
      Object cell = cell(column);
      return cell instanceof Number number
          ? number.doubleValue()
          : Texts.number(Objects.toString(cell, ""));
    }

    @Override
    public double[] numbers(int column) {
      return cell(column) instanceof double[] values ? values.clone() : new double[0];
    }

    @Override
    public @Nullable Object cell(int column) {
      return rows.get(row)[column];
    }

    @Override
    public void close() {}
  }
}
