package org.thalweg.study.inquiry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.thalweg.io.csv.CsvWriter;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Project;
import org.thalweg.output.Digests;
import org.thalweg.output.Json;
import org.thalweg.output.Leftovers;
import org.thalweg.output.Staging;
import org.thalweg.output.Summary;
import org.thalweg.study.ProjectRun;

/** The files of an inquiry, which are put in place together with their summary or not at all. */
final class Answers implements AutoCloseable {
  interface Table {
    void writeTo(CsvWriter csv) throws IOException;
  }

  private final Project project;
  private final Path folder;
  private final List<Path> inputs;
  private final Staging staging;

  /** Takes the files that were read besides the project's own. */
  Answers(Project project, List<Path> read, Path folder) throws IOException {
    this.project = project;
    this.folder = folder;
    this.inputs = ProjectRun.inputFiles(project);
    inputs.addAll(read);
    this.staging = Staging.of(folder.resolve(Summary.FILE));
  }

  /** Returns the draft of a file. */
  Path stage(String name) throws IOException {
    Path target = folder.resolve(name);
    if (isInput(target)) {
      throw new InputException(
          target, "", "this file is read, and would be replaced", "write elsewhere");
    }
    return staging.stage(target);
  }

  void table(String name, Table table) throws IOException {
    try (CsvWriter csv = new CsvWriter(Files.newOutputStream(stage(name)))) {
      table.writeTo(csv);
    }
  }

  List<Path> commit(Map<String, Object> own, Notices notices) throws IOException {
    List<Path> written = new ArrayList<>(staging.targets());
    written.add(folder.resolve(Summary.FILE));
    Leftovers leftovers = new Leftovers(staging, written, file -> false);
    Map<String, Object> entries = Summary.heading();
    entries.put("config", project.config().normalize());
    entries.putAll(own);
    entries.put("inputs", Digests.of(inputs));
    entries.put("notices", Summary.entries(notices));
    entries.putAll(leftovers.entries());
    Json.write(entries, stage(Summary.FILE));
    List<Path> files = staging.commit();
    leftovers.report(notices);
    return files;
  }

  private boolean isInput(Path file) throws IOException {
    for (Path input : Files.exists(file) ? inputs : List.<Path>of()) {
      if (Files.exists(input) && Files.isSameFile(input, file)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    staging.close();
  }
}
