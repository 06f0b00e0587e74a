package org.dfpca.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps a step's results in memory, each under its {@link ResultName#fileStem}. */
public final class MemoryResults implements Results {
  private final Map<String, MemoryTable> tables = new LinkedHashMap<>();

  @Override
  public RowSink open(ResultName name, List<Column> columns) {
    MemoryTable table = new MemoryTable(name.fileStem(), columns, false);
    if (tables.put(name.fileStem(), table) != null) {
      throw new IllegalStateException("Opened twice: " + name.fileStem());
    }
    return table;
  }

  /** The names of the tables, in the order they were opened. */
  public List<String> names() {
    return List.copyOf(tables.keySet());
  }

  /** One of the tables. */
  public MemoryTable get(String fileStem) {
    return Objects.requireNonNull(
        tables.get(fileStem), () -> fileStem + " is not among " + names());
  }
}
