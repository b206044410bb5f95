package org.thalweg.flex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.model.Fingerprint;
import org.thalweg.structure.Structure;

/**
 * One unit at one place in the model, checked and ordered. Its fluxes are resolved to {@code
 * element.output}, or to the name of a forcing, which has no dot.
 *
 * @param prefix what precedes an element's name in a path: empty, or ending in a dot
 * @param steps upstream first
 * @param outputs Q first
 * @param highland what lies between the weather and the elements
 */
record UnitPlan(
    String prefix, List<Step> steps, Map<String, List<String>> outputs, Highland highland) {
  /** An element, with the fluxes that each of its inputs adds up. */
  record Step(String name, Part part, List<List<String>> sources) {
    /** Tells whether this is a structure whose fluxes say how much of the forcing P it takes. */
    boolean takesOwnRain() {
      int rain = part.type().inputs.indexOf(Port.P);
      return part.type().mechanism instanceof Mechanism.Own
          && (rain < 0 || sources.get(rain).equals(List.of("P")));
    }
  }

  /** Tells which names can be forcing. A coupler also supplies those that a structure declares. */
  record Forcings(List<String> listed, Predicate<String> others, boolean coupled) {}

  static UnitPlan of(
      String prefix, Unit unit, Place place, PartPlanner planner, Forcings forcings) {
    if (unit.elements.isEmpty() || unit.elements.size() > Unit.MOST_ELEMENTS) {
      throw place
          .at("elements")
          .error("a unit has 1 to " + Unit.MOST_ELEMENTS + " elements", "list them here");
    }
    if (!unit.outputs.containsKey("Q")) {
      throw place.at("out").error("the unit has no output Q", "name the flux that leaves it");
    }
    Map<String, Part> parts = new LinkedHashMap<>();
    unit.elements.forEach(
        (name, element) -> {
          if (unit.isStructure()) {
            parts.put(name, planner.plan(prefix.replaceFirst("\\.$", ""), element, place));
          } else {
            place.at("elements", name).checkName(name);
            parts.put(name, planner.plan(prefix + name, element, place.at("elements", name)));
          }
        });
    Fluxes fluxes = new Fluxes(parts, forcings);
    Map<String, Step> steps = new HashMap<>();
    Map<String, Set<String>> feeders = new LinkedHashMap<>();
    unit.elements.forEach(
        (name, element) -> {
          List<List<String>> sources = fluxes.inputsOf(element, place.at("elements", name, "in"));
          steps.put(name, new Step(name, parts.get(name), sources));
          feeders.put(name, elementsIn(sources));
        });
    Map<String, List<String>> outputs = new LinkedHashMap<>(Map.of("Q", List.of()));
    unit.outputs.forEach(
        (name, own) -> {
          place.at("out", name).checkName(name);
          outputs.put(name, fluxes.resolve(own, place.at("out", name)));
        });
    List<String> order = Ordering.upstreamFirst(feeders, place.at("elements"));
    return new UnitPlan(prefix, order.stream().map(steps::get).toList(), outputs, Highland.NONE);
  }

  /** Plans a unit with its snow, at a site that may have bands. */
  static UnitPlan at(
      Highland.Site site,
      String prefix,
      Unit unit,
      Place place,
      PartPlanner planner,
      Forcings forcings) {
    InterceptionCapacity.derive(prefix, unit, site, planner);
    UnitPlan bare = of(prefix, unit, place, planner, forcings);
    return new UnitPlan(
        prefix, bare.steps, bare.outputs, Highland.of(bare, unit, site, planner, forcings));
  }

  /** Tells whether some of its paths go on with that name after the prefix. */
  boolean uses(String name) {
    Stream<String> names = steps.stream().map(Step::name);
    if (steps.get(0).name.isEmpty()) {
      Structure own = structure();
      names =
          Stream.concat(own.fluxes().stream(), own.stores().stream().map(Structure.Store::name));
    }
    return names.anyMatch(name::equals);
  }

  /** Returns the equations of a unit that is one structure. */
  Structure structure() {
    return steps.get(0).part.type().mechanism.structure().orElseThrow();
  }

  private static Set<String> elementsIn(List<List<String>> sources) {
    return sources.stream()
        .flatMap(List::stream)
        .filter(flux -> !isForcing(flux))
        .map(UnitPlan::elementOf)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static boolean isForcing(String flux) {
    return flux.indexOf('.') < 0;
  }

  static String elementOf(String flux) {
    return flux.substring(0, flux.indexOf('.'));
  }

  private Stream<String> fluxes() {
    return Stream.concat(
            steps.stream().flatMap(step -> step.sources.stream()), outputs.values().stream())
        .flatMap(List::stream);
  }

  /** Returns the names of the forcing that the unit and its highland read. */
  List<String> forcings() {
    return Stream.concat(ownForcings().stream(), highland.forcings().stream()).distinct().toList();
  }

  List<String> ownForcings() {
    return fluxes().filter(UnitPlan::isForcing).distinct().toList();
  }

  /** Counts how often each flux is passed on as water: into an element, or out of the unit as Q. */
  Map<String, Integer> waterUses() {
    Map<String, Integer> uses = new LinkedHashMap<>();
    outputs.get("Q").forEach(flux -> uses.merge(flux, 1, Integer::sum));
    for (Step step : steps) {
      for (int input = 0; input < step.sources.size(); input++) {
        if (step.part.type().inputs.get(input).meaning() == Port.Meaning.WATER
            && !step.takesOwnRain()) {
          step.sources.get(input).forEach(flux -> uses.merge(flux, 1, Integer::sum));
        }
      }
    }
    return uses;
  }

  void identify(Fingerprint print) {
    steps.forEach(step -> step.sources.forEach(sum -> print.add(String.join("+", sum))));
    outputs.forEach((name, sum) -> print.add(name).add(String.join("+", sum)));
    highland.identify(print);
  }

  /** Resolves the fluxes as a user writes them. An element's name hides a forcing's. */
  private record Fluxes(Map<String, Part> parts, Forcings forcings) {
    List<List<String>> inputsOf(Element element, Place place) {
      List<String> names = element.type.inputs.stream().map(Port::name).toList();
      for (String name : element.inputs.keySet()) {
        if (!names.contains(name)) {
          throw place.at(name).unknown("input", name, names);
        }
      }
      if (element.type.mechanism instanceof Mechanism.Own own) {
        own.own()
            .requireForcings(
                name ->
                    element.inputs.containsKey(name)
                        || knowsForcing(name)
                        || (forcings.coupled && own.own().declares(name)),
                forcings.listed);
      }
      List<List<String>> sources = new ArrayList<>();
      for (String name : names) {
        if (element.inputs.containsKey(name)) {
          sources.add(resolve(element.inputs.get(name), place.at(name)));
        } else if (knowsForcing(name) || element.type.mechanism instanceof Mechanism.Own) {
          sources.add(List.of(name));
        } else {
          throw place.error("nothing feeds the input " + name, "add it under 'in'");
        }
      }
      return sources;
    }

    List<String> resolve(List<String> sum, Place place) {
      if (sum.isEmpty()) {
        throw place.error("no flux is named", "name an element or a forcing");
      }
      return sum.stream().map(flux -> resolve(flux, place)).toList();
    }

    private String resolve(String flux, Place place) {
      String name = isForcing(flux) ? flux : elementOf(flux);
      Part part = parts.get(name);
      if (part == null) {
        if (isForcing(flux) && knowsForcing(flux)) {
          return flux;
        }
        throw place.unknown(
            "element or forcing",
            name,
            Stream.concat(parts.keySet().stream(), forcings.listed.stream()).toList());
      }
      String output = isForcing(flux) ? "Q" : flux.substring(name.length() + 1);
      if (!part.has(output)) {
        throw place.error(
            "element '" + name + "' has no flux " + output,
            "use " + name + "." + String.join(" or " + name + ".", part.outputNames()));
      }
      return name + "." + output;
    }

    private boolean knowsForcing(String name) {
      return forcings.listed.contains(name) || forcings.others.test(name);
    }
  }
}
