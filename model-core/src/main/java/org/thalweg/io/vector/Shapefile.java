package org.thalweg.io.vector;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.model.InputException;

/** Reads the polygons of a shapefile: ESRI Shapefile Technical Description (1998). */
public final class Shapefile {
  private static final long MOST_BYTES = 1L << 30;
  private static final int HEADER_BYTES = 100;
  private static final int FIELD_BYTES = 32;

  /** The type of polygons. Those with heights or measures are 10 or 20 more. */
  private static final int POLYGON = 5;

  /** The file that the user named. */
  private final Path shown;

  private final Path member;

  private Shapefile(Path shown, Path member) {
    this.shown = shown;
    this.member = member;
  }

  /** Reads the shapefile that a file belongs to, with its .dbf and .prj if they are there. */
  public static Feature.Layer read(Path file) {
    try {
      return new Shapefile(file, file).layer();
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** Reads the only shapefile of a ZIP archive. */
  public static Feature.Layer readZipped(Path archive) {
    try (FileSystem zip = FileSystems.newFileSystem(archive);
        Stream<Path> members = Files.walk(zip.getPath("/"))) {
      List<Path> found =
          members.filter(path -> path.toString().matches("(?i).*/[^./][^/]*\\.shp")).toList();
      if (found.size() != 1) {
        throw new InputException(
            archive,
            "",
            "the archive holds " + found.size() + " shapefiles",
            "unpack it, and name the outline's file");
      }
      return new Shapefile(archive, found.get(0)).layer();
    } catch (IOException e) {
      throw InputException.unreadable(archive, e);
    } catch (ProviderNotFoundException e) {
      throw new InputException(archive, "", "the archive is damaged", "download it again");
    }
  }

  private Feature.Layer layer() throws IOException {
    ByteBuffer shapes =
        part("shp")
            .orElseThrow(
                () ->
                    new InputException(
                        shown, "", "its .shp file is missing", "put that beside it"));
    String system = part("prj").map(text -> text(text, 0, text.limit())).orElse("");
    try {
      List<Map<String, String>> table = part("dbf").map(Shapefile::table).orElse(List.of());
      int end = 2 * shapes.order(ByteOrder.BIG_ENDIAN).getInt(24);
      List<Feature> features = new ArrayList<>();
      for (int at = HEADER_BYTES, row = 0; at < end; row++) {
        int length = 2 * shapes.order(ByteOrder.BIG_ENDIAN).getInt(at + 4);
        ByteBuffer shape = shapes.slice(at + 8, length).order(ByteOrder.LITTLE_ENDIAN);
        if (shape.getInt(0) % 10 == POLYGON) {
          features.add(new Feature(row < table.size() ? table.get(row) : Map.of(), rings(shape)));
        }
        at += 8 + length;
      }
      return new Feature.Layer(features, system);
    } catch (IndexOutOfBoundsException | BufferUnderflowException | IllegalArgumentException e) {
      throw new InputException(
          shown, "", "the shapefile is cut short or damaged", "copy all its files again");
    }
  }

  private static List<double[]> rings(ByteBuffer shape) {
    int parts = shape.getInt(36);
    int points = shape.getInt(40);
    ByteBuffer corners = shape.slice(44 + 4 * parts, 16 * points).order(ByteOrder.LITTLE_ENDIAN);
    List<double[]> rings = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int first = shape.getInt(44 + 4 * part);
      int end = part + 1 < parts ? shape.getInt(48 + 4 * part) : points;
      var numbers =
          corners
              .slice(16 * first, 16 * (end - first))
              .order(ByteOrder.LITTLE_ENDIAN)
              .asDoubleBuffer();
      double[] ring = new double[numbers.limit()];
      numbers.get(ring);
      rings.add(ring);
    }
    return rings;
  }

  /** Reads a dBASE table, as text. */
  private static List<Map<String, String>> table(ByteBuffer bytes) {
    int start = Short.toUnsignedInt(bytes.getShort(8));
    int length = Math.max(1, Short.toUnsignedInt(bytes.getShort(10)));
    List<Map<String, String>> rows = new ArrayList<>();
    for (int at = start; at + length <= bytes.limit(); at += length) {
      Map<String, String> row = new LinkedHashMap<>();
      int offset = at + 1;
      for (int field = FIELD_BYTES;
          field < start && bytes.get(field) != '\r';
          field += FIELD_BYTES) {
        int width = Byte.toUnsignedInt(bytes.get(field + 16));
        row.put(text(bytes, field, 11), text(bytes, offset, width));
        offset += width;
      }
      rows.add(row);
    }
    return rows;
  }

  /** Reads UTF-8, or else Latin-1, up to the first zero. */
  private static String text(ByteBuffer bytes, int start, int length) {
    byte[] letters = new byte[length];
    bytes.get(start, letters);
    String text = new String(letters, StandardCharsets.UTF_8);
    if (text.contains("\uFFFD")) {
      text = new String(letters, StandardCharsets.ISO_8859_1);
    }
    return text.split("\0", -1)[0].replace("\uFEFF", "").strip();
  }

  private Optional<ByteBuffer> part(String ending) throws IOException {
    String stem = member.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    for (String spelling : List.of(ending, ending.toUpperCase(Locale.ROOT))) {
      Path file = member.resolveSibling(stem + "." + spelling);
      if (Files.isRegularFile(file)) {
        if (Files.size(file) > MOST_BYTES) {
          throw new InputException(
              shown, "", "it is larger than 1 GiB", "save the basin alone, with ogr2ogr -where");
        }
        return Optional.of(
            ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
      }
    }
    return Optional.empty();
  }
}
