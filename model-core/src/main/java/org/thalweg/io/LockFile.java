package org.thalweg.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The right to write something, among threads, processes and machines. The operating system takes
 * it back from a process that dies, so a file that a kill leaves behind shuts nobody out. On a file
 * system without locks, it holds among threads only.
 */
public final class LockFile implements AutoCloseable {
  private static final long BETWEEN_TRIES_MILLISECONDS = 100;

  /** POSIX drops a process's lock when any of its threads closes the file, so none may open it. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final RandomAccessFile open;
  private boolean released;

  private LockFile(Path file, RandomAccessFile open) {
    this.file = file;
    this.open = open;
  }

  /** Takes the lock of a file, which need not exist, unless another holds it. */
  public static Optional<LockFile> tryFor(Path guarded) throws IOException {
    Path folder = guarded.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path file = folder.toRealPath().resolve("." + guarded.getFileName() + ".lock");
    if (!HELD_HERE.add(file)) {
      return Optional.empty();
    }
    Optional<LockFile> taken = Optional.empty();
    try {
      taken = take(file);
      return taken;
    } finally {
      if (taken.isEmpty()) {
        HELD_HERE.remove(file);
      }
    }
  }

  /** Takes the lock of a file as soon as it is free. */
  public static LockFile waitFor(Path guarded) throws IOException {
    while (true) {
      Optional<LockFile> taken = tryFor(guarded);
      if (taken.isPresent()) {
        return taken.get();
      }
      try {
        Thread.sleep(BETWEEN_TRIES_MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("stopped while waiting to write " + guarded);
      }
    }
  }

  /** Locks an open file until it is closed, and tells whether it was free. */
  public static boolean acquire(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    } catch (IOException fileSystemWithoutLocks) {
      return true;
    }
  }

  private static Optional<LockFile> take(Path file) throws IOException {
    if (!Files.isWritable(file.getParent())) {
      throw new AccessDeniedException(file.getParent().toString());
    }
    // Not a FileChannel alone, which an interrupt would close before the file could be marked.
    RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw");
    if (acquire(open.getChannel()) && open.length() == 0) {
      return Optional.of(new LockFile(file, open));
    }
    open.close();
    return Optional.empty();
  }

  /** Releases the lock. Any thread may call this, and more than once. */
  @Override
  public synchronized void close() throws IOException {
    if (released) {
      return;
    }
    released = true;
    try (open) {
      Files.deleteIfExists(file);
      // Whoever opened the file before it was deleted learns by its length that it is void.
      open.setLength(1);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
