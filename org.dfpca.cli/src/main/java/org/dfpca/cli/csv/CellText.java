package org.dfpca.cli.csv;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.dfpca.table.Texts;

/** What the text of a cell stands for, and how text is kept from running as a formula. */
final class CellText {
  private static final String FORMULA_STARTS = "=+-@\t\r\uFF1D\uFF0B\uFF0D\uFF20";
  private static final Pattern COMMA_IN_NUMBER = Pattern.compile("(?<=\\d),(?=\\d)");

  private CellText() {}

  /** Whether the text is empty or a word for a missing value, such as NA. */
  static boolean isMissing(String text) {
    return Texts.isMissing(text);
  }

  /** Puts an apostrophe before text that a spreadsheet would run. {@link #label} takes it off. */
  static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** A cell's text as a clean file would have it: composed accents, a decimal point, no guard. */
  static String label(String text, DecimalMark mark) {
    if (mark == DecimalMark.COMMA && text.indexOf(',') >= 0 && !Double.isNaN(mark.parse(text))) {
      return text.replace(',', '.');
    }
    String bare = text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
    for (int i = 0; i < bare.length(); i++) {
      if (bare.charAt(i) >= '\u00a0') {
        return Normalizer.normalize(bare, Normalizer.Form.NFC).replace('\u00a0', ' ');
      }
    }
    return bare;
  }

  /** Like {@link #label}, but the number may be part of the name, as in t_0,25. */
  static String columnName(String text, DecimalMark mark) {
    boolean commas = mark == DecimalMark.COMMA && text.indexOf(',') >= 0;
    return label(commas ? COMMA_IN_NUMBER.matcher(text).replaceAll(".") : text, mark);
  }

  /** Looks past apostrophes, so that guarded text can be told from text that starts with one. */
  private static boolean needsGuard(String text) {
    int first = 0;
    while (first < text.length() && (text.charAt(first) == '\'' || text.charAt(first) == ' ')) {
      first++;
    }
    return first < text.length()
        && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
        && Double.isNaN(DecimalMark.POINT.parse(text.substring(first)));
  }
}
