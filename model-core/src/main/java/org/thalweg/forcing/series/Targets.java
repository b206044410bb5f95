package org.thalweg.forcing.series;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.station.Site;
import org.thalweg.model.Extent;
import org.thalweg.model.Raster;

/**
 * The cells on which weather is wanted.
 *
 * @param elevations of each cell [m]; none if they are not known
 */
public record Targets(Raster cells, Optional<CoordinateSystem> crs, double[] elevations) {
  static Targets of(Raster cells, Optional<CoordinateSystem> crs) {
    return new Targets(cells, crs, new double[0]);
  }

  /** Returns the centres of the cells, on a plane in metres. */
  List<Site> sites() {
    Extent extent = cells.extent();
    return IntStream.range(0, cells.size())
        .mapToObj(
            cell ->
                onPlane(
                    extent.x(cells.column(cell)),
                    extent.y(cells.row(cell)),
                    elevations.length == 0 ? Double.NaN : elevations[cell]))
        .toList();
  }

  /** Returns a station's place on that plane. */
  Site site(Station station, Source source) {
    Site own = station.site();
    if (Double.isNaN(own.x() + own.y())) {
      throw station
          .series()
          .fault(
              "the station's position is not known",
              "list the stations with their places under 'stations'");
    }
    Optional<CoordinateSystem> from =
        station.geographic() ? Optional.of(CoordinateSystem.WGS84) : source.crs();
    if (from.isPresent() && crs.isEmpty()) {
      throw source
          .place()
          .error(
              "the stations cannot be placed on maps whose coordinate system is unknown",
              "name it, like 'crs: EPSG:3035', or give their x and y");
    }
    if (from.isPresent()) {
      double cell = crs.orElseThrow().metres(cells.extent().cellSize());
      from.get().requireShiftTo(crs.orElseThrow(), cell, source.place()::error);
    }
    double[] at =
        from.isPresent()
            ? from.get().to(crs.orElseThrow()).apply(own.x(), own.y())
            : new double[] {own.x(), own.y()};
    return onPlane(at[0], at[1], own.elevation());
  }

  private Site onPlane(double x, double y, double elevation) {
    Extent extent = cells.extent();
    if (!extent.geographic()) {
      return new Site(x, y, elevation);
    }
    double middle = Math.toRadians(extent.y(extent.rows() / 2));
    double east = Math.IEEEremainder(x - extent.west(), 360) * StrictMath.cos(middle);
    return new Site(
        Math.toRadians(east) * Extent.EARTH_RADIUS,
        Math.toRadians(y) * Extent.EARTH_RADIUS,
        elevation);
  }
}
