package org.thalweg.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.thalweg.model.InputException;

/** SHA-256 digests of input files, as {@code sha256sum} prints them. */
public final class Digests {
  private static final int BUFFER_BYTES = 1 << 16;

  private Digests() {}

  /** Returns the digest of each file under its absolute path, in the order given. */
  public static Map<String, String> of(Collection<Path> files) {
    Map<String, String> digests = new LinkedHashMap<>();
    for (Path file : files) {
      digests.computeIfAbsent(tidy(file).toString(), name -> of(file));
    }
    return digests;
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
