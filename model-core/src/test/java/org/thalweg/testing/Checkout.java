package org.thalweg.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds files in and beside the checkout that the tests run in. */
public final class Checkout {
  private Checkout() {}

  /** Returns a path in the checkout, such as {@code examples/flex}. */
  public static Path path(String relative) {
    String root = System.getProperty("thalweg.checkout", "..");
    return Path.of(root).toAbsolutePath().normalize().resolve(relative);
  }

  /**
   * Returns a path in the reference data, or skips the test if they are not beside the checkout.
   */
  public static Path reference(String relative) {
    Path reference = path("../shared/reference").normalize();
    assumeTrue(Files.isDirectory(reference), "no reference data at " + reference);
    return reference.resolve(relative);
  }

  /** Returns a program of the tests' Python environment, or skips the test if it is not there. */
  public static Path pythonTool(String name) {
    Path tool = path(".venv/bin").resolve(name);
    assumeTrue(Files.isExecutable(tool), "no " + tool + "; scripts/test installs it");
    return tool;
  }
}
