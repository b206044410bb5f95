package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.thalweg.bmi.coupling.CoupledVariable.Kind;
import org.thalweg.bmi.coupling.CoupledVariable.Source;
import org.thalweg.bmi.coupling.Synonyms.Synonym;
import org.thalweg.bmi.coupling.Synonyms.Vocabulary;
import org.thalweg.io.units.Conversion;
import org.thalweg.io.units.Units;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Variable;

/** Decides under which names and units a coupler sees each variable, and which are listed. */
final class Naming {

  /**
   * One name of a variable.
   *
   * @param conversion from the variable's own units to these
   * @param input whether it is in the list of inputs
   * @param output whether it is in the list of outputs
   */
  record Alias(String name, String units, Conversion conversion, boolean input, boolean output) {}

  private record Change(String from, String to, int stepSeconds) {
    Conversion conversion() {
      return Units.parse(from).to(Units.parse(to), stepSeconds);
    }
  }

  /** ngen starts thousands of models, all of which need the same few. */
  private static final Map<Change, Conversion> CONVERSIONS = new ConcurrentHashMap<>();

  /** Names and units are printable ASCII, and fit the buffers of C and Fortran. */
  private static final Pattern NAME = Pattern.compile("[!-~]{1,255}");

  private static final Pattern UNITS = Pattern.compile("[ -~]{1,255}");

  private final BmiBlock block;
  private final YamlNode entries;
  private final CouplerClock time;
  private final Set<Vocabulary> vocabularies;
  private final Set<Kind> inputs;
  private final Set<String> taken;

  /** Refuses entries for variables that the model lacks, and names that are taken. */
  Naming(BmiBlock block, CouplerClock time, List<String> ownNames) {
    this.block = block;
    this.time = time;
    this.vocabularies = block.vocabularies();
    this.inputs = block.inputs();
    this.entries = block.variables().allowOnly(ownNames);
    this.taken = new HashSet<>(ownNames);
    taken.removeIf(own -> entries.get(own).get("name").isPresent());
    for (YamlNode entry : entries.optional().map(YamlNode::map).orElse(Map.of()).values()) {
      YamlNode name = entry.allowOnly("name", "units").get("name");
      if (name.isPresent() && !NAME.matcher(name.text()).matches()) {
        throw name.error("this is no usable name", "use up to 255 ASCII characters, no spaces");
      }
      if (name.isPresent() && !taken.add(name.text())) {
        throw name.error("another variable is named '" + name.text() + "'", "choose another name");
      }
    }
  }

  /** Returns a source's own name, or the one that replaces it, and then its synonyms. */
  List<Alias> aliases(Source source) {
    Variable variable = source.variable();
    YamlNode entry = entries.get(variable.name());
    String units = entry.get("units").isPresent() ? chosenUnits(variable) : usualUnits(variable);
    List<Alias> aliases = new ArrayList<>();
    boolean replaced = false;
    for (Synonym synonym : Synonyms.of(variable.name())) {
      if (taken.add(synonym.name())) {
        // A variable with an entry of its own is listed as that says.
        boolean listed =
            !entry.isPresent()
                && synonym.vocabulary() != Vocabulary.OWN
                && vocabularies.contains(synonym.vocabulary());
        aliases.add(alias(source, synonym.name(), synonym.units().orElse(units), listed));
        replaced |= listed && !vocabularies.contains(Vocabulary.OWN);
      }
    }
    boolean listed = entry.isPresent() || (source.listed() && !replaced);
    aliases.add(0, alias(source, entry.get("name").text(variable.name()), units, listed));
    return aliases;
  }

  private Alias alias(Source source, String name, String units, boolean listed) {
    Kind kind = source.kind();
    return new Alias(
        name,
        units,
        conversion(source.variable(), units),
        listed && inputs.contains(kind),
        listed && (kind == Kind.STATE || kind == Kind.OUTPUT));
  }

  /** ngen takes its main output for a depth in metres. */
  private String usualUnits(Variable variable) {
    boolean main = block.host() == Host.NGEN && variable.name().equals(Synonyms.RUNOFF_DEPTH);
    return main ? "m" : variable.units();
  }

  private String chosenUnits(Variable variable) {
    YamlNode units = entries.get(variable.name()).get("units");
    String remedy = "give UDUNITS, in ASCII, into which " + variable.units() + " converts";
    if (!UNITS.matcher(units.text()).matches()) {
      throw units.error("these are no usable units", remedy);
    }
    try {
      conversion(variable, units.text());
    } catch (IllegalArgumentException e) {
      throw units.error(e.getMessage(), remedy);
    }
    return units.text();
  }

  private Conversion conversion(Variable variable, String units) {
    Conversion conversion =
        units.equals(variable.units())
            ? Conversion.IDENTITY
            : CONVERSIONS.computeIfAbsent(
                new Change(variable.units(), units, time.clock().stepSeconds()),
                Change::conversion);
    // A model's step gives its depth to the host's steps in equal shares.
    return variable.name().equals(Synonyms.RUNOFF_DEPTH)
        ? new Conversion(conversion.scale() / time.hostSteps(), 0)
        : conversion;
  }
}
