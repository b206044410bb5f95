package org.thalweg.forcing.field.geometry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;

/**
 * A map with square cells, read from a CF NetCDF file.
 *
 * @param values one for each position of the extent, north first; NaN where there is none
 * @param coordinateSystem the one that the file declares, if any
 */
public record StaticMap(
    Extent extent, double[] values, Optional<CoordinateSystem> coordinateSystem) {

  /** Reads the variable of that name or, without one, the file's only map. */
  public static StaticMap read(Path path, Optional<String> variable) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = variable.isPresent() ? file.variable(variable.get()) : onlyMap(file);
      Layout layout = Layout.of(file, data, -1);
      Optional<CoordinateSystem> system = GridMapping.of(file, data, layout);
      boolean degrees = system.map(CoordinateSystem::isGeographic).orElse(false);
      Axis x = layout.x();
      Edges xs = Edges.of(data, x, degrees ? 0 : Double.NaN, Double.NaN);
      Edges ys = Edges.of(data, layout.y(), Double.NaN, Double.NaN);
      Extent extent = extent(data, xs, ys, x.noise() + layout.y().noise(), degrees);
      double[] stored = Packing.of(data).unpack(data.readAll());
      double[] values = new double[stored.length];
      for (int position = 0; position < values.length; position++) {
        int column = xs.indices()[position % xs.size()];
        int row = ys.indices()[ys.size() - 1 - position / xs.size()];
        values[position] =
            stored[layout.isTransposed() ? column * ys.size() + row : row * xs.size() + column];
      }
      return new StaticMap(extent, values, system);
    }
  }

  private static Extent extent(
      NetcdfVariable data, Edges xs, Edges ys, double noise, boolean degrees) {
    double size = xs.size() >= ys.size() ? xs.step() : ys.step();
    double drift = Math.abs(xs.step() - ys.step()) * Math.min(xs.size(), ys.size());
    if (!(drift <= 0.01 * size + 2 * noise)) {
      throw data.fault(
          "its cells measure " + Words.number(xs.step()) + " by " + Words.number(ys.step()),
          "resample the map to square cells, at least two each way");
    }
    return new Extent(xs.size(), ys.size(), xs.edges()[0], ys.edges()[0], size, degrees);
  }

  private static NetcdfVariable onlyMap(NetcdfFile file) {
    List<String> maps = file.names().stream().filter(name -> isMap(file.variable(name))).toList();
    if (maps.size() != 1) {
      throw new InputException(
          file.path(),
          "",
          maps.isEmpty() ? "it holds no map" : "it holds several maps: " + String.join(", ", maps),
          maps.isEmpty() ? "use a file with a variable over y and x" : "name the variable to use");
    }
    return file.variable(maps.get(0));
  }

  private static boolean isMap(NetcdfVariable variable) {
    return variable.type() != NetcdfType.TEXT
        && Arrays.stream(variable.shape()).filter(length -> length > 1).count() == 2
        && Axis.byName(variable.name()) == Axis.Direction.UNKNOWN
        && !variable.name().endsWith("_bnds")
        && !variable.name().endsWith("_bounds");
  }
}
