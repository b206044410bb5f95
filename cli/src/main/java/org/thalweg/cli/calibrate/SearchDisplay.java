package org.thalweg.cli.calibrate;

import java.nio.file.Path;
import java.util.Collection;
import java.util.OptionalDouble;
import org.thalweg.calibration.findings.Findings;
import org.thalweg.cli.Console;
import org.thalweg.cli.ProgressBar;
import org.thalweg.cli.RunDisplay;
import org.thalweg.report.plot.Figures;

/** Shows the best score and the time left, and says how to go on if the process is stopped. */
final class SearchDisplay extends RunDisplay {
  private final Console console;
  private final ProgressBar bar;
  private final Thread farewell;

  /** The evaluations that took no time here, as they were restored; the bar covers the others. */
  private int restored = -1;

  private volatile int saved;

  // The best score and its words, which take longer to make than a fast model takes to run.
  private OptionalDouble shown = OptionalDouble.empty();
  private String best = "";

  SearchDisplay(Console console) {
    super(console);
    this.console = console;
    this.bar = console.progress("Calibrating");
    this.farewell = new Thread(this::sayHowToGoOn);
    Runtime.getRuntime().addShutdownHook(farewell);
  }

  @Override
  public void searching(int done, int budget, OptionalDouble score) {
    restored = restored < 0 ? done - 1 : restored;
    saved = done;
    if (score.isPresent() && !score.equals(shown)) {
      shown = score;
      best = ", best score " + Figures.significant(score.getAsDouble(), 5);
    }
    bar.accept((done - restored) / (double) (budget - restored), done + " runs" + best);
  }

  @Override
  public void searched(Findings findings, Collection<Path> parameterFiles) {
    endSearch();
    FindingsText.print(findings, parameterFiles, console.out());
  }

  @Override
  public void close() {
    endSearch();
    super.close();
  }

  private void sayHowToGoOn() {
    if (saved > 0) {
      console
          .notices()
          .note("stopped with " + saved + " evaluations saved; calibrate with --resume to go on");
    }
  }

  private void endSearch() {
    bar.close();
    try {
      Runtime.getRuntime().removeShutdownHook(farewell);
    } catch (IllegalStateException stopping) {
      // The hook is running already.
    }
  }
}
