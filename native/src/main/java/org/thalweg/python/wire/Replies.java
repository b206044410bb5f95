package org.thalweg.python.wire;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.thalweg.model.Timeline;

/**
 * Writes the messages of one call. Python frees the arrays of those that reach it, and {@link
 * #discard} frees the others.
 *
 * <p>A value may be null, a text, a flag, a number, an enum, a path, a date, an optional, a map, a
 * list, a public record (a dict with keys in snake case), {@code double[]}, {@code double[][]},
 * {@code int[]}, {@code byte[]}, a {@link Timeline}, a {@link SharedArray}, a {@link TableReply} or
 * a {@link DatasetReply}.
 */
public final class Replies {
  private final List<SharedArray> owned = new ArrayList<>();

  /** A text, and the arrays that it hands over. */
  public record Message(String text, List<SharedArray> arrays) {}

  /** Makes room for numbers that are too many to be gathered in Java first. */
  public SharedArray allocate(long... shape) {
    return allocate("f8", Double.BYTES, shape);
  }

  private synchronized SharedArray allocate(String type, int itemBytes, long... shape) {
    SharedArray array = new SharedArray(type, itemBytes, shape);
    owned.add(array);
    return array;
  }

  public Message write(Object value) {
    StringWriter text = new StringWriter();
    List<SharedArray> arrays = new ArrayList<>();
    try {
      write(value, new JsonWriter(text), arrays);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Message(text.toString(), arrays);
  }

  /** Leaves a message's arrays to Python, and returns its text. */
  public synchronized String handOver(Message message) {
    owned.removeAll(message.arrays);
    return message.text;
  }

  /** Frees what was not handed over. Nothing may be writing to it. */
  public synchronized void discard() {
    owned.forEach(SharedArray::free);
    owned.clear();
  }

  private void write(Object given, JsonWriter json, List<SharedArray> arrays) throws IOException {
    Object value = simplified(given);
    if (value instanceof Map<?, ?> map) {
      json.beginObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(entry.getValue(), json.name(entry.getKey().toString()), arrays);
      }
      json.endObject();
    } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
      json.beginArray();
      for (Object item : items) {
        write(item, json, arrays);
      }
      json.endArray();
    } else if (value instanceof SharedArray array) {
      arrays.add(array);
      json.beginObject().name("$").value("array").name("type").value(array.type());
      json.name("address").value(array.address());
      json.name("shape").jsonValue(Arrays.toString(array.shape())).endObject();
    } else if (value instanceof Number || value instanceof Boolean) {
      // Python reads NaN and Infinity as Java writes them.
      json.jsonValue(value.toString());
    } else if (value instanceof Record fields) {
      json.beginObject();
      for (RecordComponent field : fields.getClass().getRecordComponents()) {
        String name = field.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        write(valueOf(field, fields), json.name(name), arrays);
      }
      json.endObject();
    } else {
      json.value(value == null ? null : value.toString());
    }
  }

  private static Object valueOf(RecordComponent field, Record fields) {
    try {
      return field.getAccessor().invoke(fields);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(fields.getClass() + " is not public", e);
    }
  }

  private Object simplified(Object value) {
    if (value instanceof double[] numbers) {
      SharedArray array = allocate(numbers.length);
      array.put(0, numbers);
      return array;
    } else if (value instanceof double[][] rows) {
      int width = rows.length == 0 ? 0 : rows[0].length;
      SharedArray array = allocate(rows.length, width);
      for (int row = 0; row < rows.length; row++) {
        array.put((long) row * width, rows[row], 0, width);
      }
      return array;
    } else if (value instanceof int[] counts) {
      return longs("i8", Arrays.stream(counts).asLongStream().toArray());
    } else if (value instanceof byte[] bytes) {
      SharedArray array = allocate("u1", 1, bytes.length);
      array.pointer().write(0, bytes, 0, bytes.length);
      return array;
    } else if (value instanceof Timeline dates) {
      long[] seconds = new long[dates.size()];
      Arrays.setAll(seconds, dates::seconds);
      return longs("M8[s]", seconds);
    } else if (value instanceof LocalDateTime date) {
      return Map.of("$", "date", "text", date.toString());
    } else if (value instanceof TableReply table) {
      return table.parts();
    } else if (value instanceof DatasetReply dataset) {
      return Map.of("$", "dataset", "parts", dataset.parts());
    } else if (value instanceof Optional<?> optional) {
      return simplified(optional.orElse(null));
    } else if (value instanceof OptionalDouble optional) {
      return optional.orElse(Double.NaN);
    }
    return value instanceof Enum<?> word ? word.name().toLowerCase(Locale.ROOT) : value;
  }

  private SharedArray longs(String type, long[] values) {
    SharedArray array = allocate(type, Long.BYTES, values.length);
    array.pointer().write(0, values, 0, values.length);
    return array;
  }
}
