package org.thalweg.forecast;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.model.Range;

/**
 * What an ensemble is like. It starts with the defaults, and each setter refuses an impossible
 * value with an {@link IllegalArgumentException}. A {@link Forecaster} does not see later changes.
 */
public final class ForecastSettings {
  private static final int MOST_MEMBERS = 100_000;
  private static final Range PARAMETER_SPREAD = new Range(0, 2);

  private final Map<Uncertainty, Double> uncertainties = new EnumMap<>(Uncertainty.class);
  final Map<String, Double> varied = new LinkedHashMap<>();
  final List<ObservedStore> stores = new ArrayList<>();
  Optional<List<String>> gauges = Optional.empty();
  Optional<double[]> parameters = Optional.empty();
  private Assimilation method = Assimilation.ENKF;
  private int members = 50;
  private long seed = 1;

  public ForecastSettings() {}

  /** Returns settings under which every member is the model itself. */
  ForecastSettings unperturbed() {
    ForecastSettings plain =
        new ForecastSettings().method(Assimilation.NONE).members(members).gauges(List.of());
    plain.parameters = parameters;
    for (Uncertainty kind : Uncertainty.values()) {
      plain.uncertainties.put(kind, kind.range().contains(0) ? 0 : kind.usual());
    }
    return plain;
  }

  ForecastSettings copy() {
    ForecastSettings copy = new ForecastSettings().method(method).members(members).seed(seed);
    copy.uncertainties.putAll(uncertainties);
    copy.varied.putAll(varied);
    copy.parameters = parameters;
    copy.stores.addAll(stores);
    copy.gauges = gauges;
    return copy;
  }

  public Assimilation method() {
    return method;
  }

  public ForecastSettings method(Assimilation chosen) {
    method = chosen;
    return this;
  }

  public int members() {
    return members;
  }

  public ForecastSettings members(int count) {
    if (count < 2 || count > MOST_MEMBERS) {
      throw new IllegalArgumentException(
          "an ensemble has 2 to " + MOST_MEMBERS + " members, not " + count);
    }
    members = count;
    return this;
  }

  public long seed() {
    return seed;
  }

  public ForecastSettings seed(long value) {
    seed = value;
    return this;
  }

  public double get(Uncertainty kind) {
    return uncertainties.getOrDefault(kind, kind.usual());
  }

  public ForecastSettings set(Uncertainty kind, double value) {
    uncertainties.put(kind, checked(kind.key(), value, kind.range()));
    return this;
  }

  /** Gives the members this parameter vector in place of the configured one. */
  public ForecastSettings parameters(double[] values) {
    parameters = Optional.of(values.clone());
    return this;
  }

  /**
   * Lets members differ in the parameters whose names end in a key.
   *
   * @param spread the standard deviation of the logarithm of a factor on their values
   */
  public ForecastSettings vary(String key, double spread) {
    varied.put(key, checked("the spread of " + key, spread, PARAMETER_SPREAD));
    return this;
  }

  /** Assimilates only these series of the results, in place of all that have observations. */
  public ForecastSettings gauges(List<String> series) {
    gauges = Optional.of(List.copyOf(series));
    return this;
  }

  /** Adds observations of a store. */
  public ForecastSettings observe(ObservedStore store) {
    stores.add(store);
    return this;
  }

  private static double checked(String what, double value, Range range) {
    if (!range.contains(value)) {
      throw new IllegalArgumentException(what + " cannot be " + value + "; it must be " + range);
    }
    return value;
  }
}
