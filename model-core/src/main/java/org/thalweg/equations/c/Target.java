package org.thalweg.equations.c;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.thalweg.model.Precision;

/** The vector instructions that a kernel is built for, from the widest to those of any machine. */
public enum Target {
  AVX512(64, "-mavx512f", "-mavx512dq", "-mfma"),
  AVX2(32, "-mavx2", "-mfma"),
  PORTABLE(16);

  /** So many vectors go through a step together, which fills the pauses of their long chains. */
  static final int VECTORS = 8;

  private final int bytes;

  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  private final List<String> flags;

  Target(int bytes, String... flags) {
    this.bytes = bytes;
    this.flags = List.of(flags);
  }

  /** Returns the best that this processor has. Java does not tell, so that needs Linux. */
  public static Target ofHost() {
    Path description = Path.of("/proc/cpuinfo");
    try (BufferedReader lines = Files.newBufferedReader(description, StandardCharsets.ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("flags")) {
          return best(line + " ");
        }
      }
      return PORTABLE;
    } catch (IOException elsewhere) {
      return PORTABLE;
    }
  }

  private static Target best(String features) {
    for (Target target : values()) {
      if (target.flags.stream()
          .allMatch(flag -> features.contains(flag.replace("-m", " ") + " "))) {
        return target;
      }
    }
    return PORTABLE;
  }

  List<String> flags() {
    return flags;
  }

  /** Returns the number of lanes in a vector. */
  int width(Precision precision) {
    return bytes / (precision == Precision.SINGLE ? Float.BYTES : Double.BYTES);
  }
}
