package org.thalweg.forecast;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.thalweg.model.Clock;
import org.thalweg.model.cohort.Driver;

/** What one input is for each member under an outlook, before it is perturbed. */
final class Scenarios {
  private static final double DAYS_PER_YEAR = 365.25;

  private final Driver driver;
  private final Outlook outlook;
  private final int depth;
  private final int perDay;

  /** The record with which ensemble weather starts. */
  private final int first;

  /** The set-up's own records, with a tape for each distance in years so that none has to jump. */
  private final Map<Integer, Tape> own = new ConcurrentHashMap<>();

  private final Tape observed;
  private final Tape[] given;

  /** Keeps the last records of a reader, so that members who share them read them once. */
  private final class Tape {
    private final Driver.Reader reader;
    private final double[][] values = new double[depth][];
    private final int[] held = new int[depth];

    Tape(Driver.Reader reader) {
      this.reader = reader;
    }

    synchronized double[] at(int record) {
      int slot = record % depth;
      if (values[slot] == null || held[slot] != record) {
        double[] read = new double[driver.places().size()];
        reader.read(record, read);
        values[slot] = read;
        held[slot] = record;
      }
      return values[slot];
    }
  }

  Scenarios(Driver driver, Outlook outlook, Rows rows) {
    this.driver = driver;
    this.outlook = outlook;
    this.depth = rows.seconds() / driver.seconds() + 1;
    this.perDay = Math.max(1, Clock.SECONDS_PER_DAY / driver.seconds());
    this.observed = own(0);
    this.given = new Tape[outlook.members.size()];
    long elapsed = Duration.between(rows.clock().start(), outlook.start).toSeconds();
    this.first = given.length == 0 ? 0 : (int) (elapsed / driver.seconds());
    Tape usual = new Tape((record, into) -> usual(first + record, into));
    Arrays.setAll(given, member -> outlook.reader(member, driver).map(Tape::new).orElse(usual));
  }

  /** Returns how many whole years of a clock lie before an instant [s after its start]. */
  static int yearsBefore(long seconds) {
    return (int) ((double) seconds / Clock.SECONDS_PER_DAY / DAYS_PER_YEAR);
  }

  /** Tells whether all members have the same values. */
  boolean isShared() {
    return outlook.equals(Outlook.OBSERVED);
  }

  /** Returns a member's record, which must not be changed. */
  double[] at(int record, int member) {
    if (isShared()) {
      return observed.at(record);
    }
    if (given.length > 0) {
      return given[member % given.length].at(record - first);
    }
    int years = yearsBefore((long) record * driver.seconds());
    double[] values = yearsAgo(record, 1 + member % years);
    for (int other = 1; other < years && Double.isNaN(values[0]); other++) {
      values = yearsAgo(record, 1 + (member + other) % years);
    }
    return values;
  }

  private Tape own(int years) {
    return own.computeIfAbsent(years, unused -> new Tape(driver.readers().get()));
  }

  private double[] yearsAgo(int record, int years) {
    long seconds = ((long) (years * DAYS_PER_YEAR)) * Clock.SECONDS_PER_DAY;
    return own(years).at(record - (int) Math.round((double) seconds / driver.seconds()));
  }

  /** Writes the mean of the past years or, without any, the last day that is known. */
  private void usual(int record, double[] into) {
    int counted = 0;
    for (int years = yearsBefore((long) first * driver.seconds()); years > 0; years--) {
      double[] values = yearsAgo(record, years);
      if (!Double.isNaN(values[0])) {
        int count = ++counted;
        Arrays.setAll(into, place -> into[place] + (values[place] - into[place]) / count);
      }
    }
    if (counted == 0) {
      int known = Math.max(0, first - perDay + (record - first) % perDay);
      System.arraycopy(observed.at(known), 0, into, 0, into.length);
    }
  }
}
