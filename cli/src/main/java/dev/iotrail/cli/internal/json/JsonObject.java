package dev.iotrail.cli.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** A JSON object. Its values are text, numbers, booleans, other objects, lists or streams. */
public final class JsonObject {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  public JsonObject put(String name, @Nullable Object value) {
    values.put(name, value);
    return this;
  }

  /** Writes one line of ASCII, passing every text through {@code filter}. Streams are used up. */
  public void write(Writer out, UnaryOperator<String> filter) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      write(this, json, filter);
    }
  }

  private static void write(
      @Nullable Object value, JsonGenerator json, UnaryOperator<String> filter) throws IOException {
    if (value instanceof JsonObject fields) {
      json.writeStartObject();
      for (Map.Entry<String, @Nullable Object> field : fields.values.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json, filter);
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      writeArray(items.iterator(), json, filter);
    } else if (value instanceof BaseStream<?, ?> items) {
      writeArray(items.iterator(), json, filter);
    } else if (value instanceof String text) {
      json.writeString(filter.apply(text));
    } else {
      json.writeObject(value);
    }
  }

  private static void writeArray(
      Iterator<?> items, JsonGenerator json, UnaryOperator<String> filter) throws IOException {
    json.writeStartArray();
    while (items.hasNext()) {
      write(items.next(), json, filter);
    }
    json.writeEndArray();
  }
}
