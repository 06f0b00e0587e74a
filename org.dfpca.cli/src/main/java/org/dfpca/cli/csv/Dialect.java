package org.dfpca.cli.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dfpca.core.DfpcaException;
import org.jspecify.annotations.Nullable;

/** How a file's text splits into cells. */
record Dialect(Path file, Charset charset, char separator, boolean paddedQuotes) {
  /** In order of preference: a comma or a space is the likeliest to mean something else. */
  private static final String CANDIDATES = "\t;|, ";

  private static final int SAMPLE_CHARS = 1 << 15;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"\r\n])\"?[\r\n]");

  static Dialect detect(Path file, Charset charset, @Nullable Character chosen) throws IOException {
    CharBuffer start = CharBuffer.allocate(SAMPLE_CHARS);
    try (Reader reader = TextEncoding.open(file, charset)) {
      int count;
      do {
        count = reader.read(start);
      } while (count > 0);
    }
    String sample = start.flip().toString();
    char separator = chosen != null ? chosen : separatorOf(sample);
    return new Dialect(file, charset, separator, hasPaddedQuotes(sample, separator));
  }

  Records open() throws IOException {
    return new Records(TextEncoding.open(file, charset), separator, paddedQuotes);
  }

  /** Takes the separator that yields most numbers, which a title or decimal commas cannot sway. */
  private static char separatorOf(String sample) throws IOException {
    Matcher hint = EXCEL_HINT.matcher(sample);
    if (hint.lookingAt()) {
      return hint.group(1).charAt(0);
    }
    char best = ',';
    long bestScore = 0;
    for (int i = 0; i < CANDIDATES.length(); i++) {
      char candidate = CANDIDATES.charAt(i);
      long score = sample.indexOf(candidate) < 0 ? 0 : score(sample, candidate);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  /** Counts the numbers in lines that the separator splits, and the split lines to break ties. */
  private static long score(String sample, char separator) throws IOException {
    long score = 0;
    boolean padded = hasPaddedQuotes(sample, separator);
    try (Records records = new Records(new StringReader(sample), separator, padded)) {
      Cells cells = records.cells();
      while (records.next()) {
        if (cells.size() > 1) {
          score++;
          for (int column = 0; column < cells.size(); column++) {
            score += cells.isNumber(column) ? SAMPLE_CHARS : 0;
          }
        }
      }
      // Any title has spaces, so they separate only if they yield a number.
      return separator == ' ' && score < SAMPLE_CHARS ? 0 : score;
    } catch (DfpcaException wrongSeparatorOrCutSample) {
      // A fault in the first line should be reported for the separator that is really there.
      return Math.max(score, separator == ' ' ? 0 : 1);
    }
  }

  private static boolean hasPaddedQuotes(String sample, char separator) {
    return separator != ' '
        && (sample.contains(separator + " \"")
            || sample.contains("\" " + separator)
            || sample.contains("\" \n")
            || sample.contains("\" \r"));
  }
}
