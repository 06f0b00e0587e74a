package org.dfpca.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A running R from the PATH, so that a peer is timed in the same run and on the same curves. */
final class RSession implements Closeable {

  private static final String DONE = "done";

  private final Process process;
  private final Writer commands;
  private final BufferedReader replies;

  /** Starts R with the times as {@code t}, and a row of {@code Y} for each curve. */
  RSession(double[] times, double[][] values) throws IOException {
    process =
        new ProcessBuilder("R", "--vanilla", "--no-echo")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    commands = process.outputWriter(UTF_8);
    replies = process.inputReader(UTF_8);
    assign("t", new double[][] {times});
    assign("Y", values);
    run("t <- as.vector(t); Y[is.nan(Y)] <- NA");
  }

  private void assign(String name, double[][] rows) throws IOException {
    Path file = Files.createTempFile("dfpca-", ".doubles");
    try {
      try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        for (double[] row : rows) {
          for (double value : row) {
            out.writeDouble(value);
          }
        }
      }
      run(
          "%s <- matrix(readBin(r'(%s)', 'double', %d, endian = 'big'), %d, byrow = TRUE)"
              .formatted(name, file, rows.length * rows[0].length, rows.length));
    } finally {
      Files.delete(file);
    }
  }

  /** Returns when R has run the code. R ends on an error, and has then printed it. */
  void run(String code) throws IOException {
    commands.write(code + "; cat('\\n" + DONE + "\\n'); flush(stdout())\n");
    commands.flush();
    for (String line = ""; !line.equals(DONE); ) {
      line = replies.readLine();
      if (line == null) {
        throw new IOException("R failed on: " + code);
      }
    }
  }

  @Override
  public void close() {
    process.destroy();
  }
}
