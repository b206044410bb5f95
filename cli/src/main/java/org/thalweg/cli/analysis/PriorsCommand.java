package org.thalweg.cli.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.analysis.Hydrograph;
import org.thalweg.analysis.Priors;
import org.thalweg.analysis.Recession;
import org.thalweg.cli.Console;
import org.thalweg.model.InputException;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.Figures;
import org.thalweg.study.gauge.GaugeRecord;
import org.thalweg.study.gauge.PriorCascade;
import org.thalweg.study.gauge.PriorForcing;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "priors",
    description = "Estimate reservoirs from a record, and write a parameter file to calibrate.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg priors examples/mnished/forcing.csv --area 850 --out start",
      "  thalweg calibrate start/params.yml"
    })
final class PriorsCommand implements Callable<Integer> {
  private static final String PARAMETER_FILE = "params.yml";

  @Spec private CommandSpec spec;
  @Mixin private GaugeOptions input;
  @Mixin private PrecipitationOptions precipitation;

  @Option(
      names = "--reservoirs",
      paramLabel = "N",
      description = "The number of reservoirs. Default: 3.")
  private int reservoirs = 3;

  @Option(
      names = "--min-length",
      paramLabel = "STEPS",
      description = "The fewest falling values that make a recession. Default: 3.")
  private int shortest = RecessionCommand.SHORTEST;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    GaugeRecord gauge = input.read(console.notices());
    if (!gauge.isDepth()) {
      throw new InputException(
          gauge.file(),
          "column '" + gauge.column() + "'",
          "priors need discharge as a depth, and this is a volume",
          "give the basin's area in km2 with --area");
    }
    Hydrograph record = gauge.hydrograph(precipitation.read(gauge.source(), console.notices()));
    Recession recession = gauge.analyse(() -> Recession.fit(record, shortest));
    Priors priors = gauge.analyse(() -> Priors.suggest(record, reservoirs, shortest));
    priors.warnings().forEach(console.notices()::warn);
    Recession.PowerLaw envelope = recession.lowerEnvelope(RecessionCommand.QUANTILE);
    List<Chart> charts =
        new ArrayList<>(List.of(RecessionCommand.chart(gauge, recession, envelope)));
    priors.separation().ifPresent(found -> charts.add(gauge.chartWith(found.slowFlow())));
    PriorCascade cascade = new PriorCascade(priors);
    AnalysisOutput findings = describe(gauge, priors, cascade, priors.exponents(envelope));
    findings.put("lower_envelope_exponent", envelope.reservoirExponent());
    findings.file("priors.svg", Chart.stack(charts));
    boolean ready = addSetUp(gauge, cascade, findings, console);
    findings.deliver(input.folder(), console);
    if (ready) {
      console.out().println("Next: thalweg calibrate " + input.folder().resolve(PARAMETER_FILE));
    }
    return ExitCode.OK;
  }

  private AnalysisOutput describe(
      GaugeRecord gauge, Priors priors, PriorCascade cascade, double[] exponents) {
    AnalysisOutput findings = new AnalysisOutput("priors", gauge);
    findings.row(
        "reservoir", "timescale [d]", "searched [d]", "exponent", "MNiShed's", "start [mm]");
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
        : AnalysisOutput.map(
            "initial", range.initial(), "lower", range.lower(), "upper", range.upper());
  }

  /** Adds the parameter file and, if the table can drive one, a model; tells whether it can. */
  private boolean addSetUp(
      GaugeRecord gauge, PriorCascade cascade, AnalysisOutput findings, Console console)
      throws IOException {
    PriorForcing forcing =
        new PriorForcing(gauge, precipitation.column(gauge.source()), console.notices());
    findings.file(PARAMETER_FILE, cascade.parameters(forcing.hasTemperature()));
    Optional<String> lack = forcing.lack();
    if (lack.isPresent()) {
      String remedy = "; set config_template in " + PARAMETER_FILE + " to a model of your own";
      console.notices().warn("the table lacks " + lack.get() + " for a model" + remedy);
    } else {
      findings
          .file(PriorCascade.MODEL_FILE, cascade.model(forcing))
          .file(PriorForcing.FILE, forcing.csv());
    }
    return lack.isEmpty();
  }
}
