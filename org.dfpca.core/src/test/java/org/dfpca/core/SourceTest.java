package org.dfpca.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a fit reads its source, merges the parts, and stops when it is told to. */
class SourceTest {
  /** Runs something before each pass over the curves. */
  private record Watched(CurveSource curves, Runnable beforePass) implements CurveSource {
    @Override
    public List<String> variables() {
      return curves.variables();
    }

    @Override
    public void forEachSubject(Consumer<List<Curve>> subjects) {
      beforePass.run();
      curves.forEachSubject(subjects);
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void completeCurvesAreReadOnceToExamineAndOnceToFit(Method method) {
    Scenario scenario = new Scenario(method, false, 1);

    assertThat(passes(scenario.options(), scenario.curves(3_000, 1))).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"POOLED,false", "POOLED,true", "FACE,false", "FACE,true"})
  void moreVariablesDoNotMeanMorePasses(Method method, boolean gaps) {
    Curves one = new Scenario(method, gaps, 1).curves(600, 1);
    Curves[] copies = new Curves[6];
    Arrays.setAll(copies, p -> one.named("copy " + p));
    Dfpca options = Dfpca.withDefaults().withMethod(method);

    assertThat(passes(options, Curves.combine(copies)))
        .isEqualTo(passes(options, Curves.combine(copies[0], copies[1])));
  }

  @Test
  void aFewCurvesWithGapsAmongManyCostNoPassAndHardlyChangeTheModel() {
    double[][] values = Simulated.of(5_000, 1).readings(0, 2);
    Curves complete = Curves.onGrid(Simulated.TIMES, Numbers.map(values, value -> value));
    for (int i = 0; i < values.length; i += 50) {
      values[i][i % 41] = Double.NaN;
    }
    Curves mixed = Curves.onGrid(Simulated.TIMES, values);
    Curves probes = new Scenario(Method.POOLED, true, 1).curves();
    Dfpca options = Dfpca.withDefaults();

    assertThat(passes(options, mixed)).isEqualTo(2);
    Numbers.assertClose(
        "derivatives",
        Results.derivatives(options.fit(mixed), probes, Simulated.TIMES),
        Results.derivatives(options.fit(complete), probes, Simulated.TIMES),
        0.005);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1_000})
  void moreCurvesWithGapsThanMemoryHoldsGiveTheTrueVariance(int complete) {
    Simulated truth = Simulated.of(5_000 + complete, 1);
    double[][] values = truth.readings(0.35, 2);
    System.arraycopy(truth.readings(0, 2), 0, values, 0, complete);
    double[] times = Numbers.grid(0.1, 0.9, 9);

    VariableModel model =
        Dfpca.withDefaults().fit(Curves.onGrid(Simulated.TIMES, values)).variables().get(0);

    Numbers.assertClose(
        "covariance",
        model.covariance(times),
        new Covariance(truth.exact(1, times)).getCovarianceMatrix().getData(),
        0.02);
  }

  private static int passes(Dfpca options, CurveSource curves) {
    AtomicInteger passes = new AtomicInteger();
    options.fit(new Watched(curves, passes::incrementAndGet));
    return passes.get();
  }

  @ParameterizedTest
  @MethodSource(Scenario.ALL)
  void aCheckpointCancelsAtAnyStage(Scenario scenario) {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    AtomicInteger calls = new AtomicInteger();
    Runnable counting =
        () -> {
          threads.add(Thread.currentThread());
          calls.incrementAndGet();
        };
    scenario.options().withCheckpoint(counting).fit(scenario.curves());
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(calls).hasValueGreaterThan(2);

    assertCancels(scenario, 0);
    assertCancels(scenario, 1);
    // How many of the parallel pieces fall to the calling thread varies, unless it is alone.
    calls.set(0);
    Threads.on(1, () -> scenario.options().withCheckpoint(counting).fit(scenario.curves()));
    for (int allowed : new int[] {calls.get() / 3, 2 * calls.get() / 3, calls.get() - 1}) {
      Threads.on(1, () -> assertCancels(scenario, allowed));
    }
  }

  private static Object assertCancels(Scenario scenario, int allowed) {
    AtomicInteger left = new AtomicInteger(allowed);
    Runnable cancelling =
        () -> {
          if (left.getAndDecrement() <= 0) {
            throw new CancellationException();
          }
        };
    return assertThatThrownBy(
            () -> scenario.options().withCheckpoint(cancelling).fit(scenario.curves()))
        .isExactlyInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anEndlessSourceCanBeCancelled(Method method) {
    List<Curve> subject = Results.subjects(new Scenario(method, false, 1).curves()).get(0);
    CurveSource endless =
        new CurveSource() {
          @Override
          public List<String> variables() {
            return List.of("value");
          }

          @Override
          public void forEachSubject(Consumer<List<Curve>> subjects) {
            for (int i = 0; i < 100_000; i++) {
              subjects.accept(subject);
            }
            throw new AssertionError("No checkpoint in 100,000 curves.");
          }
        };
    Runnable cancel =
        () -> {
          throw new CancellationException();
        };

    assertThatThrownBy(
            () -> Dfpca.withDefaults().withMethod(method).withCheckpoint(cancel).fit(endless))
        .isExactlyInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void aFaultOfTheSourceInALaterPassReachesTheCallerUnchanged(Method method) {
    Scenario scenario = new Scenario(method, true, 2);
    RuntimeException fault = new IllegalStateException("The disk is gone.");
    AtomicInteger passes = new AtomicInteger();
    Runnable failSecond =
        () -> {
          if (passes.incrementAndGet() == 2) {
            throw fault;
          }
        };

    assertThatThrownBy(() -> scenario.options().fit(new Watched(scenario.curves(), failSecond)))
        .isSameAs(fault);
  }
}
