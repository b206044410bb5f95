package org.thalweg.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;

/**
 * A request for a NetCDF file of fields, summed or averaged over intervals.
 *
 * @param file where the config wants it
 * @param coordinates each position's latitude and longitude, if they are known
 * @param system the coordinate system, as an EPSG code or a PROJ string, if it is known
 * @param attributes the global attributes, in order
 */
@Internal
public record FieldFile(
    Path file,
    Raster raster,
    Optional<Coordinates> coordinates,
    List<Field> fields,
    Schedule schedule,
    Encoding encoding,
    Map<String, String> attributes,
    Optional<String> system) {

  /** Makes a request for cells whose coordinate system is not known. */
  public FieldFile(
      Path file,
      Raster raster,
      Optional<Coordinates> coordinates,
      List<Field> fields,
      Schedule schedule,
      Encoding encoding,
      Map<String, String> attributes) {
    this(file, raster, coordinates, fields, schedule, encoding, attributes, Optional.empty());
  }

  /**
   * One variable of the file.
   *
   * @param variable the name of the model's variable
   * @param mean whether the sum over an interval's steps is divided by their number
   */
  public record Field(String name, String longName, String units, String variable, boolean mean) {}

  /** Degrees north and east of every position of the extent, north first. */
  public record Coordinates(double[] latitude, double[] longitude) {}

  /** What ends an interval. The last step of the run always does. */
  public enum Period {
    STEPS,
    DAY,
    MONTH,
    YEAR,
    RUN
  }

  /** Where in its interval a record is stamped. */
  public enum Stamp {
    START,
    MIDDLE,
    END
  }

  /**
   * The intervals.
   *
   * @param firstStep the step that starts the first interval; earlier ones are warm-up
   * @param steps the length of an interval for {@link Period#STEPS}
   */
  public record Schedule(int firstStep, Period period, int steps, Stamp stamp) {}

  /** How values are stored: in 64 or 32 bits, and with a deflate level from 0 to 9. */
  public record Encoding(boolean doublePrecision, int deflateLevel) {}
}
