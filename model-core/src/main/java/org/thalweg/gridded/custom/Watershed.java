package org.thalweg.gridded.custom;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.thalweg.forcing.place.Outline;
import org.thalweg.gridded.Capacity;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.terrain.Flood;
import org.thalweg.gridded.terrain.FlowPaths;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/**
 * The drainage of a whole map, and the rule that picks the basin from it.
 *
 * @param elevation of each cell of the drainage [m], if there is a DEM
 */
record Watershed(FlowPaths drainage, Optional<CellMap> elevation, Rule rule) {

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
  static Watershed of(YamlNode root, BaseMap base, MapSource maps, Preparation preparation) {
    Notices notices = preparation.notices();
    YamlNode mask = root.get("maps").get(Ground.MASK);
    YamlNode given = root.get("maps").get(Ground.DIRECTION);
    Raster cells = mask.isPresent() ? maps.masked(mask, base.cells()) : base.cells();
    Optional<CellMap> elevation =
        base.elevation()
            .map(
                all ->
                    all.size() == cells.size()
                        ? all
                        : preparation.map(cells.size(), cell -> all.get(cells.position(cell))));
    Capacity.of(cells.size(), 10, 36)
        .announce(
            base.path(),
            String.format(Locale.ROOT, "Preparing the %,d cells of level 0", cells.size()),
            "clip or coarsen the map",
            notices);
    Optional<Flood> flood = elevation.map(heights -> new Flood(cells, heights, preparation));
    if (flood.isEmpty() && !given.isPresent()) {
      return new Watershed(
          new FlowPaths(cells, CellMap.computed(cells.size(), cell -> 0)), elevation, Rule.WHOLE);
    }
    FlowPaths open =
        given.isPresent()
            ? new GivenDirections(given, cells, elevation.map(all -> all::get), maps)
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

  /** Returns the same, with all of a clipped map as the basin. */
  Watershed uncut() {
    return rule == Rule.CLIPPED_TO_GAUGES ? new Watershed(drainage, elevation, Rule.CLIPPED) : this;
  }

  /** Returns the basin, given the cells of the drainage at which the gauges stand. */
  Raster basin(int[] gauges, Notices notices) {
    Raster cells = drainage.cells();
    if (rule == Rule.CLIPPED || rule == Rule.WHOLE) {
      return cells;
    }
    BitSet inside = drainage.basin(gauges);
    BitSet positions = new BitSet();
    inside.stream().forEach(cell -> positions.set(cells.position(cell)));
    Raster basin = new Raster(cells.extent(), positions);
    if (rule == Rule.CLIPPED_TO_GAUGES) {
      if (basin.size() >= AT_OUTLET * cells.size()) {
        return cells;
      }
      notices.note(
          "the basin is the %s %% of the map above the gauges; 'basin: clipped' takes all of it"
              .formatted(100L * basin.size() / cells.size()));
      return basin;
    }
    long atEdge = inside.stream().filter(drainage::isAtEdge).count();
    if (elevation.isPresent() && atEdge > 3L * gauges.length) {
      notices.warn(
          atEdge
              + " cells of the basin border on missing elevations, so the basin may be larger;"
              + " use a DEM that reaches beyond the divide, or set 'basin: clipped'");
    }
    return basin;
  }
}
