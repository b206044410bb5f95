package org.thalweg.flex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.thalweg.flex.process.Blend;

/**
 * A unit that has been appended to a circuit.
 *
 * @param evaporation the fluxes that evaporate, each with the weight 1
 */
record WiredUnit(Map<String, double[]> outputs, List<double[]> evaporation) {
  /**
   * Appends a unit, and enters all its water but the output Q in the books.
   *
   * @param weight the share of the whole area that it covers
   */
  static WiredUnit add(
      UnitPlan plan, Circuit circuit, Function<String, double[]> forcing, double weight) {
    Map<String, double[]> fluxes = new HashMap<>();
    Map<String, Integer> uses = plan.waterUses();
    Books books = circuit.books;
    for (String name : plan.forcings()) {
      double[] flux = forcing.apply(name);
      fluxes.put(name, flux);
      if (uses.containsKey(name)) {
        books.enter(
            name.equals("P") ? Books.Account.PRECIPITATION : Books.Account.OTHER_INFLOW,
            flux,
            weight);
        enter(books, Port.Meaning.WATER, flux, uses.get(name), weight);
      }
    }
    Function<List<String>, double[]> sum =
        names ->
            circuit.blend(names.stream().map(name -> new Blend.Term(fluxes.get(name), 1)).toList());
    List<double[]> evaporation = new ArrayList<>();
    for (UnitPlan.Step step : plan.steps()) {
      Part part = step.part();
      double[][] inputs = step.sources().stream().map(sum).toArray(double[][]::new);
      double[][] outputs = circuit.add(part, part.path(), inputs, weight);
      for (int i = 0; i < outputs.length; i++) {
        Port port = part.outputs().get(i);
        String flux = step.name() + "." + port.name();
        fluxes.put(flux, outputs[i]);
        enter(books, port.meaning(), outputs[i], uses.getOrDefault(flux, 0), weight);
        if (part.has(port.name())) {
          circuit.name(plan.prefix() + flux, outputs[i]);
        }
        if (port.meaning() == Port.Meaning.EVAPORATION) {
          evaporation.add(outputs[i]);
        }
      }
    }
    Map<String, double[]> outputs = new LinkedHashMap<>();
    plan.outputs().forEach((name, names) -> outputs.put(name, sum.apply(names)));
    outputs.forEach((name, flux) -> circuit.name(plan.prefix() + name, flux));
    return new WiredUnit(outputs, evaporation);
  }

  /** Books an output by its meaning, and by how often it is passed on as water. */
  private static void enter(
      Books books, Port.Meaning meaning, double[] flux, int uses, double weight) {
    switch (meaning) {
      case EVAPORATION -> books.enter(Books.Account.EVAPOTRANSPIRATION, flux, weight);
      case LOSS -> books.enter(Books.Account.GROUNDWATER_EXCHANGE, flux, -weight);
      case GAIN -> books.enter(Books.Account.GROUNDWATER_EXCHANGE, flux, weight);
      default -> {}
    }
    int copies = meaning == Port.Meaning.WATER ? uses - 1 : uses;
    if (copies < 0) {
      books.enter(Books.Account.UNROUTED_FLOW, flux, weight);
    } else if (copies > 0) {
      books.enter(Books.Account.COPIED_FLOW, flux, copies * weight);
    }
  }
}
