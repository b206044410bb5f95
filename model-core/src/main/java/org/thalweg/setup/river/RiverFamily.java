package org.thalweg.setup.river;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Steps;
import org.thalweg.gridded.Workers;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Column;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Grid;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Setup;
import org.thalweg.model.Weather;
import org.thalweg.routing.alone.Feeds;
import org.thalweg.routing.alone.RiverSetup;
import org.thalweg.routing.graph.RiverGraph;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.RiverSystem;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.reach.WaveRouter;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;

/** Loads {@code model: river}. */
public final class RiverFamily extends WorksHost {
  private static final String COUPLER = "coupler";
  private static final String RUNOFF_UNITS = "mm d-1";

  private final YamlNode root;
  private final Period period;
  private final ReachTable table;

  private RiverFamily(Config config, Period period, ReachTable table) {
    super(config, period, period.results());
    this.root = config.root();
    this.period = period;
    this.table = table;
  }

  public static Setup load(Config config) {
    config.allowOnly(
        "reaches",
        "inflow",
        "runoff",
        "routing",
        "gauges",
        WorksBlock.KEY,
        "parameters",
        "report",
        "warm_up");
    ReachTable table = new ReachTable(config.root().get("reaches"), config.notices());
    Period period = config.coupled() ? config.couplerPeriod() : period(config, table);
    return new RiverFamily(config, period, table).assemble(config);
  }

  /** Returns the entry of each node's inflow. A single node needs no name. */
  private static Map<String, YamlNode> inflows(YamlNode root, ReachTable table) {
    YamlNode block = root.get("inflow");
    if (!block.isPresent()) {
      return Map.of();
    }
    String first = table.names.get(0);
    boolean sole = table.names.size() == 1 && !(block.isMap() && block.get(first).isPresent());
    return sole ? Map.of(first, block) : block.map();
  }

  private static Period period(Config config, ReachTable table) {
    YamlNode root = config.root();
    SeriesReader reader = new SeriesReader(config.notices());
    List<Series> spans =
        Stream.concat(
                inflows(root, table).values().stream(), root.get("runoff").optional().stream())
            .map(entry -> source(root, entry, List.of("fill")))
            .map(source -> reader.flows(source, Measure.DISCHARGE))
            .toList();
    if (spans.isEmpty()) {
      throw root.get("inflow")
          .error(
              "nothing feeds the rivers",
              "add 'inflow' with a series for some nodes, 'runoff', or 'forcing: coupler'");
    }
    Period period = Steps.of(root, spans, config.step(), false, config.notices());
    if (period.months() > 0) {
      throw root.get("step").error("rivers take steps of one length", "add 'step: 1 d'");
    }
    return period;
  }

  private Setup assemble(Config config) {
    RiverGraph graph = RiverGraph.of(new Grid.Sites(table.names), table.downstream, new BitSet());
    Fingerprint print = new Fingerprint().add("river").add(period.clock().stepSeconds());
    print.add(Arrays.stream(table.downstream).asDoubleStream().toArray());
    TableRouting routing = new TableRouting(config, table, graph, print);
    Router.Factory routers = routing.read(period.clock());
    List<Work> works = works();
    works.forEach(work -> work.identify(print));
    works.forEach(work -> routing.parameters.addAll(work.parameters()));
    List<Parameter> parameters =
        overridden(
            routing.parameters,
            root.get("parameters").optional().map(YamlNode::map).orElse(Map.of()));
    RiverLayout layout =
        new RiverLayout(graph, routers, period.clock().stepSeconds())
            .with(works, period.clock(), parameters, (work, kind) -> new double[1]);
    Feeds feeds = config.coupled() ? fromCoupler() : fromSeries();
    List<RiverSetup.Reported> reported = reported(routers instanceof WaveRouter.Scheme);
    Set<Integer> marked = new HashSet<>();
    reported.forEach(own -> marked.add(own.node()));
    works.forEach(work -> marked.add(work.node()));
    List<Path> files = new ArrayList<>(List.of(root.file()));
    root.get("reaches").optional().map(YamlNode::path).ifPresent(files::add);
    files.addAll(files());
    try {
      new RiverSystem(layout, Parameter.values(parameters)).travelTimes();
    } catch (IllegalArgumentException e) {
      throw root.get("routing").error(e.getMessage(), "change the formula or its coefficients");
    }
    return new RiverSetup(
        period,
        new RiverSetup.Parts(
            layout,
            parameters,
            feeds,
            reported,
            print.add(Parameter.values(parameters)).finish(),
            table.drawing(marked),
            files,
            Workers::new));
  }

  private double[] areas() {
    return Arrays.stream(table.ofNodes("area", Range.NON_NEGATIVE)).map(km2 -> km2 * 1e6).toArray();
  }

  private Feeds fromCoupler() {
    YamlNode runoff = root.get("runoff");
    if (root.get("inflow").isPresent()) {
      throw root.get("inflow")
          .error(
              "the coupler gives the inflows", "remove this, or add a work of the type 'return'");
    }
    runoff.optional().ifPresent(word -> word.oneOf(List.of(COUPLER)));
    return new Feeds(
        Map.of(), Optional.empty(), runoff.isPresent() ? areas() : new double[0], true);
  }

  private Feeds fromSeries() {
    Map<Integer, double[]> inflows = new TreeMap<>();
    inflows(root, table)
        .forEach(
            (name, entry) ->
                inflows.put(node(name, entry), series(entry, Work.FLOW, Range.NON_NEGATIVE)));
    Optional<double[]> runoff =
        root.get("runoff").optional().map(entry -> series(entry, RUNOFF_UNITS, Range.NON_NEGATIVE));
    return new Feeds(inflows, runoff, runoff.isPresent() ? areas() : new double[0], false);
  }

  /** Returns the discharge at the gauges, or else at the outlets, and what is asked for besides. */
  private List<RiverSetup.Reported> reported(boolean hasDepths) {
    List<RiverSetup.Reported> all = new ArrayList<>();
    YamlNode gauges = root.get("gauges");
    if (gauges.isMap()) {
      gauges
          .map()
          .forEach(
              (name, entry) ->
                  all.add(
                      discharge(
                          node(name, entry),
                          entry.allowOnly("observed").get("observed").optional())));
    } else {
      IntStream nodes =
          gauges.isPresent()
              ? gauges.oneOrMany().stream().mapToInt(this::node).distinct()
              : IntStream.range(0, table.names.size()).filter(node -> table.downstream[node] < 0);
      nodes.forEach(node -> all.add(discharge(node, Optional.empty())));
    }
    for (YamlNode entry : root.get("report").oneOrMany()) {
      int dot = entry.text().lastIndexOf('.');
      String what = entry.text().substring(dot + 1);
      if (!hasDepths || dot < 0 || !List.of("depth", "velocity").contains(what)) {
        throw entry.error(
            "there is no such result",
            "the methods kinematic and cunge give NODE.depth and NODE.velocity");
      }
      int node = node(entry.text().substring(0, dot), entry);
      if (table.downstream[node] < 0) {
        throw entry.error("no reach leaves an outlet", "name the node above it");
      }
      boolean depth = what.equals("depth");
      all.add(
          new RiverSetup.Reported(
              new Column(entry.text(), depth ? "m" : "m s-1", Column.Kind.OTHER),
              node,
              Optional.of(depth ? WaveRouter.DEPTH : WaveRouter.VELOCITY)));
    }
    return all;
  }

  private RiverSetup.Reported discharge(int node, Optional<YamlNode> record) {
    Column column = new Column(table.names.get(node) + ".Q", Work.FLOW, Column.Kind.DISCHARGE);
    return new RiverSetup.Reported(
        record.map(entry -> column.withObserved(observed(entry, Work.FLOW))).orElse(column),
        node,
        Optional.empty());
  }

  private int node(String name, YamlNode place) {
    return named(name, place, "node", table.names);
  }

  @Override
  public int node(YamlNode place) {
    return named(place, "node", table.names);
  }

  @Override
  public int[] downstream() {
    return table.downstream;
  }

  @Override
  public boolean hasLand() {
    return false;
  }

  @Override
  public boolean offers(Weather kind) {
    return false;
  }
}
