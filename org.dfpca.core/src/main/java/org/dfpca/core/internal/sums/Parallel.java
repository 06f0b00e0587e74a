package org.dfpca.core.internal.sums;

import java.util.List;
import java.util.function.Function;

/** Independent pieces of work on several threads. */
public final class Parallel {
  private Parallel() {}

  /** The results in order. The checkpoint runs between pieces, on the calling thread only. */
  public static <T, R> List<R> map(List<T> items, Runnable checkpoint, Function<T, R> work) {
    Thread caller = Thread.currentThread();
    return items.parallelStream()
        .map(
            item -> {
              if (Thread.currentThread().equals(caller)) {
                checkpoint.run();
              }
              return work.apply(item);
            })
        .toList();
  }
}
