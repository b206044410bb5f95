package org.thalweg.flex.foreign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.flex.foreign.Guest.Description;
import org.thalweg.flex.foreign.Guest.Quantity;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Range;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Spelling;
import org.thalweg.model.Weather;

/**
 * An element of {@code type: bmi}: a library, and how its variables meet the model's. Immutable.
 */
public final class Foreign {

  /** The word for this type of element in a config. */
  public static final String TYPE = "bmi";

  /** The environment variable that allows a config to load a library, and so to run its code. */
  private static final String PERMISSION = "THALWEG_ALLOW_LIBRARIES";

  private static final int USUAL_TIMEOUT = 60;
  private static final int LONGEST_TIMEOUT = 1_000_000;
  private static final Map<Weather, String> FORCINGS =
      Map.of(
          Weather.PRECIPITATION,
          "P",
          Weather.POTENTIAL_EVAPOTRANSPIRATION,
          "PET",
          Weather.TEMPERATURE,
          "T");

  /**
   * An input that follows fluxes or forcings.
   *
   * @param sources those whose sum it takes
   * @param units the sources' own, unless they are rates of water
   */
  public record Input(
      Quantity quantity, List<String> sources, Optional<String> units, YamlNode place) {

    /** Tells whether it brings water, rather than a demand or another signal. */
    public boolean isWater() {
      return units.isEmpty() && sources.stream().noneMatch(name -> name.matches("(.*\\.)?PET"));
    }
  }

  /**
   * An output that becomes a flux.
   *
   * @param area [km2] over which a volume is spread, if the output is one
   */
  public record Output(
      String port, String name, String units, Optional<Double> area, YamlNode place) {

    /** Tells whether it takes water away, rather than state a demand. */
    public boolean isWater() {
      return !port.equals("PET");
    }
  }

  /** What a step of one length needs: the component's updates in it, and the conversions. */
  record Fit(int updates, List<Conversion> inputs, List<Conversion> outputs) {}

  final Guest.Library library;
  final ConfigTemplate config;
  final Map<String, Double> constants = new LinkedHashMap<>();
  private final YamlNode block;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final List<Input> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private final double stepSeconds;

  /** Reads an element's block, and starts the component once to learn its variables. */
  public Foreign(YamlNode block) {
    this.block =
        block.allowOnly(
            "type", "library", "register", "config", "in", "out", "parameters", "timeout");
    block.get("type").optional().ifPresent(type -> type.oneOf(List.of(TYPE)));
    this.library = library(block);
    block
        .get("parameters")
        .optional()
        .map(YamlNode::map)
        .orElse(Map.of())
        .forEach((name, value) -> parameters.put(name, value.number()));
    this.config = new ConfigTemplate(block.get("config"), List.copyOf(parameters.keySet()));
    Description description;
    try (Guest guest = library.open()) {
      config.start(guest, parameters.values().stream().mapToDouble(Double::doubleValue).toArray());
      description = guest.describe();
    } catch (SimulationException e) {
      throw block.error(
          "the component does not start: " + e.getMessage(),
          "check 'library', 'register', 'config' and 'parameters'; thalweg check-bmi tests a library");
    }
    this.stepSeconds = seconds(description);
    block.get("in").allowOnly(description.inputs().stream().map(Quantity::name).toList());
    description.inputs().forEach(this::readInput);
    block.get("out").map().forEach((port, entry) -> readOutput(port, entry, description.outputs()));
  }

  private static Guest.Library library(YamlNode block) {
    YamlNode file = block.get("library");
    if (!"1".equals(System.getenv(PERMISSION))) {
      throw file.error(
          "loading " + file.text() + " would run its code",
          "if you trust this config and that library, set " + PERMISSION + "=1 in the environment");
    }
    if (!Files.isRegularFile(file.path())) {
      throw file.error("there is no file " + file.path(), "name the shared library");
    }
    return new Guest.Library(
        file.path(),
        block.get("register").text("register_bmi"),
        block.get("config").path().getParent(),
        Duration.ofSeconds(block.get("timeout").integer(1, LONGEST_TIMEOUT, USUAL_TIMEOUT)));
  }

  private double seconds(Description description) {
    String unit = description.timeUnits().split(" since ", -1)[0];
    try {
      return Units.parse(unit).to(Units.parse("s")).apply(description.step());
    } catch (IllegalArgumentException e) {
      throw block.error(
          "the component counts time in '" + unit + "', so its step has no known length",
          "have its get_time_units give a unit of time");
    }
  }

  private void readInput(Quantity input) {
    YamlNode entry = block.get("in").get(input.name());
    if (entry.isNumber()) {
      constants.put(input.name(), entry.number());
      return;
    }
    YamlNode from = entry.isMap() ? entry.allowOnly("from", "units").get("from") : entry;
    List<String> sources =
        entry.isPresent()
            ? (from.isList() ? from.list() : List.of(from)).stream().map(YamlNode::text).toList()
            : List.of(usualSource(input));
    Optional<String> units =
        entry.isMap() ? entry.get("units").optional().map(YamlNode::text) : Optional.empty();
    inputs.add(
        new Input(
            input,
            sources,
            units.or(() -> Optional.of("degC").filter(own -> sources.equals(List.of("T")))),
            entry.optional().orElse(block)));
  }

  private String usualSource(Quantity input) {
    return input
        .weather()
        .map(FORCINGS::get)
        .orElseThrow(
            () ->
                block.error(
                    "nothing feeds the component's input '"
                        + input.name()
                        + "' ["
                        + input.units()
                        + "]",
                    "give it a forcing, a flux or a number under 'in'"));
  }

  private void readOutput(String port, YamlNode entry, List<Quantity> offered) {
    YamlNode name = entry.isMap() ? entry.allowOnly("from", "units", "area").get("from") : entry;
    List<String> names = offered.stream().map(Quantity::name).toList();
    if (!names.contains(name.text())) {
      throw name.error("the component has no such output", Spelling.advice(name.text(), names));
    }
    Quantity output = offered.get(names.indexOf(name.text()));
    if (output.count() != 1) {
      throw name.error("it has " + output.count() + " values", "choose an output with one value");
    }
    String units = entry.isMap() ? entry.get("units").text(output.units()) : output.units();
    Optional<Double> area =
        entry.isMap()
            ? entry.get("area").optional().map(km2 -> km2.number(Range.POSITIVE))
            : Optional.empty();
    outputs.add(new Output(port, output.name(), units, area, entry));
  }

  public List<Input> inputs() {
    return List.copyOf(inputs);
  }

  public List<Output> outputs() {
    return List.copyOf(outputs);
  }

  /** Returns the configured values, in the order in which a run takes them. */
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(parameters);
  }

  /** Returns the library and its config. */
  public List<Path> files() {
    return List.of(library.file(), block.get("config").path());
  }

  void refuseCheckpoint() {
    throw block.error(
        "the state of a foreign component cannot be saved or restored", "run without checkpoints");
  }

  /** Throws {@link InputException} unless {@link #fit} succeeds. */
  public void check(double unitSeconds, double dt) {
    fit(unitSeconds, dt);
  }

  /**
   * Works out a step.
   *
   * @param unitSeconds the model's unit of time, in which its fluxes are rates [s]
   * @param dt the step in that unit
   * @throws InputException if the step or some units do not suit the component
   */
  Fit fit(double unitSeconds, double dt) {
    double updates = dt * unitSeconds / stepSeconds;
    if (!(updates > 0.5
        && updates < Integer.MAX_VALUE
        && Math.abs(updates - Math.rint(updates)) < 1e-6)) {
      throw block.error(
          "the component takes steps of "
              + stepSeconds
              + " s, and the model of "
              + dt * unitSeconds
              + " s",
          "make the model's step a whole number of the component's");
    }
    return new Fit(
        (int) Math.rint(updates),
        inputs.stream().map(input -> conversion(input, unitSeconds)).toList(),
        outputs.stream().map(output -> conversion(output, unitSeconds)).toList());
  }

  private Conversion conversion(Input input, double unitSeconds) {
    String wanted = input.quantity().units();
    if (input.units().equals(Optional.of(wanted))) {
      return Conversion.IDENTITY;
    }
    try {
      Conversion own =
          Units.parse(input.units().orElse("mm s-1")).to(Units.parse(wanted), stepSeconds);
      return input.units().isPresent() ? own : new Conversion(own.scale() / unitSeconds, 0);
    } catch (IllegalArgumentException e) {
      throw input
          .place()
          .error(
              "the input '"
                  + input.quantity().name()
                  + "' is in '"
                  + wanted
                  + "': "
                  + e.getMessage(),
              "state the units of what feeds it, as in {from: "
                  + input.sources().get(0)
                  + ", units: '"
                  + wanted
                  + "'}");
    }
  }

  private Conversion conversion(Output output, double unitSeconds) {
    try {
      Units rate = Units.parse(output.area().isPresent() ? "mm km2 s-1" : "mm s-1");
      double scale = Units.parse(output.units()).to(rate, stepSeconds).scale();
      return new Conversion(scale * unitSeconds / output.area().orElse(1.0), 0);
    } catch (IllegalArgumentException e) {
      throw output
          .place()
          .error(
              "the output '"
                  + output.name()
                  + "' is no depth of water, nor a rate of one: "
                  + e.getMessage(),
              "write {from: " + output.name() + ", area: KM2} for a flow, or add its true 'units'");
    }
  }
}
