package org.dfpca.table;

import java.util.Locale;

/** The settings that messages refer to. Each shell has its own name for them. */
public enum Setting {
  LAYOUT,
  ID,
  TIME,
  VALUES,
  LABELS,
  START,
  END,
  FROM,
  TO,
  TIME_UNIT,
  TIME_FORMAT,
  ALIGNMENT,
  DERIVATIVE,
  METHOD,
  VARIANCE,
  COMPONENTS,
  BASIS_SIZE,
  DEGREE,
  PENALTY_ORDERS,
  LAMBDA,
  PENALTY_SHARE,
  PERIOD,
  WEIGHTS,
  GRID,
  BANDS;

  /** A name for where no shell gives one, such as {@code 'time unit'}. */
  public String label() {
    return "'" + name().toLowerCase(Locale.ROOT).replace('_', ' ') + "'";
  }
}
