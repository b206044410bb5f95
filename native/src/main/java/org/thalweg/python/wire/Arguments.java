package org.thalweg.python.wire;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The named values of a message from Python. Arrays are copied as it is read, so nothing points
 * into Python's memory. A value of the wrong kind is an {@link IllegalArgumentException}.
 *
 * @param values maps, lists, texts, flags, {@code Long}s, {@code Double}s and flat arrays
 */
public record Arguments(Map<String, Object> values) {

  public static Arguments parse(String message) {
    try (JsonReader json = new JsonReader(new StringReader(message))) {
      json.setStrictness(Strictness.LENIENT);
      return of(read(json));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked")
  private static Arguments of(Object map) {
    return new Arguments((Map<String, Object>) map);
  }

  private static Object read(JsonReader json) throws IOException {
    switch (json.peek()) {
      case BEGIN_OBJECT -> {
        Map<String, Object> map = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
          map.put(json.nextName(), read(json));
        }
        json.endObject();
        return "array".equals(map.get("$")) ? array(of(map)) : map;
      }
      case BEGIN_ARRAY -> {
        List<Object> list = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
          list.add(read(json));
        }
        json.endArray();
        return list;
      }
      case NUMBER -> {
        String digits = json.nextString();
        boolean whole = digits.length() < 19 && digits.chars().allMatch(c -> c != '.' && c != 'e');
        return whole ? (Object) Long.valueOf(digits) : (Object) Double.valueOf(digits);
      }
      case BOOLEAN -> {
        return json.nextBoolean();
      }
      case NULL -> {
        json.nextNull();
        return null;
      }
      default -> {
        return json.nextString();
      }
    }
  }

  private static Object array(Arguments array) {
    Pointer start = new Pointer(array.whole("address"));
    int size = array.integer("size");
    return switch (array.text("type")) {
      case "f8" -> start.getDoubleArray(0, size);
      case "f4" -> start.getFloatArray(0, size);
      case "u1" -> start.getByteArray(0, size);
      default -> start.getLongArray(0, size);
    };
  }

  /** Tells whether a value is given, and is not None. */
  public boolean has(String name) {
    return values.get(name) != null;
  }

  /** Returns a value of that class, such as {@code byte[]}, or {@code long[]} for dates. */
  public <T> T get(String name, Class<T> kind, String wanted) {
    if (!kind.isInstance(values.get(name))) {
      throw misfit(name, wanted);
    }
    return kind.cast(values.get(name));
  }

  private IllegalArgumentException misfit(String name, String wanted) {
    Object value = values.get(name);
    String found = value == null ? "None" : value.getClass().isArray() ? "an array" : "" + value;
    return new IllegalArgumentException("'" + name + "' must be " + wanted + ", not " + found);
  }

  public String text(String name) {
    return get(name, String.class, "a text");
  }

  public Optional<String> optionalText(String name) {
    return has(name) ? Optional.of(text(name)) : Optional.empty();
  }

  /** Returns a path, which Python makes absolute if it is a {@code Path} there. */
  public Path path(String name) {
    return Path.of(text(name));
  }

  public boolean flag(String name) {
    return has(name) && get(name, Boolean.class, "True or False");
  }

  public long whole(String name) {
    return get(name, Long.class, "a whole number");
  }

  public int integer(String name) {
    if (whole(name) != (int) whole(name)) {
      throw misfit(name, "at most " + Integer.MAX_VALUE);
    }
    return (int) whole(name);
  }

  public int integer(String name, int fallback) {
    return has(name) ? integer(name) : fallback;
  }

  public double number(String name) {
    // JSON has no such numbers, so they arrive as words.
    if (values.get(name) instanceof String word && word.matches("NaN|-?Infinity")) {
      return Double.parseDouble(word);
    }
    return get(name, Number.class, "a number").doubleValue();
  }

  public double number(String name, double fallback) {
    return has(name) ? number(name) : fallback;
  }

  /** Returns an array of any shape, in which the last index runs fastest. */
  public double[] numbers(String name) {
    return get(name, double[].class, "an array of numbers");
  }

  /** Returns an array as that many rows. */
  public double[][] rows(String name, int count) {
    double[] flat = numbers(name);
    int width = flat.length / Math.max(1, count);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width));
    return rows;
  }

  /** Returns a list of texts, which is empty if none is given. */
  public List<String> texts(String name) {
    return list(name).stream().map(String::valueOf).toList();
  }

  /** Returns a dict, which is empty if none is given. */
  public Arguments child(String name) {
    return of(has(name) ? get(name, Map.class, "a dict") : Map.of());
  }

  /** Returns a list of dicts, which is empty if none is given. */
  public List<Arguments> children(String name) {
    return list(name).stream().map(Arguments::of).toList();
  }

  private List<?> list(String name) {
    return has(name) ? get(name, List.class, "a list") : List.of();
  }
}
