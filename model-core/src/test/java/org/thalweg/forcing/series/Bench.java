package org.thalweg.forcing.series;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfWriter;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Weather;
import org.thalweg.setup.Setups;

/** A folder of synthetic inputs, and models whose discharge is their precipitation. */
final class Bench {
  static final String PASSING = "{elements: {e: {type: split, all: 1}}, out: e.all}";

  /** Four cells of 1 km in a row, at 1000 to 2500 m. */
  static final String DEM =
      "ncols 4~nrows 1~xllcorner 500000~yllcorner 5200000~cellsize 1000~1000 1500 2000 2500";

  final Path folder;
  private Notices notices = new Notices();

  Bench(Path folder) {
    this.folder = folder;
  }

  /** Writes a file, with ~ for the end of a line. */
  Path write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text.replace('~', '\n') + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns rows of a date and whatever a function gives for that day. */
  static String days(String first, int count, IntFunction<Object> cells) {
    return IntStream.range(0, count)
        .mapToObj(day -> LocalDate.parse(first).plusDays(day) + "," + cells.apply(day))
        .collect(Collectors.joining("~"));
  }

  Setup load(String config) {
    notices = new Notices();
    return Setups.load(write("model.yml", config), notices).setup();
  }

  Setup flex(String keys) {
    return load("model: Flex~units: {u: " + PASSING + "}~" + keys);
  }

  Setup grid(String keys) {
    write("dem.asc", DEM);
    return load(
        "model: gridded~crs: EPSG:32632~maps: {dem: dem.asc}~basin: whole~resolution: 1000~"
            + (keys.contains("routing:") ? "" : "routing: {method: none}~")
            + (keys.contains("cell:")
                ? ""
                : "cell: " + PASSING.replaceFirst("\\{", "{type: flex, ") + "~")
            + keys);
  }

  static Results run(Setup setup) {
    Results results = new Results(setup.results());
    try (Model model = setup.newModel()) {
      model.advance(setup.clock().steps(), results);
    }
    return results;
  }

  /** Returns the first discharge of each member of an ensemble. */
  static double[] firstRows(Setup setup, double[][] members) {
    double[] first = new double[members.length];
    try (Simulator simulator = setup.newSimulator()) {
      simulator.run(
          members,
          new Simulator.Listener() {
            @Override
            public void finished(int member, Results results) {
              first[member] = results.series(0)[0];
            }

            @Override
            public void failed(int member, String reason) {
              throw new AssertionError(reason);
            }
          });
    }
    return first;
  }

  /** Returns the precipitation that a flex model gets. */
  double[] rain(String keys) {
    return run(flex(keys)).series(0);
  }

  /** Returns an input of every cell or node in one step. */
  static double[] input(Setup setup, Weather kind, int step) {
    try (Model model = setup.newModel()) {
      model.advance(step, Results.discarded());
      return model.variables().stream()
          .filter(own -> own.name().equals(kind.standardName()))
          .findAny()
          .orElseThrow()
          .values();
    }
  }

  static double[] observed(Setup setup) {
    return setup.results().columns().get(0).observed().orElseThrow();
  }

  String log() {
    return notices.entries().stream()
        .map(notice -> (notice.warning() ? "Warning: " : "") + notice.text())
        .collect(Collectors.joining("\n"));
  }

  /**
   * Writes a NetCDF file. Each variable is like {@code "pr(time,x) units=mm: 1 2"}, with semicolons
   * between attributes. One that is named as its dimension gives the length; {@code "x: 2"} does
   * too.
   */
  void netcdf(String name, String... variables) {
    try (NetcdfWriter out = NetcdfWriter.create(folder.resolve(name), 0)) {
      Map<NetcdfWriter.Var, double[]> contents = new LinkedHashMap<>();
      for (String variable : variables) {
        String head = variable.substring(0, variable.lastIndexOf(':'));
        double[] values =
            Stream.of(variable.substring(head.length() + 1).strip().split(" +", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        String[] parts = head.split("\\(|\\) ?", 3);
        if (parts.length == 1 || parts[0].equals(parts[1])) {
          out.dimension(parts[0], parts.length == 1 ? (int) values[0] : values.length);
        }
        if (parts.length > 1) {
          NetcdfWriter.Var own = out.variable(parts[0], NetcdfType.DOUBLE, parts[1].split(",", -1));
          Stream.of(parts[2].split(";", -1))
              .filter(text -> text.contains("="))
              .forEach(text -> own.attribute(text.split("=", 2)[0], text.split("=", 2)[1]));
          contents.put(own, values);
        }
      }
      for (Map.Entry<NetcdfWriter.Var, double[]> content : contents.entrySet()) {
        content.getKey().write(content.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
