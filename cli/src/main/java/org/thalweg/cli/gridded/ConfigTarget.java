package org.thalweg.cli.gridded;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.InputException;
import picocli.CommandLine.Option;

/** Where a new config goes. */
final class ConfigTarget {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the config to this new file, rather than print it.")
  private Path file;

  /** Returns the folder from which the config's paths will start. */
  Path folder() {
    return file == null ? Path.of("").toAbsolutePath() : file.toAbsolutePath().resolveSibling("");
  }

  void write(String config, PrintWriter out) throws IOException {
    if (file == null) {
      out.print(config);
      out.flush();
      return;
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          file, "", "it exists already", "name a new file, or remove this one");
    }
    AtomicFile.write(file, config.getBytes(StandardCharsets.UTF_8));
    out.println("Wrote " + file + ". Next: thalweg check " + file);
  }
}
