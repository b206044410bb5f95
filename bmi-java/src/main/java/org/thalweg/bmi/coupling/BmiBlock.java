package org.thalweg.bmi.coupling;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.thalweg.bmi.coupling.CoupledVariable.Kind;
import org.thalweg.bmi.coupling.Synonyms.Vocabulary;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;
import org.thalweg.model.Spelling;
import org.thalweg.setup.config.Config;

/** The {@code bmi} block of a Thalweg YAML. What it leaves out follows from its host. */
public final class BmiBlock {
  private static final int MAX_THREADS = 1024;

  /** ngen's step, by which it also divides the main output [s]. */
  private static final int NGEN_STEP = 3600;

  private final YamlNode block;
  private final boolean coupled;
  private final Host host;

  /** Reads the block of a model that has forcing files. It may be absent. */
  public BmiBlock(YamlNode block) {
    this(block, false);
  }

  private BmiBlock(YamlNode block, boolean coupled) {
    this.block =
        block.allowOnly(
            "host",
            "time_units",
            "step",
            "threads",
            "names",
            "inputs",
            "variables",
            "fill",
            "mask",
            "points",
            "location",
            "locations",
            "crs");
    this.coupled = coupled;
    this.host = Host.named(hostName(block.get("host")));
  }

  /** Reads a config's block. The originals' formats have none. */
  static BmiBlock in(Path config, Optional<YamlNode> yaml) {
    YamlNode root = yaml.orElseGet(() -> YamlFile.parse(config, "{}"));
    return new BmiBlock(root.get("bmi"), new Config(root, new Notices()).coupled());
  }

  private static String hostName(YamlNode key) {
    String stated = key.isPresent() ? key.oneOf(Host.names()) : Host.NONE.toString();
    String name = System.getenv(Host.VARIABLE);
    if (name == null || name.isEmpty()) {
      return stated;
    }
    if (!Host.names().contains(name)) {
      throw new InputException(
          key.file(),
          "environment variable " + Host.VARIABLE,
          "there is no host '" + name + "'",
          Spelling.advice(name, Host.names()));
    }
    return name;
  }

  Host host() {
    return host;
  }

  /** Tells whether the coupler is the only source of forcing. */
  boolean coupled() {
    return coupled;
  }

  int threads() {
    return block.get("threads").integer(1, MAX_THREADS, 1);
  }

  /** Returns the time axis: by default in days for MNiShed, as in the original, else in seconds. */
  CouplerClock timeAxis(Setup setup) {
    Clock clock = setup.clock();
    YamlNode chosen = block.get("time_units");
    String usual = setup.family().equals("mnished") && host != Host.NGEN ? "d" : "s";
    String units = chosen.text(host.needsEpoch() ? "seconds since start" : usual);
    int hostSteps = hostSteps(clock);
    try {
      return CouplerClock.of(clock, hostSteps, units);
    } catch (IllegalArgumentException e) {
      throw chosen.error(
          e.getMessage(), "use one of: s, min, h, d; or an epoch, as in 'days since 2001-01-01'");
    }
  }

  /** Returns how many of the host's steps make one of the model's. */
  private int hostSteps(Clock clock) {
    YamlNode step = block.get("step");
    int own = clock.stepSeconds();
    int seconds = step.optional().map(Config::seconds).orElse(host == Host.NGEN ? NGEN_STEP : own);
    if (own % seconds != 0) {
      throw (step.isPresent() ? step : block.get("host"))
          .error(
              "the host's step of " + seconds + " s does not divide the model's of " + own + " s",
              "make the model's step a whole number of the host's");
    }
    if (!clock.isOpen() && (long) clock.steps() * (own / seconds) >= Clock.OPEN) {
      throw step.error("the run has too many steps of this length", "choose a longer one");
    }
    return own / seconds;
  }

  YamlNode variables() {
    return block.get("variables");
  }

  /** Returns whose names are listed. A variable that has none of them is listed under its own. */
  Set<Vocabulary> vocabularies() {
    YamlNode names = block.get("names");
    String usual = host == Host.NGEN ? "ngen" : host == Host.PYMT ? "both" : "own";
    return switch (names.isPresent()
        ? names.oneOf(List.of("own", "registered", "both", "ngen"))
        : usual) {
      case "registered" -> EnumSet.of(Vocabulary.REGISTERED);
      case "both" -> EnumSet.of(Vocabulary.OWN, Vocabulary.REGISTERED);
      case "ngen" -> EnumSet.of(Vocabulary.NGEN);
      default -> EnumSet.of(Vocabulary.OWN);
    };
  }

  /** Returns what is listed as an input. */
  Set<Kind> inputs() {
    YamlNode chosen = block.get("inputs");
    if (!chosen.isPresent() && host.isPython()) {
      return EnumSet.of(Kind.INPUT, Kind.STATE, Kind.PARAMETER);
    }
    Set<Kind> kinds = EnumSet.of(Kind.INPUT);
    for (YamlNode entry : chosen.oneOrMany()) {
      boolean stores = entry.oneOf(List.of("stores", "parameters")).equals("stores");
      kinds.add(stores ? Kind.STATE : Kind.PARAMETER);
    }
    return kinds;
  }

  /** Returns the value of the cells outside the basin. */
  double fill() {
    YamlNode fill = block.get("fill");
    if (!fill.isPresent()) {
      return host.isPython() ? Double.NaN : CoupledVariable.FILL;
    }
    return fill.text().matches("(?i)\\.?nan") ? Double.NaN : fill.number();
  }

  boolean listsMask() {
    return block.get("mask").flag(host.isPython());
  }

  /** Tells whether values that lie on no raster are offered as points. */
  boolean points() {
    return block
        .get("points")
        .flag(host.isPython() || location().isPresent() || locations().isPresent());
  }

  /** Tells whether a single value without a position stays a scalar among points. */
  boolean keepsScalars() {
    return host.knowsScalars() && !block.get("points").isPresent();
  }

  YamlNode location() {
    return block.get("location");
  }

  YamlNode locations() {
    return block.get("locations");
  }

  Optional<YamlNode> crs() {
    return block.get("crs").optional();
  }
}
