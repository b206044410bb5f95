package org.thalweg.study.sample;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.analysis.Metric;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.analysis.sample.BasinScore;
import org.thalweg.analysis.sample.Combination;
import org.thalweg.analysis.sample.GaugedPeriod;
import org.thalweg.calibration.Choices;
import org.thalweg.calibration.Objective;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.findings.Estimation;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.io.yaml.YamlFile;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Column;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Loading;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Timeline;
import org.thalweg.output.Digests;
import org.thalweg.output.Version;
import org.thalweg.setup.Calibrations;
import org.thalweg.setup.Setups;
import org.thalweg.setup.calibration.CalibratedYaml;
import org.thalweg.setup.calibration.CalibrationBlock;
import org.thalweg.study.sample.table.BasinRow;
import org.thalweg.study.sample.table.ConfigTemplate;

/** One structure in one basin, loaded and ready to be calibrated, run and scored. */
final class BasinModel {
  private final BasinRow basin;
  private final YamlNode config;
  private final Project project;
  private final Calibrations.Prepared prepared;
  private final Gauge gauge;

  BasinModel(BasinRow basin, ConfigTemplate template, Notices notices) {
    this.basin = basin;
    this.config = template.fill(basin);
    this.project = Setups.load(config, Loading.serial(notices));
    List<Gauge> gauges =
        Gauge.of(project.setup(), 0).stream()
            .filter(own -> column(own).kind() == Column.Kind.DISCHARGE)
            .toList();
    if (gauges.size() != 1) {
      throw config.error(
          "a study scores one gauge in each basin, and this config has " + gauges.size(),
          gauges.isEmpty() ? "add 'observed'" : "give each gauge a row of its own");
    }
    this.gauge = gauges.get(0);
    YamlNode searchOnly = YamlFile.parse(config.file(), "calibration: {identifiability: false}");
    this.prepared =
        Calibrations.prepare(project, Optional.of(config.under(searchOnly)), Choices.NONE, notices);
  }

  Setup setup() {
    return project.setup();
  }

  Estimation estimation() {
    return prepared.estimation();
  }

  SearchSpace space() {
    return estimation().problem().space();
  }

  private Column column(Gauge of) {
    return setup().results().columns().get(of.column());
  }

  /** Returns the files that it reads besides the study's own. */
  List<Path> inputFiles() {
    return setup().inputFiles().stream().filter(file -> !file.equals(config.file())).toList();
  }

  /** Returns a digest of all that shapes its calibration. */
  String identity() {
    Fingerprint print = new Fingerprint().add(Version.number()).add(YamlFile.text(config));
    Digests.of(inputFiles()).values().forEach(print::add);
    return print.finish();
  }

  /** Returns a value for each dimension of the search, given them by name. */
  double[] ordered(Map<String, Double> values) {
    return space().dimensions().stream().mapToDouble(each -> values.get(each.name())).toArray();
  }

  Map<String, Double> named(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    space().dimensions().forEach(each -> named.put(each.name(), values[named.size()]));
    return named;
  }

  /** Returns the metric to which it is calibrated, or KGE if its objective is none. */
  Metric metric() {
    return Metric.named(estimation().problem().criterion().name()).orElse(Metric.KGE);
  }

  /** Returns another objective of the calibration period. */
  Objective objective(Criterion criterion) {
    return criterion.against(
        estimation().problem().observations().within(prepared.days().main(), new Notices()));
  }

  /** Runs all of the period with a value for each dimension. */
  Results run(double[] values) {
    Results results = new Results(setup().results());
    double[] own = Arrays.copyOf(space().with(values), setup().parameters().size());
    try (Model model = setup().newModel(own, RunContext.serial())) {
      model.advance(setup().clock().steps() - model.step(), results);
    }
    return results;
  }

  /** Returns a run's flows at the gauge, as they were observed. */
  double[] flows(Results run) {
    return column(gauge).asObserved(run.series(gauge.column()));
  }

  /** Returns the mean flows of several sets of values. */
  double[] meanFlows(List<double[]> sets) {
    return Combination.even(sets.size()).of(sets.stream().map(this::run).map(this::flows).toList());
  }

  /** Refuses a model whose flows cannot be averaged with this one's. */
  void requireLike(BasinModel other) {
    if (!Arrays.equals(gauge.observed(), other.gauge.observed())
        || !gauge.dates().at(0).equals(other.gauge.dates().at(0))
        || !periodKeys().equals(other.periodKeys())) {
      throw other.config.error(
          "its dates, periods or observations are not those of the first structure, so they cannot be compared",
          "keep 'observed', 'start', 'end', 'step', 'warm_up' and the calibration's periods in the template");
    }
  }

  private List<Optional<DayRange>> periodKeys() {
    Choices choices = new CalibrationBlock(Optional.of(config)).choices();
    return List.of(choices.period(), choices.validation());
  }

  /** Returns the observations, with NaN in gaps. */
  double[] observed() {
    return gauge.observed();
  }

  /** Returns the calibration period, and then the validation period if there is one. */
  List<GaugedPeriod> periods(Results run) {
    List<Column> columns = setup().results().columns();
    double[] precipitation =
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).kind() == Column.Kind.PRECIPITATION)
            .filter(i -> columns.get(i).units().equals(column(gauge).units()))
            .mapToObj(i -> column(gauge).asObserved(run.series(i)))
            .findFirst()
            .orElse(new double[0]);
    Timeline rows = setup().results().rows();
    ScoredDays days = prepared.days();
    BiFunction<String, Predicate<LocalDateTime>, GaugedPeriod> period =
        (name, chosen) ->
            new GaugedPeriod(
                basin.id(), name, ScoredDays.only(chosen, rows, observed()), precipitation, rows);
    return Stream.of(
            period.apply(BasinScore.CALIBRATION, days.main()),
            period.apply(BasinScore.VALIDATION, days.validation()))
        .filter(own -> !Arrays.stream(own.observed()).allMatch(Double::isNaN))
        .toList();
  }

  /** Returns the text of a config that runs these values from any folder. */
  String configWith(double[] values) {
    CalibratedYaml yaml = new CalibratedYaml(config.file(), YamlFile.text(config));
    yaml.putParameters(setup().parameters(), space(), space().with(values));
    return yaml.text("Written by thalweg study: one basin's config with its best parameters.");
  }
}
