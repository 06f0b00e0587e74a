package org.dfpca.table.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dfpca.table.Message;

/** Counts the odd curves of a run, and remembers the first ids. */
public final class Findings {
  private static final int IDS_KEPT = 6;

  private final Map<Oddity, Tally> tallies = new EnumMap<>(Oddity.class);

  /** Counts one curve. */
  public void add(Oddity oddity, String id) {
    Tally tally = tallies.computeIfAbsent(oddity, key -> new Tally());
    if (tally.count++ < IDS_KEPT) {
      tally.firstIds.add(id);
    }
  }

  /** How many curves are odd in this way. */
  public long count(Oddity oddity) {
    Tally tally = tallies.get(oddity);
    return tally == null ? 0 : tally.count;
  }

  /** One warning for each kind that occurred. */
  public List<Message> warnings() {
    List<Message> warnings = new ArrayList<>();
    tallies.forEach((oddity, tally) -> warnings.add(oddity.message(tally.count, tally.firstIds)));
    return warnings;
  }

  private static final class Tally {
    final List<String> firstIds = new ArrayList<>();
    long count;
  }
}
