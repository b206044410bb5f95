package org.thalweg.cli;

import java.io.PrintWriter;
import java.io.Writer;
import org.thalweg.model.Loading;
import org.thalweg.model.Notices;
import picocli.CommandLine.Model.CommandSpec;

/** Where a command speaks: results to standard output, notices and progress to standard error. */
public final class Console {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Notices notices = new Notices(this::show);
  private volatile ProgressBar bar;

  private Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public static Console of(CommandSpec spec) {
    // Java cannot tell whether standard error is a terminal, so bin/thalweg says.
    return new Console(
        spec.commandLine().getOut(),
        spec.commandLine().getErr(),
        Boolean.getBoolean("thalweg.terminal"));
  }

  static PrintWriter nowhere() {
    return new PrintWriter(Writer.nullWriter());
  }

  public PrintWriter out() {
    return out;
  }

  /** Returns the log of this command, whose entries are printed as they come. */
  public Notices notices() {
    return notices;
  }

  /** Starts to show the progress of some work. */
  public ProgressBar progress(String label) {
    bar = new ProgressBar(err, terminal, label, System::nanoTime);
    return bar;
  }

  /**
   * Returns what loads a set-up on so many threads, with its notices and long stages shown here.
   */
  public Loading loading(int threads, Notices log) {
    return new Loading(
        threads,
        log,
        stage -> {
          ProgressBar own = progress(stage).everyFewSeconds();
          return fraction -> {
            if (fraction < 1) {
              own.accept(fraction);
            } else {
              own.close();
            }
          };
        });
  }

  /** Prints a line to standard error, in place of the progress bar if one is showing. */
  public void remark(String line) {
    if (bar != null) {
      bar.close();
    }
    err.println(line);
  }

  /** Prints an entry of a log. */
  public void show(Notices.Notice notice) {
    remark(line(notice));
  }

  static String line(Notices.Notice notice) {
    return (notice.warning() ? "Warning: " : "Note: ") + notice.text();
  }
}
