package org.thalweg.output;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.io.AtomicFile;
import org.thalweg.model.Destination;
import org.thalweg.model.InputException;

/**
 * The files of one run, kept as drafts beside their targets until all are whole. Closing it without
 * a commit leaves earlier results as they were.
 */
public final class Staging implements Destination, AutoCloseable {
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private final Map<Path, AtomicFile> files = new LinkedHashMap<>();

  @Override
  public synchronized Path stage(Path configured) throws IOException {
    Path target = configured.toAbsolutePath().normalize();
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

  /** Puts all files in place, once the disk has taken every one of them, and lists them. */
  public synchronized List<Path> commit() throws IOException {
    for (AtomicFile file : files.values()) {
      try (FileChannel channel = FileChannel.open(file.draft(), StandardOpenOption.WRITE)) {
        channel.force(false);
      }
    }
    for (AtomicFile file : files.values()) {
      file.commit();
    }
    List<Path> targets = List.copyOf(files.keySet());
    files.clear();
    return targets;
  }

  /** Deletes the drafts. Another thread may call this when the process is told to stop. */
  @Override
  public synchronized void close() throws IOException {
    for (AtomicFile file : files.values()) {
      file.close();
    }
  }

  /** Deletes what killed runs left. A younger draft may belong to a run that is still going. */
  private static void clearOldDrafts(Path target) {
    String prefix = "." + target.getFileName() + ".";
    long limit = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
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

  private static void refuseObstacles(Path target) {
    if (Files.isDirectory(target)) {
      throw new InputException(
          target, "", "this is a folder, but a result file is to go here", "move it away");
    }
    Path above = target.getParent();
    while (!Files.exists(above)) {
      above = above.getParent();
    }
    if (!Files.isDirectory(above)) {
      throw new InputException(
          above, "", "this is a file, but results are to go into it", "name a folder for them");
    }
  }
}
