package org.thalweg.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.thalweg.model.InputException;

/** What a file is, told by its first bytes, so that a refusal can fit the file at hand. */
public enum FileFormat {
  NETCDF("a NetCDF or HDF5 file", ""),
  TIFF("a TIFF image", ""),
  ASCII_GRID("an ESRI ASCII grid", ""),
  SHAPEFILE("a shapefile", ""),
  JSON("a JSON file", ""),
  GZIP("packed with gzip", "unpack it with gunzip"),
  ZIP("a ZIP archive", "unpack it"),
  ARCHIVE("packed with bzip2, xz, zstd, 7-Zip, RAR or tar", "unpack it"),
  WORKBOOK("a workbook", "save the sheet as CSV"),
  GRIB("a GRIB file", "convert it with 'cdo -f nc copy' or grib_to_netcdf"),
  HDF4("an HDF4 file", "convert it with gdal_translate"),
  GEOPACKAGE("a GeoPackage", "convert it with ogr2ogr or, if it is a raster, gdal_translate"),
  OTHER_RASTER(
      "a raster of ERDAS, PCRaster, Surfer or GDAL's VRT", "convert it with gdal_translate"),
  KML("a KML or GML file", "convert it with ogr2ogr"),
  DBASE("a dBASE table", "take the .shp file beside it, or save the table as CSV"),
  PARQUET("a Parquet or Arrow table", "save it as CSV"),
  PICTURE("a picture or a PDF", "get the data that it shows"),
  WEB_PAGE("a web page", "download the data again"),
  EMPTY("empty", "copy or download it again"),
  /** Any other text, in any encoding. */
  TEXT("text", ""),
  BINARY("a binary file of an unknown kind", "");

  private static final int HEAD_BYTES = 2048;
  private static final int TAR_MARK = 257;

  private final String description;
  private final String conversion;

  FileFormat(String description, String conversion) {
    this.description = description;
    this.conversion = conversion;
  }

  /** Recognises a file, and refuses one that cannot be read. */
  public static FileFormat of(Path file) {
    return MemoryFile.format(file).orElseGet(() -> onDisk(file));
  }

  private static FileFormat onDisk(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw InputException.unreadable(file, new IOException("it is not a regular file"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
      return of(head, file.toString().toLowerCase(Locale.ROOT));
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  private static FileFormat of(String head, String name) {
    if (head.isEmpty()) {
      return EMPTY;
    } else if (starts(head, "CDF\1", "CDF\2", "CDF\5", "\211HDF")
        || head.startsWith("\211HDF", 512)
        || head.startsWith("\211HDF", 1024)) {
      return NETCDF;
    } else if (starts(head, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      return TIFF;
    } else if (starts(head, "\0\0'\n")) {
      return SHAPEFILE;
    } else if (starts(head, "\37\213")) {
      return GZIP;
    } else if (starts(head, "PK\3\4")) {
      boolean sheets = head.contains("[Content_Types]") || head.contains("spreadsheet");
      return sheets || name.endsWith(".xlsx") ? WORKBOOK : name.endsWith(".kmz") ? KML : ZIP;
    } else if (starts(head, "\320\317\21\340")) {
      return WORKBOOK;
    } else if (starts(head, "BZh9", "\3757zXZ", "(\265/\375", "7z\274\257", "Rar!")
        || head.startsWith("ustar", TAR_MARK)) {
      return ARCHIVE;
    } else if (starts(head, "\16\3\23\1")) {
      return HDF4;
    } else if (starts(head, "SQLite format")) {
      return GEOPACKAGE;
    } else if (starts(head, "EHFA_HEADER", "RUU CROSS", "DSAA", "DSBB", "DSRB", "<VRTDataset")) {
      return OTHER_RASTER;
    } else if (starts(head, "\211PNG", "\377\330\377", "GIF8", "%PDF")) {
      return PICTURE;
    }
    // Text in UTF-16 has a zero in every other byte.
    boolean wide = starts(head, "\377\376", "\376\377");
    if (wide || (head.chars().allMatch(c -> c == 0 || c >= '\t') && !head.contains("\0\0"))) {
      return ofText(head.replace("\0", "").toLowerCase(Locale.ROOT));
    } else if (starts(head, "GRIB")) {
      return GRIB;
    } else if (starts(head, "PAR1", "ARROW1")) {
      return PARQUET;
    }
    return name.endsWith(".dbf") ? DBASE : BINARY;
  }

  private static FileFormat ofText(String head) {
    int first = 0;
    while (first < head.length() && (head.charAt(first) <= ' ' || head.charAt(first) > '~')) {
      first++; // Past blanks and a byte-order mark.
    }
    String text = head.substring(first);
    if (starts(text, "ncols", "nrows", "xll", "yll", "cellsize")) {
      return ASCII_GRID;
    } else if (starts(text, "{\"", "{\n", "{\r", "{ ", "{\t")) {
      return JSON;
    } else if (text.startsWith("<") && (text.contains("<kml") || text.contains("opengis.net"))) {
      return KML;
    }
    return starts(text, "<!doctype html", "<html") ? WEB_PAGE : TEXT;
  }

  private static boolean starts(String head, String... marks) {
    for (String mark : marks) {
      if (head.startsWith(mark)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Explains that a file of this format cannot serve.
   *
   * @param wanted what it was to be, such as "a map"
   * @param remedy what to give instead; the way to convert this format comes before it
   */
  public InputException refusal(Path file, String wanted, String remedy) {
    return new InputException(
        file,
        "",
        "it is " + description + ", and cannot be read as " + wanted,
        conversion.isEmpty() ? remedy : conversion + "; then " + remedy);
  }
}
