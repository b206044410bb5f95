package org.thalweg.gridded.custom;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.OutlineTracer;
import org.thalweg.gridded.Plan;
import org.thalweg.io.vector.GeoJsonWriter;
import org.thalweg.model.CellMap;
import org.thalweg.model.Destination;
import org.thalweg.model.Raster;
import org.thalweg.routing.river.Direction;
import org.thalweg.routing.river.RiverNetwork;

/**
 * Writes the basin, its rivers and its gauges as GeoJSON, in degrees.
 *
 * @param system that of level 0; without it, the maps' own coordinates are written
 * @param directions the ESRI code of each cell of level 0
 */
record Atlas(
    Plan plan, Optional<CoordinateSystem> system, List<GaugeSite> stations, CellMap directions) {

  void write(Path folder, Destination destination) throws IOException {
    // A projection serves one thread, and runs may share this set-up.
    CoordinateSystem.Transform transform =
        system
            .map(known -> CoordinateSystem.of(known.definition()))
            .orElse(CoordinateSystem.WGS84)
            .to(CoordinateSystem.WGS84);
    try (GeoJsonWriter out =
        new GeoJsonWriter(destination.stage(folder.resolve("basin.geojson")))) {
      List<List<double[]>> polygons = OutlineTracer.of(plan.cells().fine());
      polygons.forEach(polygon -> polygon.forEach(ring -> convert(ring, transform)));
      out.polygons(polygons, Map.of("area_km2", plan.cells().totalArea() / 1e6));
    }
    if (plan.rivers().isPresent()) {
      try (GeoJsonWriter out =
          new GeoJsonWriter(destination.stage(folder.resolve("rivers.geojson")))) {
        writeRivers(plan.rivers().get().network(), transform, out);
      }
    }
    if (!stations.isEmpty()) {
      try (GeoJsonWriter out =
          new GeoJsonWriter(destination.stage(folder.resolve("gauges.geojson")))) {
        for (GaugeSite station : stations) {
          Map<String, Object> properties = new LinkedHashMap<>();
          properties.put("name", station.name());
          properties.put("area_km2", station.snap().area());
          properties.put("moved_m", (int) Math.rint(station.snap().distance()));
          int cell = station.cellIn(plan.cells().fine());
          out.point(convert(centre(cell), transform), properties);
        }
      }
    }
  }

  /** A reach follows the cells of level 0 from its node's outflow to that of the next node. */
  private void writeRivers(
      RiverNetwork network, CoordinateSystem.Transform transform, GeoJsonWriter out)
      throws IOException {
    Raster cells = plan.cells().fine();
    double[] areas = network.drainedAreas();
    for (RiverNetwork.Link link : network.links()) {
      DoubleStream.Builder line = DoubleStream.builder();
      int cell = network.exitCells()[link.from()];
      for (int previous = -1; cell >= 0 && previous != link.lastCell(); ) {
        double[] point = centre(cell);
        line.add(point[0]).add(point[1]);
        previous = cell;
        int code = directions.whole(cell);
        cell = code == 0 ? -1 : Direction.ofCode(code).neighbour(cells, cell);
      }
      Map<String, Object> properties = new LinkedHashMap<>();
      properties.put("node", link.from());
      properties.put("next_node", link.to());
      properties.put("area_km2", areas[link.from()] / 1e6);
      properties.put("length_m", (int) Math.rint(link.length()));
      out.line(convert(line.build().toArray(), transform), properties);
    }
  }

  private double[] centre(int cell) {
    Raster cells = plan.cells().fine();
    return new double[] {cells.extent().x(cells.column(cell)), cells.extent().y(cells.row(cell))};
  }

  /** Converts points in place. Longitudes run on across the antimeridian. */
  private double[] convert(double[] points, CoordinateSystem.Transform transform) {
    for (int i = 0; system.isPresent() && i < points.length; i += 2) {
      double[] point = transform.apply(points[i], points[i + 1]);
      points[i] = point[0] - 360 * Math.rint((point[0] - (i == 0 ? 0 : points[0])) / 360);
      points[i + 1] = point[1];
    }
    return points;
  }
}
