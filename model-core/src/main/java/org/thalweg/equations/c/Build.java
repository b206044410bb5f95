package org.thalweg.equations.c;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.thalweg.equations.code.Code;
import org.thalweg.model.Fingerprint;

/** A kernel's source, and the call of the system's C compiler that makes a library of it. */
final class Build {
  /** The compiler must neither fuse nor reorder arithmetic, whatever {@code CC} adds. */
  private static final List<String> FLAGS =
      List.of(
          "-std=gnu11",
          "-O2",
          // The code is in vectors already, and GCC 12's vectoriser spoils AVX-512's masks.
          "-fno-tree-vectorize",
          "-fno-fast-math",
          "-fno-math-errno",
          "-ffp-contract=off",
          "-w",
          "-shared",
          "-fPIC");

  private static final int PATIENCE_SECONDS = 120;

  private final String source;
  private final List<String> flags = new ArrayList<>(FLAGS);

  Build(Code code, Target target) {
    source = Source.of(code);
    flags.addAll(target.flags());
  }

  /** Returns a digest of all that decides what the library does. */
  String key() {
    return new Fingerprint()
        .add(System.getProperty("os.name") + " " + System.getProperty("os.arch"))
        .add(String.join(" ", flags))
        .add(source)
        .finish();
  }

  /** Writes the library, in a folder of its own that it may litter. */
  void compile(Path library) throws IOException {
    Path file = Files.writeString(library.resolveSibling("kernel.c"), source);
    String compiler = System.getenv().getOrDefault("CC", "").strip();
    List<String> command =
        new ArrayList<>(List.of((compiler.isEmpty() ? "cc" : compiler).split("\\s+")));
    command.addAll(flags);
    command.addAll(List.of("-o", library.toString(), file.toString(), "-lm"));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("TMPDIR", library.getParent().toString());
    String named = "the C compiler '" + command.get(0) + "'";
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new IOException(named + " cannot be started", e);
    }
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException(named + " took over " + PATIENCE_SECONDS + " s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(named + " was interrupted", e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    if (process.exitValue() != 0 || !Files.isRegularFile(library)) {
      throw new IOException(named + " failed");
    }
  }
}
