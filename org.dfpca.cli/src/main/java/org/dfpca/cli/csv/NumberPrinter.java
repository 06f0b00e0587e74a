package org.dfpca.cli.csv;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Prints doubles into a byte buffer. Most of a large run's time goes here, hence the kernel. */
final class NumberPrinter {
  /** No number takes more room than this, also while it is being printed. */
  static final int MAX_BYTES = 32;

  private static final int DIGITS = 15;
  private static final int SMALLEST_EXPONENT = -8;
  private static final long LARGEST_EXACT_INTEGER = 1L << 53;

  /** The three digits of 0 to 999, packed into the low bytes of an int. */
  private static final int[] TRIPLES = new int[1000];

  static {
    for (int i = 0; i < TRIPLES.length; i++) {
      TRIPLES[i] = ('0' + i / 100) | ('0' + i / 10 % 10) << 8 | ('0' + i % 10) << 16;
    }
  }

  private NumberPrinter() {}

  /** Prints digits that read back as the same double, and returns the position after them. */
  static int exact(double value, byte[] buffer, int start) {
    double size = Math.abs(value);
    if (size < LARGEST_EXACT_INTEGER && value == Math.rint(value)) {
      return NumberOutput.outputLong((long) value, buffer, start);
    }
    String text = NumberOutput.toString(value, true);
    for (int i = 0; i < text.length(); i++) {
      buffer[start + i] = (byte) text.charAt(i);
    }
    return start + text.length();
  }

  /**
   * Prints 15 significant digits, as spreadsheets and R do, and returns the position after them.
   */
  static int rounded(double value, byte[] buffer, int start) {
    double size = Math.abs(value);
    if (!(size >= 2e-8 && size < 1e14)) {
      return exact(value, buffer, start);
    }
    // 1233 / 4096 is log10(2), which gives the decimal exponent or one less.
    int exponent = Math.max(SMALLEST_EXPONENT, (Math.getExponent(size) * 1233) >> 12);
    long digits = scale(size, exponent);
    if (digits >= 1_000_000_000_000_000L) {
      digits = scale(size, ++exponent);
    }
    int at = start;
    buffer[at] = '-';
    at += value < 0 ? 1 : 0;
    if (exponent < 0) {
      buffer[at++] = '0';
      buffer[at++] = '.';
      for (int zero = -1; zero > exponent; zero--) {
        buffer[at++] = '0';
      }
      putDigits(digits, buffer, at);
      return withoutTrailingZeros(buffer, at + DIGITS);
    }
    putDigits(digits, buffer, at + 1);
    for (int i = at; i <= at + exponent; i++) {
      buffer[i] = buffer[i + 1];
    }
    buffer[at + exponent + 1] = '.';
    return withoutTrailingZeros(buffer, at + DIGITS + 1);
  }

  private static long scale(double size, int exponent) {
    return (long) (size * DecimalMark.POWERS_OF_TEN[DIGITS - 1 - exponent] + 0.5);
  }

  private static void putDigits(long digits, byte[] buffer, int at) {
    int high = (int) (digits / 1_000_000);
    int low = (int) (digits - high * 1_000_000L);
    int thousands = high / 1000;
    putTriple(thousands / 1000, buffer, at);
    putTriple(thousands % 1000, buffer, at + 3);
    putTriple(high - thousands * 1000, buffer, at + 6);
    putTriple(low / 1000, buffer, at + 9);
    putTriple(low % 1000, buffer, at + 12);
  }

  private static void putTriple(int value, byte[] buffer, int at) {
    int triple = TRIPLES[value];
    buffer[at] = (byte) triple;
    buffer[at + 1] = (byte) (triple >> 8);
    buffer[at + 2] = (byte) (triple >> 16);
  }

  private static int withoutTrailingZeros(byte[] buffer, int end) {
    int last = end - 1;
    while (buffer[last] == '0') {
      last--;
    }
    return buffer[last] == '.' ? last : last + 1;
  }
}
