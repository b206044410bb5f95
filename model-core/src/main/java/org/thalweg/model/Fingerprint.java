package org.thalweg.model;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.thalweg.Internal;

/**
 * Builds a {@linkplain Setup#identity() set-up's identity}. Checkpoints store it, so what a family
 * feeds in is part of their format: never feed in {@code toString()} or a hash code.
 */
@Internal
public final class Fingerprint {
  private final MessageDigest digest;

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  public Fingerprint add(String text) {
    add(text.length());
    digest.update(text.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  public Fingerprint add(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
    return this;
  }

  /** Adds a map as if it were an array. */
  public Fingerprint add(CellMap map) {
    for (int from = 0; from < map.size(); from += CellMap.PAGE) {
      add(map.values(from, Math.min(from + CellMap.PAGE, map.size())));
    }
    return this;
  }

  /** Finishes the digest and returns it in hexadecimal. */
  public String finish() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
