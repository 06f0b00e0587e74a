package org.dfpca.core.internal.spline;

import org.dfpca.core.internal.linalg.Band;

/**
 * The paper's mixture of two difference penalties.
 *
 * @param firstOrder the order that gets the share, l1
 * @param secondOrder the order that gets the rest, l2
 */
public record AdditivePenalty(int firstOrder, int secondOrder) {
  /** The highest order on offer. */
  public static final int MAX_ORDER = 6;

  /** P(w). */
  public Band matrix(Basis basis, double share) {
    return basis.penalty(firstOrder).scaled(share).plus(1 - share, basis.penalty(secondOrder));
  }

  /** The higher of the two orders. */
  public int highestOrder() {
    return Math.max(firstOrder, secondOrder);
  }
}
