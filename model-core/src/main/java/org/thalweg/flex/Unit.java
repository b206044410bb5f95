package org.thalweg.flex;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.structure.Structure;

/** A lumped model: named elements in any order, and the fluxes that leave them. Immutable. */
public final class Unit {
  /** The most elements of one unit. */
  public static final int MOST_ELEMENTS = 1000;

  /** A unit to add elements to. */
  public static final Unit EMPTY = new Unit(Map.of(), Map.of(), Optional.empty());

  final Map<String, Element> elements;
  final Map<String, List<String>> outputs;
  final Optional<Element> snow;

  private Unit(
      Map<String, Element> elements, Map<String, List<String>> outputs, Optional<Element> snow) {
    this.snow = snow;
    this.elements = elements;
    this.outputs = outputs;
  }

  /** Returns the unit that is one structure. That is its only element, and has no name. */
  @Internal
  public static Unit of(Structure structure) {
    return of(Element.of(ElementType.of(structure)));
  }

  static Unit of(Element structure) {
    return EMPTY.with("", structure).out(".Q");
  }

  /**
   * Puts a snow routine, an element that is a structure, between the precipitation and all else.
   */
  @Internal
  public Unit behind(Element routine) {
    return new Unit(elements, outputs, Optional.of(routine));
  }

  boolean isStructure() {
    return elements.size() == 1
        && elements.containsKey("")
        && elements.get("").type.mechanism instanceof Mechanism.Own;
  }

  /** Adds an element, or replaces the one of that name. */
  public Unit with(String name, Element element) {
    Map<String, Element> more = new LinkedHashMap<>(elements);
    more.put(name, element);
    return new Unit(more, outputs, snow);
  }

  /** Makes the sum of some fluxes the unit's output Q. */
  public Unit out(String... fluxes) {
    return output("Q", List.of(fluxes));
  }

  /** Makes the sum of some fluxes an output of that name. */
  public Unit output(String name, List<String> fluxes) {
    Map<String, List<String>> more = new LinkedHashMap<>(outputs);
    more.put(name, List.copyOf(fluxes));
    return new Unit(elements, more, snow);
  }
}
