package org.thalweg.equations.machine;

import java.nio.file.Path;
import java.util.Locale;
import org.thalweg.equations.c.Shelf;
import org.thalweg.equations.c.Target;
import org.thalweg.model.InputException;

/** Which back end runs kernels. It changes their speed and nothing else. */
public record Choice(Mode mode, Target target, Shelf shelf) {
  private static final String VARIABLE = "THALWEG_KERNELS";

  /** Whether C is used never, always, or where it pays. */
  public enum Mode {
    JVM,
    NATIVE,
    AUTO
  }

  /**
   * Returns what {@code THALWEG_KERNELS} and the system property {@code thalweg.simd} ask for. The
   * property may be {@code off}, {@code on}, or the widest {@link Target} to use.
   */
  public static Choice ofEnvironment() {
    String simd = System.getProperty("thalweg.simd", "").toUpperCase(Locale.ROOT);
    String given = System.getenv().getOrDefault(VARIABLE, "").strip();
    Mode mode =
        switch (given.toLowerCase(Locale.ROOT)) {
          case "jvm" -> Mode.JVM;
          case "native" -> Mode.NATIVE;
          case "", "auto" ->
              simd.equals("OFF") ? Mode.JVM : simd.equals("ON") ? Mode.NATIVE : Mode.AUTO;
          default ->
              throw new InputException(
                  Path.of(VARIABLE),
                  "",
                  "this environment variable cannot be '" + given + "'",
                  "set it to jvm or native, or leave it unset");
        };
    Target target = Target.ofHost();
    for (Target narrower : Target.values()) {
      target = narrower.name().equals(simd) && narrower.compareTo(target) > 0 ? narrower : target;
    }
    return new Choice(mode, target, Shelf.usual());
  }
}
