package org.thalweg.cli.analysis;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.analysis.Recession;
import org.thalweg.analysis.Recession.PowerLaw;
import org.thalweg.cli.Console;
import org.thalweg.report.plot.Chart;
import org.thalweg.report.plot.ChartAxis;
import org.thalweg.report.plot.Figures;
import org.thalweg.study.gauge.GaugeRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "recession",
    description = "Fit -dQ/dt = a Q^n to a record's recessions, and to their lower envelope.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg recession examples/mnished/forcing.csv --area 850",
      "  thalweg recession gauge.csv --column flow --units ft3/s --min-length 8"
    })
final class RecessionCommand implements Callable<Integer> {
  static final int SHORTEST = 3;
  static final double QUANTILE = 0.05;

  @Spec private CommandSpec spec;
  @Mixin private GaugeOptions input;

  @Option(
      names = "--min-length",
      paramLabel = "STEPS",
      description = "The fewest falling values that make a recession. Default: 3.")
  private int shortest = SHORTEST;

  @Option(
      names = "--quantile",
      paramLabel = "SHARE",
      description = "The share of the points below the lower envelope. Default: 0.05.")
  private double quantile = QUANTILE;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    GaugeRecord gauge = input.read(console.notices());
    Recession fit =
        gauge.analyse(() -> Recession.fit(gauge.hydrograph(Optional.empty()), shortest));
    PowerLaw envelope = gauge.analyse(() -> fit.lowerEnvelope(quantile));
    fit.warnings().forEach(console.notices()::warn);
    if (fit.pairs() * quantile < 5) {
      console.notices().warn("too few pairs lie below the lower envelope to make it reliable");
    }
    AnalysisOutput findings = new AnalysisOutput("recession", gauge).put("pairs", fit.pairs());
    findings.row("-dQ/dt = a Q^n", "n", "a", "exponent b");
    describe("all pairs", fit.overall(), findings).forEach(findings::put);
    Map<String, Object> lower = describe("lower envelope", envelope, findings);
    lower.put("quantile", quantile);
    findings
        .put("r2", fit.r2())
        .put("r2_quadratic", fit.quadraticR2())
        .put("lower_envelope", lower)
        .row()
        .row("pairs", Integer.toString(fit.pairs()))
        .row("R2 of the power law", Figures.fixed(fit.r2(), 3))
        .row("R2 of a parabola", Figures.fixed(fit.quadraticR2(), 3))
        .file("recession.svg", chart(gauge, fit, envelope).svg())
        .deliver(input.folder(), console);
    return ExitCode.OK;
  }

  /** Adds a law's row to the table, and returns its entries. */
  private static Map<String, Object> describe(String label, PowerLaw law, AnalysisOutput findings) {
    double exponent = law.reservoirExponent();
    findings.row(
        label,
        Figures.fixed(law.slope(), 4),
        Figures.significant(law.coefficient(), 4),
        Figures.fixed(exponent, 3));
    return AnalysisOutput.map("n", law.slope(), "a", law.coefficient(), "b", exponent);
  }

  static Chart chart(GaugeRecord gauge, Recession fit, PowerLaw envelope) {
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
}
