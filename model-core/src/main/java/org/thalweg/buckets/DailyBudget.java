package org.thalweg.buckets;

import java.time.Month;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.buckets.SeasonalBalance.Means;
import org.thalweg.buckets.SeasonalBalance.Season;
import org.thalweg.buckets.process.Basin;
import org.thalweg.buckets.process.Lake;
import org.thalweg.buckets.process.NashCascade;
import org.thalweg.buckets.run.Members;
import org.thalweg.buckets.run.RunPlan;
import org.thalweg.buckets.weather.BasinRecord;

/** Follows the run of one basin, and keeps each day's terms of the {@link SeasonalBalance}. */
final class DailyBudget implements Members.Witness {
  private final BasinRecord climate;
  private final RunPlan plan;
  private final Basin basin;

  // Two of the three paths are routed on their own. Routing is linear, so the third is the rest.
  private final NashCascade slowPath;
  private final NashCascade lakePath;

  private final double[] demand;
  private final double[] storageChange;
  private final double[] slow;
  private final double[] lake;
  private final double[] snow;
  private double stored = Double.NaN;

  DailyBudget(BasinRecord climate, RunPlan plan, Basin basin) {
    this.climate = climate;
    this.plan = plan;
    this.basin = basin;
    slowPath = new NashCascade(plan.settings());
    lakePath = new NashCascade(plan.settings());
    demand = new double[climate.days()];
    storageChange = new double[demand.length];
    slow = new double[demand.length];
    lake = new double[demand.length];
    snow = new double[demand.length];
  }

  @Override
  public void saw(int day, boolean gap) {
    double lakeArea = 0;
    for (Lake each : basin.lakes) {
      lakeArea += each.area;
    }
    demand[day] = (1 - lakeArea) * basin.day.landDemand + lakeArea * basin.day.lakeDemand;
    snow[day] = basin.snow();
    double before = stored;
    stored = basin.storage() + snow[day];
    storageChange[day] = stored - before;
    double baseflow = plan.settings().get(Setting.BASEFLOW_Q);
    slow[day] = slowPath.step(gap ? 0 : basin.slowFlow()) + baseflow;
    lake[day] = lakePath.step(gap ? 0 : basin.lakeFlow());
  }

  /** Returns the means, given the run's discharge from its first day. */
  SeasonalBalance finish(double[] discharge) {
    Map<Season, Means> seasons = new EnumMap<>(Season.class);
    for (Season season : Season.values()) {
      seasons.put(season, means(discharge, month -> Season.of(month) == season));
    }
    Map<Month, Means> months = new EnumMap<>(Month.class);
    for (Month month : Month.values()) {
      months.put(month, means(discharge, month::equals));
    }
    return new SeasonalBalance(seasons, months, means(discharge, month -> true));
  }

  private Means means(double[] discharge, Predicate<Month> wanted) {
    int first = plan.schedule().first();
    int[] days =
        IntStream.range(first, plan.schedule().end())
            .filter(day -> !Double.isNaN(discharge[day - first]))
            .filter(day -> wanted.test(climate.forcing.date(day).getMonth()))
            .toArray();
    return new Means(
        mean(days, day -> climate.precipitation[day]),
        mean(days, day -> demand[day]),
        mean(days, day -> storageChange[day]),
        mean(days, day -> climate.observed[day]),
        mean(days, day -> discharge[day - first]),
        mean(days, day -> discharge[day - first] - slow[day] - lake[day]),
        mean(days, day -> slow[day]),
        mean(days, day -> lake[day]),
        mean(days, day -> snow[day]));
  }

  private static double mean(int[] days, IntToDoubleFunction series) {
    return BasinRecord.meanOfPresent(IntStream.of(days).mapToDouble(series).toArray());
  }
}
