package org.thalweg.report.plot;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a picture of up to 256 colours as PNG, without Java's desktop module. */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
  private static final byte[] EIGHT_BITS_OF_A_PALETTE = {8, 3, 0, 0, 0};

  private Png() {}

  /**
   * Returns a picture as a data URL.
   *
   * @param pixels row by row from the top, each a position in the palette; 0 is transparent
   * @param palette red, green and blue of each colour in turn
   */
  public static String url(int width, byte[] pixels, byte[] palette) {
    int height = pixels.length / width;
    ByteBuffer lines = ByteBuffer.allocate(pixels.length + height);
    for (int row = 0; row < height; row++) {
      lines.put((byte) 0).put(pixels, row * width, width);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk("IHDR", header.put(EIGHT_BITS_OF_A_PALETTE).array(), file);
    chunk("PLTE", palette, file);
    chunk("tRNS", new byte[1], file);
    chunk("IDAT", deflated(lines.array()), file);
    chunk("IEND", new byte[0], file);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static byte[] deflated(byte[] data) {
    Deflater deflater = new Deflater();
    deflater.setInput(data);
    deflater.finish();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 14];
    while (!deflater.finished()) {
      packed.write(piece, 0, deflater.deflate(piece));
    }
    deflater.end();
    return packed.toByteArray();
  }

  private static void chunk(String type, byte[] data, ByteArrayOutputStream file) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 3 * Integer.BYTES).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), Integer.BYTES, Integer.BYTES + data.length);
    file.writeBytes(chunk.putInt((int) sum.getValue()).array());
  }
}
