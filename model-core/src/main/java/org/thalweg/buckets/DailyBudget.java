package org.thalweg.buckets;

import java.time.Month;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.thalweg.buckets.SeasonalBalance.Means;
import org.thalweg.buckets.SeasonalBalance.Season;

/** Follows a run of one lane, and keeps each day's terms of the {@link SeasonalBalance}. */
final class DailyBudget implements Ensemble.Witness {
  private static final int SLOW = 0;
  private static final int LAKE = 1;

  private final Climate climate;
  private final Plan plan;
  private final Basin basin;

  /** Routes two of the three paths on their own. Routing is linear, so the third is the rest. */
  private final NashCascade paths = new NashCascade(2);

  private final double[] demand;
  private final double[] storageChange;
  private final double[] slow;
  private final double[] lake;
  private final double[] snow;
  private double stored = Double.NaN;

  DailyBudget(Climate climate, Plan plan, Basin basin) {
    this.climate = climate;
    this.plan = plan;
    this.basin = basin;
    paths.load(SLOW, plan.settings());
    paths.load(LAKE, plan.settings());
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
      lakeArea += each.area[0];
    }
    demand[day] = (1 - lakeArea) * basin.day.landDemand[0] + lakeArea * basin.day.lakeDemand[0];
    snow[day] = basin.snow(0);
    double before = stored;
    stored = basin.storage(0) + snow[day];
    storageChange[day] = stored - before;
    double baseflow = plan.settings().get(Setting.BASEFLOW_Q);
    slow[day] = paths.step(SLOW, gap ? 0 : basin.slowFlow(0)) + baseflow;
    lake[day] = paths.step(LAKE, gap ? 0 : basin.lakeFlow(0));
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
    return Climate.meanOfPresent(IntStream.of(days).mapToDouble(series).toArray());
  }
}
