package org.thalweg.cli.batch;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.thalweg.analysis.sample.Ranking;
import org.thalweg.cli.Columns;
import org.thalweg.cli.Console;
import org.thalweg.output.Summary;
import org.thalweg.report.plot.Figures;
import org.thalweg.study.batch.JobTable;
import org.thalweg.study.batch.Scheduler;
import org.thalweg.study.sample.StudyRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code study} command, on local threads or under another scheduler. */
@Command(
    name = "study",
    description = {
      "Calibrate and compare structures in many basins, and learn parameters for basins without a"
          + " gauge.",
      "A failed basin does not stop the others. A rerun repeats no calibration whose inputs have"
          + " not changed."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg study examples/study/study.yml --out study",
      "  thalweg study camels.yml --out study --shard 3/20"
    })
public final class StudyCommand implements Callable<Integer> {
  private static final int MOST_LINES = 12;

  private final IntFunction<Scheduler> schedulers;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The study: basins, a template and structures.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description =
          "The folder for scores.csv, parameters.csv, report.html and each basin's files.")
  private Path out;

  @Option(names = "--series", description = "Also write each basin's discharge.csv.")
  private boolean series;

  @Mixin private JobOptions jobs;

  public StudyCommand() {
    this(JobOptions::local);
  }

  /** Makes the command with a scheduler for the value of {@code --threads}, or for 0 without. */
  public StudyCommand(IntFunction<Scheduler> schedulers) {
    this.schedulers = schedulers;
  }

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    StudyRequest request =
        new StudyRequest(
            file.toAbsolutePath().toString(), out.toAbsolutePath().normalize().toString(), series);
    JobOptions.Outcome outcome = jobs.run(request, schedulers, "Study", console);
    PrintWriter text = console.out();
    text.println(outcome.tally() + ". Each one's status is in " + out.resolve(JobTable.FILE));
    if (outcome.joined().isPresent()) {
      Path summary = out.resolve(Summary.FILE);
      printMedians(JsonParser.parseString(Files.readString(summary)).getAsJsonObject(), text);
      text.println("Scores, parameters and report.html are in " + out);
    } else if (outcome.tally().status() == 0) {
      text.println("The last shard to end writes the tables and the report.");
    }
    return outcome.tally().status();
  }

  private static void printMedians(JsonObject summary, PrintWriter text) {
    Columns table = new Columns();
    table.add("period", "structure", "basins", "median KGE", "median NSE");
    Map<String, Integer> shown = new HashMap<>();
    for (JsonElement element : summary.getAsJsonArray("medians")) {
      JsonObject line = element.getAsJsonObject();
      Ranking.Entry entry =
          new Ranking.Entry(
              line.get("period").getAsString(),
              line.get("structure").getAsString(),
              line.get("baseline").getAsString());
      if (shown.merge(entry.period(), 1, Integer::sum) <= MOST_LINES) {
        table.add(
            entry.period(),
            entry.label(),
            line.get("basins").getAsString(),
            figure(line.get("KGE")),
            figure(line.get("NSE")));
      }
    }
    table.print(text);
    int warnings = summary.getAsJsonArray("warnings").size();
    if (warnings > 0) {
      text.println("The report and summary.json list warnings: " + warnings);
    }
  }

  private static String figure(JsonElement value) {
    return Figures.fixed(value.isJsonNull() ? Double.NaN : value.getAsDouble(), 3);
  }
}
