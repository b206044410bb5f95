package org.thalweg.buckets.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.Recession;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Zone;
import org.thalweg.buckets.process.Day;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.model.Fact;

/** Describes a catchment in words. */
final class Description {
  private static final double DAYS_PER_YEAR = 365.25;

  private Description() {}

  static List<Fact> facts(Catchment catchment, RunPlan plan) {
    BasinRecord climate = catchment.climate;
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("area", format("%.1f km2", climate.areaKm2)));
    for (int zone = 0; zone < plan.settings().zones().size(); zone++) {
      facts.add(zone(plan.settings(), zone, climate.meanObserved));
    }
    List<String> active =
        Arrays.stream(Switch.values()).filter(plan.design()::acts).map(Switch::key).toList();
    facts.add(new Fact("modules", active.isEmpty() ? "none" : String.join(", ", active)));
    if (climate.days() > 0) {
      facts.add(new Fact("spin-up passes", Integer.toString(plan.schedule().cycles())));
      facts.add(annual("precipitation", BasinRecord.meanOfPresent(climate.precipitation)));
      facts.add(annual("potential evapotranspiration", meanDemand(climate, plan, Closure.NONE)));
      Closure closure = plan.schedule().closure();
      if (closure != Closure.NONE) {
        facts.add(
            annual("after " + closure.key() + " closure", meanDemand(climate, plan, closure)));
      }
    }
    return facts;
  }

  private static Fact zone(SettingValues settings, int index, double meanFlow) {
    Zone zone = settings.zones().get(index);
    String text =
        format(
            "%.0f %% of the area, %s",
            100 * settings.get(Setting.AREA_FRACTION, index),
            zone.lake()
                ? "a lake"
                : zone.size() + (zone.size() == 1 ? " reservoir" : " reservoirs"));
    if (meanFlow > 0) {
      List<String> times = new ArrayList<>();
      for (int store = zone.first(); store < zone.end(); store++) {
        double coefficient = settings.get(Setting.RECESSION_COEFF, store);
        double exponent = settings.get(Setting.RECESSION_EXPONENTS, store);
        times.add(format("%.1f", Recession.meanResidenceTime(coefficient, exponent, meanFlow)));
      }
      text += "; mean residence time " + String.join(", ", times) + " d at the mean observed flow";
    }
    return new Fact("zone " + zone.name(), text);
  }

  private static double meanDemand(BasinRecord climate, RunPlan plan, Closure closure) {
    Day weather = new Day();
    weather.load(plan.settings());
    double[] demand = new double[climate.days()];
    for (int day = 0; day < demand.length; day++) {
      climate.fill(day, climate.multipliers(closure), weather);
      demand[day] = weather.landDemand;
    }
    return BasinRecord.meanOfPresent(demand);
  }

  private static Fact annual(String label, double daily) {
    return new Fact(label, format("%.0f mm a year", daily * DAYS_PER_YEAR));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
