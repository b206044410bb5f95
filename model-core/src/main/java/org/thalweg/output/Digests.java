package org.thalweg.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.thalweg.model.InputException;

/**
 * What tells whether files have changed: their SHA-256 digests, as {@code sha256sum} prints them. A
 * run may read a few days of a huge NetCDF archive, so such files get a stamp of their size and
 * date.
 */
public final class Digests {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The most that the NetCDF files among some files may hold together, and still be hashed. */
  private static final long MOST_HASHED_BYTES = 64L << 20;

  private static final String STAMP = "size ";

  private Digests() {}

  /** Returns the digest or stamp of each file under its absolute path, in the order given. */
  public static Map<String, String> of(Collection<Path> files) {
    Set<Path> archives = files.stream().filter(Digests::isNetcdf).collect(Collectors.toSet());
    boolean large =
        archives.stream().mapToLong(file -> file.toFile().length()).sum() > MOST_HASHED_BYTES;
    Map<String, String> digests = new LinkedHashMap<>();
    for (Path file : files) {
      digests.computeIfAbsent(
          tidy(file).toString(), name -> large && archives.contains(file) ? stamp(file) : of(file));
    }
    return digests;
  }

  /** Tells whether a file exists, and still has a digest or stamp. */
  public static boolean matches(Path file, String recorded) {
    return Files.isRegularFile(file)
        && Files.isReadable(file)
        && recorded.equals(recorded.startsWith(STAMP) ? stamp(file) : of(file));
  }

  public static String of(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
      }
      return HexFormat.of().formatHex(digest.digest());
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  private static String stamp(Path file) {
    try {
      return STAMP + Files.size(file) + ", modified " + Files.getLastModifiedTime(file);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static boolean isNetcdf(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
      return start.matches("CDF[\\x01\\x02\\x05]|\\x89HDF");
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** Removes dots from a path, unless a link on the way gives them another meaning. */
  private static Path tidy(Path file) {
    Path absolute = file.toAbsolutePath();
    Path normal = absolute.normalize();
    try {
      return Files.isSameFile(absolute, normal) ? normal : absolute;
    } catch (IOException elsewhere) {
      return absolute;
    }
  }
}
