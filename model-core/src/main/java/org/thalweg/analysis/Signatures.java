package org.thalweg.analysis;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.model.Timeline;

/**
 * What marks a river's behaviour, simulated and observed, over the rows that have both values. A
 * signature that is undefined is NaN.
 *
 * <p>The traits follow Addor et al. (2017), Hydrol. Earth Syst. Sci. 21, 5293-5313, and the biases
 * Yilmaz et al. (2008), Water Resour. Res. 44, W09417. Below, l(y) = ln(y + mean observed / 100),
 * which keeps a river that runs dry in the sample.
 *
 * @param highFlowBias the excess of the highest 2 % of the flows [%]
 * @param lowFlowBias how much less l rises above its least value in the lowest 30 % [%]
 * @param timing the delay of the simulation at which it correlates best [d]
 */
@Internal
public record Signatures(
    Traits simulated, Traits observed, double highFlowBias, double lowFlowBias, double timing) {
  /** The names of {@link Traits#values()} in tables. */
  public static final List<String> TRAITS =
      List.of("runoff_ratio", "Q5", "Q95", "baseflow_index", "duration_slope", "half_flow_day");

  private static final double HIGH_SHARE = 0.02;
  private static final double LOW_SHARE = 0.3;
  private static final double LOG_OFFSET = 0.01;
  private static final int FARTHEST_DELAY_DAYS = 30;
  private static final int MONTHS_BEFORE_OCTOBER = 9;
  private static final double FEWEST_DAYS_IN_YEAR = 350;

  /**
   * The signatures of one series.
   *
   * @param runoffRatio flow over precipitation
   * @param q5 the low flow that 5 % of the flows lie below
   * @param q95 the high flow that 95 % lie below
   * @param baseflowIndex see {@link Metrics#baseflowIndex}
   * @param durationSlope the rise of l from the quantile 0.33 to 0.66, over 0.33
   * @param halfFlowDay the mean days from 1 October until half a year's flow has passed
   */
  public record Traits(
      double runoffRatio,
      double q5,
      double q95,
      double baseflowIndex,
      double durationSlope,
      double halfFlowDay) {
    public double[] values() {
      return new double[] {runoffRatio, q5, q95, baseflowIndex, durationSlope, halfFlowDay};
    }
  }

  /**
   * Compares two series that have a value or NaN for each row.
   *
   * @param precipitation in the units of the flows; empty if it is not known in those
   */
  public static Signatures of(
      double[] simulated, double[] observed, double[] precipitation, Timeline rows) {
    double[] ours = onlyWith(simulated, observed);
    double[] theirs = onlyWith(observed, simulated);
    double rain =
        precipitation.length == 0
            ? Double.NaN
            : Sample.mean(Metrics.present(onlyWith(precipitation, ours)));
    double[] oursSorted = sorted(ours);
    double[] theirsSorted = sorted(theirs);
    double offset = LOG_OFFSET * Sample.mean(theirsSorted);
    double days =
        rows.size() < 2
            ? Double.NaN
            : Duration.between(rows.at(0), rows.at(rows.size() - 1)).toSeconds()
                / (86_400.0 * (rows.size() - 1));
    int[] years = yearStarts(rows);
    return new Signatures(
        traits(ours, oursSorted, rain, offset, halfFlowDay(ours, years, days)),
        traits(theirs, theirsSorted, rain, offset, halfFlowDay(theirs, years, days)),
        100 * (Moments.ratio(highVolume(oursSorted), highVolume(theirsSorted)) - 1),
        100 * (1 - Moments.ratio(lowVolume(oursSorted, offset), lowVolume(theirsSorted, offset))),
        days * delay(ours, theirs, (int) Math.ceil(FARTHEST_DELAY_DAYS / days)));
  }

  private static Traits traits(
      double[] flows, double[] sorted, double rain, double offset, double halfFlowDay) {
    double rise =
        Moments.ratio(
            Metrics.quantile(sorted, 0.66) + offset, Metrics.quantile(sorted, 0.33) + offset);
    return new Traits(
        Moments.ratio(Sample.mean(sorted), rain),
        Metrics.quantile(sorted, 0.05),
        Metrics.quantile(sorted, 0.95),
        Metrics.baseflowIndex(flows),
        StrictMath.log(rise) / 0.33,
        halfFlowDay);
  }

  private static double[] onlyWith(double[] values, double[] others) {
    double[] kept = new double[values.length];
    Arrays.setAll(kept, row -> Double.isNaN(others[row]) ? Double.NaN : values[row]);
    return kept;
  }

  private static double[] sorted(double[] values) {
    double[] sorted = Metrics.present(values);
    Arrays.sort(sorted);
    return sorted;
  }

  private static double highVolume(double[] sorted) {
    int count = (int) Math.ceil(HIGH_SHARE * sorted.length);
    return Arrays.stream(sorted, sorted.length - count, sorted.length).sum();
  }

  private static double lowVolume(double[] sorted, double offset) {
    return Arrays.stream(sorted, 0, (int) Math.ceil(LOW_SHARE * sorted.length))
        .map(flow -> StrictMath.log((flow + offset) / (sorted[0] + offset)))
        .sum();
  }

  /** Returns the first row of each year that begins in October, and then the number of rows. */
  static int[] yearStarts(Timeline rows) {
    int[] starts = new int[rows.size() + 1];
    int count = 0;
    int last = Integer.MIN_VALUE;
    for (int row = 0; row < rows.size(); row++) {
      LocalDateTime date = rows.at(row);
      int year = date.getYear() + (date.getMonthValue() > MONTHS_BEFORE_OCTOBER ? 1 : 0);
      if (year != last) {
        starts[count++] = row;
        last = year;
      }
    }
    starts[count++] = rows.size();
    return Arrays.copyOf(starts, count);
  }

  /** Counts only years that are nearly whole, and have some flow. */
  private static double halfFlowDay(double[] flows, int[] years, double days) {
    double sum = 0;
    int counted = 0;
    for (int year = 0; year + 1 < years.length; year++) {
      double[] present = Metrics.present(Arrays.copyOfRange(flows, years[year], years[year + 1]));
      double rest = Arrays.stream(present).sum() / 2;
      if (present.length * days >= FEWEST_DAYS_IN_YEAR && rest > 0) {
        int row = years[year];
        for (; !(flows[row] >= rest); row++) {
          rest -= Double.isNaN(flows[row]) ? 0 : flows[row];
        }
        sum += (row - years[year] + rest / flows[row]) * days;
        counted++;
      }
    }
    return Moments.ratio(sum, counted);
  }

  /** Climbs from no delay to the nearest peak of the correlation, and fits a parabola there. */
  private static double delay(double[] simulated, double[] observed, int farthest) {
    double before = correlation(simulated, observed, -1);
    double at = correlation(simulated, observed, 0);
    double after = correlation(simulated, observed, 1);
    int delay = 0;
    while (after > at && after >= before && delay < farthest) {
      before = at;
      at = after;
      after = correlation(simulated, observed, ++delay + 1);
    }
    while (before > at && delay > -farthest) {
      after = at;
      at = before;
      before = correlation(simulated, observed, --delay - 1);
    }
    return at >= before && at >= after
        ? delay + Moments.ratio(after - before, 2 * (2 * at - before - after))
        : Double.NaN;
  }

  private static double correlation(double[] simulated, double[] observed, int delay) {
    Sums sums = new Sums();
    int end = Math.min(observed.length, observed.length - delay);
    for (int row = Math.max(0, -delay); row < end; row++) {
      sums.add(simulated[row + delay], observed[row]);
    }
    return sums.correlation();
  }
}
