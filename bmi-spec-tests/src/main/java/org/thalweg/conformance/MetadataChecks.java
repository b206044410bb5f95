package org.thalweg.conformance;

import static org.thalweg.conformance.Check.advice;
import static org.thalweg.conformance.Check.rule;

import edu.colorado.csdms.bmi.BMI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.thalweg.io.units.Units;

/** What a component says of itself and its variables. */
final class MetadataChecks {
  private static final Map<String, Integer> TYPE_BYTES =
      Map.of("double", 8, "float", 4, "short", 2, "int", 4, "long", 8, "long long", 8);

  /** Symbols that are valid UDUNITS, but never what a model means by them. */
  private static final Map<String, String> FALSE_FRIENDS = Map.of("C", "coulomb", "F", "farad");

  private MetadataChecks() {}

  static List<Check> all() {
    return List.of(
        rule("the component has a name", MetadataChecks::named),
        rule("the lists of names match their counts", MetadataChecks::lists),
        advice("no name is both input and output, as ngen demands", MetadataChecks::disjoint),
        rule("types have C's names and sizes", MetadataChecks::types),
        rule("each variable fills its grid", MetadataChecks::sizes),
        advice("units are UDUNITS", MetadataChecks::units));
  }

  private static void named(Instances trial) {
    Expect.that(!trial.start().bmi().getComponentName().isBlank(), "the name is empty");
  }

  private static void lists(Instances trial) {
    Probe model = trial.start();
    list("inputs", model.inputs(), model.bmi().getInputItemCount());
    list("outputs", model.outputs(), model.bmi().getOutputItemCount());
  }

  private static void list(String what, List<String> names, int count) {
    Expect.that(names.stream().noneMatch(String::isBlank), "one of the " + what + " has no name");
    Expect.equal("the number of distinct " + what, Set.copyOf(names).size(), count);
  }

  private static void disjoint(Instances trial) {
    Probe model = trial.start();
    for (String name : model.inputs()) {
      Expect.that(!model.outputs().contains(name), "'" + name + "' is in both lists");
    }
  }

  private static void types(Instances trial) {
    Probe model = trial.start();
    BMI bmi = model.bmi();
    for (String name : model.variables()) {
      String type = bmi.getVarType(name);
      Integer bytes = TYPE_BYTES.get(type.replaceFirst("^unsigned ", ""));
      Expect.that(bytes != null, "'" + name + "' has the type '" + type + "'");
      Expect.equal("the item size of '" + name + "'", bmi.getVarItemsize(name), bytes);
      int total = bmi.getVarNbytes(name);
      Expect.that(total > 0 && total % bytes == 0, "'" + name + "' has " + total + " bytes");
    }
  }

  private static void sizes(Instances trial) {
    Probe model = trial.start();
    BMI bmi = model.bmi();
    for (String name : model.gridded()) {
      int grid = bmi.getVarGrid(name);
      String location = bmi.getVarLocation(name);
      Expect.that(
          Set.of("node", "edge", "face").contains(location),
          "'" + name + "' has the location '" + location + "'");
      String what = "the number of values of '" + name + "'";
      if (location.equals("node")) {
        Expect.equal(what, model.count(name), bmi.getGridSize(grid));
      } else if (bmi.getGridType(grid).equals("unstructured")) {
        int places =
            location.equals("edge") ? bmi.getGridEdgeCount(grid) : bmi.getGridFaceCount(grid);
        Expect.equal(what, model.count(name), places);
      }
    }
  }

  private static void units(Instances trial) {
    Probe model = trial.start();
    for (String name : model.variables()) {
      String units = model.bmi().getVarUnits(name);
      String claim = "'" + name + "' has the units '" + units + "'";
      Expect.that(
          !FALSE_FRIENDS.containsKey(units), claim + ", which is " + FALSE_FRIENDS.get(units));
      Expect.that(!units.isBlank() && !units.equals("-"), claim + "; use '1' if there are none");
      Expect.that(Units.tryParse(units).isPresent(), claim + ", which Thalweg cannot read");
    }
  }
}
