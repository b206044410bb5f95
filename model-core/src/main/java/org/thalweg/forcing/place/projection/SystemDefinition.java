package org.thalweg.forcing.place.projection;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A coordinate system, in whichever words it was given.
 *
 * @param values the method's parameters by PROJ's names, in degrees and metres
 * @param unit the metres in a unit of projected coordinates
 */
public record SystemDefinition(
    ProjectionMethod method, Map<String, Double> values, Datum datum, double unit) {

  /** Keeps the parameters that the method has, with the defaults of those that are absent. */
  public SystemDefinition {
    Map<String, Double> given = new TreeMap<>(values);
    if (method == ProjectionMethod.OMERC) {
      given.putIfAbsent("gamma", given.getOrDefault("alpha", 0.0));
      if (given.getOrDefault("alpha", 0.0) == 90
          && given.get("gamma") == 90
          && !given.containsKey("no_uoff")) {
        method = ProjectionMethod.SOMERC;
      }
    } else if (method == ProjectionMethod.LCC && !given.containsKey("lat_2")) {
      given.putIfAbsent("lat_1", given.getOrDefault("lat_0", 0.0));
      given.putIfAbsent("lat_0", given.get("lat_1"));
      given.put("lat_2", given.get("lat_1"));
    } else if (method == ProjectionMethod.STERE) {
      double pole = given.getOrDefault("lat_0", 0.0);
      double parallel = Math.abs(pole) == 90 ? Math.abs(given.getOrDefault("lat_ts", 90.0)) : 90;
      given.put("lat_ts", Math.copySign(parallel, pole));
      if (parallel != 90) {
        given.remove("k_0");
      }
    } else if (method == ProjectionMethod.KROVAK) {
      given.putIfAbsent("lat_0", 49.5);
      given.putIfAbsent("lon_0", 24.833333333333332 - datum.meridian());
      given.putIfAbsent("k_0", 0.9999);
    } else if (given.getOrDefault("lat_ts", 0.0) != 0) {
      given.remove("k_0");
    }
    Map<String, Double> kept = new TreeMap<>();
    for (String name : method.parameters()) {
      double value = given.getOrDefault(name, name.equals("k_0") ? 1.0 : 0.0);
      boolean positive = name.equals("k_0") || name.equals("h");
      if (!Double.isFinite(value)
          || (positive && value <= 0)
          || (name.startsWith("lat") && Math.abs(value) > 90)) {
        throw new IllegalArgumentException("its " + name + " cannot be " + value);
      }
      kept.put(name, value);
    }
    if (!(unit > 0 && Double.isFinite(unit))) {
      throw new IllegalArgumentException("its unit cannot be " + unit + " m");
    }
    values = Collections.unmodifiableMap(kept);
    unit = method.isGeographic() ? 1 : unit;
  }

  /** Returns a parameter, which is 0 if the method has none of that name. */
  public double get(String name) {
    return values.getOrDefault(name, 0.0);
  }

  double radians(String name) {
    return Math.toRadians(get(name));
  }

  /** Returns the same projection with coordinates in another unit. */
  public SystemDefinition inUnit(double metres) {
    return new SystemDefinition(method, values, datum, metres);
  }

  /** Tells whether both give a point the same coordinates, but for the rounding of parameters. */
  public boolean isLike(SystemDefinition other) {
    return method == other.method
        && Math.abs(unit / other.unit - 1) < 1e-10
        && datum.coincidesWith(other.datum)
        && Math.abs(datum.meridian() - other.datum.meridian()) < 1e-8
        && (method.isGeographic() || datum.ellipsoid().isLike(other.datum.ellipsoid()))
        && values.keySet().stream()
            .allMatch(
                name ->
                    Math.abs(get(name) - other.get(name))
                        < (name.equals("x_0") || name.equals("y_0") ? 1e-3 : 1e-8));
  }
}
