package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.MapFile;
import org.thalweg.forcing.place.CoordinateSystem;
import org.thalweg.forcing.place.Outline;
import org.thalweg.gridded.MapBounds;
import org.thalweg.gridded.Preparation;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Extent;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/** Reads the entries of the {@code maps} block onto the cells of level 0. */
final class MapSource {
  /** With more than this share of an outline off the map, the basin is another. */
  private static final double MOST_MISSING = 0.05;

  private final Optional<CoordinateSystem> crs;
  private final MapFile.Reference reference;
  private final Path base;
  private final Extent extent;
  private final Preparation preparation;
  private final Notices notices;
  private final List<Path> files = new ArrayList<>();

  MapSource(BaseMap base, Preparation preparation) {
    this.crs = base.crs();
    this.reference = base.reference();
    this.base = base.path();
    this.extent = base.cells().extent();
    this.preparation = preparation;
    this.notices = preparation.notices();
    files.add(base.path());
  }

  /** Returns the files that were read so far. */
  List<Path> files() {
    return files;
  }

  /** Returns an entry's value in each cell, after its {@code table} and its {@code fill}. */
  CellMap complete(YamlNode entry, Raster cells, Optional<MapBounds> bounds) {
    MapFile map = open(entry);
    CellMap values = complete(entry, map, cells);
    Optional<String> breach = bounds.flatMap(kind -> kind.breach(cells, values::get));
    if (breach.isPresent()) {
      throw map.fault(breach.get(), "correct the map, or declare that as its no-data value");
    }
    return values;
  }

  /** Returns flow directions, with 0 for any negative code. They cannot be resampled. */
  CellMap directions(YamlNode entry, Raster cells) {
    MapFile map = open(entry);
    if (systemFor(entry, map).isPresent() || !map.alignsWith(cells.extent())) {
      throw map.fault(
          "its cells are not those of "
              + base.getFileName()
              + ", and directions cannot be resampled",
          "resample the DEM to its grid, or leave one of the two out");
    }
    CellMap codes = complete(entry, map, cells);
    return preparation.map(codes.size(), cell -> (int) Math.max(codes.get(cell), 0));
  }

  private CellMap complete(YamlNode entry, MapFile map, Raster cells) {
    IntToDoubleFunction sampled = sample(entry, map, cells);
    IntToDoubleFunction given = entry.isMap() ? translated(entry, sampled, cells) : sampled;
    double fill = entry.isMap() ? entry.get("fill").number(Range.FINITE, Double.NaN) : Double.NaN;
    // A transform between two systems serves one thread.
    CellMap values =
        systemFor(entry, map).isPresent()
            ? CellMap.of(cells.size(), given)
            : preparation.map(cells.size(), given);
    BitSet holes = new BitSet();
    for (int cell = 0; cell < values.size(); cell++) {
      double value = values.get(cell);
      if (Double.isNaN(value) || MapBounds.isMark(value)) {
        holes.set(cell);
      }
    }
    int first = holes.nextSetBit(0);
    Optional<CoordinateSystem> other = systemFor(entry, map);
    if (holes.cardinality() == cells.size() && other.isPresent()) {
      throw map.fault(
          "in its coordinate system, %s, it has no value anywhere in the basin, which is in %s"
              .formatted(other.get(), crs.orElseThrow()),
          "use a map that covers the basin; if the file names the wrong system, give it a 'crs'");
    } else if (first >= 0 && Double.isNaN(fill)) {
      throw map.fault(
          "it has no value for %s of the basin's %s cells, first%s of %s%s"
              .formatted(
                  holes.cardinality(),
                  values.size(),
                  cells.describe(first),
                  base.getFileName(),
                  Double.isNaN(values.get(first))
                      ? ""
                      : ", where it has " + Words.number(values.get(first))),
          map.crs().isPresent() && crs.isEmpty()
              ? "name the system of "
                  + base.getFileName()
                  + " as 'crs' if it is not "
                  + map.crs().get()
                  + ", or give the map a 'fill' value"
              : "use a map that covers the basin, or give it a 'fill' value");
    }
    return first < 0
        ? values
        : preparation.map(values.size(), cell -> holes.get(cell) ? fill : values.get(cell));
  }

  /** Returns the cells that a mask keeps: those within an outline, or marked on a map. */
  Raster masked(YamlNode mask, Raster cells) {
    BitSet kept;
    if (Outline.isNamedBy(mask)) {
      kept = within(Outline.read(mask), cells);
    } else {
      if (mask.isMap()) {
        mask.allowOnly("file", "variable", "band", "crs");
      }
      IntToDoubleFunction marks = sample(mask, open(mask), cells);
      kept = new BitSet();
      for (int cell = 0; cell < cells.size(); cell++) {
        double mark = marks.applyAsDouble(cell);
        kept.set(cells.position(cell), Math.abs(mark) > 0 && !MapBounds.isMark(mark));
      }
    }
    if (kept.isEmpty()) {
      throw mask.error(
          "the mask leaves no cell of " + base.getFileName(),
          "mark the basin by values other than 0, or by an outline that is larger than a cell");
    }
    return new Raster(cells.extent(), kept);
  }

  private BitSet within(Outline outline, Raster cells) {
    files.add(outline.path());
    Outline placed = outline.on(cells.extent(), crs);
    BitSet kept = placed.cover(cells.extent(), crs);
    int inside = kept.cardinality();
    kept.and(cells.positions());
    double share = inside == 0 ? 1 : kept.cardinality() / (double) inside;
    double missing = 1 - share * (1 - placed.shareBeyond(cells.extent()));
    String cause =
        String.format(
            Locale.ROOT,
            "%s has no values in %.1f %% of the outline",
            base.getFileName(),
            100 * missing);
    if (missing > MOST_MISSING) {
      throw outline.fault(
          cause, "use a map that covers the basin, and check both coordinate systems");
    } else if (missing > MOST_MISSING / 10) {
      notices.warn(outline.path() + ": " + cause + ", which is left out of the basin");
    }
    return kept;
  }

  private MapFile open(YamlNode entry) {
    if (entry.isMap()) {
      entry.allowOnly("file", "variable", "band", "crs", "table", "column", "fill");
    }
    MapFile map = MapFile.read(entry);
    files.add(map.path());
    return map;
  }

  /** Returns a map's values at the centres of cells, and says so if they are not its own cells. */
  private IntToDoubleFunction sample(YamlNode entry, MapFile map, Raster cells) {
    Optional<CoordinateSystem> other = systemFor(entry, map);
    if (map.crs().isPresent() && crs.isEmpty()) {
      notices.note(base.getFileName() + " is taken to be in the system of " + map.path());
    }
    if (other.isPresent() || !map.alignsWith(cells.extent())) {
      notices.note(
          map.path()
              + other
                  .map(system -> " is reprojected from " + system)
                  .orElse(" is on another grid than " + base.getFileName())
              + "; each cell takes the value at its centre");
    }
    return map.in(other).sample(cells, crs);
  }

  /** Returns the system that a map must be converted from, unless it is that of level 0. */
  private Optional<CoordinateSystem> systemFor(YamlNode entry, MapFile map) {
    Optional<CoordinateSystem> stated = CoordinateSystem.statedIn(entry);
    // A system that is not understood, on the very cells of level 0, is theirs in other words.
    boolean congruent =
        map.crs().isEmpty() && map.frame().extent(false).fits(extent, 1e-3 * extent.cellSize());
    if (stated.isEmpty() && (congruent || map.reference().agreesWith(reference))) {
      return Optional.empty();
    } else if (stated.isEmpty() && !map.reference().obstacle().isEmpty()) {
      throw map.fault(
          map.reference().obstacle(),
          "reproject it with gdalwarp -t_srs, or give it a 'crs' that means the same");
    }
    Optional<CoordinateSystem> own = stated.or(map::crs);
    return own.filter(system -> crs.filter(known -> !known.isSameAs(system)).isPresent());
  }

  private IntToDoubleFunction translated(
      YamlNode entry, IntToDoubleFunction classes, Raster cells) {
    YamlNode column = entry.get("column");
    if (column.isPresent() && !entry.get("table").isScalar()) {
      throw column.error("a column goes with a CSV file as 'table'", "name one, or remove the key");
    }
    if (!entry.get("table").isPresent()) {
      return classes;
    }
    Map<Double, Double> table = table(entry.get("table"), column);
    return cell -> {
      double own = classes.applyAsDouble(cell);
      Double value = Double.isNaN(own) ? Double.valueOf(own) : table.get(own);
      if (value == null) {
        throw entry
            .get("table")
            .error(
                "the map has class " + own + cells.describe(cell) + ", but the table has not",
                "add the class");
      }
      return value;
    };
  }

  private Map<Double, Double> table(YamlNode table, YamlNode column) {
    Map<Double, Double> values = new HashMap<>();
    if (table.isMap()) {
      table
          .map()
          .forEach((key, value) -> values.put(classOf(key, value), value.number(Range.FINITE)));
      return values;
    }
    CsvTable csv = CsvTable.read(table.path(), notices);
    files.add(csv.file());
    String classColumn = csv.has("class") ? "class" : csv.headers().get(0);
    double[] classes = csv.complete(classColumn, Range.FINITE, 0, csv.size());
    double[] numbers = csv.complete(column.text(), Range.FINITE, 0, csv.size());
    for (int row = 0; row < classes.length; row++) {
      if (values.put(classes[row], numbers[row]) != null) {
        throw csv.error(row, classColumn, "the class occurs twice", "keep one row for each class");
      }
    }
    return values;
  }

  private static double classOf(String key, YamlNode value) {
    try {
      return Integer.parseInt(key);
    } catch (NumberFormatException e) {
      throw value.error("'" + key + "' is no class", "use the map's whole numbers as keys");
    }
  }
}
