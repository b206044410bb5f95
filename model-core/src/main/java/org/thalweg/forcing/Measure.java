package org.thalweg.forcing;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.model.Weather;

/**
 * What a series measures, and the names by which files know it.
 *
 * @param key its key in a config
 * @param symbol its name in a flex model, and that of the column which is looked for first
 * @param weather absent for flows, and for whatever else a user's equations need
 * @param units the models' units, in which water is a depth over an interval; empty if not known
 * @param names a pattern for the start of the names of columns and variables, in lower case
 */
public record Measure(
    String key, String symbol, Optional<Weather> weather, String units, String names) {
  private static final String AIR = "(air.?|2m.)?(temp|temperature|temperatur)(.2m)?";
  private static final String FLOW =
      "q|q.?obs|obs.?q|tsd.q|(observed.|specific.|mean.|daily.)?(discharge|flow|streamflow|runoff)"
          + "|abfluss|d.bit|caudal";

  public static final Measure PRECIPITATION =
      of(
          Weather.PRECIPITATION,
          "P",
          "p|pr|pre|prec|prcp|ppt|tp|rr|(total.)?pr.cip\\p{L}*|rain|rainfall|tsd.prec|niederschlag|pluie");
  public static final Measure EVAPORATION =
      of(
          Weather.POTENTIAL_EVAPOTRANSPIRATION,
          "PET",
          "pet|pe|pev|et|eto|etp|epot|evspsblpot|(potential.|reference.)?evapo(transpi)?ration");
  public static final Measure TEMPERATURE =
      of(Weather.TEMPERATURE, "T", "t|tas|tavg|tair|tg|tmean|t2m|tsd.temp|(mean.)?" + AIR);
  public static final Measure MINIMUM_TEMPERATURE =
      extreme(Weather.MINIMUM_TEMPERATURE, "min", "tn");
  public static final Measure MAXIMUM_TEMPERATURE =
      extreme(Weather.MAXIMUM_TEMPERATURE, "max", "tx");
  public static final Measure PHOTOPERIOD =
      new Measure(
          "photoperiod", "photoperiod", Optional.empty(), "h", "photoperiod|dayl|day.?length");

  /** A river's flow as a volume. */
  public static final Measure DISCHARGE =
      new Measure("discharge", "Q", Optional.empty(), "m3 s-1", FLOW);

  /** A river's flow as a depth over its basin. */
  public static final Measure RUNOFF = new Measure("discharge", "Q", Optional.empty(), "mm", FLOW);

  private static final List<Measure> KNOWN =
      List.of(
          PRECIPITATION,
          TEMPERATURE,
          EVAPORATION,
          MINIMUM_TEMPERATURE,
          MAXIMUM_TEMPERATURE,
          of(Weather.NET_RADIATION, "Rn", "rn|rnet|net.?rad(iation)?"),
          of(Weather.VAPOUR_PRESSURE, "vp", "vp|ea|eabs|vapou?r.?pressure"),
          of(Weather.WIND_SPEED, "wind", "wind|wind.?speed|sfcwind|u2"),
          of(
              Weather.SHORTWAVE_RADIATION,
              "Rs",
              "rs|rsds|ssrd|swdown|(short.?wave|solar|global).?rad(iation)?"),
          of(Weather.RELATIVE_HUMIDITY, "RH", "rh|hurs|rel(ative)?.?hum(idity)?"),
          PHOTOPERIOD);

  private static Measure of(Weather kind, String symbol, String names) {
    return new Measure(
        kind.name().toLowerCase(Locale.ROOT), symbol, Optional.of(kind), kind.units(), names);
  }

  private static Measure extreme(Weather kind, String end, String shortName) {
    String names = "%2$s|(t|tas|tsd.temp|%3$s).?%1$s|%1$s(imum)?.%3$s";
    return of(kind, "T" + end, names.formatted(end, shortName, AIR));
  }

  /** Returns the measure of a kind of weather. */
  public static Measure of(Weather kind) {
    Optional<Weather> wanted = Optional.of(kind);
    return KNOWN.stream().filter(own -> own.weather.equals(wanted)).findAny().orElse(TEMPERATURE);
  }

  /**
   * Returns the weather of that key or symbol, or else something of which only the name is known.
   */
  public static Measure named(String name) {
    return KNOWN.stream()
        .filter(own -> own.key.equals(name) || own.symbol.equals(name))
        .findAny()
        .orElseGet(() -> new Measure(name, name, Optional.empty(), "", ""));
  }

  /** Returns the keys of all kinds of weather. */
  public static List<String> keys() {
    return KNOWN.stream().filter(own -> own.weather.isPresent()).map(Measure::key).toList();
  }

  public boolean isDepth() {
    return units.equals("mm");
  }

  public boolean isTemperature() {
    return units.equals("degC");
  }

  public boolean isFlow() {
    return names.equals(FLOW);
  }

  /**
   * Tells whether a name is one of this measure's, and not that of a flag or of an extreme of it.
   */
  public boolean isCalled(String name) {
    boolean extreme = symbol.startsWith("Tm");
    String others =
        "flag|code|qual|symbol|_cd$|(?<!\\p{L})(std|sd|err|anom)"
            + (extreme ? "" : "|(?<!/)(min|max)(?!\\p{L})|m(in|ax)imum");
    String elsewhere = isTemperature() ? "|soil|water|dew" : isFlow() ? "|sim|model" : "";
    return !names.isEmpty()
        && name.toLowerCase(Locale.ROOT)
            .matches("(" + names + ")(?!\\p{L}|.*(" + others + elsewhere + ")).*");
  }

  /** Returns the words for it in a message. */
  public String description() {
    return weather.map(Weather::description).orElse(key).replace("the day's ", "");
  }
}
