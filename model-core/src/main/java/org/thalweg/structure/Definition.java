package org.thalweg.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.equations.Formula;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Parameter;

/**
 * A structure as it was written. Its maps keep the order of the file.
 *
 * @param libraryName its name in the library, or empty for a user's own
 * @param inputs the forcings that it declares, with their units
 * @param terms the terms of the balance that it adds to the {@link Boundary}s
 * @param result what it computes, if it stands for a value and not for a flow of water
 */
record Definition(
    YamlNode at,
    String libraryName,
    boolean inOrder,
    Functions functions,
    Map<String, Coefficient> parameters,
    Map<String, Dimension> inputs,
    Map<String, Store> stores,
    Map<String, Memory> memories,
    List<String> junctions,
    List<String> terms,
    Map<String, Let> lets,
    Map<String, Flux> fluxes,
    Optional<Written> result) {

  /** A formula and its place in the file. */
  record Written(Formula formula, YamlNode at) {
    void identify(Fingerprint print) {
      print.add(formula.text().replaceAll("\\s", ""));
    }
  }

  /** A parameter. Its value is NaN if whoever uses the structure must give one. */
  record Coefficient(Parameter declared, Dimension dimension, YamlNode at) {}

  /** A store, which is signed if it is meant to go below zero, as a deficit does. */
  record Store(Written initial, boolean signed, String description) {}

  /** A state that is no water. Its name stands for its value at the start of a step. */
  record Memory(
      Written initial, Written next, String units, Dimension dimension, String description) {}

  /** An intermediate value: either a formula, or the result of a process. */
  record Let(Optional<Written> formula, Optional<Use> process) {}

  /**
   * Water on its way from one place to another, perhaps through a lag or a process.
   *
   * @param rate empty for all that the other fluxes leave of a junction or of the precipitation
   */
  record Flux(
      YamlNode at,
      String from,
      String to,
      Optional<Written> rate,
      Optional<Lag> lag,
      Optional<Use> process) {}

  /** A lag, whose length is a time. Some shapes have an order. */
  record Lag(LagShape shape, Written length, Optional<Written> order) {}

  /**
   * Another structure, as a part of this one.
   *
   * @param values its parameters that are given other values or ranges
   * @param formulas its parameters and forcings that are computed here
   * @param area the share of the area that it covers
   * @param copies how many of it the water passes through, or 0 for one without a number
   * @param next the forcings of each further copy, computed in the one before
   */
  record Use(
      YamlNode at,
      Definition process,
      Map<String, Coefficient> values,
      Map<String, Written> formulas,
      Optional<Written> area,
      int copies,
      Map<String, Written> next) {

    void identify(Fingerprint print) {
      process.identify(print);
      formulas.forEach((name, formula) -> formula.identify(print.add(name)));
      area.ifPresent(formula -> formula.identify(print.add("area")));
      next.forEach((name, formula) -> formula.identify(print.add("next").add(name)));
      print.add(copies);
    }
  }

  /** Returns what whoever runs it should be told, if anything. */
  Optional<String> caveat() {
    return at.get("caveat").optional().map(YamlNode::text);
  }

  /** Returns the step for which it is made, if it is made for one. */
  Optional<String> step() {
    return at.get("step").optional().map(node -> node.oneOf(List.of("hour", "day", "month")));
  }

  /** Returns a new list of the names that it defines. */
  List<String> names() {
    List<String> names = new ArrayList<>(stores.keySet());
    names.addAll(memories.keySet());
    names.addAll(parameters.keySet());
    names.addAll(lets.keySet());
    names.addAll(fluxes.keySet());
    names.addAll(junctions);
    return names;
  }

  /** The library counts by name, so that a release may restate it without spoiling checkpoints. */
  void identify(Fingerprint print) {
    print.add(libraryName);
    if (!libraryName.isEmpty()) {
      return;
    }
    print.add(inOrder ? "in-order" : "implicit-euler");
    parameters.forEach((name, own) -> print.add(name).add(own.dimension.perDay(1)));
    stores.forEach((name, store) -> store.initial.identify(print.add(name)));
    functions.identify(print);
    memories.forEach(
        (name, memory) -> {
          memory.initial.identify(print.add(name));
          memory.next.identify(print);
        });
    lets.forEach(
        (name, let) -> {
          let.formula.ifPresent(formula -> formula.identify(print.add(name)));
          let.process.ifPresent(use -> use.identify(print.add(name)));
        });
    fluxes.forEach(
        (name, flux) -> {
          print.add(name).add(flux.from).add(flux.to);
          flux.rate.ifPresent(rate -> rate.identify(print));
          flux.lag.ifPresent(lag -> lag.length.identify(print.add(lag.shape.name())));
          flux.lag.flatMap(Lag::order).ifPresent(order -> order.identify(print));
          flux.process.ifPresent(use -> use.identify(print));
        });
    result.ifPresent(formula -> formula.identify(print));
  }
}
