package org.thalweg.structure;

import static org.thalweg.structure.Entries.only;
import static org.thalweg.structure.Entries.section;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Vocabulary;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Spelling;
import org.thalweg.structure.Definition.Coefficient;
import org.thalweg.structure.Definition.Flux;
import org.thalweg.structure.Definition.Let;
import org.thalweg.structure.Definition.Use;
import org.thalweg.structure.Definition.Written;

/** Reads a structure and those that it uses, and checks all that needs no formula computed. */
final class Reader {
  /** The newest version of the format. */
  static final int VERSION = 1;

  static final int MOST_STORES = 100;

  /** The most parameters, intermediate values or fluxes of one file. */
  static final int MOST_ENTRIES = 400;

  static final int DEEPEST = 8;

  /** The rate of a flux that takes what the others leave. */
  private static final String REST = "rest";

  private static final List<String> RESERVED = List.of("dt", "day", "day_of_year", REST);

  private final Notices notices;
  private final Map<Path, Definition> files = new LinkedHashMap<>();
  private final Set<Path> open = new LinkedHashSet<>();
  private int depth;

  Reader(Notices notices) {
    this.notices = notices;
  }

  /** Returns the files that were read besides the first. */
  List<Path> files() {
    return List.copyOf(files.keySet());
  }

  /** Reads a structure that stands in place, or that is named: in the library, or as a file. */
  Definition resolve(YamlNode node) {
    if (++depth > DEEPEST) {
      throw node.error("processes are nested over " + DEEPEST + " deep", "flatten the structure");
    }
    try {
      return node.isMap() ? read(node, "") : Library.find(node.text()).orElseGet(() -> file(node));
    } finally {
      depth--;
    }
  }

  private Definition file(YamlNode node) {
    Path file = node.path().normalize();
    if (!Files.exists(file) && !node.text().contains(".")) {
      throw node.error(
          "'" + node.text() + "' is neither in the library nor a file",
          Spelling.advice(node.text(), Library.names()));
    }
    if (!Files.exists(file)) {
      throw node.error("there is no file " + file, "put it there, or correct this path");
    }
    if (!files.containsKey(file)) {
      if (!open.add(file)) {
        throw node.error("the structure in " + file + " uses itself", "remove this use");
      }
      try {
        YamlNode top = YamlFile.read(file);
        boolean wrapped = top.isMap() && top.map().keySet().equals(Set.of("structure"));
        files.put(file, read(wrapped ? top.get("structure") : top, ""));
      } finally {
        open.remove(file);
      }
    }
    return files.get(file);
  }

  Definition read(YamlNode top, String libraryName) {
    only(
        top,
        "version",
        "caveat",
        "step",
        "scheme",
        "parameters",
        "inputs",
        "stores",
        "memory",
        "junctions",
        "terms",
        "functions",
        "let",
        "fluxes",
        "result");
    if (top.get("version").integer(1, Integer.MAX_VALUE, VERSION) > VERSION) {
      throw top.get("version")
          .error("this release reads structures up to version " + VERSION, "use a newer Thalweg");
    }
    YamlNode scheme = top.get("scheme");
    Functions functions = Functions.read(top.get("functions"), Library::functions);
    Definition made =
        new Definition(
            top,
            libraryName,
            scheme.isPresent()
                && scheme.oneOf(List.of("implicit-euler", "in-order")).equals("in-order"),
            functions,
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            top.get("result").optional().map(node -> Entries.formula(node, functions)));
    fill(made, top);
    made.caveat();
    made.step();
    if (made.fluxes().isEmpty() && made.result().isEmpty()) {
      throw top.get("fluxes")
          .error(
              "the structure has no fluxes", "add some, like rain: {from: ..., to: ..., rate: P}");
    }
    if (libraryName.isEmpty()) {
      UnitCheck.run(made, notices);
    }
    return made;
  }

  private void fill(Definition made, YamlNode top) {
    Map<String, YamlNode> names = new HashMap<>();
    Problems problems = new Problems();
    for (String kind :
        List.of(
            "parameters", "inputs", "stores", "memory", "junctions", "terms", "let", "fluxes")) {
      entries(top.get(kind), kind)
          .forEach(
              (name, node) ->
                  problems.check(
                      () -> {
                        claim(name, node, kind.equals("terms") ? new HashMap<>() : names);
                        add(made, kind, name, node);
                      }));
      problems.throwIfAny();
    }
  }

  private static Map<String, YamlNode> entries(YamlNode node, String kind) {
    if (!kind.equals("junctions") && !kind.equals("terms")) {
      return section(node, kind.equals("stores") ? MOST_STORES : MOST_ENTRIES);
    }
    if (node.oneOrMany().size() > MOST_STORES) {
      throw node.error("this has over " + MOST_STORES + " entries", "simplify the structure");
    }
    Map<String, YamlNode> named = new LinkedHashMap<>();
    node.oneOrMany().forEach(item -> named.put(item.text(), item));
    return named;
  }

  private static void claim(String name, YamlNode node, Map<String, YamlNode> names) {
    if (!Formula.isName(name) || RESERVED.contains(name)) {
      throw node.error(
          "'" + name + "' cannot be a name here",
          "use letters, digits and _, and none of: " + String.join(", ", RESERVED));
    }
    YamlNode earlier = names.putIfAbsent(name, node);
    if (earlier != null) {
      throw node.error("'" + name + "' is also a name on line " + earlier.line(), "rename one");
    }
  }

  private void add(Definition made, String kind, String name, YamlNode node) {
    boolean isPlace = List.of("stores", "junctions", "terms").contains(kind);
    if (isPlace && (places(made).contains(name) || Boundary.RESERVED.contains(name))) {
      throw node.error("'" + name + "' is already a place or a term of the balance", "rename it");
    }
    switch (kind) {
      case "parameters" -> made.parameters().put(name, Entries.parameter(name, node));
      case "inputs" ->
          made.inputs().put(name, node.isPresent() ? Entries.units(node) : Dimension.UNKNOWN);
      case "stores" -> made.stores().put(name, Entries.store(name, node, made.functions()));
      case "memory" -> made.memories().put(name, Entries.memory(name, node, made.functions()));
      case "junctions" -> made.junctions().add(name);
      case "terms" -> made.terms().add(name);
      case "let" -> made.lets().put(name, let(node, made.functions()));
      default -> made.fluxes().put(name, flux(node, made));
    }
  }

  private static List<String> places(Definition made) {
    List<String> places = new ArrayList<>(made.stores().keySet());
    places.addAll(made.junctions());
    places.addAll(Boundary.PLACES);
    places.addAll(made.terms());
    return places;
  }

  private Let let(YamlNode node, Vocabulary functions) {
    if (!node.isMap()) {
      return new Let(Optional.of(Entries.formula(node, functions)), Optional.empty());
    }
    Use use = use(only(node, "process", "with"), functions);
    if (use.process().result().isEmpty() || !use.process().fluxes().isEmpty()) {
      throw node.get("process")
          .error("this process moves water, and is no value", "use it under 'fluxes'");
    }
    if (!use.process().memories().isEmpty() || !use.process().stores().isEmpty()) {
      throw node.get("process").error("a value cannot have stores or a memory", "move them here");
    }
    return new Let(Optional.empty(), Optional.of(use));
  }

  private Flux flux(YamlNode node, Definition made) {
    boolean passes = node.get("process").isPresent();
    if (passes) {
      only(node, "from", "to", "rate", "process", "with", "area", "repeat", "next");
    } else {
      only(node, "from", "to", "rate", "lag", "process");
    }
    String from = place(node.get("from"), made);
    String to = place(node.get("to"), made);
    if (from.equals(to)) {
      throw node.get("to").error("the flux ends where it starts", "name another place");
    }
    Optional<Use> process = passes ? Optional.of(use(node, made.functions())) : Optional.empty();
    if (passes && process.get().process().fluxes().isEmpty()) {
      throw node.get("process")
          .error("this process is a value, and moves no water", "use it under 'let'");
    }
    return new Flux(
        node,
        from,
        to,
        rate(node, from, made),
        node.get("lag").optional().map(lag -> Entries.lag(lag, made.functions())),
        process);
  }

  private static String place(YamlNode node, Definition made) {
    List<String> places = places(made);
    if (!places.contains(node.text())) {
      throw node.error(
          "there is no store or other place '" + node.text() + "'",
          Spelling.advice(node.text(), places));
    }
    return node.text();
  }

  private static Optional<Written> rate(YamlNode flux, String from, Definition made) {
    YamlNode rate = flux.get("rate");
    boolean offers = from.equals(Boundary.PRECIPITATION) || made.junctions().contains(from);
    if (!rate.isPresent() && offers && flux.get("process").isPresent()) {
      Formula all = Formula.parse(from.equals(Boundary.PRECIPITATION) ? "P" : from);
      return Optional.of(new Written(all, flux));
    }
    if (!rate.text().equals(REST)) {
      return Optional.of(Entries.formula(rate, made.functions()));
    }
    if (!offers) {
      throw rate.error("only a junction or the precipitation has a rest", "give a formula");
    }
    if (made.fluxes().values().stream()
        .anyMatch(f -> f.from().equals(from) && f.rate().isEmpty())) {
      throw rate.error("another flux takes the rest of '" + from + "'", "give a formula");
    }
    return Optional.empty();
  }

  private Use use(YamlNode node, Vocabulary functions) {
    Definition process = resolve(node.get("process"));
    Map<String, Coefficient> values = new LinkedHashMap<>();
    Map<String, Written> formulas = new LinkedHashMap<>();
    List<String> settable = new ArrayList<>(process.parameters().keySet());
    settable.addAll(forcingsOf(process));
    section(node.get("with"), MOST_ENTRIES)
        .forEach(
            (name, given) -> {
              requireAmong(name, given, settable);
              if (process.parameters().containsKey(name) && (given.isMap() || given.isNumber())) {
                values.put(name, Entries.changed(process.parameters().get(name), given));
              } else {
                formulas.put(name, Entries.formula(given, functions));
              }
            });
    Map<String, Written> next = Entries.formulas(node.get("next"), functions);
    next.forEach((name, given) -> requireAmong(name, given.at(), forcingsOf(process)));
    return new Use(
        node,
        process,
        values,
        formulas,
        node.get("area").optional().map(area -> Entries.formula(area, functions)),
        node.get("repeat").integer(1, MOST_STORES, 0),
        next);
  }

  private static void requireAmong(String name, YamlNode node, List<String> known) {
    if (!known.contains(name)) {
      throw node.error(
          "the process has no parameter or forcing '" + name + "' to set",
          Spelling.advice(name, known));
    }
  }

  /** The P of a process that moves water is the rate of its flux. */
  private static List<String> forcingsOf(Definition process) {
    List<String> names = new ArrayList<>(process.inputs().keySet());
    names.addAll(process.fluxes().isEmpty() ? List.of("P", "PET", "T") : List.of("PET", "T"));
    return names;
  }
}
