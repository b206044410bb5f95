package org.thalweg.cli.calibrate;

import java.util.OptionalDouble;
import org.thalweg.calibration.Progress;
import org.thalweg.cli.Console;
import org.thalweg.cli.ProgressBar;
import org.thalweg.report.plot.Figures;

/** Shows the best score and the time left, and says how to go on if the process is stopped. */
final class SearchProgress implements Progress, AutoCloseable {
  private final ProgressBar bar;
  private final Thread farewell;

  /** The evaluations that took no time here, as they were restored; the bar covers the others. */
  private int restored = -1;

  private volatile int saved;

  SearchProgress(Console console) {
    this.bar = console.progress("Calibrating");
    this.farewell =
        new Thread(
            () ->
                console
                    .notices()
                    .note(
                        "stopped with "
                            + saved
                            + " evaluations saved; calibrate with --resume to go on"));
    Runtime.getRuntime().addShutdownHook(farewell);
  }

  @Override
  public void update(int done, int budget, OptionalDouble score) {
    restored = restored < 0 ? done - 1 : restored;
    saved = done;
    String best =
        score.isPresent() ? ", best score " + Figures.significant(score.getAsDouble(), 5) : "";
    bar.accept((done - restored) / (double) (budget - restored), done + " runs" + best);
  }

  @Override
  public void close() {
    bar.close();
    try {
      Runtime.getRuntime().removeShutdownHook(farewell);
    } catch (IllegalStateException stopping) {
      // The hook is running already.
    }
  }
}
