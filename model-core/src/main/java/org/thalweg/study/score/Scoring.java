package org.thalweg.study.score;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.buckets.Trial;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import org.thalweg.setup.Setups;

/** Runs and scores an MNiShed set-up as MNiShed does. */
public final class Scoring {
  private Scoring() {}

  /**
   * Scores each window that a config asks for.
   *
   * @param changes makes the trial that is run from the configured one
   * @param seasonal whether to add the water balance by season
   */
  public static List<ScoredWindow> score(
      Path config,
      BiFunction<Trial, ScoringModel, Trial> changes,
      boolean seasonal,
      Notices notices) {
    return score(Setups.load(config, notices), changes, seasonal, notices);
  }

  /** Does so for a project that is loaded. */
  public static List<ScoredWindow> score(
      Project project,
      BiFunction<Trial, ScoringModel, Trial> changes,
      boolean seasonal,
      Notices notices) {
    Path config = project.config();
    Setup setup = project.setup();
    List<ScoredWindow> windows = new ArrayList<>();
    try {
      ScoringModel model = ScoringModel.of(setup, notices);
      for (Trial configured : model.configuredTrials()) {
        Trial trial = changes.apply(configured, model);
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
    check(config, windows, notices);
    return windows;
  }

  private static void check(Path config, List<ScoredWindow> windows, Notices notices) {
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
