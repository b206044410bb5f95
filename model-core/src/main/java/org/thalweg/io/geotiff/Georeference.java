package org.thalweg.io.geotiff;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;

/** Where a TIFF image lies on the Earth, by the tags and keys of the GeoTIFF standard. */
record Georeference(Path file, FileDirectory image) {
  private static final int MODEL_KEY = 1024;
  private static final int RASTER_KEY = 1025;
  private static final int GEOGRAPHIC_SYSTEM_KEY = 2048;
  private static final int PROJECTED_SYSTEM_KEY = 3072;
  private static final int LINEAR_UNIT_KEY = 3076;
  private static final int GEOGRAPHIC_MODEL = 2;
  private static final int PIXEL_IS_POINT = 2;
  private static final int METRE = 9001;
  private static final int USER_DEFINED = 32_767;

  Extent extent() {
    List<Double> scale = image.getModelPixelScale();
    List<Double> tie = image.getModelTiepoint();
    if (scale == null || tie == null) {
      throw refusal("it has no georeference, or is rotated or upside down");
    }
    double size = scale.get(0);
    if (!(size > 0 && Math.abs(scale.get(1) - size) <= 1e-7 * size)) {
      throw refusal("its cells are " + size + " by " + scale.get(1) + ", which is not square");
    }
    if (key(LINEAR_UNIT_KEY, METRE) != METRE) {
      throw refusal("its coordinates are not in metres");
    }
    double centred = key(RASTER_KEY, 0) == PIXEL_IS_POINT ? 0.5 : 0;
    int rows = image.getImageHeight().intValue();
    double west = tie.get(3) - (tie.get(0) + centred) * size;
    double south = tie.get(4) + (tie.get(1) + centred - rows) * size;
    return new Extent(image.getImageWidth().intValue(), rows, west, south, size, geographic());
  }

  OptionalInt epsg() {
    int code = key(geographic() ? GEOGRAPHIC_SYSTEM_KEY : PROJECTED_SYSTEM_KEY, 0);
    return code > 0 && code < USER_DEFINED ? OptionalInt.of(code) : OptionalInt.empty();
  }

  private boolean geographic() {
    return key(MODEL_KEY, 0) == GEOGRAPHIC_MODEL;
  }

  /**
   * Returns a key's value. After a header, each key has its id, a location, a count and a value.
   */
  private int key(int id, int fallback) {
    List<Integer> keys = image.getIntegerListEntryValue(FieldTagType.GeoKeyDirectory);
    for (int at = 4; keys != null && at + 3 < keys.size(); at += 4) {
      if (keys.get(at) == id && keys.get(at + 1) == 0) {
        return keys.get(at + 3);
      }
    }
    return fallback;
  }

  private InputException refusal(String cause) {
    return new InputException(
        file,
        "",
        cause,
        "resample it to square cells in metres or degrees, north up: gdalwarp -tr SIZE SIZE");
  }
}
