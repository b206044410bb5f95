package org.thalweg.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.thalweg.model.InputException;

/**
 * Reads text as people save it: UTF-8 or UTF-16, with or without a mark, or Windows-1252, and
 * gzipped or not.
 */
public final class TextFile {

  /** The size limit of configs and look-up tables [bytes]. */
  public static final long CONFIG_LIMIT = 16L << 20;

  private TextFile() {}

  /**
   * Returns a file's text, with every line ending in a line feed alone.
   *
   * @param limit the largest size that such a file can sensibly have [bytes]
   */
  public static String read(Path file, long limit) {
    String text = decode(bytes(file, limit));
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns a file of plain ASCII as it is, and one with a mark or in UTF-16 recoded as UTF-8. */
  public static byte[] readUtf8(Path file, long limit) {
    byte[] bytes = bytes(file, limit);
    boolean plain = bytes.length < 2 || (bytes[0] > 0 && bytes[1] != 0);
    return plain ? bytes : decode(bytes).getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] bytes(Path file, long limit) {
    if (MemoryFile.exists(file)) {
      return MemoryFile.find(file, String.class)
          .orElseThrow(
              () -> new InputException(file, "", "data in memory cannot serve here", "name a file"))
          .getBytes(StandardCharsets.UTF_8);
    }
    try {
      requireWithin(file, Files.size(file), limit);
      byte[] bytes = Files.readAllBytes(file);
      return startsWith(bytes, 0x1F, 0x8B) ? unpack(file, bytes, limit) : bytes;
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static byte[] unpack(Path file, byte[] packed, long limit) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16)) {
      byte[] bytes = in.readNBytes((int) Math.min(limit + 1, Integer.MAX_VALUE - 8));
      requireWithin(file, in.read() < 0 ? bytes.length : Long.MAX_VALUE, limit);
      return bytes;
    } catch (IOException e) {
      throw new InputException(
          file, "", "this gzip archive is damaged or cut short", "fetch or write the file again");
    }
  }

  private static void requireWithin(Path file, long size, long limit) {
    if (size > limit) {
      throw new InputException(
          file,
          "",
          "it is larger than the limit of " + (limit >> 20) + " MiB for a file of its kind",
          "check that this is the file you meant");
    }
  }

  private static String decode(byte[] bytes) {
    String text;
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16LE);
    } else if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0)) {
      text = new String(bytes, StandardCharsets.UTF_16BE);
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length > 1 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }
}
