package org.thalweg.bmi.coupling;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Setup;
import org.thalweg.model.Variable;
import org.thalweg.setup.Setups;

/** The {@code bmi} block of a Thalweg YAML: time units, threads, and names and units. */
public final class BmiBlock {
  private static final List<String> TIME_UNITS = List.of("s", "min", "h", "d");
  private static final int[] SECONDS = {1, 60, 3600, Clock.SECONDS_PER_DAY};
  private static final int MAX_THREADS = 1024;

  /** Names and units are printable ASCII, and fit the buffers of C and Fortran. */
  private static final Pattern NAME = Pattern.compile("[!-~]{1,255}");

  private static final Pattern UNITS = Pattern.compile("[ -~]{1,255}");

  private final YamlNode block;

  /** Reads a block, which may be absent. */
  public BmiBlock(YamlNode block) {
    this.block = block.allowOnly("time_units", "threads", "variables");
  }

  /** Reads a config's block. The originals' formats have none. */
  static BmiBlock in(Path config) {
    return new BmiBlock(
        Setups.thalwegYaml(config).orElseGet(() -> YamlFile.parse(config, "{}")).get("bmi"));
  }

  int threads() {
    return block.get("threads").integer(1, MAX_THREADS, 1);
  }

  /** Returns the time axis: by default in days for MNiShed, as in the original, else in seconds. */
  TimeAxis timeAxis(Setup setup) {
    YamlNode chosen = block.get("time_units");
    String usual = setup.family().equals("mnished") ? "d" : "s";
    String units = chosen.isPresent() ? chosen.oneOf(TIME_UNITS) : usual;
    return new TimeAxis(setup.clock(), units, SECONDS[TIME_UNITS.indexOf(units)]);
  }

  /** Refuses entries for variables that the model lacks, and names that are taken. */
  void checkNames(List<String> ownNames) {
    YamlNode variables = block.get("variables").allowOnly(ownNames);
    Map<String, YamlNode> entries = variables.isPresent() ? variables.map() : Map.of();
    Set<String> taken = new HashSet<>(ownNames);
    taken.removeIf(own -> variables.get(own).get("name").isPresent());
    for (YamlNode entry : entries.values()) {
      YamlNode name = entry.allowOnly("name", "units").get("name");
      if (name.isPresent() && !NAME.matcher(name.text()).matches()) {
        throw name.error("this is no usable name", "use up to 255 ASCII characters, no spaces");
      }
      if (name.isPresent() && !taken.add(name.text())) {
        throw name.error("another variable is named '" + name.text() + "'", "choose another name");
      }
    }
  }

  Alias alias(Variable variable, Clock clock) {
    YamlNode entry = block.get("variables").get(variable.name());
    String name = entry.get("name").text(variable.name());
    YamlNode units = entry.get("units");
    if (!units.isPresent()) {
      return new Alias(name, variable.units(), Conversion.IDENTITY);
    }
    String remedy = "give UDUNITS, in ASCII, into which " + variable.units() + " converts";
    if (!UNITS.matcher(units.text()).matches()) {
      throw units.error("these are no usable units", remedy);
    }
    try {
      Units wanted = Units.parse(units.text());
      return new Alias(
          name, units.text(), Units.parse(variable.units()).to(wanted, clock.stepSeconds()));
    } catch (IllegalArgumentException e) {
      throw units.error(e.getMessage(), remedy);
    }
  }
}
