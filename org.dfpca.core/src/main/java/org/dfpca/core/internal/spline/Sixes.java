package org.dfpca.core.internal.spline;

/**
 * The inner loops of {@link BasisRows}, written out for six functions at a time: those of a quintic
 * that are not zero at one time. The JIT makes poor code of loops this short.
 */
final class Sixes {

  static final int WIDTH = 6;

  private Sixes() {}

  /** The inner product of six elements of each. */
  static double dot(double[] x, int i, double[] y, int j) {
    return (x[i] * y[j] + x[i + 1] * y[j + 1] + x[i + 2] * y[j + 2])
        + (x[i + 3] * y[j + 3] + x[i + 4] * y[j + 4] + x[i + 5] * y[j + 5]);
  }

  /** Adds six numbers to the target. */
  static void add(
      double[] target, int at, double a, double b, double c, double d, double e, double f) {
    target[at + 5] += f;
    target[at] += a;
    target[at + 1] += b;
    target[at + 2] += c;
    target[at + 3] += d;
    target[at + 4] += e;
  }

  /** Adds six elements of x, times a weight, to the target. */
  static void addScaled(double[] target, int at, double w, double[] x, int i) {
    add(target, at, w * x[i], w * x[i + 1], w * x[i + 2], w * x[i + 3], w * x[i + 4], w * x[i + 5]);
  }

  /** Adds the products of six matching elements to the target. */
  static void addProducts(double[] target, int at, double[] x, int i, double[] y, int j) {
    add(
        target,
        at,
        x[i] * y[j],
        x[i + 1] * y[j + 1],
        x[i + 2] * y[j + 2],
        x[i + 3] * y[j + 3],
        x[i + 4] * y[j + 4],
        x[i + 5] * y[j + 5]);
  }

  /** Adds Bᵀ(y - level) over some rows of six columns of B, whose rows lie a stride apart. */
  static void project(
      double[] target,
      int at,
      double[] b,
      int stride,
      int offset,
      double[] y,
      double level,
      int from,
      int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    for (int j = from; j < to; j++) {
      double value = y[j] - level;
      int i = j * stride + offset;
      s5 += b[i + 5] * value;
      s0 += b[i] * value;
      s1 += b[i + 1] * value;
      s2 += b[i + 2] * value;
      s3 += b[i + 3] * value;
      s4 += b[i + 4] * value;
    }
    add(target, at, s0, s1, s2, s3, s4, s5);
  }

  /** The first four steps of de Boor's recurrence, in the interval that begins at knot i. */
  static void quartics(double[] target, int at, double[] t, int i, double[] x, int j, int advance) {
    double u = x[j + advance];
    double s = 1 / (t[i + 1] - t[i]);
    double b0 = s * (t[i + 1] - u);
    double b1 = s * (u - t[i]);

    u = x[j + 2 * advance];
    double s0 = b0 / (t[i + 1] - t[i - 1]);
    double s1 = b1 / (t[i + 2] - t[i]);
    b0 = s0 * (t[i + 1] - u);
    b1 = s0 * (u - t[i - 1]) + s1 * (t[i + 2] - u);
    double b2 = s1 * (u - t[i]);

    u = x[j + 3 * advance];
    s0 = b0 / (t[i + 1] - t[i - 2]);
    s1 = b1 / (t[i + 2] - t[i - 1]);
    double s2 = b2 / (t[i + 3] - t[i]);
    b0 = s0 * (t[i + 1] - u);
    b1 = s0 * (u - t[i - 2]) + s1 * (t[i + 2] - u);
    b2 = s1 * (u - t[i - 1]) + s2 * (t[i + 3] - u);
    double b3 = s2 * (u - t[i]);

    u = x[j + 4 * advance];
    s0 = b0 / (t[i + 1] - t[i - 3]);
    s1 = b1 / (t[i + 2] - t[i - 2]);
    s2 = b2 / (t[i + 3] - t[i - 1]);
    double s3 = b3 / (t[i + 4] - t[i]);
    target[at + 4] = s3 * (u - t[i]);
    target[at] = s0 * (t[i + 1] - u);
    target[at + 1] = s0 * (u - t[i - 3]) + s1 * (t[i + 2] - u);
    target[at + 2] = s1 * (u - t[i - 2]) + s2 * (t[i + 3] - u);
    target[at + 3] = s2 * (u - t[i - 1]) + s3 * (t[i + 4] - u);
  }
}
