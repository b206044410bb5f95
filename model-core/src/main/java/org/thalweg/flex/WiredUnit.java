package org.thalweg.flex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.thalweg.flex.circuit.Books;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.structure.Boundary;

/**
 * A unit that has been appended to a circuit.
 *
 * @param evaporation the sum of the fluxes that evaporate
 */
record WiredUnit(Map<String, Wire> outputs, Wire evaporation) {

  /**
   * Appends a unit, and enters all its water but the output Q in the books.
   *
   * @param prefix what its paths begin with, which for a copy is not the plan's
   * @param weight the share of the whole area that it covers
   */
  static WiredUnit add(
      UnitPlan plan, String prefix, Wiring wiring, Function<String, Wire> forcing, double weight) {
    Map<String, Wire> fluxes = new HashMap<>();
    Map<String, Integer> uses = plan.waterUses();
    Books books = wiring.circuit.books;
    String rate = wiring.base.rateUnits();
    for (String name : plan.ownForcings()) {
      Wire flux = forcing.apply(name);
      fluxes.put(name, flux);
      if (uses.containsKey(name)) {
        books.enter(
            name.equals("P") ? Boundary.PRECIPITATION : Boundary.OTHER_INFLOW, flux, weight);
        enter(books, Port.Meaning.WATER, flux, uses.get(name), weight);
      }
    }
    Function<List<String>, Wire> sum =
        names -> wiring.sum(names.stream().map(fluxes::get).toList());

    List<Wire> evaporation = new ArrayList<>();
    for (UnitPlan.Step step : plan.steps()) {
      Part part = step.part();
      String path = (prefix + step.name()).replaceFirst("\\.$", "");
      List<Wire> inputs = step.sources().stream().map(sum).toList();
      List<Wire> outputs = wiring.add(part, path, inputs, weight, step.takesOwnRain());
      for (int i = 0; i < outputs.size(); i++) {
        Port port = part.outputs().get(i);
        String flux = step.name() + "." + port.name();
        fluxes.put(flux, outputs.get(i));
        enter(books, port.meaning(), outputs.get(i), uses.getOrDefault(flux, 0), weight);
        if (part.has(port.name())) {
          wiring.name(Part.join(path, port.name()), rate, outputs.get(i));
        }
        if (port.meaning() == Port.Meaning.EVAPORATION) {
          evaporation.add(outputs.get(i));
        }
      }
    }
    Map<String, Wire> outputs = new LinkedHashMap<>();
    plan.outputs().forEach((name, names) -> outputs.put(name, sum.apply(names)));
    outputs.forEach((name, flux) -> wiring.name(prefix + name, rate, flux));
    return new WiredUnit(outputs, wiring.sum(evaporation));
  }

  /** Books an output by its meaning, and by how often it is passed on as water. */
  private static void enter(Books books, Port.Meaning meaning, Wire flux, int uses, double weight) {
    switch (meaning) {
      case EVAPORATION -> books.enter(Boundary.EVAPOTRANSPIRATION, flux, weight);
      case LOSS -> books.enter(Boundary.GROUNDWATER_EXCHANGE, flux, -weight);
      case GAIN -> books.enter(Boundary.GROUNDWATER_EXCHANGE, flux, weight);
      default -> {}
    }
    int copies = meaning == Port.Meaning.WATER ? uses - 1 : uses;
    if (copies < 0) {
      books.enter(Boundary.UNROUTED_FLOW, flux, weight);
    } else if (copies > 0) {
      books.enter(Books.COPIED_FLOW, flux, copies * weight);
    }
  }
}
