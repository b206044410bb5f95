package org.thalweg.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.thalweg.Internal;

/**
 * The log of a run: conversions, departures from the original programs, and doubts. Each text is
 * kept once.
 */
public final class Notices {

  /** One entry. A warning may call for action; any other entry only informs. */
  public record Notice(boolean warning, String text) {}

  private final Set<Notice> entries = new LinkedHashSet<>();
  private final Consumer<Notice> listener;

  public Notices() {
    this(notice -> {});
  }

  /** Makes a log that also hands each new entry to a listener. */
  public Notices(Consumer<Notice> listener) {
    this.listener = listener;
  }

  /** Records something that was done to the input, or done differently from the original. */
  public void note(String text) {
    add(new Notice(false, text));
  }

  /** Records something that is probably not what the user meant. */
  public void warn(String text) {
    add(new Notice(true, text));
  }

  /** Records an entry of another log. */
  @Internal
  public synchronized void add(Notice notice) {
    if (entries.add(notice)) {
      listener.accept(notice);
    }
  }

  public synchronized List<Notice> entries() {
    return List.copyOf(entries);
  }
}
