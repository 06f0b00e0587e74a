package org.dfpca.cli.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.dfpca.core.DfpcaException;

/** One pass over the records of CSV text. Empty rows are skipped, and faults name their line. */
final class Records implements Closeable {
  /**
   * A non-character, put on a line after the text. The parser accepts a quote that is never closed,
   * and this mark then ends up inside that cell.
   */
  private static final char END = '\uFFFF';

  private final Cells cells;
  private final MarkedText text;
  private final CsvReader<Cells> parser;
  private final Iterator<Cells> iterator;

  /** {@code paddedQuotes} allows spaces round quoted cells, which takes a slower parser. */
  Records(Reader reader, char separator, boolean paddedQuotes) {
    cells = new Cells(separator == ' ');
    text = new MarkedText(reader);
    parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(4 * Cells.MAX_CELL_CHARS)
            .build(cells, text);
    iterator = parser.iterator();
  }

  /** The current record. {@link #next} overwrites it. */
  Cells cells() {
    return cells;
  }

  long charactersRead() {
    return text.count;
  }

  /** Moves to the next record, and tells whether there is one. */
  boolean next() throws IOException {
    try {
      if (!iterator.hasNext()) {
        return false;
      }
      iterator.next();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      throw explain(e);
    }
    if (!text.ended || !cells.endsWith(END)) {
      return true;
    }
    if (cells.size() == 1 && cells.text(0).length() == 1) {
      return false;
    }
    throw new DfpcaException(
        "Line " + cells.line() + " opens a quote that is never closed. Close or remove it.");
  }

  private DfpcaException explain(CsvParseException fault) {
    Throwable cause = fault.getCause();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof DfpcaException limit) {
      return limit;
    }
    if (cause == null || !String.valueOf(cause.getMessage()).contains("closing quote")) {
      return cells.cellTooLong();
    }
    return new DfpcaException(
        "Line "
            + cells.line()
            + " has text after a closing quote. Write a quote inside a cell twice (\"\"),"
            + " or name the separator with --separator.",
        fault);
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** The text followed by the end mark. The parser reads it in blocks only. */
  private static final class MarkedText extends FilterReader {
    private long count;
    private boolean ended;

    MarkedText(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (ended) {
        return -1;
      }
      int read = in.read(buffer, offset, length);
      if (read >= 0) {
        count += read;
        return read;
      }
      ended = true;
      buffer[offset] = '\n';
      buffer[offset + 1] = END;
      return 2;
    }
  }
}
