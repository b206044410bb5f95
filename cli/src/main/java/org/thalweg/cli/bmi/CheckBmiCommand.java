package org.thalweg.cli.bmi;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.thalweg.conformance.Finding;
import org.thalweg.conformance.Finding.Verdict;
import org.thalweg.conformance.IsolatedCheck;
import org.thalweg.model.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the conformance suite on a C or Fortran library. */
@Command(
    name = "check-bmi",
    description = {
      "Check any C or Fortran library against the Basic Model Interface.",
      "FAILED is a breach of the specification, and gives exit status 1. WARNING is trouble for"
          + " ngen, pymt or a careless caller. The library runs in a process of its own, so a crash"
          + " is reported like any other finding."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg check-bmi \"$(thalweg home)/lib/libthalweg.so\" examples/mhm",
      "  thalweg check-bmi libbmiheatc.so heat.cfg --register register_bmi_heat"
    })
public final class CheckBmiCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "LIBRARY", description = "The shared library.")
  private Path library;

  @Parameters(index = "1", paramLabel = "CONFIG", description = "What to pass to its initialize.")
  private String config;

  @Option(
      names = "--register",
      paramLabel = "FUNCTION",
      defaultValue = "register_bmi",
      description = "The function that fills in its struct (default: ${DEFAULT-VALUE}).")
  private String registration;

  @Option(
      names = "--input",
      paramLabel = "NAME=VALUE",
      description =
          "Set an input before each step. If the first step fails, the other inputs get mild"
              + " weather, or 1.")
  private Map<String, Double> inputs = new LinkedHashMap<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      defaultValue = "300",
      description = "The longest that one check may take (default: ${DEFAULT-VALUE}).")
  private int timeout;

  @Option(names = "--strict", description = "Give exit status 1 for a warning too.")
  private boolean strict;

  private final Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (timeout < 1) {
      throw new ParameterException(spec.commandLine(), "--timeout must be at least 1 second");
    }
    new IsolatedCheck(library, registration, config, inputs, Duration.ofSeconds(timeout))
        .run(this::report);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "%n%d passed, %d failed, %d with warnings, %d inapplicable%n",
            count(Verdict.PASSED),
            count(Verdict.FAILED),
            count(Verdict.WARNING),
            count(Verdict.INAPPLICABLE));
    boolean broken = count(Verdict.FAILED) > 0 || (strict && count(Verdict.WARNING) > 0);
    return broken ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private void report(Finding finding) {
    if (counts.isEmpty() && finding.verdict() != Verdict.PASSED) {
      throw new InputException(
          library,
          "",
          "the component does not start: " + finding.detail().replace(" Remedy: ", "; "),
          "check LIBRARY, CONFIG and --register");
    }
    counts.merge(finding.verdict(), 1, Integer::sum);
    String label =
        switch (finding.verdict()) {
          case PASSED -> "ok";
          case INAPPLICABLE -> "-";
          default -> finding.verdict().name();
        };
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        Locale.ROOT,
        "%-8s%s%s%n",
        label,
        finding.check(),
        finding.detail().isEmpty() ? "" : ": " + finding.detail());
    out.flush();
  }

  private int count(Verdict verdict) {
    return counts.getOrDefault(verdict, 0);
  }
}
