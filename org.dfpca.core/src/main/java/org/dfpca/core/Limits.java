package org.dfpca.core;

/** Sizes past which input is refused. A later release may raise them. */
public final class Limits {
  /** Points in one curve. */
  public static final int MAX_POINTS = 1_000_000;

  /** Basis functions for one variable. */
  public static final int MAX_BASIS_SIZE = 600;

  /** Variables in one model. */
  public static final int MAX_VARIABLES = 200;

  /** Times along each side of a covariance matrix. */
  public static final int MAX_COVARIANCE_GRID = 2_000;

  /** Characters in a stored model. */
  public static final int MAX_MODEL_CHARS = 50_000_000;

  private Limits() {}
}
