package org.thalweg.forcing;

import java.util.Optional;
import org.thalweg.model.Clock;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Judges one kind of weather as a whole, from its means over the basin in consecutive records. */
public final class Plausibility {
  /** With more than this a year, what looks like a running accumulation surely is one [mm]. */
  private static final double SURELY_ACCUMULATED = 4000;

  /** The days that it takes to tell a dry or cold spell from a wrong unit. */
  private static final int LEAST_DAYS = 300;

  private final Weather kind;
  private final int seconds;
  private final RunningTotal total;
  private double sum;
  private int records;

  /** Makes a judge of records of that length [s]. */
  public Plausibility(Weather kind, int seconds) {
    this.kind = kind;
    this.seconds = seconds;
    this.total = new RunningTotal(seconds);
  }

  /** Returns the values that are possible in a record of that length [s]. */
  public static Range bounds(Weather kind, double seconds) {
    Range daily = kind.plausible();
    double days = Math.max(1, seconds / Clock.SECONDS_PER_DAY);
    return kind.isDepth() ? new Range(daily.lower(), daily.upper() * days) : daily;
  }

  /** Says that a value lies outside its bounds. */
  public static String impossible(Weather kind, double value, Range bounds) {
    return "%s %s is not a possible %s, which must be %s"
        .formatted(Words.number(value), kind.units(), Measure.of(kind).description(), bounds);
  }

  /** Takes the next record, in the units of the weather. */
  public void add(double mean) {
    total.add(mean);
    sum += mean;
    records++;
  }

  private double yearly() {
    return Climate.perYear(sum / records, seconds);
  }

  /**
   * Tells whether the values are running totals beyond doubt.
   *
   * @param marked whether their file calls them an accumulation of some kind
   */
  public boolean isAccumulated(boolean marked) {
    return kind.isDepth()
        && ((marked && total.isLikely()) || (total.isCertain() && yearly() > SURELY_ACCUMULATED));
  }

  /** Returns what is odd about the values, if anything is. */
  public Optional<String> doubt() {
    double mean = sum / records;
    String amount = Words.number(Math.rint(yearly() * 10) / 10) + " mm a year";
    if (!kind.isDepth()) {
      return kind.plausible().contains(mean) && !Climate.isUsual(kind, mean, seconds)
          ? Optional.of(
              "its mean is " + Words.number(mean) + " " + kind.units() + "; check its units")
          : Optional.empty();
    } else if (total.isLikely()) {
      return kind == Weather.PRECIPITATION || isAccumulated(false)
          ? Optional.of(
              "the values look like a running accumulation: they hardly ever fall, and add up to "
                  + amount)
          : Optional.empty();
    }
    boolean longEnough = (long) records * seconds >= (long) LEAST_DAYS * Clock.SECONDS_PER_DAY;
    return longEnough && (yearly() < 50 || yearly() > 12_000)
        ? Optional.of("it comes to " + amount + "; check its units")
        : Optional.empty();
  }
}
