package org.thalweg.output;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.analysis.Scores;
import org.thalweg.io.csv.ShortestDecimal;
import org.thalweg.model.Balance;
import org.thalweg.model.Clock;
import org.thalweg.model.Column;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Penalty;
import org.thalweg.model.Results;

/**
 * What one domain's run came to.
 *
 * @param clock the steps that were run
 * @param scores of each series that has observations, by its name
 * @param validation the same for the days that a calibration leaves for validation
 */
public record Summary(
    String family,
    Clock clock,
    Map<String, Scores> scores,
    Map<String, Scores> validation,
    Balance balance,
    Map<String, Double> parameters) {
  public static final String FILE = "summary.json";

  /** The version of the file's format. New keys do not change it. */
  public static final int FORMAT = 1;

  /** Sums up a finished model that started at a step. */
  public static Summary of(Model model, int firstStep, Results results, ScoredDays days) {
    Clock whole = model.setup().clock();
    Clock run = new Clock(whole.at(firstStep), whole.stepSeconds(), model.step() - firstStep);
    Map<String, Double> parameters = new LinkedHashMap<>();
    List<Parameter> declared = Penalty.spared(model.setup());
    double[] values = model.parameters();
    for (int i = 0; i < declared.size(); i++) {
      parameters.put(declared.get(i).name(), values[i]);
    }
    return new Summary(
        model.setup().family(),
        run,
        score(results, days.main()),
        score(results, days.validation()),
        model.balance(),
        parameters);
  }

  /** Scores each series that overlaps its observations on the chosen days. */
  public static Map<String, Scores> score(Results results, Predicate<LocalDateTime> days) {
    Map<String, Scores> scores = new LinkedHashMap<>();
    List<Column> columns = results.layout().columns();
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      double[] simulated = column.asObserved(results.series(index));
      column
          .observed()
          .map(
              observed ->
                  Scores.of(simulated, ScoredDays.only(days, results.layout().rows(), observed)))
          .filter(found -> found.pairs() > 0)
          .ifPresent(found -> scores.put(column.name(), found));
    }
    return scores;
  }

  /** Returns the entries that start every {@code summary.json}. */
  public static Map<String, Object> heading() {
    return ordered("format", FORMAT, "version", Version.number());
  }

  /** Returns the entries of {@code summary.json} that describe this run. */
  public Map<String, Object> entries() {

    Map<String, Object> values = new LinkedHashMap<>();
    // JSON has no number for infinity.
    parameters.forEach(
        (name, value) -> values.put(name, value.isInfinite() ? ShortestDecimal.of(value) : value));
    DateTimeFormatter iso = DateTimeFormatter.ISO_LOCAL_DATE_TIME;
    Map<String, Object> entries =
        ordered(
            "model",
            family,
            "start",
            iso.format(clock.start()),
            "end",
            iso.format(clock.at(clock.steps())),
            "step_seconds",
            clock.stepSeconds(),
            "scores",
            entries(scores));
    if (!validation.isEmpty()) {
      entries.put("validation_scores", entries(validation));
    }
    entries.putAll(ordered("water_balance", entries(balance), "parameters", values));
    return entries;
  }

  /** Returns a log as {@code summary.json} holds it. */
  public static List<Map<String, Object>> entries(Notices notices) {
    return notices.entries().stream()
        .map(
            notice ->
                ordered("level", notice.warning() ? "warning" : "note", "text", notice.text()))
        .toList();
  }

  private static Map<String, Object> entries(Map<String, Scores> gauges) {
    Map<String, Object> scored = new LinkedHashMap<>();
    gauges.forEach((name, found) -> scored.put(name, entries(found)));
    return scored;
  }

  /** Returns scores as {@code summary.json} holds them. */
  public static Map<String, Object> entries(Scores scores) {
    return ordered(
        "KGE", scores.kge(),
        "NSE", scores.nse(),
        "correlation", scores.correlation(),
        "variability_ratio", scores.variabilityRatio(),
        "mean_ratio", scores.meanRatio(),
        "logKGE", scores.logKge(),
        "lnNSE", scores.lnNse(),
        "RMSE", scores.rmse(),
        "percent_bias", scores.percentBias(),
        "pairs", scores.pairs());
  }

  /** Returns a water balance as {@code summary.json} holds it. */
  public static Map<String, Object> entries(Balance balance) {
    return ordered(
        "units", balance.units(),
        "inflows", terms(balance, Balance.Kind.INFLOW),
        "outflows", terms(balance, Balance.Kind.OUTFLOW),
        "gains", terms(balance, Balance.Kind.GAIN),
        "initial_storage", balance.initialStorage(),
        "final_storage", balance.storage(),
        "residual", balance.residual(),
        "largest_local_residual", balance.largestLocalResidual());
  }

  private static Map<String, Double> terms(Balance balance, Balance.Kind kind) {
    Map<String, Double> terms = new LinkedHashMap<>();
    for (Balance.Term term : balance.terms()) {
      if (term.kind() == kind) {
        terms.merge(term.name(), term.amount(), Double::sum);
      }
    }
    return terms;
  }

  private static Map<String, Object> ordered(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
