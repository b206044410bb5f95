package org.thalweg.forcing.station;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Range;

/** A way from values at stations to values at targets. Immutable; its text names it for the log. */
public interface Interpolation {
  /** The most pairs of a station and a target, each of which takes 8 bytes. */
  long MOST_PAIRS = 50_000_000;

  /** Estimates one record after another, on one thread. */
  interface Estimator {
    /** Takes NaN for the stations without a value, and gives NaN if none has one. */
    void estimate(double[] atStations, double[] atTargets);
  }

  Estimator estimator();

  /** Tells whether the estimates follow the elevation of the targets. */
  default boolean hasDrift() {
    return false;
  }

  /**
   * Reads a method's name, or a block with {@code method} and its options.
   *
   * @param records gives {@code [record][station]}, for a method that is fitted to them
   * @param entry to blame if there is no such key
   */
  static Interpolation read(
      Optional<YamlNode> key,
      List<Site> stations,
      List<Site> targets,
      Supplier<double[][]> records,
      YamlNode entry) {
    if ((long) stations.size() * targets.size() > MOST_PAIRS) {
      throw entry.error(
          "%d stations are too many for %d cells".formatted(stations.size(), targets.size()),
          "leave out the stations that lie far from the basin");
    }
    Optional<YamlNode> block = key.filter(YamlNode::isMap);
    String method =
        block
            .map(own -> own.allowOnly("method", "power", "range", "nugget").get("method"))
            .or(() -> key)
            .map(name -> name.oneOf(List.of("nearest", "inverse_distance", "kriging")))
            .orElse("inverse_distance");
    block.ifPresent(
        own ->
            own.allowOnly(
                method.equals("kriging")
                    ? List.of("method", "range", "nugget")
                    : method.equals("nearest") ? List.of("method") : List.of("method", "power")));
    return switch (method) {
      case "nearest" -> new InverseDistance(stations, targets, Double.POSITIVE_INFINITY);
      case "kriging" ->
          new Kriging(
              stations,
              targets,
              block
                  .flatMap(own -> own.get("range").optional())
                  .map(range -> 1000 * range.number(Range.POSITIVE)),
              block
                  .flatMap(own -> own.get("nugget").optional())
                  .map(nugget -> nugget.number(new Range(0, 0.99))),
              records);
      default ->
          new InverseDistance(
              stations,
              targets,
              block.map(own -> own.get("power").number(new Range(0.1, 10), 2)).orElse(2.0));
    };
  }
}
