package org.dfpca.core.internal.json;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * A CRC-32 of a JSON tree's content, which shows accidental edits. It ignores layout, the order of
 * fields and how numbers are spelt. Stored models depend on it, so it must never change.
 */
final class Checksum {
  private final CRC32 crc = new CRC32();
  private final ByteBuffer eightBytes = ByteBuffer.allocate(Double.BYTES);

  private Checksum() {}

  static String of(Object tree) {
    Checksum checksum = new Checksum();
    checksum.add(tree);
    return String.format(Locale.ROOT, "%08x", checksum.crc.getValue());
  }

  private void add(Object value) {
    if (value instanceof Map<?, ?> fields) {
      addNumber(fields.size());
      new TreeMap<Object, Object>(fields).forEach((name, field) -> add(List.of(name, field)));
    } else if (value instanceof List<?> items) {
      addNumber(items.size());
      items.forEach(this::add);
    } else if (value instanceof double[] numbers) {
      addNumber(numbers.length);
      for (double number : numbers) {
        addNumber(number);
      }
    } else if (value instanceof Number number) {
      addNumber(number.doubleValue());
    } else {
      crc.update(value.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  private void addNumber(double number) {
    // Adding zero makes -0.0 equal 0.0, since JSON tools do not keep them apart.
    crc.update(eightBytes.putDouble(0, number + 0.0).array());
  }
}
