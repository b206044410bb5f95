package org.thalweg.forcing.field.geometry;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.forcing.Words;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;

/**
 * One of a variable's two dimensions in space.
 *
 * @param dimension its place among the variable's dimensions
 * @param centres its coordinates, with kilometres made metres; empty if the file has none
 * @param noise how far rounding to the stored type may have moved a coordinate
 */
public record Axis(
    String name,
    int dimension,
    int length,
    Direction direction,
    boolean degrees,
    String units,
    double[] centres,
    double noise) {

  static final int LONGEST = 1_000_000;

  /** Which way an axis runs, as far as its names and attributes tell. */
  enum Direction {
    X,
    Y,
    UNKNOWN
  }

  public static Axis read(NetcdfFile file, NetcdfVariable data, int dimension) {
    String name = data.dimensions().get(dimension);
    int length = data.shape()[dimension];
    if (length < 1 || length > LONGEST) {
      throw data.fault(
          "its dimension '" + name + "' has " + length + " cells",
          "use a file with 1 to " + LONGEST + " cells each way");
    }
    Optional<NetcdfVariable> found = coordinate(file, name, length);
    if (found.isEmpty()) {
      return new Axis(name, dimension, length, byName(name), false, "", new double[0], 0);
    }
    NetcdfVariable variable = found.get();
    String units = variable.text("units").orElse("").toLowerCase(Locale.ROOT);
    double factor = factor(units);
    double[] centres = Packing.of(variable).unpack(variable.readAll());
    double largest = 0;
    for (int i = 0; i < length; i++) {
      centres[i] *= factor;
      largest = Math.max(largest, Math.abs(centres[i]));
    }
    String own = variable.name().toLowerCase(Locale.ROOT);
    boolean degrees =
        units.isEmpty() ? own.startsWith("lat") || own.startsWith("lon") : units.startsWith("deg");
    double noise = variable.type() == NetcdfType.FLOAT ? Math.ulp((float) largest) : 0;
    Direction direction =
        direction(variable) == Direction.UNKNOWN ? byName(name) : direction(variable);
    return new Axis(
        variable.name(),
        dimension,
        length,
        direction,
        degrees,
        units,
        Double.isNaN(largest) ? new double[0] : centres,
        noise);
  }

  /** Finds the variable named as the dimension, or else another axis that lies along it alone. */
  private static Optional<NetcdfVariable> coordinate(
      NetcdfFile file, String dimension, int length) {
    Optional<NetcdfVariable> other = Optional.empty();
    for (String name : file.names()) {
      NetcdfVariable variable = file.variable(name);
      if (variable.dimensions().equals(List.of(dimension))
          && variable.shape()[0] == length
          && variable.type() != NetcdfType.TEXT) {
        if (name.equals(dimension)) {
          return Optional.of(variable);
        }
        if (other.isEmpty() && direction(variable) != Direction.UNKNOWN) {
          other = Optional.of(variable);
        }
      }
    }
    return other;
  }

  private static Direction direction(NetcdfVariable variable) {
    for (String attribute : List.of("axis", "standard_name", "units")) {
      Direction direction = byName(variable.text(attribute).orElse(""));
      if (direction != Direction.UNKNOWN) {
        return direction;
      }
    }
    return byName(variable.name());
  }

  static Direction byName(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "x",
          "xc",
          "lon",
          "longitude",
          "rlon",
          "easting",
          "e",
          "west_east",
          "grid_longitude",
          "projection_x_coordinate",
          "projection_x_angular_coordinate",
          "degrees_east",
          "degree_east",
          "degrees_e",
          "degree_e" ->
          Direction.X;
      case "y",
          "yc",
          "lat",
          "latitude",
          "rlat",
          "northing",
          "n",
          "south_north",
          "grid_latitude",
          "projection_y_coordinate",
          "projection_y_angular_coordinate",
          "degrees_north",
          "degree_north",
          "degrees_n",
          "degree_n" ->
          Direction.Y;
      default -> Direction.UNKNOWN;
    };
  }

  /** Returns the metres in the unit that the file states; NaN if that is no length. */
  double unit() {
    if (units.matches("m|meters?|metres?") || factor() != 1) {
      return factor();
    }
    boolean feet = units.matches(".*(ft|foot|feet).*");
    return !feet ? Double.NaN : units.matches(".*(us|survey).*") ? 1200.0 / 3937 : 0.3048;
  }

  /** Returns what the file's numbers were multiplied by. */
  double factor() {
    return factor(units);
  }

  private static double factor(String units) {
    return units.matches("km|kilomet.*|1000(\\.0)? met(re|er)") ? 1000 : 1;
  }

  boolean isInRadians() {
    return units.startsWith("rad");
  }

  boolean hasCoordinates() {
    return centres.length > 0;
  }

  boolean rises() {
    return centres.length > 1 && centres[length - 1] > centres[0];
  }

  /** Returns its name, length and range, for a message. */
  String describe() {
    String range =
        hasCoordinates()
            ? " from " + Words.number(centres[0]) + " to " + Words.number(centres[length - 1])
            : ", no coordinates";
    return "'" + name + "' (" + length + " cells" + range + ")";
  }
}
