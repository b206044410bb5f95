package org.thalweg.cli.buckets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.thalweg.cli.Console;
import org.thalweg.study.score.ScoreFiles;
import org.thalweg.study.score.ScoredWindow;
import org.thalweg.study.score.Scoring;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg score}. */
@Command(
    name = "score",
    description = {
      "Run and score an MNiShed set-up as MNiShed's run_and_score does.",
      "Unlike 'run', it starts from a steady state, and can route the discharge and add baseflow."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  thalweg score examples/mnished/basin.yml --metric KGE_logKGE --seasonal",
      "  thalweg score basin.yml --set 'recession_coeff[0]=9' --set routing_K=1.5",
      "  thalweg score examples/mnished/params.yml --out scores"
    })
public final class ScoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "CONFIG",
      description = "An MNiShed config, or a params.yml to score at its initial values.")
  private Path config;

  @Mixin private TrialOptions options;

  @Option(names = "--seasonal", description = "Add the water balance by season and month.")
  private boolean seasonal;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write score.json and discharge.csv to this folder.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    Console console = Console.of(spec);
    List<ScoredWindow> windows =
        Scoring.score(
            config,
            (trial, model) -> options.applyTo(trial, model, console.notices()),
            seasonal,
            console.notices());
    new ScoreText(console.out()).print(windows);
    if (out != null) {
      ScoreFiles.write(windows, console.notices(), out);
      console.out().println();
      console.out().println("Results are in " + out);
    }
    return ExitCode.OK;
  }
}
