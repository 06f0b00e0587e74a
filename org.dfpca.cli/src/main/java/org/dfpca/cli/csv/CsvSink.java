package org.dfpca.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.dfpca.table.Column;
import org.dfpca.table.RowSink;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as RFC 4180 CSV in UTF-8 with line feeds. The library's writer wants a String for
 * every number, which takes several times as long as the analysis.
 */
public final class CsvSink implements RowSink {
  /** Also the semicolon and the tab, on which a spreadsheet may split the line instead. */
  private static final String NEEDS_QUOTES = ",\"\r\n;\t";

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];

  /** By column. In a long table most rows repeat the id and the labels of the row before. */
  private final @Nullable Object[] lastCells;

  private final byte[][] lastBytes;
  private int end;
  private int column;

  /** Writes the header at once. Closing the sink closes the stream. */
  public CsvSink(OutputStream out, List<Column> columns) {
    this.out = out;
    lastCells = new Object[columns.size()];
    lastBytes = new byte[columns.size()][];
    for (Column named : columns) {
      cell(named.name());
    }
    end();
  }

  @Override
  public boolean needsKeys() {
    return false;
  }

  @Override
  public void begin(String key) {
    column = 0;
  }

  /** Single numbers are written exactly, since they include times, on which users join tables. */
  @Override
  public void number(double value) {
    startCell();
    if (!Double.isNaN(value)) {
      end = NumberPrinter.exact(value, buffer, end);
    }
  }

  @Override
  public void numbers(double[] values) {
    for (double value : values) {
      startCell();
      if (!Double.isNaN(value)) {
        end = NumberPrinter.rounded(value, buffer, end);
      }
    }
  }

  @Override
  public void cell(@Nullable Object value) {
    if (value instanceof Double number) {
      number(number);
      return;
    }
    int index = column;
    startCell();
    if (value == null) {
      return;
    }
    if (!value.equals(lastCells[index])) {
      lastCells[index] = value;
      lastBytes[index] = quote(CellText.guard(value.toString())).getBytes(UTF_8);
    }
    byte[] bytes = lastBytes[index];
    for (int done = 0; done < bytes.length; ) {
      makeRoom();
      int count = Math.min(bytes.length - done, buffer.length - end);
      System.arraycopy(bytes, done, buffer, end, count);
      end += count;
      done += count;
    }
  }

  @Override
  public void end() {
    makeRoom();
    buffer[end++] = '\n';
  }

  @Override
  public void close() {
    try (out) {
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String quote(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (NEEDS_QUOTES.indexOf(text.charAt(i)) >= 0) {
        return '"' + text.replace("\"", "\"\"") + '"';
      }
    }
    return text;
  }

  private void startCell() {
    makeRoom();
    if (column++ > 0) {
      buffer[end++] = ',';
    }
  }

  private void makeRoom() {
    if (buffer.length - end <= NumberPrinter.MAX_BYTES) {
      flush();
    }
  }

  private void flush() {
    int count = end;
    end = 0;
    try {
      if (count > 0) {
        out.write(buffer, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
