package org.thalweg.study.gauge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.analysis.Priors;
import org.thalweg.analysis.Priors.LogBounds;
import org.thalweg.report.plot.Figures;

/** The cascade of linear reservoirs that priors describe, as MNiShed's two YAML files. */
public final class PriorCascade {
  public static final String MODEL_FILE = "priors_model.yml";

  /** The timescale of a reservoir about which nothing is known [d]. */
  private static final double UNKNOWN = 30;

  private final Priors priors;
  private final List<LogBounds> bounds = new ArrayList<>();

  public PriorCascade(Priors priors) {
    this.priors = priors;
    double[] timescales = priors.timescales();
    for (int i = 0; i < timescales.length; i++) {
      bounds.add(
          Double.isNaN(timescales[i]) ? guess(timescales, i) : LogBounds.around(timescales[i]));
    }
  }

  /** Lets a reservoir without an estimate range between those that have one. */
  private static LogBounds guess(double[] timescales, int reservoir) {
    if (Double.isNaN(timescales[0])) {
      return new LogBounds(Math.log10(UNKNOWN * (reservoir + 1)), 0, 4);
    }
    int last = timescales.length - 1;
    int known = Double.isNaN(timescales[1]) ? 0 : 1;
    LogBounds faster = LogBounds.around(timescales[known]);
    LogBounds slower = LogBounds.around(timescales[last]);
    double share = (reservoir - known) / (double) (last - known);
    return new LogBounds(
        faster.initial() + share * (slower.initial() - faster.initial()),
        Math.min(faster.initial(), slower.lower()),
        Math.max(faster.upper(), slower.initial()));
  }

  /** Returns MNiShed's name for a reservoir, counted from 0 at the top. */
  public static String name(int reservoir, int count) {
    if (reservoir == 0) {
      return "shallow";
    }
    return reservoir == count - 1 ? "karst" : reservoir == 1 ? "soil" : "soil_" + reservoir;
  }

  /** Returns the range that calibration searches for a reservoir's timescale, in words. */
  public String searched(int reservoir) {
    LogBounds range = bounds.get(reservoir);
    return days(range.lower()) + " to " + days(range.upper());
  }

  private static String days(double logarithm) {
    return Figures.significant(Math.pow(10, logarithm), 3);
  }

  /** Returns the text of {@code params.yml}. */
  public String parameters(boolean snow) {
    StringBuilder text =
        new StringBuilder(
            """
            # Starting values and bounds from `thalweg priors`, for `thalweg calibrate`.
            driver:
              config_template: %s
              metric: KGE_logKGE
              spin_up_cycles: 2
              routing_N: 2
            parameters:
            """
                .formatted(MODEL_FILE));
    int count = bounds.size();
    for (int i = 0; i < count; i++) {
      LogBounds range = bounds.get(i);
      text.append(
          Double.isNaN(priors.timescales()[i]) ? "  # The record does not show this:\n" : "");
      String name = "log__recession_coeff_" + name(i, count);
      add(text, name, "recession_coeff[" + i + "]", range.initial(), range.lower(), range.upper());
    }
    text.append("  # The record says nothing of the rest, so their bounds are wide.\n");
    for (int i = 0; i < count - 1; i++) {
      add(text, "f_exfiltration_" + name(i, count), "f_to_discharge[" + i + "]", 0.5, 0.01, 0.99);
    }
    add(text, "log__routing_K", "routing_K", 0, -1, 1);
    if (snow) {
      add(text, "PDD_melt_factor", "melt_factor", 2, 0.1, 10);
    }
    return text.toString();
  }

  private static void add(
      StringBuilder text, String name, String target, double initial, double lower, double upper) {
    String start = Figures.fixed(initial, 3);
    text.append(
        """
          %s:
            target: %s
            initial: %s
            fixed: %s
            lower: %s
            upper: %s
        """
            .formatted(
                name, target, start, start, Figures.fixed(lower, 3), Figures.fixed(upper, 3)));
  }

  /** Returns the text of the model that {@link #parameters} calibrates. */
  public String model(PriorForcing forcing) {
    int count = bounds.size();
    double[] depths = priors.initialDepths();
    return """
        # A model to start from, written by `thalweg priors`. Its reservoirs are linear, because
        # the timescales were estimated for linear ones.
        timeseries:
          datafile: %s
        catchment:
          drainage_basin_area__km2: %s
          evapotranspiration_method: %s
          water_year_start_month: 10
        general:
          spin_up_cycles: 0
        reservoirs:
          recession_coefficients: %s
          exfiltration_fractions: %s
          maximum_effective_depths__mm: %s
        initial_conditions:
          water_reservoir_effective_depths__mm: %s
          snowpack__mm_SWE: 0
        snowmelt:
          PDD_melt_factor: 2
        modules:
          snowpack: %s
        """
        .formatted(
            PriorForcing.FILE,
            forcing.areaText(),
            forcing.evapotranspirationMethod(),
            bounds.stream().map(range -> days(range.initial())).toList(),
            IntStream.range(0, count).mapToObj(i -> i < count - 1 ? "0.5" : "1").toList(),
            Collections.nCopies(count, ".inf"),
            IntStream.range(0, count)
                .mapToObj(i -> Double.isNaN(depths[i]) ? "0" : Figures.fixed(depths[i], 1))
                .toList(),
            forcing.hasTemperature());
  }
}
