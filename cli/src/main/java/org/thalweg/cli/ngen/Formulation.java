package org.thalweg.cli.ngen;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.bmi.coupling.CoupledVariable;
import org.thalweg.bmi.coupling.CouplerClock;
import org.thalweg.bmi.coupling.Coupling;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Spelling;

/**
 * Thalweg's part of a realization.
 *
 * @param settings its own {@code params}
 * @param outer those of the {@code bmi_multi} around it, or its own again
 * @param accompanied whether there are other modules, which may provide its inputs
 */
record Formulation(YamlNode settings, YamlNode outer, boolean accompanied) {
  private static final String RATE = "atmosphere_water__liquid_equivalent_precipitation_rate";

  /** The standard names under which ngen also offers the columns that Thalweg can use. */
  private static final Map<String, String> STANDARD_NAMES =
      Map.of(
          "APCP_surface", "atmosphere_water__rainfall_volume_flux",
          "precip_rate", RATE,
          "RAINRATE", RATE,
          "TMP_2maboveground", "land_surface_air__temperature",
          "T2D", "land_surface_air__temperature");

  /** Loads a config as ngen would, and returns the ways in which it disagrees with this. */
  List<InputException> check(Path config, YamlNode time, Optional<Path> weather, Notices notices) {
    List<InputException> faults = new ArrayList<>();
    try (Coupling model = Coupling.open(config.toString(), config)) {
      checkTime(config, model.timeAxis(), time, faults);
      checkOutputs(model, faults);
      setParameters(model, faults);
      weather.ifPresent(file -> checkInputs(model, file, faults, notices));
    }
    return faults;
  }

  private static void checkTime(
      Path config, CouplerClock axis, YamlNode time, List<InputException> faults) {
    Clock clock = axis.clock();
    LocalDateTime start = instant(time.get("start_time"));
    if (!start.equals(clock.start())) {
      faults.add(
          new InputException(
              config,
              "start",
              "the model starts at " + clock.start() + ", and the realization at " + start,
              "give both the same start; BMI cannot pass it on, and the seasons depend on it"));
    }
    if (!clock.isOpen() && !clock.at(clock.steps()).isAfter(instant(time.get("end_time")))) {
      faults.add(
          new InputException(
              config, "end", "the model ends before the realization", "remove 'end'"));
    }
    YamlNode interval = time.get("output_interval");
    if (interval.number() != Realization.STEP) {
      faults.add(
          interval.error("ngen takes the runoff of any step for that of an hour", "use 3600"));
    }
    if (clock.stepSeconds() != Realization.STEP) {
      faults.add(
          new InputException(
              config,
              "step",
              "the model takes steps of " + clock.stepSeconds() + " s, and ngen of an hour",
              "use steps of whole hours, and add 'bmi: {host: ngen}'"));
    }
  }

  /** ngen reads one form of time, and takes what it cannot read for some other time. */
  private static LocalDateTime instant(YamlNode entry) {
    if (!entry.text().matches("\\d+-\\d+-\\d+ \\d+:\\d+:\\d+")) {
      throw entry.error("ngen cannot read this time", "write it like 2020-01-31 06:00:00");
    }
    return entry.dateTime();
  }

  private void checkOutputs(Coupling model, List<InputException> faults) {
    List<String> outputs = model.ports().names(CoupledVariable::isOutput);
    YamlNode main = settings.get("main_output_variable");
    for (YamlNode name :
        Stream.concat(Stream.of(main), settings.get("output_variables").oneOrMany().stream())
            .toList()) {
      if (name.isScalar() && !outputs.contains(name.text())) {
        faults.add(
            name.error("the model has no such output", Spelling.advice(name.text(), outputs)));
      }
    }
    String runoff = outer.get("main_output_variable").text();
    if (outputs.contains(runoff)) {
      String units = model.ports().named(runoff).units();
      if (!units.equals("m") && !units.equals("mm")) {
        faults.add(
            outer
                .get("main_output_variable")
                .error(
                    "it is in " + units + ", and ngen would take the number for metres in an hour",
                    "use land_surface_water__runoff_depth, with 'bmi: {host: ngen}'"));
      }
    }
  }

  private void setParameters(Coupling model, List<InputException> faults) {
    Map<String, YamlNode> values =
        settings.get("model_params").optional().map(YamlNode::map).orElse(Map.of());
    values.forEach(
        (name, value) -> {
          try {
            CoupledVariable port = model.ports().named(name);
            // A block takes its value from the hydrofabric.
            if (value.isScalar() && port.size() == 1) {
              model.set(port, new double[] {value.number()});
            }
          } catch (IllegalArgumentException e) {
            faults.add(
                value.error(e.getMessage(), "correct it; 'thalweg describe' lists the parameters"));
          }
        });
  }

  private void checkInputs(
      Coupling model, Path weather, List<InputException> faults, Notices notices) {
    List<String> columns = columns(weather);
    List<String> offered = new ArrayList<>(columns);
    columns.stream()
        .filter(STANDARD_NAMES::containsKey)
        .map(STANDARD_NAMES::get)
        .forEach(offered::add);
    for (String input : model.ports().names(CoupledVariable::isInput)) {
      String source = settings.get("variables_names_map").get(input).text(input);
      if (!offered.contains(source) && !accompanied) {
        faults.add(
            settings.error(
                "nothing provides the input '"
                    + input
                    + "': the forcing has "
                    + String.join(", ", columns),
                "add 'bmi: {host: ngen}' to the config, or map it in 'variables_names_map'; ngen has"
                    + " no PET, so compute that with 'pet:' or take it from another module"));
      }
      if (List.of(RATE, "precip_rate").contains(source)
          && columns.containsAll(List.of("precip_rate", "APCP_surface"))) {
        notices.warn(
            "precipitation comes from precip_rate, which in ngen's samples is a thousandth of"
                + " APCP_surface; 'bmi: {host: ngen}' takes the latter");
      }
    }
  }

  /** Returns a forcing file's columns, without the units that may follow them in brackets. */
  private static List<String> columns(Path file) {
    try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
      return Stream.of(Optional.ofNullable(lines.readLine()).orElse("").split(",", -1))
          .map(column -> column.replaceFirst("[(\\[].*", "").strip())
          .toList();
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }
}
