package org.thalweg.setup.flex;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.flex.Forcing;
import org.thalweg.flex.Value;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.FlowDepths;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Steps;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.io.units.Units;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.setup.config.Config;

/** The series of a flex or ARMA model, under the names by which its description asks for them. */
final class FlexTable implements Forcing.Table {
  private static final List<String> SCALING = List.of("scale", "offset");

  private final YamlNode root;
  private final Notices notices;
  private final SeriesReader reader;
  private final ForcingBlock block;
  private final Period period;

  /** The entries that say more than a column's name, by their place in the config. */
  private final Map<String, Source> defined = new HashMap<>();

  /** The series that were read, for the places of their faults. */
  private final Map<String, Series> read = new HashMap<>();

  private final Map<String, double[]> columns = new HashMap<>();
  private final List<Path> files = new ArrayList<>();
  private final Set<String> asked = new HashSet<>();

  /**
   * Decides the steps.
   *
   * @param leading the entries outside the {@code forcing} block that drive the model
   */
  FlexTable(Config config, List<YamlNode> leading) {
    this.root = config.root();
    this.notices = config.notices();
    this.reader = new SeriesReader(notices);
    this.block = new ForcingBlock(root, List.of("outline"), List.of("outline"), leading.isEmpty());
    List<Source> sources = new ArrayList<>();
    List<Series> spans = new ArrayList<>();
    for (String name : Stream.concat(Stream.of("P"), block.names().stream()).toList()) {
      Source source = block.source(Measure.named(name));
      boolean first =
          spans.isEmpty() && (source.hasFiles() || source.option("stations").isPresent());
      if (first || source.ownFiles().isPresent()) {
        sources.add(source);
        spans.add(reader.dates(source, Measure.named(name)));
      }
    }
    for (YamlNode entry : leading) {
      Source source = Source.of(entry, block.node(), SCALING);
      if (source.ownFiles().isPresent()) {
        sources.add(source);
        spans.add(reader.flows(source, Measure.DISCHARGE));
      }
    }
    if (spans.isEmpty()) {
      throw block.node().error("no file is named", "add 'file', with a table or a NetCDF file");
    }
    this.period =
        Steps.of(root, spans, config.step(), reader.isPlainTable(sources.get(0)), notices);
  }

  /** Reads a series: a column's name, or {@code {column, scale, offset}}. */
  static Value.Series series(YamlNode node) {
    if (!node.isMap()) {
      return Value.column(node.text());
    }
    return scaled(node.allowOnly("column", "scale", "offset").get("column").text(), node);
  }

  private static Value.Series scaled(String name, YamlNode node) {
    return node.isMap()
        ? new Value.Series(
            name,
            node.get("scale").number(Range.FINITE, 1),
            node.get("offset").number(Range.FINITE, 0))
        : Value.column(name);
  }

  /** Reads a node's entry of weather, which may also name files of its own and how to read them. */
  Value.Series weather(YamlNode node) {
    Source source = Source.of(node, block.node(), List.of("outline", "scale", "offset"));
    boolean plain =
        node.isMap()
            ? node.without(SCALING).map().keySet().equals(Set.of("column"))
            : node.isScalar() && !Source.looksLikeFile(node);
    return plain ? series(node) : define(source, node);
  }

  /** Reads an entry of observed flows. */
  Value.Series observations(YamlNode node) {
    return define(Source.ofFlows(node, block.node(), SCALING), node);
  }

  /** Reads an entry of flows that drive the model. */
  Value.Series inflow(YamlNode node) {
    return define(Source.of(node, block.node(), SCALING), node);
  }

  private Value.Series define(Source source, YamlNode node) {
    String name = node.place() + ", " + defined.size();
    defined.put(name, source);
    return scaled(name, node);
  }

  Period period() {
    return period;
  }

  @Override
  public List<Path> files() {
    return Collections.unmodifiableList(files);
  }

  /** Refuses or reports the entries that the model has not asked for. */
  void finish(List<Path> otherFiles) {
    files.addAll(otherFiles);
    files.addAll(reader.files());
    block.refuseOthersThan(asked);
    for (String name : block.names()) {
      if (!asked.contains(Measure.named(name).key())) {
        notices.note("forcing." + name + " is not read, because this model does not use it");
      }
    }
    // The set-up keeps this table, and a study keeps hundreds of set-ups.
    reader.release();
    read.clear();
    columns.clear();
  }

  @Override
  public List<String> names() {
    Source shared = block.source(Measure.PRECIPITATION);
    return Stream.concat(
            shared.hasFiles() ? reader.names(shared).stream() : Stream.empty(),
            block.names().stream())
        .distinct()
        .toList();
  }

  @Override
  public boolean has(String name) {
    return isDailyMean(name) || holds(name);
  }

  /** Tells whether a name asks for each day's mean of T, and for no column of its own. */
  private boolean isDailyMean(String name) {
    return name.equals("Tmean") && !holds(name) && holds("T");
  }

  private boolean holds(String name) {
    Measure measure = Measure.named(name);
    return defined.containsKey(name)
        || block.has(measure)
        || ((block.source(measure).hasFiles() || measure.weather().isPresent())
            && reader.offers(block.source(measure), measure))
        || reader.derives(block, measure)
        || block.names().stream()
            .map(Measure::named)
            .anyMatch(
                entry ->
                    block.source(entry).hasFiles()
                        && reader.offers(block.source(entry).named(name), entry));
  }

  /** Returns where a series is that stands for a measure. */
  private Source source(String name, Measure measure) {
    asked.add(measure.key());
    if (defined.containsKey(name)) {
      return defined.get(name);
    } else if (Measure.named(name).equals(measure)) {
      return block.source(measure);
    } else if (block.names().contains(name)) {
      asked.add(name);
      return block.source(Measure.named(name));
    }
    return block.source(measure).named(name);
  }

  @Override
  public double[] column(String name) {
    return columns.computeIfAbsent(name, this::plain);
  }

  /** Reads a series for a parameter or for dt, whose units are the user's affair. */
  private double[] plain(String name) {
    Source source = source(name, Measure.named(name));
    read.put(
        name,
        WeatherValues.filled(
            reader.weather(source, Measure.named(name)), period, source.fill(), notices));
    return read.get(name).over(period);
  }

  @Override
  public double[] weather(Value.Series series, String role, Forcing.Rates rates) {
    if (isDailyMean(series.column())) {
      return period.dailyMeans(weather(Value.column("T"), "T", rates));
    }
    Measure measure = Measure.named(role);
    Source source = source(series.column(), measure);
    boolean derived =
        Measure.named(series.column()).equals(measure) && reader.derives(block, measure);
    Series found = derived ? midway(source) : reader.weather(source, measure);
    Series stated = unlessScaled(found, series, source);
    read.put(series.column(), stated);
    if (stated.units().isEmpty()
        || measure.weather().isEmpty()
        || (measure.isDepth() && isRate(stated, rates))) {
      Series whole = WeatherValues.filled(stated, period, source.fill(), notices);
      boolean scaled = series.scale() != 1 || series.offset() != 0;
      double[] values =
          (scaled ? whole : WeatherValues.withoutSlightNegatives(whole, measure, notices))
              .complete(period, source.fill());
      double[] amounts =
          Arrays.stream(values)
              .map(
                  value ->
                      (value * series.scale() + series.offset())
                          * (measure.isDepth() ? rates.dt() : 1))
              .toArray();
      measure
          .weather()
          .ifPresent(kind -> WeatherValues.check(stated, kind, amounts, period, notices));
      return values;
    }
    double[] values = WeatherValues.of(stated, measure, period, source.fill(), notices);
    return measure.isDepth()
        ? Arrays.stream(values).map(depth -> depth / rates.dt()).toArray()
        : values;
  }

  /** Tells whether a series is in the model's own units of a rate. */
  private static boolean isRate(Series series, Forcing.Rates rates) {
    Units own = Units.parse(rates.units());
    return series
        .units()
        .flatMap(Units::tryParse)
        .filter(units -> units.measures(own) && units.to(own).isIdentity())
        .isPresent();
  }

  private Series midway(Source whole) {
    List<Series> extremes =
        Stream.of(Measure.MINIMUM_TEMPERATURE, Measure.MAXIMUM_TEMPERATURE)
            .map(extreme -> reader.weather(source(extreme.key(), extreme).partOf(whole), extreme))
            .toList();
    return WeatherValues.midway(extremes.get(0), extremes.get(1), notices);
  }

  /** A scale or an offset may be the user's own conversion, which must not be made twice. */
  private Series unlessScaled(Series found, Value.Series series, Source source) {
    if ((series.scale() == 1 && series.offset() == 0)
        || source.units().isPresent()
        || !reader.isTable(found)) {
      return found;
    }
    found
        .units()
        .ifPresent(
            units ->
                notices.note(
                    found.subject()
                        + "it has a 'scale' or an 'offset', so it is not also converted from '"
                        + units
                        + "'; 'units' would do both"));
    return found.labelled(Optional.empty());
  }

  /** Returns the flows of an entry, scaled, with the units that still hold for them. */
  Series flows(Value.Series series, Measure measure) {
    Source source = defined.get(series.column());

    return unlessScaled(reader.flows(source, measure), series, source)
        .map(value -> value * series.scale() + series.offset());
  }

  /** Returns an entry's rule for gaps. */
  Optional<Fill> fill(Value.Series series) {
    return defined.get(series.column()).fill();
  }

  @Override
  public Optional<Observed> observed(Value.Series series, Forcing.Rates rates, double area) {
    Series flows = flows(series, Measure.RUNOFF).withoutNegatives(notices);
    boolean volume = FlowDepths.isVolume(flows);
    if (volume && !root.get("nodes").isPresent() && !root.get("area").isPresent() && area == 1) {
      throw defined
          .get(series.column())
          .place()
          .error(
              "a flow in " + flows.units().orElseThrow() + " needs the basin's area",
              "add 'area', in km2");
    }
    return Optional.of(asRates(flows, rates, area));
  }

  /** Returns observed flows as rates over an area [km2], for the steps after the warm-up. */
  private Observed asRates(Series flows, Forcing.Rates rates, double area) {
    boolean volume = FlowDepths.isVolume(flows);
    Period rows = period.results();
    boolean asItIs = flows.units().isEmpty() || isRate(flows, rates);
    Observed observed =
        (asItIs ? flows : flows.in(volume ? "m3 s-1" : rates.units(), notices))
            .observed(rows, notices);
    if (volume) {
      observed = observed.dividedBy(area * 1000 / rates.seconds());
    }
    // If dt is at odds with the dates, the model's rates are amounts per step, divided by dt.
    for (int row = 0; !asItIs && !rates.followsClock() && row < rows.size(); row++) {
      observed.values()[row] *= (rows.end(row) - rows.start(row)) / (rates.seconds() * rates.dt());
    }
    if (Arrays.stream(observed.values()).allMatch(Double::isNaN)) {
      notices.warn(flows.file() + " has no complete observation in the run's period");
    }

    return observed;
  }

  @Override
  public Correction correction(String role, List<String> nodes) {
    Measure measure = Measure.named(isDailyMean(role) ? "T" : role);
    asked.add(measure.key());
    Source source = block.source(measure);
    Correction correction = Correction.read(source, measure, notices);
    if (!correction.needsElevations()) {
      return correction;
    }
    double own =
        source
            .own("elevation")
            .orElse(source.place().get("elevation"))
            .number(Correction.ELEVATIONS);
    return correction.placed(nodes.stream().mapToDouble(node -> elevation(node) - own).toArray());
  }

  private double elevation(String node) {
    YamlNode holder = root.get("nodes").isPresent() ? root.get("nodes").get(node) : root;
    if (!holder.get("elevation").isPresent()) {
      throw holder
          .get("elevation")
          .error(
              "the weather changes with height, so the node '" + node + "' needs one",
              "add 'elevation', its mean in metres");
    }
    return holder.get("elevation").number(Correction.ELEVATIONS);
  }

  @Override
  public RuntimeException error(int row, String column, String fault, String remedy) {
    return read.get(column).fault(period, row, fault, remedy);
  }
}
