package org.thalweg.routing.works;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Assembly;
import org.thalweg.routing.graph.RiverGraph;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.works.WorkEntry.Meaning;

/** Reads the top-level key {@code works}. */
public final class WorksBlock {
  /** The model that the works are added to. */
  public interface Host {
    /** Returns the node that a value names, or throws an error at it. */
    int node(YamlNode place);

    /** Returns the node that each drains to, or -1. */
    int[] downstream();

    /** Tells whether the model has land, whose place open water takes. */
    boolean hasLand();

    /** Tells whether the model has some weather to give to open water. */
    boolean offers(Weather kind);

    /** Reads a series without gaps, with a value in some units for each step. */
    double[] series(YamlNode entry, String units, Range range);

    /** Reads a record for the rows of the results. */
    Observed observed(YamlNode entry, String units);

    CsvTable table(Path file);

    Notices notices();

    /** Returns the files that have been read so far. */
    List<Path> files();
  }

  /** Water from outside the model, such as a town's effluent. */
  private record Outfall(WorkValue flow) implements Work.Conduct {
    @Override
    public Work.Passage state(Assembly assembly, Expr inflow) {
      Expr added = flow.in(assembly);
      assembly.book(Assembly.Account.OTHER_INFLOW, added);
      return new Work.Passage(inflow.plus(added), inflow.constant(0));
    }

    @Override
    public Map<String, String> results() {
      return Map.of();
    }
  }

  public static final String KEY = "works";

  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]{0,59}");
  private static final List<String> RESERVED = List.of("river", "ledger", "forcing", "set");
  private static final List<String> TYPES =
      List.of("reservoir", "lake", "abstraction", "diversion", "return");

  private WorksBlock() {}

  /** Returns the works in their order, or none if the key is absent. */
  public static List<Work> read(YamlNode block, Host host) {
    List<Work> works = new ArrayList<>();
    if (!block.isPresent()) {
      return works;
    }
    Problems problems = new Problems();
    block
        .map()
        .forEach(
            (name, node) ->
                problems.read(() -> work(new WorkEntry(name, node, host))).ifPresent(works::add));
    problems.throwIfAny();
    refuseLoops(block, works, host.downstream());
    return works;
  }

  private static Work work(WorkEntry entry) {
    YamlNode node = entry.node;
    if (!NAME.matcher(entry.name).matches() || RESERVED.contains(entry.name)) {
      throw node.error(
          "'" + entry.name + "' cannot name a work",
          "start with a letter, go on with letters, digits, '_' and '-', and avoid " + RESERVED);
    }
    String type = node.get("type").oneOf(TYPES);
    node.allowOnly(Stream.concat(Stream.of("type", "at", "observed"), keys(type)).toList());
    int at = entry.host.node(node.get("at"));
    int receiver = entry.has("to") ? entry.host.node(node.get("to")) : -1;
    Optional<WaterBody> body =
        Optional.of(entry)
            .filter(own -> type.equals("reservoir") || type.equals("lake"))
            .map(WaterBody::new);
    Work.Conduct conduct =
        switch (type) {
          case "reservoir" -> new Dam(entry, body.orElseThrow());
          case "lake" -> new LevelPool(entry, body.orElseThrow());
          case "abstraction" -> Intake.abstraction(entry);
          case "diversion" -> Intake.diversion(entry);
          default ->
              new Outfall(
                  entry.varying("flow", node.get("flow"), Meaning.flow("flow that enters")));
        };
    return new Work(
        entry.name,
        type,
        at,
        receiver,
        body.map(own -> own.footprint).orElse(0.0),
        body.map(WaterBody::modelled).orElse(Set.of()),
        List.copyOf(entry.parameters),
        conduct,
        observed(entry, conduct),
        entry.identity.add(type).finish(),
        entry.host.files());
  }

  private static Stream<String> keys(String type) {
    return switch (type) {
      case "reservoir" -> Stream.concat(Dam.KEYS.stream(), WaterBody.KEYS.stream());
      case "lake" -> Stream.concat(LevelPool.KEYS.stream(), WaterBody.KEYS.stream());
      case "abstraction" -> Intake.ABSTRACTION_KEYS.stream();
      case "diversion" -> Intake.DIVERSION_KEYS.stream();
      default -> Stream.of("flow");
    };
  }

  private static Map<String, Observed> observed(WorkEntry entry, Work.Conduct conduct) {
    Map<String, String> units = new TreeMap<>(Map.of("inflow", Work.FLOW, "outflow", Work.FLOW));
    units.putAll(conduct.results());
    Map<String, Observed> observed = new HashMap<>();
    if (entry.has("observed")) {
      entry
          .node
          .get("observed")
          .allowOnly(units.keySet())
          .map()
          .forEach((name, own) -> observed.put(name, entry.host.observed(own, units.get(name))));
    }
    return observed;
  }

  /** Blames the first work whose transfer closes a loop. */
  private static void refuseLoops(YamlNode block, List<Work> works, int[] downstream) {
    IntPredicate loops =
        count ->
            RiverGraph.upstreamFirst(downstream, Work.transfers(works.subList(0, count))).length
                < downstream.length;
    if (!Work.transfers(works).isEmpty() && loops.test(works.size()) && !loops.test(0)) {
      Work work =
          works.get(IntStream.iterate(1, n -> n + 1).filter(loops).findFirst().orElse(1) - 1);
      throw block
          .get(work.name())
          .get("to")
          .error(
              "from there the water comes back to '" + work.name() + "', in a loop",
              "choose a place downstream or on another river, or leave out 'to'");
    }
  }
}
