package org.thalweg.flex;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.thalweg.Internal;
import org.thalweg.model.Parameter.Search;
import org.thalweg.model.Range;
import org.thalweg.structure.Library;

/**
 * Published structures. Their values are SuperflexPy's demonstration values, or Perrin's medians
 * for the classic GR4J; none is a calibration.
 */
public final class Presets {
  private Presets() {}

  /** Returns the names by which a config selects the presets. */
  public static List<String> names() {
    return List.of("m4", "hymod", "gr4j", "gr4j-classic", "thur-m02");
  }

  /** Returns those names, and those of the library's structures that are a whole unit. */
  @Internal
  public static List<String> all() {
    return Stream.concat(names().stream(), Library.presets().stream()).toList();
  }

  /** Returns the unit that a config calls by this name. */
  public static Unit named(String name) {
    return switch (name) {
      case "m4" -> m4();
      case "hymod" -> hymod();
      case "gr4j" -> gr4j();
      case "gr4j-classic" -> gr4jClassic();
      case "thur-m02" -> thurM02();
      default -> {
        if (!Library.presets().contains(name)) {
          throw Place.of("preset").unknown("preset", name, all());
        }
        yield Unit.of(Library.structure(name));
      }
    };
  }

  /** Returns M4 of Kavetski and Fenicia (2011): a soil and a fast store. */
  public static Unit m4() {
    Unit unit =
        Unit.EMPTY
            .with("UR", soil().with("S0", 25))
            .with("FR", power("UR", 0.1, 1).with("S0", 10))
            .out("FR");
    return searched(
        unit,
        log("UR.Smax", 10, 2000),
        plain("UR.Ce", 0.5, 1.5),
        log("UR.beta", 0.1, 10),
        log("FR.k", 1e-5, 1),
        plain("FR.alpha", 1, 4));
  }

  /** Returns HYMOD (Boyle, 2001): a soil, three quick stores in a row, and a slow one. */
  public static Unit hymod() {
    Element soil = Element.of(ElementType.UPPER_ZONE).with("Smax", 50).with("m", 0.01);
    Element store = Element.of(ElementType.LINEAR).with("k", 0.1).with("S0", 10);
    Unit unit =
        Unit.EMPTY
            .with("uz", soil.with("beta", 2).with("S0", 10))
            .with("split", split("uz", "quick", 0.6, "slow"))
            .with("cr1", store.from("split.quick"))
            .with("cr2", store.from("cr1"))
            .with("cr3", store.from("cr2"))
            .with("lz", store.from("split.slow"))
            .out("cr3", "lz");
    return searched(
        unit,
        log("uz.Smax", 10, 2000),
        log("uz.beta", 0.1, 10),
        plain("split.quick", 0, 1),
        log("cr1.k", 0.1, 5),
        log("cr2.k", 0.1, 5),
        log("cr3.k", 0.1, 5),
        log("lz.k", 1e-4, 0.1));
  }

  /** Returns the continuous GR4J of Santos et al. (2018), as SuperflexPy has it. */
  public static Unit gr4j() {
    Element production =
        Element.of(ElementType.PRODUCTION_STORE)
            .from("ir.P")
            .input("PET", List.of("ir.PET"))
            .with("x1", 50)
            .with("alpha", 2)
            .with("beta", 5)
            .with("ni", 4.0 / 9)
            .with("S0", 10);
    Element routing =
        Element.of(ElementType.ROUTING_STORE)
            .from("uh1")
            .with("x2", 0.1)
            .with("x3", 20)
            .with("gamma", 5)
            .with("omega", 3.5)
            .with("S0", 10);
    Element junction =
        Element.of(ElementType.AGGREGATOR)
            .from("rs")
            .input("F", List.of("rs.F"))
            .input("Qd", List.of("uh2"));
    Unit upper = Unit.EMPTY.with("ir", Element.of(ElementType.INTERCEPTION)).with("ps", production);
    return searched(
        withHydrographs(upper, 3.5).with("rs", routing).with("fa", junction).out("fa"),
        log("x1", 10, 3000),
        plain("x2", -10, 10),
        log("x3", 1, 1000),
        log("x4", 0.5, 10));
  }

  /** Returns the daily GR4J of Perrin, Michel and Andreassian (2003). */
  public static Unit gr4jClassic() {
    Element routing =
        Element.of(ElementType.CLASSIC_ROUTING).from("uh1").input("Qd", List.of("uh2"));
    Unit upper = Unit.EMPTY.with("ps", Element.of(ElementType.CLASSIC_PRODUCTION).with("x1", 350));
    return searched(
        withHydrographs(upper, 1.7).with("rs", routing.with("x2", 0).with("x3", 90)).out("rs"),
        log("x1", 10, 3000),
        plain("x2", -15, 10),
        log("x3", 1, 4000),
        log("x4", 0.5, 10));
  }

  /** Returns a response unit of the Thur model M02 (Dal Molin et al., 2020). */
  public static Unit thurM02() {
    Unit unit =
        Unit.EMPTY
            .with("snow", Element.of(ElementType.SNOW).with("t0", 0).with("k", 0.01).with("m", 2))
            .with("unsaturated", soil().from("snow").with("S0", 10))
            .with("split", split("unsaturated", "slow", 0.3, "fast"))
            .with("lag", Element.of(ElementType.HALF_TRIANGULAR).from("split.fast").with("lag", 2))
            .with("fast", power("lag", 0.01, 3))
            .with("slow", power("split.slow", 0.0001, 1))
            .out("slow", "fast");
    return searched(
        unit,
        log("snow.k", 0.01, 10),
        log("unsaturated.Smax", 10, 2000),
        plain("unsaturated.Ce", 0.5, 1.5),
        plain("split.slow", 0, 1),
        plain("lag.lag", 0.5, 8),
        log("fast.k", 1e-6, 1),
        log("slow.k", 1e-5, 0.1));
  }

  /** Returns the ten nodes of the Thur, over the units consolidated and unconsolidated. */
  public static Map<String, Node> thurNodes() {
    Map<String, Node> nodes = new TreeMap<>();
    nodes.put("andelfingen", thur(403.3, 0.24, 0.76));
    nodes.put("appenzell", thur(74.4, 0.92, 0.08).to("stgallen"));
    nodes.put("frauenfeld", thur(134.4, 0.49, 0.51).to("andelfingen"));
    nodes.put("halden", thur(314.3, 0.34, 0.66).to("andelfingen"));
    nodes.put("herisau", thur(16.7, 0.88, 0.12).to("halden"));
    nodes.put("jonschwil", thur(401.6, 0.9, 0.1).to("halden"));
    nodes.put("mogelsberg", thur(88.1, 0.92, 0.08).to("jonschwil"));
    nodes.put("mosnang", Node.of(3.1).unit("consolidated", 1).to("jonschwil"));
    nodes.put("stgallen", thur(186.6, 0.87, 0.13).to("halden"));
    nodes.put("waengi", thur(78.9, 0.63, 0.37).to("frauenfeld"));
    return nodes;
  }

  /** Gives each search to the elements that have the parameter at the end of its key. */
  private static Unit searched(Unit unit, Search... searches) {
    Unit result = unit;
    for (Search search : searches) {
      String[] key = search.key().split("\\.", -1);
      String parameter = key[key.length - 1];
      for (String name : key.length == 1 ? unit.elements.keySet() : List.of(key[0])) {
        result = result.with(name, result.elements.get(name).searched(parameter, search));
      }
    }
    return result;
  }

  private static Search plain(String key, double lower, double upper) {
    return new Search(key, new Range(lower, upper), false);
  }

  private static Search log(String key, double lower, double upper) {
    return new Search(key, new Range(lower, upper), true);
  }

  private static Node thur(double area, double consolidated, double unconsolidated) {
    return Node.of(area).unit("consolidated", consolidated).unit("unconsolidated", unconsolidated);
  }

  private static Unit withHydrographs(Unit upper, double x4) {
    return upper
        .with("split", split("ps", "routed", 0.9, "direct"))
        .with("uh1", Element.of(ElementType.UH1).from("split.routed").with("x4", x4))
        .with("uh2", Element.of(ElementType.UH2).from("split.direct").with("x4", x4));
  }

  private static Element soil() {
    return Element.of(ElementType.UNSATURATED)
        .with("Smax", 50)
        .with("Ce", 1)
        .with("m", 0.01)
        .with("beta", 2);
  }

  private static Element power(String source, double k, double alpha) {
    return Element.of(ElementType.POWER).from(source).with("k", k).with("alpha", alpha);
  }

  private static Element split(String source, String first, double fraction, String rest) {
    return Element.of(ElementType.SPLIT).from(source).with(first, fraction).with(rest, Value.REST);
  }
}
