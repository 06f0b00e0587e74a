package org.dfpca.core.internal.parallel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Independent pieces of work on several threads. Unlike a parallel stream it hands them out one by
 * one, which suits a few pieces of unlike cost, and it fails as a plain loop would.
 */
public final class Parallel<T, R> implements Runnable {

  /** Fewer operations than this are not worth waking a thread for. */
  private static final long STRETCH_COST = 1 << 19;

  private final List<T> items;
  private final Runnable checkpoint;
  private final Function<T, R> work;
  private final List<@Nullable R> results;
  private final Thread caller = Thread.currentThread();
  private final AtomicInteger next = new AtomicInteger();
  private int failed = Integer.MAX_VALUE;
  private @Nullable RuntimeException fault;

  private Parallel(List<T> items, Runnable checkpoint, Function<T, R> work) {
    this.items = items;
    this.checkpoint = checkpoint;
    this.work = work;
    results = new ArrayList<>(Collections.nCopies(items.size(), null));
  }

  /** The results in order. The checkpoint runs between pieces, on the calling thread only. */
  public static <T, R> List<R> map(List<T> items, Runnable checkpoint, Function<T, R> work) {
    return new Parallel<>(items, checkpoint, work).results();
  }

  /** The same for work that is soon done. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return map(items, () -> {}, work);
  }

  /** The indices up to a count, as items to work on. */
  public static List<Integer> indices(int count) {
    List<Integer> indices = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      indices.add(i);
    }
    return indices;
  }

  /** Work on the indices from one up to another. */
  public interface Stretch {
    void run(int from, int to);
  }

  /** Covers the indices up to a count, where each takes about so many operations. */
  public static void inStretches(int count, long cost, Stretch work) {
    int length = (int) (1 + STRETCH_COST / (1 + cost));
    if (count <= length) {
      work.run(0, count);
      return;
    }
    map(
        indices((count - 1) / length + 1),
        k -> {
          work.run(k * length, Math.min(count, (k + 1) * length));
          return k;
        });
  }

  /**
   * A checkpoint for any thread. It runs on this one alone, and stops the others once it throws.
   */
  public static Runnable forAnyThread(Runnable checkpoint) {
    Thread owner = Thread.currentThread();
    AtomicReference<@Nullable RuntimeException> thrown = new AtomicReference<>();
    return () -> {
      RuntimeException earlier = thrown.get();
      if (earlier != null) {
        throw earlier;
      }
      try {
        if (Thread.currentThread().equals(owner)) {
          checkpoint.run();
        }
      } catch (RuntimeException cancelled) {
        thrown.set(cancelled);
        throw cancelled;
      }
    };
  }

  private List<R> results() {
    ForkJoinPool pool = ForkJoinTask.getPool();
    int others = pool == null ? ForkJoinPool.getCommonPoolParallelism() : pool.getParallelism() - 1;
    Deque<ForkJoinTask<?>> helpers = new ArrayDeque<>();
    while (helpers.size() < Math.min(others, items.size() - 1)) {
      helpers.push(ForkJoinTask.adapt(this).fork());
    }
    run();
    for (ForkJoinTask<?> helper : helpers) {
      if (!helper.tryUnfork()) {
        helper.join();
      }
    }
    if (fault != null) {
      throw fault;
    }
    List<R> all = new ArrayList<>(results.size());
    for (R result : results) {
      all.add(Objects.requireNonNull(result));
    }
    return all;
  }

  @Override
  public void run() {
    for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
      try {
        if (Thread.currentThread().equals(caller)) {
          checkpoint.run();
        }
        results.set(i, work.apply(items.get(i)));
      } catch (RuntimeException e) {
        fail(i, e);
      }
    }
  }

  private synchronized void fail(int index, RuntimeException e) {
    next.set(items.size());
    if (index < failed) {
      failed = index;
      fault = e;
    }
  }
}
