package org.thalweg.forcing.series;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.WarmUp;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Period;
import org.thalweg.model.Timeline;

/** Decides the steps of a run from the series that drive it. */
public final class Steps {
  private static final int DAY = Clock.SECONDS_PER_DAY;

  private Steps() {}

  /**
   * Returns the steps from {@code start} to {@code end}, or else all that the series share.
   *
   * @param root the config, with these keys and {@code warm_up}
   * @param series the first of which gives the length of a step
   * @param step overrules that length [s]
   * @param labelled whether each row of the first series is a step even if rows seem to be missing
   */
  public static Period of(
      YamlNode root, List<Series> series, OptionalInt step, boolean labelled, Notices notices) {
    Series lead = series.get(0);
    int seconds = step.orElse(lead.seconds());
    long first = series.stream().mapToLong(own -> own.times.starts()[0]).max().orElseThrow();
    long last =
        series.stream().mapToLong(own -> own.times.ends()[own.size() - 1]).min().orElseThrow();
    if (first >= last) {
      throw root.get("forcing")
          .error("its files have no time in common", "give files of the same period");
    }
    String span =
        lead.times.date(first) + " to " + lead.times.date(last - Math.min(DAY, lead.seconds()));
    YamlNode start = root.get("start");
    YamlNode end = root.get("end");
    long grain = step.isPresent() ? Math.min(seconds, DAY) : 1;
    long from =
        start.isPresent()
            ? start.dateTime().toEpochSecond(ZoneOffset.UTC)
            : -Math.floorDiv(-first, grain) * grain;
    long to =
        end.isPresent()
            ? end.dateTime().toEpochSecond(ZoneOffset.UTC)
                + (end.text().contains(":") ? Math.min(seconds, DAY) : DAY)
            : last;
    if (from < first || from >= last) {
      throw start.error("the forcing runs only from " + span, "choose a start within that time");
    } else if (to > last + (seconds % DAY == 0 ? DAY - 1 : 0)) {
      throw end.error("the forcing runs only from " + span, "choose an end within that time");
    }
    boolean byRows =
        step.isEmpty() && (lead.isMonthly() || (labelled && lead.times.firstUneven() >= 0));
    Period period =
        byRows ? rows(lead, from, to, notices) : even(lead, from, Math.min(to, last), seconds);
    if (period.size() == 0) {
      throw end.error("there is no whole step between the start and the end", "choose a later end");
    }
    if (series.stream()
        .anyMatch(
            own ->
                (!start.isPresent() && own.times.starts()[0] < first)
                    || (!end.isPresent() && own.times.ends()[own.size() - 1] > last))) {
      notices.note("the run covers the time that all the weather's files share, " + span);
    }
    return WarmUp.of(period, root.get("warm_up"));
  }

  /** Returns the records from the first of any series to the last of any, gaps included. */
  public static Period spanning(List<Series> series) {
    Series lead = series.get(0);
    long first = series.stream().mapToLong(own -> own.times.starts()[0]).min().orElseThrow();
    long last =
        series.stream().mapToLong(own -> own.times.ends()[own.size() - 1]).max().orElseThrow();
    return between(lead, first, last);
  }

  /** Returns a series' records from one day to another, both included, with any gaps. */
  public static Period within(Series series, LocalDate first, LocalDate last) {
    long[] kept =
        Arrays.stream(series.times.starts())
            .filter(
                start ->
                    Math.floorDiv(start, DAY) >= first.toEpochDay()
                        && Math.floorDiv(start, DAY) <= last.toEpochDay())
            .toArray();
    if (kept.length == 0) {
      RecordTimes times = series.times;
      throw series.fault(
          "no row lies in the period that was asked for",
          "choose within "
              + times.date(times.starts()[0])
              + " to "
              + times.date(times.starts()[series.size() - 1]));
    }
    return between(
        series,
        kept[0],
        series.times.ends()[Arrays.binarySearch(series.times.starts(), kept[kept.length - 1])]);
  }

  private static Period between(Series lead, long from, long to) {
    int months = lead.times.months();
    if (months == 0) {
      return even(lead, from, to, lead.seconds());
    }
    List<LocalDateTime> dates =
        Stream.iterate(
                Period.instant(from),
                date -> date.isBefore(Period.instant(to)),
                date -> date.plusMonths(months))
            .toList();
    return new Period(
        new Clock(dates.get(0), lead.seconds(), dates.size()), Timeline.of(dates), months, 0);
  }

  private static Period even(Series lead, long from, long to, int seconds) {
    long steps = Math.max(0, to - from) / seconds;
    if (steps > Series.MOST_RECORDS) {
      throw lead.fault(
          "its dates span " + steps + " steps, more than the limit of " + Series.MOST_RECORDS,
          "check the first and last dates, or choose a shorter period");
    }
    long timeOfDay =
        seconds == lead.seconds() && from % DAY == 0
            ? lead.times.labels()[0] - lead.times.starts()[0]
            : 0;
    return Period.of(new Clock(Period.instant(from + timeOfDay), seconds, (int) steps));
  }

  private static Period rows(Series lead, long from, long to, Notices notices) {
    RecordTimes times = lead.times;
    int[] kept =
        IntStream.range(0, times.size())
            .filter(i -> times.starts()[i] >= from && times.starts()[i] < to)
            .toArray();
    List<LocalDateTime> dates =
        IntStream.of(kept).mapToObj(i -> Period.instant(times.labels()[i])).toList();
    Timeline rows = Timeline.of(dates);
    int[] odd =
        IntStream.range(1, kept.length)
            .filter(i -> times.starts()[kept[i]] != times.ends()[kept[i - 1]])
            .toArray();
    MonthDay leapDay = MonthDay.of(2, 29);
    String file = lead.file().getFileName() + ": ";
    if (odd.length > 0
        && IntStream.of(odd)
            .allMatch(
                i ->
                    MonthDay.from(Period.instant(times.ends()[kept[i - 1]])).equals(leapDay)
                        && times.starts()[kept[i]] - times.ends()[kept[i - 1]] == DAY)) {
      notices.note(
          file
              + "it has no 29 February, and neither has the run; 'calendar: noleap' would repeat the 28th");
    } else if (odd.length > 0) {
      String line =
          lead.fault(kept[odd[0]], "", "").problems().get(0).place().replaceFirst("( \\(|,).*", "");
      notices.warn(
          file
              + "the dates are not evenly spaced, first on "
              + line
              + " ("
              + rows.label(odd[0])
              + "). Each row is one step all the same; check that none is missing");
    }
    LocalDateTime start = dates.isEmpty() ? Period.instant(from) : dates.get(0);
    return new Period(new Clock(start, times.seconds(), kept.length), rows, times.months(), 0);
  }
}
