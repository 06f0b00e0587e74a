package org.dfpca.table;

/** How the times of each curve are moved before the analysis. */
public enum Alignment {
  /** Times as given. */
  NONE,
  /** Time since the curve's first reading. */
  START,
  /** From 0% at the curve's first reading to 100% at its last. */
  STRETCH
}
