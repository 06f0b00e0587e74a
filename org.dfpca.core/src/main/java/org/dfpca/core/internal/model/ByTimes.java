package org.dfpca.core.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Keeps what was made for the last two sets of times, since a table and a chart ask for theirs in
 * turn. Thread-safe: the values are immutable, and a race only costs a recomputation.
 */
final class ByTimes<T> {

  private record Entry<T>(double[] times, T value) {}

  private final Function<double[], T> maker;
  private volatile List<Entry<T>> entries = List.of();

  /** The maker gets a copy of the times, which it may keep. */
  ByTimes(Function<double[], T> maker) {
    this.maker = maker;
  }

  T get(double[] times) {
    List<Entry<T>> known = entries;
    for (Entry<T> entry : known) {
      if (Arrays.equals(entry.times, times)) {
        return entry.value;
      }
    }
    double[] own = times.clone();
    Entry<T> made = new Entry<>(own, maker.apply(own));
    entries = known.isEmpty() ? List.of(made) : List.of(made, known.get(0));
    return made.value;
  }
}
