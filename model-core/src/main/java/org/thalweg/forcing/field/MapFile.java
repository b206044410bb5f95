package org.thalweg.forcing.field;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.thalweg.forcing.field.geometry.StaticMap;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.projection.GeoKeySystem;
import org.thalweg.forcing.place.projection.WellKnownText;
import org.thalweg.io.FileFormat;
import org.thalweg.io.Frame;
import org.thalweg.io.TextFile;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.io.geotiff.GeoTiff;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Raster;

/**
 * A map from a GeoTIFF, an ESRI ASCII grid or a NetCDF file.
 *
 * @param values row by row from the north-west; NaN where there are no data
 * @param units those of the values, or empty if the file does not say
 */
public record MapFile(Path path, Frame frame, CellMap values, Reference reference, String units) {

  /** Grids are the same if their edges are this close, as a share of a cell. */
  private static final double SAME_PLACE = 1e-3;

  /**
   * What a file says of its coordinate system.
   *
   * @param obstacle why the system that it names cannot be used; else empty
   */
  public record Reference(Optional<CoordinateSystem> crs, String obstacle) {
    static Reference of(Supplier<Optional<CoordinateSystem>> reading) {
      try {
        return new Reference(reading.get(), "");
      } catch (IllegalArgumentException e) {
        return new Reference(Optional.empty(), e.getMessage());
      }
    }

    /** Tells whether two files say the same. */
    public boolean agreesWith(Reference other) {
      return (crs.isPresent() && other.crs.isPresent())
          ? crs.get().isSameAs(other.crs.get())
          : equals(other);
    }
  }

  /** Reads a file that holds one map. */
  public static MapFile read(Path path) {
    return read(path, FileFormat.of(path), Optional.empty(), OptionalInt.empty());
  }

  /**
   * Reads what a path names, or a block with {@code file}, and {@code variable} or {@code band}.
   */
  public static MapFile read(YamlNode entry) {
    if (!entry.isMap()) {
      return read(entry.path());
    }
    Path path = entry.get("file").path();
    FileFormat format = FileFormat.of(path);
    YamlNode variable = entry.get("variable");
    YamlNode band = entry.get("band");
    if (variable.isPresent() && format != FileFormat.NETCDF) {
      throw variable.error("only a NetCDF file has variables", "remove the key");
    } else if (band.isPresent() && format != FileFormat.TIFF) {
      throw band.error("only a GeoTIFF has bands", "remove the key");
    }
    return read(
        path,
        format,
        variable.optional().map(YamlNode::text),
        band.isPresent() ? OptionalInt.of(band.integer(1, 65_535)) : OptionalInt.empty());
  }

  private static MapFile read(
      Path path, FileFormat format, Optional<String> variable, OptionalInt band) {
    switch (format) {
      case NETCDF -> {
        StaticMap map = StaticMap.read(path, variable);
        return new MapFile(
            path,
            map.frame(),
            map.values(),
            new Reference(map.coordinateSystem(), ""),
            map.units());
      }
      case TIFF -> {
        return of(path, GeoTiff.read(path, band));
      }
      case ASCII_GRID, TEXT -> {
        return readAscii(path, format);
      }
      case SHAPEFILE, JSON, DBASE ->
          throw format.refusal(
              path, "a map", "name an outline as 'mask', or make a map of it with gdal_rasterize");
      default ->
          throw format.refusal(
              path, "a map", "give a GeoTIFF, a NetCDF file or an ESRI ASCII grid");
    }
  }

  private static MapFile of(Path path, GeoTiff tiff) {
    GeoKeySystem keys = new GeoKeySystem(tiff.keys());
    Reference reference = Reference.of(() -> CoordinateSystem.of(keys));
    if (!reference.obstacle.isEmpty() && !keys.mayBeInMetres()) {
      throw new InputException(
          path,
          "",
          reference.obstacle + ", and is not in metres",
          "reproject it with gdalwarp -t_srs");
    }
    String units = keys.heightUnit().map(metres -> metres + " m").orElse(tiff.units());
    return new MapFile(path, tiff.frame(), tiff.values(), reference, units);
  }

  private static MapFile readAscii(Path path, FileFormat format) {
    try (AsciiGrid.Rows rows = open(path, format)) {
      CellMap.Builder values = new CellMap.Builder();
      double[] row = new double[rows.frame().columns()];
      for (int i = 0; i < rows.frame().rows(); i++) {
        rows.next(row, 0);
        values.add(row, row.length);
      }
      Path beside = Path.of(path.toString().replaceFirst("(\\.[^./\\\\]*)?$", ".prj"));
      String text = Files.isRegularFile(beside) ? TextFile.read(beside, TextFile.CONFIG_LIMIT) : "";
      Reference reference =
          Reference.of(
              () -> Optional.of(text).filter(t -> !t.isBlank()).map(CoordinateSystem::parse));
      String units = WellKnownText.heightUnit(text).map(metres -> metres + " m").orElse("");
      return new MapFile(path, rows.frame(), values.build(), reference, units);
    }
  }

  /** A header's labels are free, as in mHM, so any text may turn out to be a grid. */
  private static AsciiGrid.Rows open(Path path, FileFormat format) {
    try {
      return new AsciiGrid.Rows(path, false);
    } catch (InputException e) {
      if (format == FileFormat.ASCII_GRID || path.toString().matches("(?i).*\\.asc")) {
        throw e;
      }
      throw format.refusal(
          path,
          "a map",
          "give a GeoTIFF, a NetCDF file or an ESRI ASCII grid, which starts with ncols and nrows;"
              + " gdal_translate converts a list of x, y and z");
    }
  }

  /** Returns the coordinate system, if the file names one that is known. */
  public Optional<CoordinateSystem> crs() {
    return reference.crs;
  }

  /** Returns the map as being in another system than it says, or in none. */
  public MapFile in(Optional<CoordinateSystem> system) {
    return new MapFile(path, frame, values, new Reference(system, ""), units);
  }

  /** Returns the map with square cells, those of its shorter side, interpolated if need be. */
  public MapFile squared() {
    if (frame.isSquare()) {
      return this;
    }
    double squares =
        frame.width() * frame.height() / Math.pow(Math.min(frame.width(), frame.height()), 2);
    if (squares * values.size() > Frame.MOST_CELLS) {
      throw fault(
          "its oblong cells make too many squares", "resample it with gdalwarp -tr SIZE SIZE");
    }
    Extent extent = frame.extent(false);
    CellMap even =
        CellMap.of(
            extent.positions(),
            at -> between(extent.x(at % extent.columns()), extent.y(at / extent.columns())));
    return new MapFile(path, Frame.of(extent), even, reference, units);
  }

  /** Interpolates along the cells' longer side, but not across a cell without data. */
  private double between(double x, double y) {
    boolean wide = frame.width() > frame.height();
    double cells = wide ? (x - frame.west()) / frame.width() : (y - frame.south()) / frame.height();
    double off = cells - Math.floor(cells) - 0.5;
    double side = Math.copySign(wide ? frame.width() : frame.height(), off);
    double here = at(x, y);
    double next = wide ? at(x + side, y) : at(x, y + side);
    return Double.isNaN(next) ? here : (float) (here + Math.abs(off) * (next - here));
  }

  private double at(double x, double y) {
    int position = frame.positionAt(x, y);
    return position < 0 ? Double.NaN : values.get(position);
  }

  /** Returns the positions that have data. */
  public BitSet present() {
    BitSet present = new BitSet(values.size());
    for (int position = 0; position < values.size(); position++) {
      if (!Double.isNaN(values.get(position))) {
        present.set(position);
      }
    }
    return present;
  }

  /** Tells whether the map's cells coincide with those of a grid, whose extent may be another. */
  public boolean alignsWith(Extent other) {
    double drift = (frame.width() / other.cellSize() - 1) * (other.columns() + other.rows());
    double columns = (frame.west() - other.west()) / other.cellSize();
    double rows = (frame.south() - other.south()) / other.cellSize();
    return frame.isSquare()
        && Math.abs(drift) < SAME_PLACE
        && Math.abs(columns - Math.rint(columns)) < SAME_PLACE
        && Math.abs(rows - Math.rint(rows)) < SAME_PLACE;
  }

  /**
   * Returns the map's value at the centre of each cell, or NaN where it has none.
   *
   * @param ofCells their coordinate system; unless both are known, it is taken to be the map's
   */
  public IntToDoubleFunction sample(Raster cells, Optional<CoordinateSystem> ofCells) {
    Extent extent = cells.extent();
    Optional<CoordinateSystem.Transform> transform =
        ofCells.flatMap(from -> crs().filter(to -> !from.isSameAs(to)).map(from::to));
    if (transform.isPresent()) {
      CoordinateSystem own = crs().orElseThrow();
      CoordinateSystem from = ofCells.orElseThrow();
      double cell = Math.max(own.metres(frame.height()), from.metres(extent.cellSize()));
      from.requireShiftTo(own, cell, this::fault);
    }
    boolean degrees = crs().map(CoordinateSystem::isGeographic).orElse(extent.geographic());
    double middle = frame.west() + frame.columns() * frame.width() / 2;
    return cell -> {
      int position = cells.position(cell);
      double x = extent.x(position % extent.columns());
      double y = extent.y(position / extent.columns());
      if (transform.isPresent()) {
        double[] point = transform.get().apply(x, y);
        x = point[0];
        y = point[1];
      }
      return at(degrees ? x - 360 * Math.rint((x - middle) / 360) : x, y);
    };
  }

  public InputException fault(String cause, String remedy) {
    return new InputException(path, "", cause, remedy);
  }
}
