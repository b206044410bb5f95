package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.thalweg.gridded.Preparation;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;

/**
 * Inputs that are read side by side. Their faults, notices and files come out in the order in which
 * they were added, however many threads there are.
 */
final class Readings {

  /** Where a reader leaves what it has to say, and the files that it has read. */
  record Log(Notices notices, Set<Path> files) {
    Path reading(Path file) {
      files.add(file);
      return file;
    }
  }

  /** One input, which has its value once the readings have run. */
  static final class Reading<T> {
    private final Function<Log, T> reader;
    private final Log log = new Log(new Notices(), new LinkedHashSet<>());
    private final Problems problems = new Problems();
    private Optional<T> value = Optional.empty();

    private Reading(Function<Log, T> reader) {
      this.reader = reader;
    }

    private Reading<T> read() {
      value = problems.read(() -> reader.apply(log));
      return this;
    }

    /** Returns nothing if the input is at fault. */
    Optional<T> found() {
      return value;
    }

    T get() {
      return value.orElseThrow();
    }
  }

  private final Preparation preparation;
  private final Set<Path> files;
  private final Problems problems = new Problems();
  private final List<Reading<?>> waiting = new ArrayList<>();

  /** Makes readings that add their files to a set. */
  Readings(Preparation preparation, Set<Path> files) {
    this.preparation = preparation;
    this.files = files;
  }

  <T> Reading<T> add(Function<Log, T> reader) {
    Reading<T> reading = new Reading<>(reader);
    waiting.add(reading);
    return reading;
  }

  /** Reads what was added since the last time, and returns all faults so far. */
  Problems run() {
    for (Reading<?> done : preparation.each(waiting.size(), i -> waiting.get(i).read())) {
      done.log.notices.entries().forEach(preparation.notices()::add);
      files.addAll(done.log.files);
      problems.check(done.problems::throwIfAny);
    }
    waiting.clear();
    return problems;
  }
}
