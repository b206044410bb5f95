package org.thalweg.forecast;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.thalweg.forcing.Measure;
import org.thalweg.model.Clock;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.Driver;
import org.thalweg.numerics.Elementary;

/** Each member's weather: water times a lognormal factor, and temperature plus a normal error. */
final class PerturbedWeather implements Cohort.Supply {
  private record Input(
      Driver driver,
      Scenarios scenarios,
      Noise noise,
      NoiseField field,
      double spread,
      boolean additive) {}

  private final List<Input> inputs = new ArrayList<>();
  private final long start;
  private final double spacing;

  PerturbedWeather(List<Driver> drivers, Outlook outlook, Rows rows, ForecastSettings settings) {
    start = rows.clock().start().toEpochSecond(ZoneOffset.UTC);
    spacing = settings.get(Uncertainty.DAYS) * Clock.SECONDS_PER_DAY;
    for (Driver driver : drivers) {
      Measure measure = Outlook.measureOf(driver);
      // The day's lowest, mean and highest temperature move together.
      String purpose = measure.isTemperature() ? Measure.TEMPERATURE.key() : measure.key();
      inputs.add(
          new Input(
              driver,
              new Scenarios(driver, outlook, rows),
              Noise.of(settings.seed(), purpose),
              new NoiseField(driver.places(), settings.get(Uncertainty.DISTANCE)),
              spread(measure, settings),
              measure.isTemperature()));
    }
  }

  private static double spread(Measure measure, ForecastSettings settings) {
    if (measure.equals(Measure.PRECIPITATION)) {
      return settings.get(Uncertainty.PRECIPITATION);
    } else if (measure.equals(Measure.EVAPORATION)) {
      return settings.get(Uncertainty.POTENTIAL_EVAPOTRANSPIRATION);
    } else if (measure.isFlow()) {
      return settings.get(Uncertainty.INFLOW);
    }
    return measure.isTemperature() ? settings.get(Uncertainty.TEMPERATURE) : 0;
  }

  @Override
  public void read(int driver, int record, int firstMember, int members, double[] into) {
    Input input = inputs.get(driver);
    int[] patchOf = input.field.patchOf;
    long time = start + (long) record * input.driver.seconds();
    double[] changes = new double[input.field.patches()];
    double[] values = null;
    for (int i = 0; i < members; i++) {
      if (values == null || !input.scenarios.isShared()) {
        values = input.scenarios.at(record, firstMember + i);
      }
      int at = i * patchOf.length;
      if (input.spread == 0 || (!input.additive && isDry(values))) {
        System.arraycopy(values, 0, into, at, patchOf.length);
        continue;
      }
      input.field.fill(input.noise, firstMember + i, time, spacing, changes);
      for (int patch = 0; patch < changes.length; patch++) {
        double error = input.spread * changes[patch];
        changes[patch] =
            input.additive ? error : Elementary.exp(error - input.spread * input.spread / 2);
      }
      for (int place = 0; place < patchOf.length; place++) {
        double change = changes[patchOf[place]];
        into[at + place] = input.additive ? values[place] + change : values[place] * change;
      }
    }
  }

  private static boolean isDry(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}
