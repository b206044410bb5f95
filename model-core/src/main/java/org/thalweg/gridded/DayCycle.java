package org.thalweg.gridded;

import java.util.stream.IntStream;
import org.thalweg.model.Clock;
import org.thalweg.model.Weather;

/** How the value of a forcing record is spread over the steps within it. Months count from 0. */
public interface DayCycle {

  /** Returns a number that is equal for steps which {@link #apply} treats alike. */
  int phase(int month, int hour);

  /**
   * Turns a record's values into those of the step that starts at an hour.
   *
   * @param cells the cell on each lane
   */
  void apply(int month, int hour, int[] cells, double[] record, double[] step);

  /** Shares a depth equally among the steps of a record, and holds any other value. */
  static DayCycle even(Weather kind, int recordSeconds, int stepSeconds) {
    double share = kind.isDepth() ? Math.min(1, stepSeconds / (double) recordSeconds) : 1;
    return new DayCycle() {
      @Override
      public int phase(int month, int hour) {
        return 0;
      }

      @Override
      public void apply(int month, int hour, int[] cells, double[] record, double[] step) {
        rescale(record, share, 0, step);
      }
    };
  }

  /**
   * Splits a daily value as mHM does. Steps that start from 07:00 to 18:59 are the day.
   *
   * @param night for each month: the night's share of a depth, or what the night adds to a
   *     temperature and the day takes from it
   */
  static DayCycle dayAndNight(Weather kind, double[] night, int stepHours) {
    int steps = 24 / stepHours;
    long daySteps = IntStream.range(0, steps).filter(step -> isDay(step * stepHours)).count();
    if (daySteps == 0) {
      return even(kind, Clock.SECONDS_PER_DAY, 3600 * stepHours);
    }
    return new DayCycle() {
      @Override
      public int phase(int month, int hour) {
        return 2 * month + (isDay(hour) ? 1 : 0);
      }

      @Override
      public void apply(int month, int hour, int[] cells, double[] record, double[] step) {
        if (kind.isDepth()) {
          double share =
              isDay(hour) ? (1 - night[month]) / daySteps : night[month] / (steps - daySteps);
          rescale(record, share, 0, step);
        } else {
          rescale(record, 1, isDay(hour) ? -night[month] : night[month], step);
        }
      }
    };
  }

  /**
   * Multiplies a daily value, or a temperature in kelvin, by hourly weights. A step of several
   * hours takes their sum for a depth, and otherwise their mean.
   *
   * @param weights {@code [hour * 12 + month][cell]}
   */
  static DayCycle weighted(Weather kind, double[][] weights, int stepHours) {
    double zero = kind.isDepth() ? 0 : 273.15;
    int averaged = kind.isDepth() ? 1 : stepHours;
    return new DayCycle() {
      @Override
      public int phase(int month, int hour) {
        return hour * 12 + month;
      }

      @Override
      public void apply(int month, int hour, int[] cells, double[] record, double[] step) {
        for (int lane = 0; lane < step.length; lane++) {
          double weight = 0;
          for (int h = hour; h < hour + stepHours; h++) {
            weight += weights[phase(month, h)][cells[lane]];
          }
          step[lane] = (record[lane] + zero) * (weight / averaged) - zero;
        }
      }
    };
  }

  private static boolean isDay(int hour) {
    return hour >= 7 && hour <= 18;
  }

  private static void rescale(double[] record, double factor, double offset, double[] step) {
    for (int lane = 0; lane < step.length; lane++) {
      step[lane] = record[lane] * factor + offset;
    }
  }
}
