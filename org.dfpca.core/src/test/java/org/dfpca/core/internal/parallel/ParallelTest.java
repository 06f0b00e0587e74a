package org.dfpca.core.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.dfpca.core.Threads;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work on several threads ends as a plain loop would. */
class ParallelTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 5_000, 1L << 40})
  void stretchesCoverEachIndexOnce(long cost) {
    int[] visits = new int[1_001];

    Parallel.inStretches(
        visits.length,
        cost,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            visits[i]++;
          }
        });

    assertThat(visits).containsOnly(1);
  }

  @Test
  @Timeout(60)
  void theFaultOfTheFirstItemCountsEvenWhenAnotherFailsSooner() {
    CompletableFuture<Boolean> secondStarted = new CompletableFuture<>();
    Function<Integer, Integer> work =
        i -> {
          if (i == 0) {
            secondStarted.join();
          }
          secondStarted.complete(true);
          throw new IllegalStateException("item " + i);
        };

    assertThatThrownBy(() -> Threads.on(2, () -> Parallel.map(Parallel.indices(9), work)))
        .hasRootCauseMessage("item 0");
  }
}
