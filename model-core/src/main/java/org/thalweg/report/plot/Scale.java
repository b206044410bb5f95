package org.thalweg.report.plot;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** An axis that has been fitted to data, whose least and greatest values are transformed. */
record Scale(ChartAxis axis, double least, double greatest, double fromPixel, double toPixel) {
  private static final int MOST_TICKS = 8;
  private static final int SECONDS_PER_HOUR = 3600;
  private static final int[] HOUR_STEPS = {1, 3, 6, 12, 24, 48, 96, 168, 336};
  private static final int[] MONTH_STEPS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 24_000};

  record Tick(double pixel, String label) {}

  /** Fits an axis, with a margin that is a share of the data's range and never passes zero. */
  static Scale fit(ChartAxis axis, List<double[]> data, double margin, double from, double to) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double[] values : data) {
      for (double value : values) {
        double position = axis.transform(value);
        if (Double.isFinite(position)) {
          least = Math.min(least, position);
          greatest = Math.max(greatest, position);
        }
      }
    }
    if (!Double.isFinite(greatest - least)) {
      return new Scale(axis, 0, 1, from, to);
    }
    double span = greatest - least;
    boolean flat = span <= 1e-9 * Math.abs(greatest) + 1e-290;
    double room = flat ? Math.max(0.5, 1e-3 * Math.abs(greatest)) : margin * span;
    boolean fromZero = axis.kind() == ChartAxis.Kind.LINEAR && least >= 0 && least <= 4 * room;
    return new Scale(axis, fromZero ? 0 : least - room, greatest + room, from, to);
  }

  double pixel(double value) {
    return place(axis.transform(value));
  }

  private double place(double position) {
    return fromPixel + (position - least) / (greatest - least) * (toPixel - fromPixel);
  }

  List<Tick> ticks() {
    return switch (axis.kind()) {
      case LINEAR -> evenTicks(least, greatest);
      case LOG ->
          greatest - least < 1.1
              ? evenTicks(StrictMath.pow(10, least), StrictMath.pow(10, greatest))
              : decadeTicks();
      case DATES -> greatest - least <= 14 * MOST_TICKS ? hourTicks() : monthTicks();
      case MONTHS -> namedMonths();
    };
  }

  private List<Tick> namedMonths() {
    List<Tick> ticks = new ArrayList<>();
    for (String name : "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ", -1)) {
      ticks.add(new Tick(place(ticks.size() + 1), name));
    }
    return ticks;
  }

  private List<Tick> evenTicks(double from, double to) {
    double finest = (to - from) / MOST_TICKS;
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(finest)));
    double step = decade * (finest <= 2 * decade ? 2 : finest <= 5 * decade ? 5 : 10);
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i <= MOST_TICKS; i++) {
      addIfShown(ticks, (Math.ceil(from / step) + i) * step);
    }
    return ticks;
  }

  private List<Tick> decadeTicks() {
    int stride = (int) Math.ceil((greatest - least) / MOST_TICKS);
    int[] multiples = greatest - least < 3 ? new int[] {1, 2, 5} : new int[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int decade = (int) Math.floor(least); decade <= greatest; decade += stride) {
      for (int multiple : multiples) {
        addIfShown(ticks, multiple * StrictMath.pow(10, decade));
      }
    }
    return ticks;
  }

  private void addIfShown(List<Tick> ticks, double value) {
    double share = (axis.transform(value) - least) / (greatest - least);
    if (share > -1e-9 && share < 1 + 1e-9) {
      ticks.add(new Tick(pixel(value), Figures.significant(value, 11)));
    }
  }

  private List<Tick> hourTicks() {
    int step = stepFor(HOUR_STEPS, 24 * (greatest - least));
    List<Tick> ticks = new ArrayList<>();
    for (long hour = step * (long) Math.ceil(24 * least / step);
        hour <= 24 * greatest;
        hour += step) {
      LocalDateTime time = LocalDateTime.ofEpochSecond(hour * SECONDS_PER_HOUR, 0, ZoneOffset.UTC);
      Object label = time.getHour() == 0 ? time.toLocalDate() : time.toLocalTime();
      ticks.add(new Tick(place(hour / 24.0), label.toString()));
    }
    return ticks;
  }

  private List<Tick> monthTicks() {
    int step = stepFor(MONTH_STEPS, (greatest - least) / 30.4);
    int year = LocalDate.ofEpochDay((long) least).getYear();
    List<Tick> ticks = new ArrayList<>();
    for (LocalDate date = LocalDate.of(year - year % Math.max(step / 12, 1), 1, 1);
        date.toEpochDay() <= greatest;
        date = date.plusMonths(step)) {
      if (date.toEpochDay() >= least) {
        String label = date.toString();
        int dropped = step < 12 ? "-01".length() : "-01-01".length();
        ticks.add(
            new Tick(
                place((double) date.toEpochDay()), label.substring(0, label.length() - dropped)));
      }
    }
    return ticks;
  }

  private static int stepFor(int[] steps, double span) {
    int i = 0;
    while (i < steps.length - 1 && span > steps[i] * MOST_TICKS) {
      i++;
    }
    return steps[i];
  }
}
