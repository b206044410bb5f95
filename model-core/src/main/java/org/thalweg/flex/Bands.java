package org.thalweg.flex;

import java.time.LocalDateTime;
import java.time.MonthDay;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.Internal;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.model.Fingerprint;

/**
 * The elevation bands of a node, the lowest first.
 *
 * @param forcingElevation the height that the node's weather stands for [m]
 * @param whole whether each band has the whole unit, and not only its snow
 */
@Internal
public record Bands(
    List<Band> all,
    double forcingElevation,
    Lapse lapse,
    double gradient,
    boolean whole,
    Optional<Glaciers> glaciers) {

  /** Precipitation grows no further above this height [m], after Valery (2010). */
  private static final double WETTEST = 4000;

  private static final List<String> TEMPERATURES = List.of("T", "Tmean", "Tmin", "Tmax");

  /** A band's elevation [m], and its share of the node's area. */
  public record Band(double elevation, double share) {}

  /**
   * The fall of temperature with height [K km-1]: a rate, or else one for each day.
   *
   * @param extremes calendars of Tmin and Tmax, if they have their own
   */
  public record Lapse(
      double rate, Map<MonthDay, Double> calendar, Map<String, Map<MonthDay, Double>> extremes) {
    double on(LocalDateTime date, String forcing) {
      return extremes.getOrDefault(forcing, calendar).get(MonthDay.from(date));
    }
  }

  /** Tells whether a forcing differs from band to band. */
  static boolean changes(String forcing) {
    return forcing.equals("P") || TEMPERATURES.contains(forcing);
  }

  /**
   * Returns a forcing in a band. The mean of the bands' precipitation is the node's.
   *
   * @param heights gives a difference of height [km] in the program at hand
   */
  Expr lifted(
      int band,
      String forcing,
      Expr given,
      Expr lapseRate,
      Expr wetting,
      DoubleFunction<Expr> heights) {
    if (TEMPERATURES.contains(forcing)) {
      return given.minus(
          lapseRate.times(heights.apply((all.get(band).elevation - forcingElevation) / 1000)));
    } else if (!forcing.equals("P")) {
      return given;
    }
    List<Expr> wetness =
        all.stream()
            .map(own -> wetting.times(heights.apply(wettingRise(own))).apply(Operation.EXP))
            .toList();
    Expr mean =
        given
            .graph()
            .sum(
                IntStream.range(0, all.size())
                    .mapToObj(i -> wetness.get(i).times(all.get(i).share))
                    .toList());
    return given.times(wetness.get(band).over(mean));
  }

  private double wettingRise(Band band) {
    boolean level = band.elevation > WETTEST && forcingElevation > WETTEST;
    return level ? 0 : (Math.min(band.elevation, WETTEST) - forcingElevation) / 1000;
  }

  String describe() {
    return all.stream()
        .map(own -> String.format(Locale.ROOT, "%.0f m (%.1f %%)", own.elevation, 100 * own.share))
        .collect(
            Collectors.joining(
                ", ", "", String.format(Locale.ROOT, "; weather at %.0f m", forcingElevation)));
  }

  void identify(Fingerprint print) {
    print.add(whole ? "bands" : "snow bands").add(forcingElevation);
    all.forEach(band -> print.add(band.elevation, band.share));
    lapse.calendar.keySet().stream().sorted().forEach(day -> print.add(lapse.calendar.get(day)));
    glaciers.ifPresent(own -> own.identify(print));
  }
}
