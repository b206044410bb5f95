package org.thalweg.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.thalweg.model.Project;
import org.thalweg.model.Setup;

/**
 * How a project is run, and where its files go. None of this changes its numbers.
 *
 * @param out the folder that the user chose for all results, if any
 * @param report whether to write {@code report.html}
 */
public record RunSettings(Optional<Path> out, int threads, boolean report) {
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

  /** Returns the folder for the files that concern a project as a whole. */
  public Path folder(Project project) {
    return out.or(() -> project.domains().get(0).outputFolder())
        .orElseGet(() -> Path.of("results", nameOf(project.config())));
  }

  /** Returns the folder for the table and the summary of one domain, counted from 0. */
  public Path folder(Project project, int domain) {
    if (project.domains().size() == 1) {
      return folder(project);
    }
    Optional<Path> own = project.domains().get(domain).outputFolder();
    long folders = project.domains().stream().map(Setup::outputFolder).distinct().count();
    return out.isEmpty() && own.isPresent() && folders == project.domains().size()
        ? own.get()
        : folder(project).resolve("domain_" + (domain + 1));
  }
}
