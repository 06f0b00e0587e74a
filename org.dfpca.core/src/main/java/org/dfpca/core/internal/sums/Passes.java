package org.dfpca.core.internal.sums;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dfpca.core.internal.parallel.Parallel;
import org.dfpca.core.internal.sums.Pending.Ready;
import org.dfpca.core.internal.sums.Pending.Waiting;

/** Lets the variables share their passes, so that more of them do not mean more passes. */
public final class Passes {

  /** The variables that share passes may keep this share of the heap, or the others wait. */
  private static final double MOST_MEMORY = 0.2;

  /** Longer curves keep all threads busy on their own, and take much memory each. */
  private static final int LONGEST_SIDE_BY_SIDE = 10_000;

  private Passes() {}

  /** The result of some work on each variable of one source. */
  public static <R> List<R> run(
      List<VariableData> variables, Function<VariableData, Pending<R>> work) {
    List<Pending<R>> states = each(variables, variables, work);
    long[] held = new long[states.size()];
    while (true) {
      List<Integer> served = new ArrayList<>();
      List<Waiting<R>> waiting = new ArrayList<>();
      double room = MOST_MEMORY * Runtime.getRuntime().maxMemory() / Double.BYTES;
      for (int p = 0; p < held.length; p++) {
        if (states.get(p) instanceof Waiting<R> own) {
          held[p] = Math.max(held[p], own.numbers());
          room -= held[p];
          if (served.isEmpty() || room >= 0) {
            served.add(p);
            waiting.add(own);
          }
        }
      }
      if (served.isEmpty()) {
        return states.stream().map(state -> ((Ready<R>) state).value()).toList();
      }
      read(variables.get(0), waiting);
      List<Pending<R>> next = each(variables, waiting, own -> own.rest().get());
      for (int k = 0; k < next.size(); k++) {
        states.set(served.get(k), next.get(k));
      }
    }
  }

  private static <R> void read(VariableData any, List<Waiting<R>> waiting) {
    Chunks.forEach(
        any.source(),
        subjects -> waiting.stream().map(own -> own.pass().apply(subjects)).toList(),
        summaries -> {
          any.checkpoint().run();
          summaries.forEach(Runnable::run);
        });
  }

  private static <T, R> List<R> each(
      List<VariableData> variables, List<T> items, Function<T, R> work) {
    boolean small = true;
    for (VariableData data : variables) {
      small &= data.coverage().longest() <= LONGEST_SIDE_BY_SIDE;
    }
    return new ArrayList<>(small ? Parallel.map(items, work) : items.stream().map(work).toList());
  }
}
