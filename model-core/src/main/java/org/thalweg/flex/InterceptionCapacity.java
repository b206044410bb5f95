package org.thalweg.flex;

import java.time.LocalTime;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Derives GR5H's {@code imax} from the weather: the capacity whose store, run by the hour,
 * evaporates what a daily model intercepts (Ficchi, Perrin and Andreassian 2019).
 */
final class InterceptionCapacity {
  private static final String NAME = "imax";
  private static final Value DERIVED = Value.column("derived");

  /** Capacities are tried in tenths of a millimetre, up to so many. */
  private static final int MOST_TENTHS = 30;

  private InterceptionCapacity() {}

  /** Settles the value for a structure whose config asks for that. */
  static void derive(String prefix, Unit unit, Highland.Site site, PartPlanner planner) {
    if (!unit.isStructure()) {
      return;
    }
    Element element = unit.elements.values().iterator().next();
    String path = prefix.replaceFirst("\\.$", "");
    if (element.type.mechanism.structure().orElseThrow().parameters().stream()
        .anyMatch(own -> own.name().equals(NAME))) {
      planner
          .given(path, NAME, element)
          .filter(given -> given.value().equals(DERIVED))
          .ifPresent(given -> settle(path, given.place(), site, planner));
    }
  }

  private static void settle(String path, Place place, Highland.Site site, PartPlanner planner) {
    Timing timing = planner.timing();
    if (site.weather().isEmpty() || !timing.stepsBy("hour")) {
      throw place.error("it is derived from a lumped record of hourly weather", "give a number");
    }
    int[] midnights =
        IntStream.rangeClosed(0, timing.forcing().clock.steps())
            .filter(
                step -> timing.forcing().clock.at(step).toLocalTime().equals(LocalTime.MIDNIGHT))
            .toArray();
    if (midnights.length < 2) {
      throw place.error("the run has no whole day to derive it from", "give a number");
    }
    Function<String, double[]> weather = site.weather().get();
    double capacity = of(weather.apply("P"), weather.apply("PET"), timing.dt(), midnights);
    planner.settle(path, NAME, capacity);
    planner
        .notices()
        .note(
            "%s is %s mm, from the weather of this run; give it to runs of other periods"
                .formatted(Part.join(path, NAME), capacity));
  }

  private static double of(double[] rain, double[] demand, double dt, int[] midnights) {
    double daily = 0;
    for (int day = 1; day < midnights.length; day++) {
      daily +=
          dt
              * Math.min(
                  sum(rain, midnights[day - 1], midnights[day]),
                  sum(demand, midnights[day - 1], midnights[day]));
    }
    double best = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int tenths = 1; tenths <= MOST_TENTHS; tenths++) {
      double store = 0;
      double evaporated = 0;
      for (int step = midnights[0]; step < midnights[midnights.length - 1]; step++) {
        double loss = Math.min(demand[step] * dt, store + rain[step] * dt);
        store = Math.min(store + rain[step] * dt - loss, tenths / 10.0);
        evaporated += loss;
      }
      if (Math.abs(evaporated - daily) < least) {
        least = Math.abs(evaporated - daily);
        best = tenths / 10.0;
      }
    }
    return best;
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sum();
  }
}
