package org.thalweg.flex;

import java.time.LocalDateTime;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.thalweg.Internal;
import org.thalweg.model.Fingerprint;

/**
 * The glaciers of a node as a run finds them, taken as one.
 *
 * @param retreats whether their thickness is known; otherwise the ice never runs out
 * @param yearStart the month on whose first day their area is renewed and their balance begins
 * @param values of parameters
 * @param measured annual mass balances [mm], by the calendar year in which they end
 */
@Internal
public record Glaciers(
    List<Strip> profile,
    boolean retreats,
    Month yearStart,
    Map<String, Value> values,
    Map<Integer, Double> measured) {

  /** The library's processes whose parameters glaciers have. */
  public static final List<String> PROCESSES = List.of("ice-melt", "firn", "glacier-drainage");

  /**
   * The ice in a narrow range of elevations, within one band.
   *
   * @param area [km2]
   * @param thickness [m of ice]
   */
  public record Strip(double elevation, double area, double thickness, int band) {}

  /** Returns the calendar year in which the glacier's year around a date ends. */
  int year(LocalDateTime date) {
    return date.getYear()
        + (yearStart != Month.JANUARY && date.getMonthValue() >= yearStart.getValue() ? 1 : 0);
  }

  /** Returns each measured balance in the last row of its year, if the run has all of that year. */
  double[] observed(Forcing forcing) {
    int warmUp = forcing.period.warmUpSteps();
    int partial = year(forcing.date(0).minusSeconds(1));
    double[] rows = new double[forcing.clock.steps() - warmUp];
    Arrays.setAll(
        rows,
        row -> {
          int year = year(forcing.date(warmUp + row));
          boolean last = year > partial && year < year(forcing.date(warmUp + row + 1));
          return last ? measured.getOrDefault(year, Double.NaN) : Double.NaN;
        });
    return rows;
  }

  /** Returns the area of ice in a band [km2]. */
  double area(int band) {
    return profile.stream().filter(strip -> strip.band == band).mapToDouble(Strip::area).sum();
  }

  String describe() {
    double area = profile.stream().mapToDouble(Strip::area).sum();
    double volume = profile.stream().mapToDouble(own -> own.area * own.thickness).sum();
    return retreats
        ? String.format(Locale.ROOT, "%.4g km2, %.0f m thick", area, volume / area)
        : String.format(Locale.ROOT, "%.4g km2, which never shrink", area);
  }

  void identify(Fingerprint print) {
    print.add(retreats ? "retreating" : "fixed").add(yearStart.getValue());
    profile.forEach(strip -> print.add(strip.elevation, strip.area, strip.thickness, strip.band));
  }
}
