package org.thalweg.cli.ngen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.bmi.coupling.Synonyms;
import org.thalweg.cli.Console;
import org.thalweg.cli.HomeCommand;
import org.thalweg.cli.ngen.Hydrofabric.Catchment;
import org.thalweg.io.TextFile;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.model.InputException;
import org.thalweg.model.Spelling;
import org.thalweg.output.Json;
import org.thalweg.setup.calibration.CalibratedYaml;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg init-ngen}. */
@Command(
    name = "init-ngen",
    description = {
      "Write ngen's realization, and a config for each catchment.",
      "They agree on the start, which BMI cannot pass on. Run ngen in the new folder."
    },
    footerHeading = "%nExample:%n",
    footer = {
      "  thalweg init-ngen gauge.gpkg --forcing forcing --out basin \\",
      "    --start 2015-12-01 --end '2015-12-30 23:00' --template gr4j.yml"
    })
public final class InitNgenCommand implements Callable<Integer> {
  private static final String REALIZATION = "realization.json";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([A-Za-z_]\\w*)}");
  private static final String HYMOD =
      """
      model: flex
      preset: hymod
      step: 1 h
      time_unit: h
      pet: {method: oudin, latitude: {latitude}}
      parameters: {Smax: 150, beta: 0.9, uz.S0: 75, k: 0.1, lz.k: 0.002, S0: 0}
      """;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CATCHMENTS", description = "The hydrofabric: GeoJSON or GeoPackage.")
  private Path hydrofabric;

  @Option(
      names = "--template",
      paramLabel = "FILE",
      description =
          "A config, in which {id}, {area}, {latitude}, {longitude} and {PROPERTY} stand for each"
              + " catchment's (default: an hourly HYMOD).")
  private Path template;

  @Option(
      names = "--forcing",
      paramLabel = "PATH",
      required = true,
      description =
          "ngen's forcing: a folder with a CSV file for each catchment, or a NetCDF file.")
  private Path forcing;

  @Option(names = "--start", paramLabel = "TIME", required = true, description = "The first hour.")
  private String start;

  @Option(
      names = "--end",
      paramLabel = "TIME",
      required = true,
      description = "The last hour, or the last whole day.")
  private String end;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "A new folder.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    LocalDateTime first = time("--start", start);
    LocalDateTime last = time("--end", end).plusHours(end.contains(":") ? 0 : 23);
    if (last.isBefore(first)) {
      throw new ParameterException(spec.commandLine(), "--end is before --start");
    }
    if (Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(out, "", "it exists already", "name a new folder");
    }
    if (!Files.exists(forcing)) {
      throw new InputException(forcing, "", "it does not exist", "name ngen's forcing");
    }
    List<Catchment> catchments = Hydrofabric.read(hydrofabric);
    String text = template == null ? HYMOD : TextFile.read(template, TextFile.CONFIG_LIMIT);
    Console console = Console.of(spec);
    Path configs = Files.createDirectories(out.resolve("config"));
    boolean done = false;
    try {
      for (Catchment catchment : catchments) {
        Files.writeString(configs.resolve(catchment.id() + ".yml"), config(text, catchment, first));
      }
      Json.write(realization(first, last), out.resolve(REALIZATION));
      new Realization(out.resolve(REALIZATION), console.notices()).check(catchments);
      done = true;
    } finally {
      if (!done) {
        discard();
      }
    }
    console
        .out()
        .println("Wrote " + out.resolve(REALIZATION) + " and " + catchments.size() + " configs.");
    return ExitCode.OK;
  }

  private LocalDateTime time(String option, String text) {
    try {
      return YamlFile.parse(Path.of(option), text).dateTime();
    } catch (InputException e) {
      throw new ParameterException(
          spec.commandLine(), option + " takes a time such as '2020-06-01 06:00'");
    }
  }

  private String config(String text, Catchment catchment, LocalDateTime first) {
    Path source = template == null ? Path.of("(the usual template)") : template.toAbsolutePath();
    String filled =
        PLACEHOLDER
            .matcher(text)
            .replaceAll(name -> Matcher.quoteReplacement(value(catchment, name.group(1), source)));
    YamlFile.parse(source, filled).get("model").text();
    CalibratedYaml config = new CalibratedYaml(source, filled);
    config.remove("end", "calibration", "observed");
    config.put("coupler", "forcing");
    config.put(Realization.TIME.format(first), "start");
    config.put("ngen", "bmi", "host");
    return config.text("Written by thalweg init-ngen, with the start of its realization.");
  }

  private static String value(Catchment catchment, String name, Path source) {
    String value = catchment.values().getOrDefault(name, "");
    if (value.isEmpty()) {
      throw new InputException(
          source,
          "{" + name + "}",
          catchment.id() + " has no such value",
          catchment.values().containsKey(name)
              ? "fill it in, in the hydrofabric"
              : Spelling.advice(name, catchment.values().keySet()));
    }
    return value;
  }

  private Map<String, Object> realization(LocalDateTime first, LocalDateTime last)
      throws IOException {
    Map<String, Object> settings =
        ordered(
            "model_type_name",
            "thalweg",
            "library_file",
            HomeCommand.folder().resolve("lib/libthalweg.so"),
            "init_config",
            "config/{{id}}.yml",
            "main_output_variable",
            Synonyms.RUNOFF_DEPTH,
            "output_variables",
            List.of(Synonyms.RUNOFF_DEPTH),
            "mass_balance",
            ordered("check", true, "tolerance", 1e-6, "fatal", true));
    Path weather = forcing.toRealPath();
    // The pattern keeps cat-1 from taking the file of cat-12.
    Map<String, Object> provider =
        Files.isDirectory(weather)
            ? ordered("path", weather + "/", "file_pattern", ".*{{id}}([^0-9].*)?[.]csv")
            : ordered("path", weather, "provider", "NetCDF");
    return ordered(
        "global",
        ordered(
            "formulations",
            List.of(ordered("name", "bmi_c", "params", settings)),
            "forcing",
            provider),
        "time",
        ordered(
            "start_time", Realization.TIME.format(first),
            "end_time", Realization.TIME.format(last),
            "output_interval", Realization.STEP));
  }

  private static Map<String, Object> ordered(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  private void discard() throws IOException {
    try (Stream<Path> written = Files.walk(out)) {
      for (Path path : written.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
