package org.thalweg.cli.buckets;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.buckets.Trial;
import org.thalweg.cli.Console;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;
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
    Setup setup = Setups.load(config, console.notices()).setup();
    List<ScoredWindow> windows = score(setup, console.notices());
    new ScoreText(console.out()).print(windows);
    if (out != null) {
      ScoreFiles.write(windows, console.notices(), out);
      console.out().println();
      console.out().println("Results are in " + out);
    }
    return ExitCode.OK;
  }

  private List<ScoredWindow> score(Setup setup, Notices notices) {
    List<ScoredWindow> windows = new ArrayList<>();
    try {
      ScoringModel model = ScoringModel.of(setup, notices);
      for (Trial configured : model.configuredTrials()) {
        Trial trial = options.applyTo(configured, model, notices);
        if (windows.stream().noneMatch(done -> done.trial().window().equals(trial.window()))) {
          windows.add(
              new ScoredWindow(
                  trial,
                  model.score(trial),
                  seasonal ? Optional.of(model.seasonalBalance(trial)) : Optional.empty()));
        }
      }
    } catch (IllegalArgumentException e) {
      String[] parts = e.getMessage().split("; ", 2);
      String remedy = parts.length > 1 ? parts[1] : "correct the arguments, or name another config";
      throw new InputException(config, "", parts[0], remedy);
    }
    check(windows, notices);
    return windows;
  }

  private void check(List<ScoredWindow> windows, Notices notices) {
    if (windows.stream().allMatch(window -> window.score().scoredDays() == 0)) {
      throw new InputException(
          config,
          "",
          "no day from "
              + windows.get(0).trial().window()
              + " has both forcing and an observed discharge",
          "choose a window in which the discharge was observed");
    }
    for (ScoredWindow window : windows) {
      if (!Double.isFinite(window.score().value())) {
        notices.warn(
            window.trial().metric().label()
                + " is undefined from "
                + window.trial().window()
                + ": too few days are scored, or a flow is constant or negative.");
      }
    }
  }
}
