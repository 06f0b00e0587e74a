package org.dfpca.core.internal.json;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dfpca.core.DfpcaException;
import org.dfpca.core.Limits;

/** The fields of a JSON object, each read with a check of its type and range. */
record Fields(Map<?, ?> values) {
  /** More than a fit writes. Using a matrix takes memory for the square of this count. */
  private static final int MOST_ROWS = 4 * Limits.MAX_BASIS_SIZE;

  static Fields of(Object value, String name) {
    return new Fields(as(Map.class, value, name));
  }

  static DfpcaException damaged(String cause) {
    return new DfpcaException(
        "The model is damaged: "
            + cause
            + ". Use the file as it was written, or fit the model again.");
  }

  static void require(boolean condition, String name) {
    if (!condition) {
      throw damaged("'" + name + "' is not valid");
    }
  }

  private static <T> T as(Class<T> type, Object value, String name) {
    require(type.isInstance(value), name);
    return type.cast(value);
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  private Object get(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw damaged("'" + name + "' is missing");
    }
    return value;
  }

  String text(String name) {
    return as(String.class, get(name), name);
  }

  boolean flag(String name) {
    return as(Boolean.class, get(name), name);
  }

  double number(String name) {
    return number(name, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  double number(String name, double least, double most) {
    double value = as(Double.class, get(name), name);
    require(value >= least && value <= most, name);
    return value;
  }

  double positive(String name) {
    return number(name, Double.MIN_VALUE, Double.MAX_VALUE);
  }

  int whole(String name, int least, int most) {
    double value = number(name, least, most);
    require(value == Math.rint(value), name);
    return (int) value;
  }

  Fields object(String name) {
    return of(get(name), name);
  }

  List<Fields> objects(String name) {
    return list(name).stream().map(item -> of(item, name)).toList();
  }

  List<String> texts(String name) {
    return list(name).stream().map(item -> as(String.class, item, name)).toList();
  }

  Map<String, String> textsByName() {
    Map<String, String> texts = new TreeMap<>();
    values.keySet().forEach(name -> texts.put(name.toString(), text(name.toString())));
    return texts;
  }

  double[] vector(String name) {
    return numbers(get(name), name);
  }

  double[] vector(String name, int length) {
    double[] vector = vector(name);
    require(vector.length == length, name);
    return vector;
  }

  double[][] rows(String name, int length) {
    double[][] rows = list(name).stream().map(row -> numbers(row, name)).toArray(double[][]::new);
    require(
        rows.length <= MOST_ROWS && Arrays.stream(rows).allMatch(row -> row.length == length),
        name);
    return rows;
  }

  double[][] rows(String name, int count, int length) {
    double[][] rows = rows(name, length);
    require(rows.length == count, name);
    return rows;
  }

  private List<?> list(String name) {
    return as(List.class, get(name), name);
  }

  private static double[] numbers(Object value, String name) {
    double[] numbers =
        value instanceof List<?> items && items.isEmpty()
            ? new double[0]
            : as(double[].class, value, name);
    require(Arrays.stream(numbers).allMatch(Double::isFinite), name);
    return numbers;
  }
}
