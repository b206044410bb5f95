package org.thalweg.routing.works;

import java.time.Month;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.routing.graph.Work;

/** One work's entry of a config while it is read. It gathers the parameters and the identity. */
final class WorkEntry {
  private static final Pattern DAY = Pattern.compile("(\\d\\d?)-(\\d\\d?)");
  private static final String COUPLER = "coupler";

  /** What a setting is, and the values that it may have. */
  record Meaning(String units, String description, Range range) {
    static Meaning flow(String description) {
      return new Meaning(Work.FLOW, description, Range.NON_NEGATIVE);
    }

    static Meaning volume(String description) {
      return new Meaning("m3", description, Range.NON_NEGATIVE);
    }
  }

  final String name;
  final YamlNode node;
  final WorksBlock.Host host;
  final Fingerprint identity = new Fingerprint();
  final List<Parameter> parameters = new ArrayList<>();

  WorkEntry(String name, YamlNode node, WorksBlock.Host host) {
    this.name = name;
    this.node = node;
    this.host = host;
  }

  boolean has(String key) {
    return node.get(key).isPresent();
  }

  /** Refuses the first of some keys that is there. */
  void refuse(String cause, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw node.get(key).error(cause, "remove it");
      }
    }
  }

  /** Reads a number that must be there. */
  WorkValue number(String key, YamlNode entry, Meaning meaning) {
    return constant(key, entry.number(meaning.range), meaning);
  }

  WorkValue number(String key, Meaning meaning) {
    return number(key, node.get(key), meaning);
  }

  WorkValue number(String key, Meaning meaning, double usual) {
    return has(key) ? number(key, meaning) : constant(key, usual, meaning);
  }

  Optional<WorkValue> optionalNumber(String key, Meaning meaning) {
    return node.get(key).optional().map(entry -> number(key, entry, meaning));
  }

  WorkValue constant(String key, double value, Meaning meaning) {
    String path = name + "." + key;
    identity.add(key);
    parameters.add(
        new Parameter(path, meaning.units, meaning.description, value, meaning.range, false));
    return new WorkValue.Constant(path);
  }

  WorkValue varying(String key, Meaning meaning, double usual) {
    return optional(key, meaning).orElseGet(() -> constant(key, usual, meaning));
  }

  Optional<WorkValue> optional(String key, Meaning meaning) {
    return node.get(key).optional().map(entry -> varying(key, entry, meaning));
  }

  /** Reads a number, twelve months, days of the year, a series, or the word {@code coupler}. */
  WorkValue varying(String key, YamlNode entry, Meaning meaning) {
    if (entry.isNumber() || !entry.isPresent()) {
      return number(key, entry, meaning);
    } else if (entry.isList() && entry.list().stream().anyMatch(YamlNode::isNumber)) {
      return monthly(key, entry, meaning);
    } else if (entry.isMap()
        && entry.map().keySet().stream().anyMatch(day -> day.matches("\\d.*"))) {
      return dated(key, entry, meaning);
    } else if (entry.isScalar() && entry.text().equals(COUPLER)) {
      identity.add(key).add(COUPLER);
      return new WorkValue.Coupled(
          name + "." + key, meaning.units, meaning.description, meaning.range);
    }
    return new WorkValue.Recorded(host.series(entry, meaning.units, meaning.range));
  }

  private WorkValue monthly(String key, YamlNode entry, Meaning meaning) {
    if (entry.list().size() != Month.values().length) {
      throw entry.error(
          "there are " + entry.list().size() + " values",
          "give twelve, from January, or days of the year like {03-01: 10, 10-01: 20}");
    }
    List<String> names = new ArrayList<>();
    for (Month month : Month.values()) {
      String own = key + "." + month.name().substring(0, 3).toLowerCase(Locale.ROOT);
      number(own, entry.list().get(names.size()), meaning);
      names.add(name + "." + own);
    }
    double[] days =
        Arrays.stream(Month.values()).mapToDouble(month -> month.firstDayOfYear(false)).toArray();
    return new WorkValue.Seasonal(names, days, true);
  }

  private WorkValue dated(String key, YamlNode entry, Meaning meaning) {
    Map<MonthDay, String> names = new TreeMap<>();
    entry
        .map()
        .forEach(
            (text, value) -> {
              MonthDay day = day(text, value);
              String own = key + "." + day.toString().substring(2);
              if (names.put(day, name + "." + own) != null) {
                throw value.error("this day is there twice", "keep one");
              }
              number(own, value, meaning);
            });
    double[] days = names.keySet().stream().mapToDouble(WorkValue::dayOf).toArray();
    return new WorkValue.Seasonal(List.copyOf(names.values()), days, false);
  }

  private static MonthDay day(String text, YamlNode place) {
    Matcher parts = DAY.matcher(text);
    int month = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int day = month > 0 ? Integer.parseInt(parts.group(2)) : 0;
    if (month > 12 || day < 1 || day > Month.of(month).maxLength()) {
      throw place.error("'" + text + "' is no day of the year", "write month-day, like 03-31");
    }
    return MonthDay.of(month, day);
  }

  /** Refuses a setting that is at any time of the year above another, which is a number. */
  void requireAtMost(String key, String limit) {
    for (Parameter own : parameters) {
      boolean meant = (own.name() + ".").startsWith(name + "." + key + ".");
      if (meant && node.get(limit).isNumber() && own.value() > node.get(limit).number()) {
        throw node.get(key)
            .error(
                "this is above '" + limit + "', which is " + node.get(limit).text(),
                "lower it; both are in " + own.units());
      }
    }
  }
}
