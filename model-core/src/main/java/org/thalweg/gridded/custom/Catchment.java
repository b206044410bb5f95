package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.forcing.field.MapFile;
import org.thalweg.forcing.place.Outline;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.terrain.Flood;
import org.thalweg.gridded.terrain.FlowPaths;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** The cells of a DEM that make up a lumped basin: within an outline, above an outlet, or all. */
public final class Catchment {
  /** The share of an outline that may lack elevations. */
  private static final double MOST_MISSING = 0.02;

  private final BaseMap dem;
  private final Raster cells;
  private final Consumer<Path> reading;

  private Catchment(BaseMap dem, BitSet positions, Consumer<Path> reading) {
    this.dem = dem;
    this.cells = new Raster(dem.cells().extent(), positions);
    this.reading = reading;
  }

  /**
   * Reads {@code dem}, {@code crs}, and {@code outline} or {@code outlet} from a block.
   *
   * @param reading hears of each file, now and later
   */
  public static Catchment read(YamlNode block, Notices notices, Consumer<Path> reading) {
    BaseMap dem = BaseMap.ofDem(block, block.get("dem"), notices);
    reading.accept(dem.path());
    YamlNode outline = block.get("outline");
    YamlNode outlet = block.get("outlet");
    if (outline.isPresent() && outlet.isPresent()) {
      throw outlet.error("the outline already says where the basin is", "remove one of the two");
    } else if (outlet.isPresent()) {
      return new Catchment(dem, upstream(outlet, dem, notices), reading);
    }
    BitSet positions = (BitSet) dem.cells().positions().clone();
    if (outline.isPresent()) {
      Outline shape = Outline.read(outline);
      reading.accept(shape.path());
      Extent extent = dem.cells().extent();
      BitSet inside = shape.cover(extent, dem.crs());
      positions.and(inside);
      double known =
          (1 - shape.on(extent, dem.crs()).shareBeyond(extent))
              * positions.cardinality()
              / inside.cardinality();
      if (!(known >= 1 - MOST_MISSING)) {
        throw outline.error(
            "the DEM has elevations for only " + Math.round(100 * known) + " % of this outline",
            "use a DEM that covers the basin, and check both coordinate systems");
      }
    }
    return new Catchment(dem, positions, reading);
  }

  private static BitSet upstream(YamlNode outlet, BaseMap dem, Notices notices) {
    outlet.allowOnly("x", "y", "lon", "lat", "snap", "area");
    Raster all = dem.cells();
    CellMap heights = dem.elevation().orElseThrow();
    try (Preparation preparation = new Preparation(Loading.serial(notices))) {
      Flood flood =
          new Flood(
              all,
              preparation.map(all.size(), cell -> heights.get(all.position(cell))),
              preparation);
      FlowPaths open = flood.toRim();
      FlowPaths paths = flood.looksClipped(open) ? flood.toMainOutlet(open) : open;
      int cell = GaugeSite.place("outlet", outlet, paths, dem.crs(), notices).snap().cell();
      BitSet positions = new BitSet();
      paths.basin(new int[] {cell}).stream().forEach(own -> positions.set(all.position(own)));
      return positions;
    }
  }

  /** Returns each cell's elevation [m]. */
  public double[] elevations() {
    CellMap heights = dem.elevation().orElseThrow();
    return IntStream.range(0, cells.size())
        .mapToDouble(cell -> heights.get(cells.position(cell)))
        .toArray();
  }

  /** Returns each cell's area [km2]. */
  public double[] areas() {
    Extent extent = cells.extent();
    double[] ofRow = extent.rowAreas();
    return IntStream.range(0, cells.size())
        .mapToDouble(
            cell ->
                ofRow[cells.row(cell)]
                    * extent.areaScale(cells.row(cell), cells.column(cell))
                    / 1e6)
        .toArray();
  }

  /** Returns the whole area [km2]. */
  public double area() {
    return Arrays.stream(areas()).sum();
  }

  /** Reads a map at the cells, with NaN where it has no value. */
  public IntToDoubleFunction sample(YamlNode entry) {
    MapFile map = MapFile.read(entry);
    reading.accept(map.path());
    return map.sample(cells, dem.crs());
  }

  /** Reads an outline, and returns which cells lie within it. */
  public IntPredicate within(YamlNode entry) {
    Outline shape = Outline.read(entry);
    reading.accept(shape.path());
    BitSet inside = shape.cover(cells.extent(), dem.crs());
    return cell -> inside.get(cells.position(cell));
  }
}
