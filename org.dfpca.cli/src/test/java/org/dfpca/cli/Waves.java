package org.dfpca.cli;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Simulated curves a·sin(t/10) + b·t/10 with a little noise, at the times 0 to 40, as CSV text. */
final class Waves {
  static final int CURVES = 30;
  static final int[] TIMES = IntStream.rangeClosed(0, 40).toArray();

  /** The text of one reading. */
  interface Cell {
    String text(int curve, int time);
  }

  private Waves() {}

  static double exact(int curve, double time) {
    return amplitude(curve) * Math.sin(time / 10) + trend(curve) * time / 10;
  }

  static double slope(int curve, double time) {
    return (amplitude(curve) * Math.cos(time / 10) + trend(curve)) / 10;
  }

  static double noise(int curve, int time) {
    return new Random(new Random(1000L * curve + time).nextLong()).nextGaussian();
  }

  static double value(int curve, int time) {
    return exact(curve, time) + 0.002 * noise(curve, time);
  }

  static String reading(int curve, int time) {
    return Double.toString(value(curve, time));
  }

  static String wide() {
    return wide(Waves::reading);
  }

  static String wide(Cell cell) {
    return wide(TIMES, Integer::toString, cell);
  }

  /** The curves are called c0, c1 and so on. */
  static String wide(int[] times, IntFunction<String> header, Cell cell) {
    StringBuilder text = new StringBuilder("id");
    for (int time : times) {
      text.append(',').append(header.apply(time));
    }
    for (int curve = 0; curve < CURVES; curve++) {
      text.append("\nc").append(curve);
      for (int time : times) {
        text.append(',').append(cell.text(curve, time));
      }
    }
    return text.append('\n').toString();
  }

  static String inLongLayout(Cell timeText, Cell cell) {
    StringBuilder text = new StringBuilder("id,time,value\n");
    for (int curve = 0; curve < CURVES; curve++) {
      for (int time : TIMES) {
        text.append(
            "c" + curve + "," + timeText.text(curve, time) + "," + cell.text(curve, time) + "\n");
      }
    }
    return text.toString();
  }

  static String inColumns() {
    StringBuilder text = new StringBuilder("time");
    for (int curve = 0; curve < CURVES; curve++) {
      text.append(",c").append(curve);
    }
    for (int time : TIMES) {
      text.append('\n').append(time);
      for (int curve = 0; curve < CURVES; curve++) {
        text.append(',').append(reading(curve, time));
      }
    }
    return text.append('\n').toString();
  }

  private static double amplitude(int curve) {
    return 3 + 2 * Math.sin(1.7 * curve);
  }

  private static double trend(int curve) {
    return 0.5 * Math.cos(2.9 * curve);
  }
}
