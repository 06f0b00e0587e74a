package org.dfpca.core.internal.sums;

import java.util.ArrayList;
import java.util.List;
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
  private final List<List<List<Curve>>> waiting = new ArrayList<>();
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
    source.forEach(chunks::add);
    chunks.closeChunk();
    chunks.flush();
  }

  private void add(List<Curve> subject) {
    current.add(subject);
    for (int p = 0; p < subject.size(); p++) {
      points += subject.get(p).values().length;
    }
    if (points >= CHUNK_POINTS || current.size() == CHUNK_SUBJECTS) {
      closeChunk();
      if (waiting.size() == CHUNKS_AT_ONCE) {
        flush();
      }
    }
  }

  private void closeChunk() {
    if (!current.isEmpty()) {
      waiting.add(current);
      current = new ArrayList<>();
      points = 0;
    }
  }

  private void flush() {
    waiting.parallelStream().map(summarise).toList().forEach(receiver);
    waiting.clear();
  }
}
