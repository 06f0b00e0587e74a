package org.dfpca.table.example;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sample data set. All its variables share their times.
 *
 * @param timeUnit the unit of the times, or empty when they have none
 */
public record ExampleData(
    List<String> ids, List<Label> labels, List<Variable> variables, String timeUnit) {

  /** A column with one value for each id. Numeric values parse with {@link Double#parseDouble}. */
  public record Label(String name, boolean numeric, List<String> values) {
    Label rows(int from, int to) {
      return new Label(name, numeric, values.subList(from, to));
    }
  }

  /**
   * The curves of one variable.
   *
   * @param values indexed [curve][time], with NaN for a gap
   * @param derivatives the exact first derivatives for each unit of time, or null for real data
   */
  public record Variable(
      String name, double[] times, double[][] values, double @Nullable [][] derivatives) {
    Variable rows(int from, int to) {
      return new Variable(
          name,
          times,
          Arrays.copyOfRange(values, from, to),
          derivatives == null ? null : Arrays.copyOfRange(derivatives, from, to));
    }
  }

  ExampleData only(String name) {
    return new ExampleData(
        ids,
        labels,
        variables.stream().filter(variable -> variable.name().equals(name)).toList(),
        timeUnit);
  }

  ExampleData rows(int from, int to) {
    return new ExampleData(
        ids.subList(from, to),
        labels.stream().map(label -> label.rows(from, to)).toList(),
        variables.stream().map(variable -> variable.rows(from, to)).toList(),
        timeUnit);
  }

  /** Ids such as trial_001, padded so that they sort as text in the order of the rows. */
  static List<String> numberedIds(String prefix, int count) {
    String format = "%s_%0" + Math.max(3, Integer.toString(count).length()) + "d";
    return IntStream.rangeClosed(1, count)
        .mapToObj(number -> String.format(Locale.ROOT, format, prefix, number))
        .toList();
  }
}
