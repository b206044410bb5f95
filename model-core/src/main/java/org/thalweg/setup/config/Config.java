package org.thalweg.setup.config;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.forcing.WarmUp;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;

/**
 * A Thalweg YAML, with the keys that every family shares.
 *
 * @param root the whole file
 */
public record Config(YamlNode root, Notices notices) {

  /** The newest version of the format, which a file may state as {@code version}. */
  static final int VERSION = 1;

  private static final List<String> SHARED_KEYS =
      List.of(
          "model", "version", "forcing", "start", "end", "step", "bmi", "calibration", "forecast");
  private static final Pattern STEP = Pattern.compile("(\\d{1,6}) ?([a-z]+?)s?");
  private static final Map<String, Integer> SECONDS =
      Map.of(
          "s", 1, "second", 1, "min", 60, "minute", 60, "h", 3600, "hour", 3600, "d", 86_400, "day",
          86_400);

  public static Config of(YamlNode root, Notices notices) {
    YamlNode version = root.get("version");
    if (version.integer(1, Integer.MAX_VALUE, VERSION) > VERSION) {
      throw version.error(
          "this release reads configs up to version " + VERSION, "use a newer Thalweg");
    }
    return new Config(root, notices);
  }

  /** Refuses top-level keys that are neither shared nor among a family's own. */
  public void allowOnly(String... familyKeys) {
    root.allowOnly(Stream.concat(Stream.of(familyKeys), SHARED_KEYS.stream()).toList());
  }

  /** Tells whether a coupler supplies the forcing. */
  public boolean coupled() {
    YamlNode forcing = root.get("forcing");
    return forcing.isScalar() && forcing.text().equals("coupler");
  }

  /**
   * Returns the clock of a coupler-fed model, or nothing if forcing files and the family's own
   * settings decide the period.
   *
   * @param usualStep the step [s] if the file names none
   */
  public Optional<Clock> couplerClock(int usualStep) {
    if (coupled()) {
      return Optional.of(clock(usualStep));
    }
    for (String key : List.of("start", "end", "step")) {
      if (root.get(key).isPresent()) {
        throw root.get(key).error("this key goes with 'forcing: coupler'", "remove it");
      }
    }
    return Optional.empty();
  }

  /** Returns the length of a step [s], if the file gives one. */
  public OptionalInt step() {
    return root.get("step").optional().stream().mapToInt(Config::seconds).findAny();
  }

  /** Returns the steps of a coupler-fed model, with their warm-up. */
  public Period couplerPeriod() {
    return WarmUp.of(Period.of(clock(Clock.SECONDS_PER_DAY)), root.get("warm_up"));
  }

  /**
   * Returns the clock that {@code start}, {@code step} and {@code end} describe. {@code end} is the
   * start of the last step, or the last whole day if it has no time of day; without it the end is
   * open.
   */
  public Clock clock(int usualStep) {
    LocalDateTime start = root.get("start").dateTime();
    int step = root.get("step").optional().map(Config::seconds).orElse(usualStep);
    YamlNode end = root.get("end");
    if (!end.isPresent()) {
      return new Clock(start, step, Clock.OPEN);
    }
    int lastInterval = end.text().contains(":") ? step : Math.max(step, Clock.SECONDS_PER_DAY);
    long seconds = Duration.between(start, end.dateTime()).toSeconds() + lastInterval;
    if (seconds <= 0 || seconds % step != 0 || seconds / step >= Clock.OPEN) {
      throw end.error(
          "the end is not a whole number of steps after the start",
          "give the last day, or the time at which the last step starts");
    }
    return new Clock(start, step, (int) (seconds / step));
  }

  /** Reads a length of time, such as {@code 6 h}. */
  public static int seconds(YamlNode step) {
    Matcher parts = STEP.matcher(step.text());
    long seconds =
        parts.matches()
            ? Long.parseLong(parts.group(1)) * SECONDS.getOrDefault(parts.group(2), 0)
            : 0;
    if (seconds <= 0 || seconds > Integer.MAX_VALUE) {
      throw step.error(
          "'" + step.text() + "' is not a length of time",
          "write it like 1 d, 6 h, 15 min or 30 s");
    }
    return (int) seconds;
  }
}
