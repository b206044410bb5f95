package org.thalweg.setup.river;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.Series;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.WeatherValues;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Observed;
import org.thalweg.model.Parameter;
import org.thalweg.model.Period;
import org.thalweg.model.Range;
import org.thalweg.model.Spelling;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.works.WorksBlock;
import org.thalweg.setup.config.Config;

/** What all models do alike for their works: reading their series and tables. */
public abstract class WorksHost implements WorksBlock.Host {
  private final YamlNode root;
  private final Notices notices;
  private final Period steps;
  private final Period rows;
  private final SeriesReader reader;
  private final Set<Path> tables = new LinkedHashSet<>();

  /**
   * Starts on a config.
   *
   * @param rows those of the results
   */
  protected WorksHost(Config config, Period steps, Period rows) {
    this.root = config.root();
    this.notices = config.notices();
    this.steps = steps;
    this.rows = rows;
    this.reader = new SeriesReader(notices);
  }

  /** Reads the config's works. */
  public final List<Work> works() {
    return WorksBlock.read(root.get(WorksBlock.KEY), this);
  }

  @Override
  public final List<Path> files() {
    return Stream.concat(reader.files().stream(), tables.stream()).toList();
  }

  @Override
  public final CsvTable table(Path file) {
    tables.add(file);
    return CsvTable.read(file, notices);
  }

  @Override
  public final Notices notices() {
    return notices;
  }

  /** Reads an entry that names a file, or a column of the forcing's. */
  static Source source(YamlNode root, YamlNode entry, List<String> moreKeys) {
    Source source = Source.ofFlows(entry, root.get("forcing"), moreKeys);
    if (!source.hasFiles()
        || (entry.isScalar() && source.ownFiles().isPresent() && !Source.looksLikeFile(entry))) {
      throw entry.error("this series has no file", "write {file: FILE, column: NAME}");
    }
    return source;
  }

  private Series read(Source source, String units) {
    if (steps.clock().isOpen()) {
      throw source
          .place()
          .error("a series needs a run with an 'end'", "add one, or give a number or 'coupler'");
    }
    Measure measure = new Measure("the series", "value", Optional.empty(), units, ".*");
    Series series = reader.flows(source, units.equals(Work.FLOW) ? Measure.DISCHARGE : measure);
    // A rule's own parameter may have any units.
    return units.equals("1") && !series.converts(units) ? series : series.in(units, notices);
  }

  @Override
  public final double[] series(YamlNode entry, String units, Range range) {
    Source source = source(root, entry, List.of("fill"));
    Series series = WeatherValues.filled(read(source, units), steps, source.fill(), notices);
    double[] values = series.complete(steps, source.fill());
    for (int step = 0; step < values.length; step++) {
      if (!range.contains(values[step])) {
        throw series.fault(steps, step, values[step] + " is out of range", "it must be " + range);
      }
    }
    return values;
  }

  @Override
  public final Observed observed(YamlNode entry, String units) {
    Series record = read(source(root, entry, List.of()), units);
    Observed observed =
        (units.equals("m") ? record : record.withoutNegatives(notices)).observed(rows, notices);
    if (Arrays.stream(observed.values()).allMatch(Double::isNaN)) {
      notices.warn(record.file() + " has no complete observation in the run's period");
    }
    return observed;
  }

  /** Returns the position of a name among some, for a place that is given by its name. */
  protected static int named(YamlNode place, String noun, List<String> names) {
    if (place.isMap()) {
      throw place.error("this model has no coordinates", "give the name of a " + noun);
    }
    return named(place.text(), place, noun, names);
  }

  static int named(String name, YamlNode place, String noun, List<String> names) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw place.error("there is no " + noun + " '" + name + "'", Spelling.advice(name, names));
    }
    return position;
  }

  /** Returns the works' parameters, with the values that a block gives to some of them. */
  public static List<Parameter> parameters(List<Work> works, Map<String, YamlNode> given) {
    List<Parameter> all = new ArrayList<>();
    works.forEach(work -> all.addAll(work.parameters()));
    return overridden(all, given);
  }

  /** Returns parameters with the values that a block gives to some of them. */
  static List<Parameter> overridden(List<Parameter> declared, Map<String, YamlNode> given) {
    List<Parameter> all = new ArrayList<>(declared);
    given.forEach(
        (key, value) -> {
          int[] meant = Parameter.matching(all, key);
          if (meant.length == 0) {
            throw value.error(
                "the rivers have no such parameter",
                Spelling.advice(key, all.stream().map(Parameter::name).toList()));
          }
          for (int at : meant) {
            Parameter old = all.get(at);
            double number = value.number(old.range());
            all.set(
                at,
                new Parameter(
                    old.name(), old.units(), old.description(), number, old.range(), false));
          }
        });
    return all;
  }
}
