package org.thalweg.calibration.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.thalweg.analysis.Sample;
import org.thalweg.calibration.observed.Gauge;
import org.thalweg.calibration.observed.Observations;
import org.thalweg.calibration.observed.Simulated;
import org.thalweg.model.Spelling;

/** The criteria of a Pareto front. As one criterion it is their mean. */
final class Several extends Criterion {
  private final List<Criterion> terms;

  private Several(List<Criterion> terms) {
    super(
        String.join(",", terms.stream().map(Criterion::name).toList()),
        Sample.mean(terms.stream().mapToDouble(term -> term.score(0)).toArray()),
        observations -> {
          List<Judge> judges = terms.stream().map(term -> term.newJudge(observations)).toList();
          return run -> Sample.mean(judges.stream().mapToDouble(judge -> judge.of(run)).toArray());
        },
        null);
    this.terms = terms;
  }

  static Criterion listed(String names, Function<String, Criterion> named) {
    List<Criterion> terms =
        Arrays.stream(names.split(",", -1)).map(name -> term(name, named)).toList();
    if (terms.stream().map(Criterion::name).distinct().count() < terms.size()) {
      throw new IllegalArgumentException("'" + names + "' has an objective twice; name each once");
    }
    return new Several(terms);
  }

  private static Criterion term(String text, Function<String, Criterion> named) {
    String[] parts = text.split("@", 2);
    Criterion whole = named.apply(parts[0].strip());
    boolean ofGrids =
        MhmCriteria.number(whole.name())
            .filter(n -> !MhmCriteria.quantities(n).isEmpty())
            .isPresent();
    if (ofGrids || !whole.parameters().isEmpty()) {
      throw new IllegalArgumentException(
          whole.name()
              + " cannot be one of several objectives; choose those that need only the gauges and the model's own parameters");
    }
    return parts.length == 1 ? whole : at(parts[1].strip(), whole);
  }

  private static Criterion at(String gauge, Criterion whole) {
    return new Criterion(
        whole.name() + "@" + gauge,
        whole.score(0),
        observations -> {
          List<String> names = observations.gauges().stream().map(Gauge::name).toList();
          int index = names.indexOf(gauge);
          if (index < 0) {
            throw new IllegalArgumentException(
                "'" + gauge + "' has no observations to score; " + Spelling.advice(gauge, names));
          }
          Observations own = observations.withGauges(List.of(observations.gauges().get(index)));
          Judge judge = whole.newJudge(own);
          return run ->
              judge.of(
                  new Simulated(
                      run.parameters(), new double[][] {run.flows()[index]}, run.grids()));
        },
        null);
  }

  @Override
  public List<Criterion> terms() {
    return terms;
  }
}
