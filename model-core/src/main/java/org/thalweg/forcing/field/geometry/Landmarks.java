package org.thalweg.forcing.field.geometry;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;

/** Checks a coordinate system against the longitudes and latitudes that a file gives its cells. */
final class Landmarks {
  /** They may be those of a corner of each cell, and so this many cells from its centre. */
  private static final double MOST_CELLS = 0.75;

  /** They may also be rounded, or be on the local datum [m]. */
  private static final double MOST_METRES = 300;

  private static final double METRES_PER_DEGREE = 111_200;

  private Landmarks() {}

  /** Says how far the corners and the middle of the grid are misplaced, if they are. */
  static Optional<String> misfit(
      NetcdfFile file, NetcdfVariable data, Dimensions layout, CoordinateSystem system) {
    Axis x = layout.x();
    Axis y = layout.y();
    Optional<NetcdfVariable> longitudes = find(file, data, layout, "lon", "longitude");
    Optional<NetcdfVariable> latitudes = find(file, data, layout, "lat", "latitude");
    if (longitudes.isEmpty()
        || latitudes.isEmpty()
        || x.centres().length < 2
        || !y.hasCoordinates()) {
      return Optional.empty();
    }
    CoordinateSystem.Transform toDegrees = system.to(CoordinateSystem.WGS84);
    String xName = data.dimensions().get(x.dimension());
    double worst = 0;
    for (int column : new int[] {0, x.length() / 2, x.length() - 1}) {
      for (int row : new int[] {0, y.length() / 2, y.length() - 1}) {
        double[] own = {
          at(longitudes.get(), xName, column, row), at(latitudes.get(), xName, column, row)
        };
        double miss = metres(own, toDegrees.apply(x.centres()[column], y.centres()[row]));
        worst = Math.abs(own[1]) <= 90 && miss > worst ? miss : worst;
      }
    }
    double step = Math.abs(x.centres()[1] - x.centres()[0]);
    step = y.length() > 1 ? Math.max(step, Math.abs(y.centres()[1] - y.centres()[0])) : step;
    double cell = step * (system.isGeographic() ? METRES_PER_DEGREE : system.definition().unit());
    return worst > MOST_CELLS * cell + MOST_METRES
        ? Optional.of(
            "in %s its cells lie up to %s km from where its own '%s' and '%s' put them"
                .formatted(
                    system,
                    Words.number(Math.rint(worst / 100) / 10),
                    longitudes.get().name(),
                    latitudes.get().name()))
        : Optional.empty();
  }

  private static Optional<NetcdfVariable> find(
      NetcdfFile file, NetcdfVariable data, Dimensions layout, String brief, String name) {
    List<String> dimensions = data.dimensions();
    Set<String> space =
        Set.copyOf(
            List.of(
                dimensions.get(layout.x().dimension()), dimensions.get(layout.y().dimension())));
    return file.names().stream()
        .map(file::variable)
        .filter(
            variable ->
                variable.shape().length == 2 && space.equals(Set.copyOf(variable.dimensions())))
        .filter(
            variable ->
                variable.text("standard_name").orElse("").equals(name)
                    || List.of(brief, name).contains(variable.name().toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  private static double at(NetcdfVariable map, String xName, int column, int row) {
    boolean xFirst = map.dimensions().get(0).equals(xName);
    int[] origin = xFirst ? new int[] {column, row} : new int[] {row, column};
    return Packing.of(map).unpack(map.read(origin, new int[] {1, 1})[0]);
  }

  private static double metres(double[] one, double[] other) {
    double east =
        Math.IEEEremainder(one[0] - other[0], 360) * StrictMath.cos(Math.toRadians(one[1]));
    return METRES_PER_DEGREE * StrictMath.hypot(east, one[1] - other[1]);
  }
}
