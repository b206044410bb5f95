package org.thalweg.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;
import picocli.CommandLine.Option;

/** The options of every command that runs a model and writes its results. */
public final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for all results. Default: where the config says, or else results/NAME.")
  private Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "The most threads to use; results do not depend on it. Default: all cores.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--no-report", description = "Do not write report.html.")
  private boolean noReport;

  public static RunOptions of(Path out, int threads, boolean report) {
    RunOptions options = new RunOptions();
    options.out = out;
    options.threads = threads;
    options.noReport = !report;
    return options;
  }

  /** Returns a config's name: that of its file less the extension, or of its mHM folder. */
  public static String nameOf(Path config) {
    Path path = config.toAbsolutePath().normalize();
    if (path.endsWith("mhm.nml")) {
      path = path.getParent();
    }
    String name = path.getFileName() == null ? "root" : path.getFileName().toString();
    int dot = name.lastIndexOf('.');
    return dot > 0 && !Files.isDirectory(path) ? name.substring(0, dot) : name;
  }

  public int threads() {
    return threads;
  }

  public boolean report() {
    return !noReport;
  }

  /** Returns the folder that the user chose for all results, if any. */
  public Optional<Path> out() {
    return Optional.ofNullable(out);
  }

  /** Returns the folder for the files that concern a project as a whole. */
  public Path folder(Project project) {
    return out()
        .or(() -> project.domains().get(0).outputFolder())
        .orElseGet(() -> Path.of("results", nameOf(project.config())));
  }

  /** Returns the folder for the table and the summary of one domain, counted from 0. */
  Path folder(Project project, int domain) {
    if (project.domains().size() == 1) {
      return folder(project);
    }
    Optional<Path> own = project.domains().get(domain).outputFolder();
    long folders = project.domains().stream().map(Setup::outputFolder).distinct().count();
    return out == null && own.isPresent() && folders == project.domains().size()
        ? own.get()
        : folder(project).resolve("domain_" + (domain + 1));
  }
}
