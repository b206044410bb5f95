package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.thalweg.forcing.field.FieldFiles;
import org.thalweg.forcing.field.FieldRequest;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.HourlyWeights;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.gridded.DayCycle;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.Remap;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.model.CellMap;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;
import org.thalweg.structure.Demand;

/** Finds a domain's forcing files, and turns them into the feeds of mHM's cell. */
public final class MhmForcing {

  /** A forcing variable, whose file has its name, and the key of the file's prefix. */
  public record Source(String variable, String key) {}

  private final MhmConfig config;
  private final Domain domain;
  private final Level cells;
  private final Clock clock;
  private final Notices notices;
  private final Level level2;
  private final Remap remap;
  private final Set<Path> files;

  /**
   * Reads the header of level 2. This and the weight files are added to a set of files.
   *
   * @param basin level 0 of the whole domain, of which the cells may be a part
   */
  MhmForcing(
      MhmConfig config,
      Domain domain,
      Level cells,
      Raster basin,
      Notices notices,
      Set<Path> files) {
    this.config = config;
    this.domain = domain;
    this.cells = cells;
    this.clock = config.clock(domain);
    this.notices = notices;
    this.files = files;
    Path header = domain.file("dir_meteo_header", "header.txt");
    files.add(header);
    level2 = level2(header, basin);
    remap =
        Remap.between(level2, cells)
            .orElseThrow(
                () ->
                    domain
                        .cellSize()
                        .error(
                            "cells of this size do not nest in those of " + header,
                            "choose a size that divides the forcing's, or is a multiple of it"));
  }

  /** Returns where mHM keeps a kind of weather. */
  public static Source source(Weather kind) {
    return switch (kind) {
      case PRECIPITATION -> new Source("pre", "dir_Precipitation");
      case TEMPERATURE, MEAN_TEMPERATURE -> new Source("tavg", "dir_Temperature");
      case POTENTIAL_EVAPOTRANSPIRATION -> new Source("pet", "dir_ReferenceET");
      case MINIMUM_TEMPERATURE -> new Source("tmin", "dir_MinTemperature");
      case MAXIMUM_TEMPERATURE -> new Source("tmax", "dir_MaxTemperature");
      case NET_RADIATION -> new Source("net_rad", "dir_NetRadiation");
      case VAPOUR_PRESSURE -> new Source("eabs", "dir_absVapPressure");
      case WIND_SPEED -> new Source("windspeed", "dir_windspeed");
      case SHORTWAVE_RADIATION -> new Source("ssrd", "dir_Radiation");
      case RELATIVE_HUMIDITY ->
          throw new IllegalArgumentException("mHM has no file of " + kind.description());
    };
  }

  /** Returns the keys of the prefixes that a set-up's options need. */
  static List<String> folderKeys(MhmConfig config) {
    List<Weather> kinds = kindsInFiles(config);
    if (config.forcing().hourlyWeights()) {
      kinds.add(Weather.POTENTIAL_EVAPOTRANSPIRATION);
    }
    return kinds.stream().map(kind -> source(kind).key).distinct().toList();
  }

  private static List<Weather> kindsInFiles(MhmConfig config) {
    List<Weather> drivers = config.pet().drivers();
    List<Weather> kinds = new ArrayList<>(List.of(Weather.PRECIPITATION, Weather.TEMPERATURE));
    if (config.forcing().pet().isEmpty()) {
      kinds.addAll(drivers.isEmpty() ? List.of(Weather.POTENTIAL_EVAPOTRANSPIRATION) : drivers);
    }
    return kinds;
  }

  /** Looks for what can be found wrong with the forcing without knowing the basin. */
  static void checkFiles(MhmConfig config, Domain domain, Problems problems) {
    problems.check(
        () ->
            AsciiGrid.readHeader(
                domain.file("dir_meteo_header", "header.txt"), config.geographic()));
    for (Weather kind : kindsInFiles(config)) {
      problems.check(() -> files(config, domain, kind, new Notices()));
    }
  }

  private Level level2(Path header, Raster basin) {
    Extent stated = AsciiGrid.readHeader(header, config.geographic());
    Extent fine = cells.fine().extent();
    int factor =
        Level.factor(fine, stated.cellSize())
            .orElseThrow(
                () ->
                    new InputException(
                        header,
                        "cellsize",
                        stated.cellSize() + " is no whole multiple of the DEM's " + fine.cellSize(),
                        "remap the forcing to such a grid"));
    Level level =
        factor == cells.factor() && basin.size() == cells.fine().size()
            ? cells
            : new Level(basin, factor);
    double slack = 0.51 * fine.cellSize(); // A DEM's header may give the centre of its corner cell.
    if (!stated.fits(level.raster().extent(), slack)
        && !stated.fits(MhmGrids.reported(level), slack)) {
      throw new InputException(
          header,
          "the header",
          "the forcing has "
              + stated.describe()
              + ", but the DEM needs "
              + level.raster().extent().describe(),
          "cut the forcing to that grid, whose north-western corner is the DEM's");
    }
    return level;
  }

  /**
   * Opens the files, and reports all their faults at once.
   *
   * @param elevations of level 0 [m], unless the cells come from a restart file or are a part
   */
  List<Feed> feeds(MhmCellType type, Optional<CellMap> elevations) {
    Problems problems = new Problems();
    List<Feed> feeds = new ArrayList<>();
    type.inputs()
        .forEach(kind -> problems.read(() -> feed(kind, elevations)).ifPresent(feeds::add));
    problems.throwIfAny();
    return feeds;
  }

  /** Returns the feeds of a model that reads no forcing. */
  static List<Feed> fromCoupler(MhmConfig config, MhmCellType type, int cells, Clock clock) {
    double[] night = config.forcing().night().get(Weather.POTENTIAL_EVAPOTRANSPIRATION);
    return type.inputs().stream()
        .map(
            kind ->
                !isComputed(config, kind)
                    ? Feed.fromCoupler(kind, cells)
                    : Feed.shareOfDay(
                        kind,
                        cells,
                        night == null
                            ? DayCycle.even(kind, Clock.SECONDS_PER_DAY, clock.stepSeconds())
                            : DayCycle.dayAndNight(kind, night, clock.stepSeconds() / 3600)))
        .toList();
  }

  private static boolean isComputed(MhmConfig config, Weather kind) {
    return kind == Weather.POTENTIAL_EVAPOTRANSPIRATION && !config.pet().drivers().isEmpty();
  }

  private Feed feed(Weather kind, Optional<CellMap> elevations) {
    if (isComputed(config, kind)) {
      return Feed.shareOfDay(kind, cells.size(), dailyCycle(kind));
    } else if (kind == Weather.POTENTIAL_EVAPOTRANSPIRATION && config.forcing().pet().isPresent()) {
      return Feed.fromFile(
          kind, computedPet(elevations), Remap.identity(cells.size()), dailyCycle(kind));
    }
    Source where = source(kind);
    FieldSource source = open(kind);
    boolean daily = source.recordSeconds() == Clock.SECONDS_PER_DAY;
    if (config.pet().drivers().contains(kind)) {
      if (!daily) {
        notices.note(
            source.files().get(0)
                + ": the PET formula takes daily means of '"
                + where.variable
                + "'. mHM would refuse the file.");
      }
      return Feed.fromFile(
          kind, source.withRecordSeconds(Clock.SECONDS_PER_DAY), remap, DayCycle.even(kind, 1, 1));
    }
    return daily
        ? Feed.fromFile(kind, source, remap, dailyCycle(kind))
        : Feed.fromFile(
            kind, source.withRecordSeconds(clock.stepSeconds()), remap, DayCycle.even(kind, 1, 1));
  }

  private FieldSource open(Weather kind) {
    return FieldSource.open(
        new FieldRequest(
            files(config, domain, kind, notices),
            source(kind).variable,
            kind,
            level2.raster(),
            clock.start(),
            clock.at(clock.steps()),
            Placement.BY_POSITION_UNLESS_AXES_FIT,
            config.forcing().boundsAreErrors()),
        notices);
  }

  private static List<Path> files(MhmConfig config, Domain domain, Weather kind, Notices notices) {
    Source where = source(kind);
    Optional<Path> all = config.forcing().file();
    if (all.isEmpty()) {
      return FieldFiles.find(domain.file(where.key, where.variable), notices);
    }
    try (NetcdfFile file = NetcdfFile.open(all.get())) {
      return List.of(file.variable(where.variable).path());
    }
  }

  private FieldSource computedPet(Optional<CellMap> elevations) {
    Map<String, Supplier<double[]>> maps = new HashMap<>();
    maps.put(
        Demand.LATITUDE, () -> cells.raster().pack(Land.coordinates(domain, cells).latitude()));
    elevations.ifPresent(dem -> maps.put(Demand.ELEVATION, () -> cells.mean(dem::get)));
    return new ComputedPet(config.forcing().pet().orElseThrow(), this::hasFiles)
        .field(this::open, remap, cells.raster(), maps, clock, notices);
  }

  private boolean hasFiles(Weather kind) {
    try {
      return !files(config, domain, kind, new Notices()).isEmpty();
    } catch (InputException absent) {
      return false;
    }
  }

  private DayCycle dailyCycle(Weather kind) {
    return config.forcing().hourlyWeights()
        ? DayCycle.weighted(kind, weights(source(kind)), config.stepHours())
        : DayCycle.dayAndNight(kind, config.forcing().night().get(kind), config.stepHours());
  }

  /** Returns {@code [hour * 12 + month][cell]} on level 1. */
  private double[][] weights(Source source) {
    String name = source.variable + "_weight";
    Path path = domain.file(source.key, name + ".nc");
    files.add(path);
    return Arrays.stream(HourlyWeights.read(path, name, level2.raster(), notices))
        .map(
            map ->
                IntStream.range(0, cells.size())
                    .mapToDouble(cell -> remap.valueAt(map, cell))
                    .toArray())
        .toArray(double[][]::new);
  }
}
