package org.dfpca.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as text, in cells, headers and messages. */
public final class Texts {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n.a.", "<na>", "nan", "-nan", "n/a", "#n/a", "#nv", "null", "none", "?", ".",
          "-", "--", "–", "—");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[-+]?+\\d++)?+");
  private static final Pattern INFINITE = Pattern.compile("[-+]?(?:inf|infinity|∞)");
  private static final int LONGEST_QUOTE = 60;

  private Texts() {}

  /** Whether the text is one of the usual marks for a missing value. */
  public static boolean isMissing(@Nullable String text) {
    return text == null || MISSING.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  /** Whether the text is a number with a decimal point, if any. */
  public static boolean isNumber(String text) {
    return DECIMAL.matcher(plain(text)).matches();
  }

  /**
   * Reads a number with a decimal point. Marks for a missing value give NaN.
   *
   * @throws NumberFormatException for any other text
   */
  public static double number(@Nullable String text) {
    if (text == null || isMissing(text)) {
      return Double.NaN;
    }
    String plain = plain(text);
    if (DECIMAL.matcher(plain).matches()) {
      return Double.parseDouble(plain);
    }
    if (INFINITE.matcher(plain).matches()) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw new NumberFormatException(text);
  }

  /**
   * A number without an exponent or trailing zeros, and without the last digits' rounding noise.
   */
  public static String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value, new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(@Nullable Object value) {
    String text = String.valueOf(value).replaceAll("\\p{Cntrl}", " ");
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  private static String plain(String text) {
    return text.strip().replace('−', '-').toLowerCase(Locale.ROOT);
  }
}
