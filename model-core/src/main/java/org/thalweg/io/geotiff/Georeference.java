package org.thalweg.io.geotiff;

import org.thalweg.io.Frame;

/**
 * Where a TIFF image lies, by the tags of the GeoTIFF standard.
 *
 * @param southFirst whether the rows run from south to north
 */
record Georeference(Frame frame, boolean southFirst) {
  private static final int PIXEL_SCALE = 33_550;
  private static final int TIE_POINTS = 33_922;
  private static final int TRANSFORMATION = 34_264;
  private static final int RASTER_KEY = 1025;
  private static final int PIXEL_IS_POINT = 2;

  static Georeference of(TiffFile file, TiffFile.Directory tags, TiffImage image) {
    double[] scale = tags.all(PIXEL_SCALE);
    double[] tie = tags.all(TIE_POINTS);
    double[] matrix = tags.all(TRANSFORMATION);
    if (scale.length >= 2 && tie.length >= 6) {
      // GDAL takes a scale that is negative by mistake as north up too.
      double down = -Math.abs(scale[1]);
      matrix =
          new double[] {
            scale[0], 0, 0, tie[3] - tie[0] * scale[0], 0, down, 0, tie[4] - tie[1] * down
          };
    } else if (matrix.length < 8) {
      throw file.refusal(
          tie.length > 0 ? "it is placed by control points" : "it has no georeference of its own",
          tie.length > 0
              ? "resample it: gdalwarp OLD.tif NEW.tif"
              : "take in its world file with gdal_translate, or place it with its option -a_ullr");
    }
    double width = matrix[0];
    double height = Math.abs(matrix[5]);
    double skew = Math.abs(matrix[1]) * image.rows + Math.abs(matrix[4]) * image.columns;
    if (!(width > 0 && height > 0 && skew <= 1e-3 * Math.min(width, height))
        || !Double.isFinite(width + height + matrix[3] + matrix[7])) {
      throw file.refusal(
          "its rows do not run from west to east", "resample it: gdalwarp OLD.tif NEW.tif");
    }
    double centred = GeoKeys.of(tags).code(RASTER_KEY) == PIXEL_IS_POINT ? 0.5 : 0;
    boolean southFirst = matrix[5] > 0;
    // Sides that differ in their last digits are those of a square.
    double side = Math.abs(height - width) <= 1e-7 * width ? width : height;
    double south = matrix[7] + (southFirst ? -centred : centred - image.rows) * side;
    return new Georeference(
        new Frame(image.columns, image.rows, matrix[3] - centred * width, south, width, side),
        southFirst);
  }

  /** Returns the image's row for one that is counted from the north. */
  int row(int fromNorth) {
    return southFirst ? frame.rows() - 1 - fromNorth : fromNorth;
  }
}
