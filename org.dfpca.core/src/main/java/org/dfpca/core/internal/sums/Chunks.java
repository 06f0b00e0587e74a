package org.dfpca.core.internal.sums;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dfpca.core.Curve;
import org.dfpca.core.CurveSource;

/**
 * One pass over a source on several threads. Chunks are cut by the data alone and merged in order,
 * so the result does not depend on the number of threads.
 */
public final class Chunks<T> {
  private static final int CHUNK_POINTS = 1 << 17;
  private static final int CHUNK_SUBJECTS = 256;
  private static final int CHUNKS_AT_ONCE = 8;

  private final Function<List<List<Curve>>, T> summarise;
  private final Consumer<T> receiver;
  private final Deque<ForkJoinTask<T>> underWay = new ArrayDeque<>();
  private List<List<Curve>> current = new ArrayList<>();
  private long points;

  private Chunks(Function<List<List<Curve>>, T> summarise, Consumer<T> receiver) {
    this.summarise = summarise;
    this.receiver = receiver;
  }

  /** Summarises each chunk of subjects, and hands the summaries over in order on this thread. */
  public static <T> void forEach(
      CurveSource source, Function<List<List<Curve>>, T> summarise, Consumer<T> receiver) {
    Chunks<T> chunks = new Chunks<>(summarise, receiver);
    try {
      source.forEachSubject(chunks::add);
      chunks.closeChunk();
      while (!chunks.underWay.isEmpty()) {
        chunks.handOverOldest();
      }
    } finally {
      chunks.underWay.forEach(task -> task.cancel(false));
    }
  }

  private void add(List<Curve> subject) {
    current.add(subject);
    for (int p = 0; p < subject.size(); p++) {
      points += subject.get(p).values().length;
    }
    if (points >= CHUNK_POINTS || current.size() == CHUNK_SUBJECTS) {
      closeChunk();
      if (underWay.size() == CHUNKS_AT_ONCE) {
        handOverOldest();
      }
    }
  }

  private void closeChunk() {
    if (!current.isEmpty()) {
      List<List<Curve>> chunk = current;
      underWay.add(ForkJoinTask.adapt(() -> summarise.apply(chunk)).fork());
      current = new ArrayList<>();
      points = 0;
    }
  }

  private void handOverOldest() {
    ForkJoinTask<T> oldest = underWay.element();
    // Other threads take chunks from the old end, so this one works from the new end while it
    // waits.
    for (Iterator<ForkJoinTask<T>> newest = underWay.descendingIterator();
        newest.hasNext() && !oldest.isDone(); ) {
      ForkJoinTask<T> task = newest.next();
      if (task.tryUnfork()) {
        task.quietlyInvoke();
      }
    }
    receiver.accept(underWay.remove().join());
  }
}
