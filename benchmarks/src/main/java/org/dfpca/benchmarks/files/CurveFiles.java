package org.dfpca.benchmarks.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Writes simulated curves as CSV: a mean, four random waves and noise, at even times. */
final class CurveFiles {
  private static final int WAVES = 4;
  private static final double NOISE_SD = 0.2;

  private final int curves;
  private final int points;
  private final double gapShare;
  private final boolean allDigits;
  private final double[][] waves;
  private final SplittableRandom random = new SplittableRandom(1);

  /**
   * Describes the files.
   *
   * @param gapShare the share of the readings to leave empty
   * @param allDigits whether to print doubles in full, or with the four decimals of an instrument
   */
  CurveFiles(int curves, int points, double gapShare, boolean allDigits) {
    this.curves = curves;
    this.points = points;
    this.gapShare = gapShare;
    this.allDigits = allDigits;
    waves = new double[WAVES][points];
    for (int k = 0; k < WAVES; k++) {
      for (int j = 0; j < points; j++) {
        waves[k][j] = Math.sin((k + 1) * Math.PI * j / (points - 1) + k);
      }
    }
  }

  /** A row for each curve. Each call draws new curves for the same ids. */
  Path writeWide(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      StringBuilder line = new StringBuilder("id");
      for (int j = 0; j < points; j++) {
        line.append(',').append(j);
      }
      flush(line, out);
      for (int curve = 0; curve < curves; curve++) {
        double[] scores = drawScores();
        line.append('c').append(curve);
        for (int j = 0; j < points; j++) {
          appendReading(line.append(','), scores, j);
        }
        flush(line, out);
      }
    }
    return file;
  }

  /** A row for each reading, one curve after another or in random order. */
  Path writeLong(Path file, boolean shuffled) throws IOException {
    double[][] scores = new double[curves][];
    for (int curve = 0; curve < curves; curve++) {
      scores[curve] = drawScores();
    }
    int[] rows = new int[Math.multiplyExact(curves, points)];
    for (int i = 0; i < rows.length; i++) {
      int other = shuffled ? random.nextInt(i + 1) : i;
      rows[i] = rows[other];
      rows[other] = i;
    }
    try (Writer out = Files.newBufferedWriter(file)) {
      StringBuilder line = new StringBuilder("id,time,value");
      flush(line, out);
      for (int row : rows) {
        line.append('c').append(row / points).append(',').append(row % points).append(',');
        appendReading(line, scores[row / points], row % points);
        flush(line, out);
      }
    }
    return file;
  }

  private double[] drawScores() {
    double[] scores = new double[WAVES];
    for (int k = 0; k < WAVES; k++) {
      scores[k] = (k == 0 ? 20 : 0) + 4 * random.nextGaussian() / (k + 1);
    }
    return scores;
  }

  private void appendReading(StringBuilder line, double[] scores, int point) {
    if (gapShare > 0 && random.nextDouble() < gapShare) {
      return;
    }
    double value = NOISE_SD * random.nextGaussian();
    for (int k = 0; k < WAVES; k++) {
      value += scores[k] * waves[k][point];
    }
    if (allDigits) {
      line.append(value);
      return;
    }
    long steps = Math.round(Math.abs(value) * 1e4);
    line.append(value < 0 ? "-" : "").append(steps / 10_000);
    int mark = line.length();
    // The leading 1 keeps the fraction's zeros, and then makes way for the point.
    line.append(10_000 + steps % 10_000).setCharAt(mark, '.');
  }

  private static void flush(StringBuilder line, Writer out) throws IOException {
    out.append(line.append('\n'));
    line.setLength(0);
  }
}
