package org.dfpca.cli.csv;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.dfpca.core.DfpcaException;
import org.dfpca.table.Rows;
import org.dfpca.table.Texts;
import org.jspecify.annotations.Nullable;

/** One pass over the data rows of a CSV file. */
final class CsvRows implements Rows {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "mean", "average");

  private final Records records;
  private final Cells cells;
  private final long firstDataLine;
  private final int width;
  private final DecimalMark mark;
  private final double characters;
  private final CsvTable.Origin origin;
  private long shortRows;
  private long firstShortLine;
  private long totalsLine;
  private boolean finished;

  CsvRows(
      Records records,
      long firstDataLine,
      int width,
      DecimalMark mark,
      double characters,
      CsvTable.Origin origin) {
    this.records = records;
    this.cells = records.cells();
    this.firstDataLine = firstDataLine;
    this.width = width;
    this.mark = mark;
    this.characters = characters;
    this.origin = origin;
  }

  @Override
  public boolean next() {
    try {
      while (!finished && records.next()) {
        if (cells.line() >= firstDataLine) {
          checkRow();
          return true;
        }
      }
    } catch (DfpcaException e) {
      throw origin.refuse(e);
    } catch (IOException e) {
      throw origin.explain(e);
    }
    if (!finished) {
      finished = true;
      warnOfOddRows();
    }
    return false;
  }

  private void checkRow() {
    if (cells.size() > width && cells.extent() > width) {
      throw new DfpcaException(
          String.format(
              Locale.ROOT,
              "Line %d has %d cells, but the header has %d names. Put quotes round a cell that"
                  + " holds the separator, or check --separator and --header-line.",
              cells.line(),
              cells.extent(),
              width));
    }
    if (cells.size() < width && shortRows++ == 0) {
      firstShortLine = cells.line();
    }
    // Only the last row matters, and looking at every row's text would slow a large file.
    boolean totals = progress() > 0.9 && TOTALS.contains(cells.text(0).toLowerCase(Locale.ROOT));
    totalsLine = totals ? cells.line() : 0;
  }

  private void warnOfOddRows() {
    if (shortRows > 0) {
      origin.warn(
          (shortRows == 1
                  ? "Line " + firstShortLine + " has"
                  : shortRows + " lines, from line " + firstShortLine + " on, have")
              + " fewer cells than the header. The cells that are left out count as gaps.");
    }
    if (totalsLine > 0) {
      origin.warn(
          "Line "
              + totalsLine
              + " looks like a row of totals, but was read as data."
              + " Delete it if it is not a curve.");
    }
  }

  @Override
  public String key() {
    return "line " + cells.line();
  }

  @Override
  public double number(int column) {
    double plain = cells.number(column, mark);
    if (!Double.isNaN(plain) || cells.isEmpty(column)) {
      return plain;
    }
    String text = cells.text(column);
    if (CellText.isMissing(text)) {
      return Double.NaN;
    }
    double formatted = mark.parseFormatted(text);
    if (!Double.isNaN(formatted)) {
      return formatted;
    }
    if (DecimalMark.isNumber(text)) {
      throw origin.refuse(
          new DfpcaException(
              "Line "
                  + cells.line()
                  + " has \""
                  + text
                  + "\", but the file's decimal mark is a "
                  + mark.name().toLowerCase(Locale.ROOT)
                  + ". Use one mark throughout, and name it with --decimal if need be."));
    }
    return Texts.number(text);
  }

  @Override
  public @Nullable Object cell(int column) {
    return cells.isEmpty(column) ? null : CellText.label(cells.text(column), mark);
  }

  @Override
  public double progress() {
    return Math.min(1, records.charactersRead() / characters);
  }

  @Override
  public void close() {
    try {
      records.close();
    } catch (IOException e) {
      throw origin.explain(e);
    }
  }
}
