package org.dfpca.core;

import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;

/** Parallel work runs in the pool of the thread that starts it. */
public final class Threads {
  private Threads() {}

  /** Runs the work in a pool of so many threads. */
  public static <T> T on(int count, Callable<T> work) {
    ForkJoinPool pool = new ForkJoinPool(count);
    try {
      return pool.submit(work).join();
    } finally {
      pool.shutdown();
    }
  }
}
