package org.thalweg.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.thalweg.equations.Blocks;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Diagram;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;
import org.thalweg.model.Problems;
import org.thalweg.model.Spelling;

/**
 * Stores, and fluxes with a source, a destination and a rate, as they were read and checked.
 * Immutable. Names are paths that lead through the processes that it uses.
 */
public final class Structure {
  /** The most stores that may have to be solved together. */
  static final int MOST_COUPLED = 16;

  private static final Pattern TIME_UNIT = Pattern.compile("(?<![A-Za-z])T(?![A-Za-z])");

  /**
   * A store.
   *
   * @param initial its initial depth [mm], unless that follows from the parameters
   */
  public record Store(String name, boolean signed, boolean implicit, Optional<Double> initial) {}

  private final Definition definition;
  private final List<Path> files;

  /** The structure written into a program of its own, which shows what it needs and gives. */
  private final Instance sample;

  Structure(Definition definition) {
    this(definition, definition.at(), List.of());
  }

  private Structure(Definition definition, YamlNode at, List<Path> files) {
    this.definition = definition;
    this.files = files;
    Program program = new Program();
    Surroundings anywhere =
        new Surroundings.Plain(
            own -> program.parameter(),
            name -> program.input(),
            program.parameter(),
            program.parameter());
    this.sample = new Instance(definition, at, program, anywhere, Precision.DOUBLE, true);
    definition.result().ifPresent(unused -> sample.result());
    for (Instance.Stock stock : sample.stocks) {
      if (stock.implicit()) {
        sample.solve(stock, Instance.LIMITS);
      }
    }
    if (Blocks.of(program.equations()).stream().anyMatch(block -> block.size() > MOST_COUPLED)) {
      throw definition
          .at()
          .error(
              "over " + MOST_COUPLED + " stores feed back on each other",
              "use 'scheme: in-order', or let a flux depend on a store's .old depth");
    }
  }

  /** Reads a structure that a config gives in place, as a file, or by its name in the library. */
  public static Structure read(YamlNode node, Notices notices) {
    Reader reader = new Reader(notices);
    Definition definition = reader.resolve(node);
    Structure structure = new Structure(definition, node, reader.files());
    if (!structure.terms().contains(Boundary.RUNOFF)) {
      throw node.error("no water leaves the structure for the river", "add a flux 'to: runoff'");
    }
    return structure;
  }

  /** Returns units with the symbol of a model's unit of time in the place of {@code T}. */
  public static String inTimeUnit(String units, String symbol) {
    return TIME_UNIT.matcher(units).replaceAll(symbol);
  }

  /** Writes the structure's step into a program. */
  public Instance into(Program program, Surroundings surroundings, Precision precision) {
    return new Instance(definition, definition.at(), program, surroundings, precision, false);
  }

  /** Returns the parameters. One without a default has the value NaN. */
  public List<Parameter> parameters() {
    return List.copyOf(sample.parameters.values());
  }

  /** Returns the forcings that it reads, but for the day of the year. */
  public List<String> forcings() {
    List<String> names = new ArrayList<>(sample.forcingUses.keySet());
    names.remove(Surroundings.DAY_OF_YEAR);
    return names;
  }

  /** Tells whether it declares a forcing under {@code inputs}. */
  public boolean declares(String forcing) {
    return definition.inputs().containsKey(forcing);
  }

  /**
   * Refuses every name that is taken for a forcing although there is none such.
   *
   * @param usual forcings to suggest
   */
  public void requireForcings(Predicate<String> exists, Collection<String> usual) {
    Problems problems = new Problems();
    for (String name : forcings()) {
      if (!exists.test(name)) {
        List<String> known = definition.names();
        known.addAll(usual);
        problems.add(
            sample
                .forcingUses
                .get(name)
                .error(
                    "the name '"
                        + name
                        + "' is unknown: it is neither in the structure nor a forcing",
                    Spelling.nearest(name, known)
                            .map(nearest -> "did you mean '" + nearest + "'? Otherwise add")
                            .orElse("add")
                        + " it under 'parameters' or 'let', or supply a forcing of that name"));
      }
    }
    problems.throwIfAny();
  }

  /** Returns the error for a parameter that has no default and is given no value. */
  public RuntimeException missing(Parameter parameter) {
    return sample
        .parameterUses
        .get(parameter.name())
        .error(
            "the parameter '" + parameter.name() + "' has no value",
            "give it one: " + parameter.description());
  }

  public List<Store> stores() {
    List<Store> stores = new ArrayList<>();
    for (Instance.Stock stock : sample.stocks) {
      Expr initial = stock.initial();
      Optional<Double> depth = Optional.of(initial).filter(Expr::isConstant).map(Expr::value);
      stores.add(new Store(stock.path(), stock.signed(), stock.implicit(), depth));
    }
    return stores;
  }

  /** Returns the length of its longest lag [steps] with some parameters, or 0 if that is none. */
  public double longestLag(ToDoubleFunction<String> parameters, double dt, double day) {
    if (sample.delays.isEmpty()) {
      return 0;
    }
    Program program = new Program();
    Surroundings fixed =
        new Surroundings.Plain(
            own -> program.constant(parameters.applyAsDouble(own.name())),
            name -> program.input(),
            program.constant(dt),
            program.constant(day));
    return into(program, fixed, Precision.DOUBLE).delays.stream()
        .mapToDouble(lag -> lag.shape().reach(lag.length().value()))
        .filter(length -> length > 0)
        .max()
        .orElse(0);
  }

  /** Returns what whoever runs it should be told, such as a fault that it keeps on purpose. */
  public Optional<String> caveat() {
    return definition.caveat();
  }

  /** Returns the only step that its equations hold for: an hour, a day or a month. */
  public Optional<String> step() {
    return definition.step();
  }

  /** Returns the names of the fluxes. */
  public List<String> fluxes() {
    return List.copyOf(sample.fluxes.keySet());
  }

  /** Returns the names of its own intermediate values. */
  public List<String> values() {
    return List.copyOf(definition.lets().keySet());
  }

  /** Returns the terms of the balance that its fluxes give. */
  public List<String> terms() {
    return List.copyOf(sample.terms().keySet());
  }

  /** Returns the files that it was read from, besides the config. */
  public List<Path> files() {
    return files;
  }

  /** Adds all that decides its results, but for the values of its parameters. */
  public void identify(Fingerprint print) {
    definition.identify(print);
  }

  /** Returns its places as boxes and its fluxes as arrows. A lag or a process is a box too. */
  public Diagram diagram(String group) {
    List<Diagram.Node> boxes = new ArrayList<>();
    List<Diagram.Edge> arrows = new ArrayList<>();
    Map<String, Integer> places = new LinkedHashMap<>();
    definition
        .fluxes()
        .forEach(
            (name, flux) -> {
              int from =
                  places.computeIfAbsent(
                      flux.from(), key -> box(key, kindOf(key, true), group, boxes));
              int to =
                  places.computeIfAbsent(
                      flux.to(), key -> box(key, kindOf(key, false), group, boxes));
              String passage =
                  flux.process()
                      .map(
                          use ->
                              use.process().libraryName().isEmpty()
                                  ? "process"
                                  : use.process().libraryName())
                      .orElse(flux.lag().isPresent() ? "lag" : "");
              if (passage.isEmpty()) {
                arrows.add(new Diagram.Edge(from, to, name, 1));
              } else {
                int between = box(name, passage, group, boxes);
                arrows.add(new Diagram.Edge(from, between, "", 1));
                arrows.add(new Diagram.Edge(between, to, "", 1));
              }
            });
    return new Diagram(boxes, arrows);
  }

  private String kindOf(String place, boolean source) {
    if (definition.stores().containsKey(place)) {
      return "store";
    }
    return definition.junctions().contains(place) ? "junction" : source ? "forcing" : "outlet";
  }

  private static int box(String label, String kind, String group, List<Diagram.Node> boxes) {
    boxes.add(new Diagram.Node(label, kind, group, Double.NaN, Double.NaN));
    return boxes.size() - 1;
  }
}
