package org.thalweg.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.thalweg.output.Version;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code thalweg} command. */
public final class Main {
  /** The commands, in the order of the help. Each class is loaded only when it is needed. */
  private static final List<Entry> COMMANDS =
      List.of(
          new Entry("run", "RunCommand"),
          new Entry("calibrate", "calibrate.CalibrateCommand"),
          new Entry("gradient", "calibrate.GradientCommand"),
          new Entry("sensitivity", "calibrate.SensitivityCommand"),
          new Entry("forecast", "forecast.ForecastCommand"),
          new Entry("hindcast", "forecast.HindcastCommand"),
          new Entry("check", "CheckCommand"),
          new Entry("describe", "DescribeCommand"),
          new Entry("models", "ModelsCommand"),
          new Entry("init", "gridded.InitCommand"),
          new Entry("import", "gridded.ImportCommand"),
          new Entry("batch", "batch.BatchCommand"),
          new Entry("study", "batch.StudyCommand"),
          new Entry("ungauged", "batch.UngaugedCommand"),
          new Entry("score", "buckets.ScoreCommand"),
          new Entry("recession", "analysis.RecessionCommand"),
          new Entry("separate", "analysis.SeparateCommand"),
          new Entry("priors", "analysis.PriorsCommand"),
          new Entry("fit-arma", "arma.FitArmaCommand"),
          new Entry("check-bmi", "bmi.CheckBmiCommand"),
          new Entry("init-ngen", "ngen.InitNgenCommand"),
          new Entry("check-ngen", "ngen.CheckNgenCommand"),
          new Entry("home", "HomeCommand"),
          new Entry("completion", "CompletionCommand"),
          new Entry("warm-up", "WarmUpCommand"));

  /** A command's name, and its class relative to this package. */
  private record Entry(String name, String className) {
    Class<?> load() {
      try {
        return Class.forName(Main.class.getPackageName() + "." + className);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the command '" + name + "' is missing", e);
      }
    }
  }

  private Main() {}

  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        execute(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            args));
  }

  /** Carries out a command and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(args.length == 0 ? "" : args[0]), out, err, args);
  }

  /** Carries out a command line with Thalweg's handling of faults. */
  public static int execute(CommandLine line, PrintWriter out, PrintWriter err, String... args) {
    addHelpOption(line);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, ignored) -> Faults.reportUsage(fault, err))
        .setExecutionExceptionHandler((fault, command, parsed) -> Faults.report(fault, err));
    try {
      if (args.length == 0) {
        line.usage(err);
        return ExitCode.USAGE;
      }
      return line.execute(args);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError fault) {
      return Faults.report(fault, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the command line with all of its commands. */
  static CommandLine commandLine() {
    CommandLine line = commandLine("");
    addHelpOption(line);
    return line;
  }

  /** Returns the command line with only the command of that name, or with all if there is none. */
  private static CommandLine commandLine(String wanted) {
    List<Entry> named = COMMANDS.stream().filter(entry -> entry.name.equals(wanted)).toList();
    CommandLine line = new CommandLine(root());
    for (Entry entry : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(entry.name, entry.load());
    }
    return line;
  }

  private static CommandSpec root() {
    CommandSpec root = CommandSpec.create().name("thalweg").version("thalweg " + Version.number());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    root.usageMessage()
        .description("Runs, calibrates and analyses hydrological models.")
        .footerHeading("%nExamples:%n")
        .footer(
            "  thalweg run examples/mhm --out results",
            "  thalweg check basin.yml",
            "  thalweg run --help",
            "",
            "The exit status is 0 on success, 2 for bad input or usage, and 1 otherwise.");
    return root;
  }

  private static void addHelpOption(CommandLine line) {
    CommandSpec spec = line.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    line.getSubcommands().values().forEach(Main::addHelpOption);
  }
}
