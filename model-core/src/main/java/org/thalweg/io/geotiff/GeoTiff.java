package org.thalweg.io.geotiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FieldType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TiffReader;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;

/**
 * A map from a GeoTIFF file with one band.
 *
 * @param values row by row from the north-west, unpacked; NaN where there are no data
 * @param epsg the code of the coordinate system, if the file gives one
 */
public record GeoTiff(Extent extent, double[] values, OptionalInt epsg) {
  private static final long MOST_BYTES = 1L << 30;
  private static final long MOST_CELLS = 100_000_000;

  /** No supported compression packs more cells than this into a byte. */
  private static final long MOST_CELLS_PER_BYTE = 4096;

  private static final String REWRITE =
      "save it again: gdal_translate -b 1 -co COMPRESS=DEFLATE -co BIGTIFF=NO OLD.tif NEW.tif";

  /** Reads a file's first image, which is the full resolution if there are overviews. */
  public static GeoTiff read(Path file) {
    byte[] bytes = bytesOf(file);
    try {
      FileDirectory image = TiffReader.readTiff(bytes).getFileDirectory();
      checkContent(file, image, bytes);
      Georeference place = new Georeference(file, image);
      return new GeoTiff(place.extent(), values(image), place.epsg());
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library meets damaged files with unchecked exceptions of many kinds.
      throw new InputException(
          file, "", "it is damaged, or a kind of TIFF that cannot be read" + reason(e), REWRITE);
    }
  }

  private static String reason(RuntimeException fault) {
    return fault.getMessage() == null ? "" : " (" + fault.getMessage() + ")";
  }

  private static byte[] bytesOf(Path file) {
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new InputException(
            file, "", "it is larger than the limit of 1 GiB", "crop it to the basin");
      }
      byte[] bytes = Files.readAllBytes(file);
      if (!TiffOutline.isSound(bytes)) {
        throw new InputException(file, "", "it is cut short, a BigTIFF, or no TIFF", REWRITE);
      }
      return bytes;
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static void checkContent(Path file, FileDirectory image, byte[] bytes) {
    if (image.getSamplesPerPixel() != 1) {
      throw new InputException(
          file, "", "it has " + image.getSamplesPerPixel() + " bands, not one", REWRITE);
    }
    double cells = image.getImageWidth().doubleValue() * image.getImageHeight().doubleValue();
    if (cells > MOST_CELLS) {
      throw new InputException(
          file, "", "it has more than " + MOST_CELLS + " cells", "crop it, or resample it");
    }
    double tile = image.isTiled() ? image.getTileWidth().doubleValue() : 0;
    tile *= image.isTiled() ? image.getTileHeight().doubleValue() : 0;
    if (cells < 1
        || Math.max(cells, tile) > (double) bytes.length * MOST_CELLS_PER_BYTE
        || !TiffOutline.hasSoundBlocks(bytes, image)) {
      throw new InputException(file, "", "it does not hold the cells that it announces", REWRITE);
    }
  }

  private static double[] values(FileDirectory image) {
    Rasters band = image.readRasters();
    double missing = missingValue(image);
    double scale = packing(image, "scale", 1);
    double offset = packing(image, "offset", 0);
    double[] values = new double[band.getNumPixels()];
    for (int i = 0; i < values.length; i++) {
      double value =
          band.getFirstPixelSample(i % band.getWidth(), i / band.getWidth()).doubleValue();
      values[i] = value == missing || !Double.isFinite(value) ? Double.NaN : value * scale + offset;
    }
    return values;
  }

  private static double missingValue(FileDirectory image) {
    String text = text(image, FieldTagType.GDAL_NODATA).strip().toLowerCase(Locale.ROOT);
    if (text.isEmpty() || text.endsWith("nan") || text.endsWith("inf")) {
      return Double.NaN;
    }
    double value = Double.parseDouble(text);
    return image.getFieldTypeForSample(0) == FieldType.FLOAT ? (float) value : value;
  }

  /** Returns the scale or the offset that GDAL keeps in its metadata. */
  private static double packing(FileDirectory image, String role, double fallback) {
    Matcher item =
        Pattern.compile("role=\"" + role + "\">([^<]+)<")
            .matcher(text(image, FieldTagType.GDAL_METADATA));
    return item.find() ? Double.parseDouble(item.group(1)) : fallback;
  }

  private static String text(FileDirectory image, FieldTagType tag) {
    Object value = image.get(tag) == null ? "" : image.get(tag).getValues();
    return String.valueOf(value instanceof List<?> list ? list.get(0) : value);
  }
}
