package org.thalweg.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.thalweg.model.Column;
import org.thalweg.model.Fact;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.report.Captions;
import org.thalweg.setup.Forecasts;
import org.thalweg.setup.Setups;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = {
      "Report the problems of a set-up without running it.",
      "If there are none, shows the grids, the period, the conversions and the mean weather that a"
          + " run would use."
    },
    footerHeading = "%nExample:%n",
    footer = "  thalweg check examples/mhm")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigArgument config;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Notices notices = new Notices();
    try {
      Project project =
          config.load(
              Console.of(spec).loading(Runtime.getRuntime().availableProcessors(), notices));
      Problems problems = new Problems();
      for (int domain = 0; domain < project.domains().size(); domain++) {
        Setup setup = project.domains().get(domain);
        String title = project.domains().size() == 1 ? "" : ", domain " + (domain + 1);
        problems
            .read(() -> facts(setup, notices))
            .ifPresent(facts -> print(project.config().normalize() + title, facts, out));
      }
      if (Setups.thalwegYaml(project.config())
          .filter(root -> root.get("forecast").isPresent())
          .isPresent()) {
        problems.check(() -> Forecasts.settings(project, notices));
      }
      problems.throwIfAny();
    } finally {
      notices.entries().forEach(notice -> out.println(Console.line(notice)));
    }
    long warnings = notices.entries().stream().filter(Notices.Notice::warning).count();
    out.println(warnings == 0 ? "No problems found." : "It can run, but see the warnings above.");
    return ExitCode.OK;
  }

  private static List<Fact> facts(Setup setup, Notices notices) {
    List<Fact> own = setup.inspect(notices);
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact("model", setup.family()));
    if (own.stream().noneMatch(fact -> fact.label().equals("period"))) {
      facts.add(new Fact("period", Captions.period(setup.clock())));
    }
    facts.addAll(own);
    for (Column column : setup.results().columns()) {
      column.observed().ifPresent(values -> facts.add(observations(column, values)));
    }
    return facts;
  }

  private static Fact observations(Column column, double[] values) {
    long present = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    return new Fact(
        "observed " + column.name(),
        String.format(Locale.ROOT, "%,d of %,d values", present, values.length));
  }

  private static void print(String title, List<Fact> facts, PrintWriter out) {
    out.println(title);
    Columns table = new Columns();
    facts.forEach(fact -> table.add(fact.label(), fact.value()));
    table.print(out);
    out.println();
  }
}
