package org.thalweg.study.gauge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.thalweg.analysis.Hydrograph;
import org.thalweg.analysis.Priors;
import org.thalweg.analysis.Recession;
import org.thalweg.analysis.Recession.PowerLaw;
import org.thalweg.analysis.Separation;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;

/** What a record of discharge tells of its basin, before any model is run. */
public final class GaugeAnalyses {
  /** The fewest falling values that make a recession, by default. */
  public static final int SHORTEST = 3;

  /** The share of the points below the lower envelope, by default. */
  public static final double QUANTILE = 0.05;

  public static final int RESERVOIRS = 3;
  public static final String PARAMETER_FILE = "params.yml";

  private final GaugeRecord gauge;
  private final Notices notices;

  public GaugeAnalyses(GaugeRecord gauge, Notices notices) {
    this.gauge = gauge;
    this.notices = notices;
  }

  /** Fits a power law to the recessions, and to their lower envelope. */
  public GaugeFindings recession(int shortest, double quantile) {
    Recession fit =
        gauge.analyse(() -> Recession.fit(gauge.hydrograph(Optional.empty()), shortest));
    PowerLaw envelope = gauge.analyse(() -> fit.lowerEnvelope(quantile));
    fit.warnings().forEach(notices::warn);
    if (fit.pairs() * quantile < 5) {
      notices.warn("too few pairs lie below the lower envelope to make it reliable");
    }
    GaugeFindings findings = new GaugeFindings("recession", gauge).put("pairs", fit.pairs());
    findings.row("-dQ/dt = a Q^n", "n", "a", "exponent b");
    describe("all pairs", fit.overall(), findings).forEach(findings::put);
    Map<String, Object> lower = describe("lower envelope", envelope, findings);
    lower.put("quantile", quantile);
    return findings
        .put("r2", fit.r2())
        .put("r2_quadratic", fit.quadraticR2())
        .put("lower_envelope", lower)
        .row()
        .row("pairs", Integer.toString(fit.pairs()))
        .row("R2 of the power law", Figures.fixed(fit.r2(), 3))
        .row("R2 of a parabola", Figures.fixed(fit.quadraticR2(), 3))
        .file("recession.svg", chart(fit, envelope).svg());
  }

  /** Adds a law's row to the table, and returns its entries. */
  private static Map<String, Object> describe(String label, PowerLaw law, GaugeFindings findings) {
    double exponent = law.reservoirExponent();
    findings.row(
        label,
        Figures.fixed(law.slope(), 4),
        Figures.significant(law.coefficient(), 4),
        Figures.fixed(exponent, 3));
    return GaugeFindings.map("n", law.slope(), "a", law.coefficient(), "b", exponent);
  }

  private Chart chart(Recession fit, PowerLaw envelope) {
    DoubleSummaryStatistics flows = Arrays.stream(fit.flows()).summaryStatistics();
    double[] ends = {flows.getMin(), flows.getMax()};
    ChartAxis vertical = ChartAxis.log("-dQ/dt [" + gauge.units() + " per day]");
    return new Chart("Brutsaert-Nieber recession plot", ChartAxis.log(gauge.axisLabel()), vertical)
        .size(860, 560)
        .points(fit.pairs() + " pairs", fit.flows(), fit.declines())
        .line(label("all pairs", fit.overall()), ends, declines(fit.overall(), ends))
        .dashed(label("lower envelope", envelope), ends, declines(envelope, ends));
  }

  private static double[] declines(PowerLaw law, double[] flows) {
    return Arrays.stream(flows).map(law::decline).toArray();
  }

  private static String label(String name, PowerLaw law) {
    String exponent = Figures.fixed(law.reservoirExponent(), 2);
    return name + ": n = " + Figures.fixed(law.slope(), 2) + ", b = " + exponent;
  }

  /** Splits the record among reservoirs. */
  public GaugeFindings separation(RainChoice rain, Consumer<Separation.Builder> options) {
    Hydrograph record = gauge.hydrograph(rain.read(gauge.source(), notices));
    Separation separation =
        gauge.analyse(
            () -> {
              Separation.Builder builder = Separation.of(record);
              options.accept(builder);
              return builder.fit();
            });
    separation.warnings().forEach(notices::warn);
    if (!gauge.isDepth()) {
      notices.note("storages are in m3/s times days; give --area to have them in mm");
    }
    String units = gauge.isDepth() ? "mm" : "m3/s d";
    double[] timescales = separation.timescales();
    double[] storages = separation.initialStorages();
    GaugeFindings findings = new GaugeFindings("separation", gauge);
    findings.row("reservoir", "timescale [d]", "start [" + units + "]");
    for (int i = 0; i < timescales.length; i++) {
      findings.row(
          PriorCascade.name(i, timescales.length),
          Figures.significant(timescales[i], 4),
          Figures.significant(storages[i], 4));
    }
    return findings
        .series("slow_flow", gauge.whereObserved(separation.slowFlow()))
        .put("timescales", timescales)
        .put("initial_storages", storages)
        .put("storage_units", units)
        .put("fitted_reservoirs", separation.fittedReservoirs())
        .put("long_term_timescale", separation.longTermTimescale())
        .put("spectral_timescales", separation.spectralTimescales())
        .put("aic_scores", separation.aicScores())
        .file("separation.svg", gauge.chartWith(separation.slowFlow()).svg());
  }

  /** Estimates reservoirs, with the files to calibrate them. */
  public GaugeFindings priors(RainChoice rain, int reservoirs, int shortest) throws IOException {
    if (!gauge.isDepth()) {
      throw new InputException(
          gauge.file(),
          "column '" + gauge.column() + "'",
          "priors need discharge as a depth, and this is a volume",
          "give the basin's area in km2 with --area");
    }
    Hydrograph record = gauge.hydrograph(rain.read(gauge.source(), notices));
    Recession recession = gauge.analyse(() -> Recession.fit(record, shortest));
    Priors priors = gauge.analyse(() -> Priors.suggest(record, reservoirs, shortest));
    priors.warnings().forEach(notices::warn);
    Recession.PowerLaw envelope = recession.lowerEnvelope(QUANTILE);
    List<Chart> charts = new ArrayList<>(List.of(chart(recession, envelope)));
    priors.separation().ifPresent(found -> charts.add(gauge.chartWith(found.slowFlow())));
    PriorCascade cascade = new PriorCascade(priors);
    GaugeFindings findings = describe(priors, cascade, priors.exponents(envelope));
    findings.put("lower_envelope_exponent", envelope.reservoirExponent());
    findings.file("priors.svg", Chart.stack(charts));
    addSetUp(rain, cascade, findings);
    return findings;
  }

  private GaugeFindings describe(Priors priors, PriorCascade cascade, double[] exponents) {
    GaugeFindings findings = new GaugeFindings("priors", gauge);
    findings.row(
        "reservoir", "timescale [d]", "searched [d]", "exponent", "MNiShed's", "start [mm]");
    int reservoirs = priors.timescales().length;
    for (int i = 0; i < reservoirs; i++) {
      findings.row(
          PriorCascade.name(i, reservoirs),
          Figures.significant(priors.timescales()[i], 4),
          cascade.searched(i),
          Figures.fixed(exponents[i], 3),
          Figures.fixed(priors.exponents()[i], 3),
          Figures.fixed(priors.initialDepths()[i], 1));
    }
    Map<String, Object> bounds = new LinkedHashMap<>();
    priors.logBounds().forEach((name, range) -> bounds.put(name, entries(range)));
    return findings
        .put("timescales", priors.timescales())
        .put("exponents", exponents)
        .put("recession_coeff", priors.recessionCoefficients())
        .put("recession_exponents", priors.exponents())
        .put("initial_depths", priors.initialDepths())
        .put("log_recession_coeff_bounds", bounds);
  }

  private static Map<String, Object> entries(Priors.LogBounds range) {
    return Double.isNaN(range.initial())
        ? null
        : GaugeFindings.map(
            "initial", range.initial(), "lower", range.lower(), "upper", range.upper());
  }

  /** Adds the parameter file and, if the table can drive one, a model. */
  private void addSetUp(RainChoice rain, PriorCascade cascade, GaugeFindings findings)
      throws IOException {
    PriorForcing forcing = new PriorForcing(gauge, rain.column(gauge.source()), notices);
    findings.file(PARAMETER_FILE, cascade.parameters(forcing.hasTemperature()));
    Optional<String> lack = forcing.lack();
    if (lack.isPresent()) {
      String remedy = "; set config_template in " + PARAMETER_FILE + " to a model of your own";
      notices.warn("the table lacks " + lack.get() + " for a model" + remedy);
    } else {
      findings
          .file(PriorCascade.MODEL_FILE, cascade.model(forcing))
          .file(PriorForcing.FILE, forcing.csv());
    }
  }
}
