package org.thalweg.setup.mnished;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.thalweg.buckets.weather.DailyDemand;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.buckets.weather.DailySeries.Series;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.structure.DailyFormula;
import org.thalweg.structure.Demand;

/** A basin's series as they were read, with what a Thalweg config does to them. */
final class MnishedWeather {
  /** The forcings of a method of PET that a model has itself, and so a coupler can set. */
  static final List<String> TEMPERATURES = List.of("T", "Tmin", "Tmax");

  final DailySeries series;
  private final List<Parameter> parameters = new ArrayList<>();
  private final Map<Measure, Correction> corrections = new HashMap<>();
  private Optional<Pet> pet = Optional.empty();

  /** A method of PET, with the series other than temperatures that it needs. */
  private record Pet(Demand demand, DailyFormula formula, Map<String, double[]> columns) {}

  MnishedWeather(DailySeries series) {
    this.series = series;
  }

  /** Takes the corrections of an entry as parameters. */
  void correct(Measure measure, Source source, Notices notices) {
    Correction correction = Correction.read(source, measure, notices);
    if (correction.needsElevations()) {
      throw source
          .place()
          .error("an MNiShed basin has no elevation", "give 'factor' or 'offset' instead");
    } else if (!correction.isNone()) {
      corrections.put(
          measure,
          correction.declared(
              parameter -> {
                parameters.add(parameter);
                return parameters.size() - 1;
              }));
    }
  }

  /** Computes the demand from the temperatures and these further series. */
  void computePet(Demand demand, Map<String, double[]> columns) {
    pet = Optional.of(new Pet(demand, new DailyFormula(demand), columns));
  }

  List<Parameter> parameters() {
    return parameters;
  }

  /** Returns the series under some values of the parameters. */
  DailySeries under(double[] values) {
    Map<Series, DoubleUnaryOperator> by = new EnumMap<>(Series.class);
    for (Series own : Series.values()) {
      if (corrections.containsKey(own.measure())) {
        by.put(own, correction(own.measure(), values));
      }
    }
    return series.corrected(by);
  }

  private DoubleUnaryOperator correction(Measure measure, double[] values) {
    Correction correction = corrections.getOrDefault(measure, Correction.NONE);
    double scale = correction.scale(values, 0);
    double shift = correction.shift(values, 0);
    return value -> value * scale + shift;
  }

  /** Returns the method of PET under some values of the parameters, if the config has one. */
  Optional<DailyDemand.Method> method(double[] values) {
    return pet.map(own -> method(own, values));
  }

  private DailyDemand.Method method(Pet own, double[] values) {
    DailyFormula.Evaluator formula =
        own.formula.at(
            1,
            own.demand.parameters().stream()
                .map(parameter -> new double[] {parameter.value()})
                .toArray(double[][]::new));
    List<String> names = own.demand.forcings();
    Map<String, double[]> columns = new HashMap<>();
    own.columns.forEach(
        (name, column) ->
            columns.put(
                name,
                Arrays.stream(column).map(correction(Measure.named(name), values)).toArray()));
    double[][] weather = new double[names.size()][1];
    double[] depth = new double[1];
    return (day, mean, lowest, highest) -> {
      synchronized (formula) {
        for (int i = 0; i < weather.length; i++) {
          double[] column = columns.get(names.get(i));
          weather[i][0] =
              switch (names.get(i)) {
                case "T" -> mean;
                case "Tmin" -> lowest;
                case "Tmax" -> highest;
                default -> day < column.length ? column[day] : Double.NaN;
              };
        }
        formula.compute(series.date(day), weather, depth);
        return depth[0];
      }
    };
  }
}
