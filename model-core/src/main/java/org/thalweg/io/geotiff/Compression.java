package org.thalweg.io.geotiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** The ways in which a TIFF file's strips and tiles are packed. */
enum Compression {
  NONE(1),
  LZW(4096),
  DEFLATE(1100),
  PACKBITS(64),
  ZSTD(40_000);

  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  /** The most bytes that one packed byte can stand for. */
  final int bestRatio;

  Compression(int bestRatio) {
    this.bestRatio = bestRatio;
  }

  static Optional<Compression> of(int code) {
    return Optional.ofNullable(
        switch (code) {
          case 1 -> NONE;
          case 5 -> LZW;
          case 8, 32_946 -> DEFLATE;
          case 32_773 -> PACKBITS;
          case 50_000 -> ZSTD;
          default -> null;
        });
  }

  /** Names a compression that is not read. */
  static String name(int code) {
    return switch (code) {
      case 2, 3, 4 -> "CCITT";
      case 6, 7 -> "JPEG";
      case 34_887 -> "LERC";
      case 34_925 -> "LZMA";
      case 50_001 -> "WebP";
      default -> "method " + code;
    };
  }

  /** Unpacks as much as fits, and returns the number of bytes; -1 if the data make no sense. */
  int unpack(byte[] packed, byte[] into) {
    try {
      return switch (this) {
        case NONE -> drain(new ByteArrayInputStream(packed), into);
        case LZW -> lzw(packed, into);
        case DEFLATE -> drain(new InflaterInputStream(new ByteArrayInputStream(packed)), into);
        case PACKBITS -> packBits(packed, into);
        case ZSTD -> drain(new ZstdInputStream(new ByteArrayInputStream(packed)), into);
      };
    } catch (IOException | RuntimeException damaged) {
      // Each decoder has its own exceptions, and damage can run any of them out of bounds.
      return -1;
    }
  }

  private static int drain(InputStream stream, byte[] into) throws IOException {
    try (stream) {
      int count = stream.readNBytes(into, 0, into.length);
      stream.readNBytes(1); // A stream checks its checksum at its end.
      return count;
    }
  }

  /** TIFF 6.0, section 9. */
  private static int packBits(byte[] packed, byte[] into) {
    int count = 0;
    for (int at = 0; at < packed.length && count < into.length; ) {
      int header = packed[at++];
      if (header >= 0) {
        System.arraycopy(packed, at, into, count, header + 1);
        at += header + 1;
        count += header + 1;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(into, count, count + 1 - header, packed[at++]);
        count += 1 - header;
      }
    }
    return count;
  }

  /** TIFF 6.0, section 13. Each string of the table is a stretch of what was unpacked before. */
  private static int lzw(byte[] packed, byte[] into) {
    int[] starts = new int[CODES + 1];
    int known = END;
    int count = 0;
    int bits = 0;
    int held = 0;
    for (int at = 0; at < packed.length && count < into.length; ) {
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(known + 1));
      bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed[at++]);
      held += Byte.SIZE;
      if (held < width) {
        continue;
      }
      held -= width;
      int code = bits >> held & ((1 << width) - 1);
      if (code == END) {
        break;
      } else if (code == CLEAR) {
        known = END;
        continue;
      } else if (code > known) {
        return -1;
      }
      // The next entry is this code's string and the byte that will follow it.
      if (known < CODES) {
        starts[++known] = count;
      }
      if (code < CLEAR) {
        into[count++] = (byte) code;
      } else {
        for (int from = starts[code]; from <= starts[code + 1] && count < into.length; from++) {
          into[count++] = into[from];
        }
      }
    }
    return count;
  }
}
