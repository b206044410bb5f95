package org.thalweg.calibration;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.thalweg.Internal;
import org.thalweg.analysis.ScoredDays;
import org.thalweg.calibration.observed.DayRange;
import org.thalweg.model.InputException;
import org.thalweg.model.Precision;

/**
 * What a command line, a saved state or a config says about a calibration. Each may leave any
 * choice to the next.
 *
 * @param period the days that are fitted; by default, all that are not for validation
 * @param validation days that are scored but not fitted
 * @param identifiability whether to examine the surroundings of the best parameters
 * @param precision that of the search's runs
 */
@Internal
public record Choices(
    Optional<String> method,
    Optional<String> objective,
    Optional<Integer> budget,
    Optional<Long> seed,
    Optional<Integer> batch,
    Optional<DayRange> period,
    Optional<DayRange> validation,
    Optional<Boolean> identifiability,
    Optional<Precision> precision) {

  public static final Choices NONE = of(null, null, null, null);

  /** Returns the main choices. Those that are null are left open. */
  public static Choices of(String method, String objective, Integer budget, Long seed) {
    return new Choices(
        Optional.ofNullable(method),
        Optional.ofNullable(objective),
        Optional.ofNullable(budget),
        Optional.ofNullable(seed),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the choices with which a state was saved, or none if there is no such file. */
  public static Choices savedIn(Path state) {
    if (!Files.exists(state)) {
      return NONE;
    }
    Map<String, String> saved = Journal.settings(state);
    Function<String, Optional<String>> entry =
        key -> Optional.ofNullable(saved.get(key)).filter(text -> !text.isEmpty());
    try {
      return new Choices(
          entry.apply("method"),
          entry.apply("objective"),
          entry.apply("budget").map(Integer::valueOf),
          entry.apply("seed").map(Long::valueOf),
          entry.apply("batch").map(Integer::valueOf),
          entry.apply("period").map(DayRange::parse),
          entry.apply("validation").map(DayRange::parse),
          Optional.empty(),
          entry.apply("precision").map(word -> Precision.valueOf(word.toUpperCase(Locale.ROOT))));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          state,
          "",
          "its settings are damaged (" + e.getMessage() + ")",
          "run without --resume to start again");
    }
  }

  /** Returns these choices, with those that are open taken from others. */
  public Choices or(Choices others) {
    return new Choices(
        method.or(others::method),
        objective.or(others::objective),
        budget.or(others::budget),
        seed.or(others::seed),
        batch.or(others::batch),
        period.or(others::period),
        validation.or(others::validation),
        identifiability.or(others::identifiability),
        precision.or(others::precision));
  }

  public Choices withPrecision(Optional<Precision> chosen) {
    return new Choices(
        method, objective, budget, seed, batch, period, validation, identifiability, chosen);
  }

  public Choices withPeriod(Optional<DayRange> days) {
    return new Choices(
        method, objective, budget, seed, batch, days, validation, identifiability, precision);
  }

  /** Returns these choices for the same fitted days, with validation only if it decides those. */
  public Choices unvalidated() {
    return new Choices(
        method,
        objective,
        budget,
        seed,
        batch,
        period,
        validation.filter(days -> period.isEmpty()),
        identifiability,
        precision);
  }

  /** Tells whether a date is among those that are fitted. */
  public boolean fits(LocalDateTime date) {
    return period.map(days -> days.contains(date)).orElseGet(() -> !validates(date));
  }

  /** Tells whether a date is in the validation period. */
  public boolean validates(LocalDateTime date) {
    return validation.filter(days -> days.contains(date)).isPresent();
  }

  public ScoredDays scoredDays() {
    return new ScoredDays(this::fits, this::validates);
  }

  /** Returns the entries that {@link #savedIn} needs besides those of every saved state. */
  public Map<String, String> entries() {
    Map<String, String> entries = new TreeMap<>();
    entries.put("period", period.map(DayRange::toString).orElse(""));
    entries.put("validation", validation.map(DayRange::toString).orElse(""));
    entries.put(
        "precision", precision.filter(Precision.SINGLE::equals).map(Precision::word).orElse(""));
    return entries;
  }
}
