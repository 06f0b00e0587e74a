package org.dfpca.core.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** JSON as plain values: maps, lists, arrays of doubles, strings, numbers and booleans. */
final class JsonTree {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(12).build())
          .build();

  /** A budget of memory in doubles, so that a foreign file is refused before it fills the heap. */
  private static final int MOST_DOUBLES = 8_000_000;

  private static final int DOUBLES_FOR_A_VALUE = 16;

  private final JsonParser parser;
  private long spent;

  private JsonTree(JsonParser parser) {
    this.parser = parser;
  }

  static Object parse(String text) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      JsonTree tree = new JsonTree(parser);
      Object value = tree.value(tree.next());
      if (parser.nextToken() != null) {
        throw new IOException("more text follows the end");
      }
      return value;
    }
  }

  private JsonToken next() throws IOException {
    JsonToken token = parser.nextToken();
    if (token == null) {
      throw new IOException("the text ends too early");
    }
    if (++spent > MOST_DOUBLES) {
      throw new IOException("it holds more values than any model");
    }
    return token;
  }

  private Object value(JsonToken token) throws IOException {
    spent += DOUBLES_FOR_A_VALUE;
    return switch (token) {
      case START_OBJECT -> object();
      case START_ARRAY -> array();
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> throw new IOException("it holds a null");
    };
  }

  private Map<String, Object> object() throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    while (next() != JsonToken.END_OBJECT) {
      String name = parser.getText();
      fields.put(name, value(next()));
    }
    return fields;
  }

  private Object array() throws IOException {
    JsonToken token = next();
    if (!token.isNumeric()) {
      List<Object> items = new ArrayList<>();
      for (; token != JsonToken.END_ARRAY; token = next()) {
        items.add(value(token));
      }
      return items;
    }
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (; token != JsonToken.END_ARRAY; token = next()) {
      numbers.add(parser.getDoubleValue());
    }
    return numbers.build().toArray();
  }

  static String print(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      print(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void print(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        out.writeFieldName(field.getKey().toString());
        print(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        print(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else {
      out.writeObject(value);
    }
  }
}
