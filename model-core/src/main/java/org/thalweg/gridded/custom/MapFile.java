package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.forcing.field.geometry.StaticMap;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.io.geotiff.GeoTiff;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/**
 * A map in any of the formats.
 *
 * @param values row by row from the north-west; NaN where there are no data
 * @param crs the coordinate system, if the file names it
 */
record MapFile(Path path, Extent extent, double[] values, Optional<CoordinateSystem> crs) {

  /** Grids are the same if their edges are this close, as a share of a cell. */
  private static final double SAME_PLACE = 1e-3;

  /**
   * Reads the map that a path, or a block with {@code file} and {@code variable}, names.
   *
   * @param geographic whether coordinates are degrees, for a format that does not say
   */
  static MapFile read(YamlNode entry, boolean geographic) {
    Path path = (entry.isMap() ? entry.get("file") : entry).path();
    Optional<YamlNode> variable =
        entry.isMap() ? entry.get("variable").optional() : Optional.empty();
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".nc") || name.endsWith(".nc4")) {
      StaticMap map = StaticMap.read(path, variable.map(YamlNode::text));
      return new MapFile(path, map.extent(), map.values(), map.coordinateSystem());
    }
    if (variable.isPresent()) {
      throw variable.get().error("only a NetCDF file (.nc) has variables", "remove the key");
    }
    if (name.endsWith(".tif") || name.endsWith(".tiff")) {
      GeoTiff tiff = GeoTiff.read(path);
      return new MapFile(path, tiff.extent(), tiff.values(), systemOf(tiff));
    }
    AsciiGrid grid = AsciiGrid.read(path, geographic);
    return new MapFile(path, grid.extent(), grid.values(), Optional.empty());
  }

  /** A code that the projection library does not know is as good as none. */
  private static Optional<CoordinateSystem> systemOf(GeoTiff tiff) {
    try {
      return tiff.epsg().stream()
          .mapToObj(code -> CoordinateSystem.parse("EPSG:" + code))
          .findAny();
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /** Returns the cells that have data. */
  Raster cells() {
    boolean[] active = new boolean[values.length];
    for (int position = 0; position < active.length; position++) {
      active[position] = !Double.isNaN(values[position]);
    }
    return new Raster(extent, active);
  }

  /** Tells whether the map's cells coincide with those of a grid, whose extent may be another. */
  boolean alignsWith(Extent other) {
    double drift = (extent.cellSize() / other.cellSize() - 1) * (other.columns() + other.rows());
    double columns = (extent.west() - other.west()) / other.cellSize();
    double rows = (extent.south() - other.south()) / other.cellSize();
    return Math.abs(drift) < SAME_PLACE
        && Math.abs(columns - Math.rint(columns)) < SAME_PLACE
        && Math.abs(rows - Math.rint(rows)) < SAME_PLACE;
  }

  /** Returns the map's value at the centre of each cell, or NaN where it has none. */
  double[] sample(Raster cells) {
    double[] sampled = new double[cells.size()];
    for (int cell = 0; cell < sampled.length; cell++) {
      double x = cells.extent().x(cells.column(cell));
      double y = cells.extent().y(cells.row(cell));
      double column = Math.floor((x - extent.west()) / extent.cellSize());
      double row = extent.rows() - 1 - Math.floor((y - extent.south()) / extent.cellSize());
      boolean inside = column >= 0 && column < extent.columns() && row >= 0 && row < extent.rows();
      sampled[cell] = inside ? values[(int) (row * extent.columns() + column)] : Double.NaN;
    }
    return sampled;
  }

  InputException fault(String place, String cause, String remedy) {
    return new InputException(path, place.strip(), cause, remedy);
  }
}
