package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.buckets.Trial;
import org.thalweg.buckets.Window;
import org.thalweg.buckets.design.Target;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;

/** Reads MNiShed's {@code params.yml}. */
public final class MnishedParams {
  private static final List<String> SHARED_WITH_ARGUMENTS =
      MnishedKeys.words("metric spin_up_cycles routing_N enforce_water_balance");
  private static final List<String> OWN_DRIVER_KEYS =
      MnishedKeys.words("config_template decades decade_start decade_end");

  private final Notices notices;
  private final Trial.Builder fixed = Trial.builder();
  private final List<ScoredBasin.Entry> entries = new ArrayList<>();
  private final Map<Target, String> claimed = new HashMap<>();

  private MnishedParams(Notices notices) {
    this.notices = notices;
  }

  static boolean isParams(YamlNode root) {
    return root.isMap() && !root.get("model").isPresent() && root.get("driver").isPresent();
  }

  public static ScoredBasin load(YamlNode root, Notices notices) {
    return load(root, MnishedConfig.unwrapped(notices));
  }

  static ScoredBasin load(YamlNode root, MnishedConfig reader) {
    return new MnishedParams(reader.notices()).read(root, reader);
  }

  private ScoredBasin read(YamlNode root, MnishedConfig reader) {
    YamlNode driver = root.get("driver");
    List<String> driverKeys = new ArrayList<>(SHARED_WITH_ARGUMENTS);
    driverKeys.addAll(OWN_DRIVER_KEYS);
    root.warnOfUnknown(MnishedKeys.words("driver parameters modules dakota"), notices);
    driver.warnOfUnknown(driverKeys, notices);
    Problems problems = new Problems();
    MnishedArguments arguments = new MnishedArguments(fixed, notices);
    problems.check(
        () ->
            arguments.readModules(root.get("modules").warnOfUnknown(MnishedKeys.MODULES, notices)));
    for (String key : SHARED_WITH_ARGUMENTS) {
      if (driver.map().containsKey(key)) {
        problems.check(() -> arguments.read(key, driver));
      }
    }
    root.get("parameters")
        .map()
        .forEach((name, block) -> problems.check(() -> readParameter(name, block)));
    List<Window> windows = problems.read(() -> windows(driver)).orElse(List.of());
    Path template = MnishedFamily.file(driver.get("config_template"));
    Catchment catchment =
        problems.read(() -> reader.through(root.file()).read(YamlFile.read(template))).orElse(null);
    problems.throwIfAny();
    Trial trial = MnishedFamily.at(root.get("parameters"), fixed::build);
    ScoredBasin file = new ScoredBasin(catchment, template, trial, entries, windows, notices);
    MnishedFamily.at(root.get("parameters"), () -> file.setup(Window.WHOLE_RECORD));
    windows.forEach(window -> MnishedFamily.at(driver, () -> file.setup(window)));
    return file;
  }

  private List<Window> windows(YamlNode driver) {
    List<Window> windows = new ArrayList<>();
    for (YamlNode decade : driver.get("decades").oneOrMany()) {
      decade.warnOfUnknown(List.of("start", "end"), notices);
      windows.add(MnishedArguments.window(decade.get("start"), decade.get("end")));
    }
    return windows.isEmpty()
        ? List.of(MnishedArguments.window(driver.get("decade_start"), driver.get("decade_end")))
        : windows;
  }

  private void readParameter(String name, YamlNode block) {
    block.warnOfUnknown(
        MnishedKeys.words("lower upper initial fixed active target description"), notices);
    YamlNode target = block.get("target");
    boolean active = block.get("active").flag(true);
    if (!active && target.isPresent() && MnishedArguments.COUNTS.contains(target.text())) {
      fixed.countAlso(block.get("fixed").integer(0, MnishedArguments.MAX_COUNT));
      return;
    }
    List<Target> targets = target.isPresent() ? claim(name, target) : List.of();
    if (targets.isEmpty()) {
      MnishedKeys.warn(block, "the parameter has no target, so it has no effect", notices);
    }
    if (active) {
      entries.add(new ScoredBasin.Entry(parameter(name, block, targets), targets));

    } else if (!targets.isEmpty()) {
      give(fixed, name, block.get("fixed"), targets);
    }
  }

  private List<Target> claim(String name, YamlNode address) {
    List<Target> targets = MnishedFamily.at(address, () -> Target.parse(address.text()));
    for (Target target : targets) {
      String earlier = claimed.put(target, name);
      if (earlier != null && !earlier.equals(name)) {
        MnishedKeys.warn(address, "it takes " + target + " over from '" + earlier + "'", notices);
        entries.replaceAll(entry -> entry.without(target));
      }
    }
    return targets;
  }

  private Parameter parameter(String name, YamlNode block, List<Target> targets) {
    double lower = block.get("lower").number(Range.FINITE);
    double upper = block.get("upper").number(Range.FINITE);
    if (upper <= lower) {
      throw block.get("upper").error("it is not above the lower bound", "widen the range");
    }
    Range range = new Range(lower, upper);
    double initial = block.get("initial").number(Range.FINITE);
    if (!range.contains(initial)) {
      MnishedKeys.warn(block.get("initial"), "it is not " + range, notices);
    }
    give(Trial.builder(), name, block.get("initial"), targets);
    boolean plain = !targets.isEmpty() && !ScoredBasin.isLogarithmic(name);
    return new Parameter(
        name,
        plain ? targets.get(0).setting().units() : "1",
        block.get("description").text(name),
        initial,
        range,
        true);
  }

  private static void give(Trial.Builder trial, String name, YamlNode given, List<Target> targets) {
    double value = ScoredBasin.decode(name, given.number());
    targets.forEach(target -> MnishedFamily.at(given, () -> trial.set(target, value)));
  }
}
