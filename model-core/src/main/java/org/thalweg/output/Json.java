package org.thalweg.output;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.thalweg.io.csv.ShortestDecimal;

/** Writes maps, lists, text, flags and numbers as JSON. A number that is not finite is null. */
public final class Json {
  private Json() {}

  public static void write(Map<String, ?> entries, Path file) throws IOException {
    try (Writer text = Files.newBufferedWriter(file)) {
      JsonWriter json = new JsonWriter(text);
      json.setIndent("  ");
      write(entries, json);
      text.write('\n');
    }
  }

  private static void write(Object value, JsonWriter json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), json.name(entry.getKey().toString()));
      }
      json.endObject();
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      json.beginArray();
      for (Object item : items) {
        write(item, json);
      }
      json.endArray();
    } else if (value instanceof Double number) {
      json.jsonValue(Double.isFinite(number) ? ShortestDecimal.of(number) : null);
    } else if (value instanceof Number number) {
      json.value(number);
    } else if (value instanceof Boolean flag) {
      json.value(flag);
    } else {
      json.value(value == null ? null : value.toString());
    }
  }
}
