package org.thalweg.output;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.thalweg.io.AtomicFile;
import org.thalweg.io.LockFile;
import org.thalweg.model.Destination;
import org.thalweg.model.InputException;

/**
 * The files of one run, kept as drafts beside their targets until all are whole. Closing it without
 * a commit leaves earlier results as they were.
 *
 * <p>One file, such as {@code summary.json}, is the index that vouches for the others. It is the
 * first to go and the last to come, and only one run at a time may stage it.
 */
public final class Staging implements Destination, AutoCloseable {
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private final Path index;
  private final LockFile lock;
  private final Map<Path, AtomicFile> files = new LinkedHashMap<>();
  private final List<Path> neverAbsent = new ArrayList<>();
  private final List<Path> leftovers = new ArrayList<>();

  private Staging(Path index, LockFile lock) throws IOException {
    this.index = index;
    this.lock = lock;
    try {
      Replacement.finish(plan());
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** Begins the files that go with an index, and refuses if another run is writing them. */
  public static Staging of(Path index) throws IOException {
    refuseObstacles(absolute(index));
    return new Staging(
        absolute(index),
        LockFile.tryFor(absolute(index)).orElseThrow(() -> busy(absolute(index).getParent())));
  }

  /** Begins the files that go with an index, once no other run is writing them. */
  public static Staging whenFree(Path index) throws IOException {
    refuseObstacles(absolute(index));
    return new Staging(absolute(index), LockFile.waitFor(absolute(index)));
  }

  /** Returns the refusal of a folder that another run is using. */
  public static InputException busy(Path folder) {
    return new InputException(
        folder,
        "",
        "another run is writing its results here",
        "wait for it, or choose another folder");
  }

  @Override
  public synchronized Path stage(Path configured) throws IOException {
    Path target = absolute(configured);
    if (files.containsKey(target)) {
      throw new InputException(
          target,
          "",
          "the run would write two different files under this name",
          "give each domain and each output a name or folder of its own");
    }
    refuseObstacles(target);
    try {
      AtomicFile file = new AtomicFile(target);
      files.put(target, file);
      clearOldDrafts(target);
      return file.draft();
    } catch (AccessDeniedException e) {
      // The user knows the folder, not the draft in it.
      throw new IOException(target.getParent() + ": permission denied", e);
    }
  }

  /** Returns a destination that puts every file in one folder, wherever the config wants it. */
  public Destination within(Path folder) {
    return configured -> stage(folder.resolve(configured.getFileName()));
  }

  /**
   * Has files that a run starts from replaced in one step, if at all, so that no kill loses them.
   */
  public synchronized void keepPresent(Collection<Path> targets) {
    targets.forEach(target -> neverAbsent.add(absolute(target)));
  }

  /** Has the commit move a file of an earlier run out of the way. */
  synchronized void moveAside(Path leftover) {
    leftovers.add(leftover);
  }

  Path index() {
    return index;
  }

  /** Returns the files that have been staged. */
  public synchronized List<Path> targets() {
    return List.copyOf(files.keySet());
  }

  /** Puts all files in place, once the disk has taken every one of them, and lists them. */
  public synchronized List<Path> commit() throws IOException {
    files.put(index, Objects.requireNonNull(files.remove(index), "the index was not staged"));
    Map<String, String> drafts = new LinkedHashMap<>();
    for (AtomicFile file : files.values()) {
      try (FileChannel channel = FileChannel.open(file.draft(), StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      drafts.put(name(file.target()), name(file.draft()));
    }
    List<Path> targets = targets();
    Replacement handover =
        new Replacement(
            Replacement.FORMAT,
            drafts,
            neverAbsent.stream().filter(files::containsKey).map(this::name).toList(),
            leftovers.stream().map(this::name).toList());
    handover.save(plan());
    // From here on the drafts belong to the plan.
    files.clear();
    handover.carryOut(index.getParent());
    Files.delete(plan());
    return targets;
  }

  /** Deletes the drafts. Another thread may call this when the process is told to stop. */
  @Override
  public synchronized void close() throws IOException {
    try (lock) {
      for (AtomicFile file : files.values()) {
        file.close();
      }
    }
  }

  /** Returns a file's path from the index's folder if it lies there, which may then be moved. */
  String name(Path file) {
    Path folder = index.getParent();
    return (file.startsWith(folder) ? folder.relativize(file) : file).toString();
  }

  private Path plan() {
    return index.resolveSibling("." + index.getFileName() + ".handover");
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** Deletes what killed runs left. A younger draft may belong to a run that is still going. */
  private static void clearOldDrafts(Path target) {
    long limit = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    String prefix = "." + target.getFileName() + ".";
    File[] drafts =
        target
            .getParent()
            .toFile()
            .listFiles((folder, name) -> name.startsWith(prefix) && name.endsWith(".part"));
    for (File draft : drafts == null ? new File[0] : drafts) {
      if (draft.lastModified() < limit) {
        // One that cannot be deleted does no harm.
        draft.delete();
      }
    }
  }

  /** Refuses a target that is a folder, or whose folder is a file. */
  public static void refuseObstacles(Path target) {
    if (Files.isDirectory(target)) {
      throw new InputException(
          target, "", "this is a folder, but a result file is to go here", "move it away");
    }
    Path above = absolute(target).getParent();
    while (!Files.exists(above)) {
      above = above.getParent();
    }
    if (!Files.isDirectory(above)) {
      throw new InputException(
          above, "", "this is a file, but results are to go into it", "name a folder for them");
    }
  }
}
