package org.dfpca.core.internal.sums;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dfpca.core.Curve;

/**
 * A result that may have to wait for passes over the source. {@link Passes} serves those of all
 * variables at once.
 */
public sealed interface Pending<R> {

  /** A result that is known. */
  static <R> Pending<R> of(R value) {
    return new Ready<>(value);
  }

  /** What a further step, which may wait too, makes of the result. */
  <S> Pending<S> then(Function<R, Pending<S>> step);

  /** What a function makes of the result. */
  default <S> Pending<S> map(Function<R, S> function) {
    return then(value -> of(function.apply(value)));
  }

  /** Needs no more passes. */
  record Ready<R>(R value) implements Pending<R> {
    @Override
    public <S> Pending<S> then(Function<R, Pending<S>> step) {
      return step.apply(value);
    }
  }

  /**
   * Needs another.
   *
   * @param pass summarises a chunk of subjects on any thread, and returns what takes that summary
   *     in, to be run in order
   * @param numbers about how many it keeps in memory from then on
   * @param rest the work after the pass
   */
  record Waiting<R>(
      Function<List<List<Curve>>, Runnable> pass, long numbers, Supplier<Pending<R>> rest)
      implements Pending<R> {
    @Override
    public <S> Pending<S> then(Function<R, Pending<S>> step) {
      return new Waiting<>(pass, numbers, () -> rest.get().then(step));
    }
  }
}
