package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.MapFile;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.MapScale;
import org.thalweg.forcing.place.Outline;
import org.thalweg.gridded.MapBounds;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Distortion;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/**
 * The map whose cells are level 0: the DEM, or else the flow directions, or else the mask.
 *
 * @param cells those that have data
 * @param reference what the file says of its system, which the config may overrule
 * @param elevation at each position of the extent [m]
 */
record BaseMap(
    Path path,
    Raster cells,
    Optional<CoordinateSystem> crs,
    MapFile.Reference reference,
    Optional<CellMap> elevation) {

  /** MERIT Hydro's direction for the sea, which its files do not declare as missing. */
  private static final int SEA = 247;

  /** The value of {@code crs} for a map whose system is not supported, but true to scale. */
  private static final String TRUE_METRES = "(?i)met(re|er)s";

  /** An outline alone is cut into about this many cells each way. */
  private static final int CELLS_ACROSS = 500;

  static BaseMap read(YamlNode root, Notices notices) {
    YamlNode maps = root.get("maps");
    YamlNode directions = maps.get(Ground.DIRECTION);
    YamlNode mask = maps.get(Ground.MASK);
    if (!maps.get(Ground.DEM).isPresent() && directions.isPresent()) {
      MapFile map = MapFile.read(directions);
      BitSet land = map.present();
      land.stream().filter(position -> map.values().get(position) == SEA).forEach(land::clear);
      return of(root, map, land, notices);
    } else if (!maps.get(Ground.DEM).isPresent() && mask.isPresent()) {
      if (Outline.isNamedBy(mask)) {
        YamlNode resolution = root.get("resolution");
        return of(
            Outline.read(mask),
            CoordinateSystem.statedIn(root),
            resolution.isMap() ? resolution.get("cells") : resolution);
      }
      MapFile map = MapFile.read(mask).squared();
      return of(root, map, map.present(), notices);
    }
    return ofDem(root, maps.get(Ground.DEM), notices);
  }

  /** Reads a DEM, whose system a block may state as {@code crs}. */
  static BaseMap ofDem(YamlNode root, YamlNode entry, Notices notices) {
    if (entry.isMap()) {
      entry.allowOnly("file", "variable", "band", "units");
    }
    MapFile file = MapFile.read(entry);
    if (!file.frame().isSquare()) {
      notices.note(
          "%s has cells of %s by %s, which are interpolated to squares"
              .formatted(
                  file.path(),
                  Words.number(file.frame().width()),
                  Words.number(file.frame().height())));
    }
    MapFile dem = file.squared();
    return of(root, dem, dem.present(), notices).withElevation(entry, dem, notices);
  }

  private static BaseMap of(YamlNode root, MapFile map, BitSet present, Notices notices) {
    Optional<CoordinateSystem> crs = system(root, map, notices);
    Extent extent = map.frame().extent(crs.map(CoordinateSystem::isGeographic).orElse(false));
    if (present.isEmpty()) {
      throw map.fault("it has no cell with a value", "check its no-data value");
    } else if (crs.isEmpty() && extent.cellSize() < 0.25) {
      throw map.fault(
          "its cells of " + extent.cellSize() + " seem to be in degrees", "add 'crs: EPSG:4326'");
    } else if (extent.geographic() && (extent.y(0) > 90 || extent.y(extent.rows() - 1) < -90)) {
      throw map.fault("its coordinates cannot be degrees", "name its projection as 'crs'");
    } else if (!map.frame().isSquare()) {
      throw map.fault("its cells are not square", "derive the directions on square cells");
    }
    Extent measured = crs.map(known -> measured(map.path(), extent, known, notices)).orElse(extent);
    return new BaseMap(
        map.path(), new Raster(measured, present), crs, map.reference(), Optional.empty());
  }

  private static Optional<CoordinateSystem> system(YamlNode root, MapFile map, Notices notices) {
    YamlNode key = root.get("crs");
    if (key.isScalar() && key.text().matches(TRUE_METRES)) {
      if (map.crs().isPresent()) {
        throw key.error(map.path() + " is in " + map.crs().get(), "remove the key");
      }
      return Optional.empty();
    }
    Optional<CoordinateSystem> stated = CoordinateSystem.statedIn(root);
    if (stated.isPresent() && map.crs().filter(own -> !own.isSameAs(stated.get())).isPresent()) {
      if (stated.get().isGeographic() != map.crs().get().isGeographic()) {
        throw root.get("crs")
            .error(
                "one of this and " + map.path() + " is in degrees, the other in metres",
                "correct the key, or remove it");
      }
      notices.warn(
          "%s says that it is in %s, but is taken to be in %s, as 'crs' says"
              .formatted(map.path(), map.crs().get(), stated.get()));
    } else if (stated.isEmpty() && !map.reference().obstacle().isEmpty()) {
      throw map.fault(
          map.reference().obstacle() + ", so its areas and lengths are not known",
          "reproject it with gdalwarp -t_srs, or give a PROJ string as 'crs'; if its coordinates"
              + " are metres on the ground, say so with 'crs: metres'");
    }
    Optional<CoordinateSystem> system = stated.or(map::crs);
    if (system.isPresent() && system.get().definition().datum().isAdrift()) {
      notices.warn(
          "the shift from the datum of %s to WGS 84 is not known, so degrees in the results may lie some hundred metres off; a PROJ string with +towgs84 as 'crs' sets it"
              .formatted(system.get()));
    }
    return system;
  }

  private static Extent measured(Path path, Extent extent, CoordinateSystem crs, Notices notices) {
    try {
      Extent measured = MapScale.measured(extent, crs);
      if (!measured.equals(extent)) {
        double scale = measured.areaScale(extent.rows() / 2, extent.columns() / 2);
        notices.note(
            String.format(
                Locale.ROOT,
                "areas, lengths and slopes are those on the ground, where a cell of %s in %s is about %.4g m wide",
                Words.number(extent.cellSize()),
                crs,
                extent.cellSize() * Math.sqrt(scale)));
      }
      return measured;
    } catch (IllegalArgumentException e) {
      throw new InputException(path, "", e.getMessage(), "name its true system as 'crs'");
    }
  }

  /** Lays cells over an outline. Degrees give way to UTM if the resolution is in metres. */
  private static BaseMap of(Outline outline, Optional<CoordinateSystem> stated, YamlNode size) {
    double resolution = size.number(Range.POSITIVE);
    CoordinateSystem crs = stated.orElseGet(outline::crs);
    if (stated.isEmpty() && crs.isGeographic() && resolution > 10) {
      double[] centre = outline.centre();
      int zone = Math.floorMod((int) Math.floor(centre[0] / 6) + 30, 60) + 1;
      crs = CoordinateSystem.parse("EPSG:" + ((centre[1] < 0 ? 32_700 : 32_600) + zone));
    }
    double[] bounds = outline.in(crs).bounds();
    double west = resolution * Math.floor(bounds[0] / resolution);
    double north = resolution * Math.ceil(bounds[3] / resolution);
    double across = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) / resolution;
    if (across > 20 * CELLS_ACROSS || across < 0.2) {
      throw size.error(
          "the outline is " + Words.number(across) + " such cells wide in " + crs,
          "give a size in the units of that system");
    }
    double cell = resolution / Math.ceil(CELLS_ACROSS / across);
    int rows = (int) Math.ceil((north - bounds[1]) / cell);
    int columns = (int) Math.ceil((bounds[2] - west) / cell);
    Extent extent = new Extent(columns, rows, west, north - rows * cell, cell, crs.isGeographic());
    Optional<CoordinateSystem> known = Optional.of(crs);
    return new BaseMap(
        outline.path(),
        new Raster(MapScale.measured(extent, crs), outline.cover(extent, known)),
        known,
        new MapFile.Reference(known, ""),
        Optional.empty());
  }

  /** Returns the same map without its distortion. */
  BaseMap atFaceValue() {
    Raster plain = new Raster(cells.extent().with(Distortion.NONE), cells.positions());
    return new BaseMap(path, plain, crs, reference, elevation);
  }

  private BaseMap withElevation(YamlNode entry, MapFile dem, Notices notices) {
    Optional<YamlNode> stated = entry.isMap() ? entry.get("units").optional() : Optional.empty();
    String units = stated.map(YamlNode::text).orElse(dem.units());
    double metres = metresIn(units);
    if (Double.isNaN(metres) && stated.isPresent()) {
      throw stated.get().error("'" + units + "' is no unit of height", "use m, cm or ft");
    } else if (units.replace(" ", "").matches("m(\\*\\*|\\^)?2/?s(\\*\\*|\\^)?-?2")) {
      throw dem.fault("it holds geopotential, in " + units, "add 'units: 0.10197 m' to its entry");
    } else if (Double.isNaN(metres) && cells.extent().distortion().unit().equals("ft")) {
      notices.warn(
          path
              + " has coordinates in feet, and does not say what its elevations are in. They are"
              + " taken as metres; state 'units: m' or 'units: ft' in its entry");
    }
    CellMap heights = dem.values();
    if (!Double.isNaN(metres) && metres != 1) {
      notices.note(path + ": elevations are multiplied by " + Words.number(metres) + ", to metres");
      heights = CellMap.of(heights.size(), at -> (float) (metres * dem.values().get(at)));
    }
    CellMap all = heights;
    IntToDoubleFunction ofCell = cell -> all.get(cells.position(cell));
    Optional<String> breach = MapBounds.ELEVATION.breach(cells, ofCell);
    if (breach.isPresent()) {
      throw dem.fault(
          breach.get(), "declare it as the map's no-data value, or give the map its 'units'");
    }
    return new BaseMap(path, cells, crs, reference, Optional.of(all));
  }

  /** Returns the metres in a unit of height as maps spell it, or NaN. */
  private static double metresIn(String units) {
    String plain = units.strip().toLowerCase(Locale.ROOT);
    if (plain.matches("\\d+\\.?\\d* m")) {
      return Double.parseDouble(plain.substring(0, plain.indexOf(' ')));
    } else if (plain.matches("(.*[ _-])?(ft|foot|feet)(us|[ _].*)?")) {
      return plain.matches(".*(us|survey).*") ? 1200.0 / 3937 : 0.3048;
    } else if (plain.matches("(m|meters?|metres?|masl)\\b.*")) {
      return 1;
    }
    return switch (plain) {
      case "km" -> 1000;
      case "dm" -> 0.1;
      case "cm" -> 0.01;
      case "mm" -> 0.001;
      default -> Double.NaN;
    };
  }
}
