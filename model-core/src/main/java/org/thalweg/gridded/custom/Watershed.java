package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.thalweg.gridded.terrain.Drainage;
import org.thalweg.gridded.terrain.Flood;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/**
 * The drainage of a whole DEM, and the rule that picks the basin from it.
 *
 * @param elevation of each cell of the drainage [m]
 */
record Watershed(Drainage drainage, double[] elevation, Rule rule) {

  /** The choices of the {@code basin} key. */
  enum Rule {
    /** The cells that drain through a gauge. */
    UPSTREAM,
    /** All cells, with one outlet. */
    CLIPPED,
    /** All cells, with outlets anywhere on the rim. */
    WHOLE
  }

  /** Takes the config's flow directions, or derives them. */
  static Watershed of(YamlNode root, MapFile dem, MapSource maps, Notices notices) {
    Raster cells = masked(root.get("maps").get("mask"), dem, maps);
    double[] elevation = cells.pack(dem.values());
    Flood flood = new Flood(cells, elevation);
    YamlNode given = root.get("maps").get("flow_direction");
    Drainage open = given.isPresent() ? supplied(given, cells, maps) : flood.toRim();
    Rule rule = rule(root, flood, open, notices);
    boolean closing = rule == Rule.CLIPPED && !given.isPresent();
    return new Watershed(closing ? flood.toMainOutlet(open) : open, elevation, rule);
  }

  private static Raster masked(YamlNode mask, MapFile dem, MapSource maps) {
    Raster cells = dem.cells();
    if (cells.size() == 0) {
      throw dem.fault("", "it has no cell with an elevation", "check its no-data value");
    }
    if (!mask.isPresent()) {
      return cells;
    }
    if (mask.isMap()) {
      mask.allowOnly("file", "variable");
    }
    double[] marks = maps.onto(mask, dem.extent()).sample(cells);
    cells = keep(cells, cell -> Math.abs(marks[cell]) > 0);
    if (cells.size() == 0) {
      throw mask.error(
          "the mask leaves no cell of the DEM", "mark the basin by values other than 0");
    }
    return cells;
  }

  private static Raster keep(Raster cells, IntPredicate kept) {
    boolean[] active = new boolean[cells.extent().positions()];
    IntStream.range(0, cells.size())
        .filter(kept)
        .forEach(cell -> active[cells.position(cell)] = true);
    return new Raster(cells.extent(), active);
  }

  private static Drainage supplied(YamlNode entry, Raster cells, MapSource maps) {
    int[] codes =
        Arrays.stream(maps.complete(entry, cells))
            .mapToInt(code -> (int) Math.max(code, 0))
            .toArray();
    try {
      return new Drainage(cells, codes);
    } catch (IllegalArgumentException e) {
      throw entry.error(
          e.getMessage(),
          "use ESRI's codes (1 east, 2 south-east ... 128), or remove the map to have it derived");
    }
  }

  private static Rule rule(YamlNode root, Flood flood, Drainage open, Notices notices) {
    YamlNode basin = root.get("basin");
    boolean gauged = root.get("gauges").isPresent() && !root.get("gauges").map().isEmpty();
    if (basin.isPresent()) {
      String word = basin.oneOf(List.of("upstream", "clipped", "whole"));
      Rule rule = Rule.valueOf(word.toUpperCase(Locale.ROOT));
      if (rule == Rule.UPSTREAM && !gauged) {
        throw basin.error("there is no gauge to be upstream of", "add one under 'gauges'");
      }
      return rule;
    }
    if (flood.looksClipped(open)) {
      notices.note(
          "the DEM seems clipped to its basin, so all of it is taken, with one outlet;"
              + " if it is not, set 'basin: upstream' or 'basin: whole'");
      return Rule.CLIPPED;
    }
    return gauged ? Rule.UPSTREAM : Rule.WHOLE;
  }

  /** Returns the basin, given the cells of the drainage at which the gauges stand. */
  Raster basin(int[] gauges, Notices notices) {
    Raster cells = drainage.cells();
    if (rule != Rule.UPSTREAM) {
      return cells;
    }
    boolean[] inside = drainage.basin(gauges);
    Raster basin = keep(cells, cell -> inside[cell]);
    long atEdge =
        IntStream.range(0, cells.size()).filter(c -> inside[c] && drainage.isAtEdge(c)).count();
    if (atEdge > 3L * gauges.length) {
      notices.warn(
          atEdge
              + " cells of the basin border on missing elevations, so the basin may be larger;"
              + " use a DEM that reaches beyond the divide, or set 'basin: clipped'");
    }
    return basin;
  }

  /** Picks a basin's values from those of all the drainage's cells. */
  double[] within(Raster basin, double[] values) {
    return basin.pack(drainage.cells().unpack(values, Double.NaN));
  }
}
