package org.thalweg.setup.mnished;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.buckets.ScoredBasin;
import org.thalweg.buckets.run.BucketCellType;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellType;
import org.thalweg.model.Clock;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.setup.config.Config;

/** Loads MNiShed's configs and parameter files, on their own or under {@code model: mnished}. */
public final class MnishedFamily {
  private MnishedFamily() {}

  public static Setup load(Config config) {
    config.allowOnly(
        "setup", "parameters", "latitude", "monthly_temperatures", "observed", "warm_up", "pet");
    YamlNode root = config.root();
    if (config.coupled() && root.get("observed").isPresent()) {
      throw root.get("observed").error("a coupler-fed model has no record to score", "remove this");
    }
    Optional<Clock> clock =
        config.coupled() ? Optional.of(config.clock(Clock.SECONDS_PER_DAY)) : Optional.empty();
    if (config.step().orElse(Clock.SECONDS_PER_DAY) != Clock.SECONDS_PER_DAY) {
      throw root.get("step").error("MNiShed's step is one day", "write 1 d, or remove the key");
    }
    YamlNode original = YamlFile.read(root.get("setup").path());
    if (original.get("model").isPresent()) {
      throw root.get("setup")
          .error("this is a Thalweg config", "name an MNiShed config or parameter file");
    }
    MnishedConfig reader =
        new MnishedConfig(Optional.of(root), clock, List.of(root.file()), config.notices());
    return load(original, reader, root.get("parameters"));
  }

  public static Setup loadOriginal(YamlNode root, Notices notices) {
    MnishedConfig reader = MnishedConfig.unwrapped(notices);
    return MnishedParams.isParams(root)
        ? MnishedParams.load(root, reader).span()
        : reader.read(root).plainRun(notices);
  }

  /**
   * Makes the cell of a grid from MNiShed's blocks {@code reservoirs} and {@code
   * initial_conditions} (or {@code sub_catchments}), {@code snowmelt}, {@code modules} and {@code
   * general}. Any other key is refused. The cell steps by one day.
   */
  public static CellType cellType(YamlNode cell, Notices notices) {
    return new BucketCellType(MnishedDesign.ofCell(cell, notices));
  }

  private static Setup load(YamlNode original, MnishedConfig reader, YamlNode changes) {
    if (MnishedParams.isParams(original)) {
      ScoredBasin file = MnishedParams.load(original, reader);
      double[] values = changed(file.parameters(), changes);
      return at(changes, () -> file.withInitial(values).span());
    }
    Catchment catchment = reader.read(original);
    double[] values = changed(catchment.parameters(), changes);
    Catchment changed = at(changes, () -> catchment.withParameters(values));
    return changed.plainRun(reader.notices());
  }

  private static double[] changed(List<Parameter> parameters, YamlNode changes) {
    changes.allowOnly(parameters.stream().map(Parameter::name).toList());
    double[] values = new double[parameters.size()];
    for (int i = 0; i < values.length; i++) {
      Range range = parameters.get(i).range();
      values[i] = changes.get(parameters.get(i).name()).number(range, parameters.get(i).value());
    }
    return values;
  }

  /** Returns what a step gives, and blames a value of the config if the model refuses it. */
  static <T> T at(YamlNode place, Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      String[] parts = e.getMessage().split("; ", 2);
      throw place.error(parts[0], parts.length > 1 ? parts[1] : "correct it");
    }
  }

  /** Returns a file that MNiShed names: beside the config, or else in the working directory. */
  static Path file(YamlNode name) {
    Path beside = name.path();
    Path here = Path.of(name.text()).toAbsolutePath();
    return beside.toFile().exists() || !here.toFile().exists() ? beside : here;
  }
}
