package org.thalweg.forecast;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.Internal;
import org.thalweg.forcing.Measure;
import org.thalweg.model.Weather;
import org.thalweg.model.cohort.Driver;

/** The weather under which a forecast runs. Each member's is then perturbed as in the past. */
public final class Outlook {
  /** The set-up's own forcing, as if the weather could be foreseen perfectly. */
  public static final Outlook OBSERVED = new Outlook("observed", LocalDateTime.MIN, 0, List.of());

  /** The set-up's forcing of the same days in earlier years, a year for each member in turn. */
  public static final Outlook PAST_YEARS = new Outlook("past", LocalDateTime.MIN, 0, List.of());

  private final String word;
  final LocalDateTime start;
  final int leads;
  final List<Map<String, Driver.Reader>> members;

  private Outlook(
      String word, LocalDateTime start, int leads, List<Map<String, Driver.Reader>> members) {
    this.word = word;
    this.start = start;
    this.leads = leads;
    this.members = List.copyOf(members);
  }

  /**
   * Returns ensemble weather. Inputs that it lacks take their mean over the past years.
   *
   * @param members for each, readers by the name of their driver. Their record 0 holds the start
   */
  @Internal
  public static Outlook given(
      LocalDateTime start, int leads, List<Map<String, Driver.Reader>> members) {
    return new Outlook("ensemble", start, leads, members);
  }

  /** Returns what a driver measures. */
  @Internal
  public static Measure measureOf(Driver driver) {
    for (Weather kind : Weather.values()) {
      if (kind.standardName().equals(driver.name())) {
        return Measure.of(kind);
      }
    }
    if (driver.name().contains("evapotranspiration")) {
      return Measure.EVAPORATION;
    }
    return driver.name().endsWith("volume_flow_rate")
        ? Measure.DISCHARGE
        : Measure.named(driver.name().replaceFirst("^forcing\\.", ""));
  }

  Optional<Driver.Reader> reader(int member, Driver driver) {
    return Optional.ofNullable(members.get(member).get(driver.name()));
  }

  /** Returns {@code observed}, {@code past} or {@code ensemble}. */
  @Override
  public String toString() {
    return word;
  }
}
