package org.thalweg.buckets;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.analysis.Scorer;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.run.BucketSetup;
import org.thalweg.buckets.run.Members;
import org.thalweg.buckets.run.RunPlan;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.buckets.weather.Phenology;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Timeline;

/**
 * Runs and scores trials of one basin, as MNiShed's {@code run_and_score} does. It is cheap to
 * make, and is used by one thread at a time.
 */
public final class ScoringModel {
  private static final double USUAL_BASE_TEMPERATURE = 5;

  private final BasinRecord climate;
  private final int warmUpDays;
  private final Planner planner;
  private final Optional<ScoredBasin> source;

  /** The most windows whose observations are kept ready. */
  private static final int MOST_WINDOWS = 64;

  /** A window's observations, and what is known of them. */
  private record Gauged(Observed flows, Scorer scorer) {}

  private final Map<Window, Gauged> windows = new HashMap<>();

  // The last run, from which that of a later window may go on. Null if it failed.
  private RunPlan lastPlan;
  private Members lastRun;

  private ScoringModel(BucketSetup setup, Notices notices) {
    climate = setup.catchment.climate;
    warmUpDays = setup.catchment.options.warmUpDays();
    planner = new Planner(setup.catchment, notices);
    source = setup.source();
  }

  /**
   * Makes a model of an MNiShed set-up.
   *
   * @param notices takes warnings, such as of a value that has no effect
   * @throws IllegalArgumentException if the set-up is of another family, or has no record
   */
  public static ScoringModel of(Setup setup, Notices notices) {
    if (!(setup instanceof BucketSetup buckets)) {
      throw new IllegalArgumentException(
          "this is a " + setup.family() + " model, not an MNiShed one");
    }
    if (buckets.catchment.options.coupled().isPresent()) {
      throw new IllegalArgumentException("a model that a coupler feeds has no record to score");
    }
    buckets.catchment.climate.demand.requireKnown();
    return new ScoringModel(buckets, notices);
  }

  /**
   * Returns what the set-up itself asks for: a trial for each window of a parameter file, at its
   * initial values, or else the one trial that changes nothing.
   */
  public List<Trial> configuredTrials() {
    return source.map(ScoredBasin::initialTrials).orElse(List.of(Trial.builder().build()));
  }

  /**
   * Runs and scores a trial.
   *
   * @throws IllegalArgumentException if the trial does not fit the basin
   * @throws SimulationException if the stores overflow the range of numbers
   */
  public Score score(Trial trial) {
    RunPlan plan = planner.planAndReview(trial);
    boolean sequel = lastPlan != null && lastPlan.leadsInto(plan);
    lastPlan = null;
    if (sequel) {
      lastRun.goOnTo(plan);
    } else {
      lastRun = new Members(List.of(plan));
      lastRun.spinUp(Members.Witness.NONE);
    }
    double[] discharge = run(lastRun, plan, Members.Witness.NONE);
    lastPlan = plan;
    Gauged gauged = observed(trial.window());
    double[] observed = gauged.flows.values();
    double[] scored = Arrays.copyOf(discharge, observed.length);
    return new Score(
        trial,
        plan.freeParameters(),
        gauged.scorer.compare(gauged.flows.counterpart(scored)),
        new Score.Series(climate.forcing.date(trial.window().firstDay(climate)), scored, observed),
        Stores.of(lastRun.basins[0]).toStates());
  }

  private Gauged observed(Window window) {
    if (windows.size() == MOST_WINDOWS && !windows.containsKey(window)) {
      windows.clear();
    }
    return windows.computeIfAbsent(
        window,
        unused -> {
          int first = window.firstDay(climate);
          Observed flows = climate.observed(first, window.endDay(climate));
          double[] discharge = flows.values();
          Arrays.fill(
              discharge,
              0,
              Math.max(0, Math.min(warmUpDays - first, discharge.length)),
              Double.NaN);
          Clock days =
              new Clock(
                  climate.forcing.date(first).atStartOfDay(),
                  Clock.SECONDS_PER_DAY,
                  discharge.length);
          return new Gauged(flows, new Scorer(discharge, Timeline.of(days)));
        });
  }

  /** Runs a trial as {@link #score} does, and returns its window's water balance by season. */
  public SeasonalBalance seasonalBalance(Trial trial) {
    RunPlan plan = planner.planAndReview(trial).until(trial.window().endDay(climate));
    Members ensemble = new Members(List.of(plan));
    DailyBudget budget = new DailyBudget(climate, plan, ensemble.basins[0]);
    ensemble.spinUp(budget);
    return budget.finish(run(ensemble, plan, budget));
  }

  private static double[] run(Members ensemble, RunPlan plan, Members.Witness witness) {
    double[][] discharge = new double[1][plan.schedule().end() - plan.schedule().first()];
    ensemble.run(discharge, witness);
    if (!ensemble.isSound(0)) {
      throw new SimulationException(Members.OVERFLOW);
    }
    return discharge[0];
  }

  /**
   * Returns a {@link Setting#LEAFOUT_GDD} for a known date of leaf-out: the degree-days from 1
   * January to that date, averaged over the years in which the record holds it [K d]. They count
   * above the phenology's base temperature, or else 5 degC.
   *
   * @throws IllegalArgumentException if the record has no temperatures, or never holds the date
   */
  public double degreeDaysUntil(MonthDay leafOut) {
    Phenology phenology = climate.demand.phenology;
    double base = phenology == null ? USUAL_BASE_TEMPERATURE : phenology.baseTemperature();
    double total = 0;
    double thisYear = 0;
    int years = 0;
    for (int day = 0; day < climate.days(); day++) {
      LocalDate date = climate.forcing.date(day);
      double added = Phenology.degreeDays(climate.forcing.at(Series.TEMPERATURE, day), base);
      thisYear = (date.getDayOfYear() == 1 ? 0 : thisYear) + added;
      if (date.equals(leafOut.atYear(date.getYear()))) {
        total += thisYear;
        years++;
      }
    }
    if (years == 0 || !climate.forcing.has(Series.TEMPERATURE)) {
      throw new IllegalArgumentException("the record has no temperatures on that date of the year");
    }
    return total / years;
  }
}
