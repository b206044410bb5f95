package org.thalweg.forcing.field;

import java.nio.file.Path;
import org.thalweg.forcing.Climate;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Weather;

/** Gathers a field's means from consecutive records, and judges them as a whole. */
final class Survey {
  /** The fewest rises that can show a running accumulation. */
  private static final int LEAST_RISES = 20;

  /** With more than this a year, what looks like a running accumulation surely is one [mm]. */
  private static final double SURELY_ACCUMULATED = 4000;

  /** The days that it takes to tell a dry or cold spell from a wrong unit. */
  private static final int LEAST_DAYS = 300;

  private final FieldRequest request;
  private final int seconds;
  private final double[] sums;

  /** How often the basin's total fell from one record to the next, by time of day. */
  private final int[] falls;

  private int rises;
  private int records;
  private double previous;

  Survey(FieldRequest request, int seconds) {
    this.request = request;
    this.seconds = seconds;
    this.sums = new double[request.grid().size()];
    this.falls = new int[Clock.SECONDS_PER_DAY / seconds];
  }

  void add(double[] cells) {
    double total = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      sums[cell] += cells[cell];
      total += cells[cell];
    }
    if (records > 0 && total > previous * (1 + 1e-4)) {
      rises++;
    } else if (records > 0 && total < previous * (1 - 1e-4)) {
      falls[records % falls.length]++;
    }
    previous = total;
    records++;
  }

  /** Returns each cell's mean over the records. */
  double[] means() {
    double[] means = new double[sums.length];
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] = sums[cell] / records;
    }
    return means;
  }

  /** Refuses or reports a running accumulation, and reports a mean that suggests wrong units. */
  void judge(Path file, Log log) {
    double mean = 0;
    for (double cellMean : means()) {
      mean += cellMean / sums.length;
    }
    Weather kind = request.kind();
    double yearly = Climate.perYear(mean, seconds);
    String amount = Words.number(Math.rint(yearly * 10) / 10) + " mm a year";
    if (kind.isDepth() && looksAccumulated()) {
      String cause =
          "the values look like a running accumulation: they hardly ever fall, and add up to "
              + amount;
      if (request.boundsAreErrors() && yearly > SURELY_ACCUMULATED) {
        throw new InputException(
            file,
            "variable '" + request.variable() + "'",
            cause,
            "store the amount of each record"
                + (request.placement().byArea()
                    ? ", or mark the variable as accumulated in the configuration"
                    : ""));
      }
      if (kind == Weather.PRECIPITATION || yearly > SURELY_ACCUMULATED) {
        log.warn(cause);
      }
    } else if (kind.isDepth()) {
      if (records >= LEAST_DAYS * falls.length && (yearly < 50 || yearly > 12_000)) {
        log.warn("it comes to " + amount + "; check its units");
      }
    } else if (request.kind().plausible().contains(mean) && !Climate.isUsual(kind, mean, seconds)) {
      log.warn("its mean is " + Words.number(mean) + " " + kind.units() + "; check its units");
    }
  }

  /** Weather falls about as often as it rises. A total falls only when it is reset. */
  private boolean looksAccumulated() {
    int all = 0;
    int atReset = 0;
    for (int count : falls) {
      all += count;
      atReset = Math.max(atReset, count);
    }
    // Day and night rates also change at fixed hours, but rise no more often than they fall.
    boolean resetDaily = falls.length > 1 && rises >= 2 * all && 50 * (all - atReset) <= rises;
    return rises >= LEAST_RISES && (resetDaily || 10 * all <= rises);
  }
}
