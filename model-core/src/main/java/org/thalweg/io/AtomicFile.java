package org.thalweg.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written beside its target and then renamed, so that a full disk or a kill never
 * leaves half a file in place of a whole one. Closing it without a commit deletes the draft.
 */
public final class AtomicFile implements AutoCloseable {
  private final Path target;
  private final Path draft;

  /** Reserves a draft, creating the target's folder if need be. */
  public AtomicFile(Path target) throws IOException {
    this.target = target.toAbsolutePath();
    Path folder = this.target.getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    // Not Files.createTempFile, whose files only their owner can read.
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    this.draft = Files.createFile(folder.resolve("." + target.getFileName() + "." + tag + ".part"));
  }

  /** Replaces a file's content in one step. */
  public static void write(Path target, byte[] content) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      Files.write(file.draft(), content);
      file.commit();
    }
  }

  /** Tells whether a path has the place and name that a draft of a target would have. */
  public static boolean isDraftOf(Path target, Path path) {
    String name = String.valueOf(path.getFileName());
    return Objects.equals(target.getParent(), path.getParent())
        && name.startsWith("." + target.getFileName() + ".")
        && name.endsWith(".part");
  }

  public Path target() {
    return target;
  }

  /** Returns the path to write to. */
  public Path draft() {
    return draft;
  }

  /** Flushes the draft to the disk and puts it in the target's place. */
  public void commit() throws IOException {
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(draft);
  }
}
