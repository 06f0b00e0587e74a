package org.dfpca.cli;

import java.nio.charset.Charset;
import java.util.Locale;
import org.dfpca.cli.csv.CsvFormat;
import org.dfpca.cli.csv.DecimalMark;
import org.dfpca.core.DfpcaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options for CSV files whose form cannot be told from their content. */
final class FileOptions {
  static final String HEADING = "%nCSV files (told from each file unless given):%n";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as UTF-8, windows-1250 or Shift_JIS.")
  @Nullable String encoding;

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "comma, semicolon, tab, space, or any one character.")
  @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark: point or comma.")
  @Nullable String decimal;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description =
          "The line with the column names. With 0 there is none, and the columns are named 1, 2, 3 and so on.")
  @Nullable Integer headerLine;

  CsvFormat format() {
    if (headerLine != null && headerLine < 0) {
      throw new DfpcaException("--header-line must be a line number, or 0 for no header.");
    }
    return new CsvFormat(
        encoding == null ? null : charset(encoding),
        separator == null ? null : separator(separator),
        decimal == null ? null : decimalMark(decimal),
        headerLine);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new DfpcaException(
          "--encoding " + name + " is not known. Examples are UTF-8, UTF-16LE and windows-1252.",
          e);
    }
  }

  private static Character separator(String name) {
    String symbol =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "comma" -> ",";
          case "semicolon" -> ";";
          case "tab", "\\t" -> "\t";
          case "space" -> " ";
          default -> name;
        };
    if (symbol.length() != 1 || "\"\r\n".contains(symbol)) {
      throw new DfpcaException(
          "--separator must be comma, semicolon, tab, space or one character other than a quote.");
    }
    return symbol.charAt(0);
  }

  private static DecimalMark decimalMark(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "point", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      default -> throw new DfpcaException("--decimal must be point or comma.");
    };
  }
}
