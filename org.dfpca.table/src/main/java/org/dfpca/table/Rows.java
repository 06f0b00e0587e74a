package org.dfpca.table;

import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a table. */
public interface Rows extends AutoCloseable {
  /** Moves to the next row, if there is one. */
  boolean next();

  /** The row's key, or in a table without keys its place for messages, such as "line 12". */
  String key();

  /**
   * A cell as a number, NaN when it is missing. Text columns are read this way too, when they stand
   * among the values.
   *
   * @throws NumberFormatException if the cell is not a number
   */
  double number(int column);

  /** A list cell as a new array: NaN for a missing element, empty for a missing cell. */
  default double[] numbers(int column) {
    throw new UnsupportedOperationException("This table has no list columns.");
  }

  /**
   * A cell as it should pass through, null when it is missing. Strings, boxed numbers, booleans and
   * {@code java.time} values can be spilled to disk; any other object stays in memory.
   */
  @Nullable Object cell(int column);

  /** The share of the table read so far, or NaN when it is not known. */
  default double progress() {
    return Double.NaN;
  }

  @Override
  void close();
}
