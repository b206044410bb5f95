package org.thalweg.buckets.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.thalweg.Internal;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.buckets.design.DesignDiagram;
import org.thalweg.buckets.process.BasinVariables;
import org.thalweg.buckets.run.RunPlan.Schedule;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.Phenology;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fact;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Timeline;

/** A catchment with a way to run it: plainly, or as a parameter file has it scored. */
public final class BucketSetup implements Setup {
  // The positions of the result columns.
  static final int DISCHARGE = 0;
  static final int SNOW = 1;
  static final int STORAGE = 2;
  static final int VOLUME_FLOW = 3;
  static final int PRECIPITATION = 4;

  public final Catchment catchment;

  private final List<Parameter> parameters;
  private final Function<double[], RunPlan> planner;
  private final Optional<ScoredBasin> source;
  private final RunPlan configured;
  private final Clock clock;

  /** The first days of the run, which are neither written nor scored. */
  final int warmUpDays;

  private final ResultLayout results;

  /**
   * Makes a set-up.
   *
   * @param planner gives plans that all cover the same days
   * @param source the file that the parameters come from, if the run is a scored one
   */
  public BucketSetup(
      Catchment catchment,
      List<Parameter> parameters,
      Function<double[], RunPlan> planner,
      Optional<ScoredBasin> source) {
    this(catchment, parameters, planner, source, 0);
  }

  private BucketSetup(
      Catchment catchment,
      List<Parameter> parameters,
      Function<double[], RunPlan> planner,
      Optional<ScoredBasin> source,
      int furtherDays) {
    this.catchment = catchment;
    this.parameters = parameters;
    this.planner = planner;
    this.source = source;
    this.configured = planner.apply(Parameter.values(parameters));
    Schedule days = configured.schedule();
    this.warmUpDays = Math.max(0, catchment.options.warmUpDays() - days.first());
    Clock recorded =
        new Clock(
            catchment.climate.forcing.date(days.first()).atStartOfDay(),
            Clock.SECONDS_PER_DAY,
            days.end() - days.first() + furtherDays);
    this.clock = catchment.options.coupled().orElse(recorded);
    this.results = layOut(days);
  }

  @Override
  @Internal
  public Setup prolonged(int steps) {
    return new BucketSetup(catchment, parameters, planner, source, steps);
  }

  private ResultLayout layOut(Schedule days) {
    Column discharge = new Column("discharge_mm_d", BasinVariables.RATE, Column.Kind.DISCHARGE);
    Observed observed =
        catchment.climate.observed(Math.min(days.first() + warmUpDays, days.end()), days.end());
    boolean gauged = !Double.isNaN(BasinRecord.meanOfPresent(observed.values()));
    return new ResultLayout(
        new Period(clock, Timeline.of(clock), 0, warmUpDays).results().rows(),
        1,
        List.of(
            gauged ? discharge.withObserved(observed) : discharge,
            new Column("swe_mm", "mm", Column.Kind.OTHER),
            new Column("storage_mm", "mm", Column.Kind.OTHER),
            new Column("discharge_m3_s", "m3 s-1", Column.Kind.OTHER),
            new Column("precipitation_mm_d", BasinVariables.RATE, Column.Kind.PRECIPITATION)));
  }

  RunPlan plan(double[] values) {
    return planner.apply(values);
  }

  boolean isScored() {
    return source.isPresent();
  }

  public Optional<ScoredBasin> source() {
    return source;
  }

  @Override
  public String family() {
    return "mnished";
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public ResultLayout results() {
    return results;
  }

  @Override
  public Model newModel(double[] values, RunContext context) {
    return new BucketModel(this, values, context.notices());
  }

  @Override
  public Simulator newSimulator() {
    catchment.climate.demand.requireKnown();
    return catchment.options.coupled().isPresent()
        ? Setup.super.newSimulator()
        : new BucketSimulator(this);
  }

  @Override
  public String identity() {
    Fingerprint print = new Fingerprint().add(family()).add(catchment.climate.areaKm2);
    configured.design().identify(print);
    Phenology phenology = catchment.climate.demand.phenology;
    print.add(catchment.climate.demand.formula == null ? "given" : "thornthwaite");
    if (phenology != null) {
      phenology.identify(print);
    }
    catchment.corrections().forEach(own -> print.add(own.name()).add(own.value()));
    return print.finish();
  }

  @Override
  public List<Path> inputFiles() {
    return catchment.options.files();
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    catchment.climate.demand.requireKnown();
    return Description.facts(catchment, configured);
  }

  @Override
  public Optional<Diagram> structure() {
    return Optional.of(new DesignDiagram(configured.design()).diagram());
  }
}
