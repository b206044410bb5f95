package org.thalweg.buckets;

import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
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
  private final Planner planner;
  private final Optional<ScoredBasin> source;

  // What is known of the last window's observations, kept for the next trial.
  private Window window;
  private double[] observed;
  private Scorer scorer;

  private ScoringModel(BucketSetup setup, Notices notices) {
    climate = setup.catchment.climate;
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
    Members ensemble = new Members(climate, List.of(plan));
    double[] discharge = run(ensemble, plan, Members.Witness.NONE);
    int first = trial.window().firstDay(climate);
    if (!trial.window().equals(window)) {
      window = trial.window();
      observed = Arrays.copyOfRange(climate.observed, first, window.endDay(climate));
      LocalDate start = climate.forcing.date(first);
      Clock days = new Clock(start.atStartOfDay(), Clock.SECONDS_PER_DAY, observed.length);
      scorer = new Scorer(observed, Timeline.of(days));
    }
    double[] scored = Arrays.copyOf(discharge, observed.length);
    return new Score(
        trial,
        plan.freeParameters(),
        scorer.compare(scored),
        new Score.Series(climate.forcing.date(first), scored, observed),
        Stores.of(ensemble.basins[0]).toStates());
  }

  /** Runs a trial as {@link #score} does, and returns its window's water balance by season. */
  public SeasonalBalance seasonalBalance(Trial trial) {
    RunPlan plan = planner.planAndReview(trial).until(trial.window().endDay(climate));
    Members ensemble = new Members(climate, List.of(plan));
    DailyBudget budget = new DailyBudget(climate, plan, ensemble.basins[0]);
    return budget.finish(run(ensemble, plan, budget));
  }

  private static double[] run(Members ensemble, RunPlan plan, Members.Witness witness) {
    double[][] discharge = new double[1][plan.schedule().end() - plan.schedule().first()];
    ensemble.spinUp(witness);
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
