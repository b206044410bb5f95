package org.thalweg.io.yaml;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;

/**
 * A value in a YAML file: a map, a list, a scalar, or absent (left out or null). A value that is
 * not what the caller asks for gives an {@link InputException} with its line and key.
 */
public final class YamlNode {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d[\\d_]*(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4})[-./](\\d\\d?)[-./](\\d\\d?)(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d))?Z?)?");

  private final Path file;
  private final String key;
  private final int line;
  private final Object content;

  YamlNode(Path file, String key, int line, Object content) {
    this.file = file;
    this.key = key;
    this.line = line;
    this.content = content;
  }

  static String childKey(String parent, String name) {
    return parent.isEmpty() ? name : parent + "." + name;
  }

  public Path file() {
    return file;
  }

  public int line() {
    return line;
  }

  /** Returns the line and key, for messages. */
  public String place() {
    return key.isEmpty() ? "" : "line " + line + ", key '" + key + "'";
  }

  /** Returns an error at this value, for the caller to throw. */
  public InputException error(String cause, String remedy) {
    return new InputException(file, place(), cause, remedy);
  }

  public boolean isPresent() {
    return content != null;
  }

  public boolean isMap() {
    return content instanceof Map;
  }

  public boolean isList() {
    return content instanceof List;
  }

  public boolean isScalar() {
    return content instanceof String;
  }

  /** Tells whether {@link #number()} would succeed. */
  public boolean isNumber() {
    return content instanceof String text && !Double.isNaN(parse(text));
  }

  /** Returns this value unless it is absent. */
  public Optional<YamlNode> optional() {
    return isPresent() ? Optional.of(this) : Optional.empty();
  }

  /** Returns a map's entry, which is absent if the key or the whole map is. */
  public YamlNode get(String name) {
    YamlNode entry = isPresent() ? map().get(name) : null;
    return entry != null ? entry : new YamlNode(file, childKey(key, name), line, null);
  }

  /** Returns a map's entries in file order. */
  @SuppressWarnings("unchecked")
  public Map<String, YamlNode> map() {
    expect(isMap(), "a block of 'key: value' entries");
    return Collections.unmodifiableMap((Map<String, YamlNode>) content);
  }

  @SuppressWarnings("unchecked")
  public List<YamlNode> list() {
    expect(isList(), "a list such as [a, b]");
    return Collections.unmodifiableList((List<YamlNode>) content);
  }

  /** Returns a list's items, any other value as the only item, or nothing if it is absent. */
  public List<YamlNode> oneOrMany() {
    return isList() ? list() : isPresent() ? List.of(this) : List.of();
  }

  /** Returns this map less the keys that someone else reads. */
  public YamlNode without(Collection<String> names) {
    Map<String, YamlNode> rest = new LinkedHashMap<>(map());
    rest.keySet().removeAll(names);
    return new YamlNode(file, key, line, rest);
  }

  /**
   * Returns this value with another laid over it. Maps are merged, a null removes its key, and any
   * other value replaces. Each value keeps its own place for messages.
   */
  public YamlNode under(YamlNode other) {
    if (!isMap() || !other.isMap()) {
      return other;
    }
    Map<String, YamlNode> merged = new LinkedHashMap<>(map());
    other.map().forEach((name, value) -> merged.merge(name, value, YamlNode::under));
    merged.values().removeIf(value -> !value.isPresent());
    return new YamlNode(other.file, other.key, other.line, merged);
  }

  /** Returns a map whose only entry is this value. */
  public YamlNode asEntry(String name) {
    return new YamlNode(file, key, line, Map.of(name, this));
  }

  /** Returns a copy in which each value for which a function has a text is replaced by that. */
  public YamlNode replacing(Function<YamlNode, Optional<String>> texts) {
    Optional<String> text = texts.apply(this);
    Object copy = content;
    if (text.isPresent()) {
      copy = text.get();
    } else if (isList()) {
      copy = list().stream().map(item -> item.replacing(texts)).toList();
    } else if (isMap()) {
      Map<String, YamlNode> entries = new LinkedHashMap<>(map());
      entries.replaceAll((name, value) -> value.replacing(texts));
      copy = entries;
    }
    return new YamlNode(file, key, line, copy);
  }

  /** Refuses every key of this map that is not among the known ones. */
  public YamlNode allowOnly(Collection<String> known) {
    Problems problems = new Problems();
    unknown(known)
        .forEach(
            (name, value) ->
                problems.add(value.error("there is no such key", Spelling.advice(name, known))));
    problems.throwIfAny();
    return this;
  }

  public YamlNode allowOnly(String... known) {
    return allowOnly(List.of(known));
  }

  /** Warns of every key of this map that is not among the known ones. */
  public YamlNode warnOfUnknown(Collection<String> known, Notices notices) {
    unknown(known)
        .forEach(
            (name, value) ->
                notices.warn(
                    file
                        + ", "
                        + value.place()
                        + ": there is no such key, so it has no effect; "
                        + Spelling.advice(name, known)));
    return this;
  }

  private Map<String, YamlNode> unknown(Collection<String> known) {
    return isPresent() ? without(known).map() : Map.of();
  }

  public String text() {
    expect(isScalar(), "a word or text");
    return (String) content;
  }

  public String text(String fallback) {
    return isPresent() ? text() : fallback;
  }

  /** Returns text that must be one of the choices. */
  public String oneOf(Collection<String> choices) {
    expect(isScalar(), "one of " + String.join(", ", choices));
    if (!choices.contains(text())) {
      throw error("'" + text() + "' is not known here", Spelling.advice(text(), choices));
    }
    return text();
  }

  /** Returns a number, which may be infinite ({@code .inf}) but not NaN. */
  public double number() {
    expect(isNumber(), "a number such as 2.5");
    return parse(text());
  }

  public double number(Range range) {
    double value = number();
    if (!range.contains(value)) {
      throw error(text() + " is out of range", "it must be " + range);
    }
    return value;
  }

  public double number(Range range, double fallback) {
    return isPresent() ? number(range) : fallback;
  }

  /** Returns a whole number between two bounds. */
  public int integer(int lowest, int highest) {
    expect(isNumber() && number() == Math.rint(number()), "a whole number");
    return (int) number(new Range(lowest, highest));
  }

  public int integer(int lowest, int highest, int fallback) {
    return isPresent() ? integer(lowest, highest) : fallback;
  }

  /** Returns true or false, in any spelling of YAML 1.1. */
  public boolean flag(boolean fallback) {
    if (!isPresent()) {
      return fallback;
    }
    String word = isScalar() ? text().toLowerCase(Locale.ROOT) : "";
    boolean yes = List.of("true", "yes", "on").contains(word);
    expect(yes || List.of("false", "no", "off").contains(word), "true or false");
    return yes;
  }

  /** Returns a date, year first, with an optional time of day. */
  public LocalDateTime dateTime() {
    Matcher parts = DATE_TIME.matcher(isScalar() ? text() : "");
    expect(parts.matches(), "a date such as 2020-01-31 or 2020-01-31 06:00");
    int[] n = new int[parts.groupCount()];
    for (int i = 0; i < n.length; i++) {
      n[i] = parts.group(i + 1) == null ? 0 : Integer.parseInt(parts.group(i + 1));
    }
    try {
      return LocalDateTime.of(n[0], n[1], n[2], n[3], n[4], n[5]);
    } catch (DateTimeException e) {
      throw error("the calendar has no " + text(), "write year-month-day");
    }
  }

  /** Returns a path, resolved against the folder of the YAML file. */
  public Path path() {
    expect(isScalar(), "a path");
    try {
      return file.toAbsolutePath().resolveSibling(text());
    } catch (InvalidPathException e) {
      throw error("this is not a valid path: " + e.getReason(), "correct it");
    }
  }

  private void expect(boolean met, String wanted) {
    if (met) {
      return;
    }
    if (!isPresent()) {
      throw error("a value is required", "add the key, with " + wanted);
    }
    String found = isMap() ? "a block of entries" : isList() ? "a list" : "'" + content + "'";
    throw error(found + " does not fit here", "give " + wanted);
  }

  private static double parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case ".inf", "+.inf", "inf" -> Double.POSITIVE_INFINITY;
      case "-.inf", "-inf" -> Double.NEGATIVE_INFINITY;
      default ->
          NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace("_", "")) : Double.NaN;
    };
  }
}
