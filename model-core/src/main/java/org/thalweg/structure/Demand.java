package org.thalweg.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Spelling;

/**
 * Potential evapotranspiration by one of the library's methods, from the weather that is at hand.
 * What a method needs and does not find is estimated as FAO-56 advises. Immutable.
 */
public final class Demand {
  public static final String LATITUDE = "latitude";
  public static final String ELEVATION = "elevation";

  /** The values that depend only on the latitude and the day of the year, and their processes. */
  public static final Map<String, String> SOLAR =
      Map.of("sun", "extraterrestrial-radiation", "daylight", "day-length");

  public static final List<String> METHODS =
      List.of(
          "oudin",
          "oudin-pyet",
          "hamon",
          "hamon-1961",
          "thornthwaite",
          "hargreaves",
          "hargreaves-samani",
          "makkink",
          "turc",
          "priestley-taylor",
          "mhm-priestley-taylor",
          "penman-monteith",
          "mhm-penman-monteith");

  /** The processes that can stand for a forcing, the best first. */
  private static final Map<String, List<String>> ESTIMATES =
      Map.of(
          "Rn", List.of("net-radiation"),
          "Rs", List.of("radiation-from-sunshine", "radiation-from-temperature"),
          "RH", List.of("humidity-from-extremes"),
          "vapour_pressure",
              List.of("vapour-from-extremes", "vapour-from-humidity", "vapour-from-temperature"),
          "wind", List.of("usual-wind"));

  /** The day's extremes of temperature, for formulas that can make do with its mean. */
  private static final Map<String, String> EXTREMES = Map.of("Tlow", "Tmin", "Thigh", "Tmax");

  private final String method;
  private final Map<String, Double> values;
  private final Map<String, String> estimated = new LinkedHashMap<>();
  private final Set<String> forcings = new LinkedHashSet<>();
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final boolean hasExtremes;

  private Demand(String method, Map<String, Double> values, Predicate<String> available) {
    this.method = method;
    this.values = Map.copyOf(values);
    this.hasExtremes = EXTREMES.values().stream().allMatch(available);
    resolve(method, available);
  }

  /** Returns a method that is given all that it needs. */
  public static Demand of(String method) {
    return new Demand(method, Map.of(), name -> true);
  }

  /** Reads a {@code pet} block: a method's name, or {@code method} and values of parameters. */
  public static Demand read(YamlNode block) {
    YamlNode name = block.isMap() ? block.get("method") : block;
    String method = name.text().replace('_', '-');
    if (!METHODS.contains(method)) {
      throw name.error(
          "there is no method '" + name.text() + "'", Spelling.advice(method, METHODS));
    }
    Map<String, Double> values = new HashMap<>();
    if (block.isMap()) {
      Map<String, Parameter> known = new LinkedHashMap<>();
      Stream.of(method, "net-radiation").forEach(process -> collect(process, known));
      block
          .allowOnly(Stream.concat(Stream.of("method"), known.keySet().stream()).toList())
          .without(List.of("method"))
          .map()
          .forEach((key, value) -> values.put(key, value.number(known.get(key).range())));
    }
    return new Demand(method, values, any -> true);
  }

  /** Gathers the parameters of a process, and of all that may stand for its forcings. */
  private static void collect(String process, Map<String, Parameter> into) {
    Structure structure = Library.structure(process);
    structure.parameters().forEach(own -> into.putIfAbsent(own.name(), own));
    for (String forcing : structure.forcings()) {
      ESTIMATES.getOrDefault(forcing, List.of()).forEach(other -> collect(other, into));
    }
  }

  /** Returns this with another value of a parameter. */
  public Demand with(String parameter, double value) {
    Map<String, Double> more = new HashMap<>(values);
    more.put(parameter, value);
    return new Demand(method, more, forcings::contains);
  }

  /** Returns this for a place that has only some forcings. */
  public Demand from(Predicate<String> available) {
    return new Demand(method, values, available);
  }

  private void resolve(String process, Predicate<String> available) {
    Structure structure = Library.structure(process);
    structure.parameters().forEach(own -> parameters.putIfAbsent(own.name(), own));
    for (String name : structure.forcings()) {
      if (available.test(name) || !ESTIMATES.containsKey(name)) {
        forcings.add(source(name));
        continue;
      }
      Optional<String> estimate = estimate(name, available);
      estimate.ifPresentOrElse(
          other -> {
            estimated.put(name, other);
            resolve(other, available);
          },
          () -> forcings.add(name));
    }
  }

  /** Net radiation is always estimated, so that a fault names the simpler weather that it lacks. */
  private static Optional<String> estimate(String name, Predicate<String> available) {
    return ESTIMATES.get(name).stream()
        .filter(
            process ->
                name.equals("Rn")
                    || Library.structure(process).forcings().stream()
                        .allMatch(own -> EXTREMES.containsKey(own) || available.test(own)))
        .findFirst();
  }

  private String source(String name) {
    return !EXTREMES.containsKey(name) ? name : hasExtremes ? EXTREMES.get(name) : "T";
  }

  public String method() {
    return method;
  }

  /** Returns the forcings that it reads. */
  public List<String> forcings() {
    return List.copyOf(forcings);
  }

  /** Tells whether a coupler is asked for a forcing, and not for what would give an estimate. */
  public static boolean isUsual(String forcing) {
    return List.of("T", "Tmin", "Tmax", "Rn", "Rs", "RH", "vapour_pressure", "wind")
        .contains(forcing);
  }

  /** Returns the parameters that it needs, with their values, which are NaN if there are none. */
  public List<Parameter> parameters() {
    return parameters.values().stream()
        .map(
            own ->
                new Parameter(
                    own.name(), own.units(), own.description(), value(own), own.range(), false))
        .toList();
  }

  /** Says which parameter lacks a value that it can have, if one does. */
  public Optional<String> fault() {
    return parameters().stream()
        .filter(own -> !own.range().contains(own.value()))
        .map(
            own ->
                Double.isNaN(own.value())
                    ? "PET by %s needs '%s' (%s)".formatted(method, own.name(), own.description())
                    : "the %s cannot be %s: it must be %s"
                        .formatted(own.name(), own.value(), own.range()))
        .findFirst();
  }

  /** Returns the value of a parameter, or NaN. */
  public double value(Parameter declared) {
    return values.getOrDefault(declared.name(), declared.value());
  }

  /** Tells the log what is estimated, and how. */
  public void announce(Notices notices) {
    List<String> parts = new ArrayList<>();
    estimated.forEach((name, process) -> parts.add(name + " by " + process));
    if (!parts.isEmpty()) {
      notices.note(
          "PET by " + method + " estimates what the forcing lacks: " + String.join(", ", parts));
    }
  }

  /** Writes PET, in mm per unit of time, into a program. */
  public Expr into(Program program, Surroundings outside) {
    return into(method, program, outside);
  }

  private Expr into(String process, Program program, Surroundings outside) {
    Function<String, Expr> weather =
        name ->
            estimated.containsKey(name)
                ? into(estimated.get(name), program, outside)
                : outside.forcing(source(name));
    Map<String, Expr> known = new HashMap<>();
    for (String name : Library.structure(process).values()) {
      outside.known(name).ifPresent(value -> known.put(name, value));
    }
    Surroundings inside =
        new Surroundings.Plain(outside::parameter, weather, outside.dt(), outside.day(), known);
    return Library.structure(process).into(program, inside, Precision.DOUBLE).result();
  }
}
