package org.thalweg.forcing.field.geometry;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.Frame;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;
import org.thalweg.model.CellMap;
import org.thalweg.model.InputException;

/**
 * A map that is read from a CF NetCDF file.
 *
 * @param values one for each position of the frame, north first; NaN where there is none
 * @param coordinateSystem the one that the file declares, if any
 * @param units those of the values, or empty
 */
public record StaticMap(
    Frame frame, CellMap values, Optional<CoordinateSystem> coordinateSystem, String units) {

  /** Reads the variable of that name or, without one, the file's only map. */
  public static StaticMap read(Path path, Optional<String> variable) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = variable.isPresent() ? file.variable(variable.get()) : onlyMap(file);
      Dimensions layout = Dimensions.of(file, data, -1);
      Optional<CoordinateSystem> system = GridMapping.of(file, data, layout);
      Optional<String> misfit =
          system.flatMap(known -> Landmarks.misfit(file, data, layout, known));
      if (misfit.isPresent()) {
        throw data.fault(misfit.get(), "correct its grid mapping");
      }
      boolean degrees = system.map(CoordinateSystem::isGeographic).orElse(false);
      Axis x = layout.x();
      Edges xs = Edges.of(data, x, degrees ? 0 : Double.NaN, Double.NaN);
      Edges ys = Edges.of(data, layout.y(), Double.NaN, Double.NaN);
      Frame frame = frame(data, xs, ys, x.noise() + layout.y().noise());
      double[] stored = Packing.of(data).unpack(data.readAll());
      CellMap values =
          CellMap.of(
              stored.length,
              position -> {
                int column = xs.indices()[position % xs.size()];
                int row = ys.indices()[ys.size() - 1 - position / xs.size()];
                return stored[
                    layout.isTransposed() ? column * ys.size() + row : row * xs.size() + column];
              });
      return new StaticMap(frame, values, system, data.text("units").orElse(""));
    }
  }

  private static Frame frame(NetcdfVariable data, Edges xs, Edges ys, double noise) {
    double size = xs.size() >= ys.size() ? xs.step() : ys.step();
    double drift = Math.abs(xs.step() - ys.step()) * Math.min(xs.size(), ys.size());
    if (Double.isNaN(drift)) {
      throw data.fault(
          "it has a single row or column", "use a map with at least two cells each way");
    }
    boolean square = drift <= 0.01 * size + 2 * noise;
    return new Frame(
        xs.size(),
        ys.size(),
        xs.edges()[0],
        ys.edges()[0],
        square ? size : xs.step(),
        square ? size : ys.step());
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
