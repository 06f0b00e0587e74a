package org.dfpca.core.internal.sums;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The items with the lowest fingerprints, up to a budget. Unlike the first rows or random ones,
 * they are the same in whatever order the rows come.
 */
public final class Sample<T> {
  private static final int FEWEST = 4;

  private record Entry<T>(long fingerprint, long arrival, int points, T item) {}

  private final Comparator<Entry<T>> order =
      Comparator.<Entry<T>>comparingLong(Entry::fingerprint).thenComparingLong(Entry::arrival);
  private final PriorityQueue<Entry<T>> kept = new PriorityQueue<>(order.reversed());
  private final int mostItems;
  private final int mostPoints;
  private volatile long refusedFrom = Long.MAX_VALUE;
  private long arrivals;
  private long points;

  /** An empty sample. It keeps a few items even where they exceed the budget of points. */
  public Sample(int mostItems, int mostPoints) {
    this.mostItems = mostItems;
    this.mostPoints = mostPoints;
  }

  /** Whether an item still has a chance. Any thread may ask, to save making one that has none. */
  public boolean wants(long fingerprint) {
    return fingerprint < refusedFrom;
  }

  /** Offers an item that has this many points. */
  public void offer(long fingerprint, int itemPoints, T item) {
    if (!wants(fingerprint)) {
      return;
    }
    kept.add(new Entry<>(fingerprint, arrivals++, itemPoints, item));
    points += itemPoints;
    while (kept.size() > mostItems || (points > mostPoints && kept.size() > FEWEST)) {
      Entry<T> dropped = kept.remove();
      points -= dropped.points;
      refusedFrom = dropped.fingerprint;
    }
  }

  /** The items, in the order of their fingerprints. */
  public List<T> items() {
    return kept.stream().sorted(order).map(Entry::item).toList();
  }
}
