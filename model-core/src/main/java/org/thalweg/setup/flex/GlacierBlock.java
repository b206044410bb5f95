package org.thalweg.setup.flex;

import java.nio.file.Path;
import java.time.Month;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.thalweg.flex.Glaciers;
import org.thalweg.flex.Glaciers.Strip;
import org.thalweg.flex.Value;
import org.thalweg.forcing.Correction;
import org.thalweg.gridded.custom.Catchment;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.structure.Library;

/**
 * Reads a {@code glaciers} block.
 *
 * @param area the node's [km2], if it is known
 * @param reading hears of each file
 */
record GlacierBlock(
    YamlNode block,
    Hypsometry.Division division,
    OptionalDouble area,
    Notices notices,
    Consumer<Path> reading) {

  private static final List<String> KEYS =
      List.of("outlines", "thickness", "profile", "added_thickness", "year_starts", "observed");

  /** The height of a strip of the profile [m]. */
  private static final double STRIP = 10;

  /** Ice within an outline is at least this thick [m]. */
  private static final double THINNEST = 1;

  /** Beyond any glacier's year [mm], so that a mark for missing data is not taken for one. */
  private static final double LARGEST_BALANCE = 9000;

  private static final Range THICKNESS = new Range(0, 5000);

  /** A band may hold this much more ice than it has area, as cells at its limits make it. */
  private static final double OVERFULL = 1.05;

  Glaciers read(Optional<Catchment> catchment) {
    List<String> parameters =
        Glaciers.PROCESSES.stream()
            .flatMap(process -> Library.structure(process).parameters().stream())
            .map(Parameter::name)
            .toList();
    block.allowOnly(Stream.concat(KEYS.stream(), parameters.stream()).toList());
    boolean mapped = block.get("outlines").isPresent() || block.get("thickness").isPresent();
    if (mapped == block.get("profile").isPresent()) {
      throw block.error(
          "the glaciers need either maps or a profile",
          "give 'outlines' and 'thickness', or 'profile'");
    } else if (mapped && catchment.isEmpty()) {
      throw block.error(
          "maps of glaciers need a DEM", "give the bands a 'dem', or the glaciers a 'profile'");
    } else if (area.isEmpty()) {
      throw block.get("profile").error("a profile needs the basin's area", "add 'area', in km2");
    }
    boolean retreats = !mapped || block.get("thickness").isPresent();
    if (!retreats && block.get("added_thickness").isPresent()) {
      throw block
          .get("added_thickness")
          .error("there is no thickness to add to", "add 'thickness', or remove this");
    }
    double added = block.get("added_thickness").number(new Range(-1000, 1000), 0);
    List<Strip> profile =
        (mapped ? mapped(catchment.get()) : listed(block.get("profile")))
            .stream()
                .map(
                    own ->
                        new Strip(
                            own.elevation(),
                            own.area(),
                            Math.max(own.thickness() + added, THINNEST),
                            own.band()))
                .toList();
    check(profile);
    Map<String, Value> values = new LinkedHashMap<>();
    block.without(KEYS).map().forEach((name, own) -> values.put(name, FlexUnits.value(own)));
    return new Glaciers(
        profile,
        retreats,
        Month.of(block.get("year_starts").integer(1, 12, 10)),
        values,
        block.get("observed").optional().map(this::measured).orElse(Map.of()));
  }

  private Map<Integer, Double> measured(YamlNode entry) {
    reading.accept(entry.path());
    CsvTable table = CsvTable.read(entry.path(), notices);
    double[] years = table.complete("year", new Range(1, 9999), 0, table.size());
    double[] balances = table.numbers("balance");
    Map<Integer, Double> measured = new TreeMap<>();
    for (int row = 0; row < years.length; row++) {
      if (Math.abs(balances[row]) > LARGEST_BALANCE) {
        throw table.error(
            row, "balance", "this is no annual balance", "give mm of water, or leave it empty");
      } else if (measured.put((int) years[row], balances[row]) != null) {
        throw table.error(row, "year", "this year is listed twice", "remove one of its rows");
      }
    }
    if (measured.values().stream().noneMatch(balance -> Math.abs(balance) > 20)) {
      throw entry.error("the balances seem to be in metres, or missing", "give mm of water");
    }
    return measured;
  }

  private void check(List<Strip> profile) {
    if (profile.isEmpty()) {
      throw block.error(
          "there is no ice in the basin",
          "check the files and their coordinate systems, or remove this");
    }
    for (int band = 0; band < division.bands().size(); band++) {
      int own = band;
      double ice =
          profile.stream().filter(strip -> strip.band() == own).mapToDouble(Strip::area).sum();
      if (ice > OVERFULL * division.bands().get(band).share() * area.getAsDouble()) {
        throw block.error(
            "band " + (band + 1) + " has more ice than area",
            "check 'area' (km2) and the profile's areas (m2), or divide the bands by 'interval'");
      }
    }
  }

  private List<Strip> listed(YamlNode entry) {
    reading.accept(entry.path());
    CsvTable table = CsvTable.read(entry.path(), notices);
    double[] heights = table.complete("elevation", Correction.ELEVATIONS, 0, table.size());
    double[] areas = table.complete("area", Range.NON_NEGATIVE, 0, table.size());
    double[] depths = table.complete("thickness", THICKNESS, 0, table.size());
    List<Strip> strips = new ArrayList<>();
    for (int row = 0; row < heights.length; row++) {
      if (areas[row] > 0 && depths[row] > 0) {
        strips.add(
            new Strip(heights[row], areas[row] / 1e6, depths[row], division.bandOf(heights[row])));
      }
    }
    return strips;
  }

  /** The cells of a strip. */
  private record Key(int band, double floor) {}

  private List<Strip> mapped(Catchment basin) {
    Optional<IntToDoubleFunction> map = block.get("thickness").optional().map(basin::sample);
    IntToDoubleFunction depth =
        cell -> map.map(own -> own.applyAsDouble(cell)).filter(own -> own > 0).orElse(0.0);
    IntPredicate isIce =
        block
            .get("outlines")
            .optional()
            .map(basin::within)
            .orElse(cell -> depth.applyAsDouble(cell) > 0);
    double[] heights = basin.elevations();
    double[] areas = basin.areas();
    double scale = area.getAsDouble() / basin.area();
    Map<Key, double[]> sums =
        new TreeMap<>(Comparator.comparingInt(Key::band).thenComparingDouble(Key::floor));
    for (int cell = 0; cell < heights.length; cell++) {
      if (isIce.test(cell)) {
        double thick = depth.applyAsDouble(cell);
        if (!THICKNESS.contains(thick)) {
          throw block
              .get("thickness")
              .error(
                  "the map has " + thick + " m of ice",
                  "give metres, and declare its no-data value");
        }
        Key key =
            new Key(division.bandOf(heights[cell]), STRIP * Math.floor(heights[cell] / STRIP));
        double[] sum = sums.computeIfAbsent(key, unused -> new double[2]);
        sum[0] += areas[cell];
        sum[1] += areas[cell] * thick;
      }
    }
    if (map.isPresent() && !sums.isEmpty() && sums.values().stream().allMatch(sum -> sum[1] == 0)) {
      throw block
          .get("thickness")
          .error("the map has no ice within the outlines", "check its coordinate system");
    }
    List<Strip> strips = new ArrayList<>();
    sums.forEach(
        (key, sum) ->
            strips.add(
                new Strip(key.floor + STRIP / 2, sum[0] * scale, sum[1] / sum[0], key.band)));
    return strips;
  }
}
