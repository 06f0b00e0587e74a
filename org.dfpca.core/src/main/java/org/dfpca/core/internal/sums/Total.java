package org.dfpca.core.internal.sums;

import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Merges the summaries of chunks as they arrive. */
public final class Total<T> implements Consumer<T> {
  private final BinaryOperator<T> merge;
  private @Nullable T value;

  /** An empty total. */
  public Total(BinaryOperator<T> merge) {
    this.merge = merge;
  }

  @Override
  public void accept(T part) {
    value = value == null ? part : merge.apply(value, part);
  }

  /** The merged summaries. */
  public T value() {
    if (value == null) {
      throw new IllegalStateException("The source gave no curves when it was read again.");
    }
    return value;
  }
}
