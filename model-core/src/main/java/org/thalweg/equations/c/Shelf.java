package org.thalweg.equations.c;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Where built kernels are kept, under the digests of their sources: those that came with the
 * distribution, and the user's cache.
 *
 * <p>Loading a library runs it, so a cache that others can write to is not used. Each library ends
 * in a checksum, since loading a damaged one could end the process. It is put in place by a rename,
 * so processes that build the same kernel at once do not meet.
 */
public record Shelf(Optional<Path> bundled, Path cache) {
  /** Does something with a library's file. */
  interface Use<T> {
    T of(Path library) throws IOException;
  }

  /** Writes a library. */
  interface Maker {
    void write(Path library) throws IOException;
  }

  /** Returns the folder {@code kernels} beside Thalweg's jars, and the cache that the user has. */
  public static Shelf usual() {
    Path cache =
        variable("THALWEG_CACHE")
            .or(() -> variable("XDG_CACHE_HOME").map(all -> all.resolve("thalweg")))
            .orElseGet(
                () ->
                    variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".cache/thalweg"));
    return new Shelf(jar().map(jar -> jar.resolveSibling("kernels")), cache.resolve("kernels"));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name))
        .filter(value -> !value.isBlank())
        .map(value -> Path.of(value).toAbsolutePath());
  }

  /** Only a distribution's own jar counts: a copy elsewhere may lie in a folder open to all. */
  private static Optional<Path> jar() {
    CodeSource source = Shelf.class.getProtectionDomain().getCodeSource();
    try {
      return source == null || !source.getLocation().getProtocol().equals("file")
          ? Optional.empty()
          : Optional.of(Path.of(source.getLocation().toURI()))
              .filter(jar -> jar.endsWith("lib/thalweg-model-core.jar"));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** Returns the whole libraries of that key. */
  List<Path> find(String key) {
    List<Path> found = new ArrayList<>();
    bundled.ifPresent(folder -> found.add(file(folder, key)));
    if (isPrivate(cache) && isPrivate(file(cache, key))) {
      found.add(file(cache, key));
    }
    found.removeIf(library -> !isWhole(library, key));
    return found;
  }

  /** Makes a library and uses it. Without a cache that works, it is made in a temporary folder. */
  <T> T add(String key, Maker maker, Use<T> use) throws IOException {
    Optional<Path> inCache = draftInCache();
    Path folder = inCache.isPresent() ? inCache.get() : Files.createTempDirectory("thalweg-kernel");
    try {
      Path draft = file(folder, key);
      maker.write(draft);
      byte[] bytes = Files.readAllBytes(draft);
      byte[] seal = ByteBuffer.allocate(Long.BYTES).putLong(sum(bytes, bytes.length, key)).array();
      Files.write(draft, seal, StandardOpenOption.APPEND);
      T used = use.of(draft);
      if (inCache.isPresent()) {
        shelve(draft, key);
      }
      return used;
    } finally {
      remove(folder);
    }
  }

  private Optional<Path> draftInCache() {
    try {
      Files.createDirectories(
          cache,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      return isPrivate(cache)
          ? Optional.of(Files.createTempDirectory(cache, "draft"))
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException unusable) {
      return Optional.empty();
    }
  }

  private void shelve(Path draft, String key) {
    try {
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rwx------"));
      Files.move(draft, file(cache, key), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException unusable) {
      // The kernel is loaded; the next process will have to build it again.
    }
  }

  private static void remove(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    } catch (IOException busy) {
      // Some systems keep a loaded library. What is left is small.
    }
  }

  private static Path file(Path folder, String key) {
    return folder.resolve(key + ".so");
  }

  private static boolean isPrivate(Path path) {
    try {
      PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class);
      // A user in a container may have no name, but owns the process.
      Path process = Path.of("/proc/self");
      boolean own =
          Files.exists(process)
              ? found.owner().equals(Files.getOwner(process))
              : found.owner().getName().equals(System.getProperty("user.name"));
      return own
          && !found.permissions().contains(PosixFilePermission.GROUP_WRITE)
          && !found.permissions().contains(PosixFilePermission.OTHERS_WRITE);
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }

  private static boolean isWhole(Path library, String key) {
    try {
      byte[] bytes = Files.isRegularFile(library) ? Files.readAllBytes(library) : new byte[0];
      int length = bytes.length - Long.BYTES;
      return length > 0 && ByteBuffer.wrap(bytes).getLong(length) == sum(bytes, length, key);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static long sum(byte[] bytes, int length, String key) {
    CRC32 checksum = new CRC32();
    checksum.update(key.getBytes(StandardCharsets.US_ASCII));
    checksum.update(bytes, 0, length);
    return (long) length << Integer.SIZE | checksum.getValue();
  }
}
