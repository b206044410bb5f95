package org.thalweg.io.geotiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.Frame;
import org.thalweg.io.TextFile;
import org.thalweg.model.CellMap;
import org.thalweg.model.InputException;

/**
 * One band of a GeoTIFF file, as GDAL reads it.
 *
 * @param values row by row from the north-west, unpacked; NaN where there are no data
 * @param units those of the values, or empty
 */
public record GeoTiff(Frame frame, CellMap values, GeoKeys keys, String units) {
  private static final int KIND = 254;
  private static final int EXTRA_BANDS = 338;
  private static final int METADATA = 42_112;
  private static final int NO_DATA = 42_113;

  /** The kind of image that masks the full resolution. */
  private static final int MASK = 4;

  /**
   * Reads a file's first image, which is the full resolution if there are overviews.
   *
   * @param band counted from 1; needed only if there are several
   */
  public static GeoTiff read(Path path, OptionalInt band) {
    Path beside = Path.of(path + ".msk");
    try (TiffFile file = new TiffFile(path);
        TiffFile maskFile = Files.isRegularFile(beside) ? new TiffFile(beside) : null) {
      List<TiffFile.Directory> images = file.directories();
      TiffFile.Directory tags = images.get(0);
      TiffImage image = new TiffImage(file, tags);
      double[] extra = tags.all(EXTRA_BANDS);
      boolean alpha = image.bands > 1 && extra.length > 0 && extra[extra.length - 1] > 0;
      int index = choose(file, band, image.bands - (alpha ? 1 : 0));
      // Of each of these, the last band is 0 where there are no data.
      List<TiffImage> masks =
          new ArrayList<>(alpha ? List.of(new TiffImage(file, tags)) : List.of());
      for (TiffFile.Directory other : images.subList(1, images.size())) {
        if (other.integer(KIND, 0) == MASK) {
          masks.add(new TiffImage(file, other));
        }
      }
      if (maskFile != null) {
        masks.add(new TiffImage(maskFile, maskFile.directories().get(0)));
      }
      if (masks.stream()
          .anyMatch(mask -> mask.columns != image.columns || mask.rows != image.rows)) {
        throw file.damaged("its mask has another size than the map");
      }
      Georeference place = Georeference.of(file, tags, image);
      Band about = new Band(file, tags, index, sidecar(path, index));
      return new GeoTiff(
          place.frame(), values(image, masks, place, about), GeoKeys.of(tags), about.units());
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  private static int choose(TiffFile file, OptionalInt band, int bands) {
    if (band.isEmpty() ? bands > 1 : band.getAsInt() > bands) {
      throw file.refusal(
          "it has " + bands + (bands > 1 ? " bands" : " band"),
          "choose one of them, like {file: map.tif, band: 1}");
    }
    return band.orElse(1) - 1;
  }

  private static CellMap values(
      TiffImage image, List<TiffImage> masks, Georeference place, Band band) throws IOException {
    Optional<Double> noData = band.noData().map(image::stored);
    double missing = noData.orElse(Double.NaN);
    double scale = band.packing("scale", "Scale", 1);
    double offset = band.packing("offset", "Offset", 0);
    CellMap.Builder values = new CellMap.Builder();
    double[] samples = new double[image.columns];
    double[] marks = new double[image.columns];
    for (int row = 0; row < image.rows; row++) {
      image.read(place.row(row), band.index, noData.orElse(0.0), samples);
      for (int i = 0; i < samples.length; i++) {
        boolean absent = isNoData(samples[i], missing) || !Double.isFinite(samples[i]);
        samples[i] = absent ? Double.NaN : samples[i] * scale + offset;
      }
      for (TiffImage mask : masks) {
        mask.read(place.row(row), mask.bands - 1, 0, marks);
        for (int i = 0; i < samples.length; i++) {
          samples[i] = marks[i] == 0 ? Double.NaN : samples[i];
        }
      }
      values.add(samples, samples.length);
    }
    return values.build();
  }

  /** The extremes of single precision are often written with too few digits. */
  private static boolean isNoData(double sample, double missing) {
    return sample == missing || (Math.abs(sample) > 3.4e38 && sample * missing > 3.4e38 * 3.4e38);
  }

  /** Returns what GDAL has noted about a band beside a file that it did not change. */
  private static String sidecar(Path path, int band) {
    Path file = Path.of(path + ".aux.xml");
    String text = Files.isRegularFile(file) ? TextFile.read(file, TextFile.CONFIG_LIMIT) : "";
    return find("(?s)<PAMRasterBand band=\"" + (band + 1) + "\">(.*?)</PAMRasterBand>", text)
        .orElse("");
  }

  private static Optional<String> find(String pattern, String text) {
    Matcher match = Pattern.compile(pattern).matcher(text);
    return match.find() ? Optional.of(match.group(1)) : Optional.empty();
  }

  /** What GDAL says of a band, in its own tags or, overruling them, in its sidecar. */
  private record Band(TiffFile file, TiffFile.Directory tags, int index, String sidecar) {
    Optional<Double> noData() {
      String text = element("NoDataValue").orElse(tags.text(NO_DATA));
      return text.isBlank() ? Optional.empty() : Optional.of(number(text));
    }

    double packing(String role, String name, double absent) {
      return element(name).or(() -> item(role)).map(this::number).orElse(absent);
    }

    String units() {
      return element("UnitType").or(() -> item("unittype")).orElse("");
    }

    private Optional<String> element(String name) {
      return find("<" + name + "(?: [^>]*)?>([^<]+)<", sidecar);
    }

    private Optional<String> item(String role) {
      return find("sample=\"" + index + "\" role=\"" + role + "\">([^<]+)<", tags.text(METADATA));
    }

    private double number(String text) {
      String plain = text.strip().toLowerCase(Locale.ROOT);
      try {
        return plain.contains("nan") || plain.contains("inf")
            ? Double.NaN
            : Double.parseDouble(plain.replace(',', '.'));
      } catch (NumberFormatException e) {
        throw file.damaged("'" + plain + "' should be a number");
      }
    }
  }
}
