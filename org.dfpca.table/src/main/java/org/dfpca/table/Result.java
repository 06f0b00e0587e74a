package org.dfpca.table;

/** The kinds of table that steps make. */
public enum Result {
  CURVES,
  SCORES,
  OUTLIERS,
  EIGENVALUES,
  EIGENFUNCTIONS,
  DERIVATIVES,
  LOWER,
  UPPER,
  SMOOTHED,
  RECONSTRUCTED,
  COVARIANCE,
  CORRELATION,
  MEAN,
  SUMMARY
}
