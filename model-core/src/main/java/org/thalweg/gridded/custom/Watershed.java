package org.thalweg.gridded.custom;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.thalweg.forcing.place.Outline;
import org.thalweg.gridded.terrain.Drainage;
import org.thalweg.gridded.terrain.Flood;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/**
 * The drainage of a whole map, and the rule that picks the basin from it.
 *
 * @param elevation of each cell of the drainage [m], if there is a DEM
 */
record Watershed(Drainage drainage, Optional<double[]> elevation, Rule rule) {

  /** The choices of the {@code basin} key, and what stands in for it. */
  enum Rule {
    /** The cells that drain through a gauge. */
    UPSTREAM,
    /** All cells, with one outlet. */
    CLIPPED,
    /** As clipped, unless the gauges are well above that outlet; then as upstream. */
    CLIPPED_TO_GAUGES,
    /** All cells, with outlets anywhere on the rim. */
    WHOLE
  }

  /** Gauges that drain this share of a clipped map stand at its outlet. */
  private static final double AT_OUTLET = 0.95;

  /** Takes the config's flow directions, or derives them. With only a mask, nothing flows. */
  static Watershed of(YamlNode root, BaseMap base, MapSource maps, Notices notices) {
    YamlNode mask = root.get("maps").get(Ground.MASK);
    YamlNode given = root.get("maps").get(Ground.DIRECTION);
    Raster cells = mask.isPresent() ? maps.masked(mask, base.cells()) : base.cells();
    Optional<double[]> elevation = base.elevation().map(all -> pack(all, cells));
    Optional<Flood> flood = elevation.map(heights -> new Flood(cells, heights));
    if (flood.isEmpty() && !given.isPresent()) {
      return new Watershed(new Drainage(cells, new int[cells.size()]), elevation, Rule.WHOLE);
    }
    Drainage open =
        given.isPresent()
            ? new GivenDirections(given, cells, elevation.map(all -> cell -> all[cell]), maps)
                .drainage(notices)
            : flood.get().toRim();
    boolean outlined = mask.isPresent() && Outline.isNamedBy(mask);
    Rule rule = rule(root, () -> outlined || flood.filter(f -> f.looksClipped(open)).isPresent());
    boolean clipped = rule == Rule.CLIPPED || rule == Rule.CLIPPED_TO_GAUGES;
    if (clipped && !outlined && !root.get("basin").isPresent()) {
      notices.note(
          "the DEM seems clipped to its basin, so it has one outlet;"
              + " if it is not, set 'basin: upstream' or 'basin: whole'");
    }
    return new Watershed(
        clipped && !given.isPresent() ? flood.get().toMainOutlet(open) : open, elevation, rule);
  }

  private static double[] pack(CellMap all, Raster cells) {
    double[] packed = new double[cells.size()];
    Arrays.setAll(packed, cell -> all.get(cells.position(cell)));
    return packed;
  }

  private static Raster keep(Raster cells, IntPredicate kept) {
    boolean[] active = new boolean[cells.extent().positions()];
    IntStream.range(0, cells.size())
        .filter(kept)
        .forEach(cell -> active[cells.position(cell)] = true);
    return new Raster(cells.extent(), active);
  }

  private static Rule rule(YamlNode root, BooleanSupplier isClipped) {
    YamlNode basin = root.get("basin");
    boolean gauged = root.get("gauges").isPresent() && !root.get("gauges").map().isEmpty();
    if (basin.isPresent()) {
      if (basin.isMap() || basin.text().contains(".")) {
        throw basin.error("this key takes no file", "name an outline under 'maps', as 'mask'");
      }
      String word = basin.oneOf(List.of("upstream", "clipped", "whole"));
      Rule rule = Rule.valueOf(word.toUpperCase(Locale.ROOT));
      if (rule == Rule.UPSTREAM && !gauged) {
        throw basin.error("there is no gauge to be upstream of", "add one under 'gauges'");
      }
      return rule;
    }
    if (isClipped.getAsBoolean()) {
      return gauged ? Rule.CLIPPED_TO_GAUGES : Rule.CLIPPED;
    }
    return gauged ? Rule.UPSTREAM : Rule.WHOLE;
  }

  /** Returns the basin, given the cells of the drainage at which the gauges stand. */
  Raster basin(int[] gauges, Notices notices) {
    Raster cells = drainage.cells();
    if (rule == Rule.CLIPPED || rule == Rule.WHOLE) {
      return cells;
    }
    boolean[] inside = drainage.basin(gauges);
    Raster basin = keep(cells, cell -> inside[cell]);
    if (rule == Rule.CLIPPED_TO_GAUGES) {
      if (basin.size() >= AT_OUTLET * cells.size()) {
        return cells;
      }
      notices.note(
          "the basin is the %s %% of the map above the gauges; 'basin: clipped' takes all of it"
              .formatted(100L * basin.size() / cells.size()));
      return basin;
    }
    long atEdge =
        IntStream.range(0, cells.size()).filter(c -> inside[c] && drainage.isAtEdge(c)).count();
    if (elevation.isPresent() && atEdge > 3L * gauges.length) {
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
