package org.thalweg.model;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Faults in what the user supplied. The message is complete without a stack trace. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * One fault.
   *
   * @param place where in the file, such as "line 12, key 'timestep'"; empty for the whole file
   */
  public record Problem(Path file, String place, String cause, String remedy) {
    @Override
    public String toString() {
      return file + (place.isEmpty() ? "" : ", " + place) + ": " + cause + "\n  Remedy: " + remedy;
    }
  }

  private final transient List<Problem> problems;

  public InputException(Path file, String place, String cause, String remedy) {
    this(List.of(new Problem(file, place, cause, remedy)));
  }

  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** Explains why a file could not be read. */
  public static InputException unreadable(Path file, IOException cause) {
    if (Files.isDirectory(file)) {
      return new InputException(file, "", "this is a folder, not a file", "name the file itself");
    }
    if (cause instanceof AccessDeniedException) {
      return new InputException(file, "", "permission to read it is denied", "make it readable");
    }
    if (!Files.exists(file)) {
      return new InputException(
          file, "", "the file does not exist", "put it there, or correct the path that names it");
    }
    return new InputException(
        file, "", "it cannot be read (" + cause.getMessage() + ")", "check the file and its disk");
  }

  public List<Problem> problems() {
    return problems;
  }
}
