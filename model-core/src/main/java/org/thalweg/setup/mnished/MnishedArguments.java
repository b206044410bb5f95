package org.thalweg.setup.mnished;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.analysis.Metric;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.States;
import org.thalweg.buckets.States.ZoneState;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.Trial;
import org.thalweg.buckets.Window;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;

/** Reads the arguments of MNiShed's {@code run_and_score}, by their names, from YAML or JSON. */
@Internal
public final class MnishedArguments {
  static final int MAX_COUNT = 1_000_000;
  static final List<String> COUNTS =
      MnishedKeys.words(
          "post_spinup_k recession_exponents_calibrated leakance_R_calibrated"
              + " H_threshold_calibrated multipath_calibrated");

  private static final List<String> OTHERS =
      MnishedKeys.words(
          "modules sub_catchments metric start end spin_up_cycles enforce_water_balance"
              + " initial_states post_spinup_states");

  private final Trial.Builder trial;
  private final Notices notices;

  MnishedArguments(Trial.Builder trial, Notices notices) {
    this.trial = trial;
    this.notices = notices;
  }

  /** Returns a trial with a block of arguments put in. */
  public static Trial apply(YamlNode arguments, Trial base, Notices notices) {
    arguments.allowOnly(
        Stream.of(keysOutside(Setting.Scope.ZONE), COUNTS, OTHERS).flatMap(List::stream).toList());
    MnishedArguments reader = new MnishedArguments(base.toBuilder(), notices);
    Problems problems = new Problems();
    arguments.map().keySet().forEach(key -> problems.check(() -> reader.read(key, arguments)));
    problems.throwIfAny();
    return MnishedFamily.at(arguments, reader.trial::build);
  }

  /** Reads states in the form in which MNiShed returns them. */
  public static States states(YamlNode block) {
    YamlNode zones = block.get("sub_catchments");
    if (zones.isPresent()) {
      block.allowOnly("sub_catchments");
    }
    List<YamlNode> each = zones.isPresent() ? zones.list() : List.of(block);
    return new States(each.stream().map(MnishedArguments::zoneState).toList());
  }

  private static ZoneState zoneState(YamlNode zone) {
    zone.allowOnly("reservoirs", "snowpack", "fgi", "H_deficit_carry");
    List<Double> depths = new ArrayList<>();
    for (YamlNode depth : zone.get("reservoirs").oneOrMany()) {
      depths.add(depth.number(Range.FINITE, Double.NaN));
    }
    return new ZoneState(
        depths,
        zone.get("snowpack").number(Range.NON_NEGATIVE, Double.NaN),
        zone.get("fgi").number(Range.NON_NEGATIVE, Double.NaN),
        zone.get("H_deficit_carry").number(new Range(-Double.MAX_VALUE, 0), Double.NaN));
  }

  static Window window(YamlNode start, YamlNode end) {
    return MnishedFamily.at(end, () -> new Window(date(start), date(end)));
  }

  private static Optional<LocalDate> date(YamlNode day) {
    return day.optional().map(given -> given.dateTime().toLocalDate());
  }

  private static List<String> keysOutside(Setting.Scope scope) {
    return Arrays.stream(Setting.values())
        .filter(s -> s.scope() != scope)
        .map(Setting::key)
        .toList();
  }

  /** Reads one entry of a block. */
  void read(String key, YamlNode block) {
    YamlNode value = block.get(key);
    if (!value.isPresent()) {
      if (key.equals("enforce_water_balance")) {
        trial.configuredClosure();
      }
      return;
    }
    switch (key) {
      case "modules" -> readModules(value.allowOnly(MnishedKeys.MODULES));
      case "sub_catchments" -> readZones(value.list());
      case "metric" -> trial.metric(Metric.named(value.oneOf(Metric.labels())).orElseThrow());
      case "start", "end" -> trial.window(window(block.get("start"), block.get("end")));
      case "spin_up_cycles" -> trial.spinUpCycles(value.integer(0, Catchment.MAX_CYCLES));
      case "enforce_water_balance" -> trial.closure(MnishedConfig.closure(value, notices));
      case "initial_states" -> trial.initialStates(states(value));
      case "post_spinup_states" -> trial.postSpinUpStates(states(value));
      default -> readNumbers(key, block);
    }
  }

  void readModules(YamlNode modules) {
    for (Switch process : Switch.values()) {
      modules.get(process.key()).optional().ifPresent(on -> trial.turn(process, on.flag(false)));
    }
  }

  private void readNumbers(String key, YamlNode block) {
    YamlNode value = block.get(key);
    if (!COUNTS.contains(key)) {
      Setting setting = Setting.named(key);
      MnishedFamily.at(value, () -> trial.set(setting, numbers(value, setting)));
      return;
    }
    String list = key.replace("multipath_", "multipath_threshold_").replace("_calibrated", "");
    int count = value.integer(0, MAX_COUNT);
    if (block.get(list).isPresent()) {
      trial.countAlso(count);
    } else if (count > 0) {
      MnishedKeys.warn(value, "it is not counted, because " + list + " is not given", notices);
    }
  }

  private void readZones(List<YamlNode> zones) {
    for (int position = 0; position < zones.size(); position++) {
      int index = position;
      YamlNode zone = zones.get(index).allowOnly(keysOutside(Setting.Scope.BASIN));
      for (Setting setting : Setting.values()) {
        YamlNode value = zone.get(setting.key());
        if (value.isPresent()) {
          MnishedFamily.at(value, () -> trial.setInZone(index, setting, numbers(value, setting)));
        }
      }
    }
  }

  private static double[] numbers(YamlNode value, Setting setting) {
    List<YamlNode> entries = setting.takesList() ? value.list() : List.of(value);
    return entries.stream()
        .mapToDouble(entry -> entry.number(setting.range(), Double.NaN))
        .toArray();
  }
}
