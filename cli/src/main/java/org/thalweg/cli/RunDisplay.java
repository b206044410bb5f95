package org.thalweg.cli;

import org.thalweg.model.Project;
import org.thalweg.study.Monitor;
import org.thalweg.study.ProjectRun;
import org.thalweg.study.RunSettings;

/** Shows the progress of a project's run, and prints what it came to. */
public class RunDisplay implements Monitor, AutoCloseable {
  private final Console console;
  private ProgressBar bar;

  public RunDisplay(Console console) {
    this.console = console;
  }

  @Override
  public void running(double fraction) {
    if (fraction == 0) {
      wipe();
      bar = console.progress("Running");
    }
    bar.accept(fraction);
  }

  public void print(Project project, RunSettings settings, ProjectRun.Finished finished) {
    wipe();
    int domains = finished.domains().size();
    for (int domain = 0; domain < domains; domain++) {
      String name =
          RunSettings.nameOf(project.config()) + (domains == 1 ? "" : ", domain " + (domain + 1));
      SummaryText.print(name, finished.domains().get(domain), console.out());
      console.out().println("Results are in " + settings.folder(project, domain).normalize());
      if (domain + 1 < domains) {
        console.out().println();
      }
    }
  }

  @Override
  public void close() {
    wipe();
  }

  private void wipe() {
    if (bar != null) {
      bar.close();
    }
  }
}
