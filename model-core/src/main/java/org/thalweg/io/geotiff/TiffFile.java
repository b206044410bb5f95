package org.thalweg.io.geotiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.model.InputException;

/** The directories of a TIFF 6.0 or BigTIFF file. Only what is asked for is read from the disk. */
final class TiffFile implements AutoCloseable {
  private static final int BIG = 43;
  private static final int MOST_IMAGES = 64;
  private static final int MOST_TAGS = 4096;
  private static final int ASCII = 2;

  /** The size of a value of each type, or 0 for a type that maps do not need. */
  private static final int[] BYTES = {0, 1, 1, 2, 4, 0, 1, 0, 2, 4, 0, 4, 8, 0, 0, 0, 8, 8};

  /** The tags of one image. */
  record Directory(Map<Integer, double[]> numbers, Map<Integer, String> texts) {
    double[] all(int tag) {
      return numbers.getOrDefault(tag, new double[0]);
    }

    int integer(int tag, int absent) {
      return all(tag).length == 0 ? absent : (int) all(tag)[0];
    }

    String text(int tag) {
      return texts.getOrDefault(tag, "");
    }
  }

  private final Path path;
  private final FileChannel channel;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;

  TiffFile(Path path) throws IOException {
    this.path = path;
    this.channel = FileChannel.open(path);
  }

  ByteOrder order() {
    return order;
  }

  /** Reads the header, and returns the images in the file's order. */
  List<Directory> directories() throws IOException {
    order = read(0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int word = read(2, 2).getShort() == BIG ? Long.BYTES : Integer.BYTES;
    int countBytes = word == Long.BYTES ? Long.BYTES : Short.BYTES;
    int entryBytes = 4 + 2 * word;
    List<Directory> directories = new ArrayList<>();
    long next = unsigned(read(word, word), word);
    while (next != 0 && directories.size() < MOST_IMAGES) {
      long count = unsigned(read(next, countBytes), countBytes);
      if (count < 1 || count > MOST_TAGS) {
        throw damaged("an image has " + count + " tags");
      }
      ByteBuffer entries = read(next + countBytes, count * entryBytes + word);
      Directory directory = new Directory(new HashMap<>(), new HashMap<>());
      for (int entry = 0; entry < count; entry++) {
        readEntry(entries.position(entry * entryBytes), word, directory);
      }
      directories.add(directory);
      next = unsigned(entries.position((int) count * entryBytes), word);
    }
    if (directories.isEmpty()) {
      throw damaged("it holds no image");
    }
    return directories;
  }

  private void readEntry(ByteBuffer entry, int word, Directory directory) throws IOException {
    int tag = (int) unsigned(entry, Short.BYTES);
    int type = (int) unsigned(entry, Short.BYTES);
    long count = unsigned(entry, word);
    if (type >= BYTES.length || BYTES[type] == 0) {
      return;
    }
    if (count < 0 || count > channel.size()) {
      throw damaged("tag " + tag + " is longer than the file");
    }
    long length = count * BYTES[type];
    ByteBuffer data = length <= word ? entry : read(unsigned(entry, word), length);
    if (type == ASCII) {
      byte[] letters = new byte[(int) count];
      data.get(letters);
      String text = new String(letters, StandardCharsets.ISO_8859_1);
      directory.texts.put(tag, text.replace('\0', ' '));
      return;
    }
    double[] values = new double[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (type) {
            case 11 -> data.getFloat();
            case 12 -> data.getDouble();
            default -> (double) unsigned(data, BYTES[type]);
          };
    }
    directory.numbers.put(tag, values);
  }

  /** Takes the next integer of 1, 2, 4 or 8 bytes. */
  static long unsigned(ByteBuffer data, int bytes) {
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(data.get());
      case 2 -> Short.toUnsignedLong(data.getShort());
      case 4 -> Integer.toUnsignedLong(data.getInt());
      default -> data.getLong();
    };
  }

  /** Refuses a stretch that does not lie within the file. */
  void require(long start, long length) throws IOException {
    if (start < 0 || length < 0 || length >= Integer.MAX_VALUE || start > channel.size() - length) {
      throw damaged("it is cut short");
    }
  }

  private ByteBuffer read(long start, long length) throws IOException {
    return ByteBuffer.wrap(bytes(start, length)).order(order);
  }

  byte[] bytes(long start, long length) throws IOException {
    require(start, length);
    byte[] bytes = new byte[(int) length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, start + buffer.position()) < 0) {
        throw new EOFException("it has become shorter");
      }
    }
    return bytes;
  }

  InputException damaged(String evidence) {
    return refusal("the file is damaged: " + evidence, "copy, download or write it again");
  }

  InputException refusal(String cause, String remedy) {
    return new InputException(path, "", cause, remedy);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
