package org.dfpca.table;

/** What a column holds. */
public enum ColumnType {
  NUMBER,
  INTEGER,
  BOOLEAN,
  TEXT,
  DATE,
  DATE_TIME,
  ZONED_DATE_TIME,
  TIME_OF_DAY,
  DURATION,
  NUMBER_LIST,
  OTHER;

  /** Whether a cell is one number. */
  public boolean isNumeric() {
    return this == NUMBER || this == INTEGER;
  }

  /** Whether a cell is a value of {@code java.time}. */
  public boolean isTemporal() {
    return switch (this) {
      case DATE, DATE_TIME, ZONED_DATE_TIME, TIME_OF_DAY, DURATION -> true;
      default -> false;
    };
  }
}
