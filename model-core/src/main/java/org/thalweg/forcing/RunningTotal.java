package org.thalweg.forcing;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.thalweg.model.Clock;

/**
 * Tells running totals from amounts. Weather falls about as often as it rises; a total falls only
 * when it is reset, and stands still in a dry spell.
 */
public final class RunningTotal {
  /** The fewest rises that show a total by themselves. */
  private static final int LEAST_RISES = 20;

  private static final double NOISE = 1e-4;

  /** How often the values fell and rose from one record to the next, by time of day. */
  private final int[] falls;

  private final int[] rises;

  /** How often they stood still above zero. */
  private int level;

  private int records;
  private double previous = Double.NaN;

  /** Makes a judge of records of that length [s]. */
  public RunningTotal(int seconds) {
    this.falls = new int[Math.max(1, Clock.SECONDS_PER_DAY / seconds)];
    this.rises = new int[falls.length];
  }

  /** Takes the next record's value, or its sum over the cells. It may be NaN. */
  public void add(double value) {
    if (value > previous * (1 + NOISE)) {
      rises[records % rises.length]++;
    } else if (value < previous * (1 - NOISE)) {
      falls[records % falls.length]++;
    } else if (value > 0 && previous > 0) {
      level++;
    }
    previous = value;
    records++;
  }

  /** Returns the record of each day with which the totals restart, if they do so daily. */
  public OptionalInt dailyReset() {
    int reset = commonestFall();
    int all = IntStream.of(falls).sum();
    return falls.length > 1 && all > 0 && 10 * falls[reset] >= 9 * all
        ? OptionalInt.of(reset)
        : OptionalInt.empty();
  }

  private int commonestFall() {
    return IntStream.range(0, falls.length).reduce((a, b) -> falls[b] > falls[a] ? b : a).orElse(0);
  }

  /** Tells whether the values have risen too often, and fallen too seldom, to be amounts. */
  public boolean isCertain() {
    int reset = commonestFall();
    int allFalls = IntStream.of(falls).sum();
    int allRises = IntStream.of(rises).sum();
    int strayFalls = allFalls - falls[reset];
    // Day and night rates also change at fixed hours, but rise no more often than they fall.
    boolean resetDaily =
        falls.length > 1 && allRises >= 2 * allFalls && 50 * strayFalls <= allRises;
    return allRises >= LEAST_RISES && (resetDaily || 10 * allFalls <= allRises);
  }

  public boolean isLikely() {
    if (isCertain()) {
      return true;
    }
    int reset = commonestFall();
    int allFalls = IntStream.of(falls).sum();
    int allRises = IntStream.of(rises).sum();
    int strayFalls = allFalls - falls[reset];
    // In a short or dry record, what fell stays to the end of the day, or of the record. Daily
    // amounts that were spread over the hours also stand still, but rise when they would fall.
    int strayRises = allRises - (allFalls > 0 ? rises[reset] : 0);
    long hours = IntStream.of(rises).filter(count -> count > 0).count();
    return falls.length > 1
        ? strayFalls == 0
            && level >= 6
            && strayRises >= 1
            && (hours > 1 || (allRises == 1 && allFalls == 1 && endsDay(reset)))
        : allRises >= 3 && level >= 5 && 365 * (allFalls - 1L) < records && 3 * allFalls < allRises;
  }

  private boolean endsDay(int record) {
    return record <= 1;
  }
}
