package org.thalweg.gridded;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.gridded.fitted.FittedMaps;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Diagram;
import org.thalweg.model.Extent;
import org.thalweg.model.Fact;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Geography;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Precision;
import org.thalweg.model.Problems;
import org.thalweg.model.Raster;
import org.thalweg.model.ResultLayout;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.model.Terrain;
import org.thalweg.model.Timeline;
import org.thalweg.model.Weather;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.Driver;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.river.RiverNetwork;

/**
 * The set-up of any {@link Plan}. A subclass says where the plan came from and which files it
 * writes.
 */
public abstract class GriddedSetup implements Setup {
  private static final double DAYS_PER_YEAR = 365.25;

  private final Path config;
  private final Plan plan;
  private final Drainage drainage;
  private final ResultLayout results;
  private volatile Map<String, String> traits;

  /** Makes a set-up, which names that config in messages. */
  protected GriddedSetup(Path config, Plan plan) {
    this.config = config;
    this.plan = plan;
    this.drainage = new Drainage(plan);
    this.results = layout(plan);
  }

  private static ResultLayout layout(Plan plan) {
    List<Column> columns = new ArrayList<>();
    for (Rivers.Gauge site : plan.sites()) {
      Column column = new Column("Q_" + site.name(), "m3 s-1", Column.Kind.DISCHARGE);
      columns.add(
          site.observed()
              .map(values -> column.withObserved(new Observed(values, site.spans())))
              .orElse(column));
    }
    plan.rivers().ifPresent(rivers -> columns.addAll(rivers.layout().columns()));
    if (plan.precipitation().isPresent()) {
      columns.add(new Column("precipitation", "mm d-1", Column.Kind.PRECIPITATION));
    }
    return new ResultLayout(
        Timeline.of(plan.rows()), plan.rivers().map(Rivers::rowsPerDay).orElse(1), columns);
  }

  public final Path config() {
    return config;
  }

  public final Plan plan() {
    return plan;
  }

  /**
   * Returns the same set-up with a plan that differs only in its works, or in the way to the cells'
   * parameters. A subclass that can have either overrides this.
   */
  protected GriddedSetup with(Plan other) {
    throw new UnsupportedOperationException("this set-up takes no other plan");
  }

  /**
   * Returns the set-up with works on its rivers, whose parameters follow its own.
   *
   * @throws IllegalArgumentException if a lake is larger than its catchment
   */
  public final GriddedSetup withWorks(List<Work> works, List<Parameter> theirs) {
    List<Parameter> all = Stream.concat(parameters().stream(), theirs.stream()).toList();
    Rivers rivers = plan.rivers().orElseThrow();
    RiverLayout layout =
        rivers.layout().with(works, clock(), all, new OpenWater(plan, works)::weather);
    return with(plan.with(all, rivers.with(layout)));
  }

  /** Tells whether files give some weather for the whole run, as open water needs. */
  public final boolean recordsWeather(Weather kind) {
    return OpenWater.feed(plan, kind).isPresent();
  }

  /** Returns the set-up whose parameters end in the departures of its {@link FittedMap}s. */
  public final GriddedSetup trainable() {
    FittedMaps maps = new FittedMaps(plan);
    return maps.size() == 0 ? this : with(maps.searched());
  }

  @Override
  public final Optional<Penalty> penalty() {
    FittedMaps maps = new FittedMaps(plan);
    return maps.areSearched() ? Optional.of(maps) : Optional.empty();
  }

  @Override
  public final Clock clock() {
    return plan.clock();
  }

  @Override
  public final List<Parameter> parameters() {
    return plan.parameters();
  }

  @Override
  public final ResultLayout results() {
    return results;
  }

  @Override
  public final Model newModel(double[] parameters, RunContext context) {
    return newModel(parameters, context, Precision.DOUBLE);
  }

  @Override
  public final Model newModel(double[] parameters, RunContext context, Precision precision) {
    Parameter.check(plan.parameters(), parameters);
    return new GriddedModel(this, parameters, context, precision);
  }

  final Drainage drainage() {
    return drainage;
  }

  @Override
  public final Simulator newSimulator() {
    return newSimulator(Precision.DOUBLE);
  }

  @Override
  public final Simulator newSimulator(Precision precision) {
    return new GriddedSimulator(this, drainage, precision);
  }

  @Override
  public final List<Driver> drivers() {
    return GriddedCohort.drivers(plan);
  }

  @Override
  public final Cohort newCohort(Cohort.Request request) {
    return new GriddedCohort(this, request);
  }

  @Override
  public final Adjoint newAdjoint(int[] wanted, RunContext context) {
    return GriddedAdjoint.of(this, wanted, context);
  }

  @Override
  public final boolean offersSinglePrecision() {
    return plan.cellType().offersSinglePrecision();
  }

  @Override
  public final Map<String, String> traits() {
    if (traits == null) {
      traits =
          plan.cellType().traits(() -> plan.regionaliser().apply(Parameter.values(parameters())));
    }
    return traits;
  }

  /**
   * Returns the start of an identity: the step, the grids, the rivers and the configured
   * parameters.
   */
  protected final Fingerprint fingerprint() {
    Fingerprint print =
        new Fingerprint().add(clock().stepSeconds()).add(Parameter.values(parameters()));
    add(print, plan.cells().raster());
    plan.sites().forEach(site -> print.add(site.node()));
    plan.rivers()
        .ifPresent(
            rivers -> {
              add(print, rivers.network().nodes().raster());
              print.add(Arrays.stream(rivers.network().downstream()).asDoubleStream().toArray());
            });
    plan.regionaliser().fitted().forEach(map -> map.identify(print));
    plan.works().forEach(work -> work.identify(print));
    return print;
  }

  private static void add(Fingerprint print, Raster raster) {
    Extent extent = raster.extent();
    print.add(extent.columns(), extent.rows(), extent.west(), extent.south(), extent.cellSize());
    print.add(IntStream.range(0, raster.size()).mapToDouble(raster::position).toArray());
  }

  /** Returns the files of the fitted maps and of the works. */
  protected final List<Path> addedFiles() {
    return Stream.concat(
            plan.regionaliser().fitted().stream().flatMap(map -> map.source().stream()),
            plan.works().stream().flatMap(work -> work.files().stream()))
        .distinct()
        .toList();
  }

  /** Returns the files of the feeds. */
  protected final List<Path> forcingFiles() {
    return plan.feeds().stream()
        .flatMap(feed -> feed.source().stream())
        .flatMap(source -> source.files().stream())
        .distinct()
        .toList();
  }

  @Override
  public List<Fact> inspect(Notices notices) {
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact("area", String.format(Locale.ROOT, "%.1f km2", plan.cells().totalArea() / 1e6)));
    facts.add(new Fact("level 0", describe(plan.cells().fine())));
    facts.add(new Fact("level 1", describe(plan.cells().raster())));
    plan.precipitation()
        .flatMap(Feed::source)
        .ifPresent(source -> facts.add(new Fact("level 2", describe(source.grid()))));
    plan.rivers().ifPresent(rivers -> describe(rivers, facts));
    Problems problems = new Problems();
    for (Feed feed : plan.feeds()) {
      feed.source()
          .ifPresent(source -> problems.check(() -> facts.add(mean(feed, source, notices))));
    }
    problems.throwIfAny();
    return facts;
  }

  private static void describe(Rivers rivers, List<Fact> facts) {
    facts.add(new Fact("routing level", describe(rivers.network().nodes().raster())));
    double[] drained = rivers.network().drainedAreas();
    for (Work work : rivers.layout().works()) {
      facts.add(
          new Fact(
              work.name(),
              String.format(
                  Locale.ROOT, "%s, below %.1f km2", work.type(), drained[work.node()] / 1e6)));
    }
    for (Rivers.Gauge gauge : rivers.gauges()) {
      facts.add(
          new Fact(
              "gauge " + gauge.name(),
              String.format(
                  Locale.ROOT,
                  "drains %.1f km2 on the routing level",
                  drained[gauge.node()] / 1e6)));
    }
  }

  private static String describe(Raster raster) {
    Extent extent = raster.extent();
    String size =
        new BigDecimal(extent.cellSize(), new MathContext(10)).stripTrailingZeros().toPlainString();
    return extent.columns()
        + " x "
        + extent.rows()
        + " cells of "
        + size
        + (extent.geographic() ? " degrees, " : " " + extent.distortion().unit() + ", ")
        + raster.size()
        + " active";
  }

  private Fact mean(Feed feed, FieldSource source, Notices notices) {
    double[] means = source.scan(notices);
    double[] weights = feed.remap().basinWeights(plan.cells());
    double mean = IntStream.range(0, means.length).mapToDouble(i -> means[i] * weights[i]).sum();
    Weather kind = feed.kind();
    return kind.isDepth()
        ? annual(kind.description(), mean, source.recordSeconds())
        : new Fact(
            "mean of " + kind.description(),
            String.format(Locale.ROOT, "%.1f %s", mean, kind.units()));
  }

  /** Hands over the weather of every step, as {@code [input][cell]}, without running the cells. */
  protected final void walkWeather(ObjIntConsumer<double[][]> visitor) {
    Forcing forcing = new Forcing(plan, 1);
    TileWeather weather =
        new TileWeather(forcing, IntStream.range(0, plan.cells().size()).toArray());
    for (int step = 0; step < clock().steps(); step++) {
      forcing.load(step, 1);
      visitor.accept(weather.at(step), step);
    }
  }

  /** Describes a mean depth [mm] per interval [s] as a depth per year. */
  protected static Fact annual(String what, double depth, double seconds) {
    double perYear = depth * DAYS_PER_YEAR * Clock.SECONDS_PER_DAY / seconds;
    return new Fact("mean annual " + what, String.format(Locale.ROOT, "%.0f mm", perYear));
  }

  /** Puts each gauge at the centre of its routing cell. */
  @Override
  public final Geography geography() {
    Map<String, Geography.Point> sites = new HashMap<>();
    if (plan.rivers().isPresent()) {
      Raster nodes = plan.rivers().get().network().nodes().raster();
      for (Rivers.Gauge site : plan.sites()) {
        double x = nodes.extent().x(nodes.column(site.node()));
        sites.put(site.name(), new Geography.Point(x, nodes.extent().y(nodes.row(site.node()))));
      }
    }
    return new Geography(coordinateSystem(), sites);
  }

  /** Returns the system of the maps, if it is known. */
  protected Optional<String> coordinateSystem() {
    return Optional.of(Geography.DEGREES).filter(d -> plan.cells().raster().extent().geographic());
  }

  @Override
  public final Optional<Terrain> terrain() {
    return plan.terrain();
  }

  @Override
  public final Optional<Diagram> rivers() {
    return plan.rivers().map(GriddedSetup::diagram);
  }

  private static Diagram diagram(Rivers rivers) {
    RiverNetwork network = rivers.network();
    Raster raster = network.nodes().raster();
    int[] downstream = network.downstream();
    double[] drained = network.drainedAreas();
    Map<Integer, String> gauges = new HashMap<>();
    rivers
        .gauges()
        .forEach(gauge -> gauges.merge(gauge.node(), gauge.name(), (a, b) -> a + ", " + b));
    Map<Integer, String> built = new HashMap<>();
    for (Work work : rivers.layout().works()) {
      built.merge(work.node(), work.name(), (a, b) -> a + ", " + b);
    }
    List<Diagram.Node> nodes = new ArrayList<>();
    List<Diagram.Edge> edges = new ArrayList<>();
    for (int node = 0; node < raster.size(); node++) {
      String kind = gauges.containsKey(node) ? "gauge" : downstream[node] < 0 ? "outlet" : "node";
      double x = raster.extent().x(raster.column(node));
      double y = raster.extent().y(raster.row(node));
      nodes.add(
          new Diagram.Node(
              gauges.getOrDefault(node, ""), kind, built.getOrDefault(node, ""), x, y));
      if (downstream[node] >= 0) {
        edges.add(new Diagram.Edge(node, downstream[node], "", drained[node] / 1e6));
      }
    }
    return new Diagram(nodes, edges);
  }
}
