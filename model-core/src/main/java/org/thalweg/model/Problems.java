package org.thalweg.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.thalweg.Internal;

/** Gathers the faults of independent inputs, so that the user hears of all of them at once. */
@Internal
public final class Problems {
  private final Set<InputException.Problem> found = new LinkedHashSet<>();

  public void add(InputException fault) {
    found.addAll(fault.problems());
  }

  /** Runs a check, keeping its faults. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (InputException e) {
      add(e);
    }
  }

  /** Returns what a reader gives, or nothing after keeping its faults. */
  public <T> Optional<T> read(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (InputException e) {
      add(e);
      return Optional.empty();
    }
  }

  /** Tells whether a fault has been found. */
  public boolean any() {
    return !found.isEmpty();
  }

  /** Throws all the faults kept so far, if there are any. */
  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new InputException(new ArrayList<>(found));
    }
  }
}
