package org.thalweg.buckets.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.buckets.Closure;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.Knobs;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.run.RunPlan.Schedule;
import org.thalweg.buckets.weather.BasinRecord;
import org.thalweg.buckets.weather.CorrectedRecord;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Setup;

/** What an MNiShed config describes: a basin and its record. Safe to share between threads. */
@Internal
public final class Catchment {
  /** The limit on the number of spin-up passes. */
  public static final int MAX_CYCLES = 100_000;

  public final Design design;
  public final BasinRecord climate;
  public final Options options;
  private final CorrectedRecord weather;

  private final Map<Closure, Prelude> preludes = new EnumMap<>(Closure.class);

  /**
   * How the config runs the basin.
   *
   * @param phenologyEnabled whether it asks for phenology, even where that has no effect
   * @param coupled the clock of a coupler that supplies the weather in place of a record
   * @param warmUpDays the first days of the record, which are neither written nor scored
   * @param files all that was read
   */
  public record Options(
      Closure closure,
      int spinUpCycles,
      boolean phenologyEnabled,
      Optional<Clock> coupled,
      int warmUpDays,
      List<Path> files) {}

  /** What the config's own spin-up leaves behind, which MNiShed carries into scored runs. */
  public static final class Prelude {
    private final Stores stores;
    private final double[] runoff;

    private Prelude(Stores stores, double[] runoff) {
      this.stores = stores;
      this.runoff = runoff;
    }

    public Stores copyOfStores() {
      return new Stores(stores);
    }

    /** Returns each day's runoff in the last pass; NaN if there was none. */
    double[] runoff() {
      return runoff;
    }
  }

  public Catchment(Design design, CorrectedRecord weather, Options options) {
    this.design = design;
    this.weather = weather;
    this.climate = weather.record;
    this.options = options;
  }

  /** Returns the set-up of a plain run: the config's spin-up, then one pass over the record. */
  public Setup plainRun(Notices notices) {
    RunPlan plan = plainPlan(design.settings(), options.closure(), options.spinUpCycles());
    climate.checkClosure(plan.schedule().closure(), notices);
    if (design.settings().get(Setting.BASEFLOW_Q) != 0) {
      notices.note("As in MNiShed, baseflow_Q is added only to scored runs, not to a plain one.");
    }
    Knobs knobs = Knobs.ofBasin(this);
    List<Parameter> parameters = parameters();
    return new BucketSetup(
        this,
        parameters,
        values -> {
          Parameter.check(parameters, values);
          return under(values)
              .plainPlan(settings(knobs, values), options.closure(), options.spinUpCycles());
        },
        Optional.empty());
  }

  /** Returns the parameters of a plain run. */
  public List<Parameter> parameters() {
    return Stream.concat(Knobs.ofBasin(this).parameters().stream(), corrections().stream())
        .toList();
  }

  /** Returns the corrections of the weather, which end every vector of parameters. */
  public List<Parameter> corrections() {
    return weather.parameters;
  }

  /** Returns this basin under the corrections that end a vector. */
  public Catchment under(double[] values) {
    CorrectedRecord other = weather.under(values);
    return other.equals(weather) ? this : new Catchment(design, other, options);
  }

  private SettingValues settings(Knobs knobs, double[] values) {
    return knobs.apply(Arrays.copyOf(values, values.length - corrections().size()));
  }

  /** Returns this basin with other values of those parameters. */
  public Catchment withParameters(double[] values) {
    return new Catchment(
        design.with(settings(Knobs.ofBasin(this), values)), weather.under(values), options);
  }

  private RunPlan plainPlan(SettingValues settings, Closure closure, int cycles) {
    SettingValues plain = new SettingValues(settings);
    plain.set(Setting.BASEFLOW_Q, 0);
    Closure used = design.has(Switch.ET_WATER_STRESS) ? Closure.NONE : closure;
    int days = climate.days();
    Schedule schedule = new Schedule(design.switches(), used, cycles, days, 0, days);
    return new RunPlan(
        design.with(plain),
        climate,
        schedule,
        Stores.initial(design),
        Optional.empty(),
        Optional.empty(),
        0);
  }

  public synchronized Prelude prelude(Closure closure) {
    return preludes.computeIfAbsent(closure, this::runPrelude);
  }

  private Prelude runPrelude(Closure closure) {
    double[] runoff = new double[climate.days()];
    if (options.spinUpCycles() == 0) {
      Arrays.fill(runoff, Double.NaN);
      return new Prelude(Stores.initial(design), runoff);
    }
    SettingValues unrouted = new SettingValues(design.settings());
    unrouted.set(Setting.ROUTING_K, 0);
    RunPlan plan = plainPlan(unrouted, closure, options.spinUpCycles() - 1);
    Members ensemble = new Members(List.of(plan));
    ensemble.spinUp(Members.Witness.NONE);
    ensemble.run(new double[][] {runoff}, Members.Witness.NONE);
    return new Prelude(Stores.of(ensemble.basins[0]), runoff);
  }
}
