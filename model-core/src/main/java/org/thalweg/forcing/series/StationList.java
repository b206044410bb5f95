package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.FilePattern;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.station.Site;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;

/** The {@code stations} key: a table, or a block, that says where each station is. */
final class StationList {
  /**
   * One station.
   *
   * @param files its own, or none if it is a column or a place in the files of all
   */
  record Entry(String name, Site site, boolean geographic, List<Path> files) {}

  private StationList() {}

  static List<Entry> read(YamlNode node, Notices notices) {
    if (!node.isMap()) {
      return read(CsvTable.read(node.path(), notices));
    }
    if (node.map().isEmpty()) {
      throw node.error(
          "there are no stations", "add some, like 'NAME: {lon: 9.4, lat: 47.3, elevation: 780}'");
    }
    return node.map().entrySet().stream().map(own -> entry(own.getKey(), own.getValue())).toList();
  }

  private static Entry entry(String name, YamlNode block) {
    block.allowOnly("x", "y", "lon", "lat", "elevation", "file");
    boolean geographic = block.get("lon").isPresent() || block.get("lat").isPresent();
    if (geographic && (block.get("x").isPresent() || block.get("y").isPresent())) {
      throw block.error("the station has two positions", "give x and y, or lon and lat");
    }
    Site site =
        new Site(
            geographic
                ? block.get("lon").number(new Range(-180, 360))
                : block.get("x").number(Range.FINITE),
            geographic
                ? block.get("lat").number(new Range(-90, 90))
                : block.get("y").number(Range.FINITE),
            block.get("elevation").number(Correction.ELEVATIONS, Double.NaN));
    return new Entry(name, site, geographic, Source.filesAt(block.get("file")));
  }

  private static List<Entry> read(CsvTable table) {
    Optional<String> lon = column(table, Station.LONGITUDE);
    Optional<String> x = lon.or(() -> column(table, Station.EASTING));
    Optional<String> y = column(table, lon.isPresent() ? Station.LATITUDE : Station.NORTHING);
    if (x.isEmpty() || y.isEmpty()) {
      throw new InputException(
          table.file(),
          "header",
          "it does not say where the stations are",
          "add the columns lon and lat, or x and y");
    }
    double[] xs = numbers(table, x.get(), lon.isPresent() ? new Range(-180, 360) : Range.FINITE);
    double[] ys = numbers(table, y.get(), lon.isPresent() ? new Range(-90, 90) : Range.FINITE);
    Optional<double[]> zs =
        column(table, Station.ELEVATION)
            .map(name -> numbers(table, name, new Range(-1700, 30_000)));
    List<String> names = table.texts(table.headers().get(0));
    List<Entry> entries = new ArrayList<>();
    for (int row = 0; row < table.size(); row++) {
      if (names.indexOf(names.get(row)) < row) {
        throw table.error(
            row,
            table.headers().get(0),
            "the name occurs twice",
            "put each station's own name in the first column");
      }
      Site site = new Site(xs[row], ys[row], zs.isPresent() ? zs.get()[row] : Double.NaN);
      List<Path> files =
          table.has("file")
              ? FilePattern.matching(
                  table.file().toAbsolutePath().getParent(), table.texts("file").get(row))
              : List.of();
      entries.add(new Entry(names.get(row), site, lon.isPresent(), files));
    }
    return entries;
  }

  private static Optional<String> column(CsvTable table, String names) {
    return table.headers().stream().filter(name -> UnitLabel.bare(name).matches(names)).findFirst();
  }

  private static double[] numbers(CsvTable table, String column, Range range) {
    return Station.inMetres(table.complete(column, range, 0, table.size()), UnitLabel.in(column));
  }
}
