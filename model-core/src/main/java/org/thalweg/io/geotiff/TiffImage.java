package org.thalweg.io.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.thalweg.io.Frame;
import org.thalweg.model.InputException;

/** The samples of one image of a TIFF file, read row by row. */
final class TiffImage {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int STRIP_STARTS = 273;
  private static final int BANDS = 277;
  private static final int STRIP_ROWS = 278;
  private static final int STRIP_LENGTHS = 279;
  private static final int PLANES = 284;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_STARTS = 324;
  private static final int TILE_LENGTHS = 325;
  private static final int FORMAT = 339;

  private static final int SIGNED = 2;
  private static final int FLOATING = 3;
  private static final int DIFFERENCES = 2;
  private static final int DIFFERENCES_OF_BYTES = 3;
  private static final int LARGEST_BLOCK = 1 << 30;

  final int columns;
  final int rows;
  final int bands;

  private final TiffFile file;
  private final Compression compression;
  private final int bits;
  private final int format;
  private final int predictor;
  private final int blockColumns;
  private final int blockRows;

  /** The bands that lie side by side in a block. */
  private final int stride;

  private final double[] starts;
  private final double[] lengths;

  /** The unpacked blocks that lie side by side, and the first of them in the file. */
  private byte[][] open = new byte[0][];

  private int firstOpen = -1;

  TiffImage(TiffFile file, TiffFile.Directory tags) throws IOException {
    this.file = file;
    this.columns = tags.integer(WIDTH, 0);
    this.rows = tags.integer(HEIGHT, 0);
    this.bands = tags.integer(BANDS, 1);
    this.bits = tags.integer(BITS, 1);
    this.format = tags.integer(FORMAT, 1);
    this.stride = tags.integer(PLANES, 1) == 1 ? bands : 1;
    int code = tags.integer(COMPRESSION, 1);
    this.compression =
        Compression.of(code)
            .orElseThrow(() -> unknown("it is packed with " + Compression.name(code), ""));
    boolean predicts = compression != Compression.NONE && compression != Compression.PACKBITS;
    this.predictor = predicts ? tags.integer(PREDICTOR, 1) : 1;
    boolean tiled = tags.integer(TILE_WIDTH, 0) > 0;
    this.blockColumns = tiled ? tags.integer(TILE_WIDTH, 0) : columns;
    this.blockRows =
        tiled ? tags.integer(TILE_HEIGHT, 0) : Math.min(rows, tags.integer(STRIP_ROWS, rows));
    this.starts = tags.all(tiled ? TILE_STARTS : STRIP_STARTS);
    this.lengths = tags.all(tiled ? TILE_LENGTHS : STRIP_LENGTHS);
    checkSamples();
    checkBlocks();
  }

  private void checkSamples() {
    boolean whole = bits == 8 || bits == 16 || bits == 32 || bits == 64;
    boolean known =
        format == FLOATING
            ? whole && bits > 8
            : format < FLOATING && (whole || (bits > 0 && bits < 16 && predictor == 1));
    if (!known || predictor < 1 || predictor > DIFFERENCES_OF_BYTES) {
      throw unknown("its samples, of " + bits + " bits, are of an unusual kind", "-ot Float32 ");
    }
  }

  /** Refuses what the file cannot hold, before any memory is spent on it. */
  private void checkBlocks() throws IOException {
    if (columns < 1 || rows < 1 || blockRows < 1 || bands < 1) {
      throw file.damaged("an image has no cells");
    }
    if ((long) columns * rows > Frame.MOST_CELLS) {
      throw file.refusal(
          "it has more than " + Frame.MOST_CELLS + " cells",
          "crop it to the basin, with gdal_translate -projwin");
    }
    if ((double) blockColumns * stride * bits / Byte.SIZE * blockRows > LARGEST_BLOCK) {
      throw unknown("it has a strip or tile of more than 1 GiB", "");
    }
    if (starts.length != (long) across() * down() * (bands / stride)
        || lengths.length != starts.length) {
      throw file.damaged("its strips or tiles do not make up the image");
    }
    for (int block = 0; block < starts.length; block++) {
      file.require((long) starts[block], (long) lengths[block]);
      double needed = (double) rowBytes() * rowsOf(block);
      if (lengths[block] > 0 && lengths[block] * compression.bestRatio < needed) {
        throw file.damaged("it does not hold the cells that it announces");
      }
    }
  }

  private InputException unknown(String cause, String option) {
    return file.refusal(
        cause + ", which cannot be read",
        "save it again: gdal_translate " + option + "-co COMPRESS=DEFLATE OLD.tif NEW.tif");
  }

  private int across() {
    return (columns - 1) / blockColumns + 1;
  }

  private int down() {
    return (rows - 1) / blockRows + 1;
  }

  private int rowBytes() {
    return (int) (((long) blockColumns * stride * bits + 7) / Byte.SIZE);
  }

  private int firstRow(int block) {
    return block / across() % down() * blockRows;
  }

  private int rowsOf(int block) {
    return Math.min(blockRows, rows - firstRow(block));
  }

  /** Returns the sample that a number becomes when it is stored. */
  double stored(double value) {
    return format == FLOATING && bits < Double.SIZE ? (float) value : value;
  }

  /**
   * Reads a row of a band.
   *
   * @param band counted from 0
   * @param absent the value in the blocks that a sparse file leaves out
   */
  void read(int row, int band, double absent, double[] samples) throws IOException {
    int first = ((stride == 1 ? band * down() : 0) + row / blockRows) * across();
    if (first != firstOpen) {
      unpack(first);
    }
    for (int i = 0; i < open.length; i++) {
      int column = i * blockColumns;
      int end = Math.min(columns, column + blockColumns);
      if (lengths[first + i] == 0) {
        Arrays.fill(samples, column, end, absent);
      } else {
        decode(open[i], row % blockRows * rowBytes(), band % stride, samples, column, end);
      }
    }
  }

  private void unpack(int first) throws IOException {
    open = open.length > 0 ? open : new byte[across()][];
    for (int i = 0; i < open.length; i++) {
      int block = first + i;
      if (lengths[block] > 0) {
        open[i] = open[i] == null ? new byte[rowBytes() * blockRows] : open[i];
        byte[] packed = file.bytes((long) starts[block], (long) lengths[block]);
        if (compression.unpack(packed, open[i]) < rowBytes() * rowsOf(block)) {
          throw file.damaged("the cells from row " + (firstRow(block) + 1) + " cannot be unpacked");
        }
      }
    }
    firstOpen = first;
  }

  private void decode(byte[] bytes, int start, int band, double[] samples, int first, int end) {
    ByteBuffer row =
        predictor == DIFFERENCES_OF_BYTES
            ? regrouped(bytes, start)
            : ByteBuffer.wrap(bytes, start, rowBytes()).slice().order(file.order());
    int size = bits / Byte.SIZE;
    long sample = 0;
    for (int column = first; column < end; column++) {
      int index = (column - first) * stride + band;
      long read =
          bits % Byte.SIZE == 0
              ? TiffFile.unsigned(row.position(index * size), size)
              : bitsAt(row, (long) index * bits);
      sample = predictor == DIFFERENCES ? sample + read : read;
      samples[column] = number(sample);
    }
  }

  /** Undoes Adobe's Technical Note 3: differences of bytes, which are sorted by their weight. */
  private ByteBuffer regrouped(byte[] bytes, int start) {
    byte[] row = new byte[rowBytes()];
    int size = Math.max(1, bits / Byte.SIZE);
    int count = row.length / size;
    byte[] sums = Arrays.copyOfRange(bytes, start, start + row.length);
    for (int i = stride; i < sums.length; i++) {
      sums[i] += sums[i - stride];
    }
    for (int weight = 0; weight < size; weight++) {
      for (int i = 0; i < count; i++) {
        row[i * size + weight] = sums[weight * count + i];
      }
    }
    return ByteBuffer.wrap(row).order(ByteOrder.BIG_ENDIAN);
  }

  private long bitsAt(ByteBuffer row, long first) {
    long value = 0;
    for (long bit = first; bit < first + bits; bit++) {
      value = value << 1 | (row.get((int) (bit / Byte.SIZE)) >> (7 - bit % Byte.SIZE) & 1);
    }
    return value;
  }

  private double number(long sample) {
    int spare = Long.SIZE - bits;
    if (format == FLOATING) {
      return bits == Double.SIZE
          ? Double.longBitsToDouble(sample)
          : bits == Float.SIZE ? Float.intBitsToFloat((int) sample) : half((int) sample);
    } else if (format == SIGNED) {
      return (double) (sample << spare >> spare);
    }
    long unsigned = sample << spare >>> spare;
    return unsigned < 0 ? (double) unsigned + 0x1p64 : (double) unsigned;
  }

  /** Returns the value of an IEEE 754 number of 16 bits. */
  private static double half(int sample) {
    int exponent = sample >> 10 & 0x1f;
    double fraction = (sample & 0x3ff) / 1024.0;
    double size =
        exponent == 0 ? Math.scalb(fraction, -14) : Math.scalb(1 + fraction, exponent - 15);
    return exponent == 0x1f ? Double.NaN : (sample & 0x8000) == 0 ? size : -size;
  }
}
