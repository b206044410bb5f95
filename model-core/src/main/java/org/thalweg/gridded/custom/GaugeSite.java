package org.thalweg.gridded.custom;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.gridded.terrain.FlowPaths;
import org.thalweg.gridded.terrain.Snap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Extent;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/**
 * An entry of the {@code gauges} block, placed on a river of the DEM.
 *
 * @param position in the DEM's extent
 */
public record GaugeSite(String name, YamlNode entry, int position, Snap snap, boolean movable) {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_.-]{1,60}");
  private static final double USUAL_REACH_CELLS = 3;

  /** Areas that differ by more than this share are worth a warning. */
  static final double AREA_TOLERANCE = 0.15;

  static GaugeSite place(
      String name,
      YamlNode entry,
      FlowPaths drainage,
      Optional<CoordinateSystem> crs,
      Notices notices) {
    if (!NAME.matcher(name).matches()) {
      throw entry.error(
          "'" + name + "' cannot name a gauge", "use letters, digits, '_', '.' and '-'");
    }
    entry.allowOnly("x", "y", "lon", "lat", "area", "snap", "observed", "inflow");
    Raster cells = drainage.cells();
    boolean placed = Stream.of("x", "y", "lon", "lat").anyMatch(key -> entry.get(key).isPresent());
    double[] at =
        placed ? coordinates(entry, cells.extent(), crs) : outlet(name, drainage, notices);
    double reach = entry.get("snap").number(Range.NON_NEGATIVE, USUAL_REACH_CELLS);
    double area = entry.get("area").number(Range.POSITIVE, Double.NaN);
    OptionalDouble known = Double.isNaN(area) ? OptionalDouble.empty() : OptionalDouble.of(area);
    Snap snap =
        Snap.find(drainage, at[0], at[1], reach, known)
            .orElseThrow(() -> offMap(entry, cells.extent()));
    if (Math.abs(snap.area() / area - 1) > AREA_TOLERANCE) {
      notices.warn(
          String.format(
              Locale.ROOT,
              "gauge %s should drain %.1f km2, but the best cell near it drains %.1f km2; check its"
                  + " coordinates, or raise 'snap'",
              name,
              area,
              snap.area()));
    }
    return new GaugeSite(name, entry, cells.position(snap.cell()), snap, reach > 0);
  }

  private static double[] outlet(String name, FlowPaths drainage, Notices notices) {
    notices.note("gauge " + name + " has no position, and is put at the main outlet");
    Raster cells = drainage.cells();
    int cell = drainage.mainOutlet();
    return new double[] {cells.extent().x(cells.column(cell)), cells.extent().y(cells.row(cell))};
  }

  /** Reads {@code x} and {@code y}, or {@code lon} and {@code lat}, as a position on a map. */
  public static double[] coordinates(
      YamlNode entry, Extent extent, Optional<CoordinateSystem> crs) {
    if (!entry.get("lon").isPresent() && !entry.get("lat").isPresent()) {
      return new double[] {
        entry.get("x").number(Range.FINITE), entry.get("y").number(Range.FINITE)
      };
    }
    if (entry.get("x").isPresent() || entry.get("y").isPresent()) {
      throw entry.error("there are two positions", "give x and y, or lon and lat");
    }
    double lon = entry.get("lon").number(new Range(-180, 360));
    double lat = entry.get("lat").number(new Range(-90, 90));
    crs.ifPresent(
        own ->
            own.requireShiftTo(
                CoordinateSystem.WGS84,
                own.metres(extent.cellSize()),
                (cause, remedy) -> entry.error(cause, "give x and y; or " + remedy)));
    if (extent.geographic()) {
      double[] at =
          crs.map(own -> CoordinateSystem.WGS84.to(own).apply(lon, lat))
              .orElse(new double[] {lon, lat});
      double middle = extent.x(extent.columns() / 2);
      return new double[] {at[0] - 360 * Math.rint((at[0] - middle) / 360), at[1]};
    }
    if (crs.isEmpty()) {
      throw entry.error(
          "lon and lat cannot be placed on a DEM whose coordinate system is unknown",
          "name it, like 'crs: EPSG:3035', or give x and y");
    }
    return CoordinateSystem.WGS84.to(crs.get()).apply(lon, lat);
  }

  private static RuntimeException offMap(YamlNode entry, Extent extent) {
    return entry.error(
        String.format(
            Locale.ROOT,
            "the DEM has no elevations there; it spans x from %.8g to %.8g and y from %.8g to %.8g",
            extent.west(),
            extent.west() + extent.columns() * extent.cellSize(),
            extent.south(),
            extent.south() + extent.rows() * extent.cellSize()),
        "correct the coordinates, or raise 'snap'");
  }

  /** Returns the gauge's cell in a raster that has the DEM's extent. */
  int cellIn(Raster cells) {
    int columns = cells.extent().columns();
    return cells.cellAt(position / columns, position % columns);
  }
}
