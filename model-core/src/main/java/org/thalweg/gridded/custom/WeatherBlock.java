package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.forcing.series.GridWeather;
import org.thalweg.forcing.series.SeriesReader;
import org.thalweg.forcing.series.Targets;
import org.thalweg.gridded.DayCycle;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.Remap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.Clock;
import org.thalweg.model.Level;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Reads the {@code forcing} block into the feeds of a cell. */
final class WeatherBlock {

  /** The key of the cell size of files that were made for mHM, and are read as mHM reads them. */
  static final String MHM_GRID = "mhm_grid";

  private final YamlNode block;
  private final ForcingBlock entries;
  private final List<Weather> drivers;
  private final Draft draft;
  private final SeriesReader reader;

  /** The mean elevations of the cells of a level, by its factor. */
  private final Map<Integer, double[]> heights = new HashMap<>();

  /**
   * Makes a reader.
   *
   * @param drivers the daily weather from which the cell computes its own PET, if it does
   */
  WeatherBlock(YamlNode root, List<Weather> drivers, Draft draft) {
    this.block = root.get("forcing");
    this.entries =
        new ForcingBlock(root, List.of(MHM_GRID, "fill_edge"), List.of("night", "fill_edge"), true);
    this.drivers = drivers;
    this.draft = draft;
    this.reader = new SeriesReader(draft.notices());
  }

  /** Tells whether a {@code forcing} key leaves the weather to a coupler. */
  static boolean isCoupled(YamlNode block) {
    return block.isScalar() && block.text().equals("coupler");
  }

  /** Returns the key of a kind of weather. */
  static String key(Weather kind) {
    return Measure.of(kind).key();
  }

  /** Reads twelve monthly values, or one for all months. */
  static double[] monthly(YamlNode node, Range range) {
    List<YamlNode> items = node.oneOrMany();
    if (items.size() != 1 && items.size() != 12) {
      throw node.error(
          "there are " + items.size() + " values", "give one, or twelve from January on");
    }
    double[] values = new double[12];
    Arrays.setAll(values, month -> items.get(month % items.size()).number(range));
    return values;
  }

  List<Feed> feeds(List<Weather> inputs) {
    entries.refuseOthersThan(List.of());
    Problems problems = new Problems();
    List<Feed> feeds = new ArrayList<>();
    for (Weather kind : inputs) {
      problems.check(() -> feeds.add(isCoupled(block) ? fromCoupler(kind) : fromFiles(kind)));
    }
    problems.throwIfAny();
    reader.files().forEach(draft::reading);
    boolean derived =
        !isCoupled(block)
            && inputs.stream().anyMatch(kind -> reader.derives(entries, Measure.of(kind)));
    for (String name : entries.names()) {
      Measure measure = Measure.named(name);
      if (inputs.stream().map(Measure::of).noneMatch(measure::equals)
          && !(derived && measure.isTemperature())) {
        draft.notices().note("forcing." + name + " is not read, because this cell does not use it");
      }
    }
    return feeds;
  }

  private boolean isComputed(Weather kind) {
    return kind == Weather.POTENTIAL_EVAPOTRANSPIRATION && !drivers.isEmpty();
  }

  private Feed fromCoupler(Weather kind) {
    int cells = draft.cells().size();
    return isComputed(kind)
        ? Feed.shareOfDay(
            kind, cells, DayCycle.even(kind, Clock.SECONDS_PER_DAY, draft.clock().stepSeconds()))
        : Feed.fromCoupler(kind, cells);
  }

  private Feed fromFiles(Weather kind) {
    Measure measure = Measure.of(kind);
    Source entry = entries.source(measure);
    if (isComputed(kind)) {
      if (entries.has(measure)) {
        entry.place().allowOnly("night");
      }
      return Feed.shareOfDay(kind, draft.cells().size(), dailyCycle(kind, entry));
    }
    if (!entry.hasFiles()
        && entry.option("stations").isEmpty()
        && !reader.derives(entries, measure)) {
      throw (block.isMap() ? block.get(key(kind)) : block)
          .error(
              "the cell needs " + kind.description(),
              "add it like {file: weather.nc, variable: NAME}");
    }
    if (draft.clock().isOpen()) {
      throw block.error("forcing files need a period with an end", "add 'end', the last day");
    }
    Optional<YamlNode> mhmGrid = block.isMap() ? block.get(MHM_GRID).optional() : Optional.empty();
    if (mhmGrid.isPresent() && entry.option("crs").isPresent()) {
      throw entry
          .option("crs")
          .get()
          .error(
              "files on mHM's grid are read by position", "remove this key or '" + MHM_GRID + "'");
    }
    Level level = mhmGrid.map(draft.ground()::level).orElse(draft.cells());
    Remap remap =
        Remap.between(level, draft.cells())
            .orElseThrow(
                () ->
                    block
                        .get(MHM_GRID)
                        .error(
                            "level 1 does not nest with this grid",
                            "choose a resolution that does"));
    GridWeather.Wanted wanted =
        new GridWeather.Wanted(
            kind,
            new Targets(level.raster(), draft.ground().crs(), elevations(level)),
            IntStream.range(0, level.size()).mapToDouble(level::area).toArray(),
            draft.clock(),
            mhmGrid.isPresent()
                ? Placement.BY_POSITION_UNLESS_AXES_FIT
                : Placement.byArea(draft.ground().crs(), Optional.empty()));
    GridWeather weather = GridWeather.read(entries, wanted, reader, draft.notices());
    return feed(kind, entry, weather.field(), remap).corrected(correction(measure, entry, weather));
  }

  /** Returns the mean elevation of each cell of a level, or NaN if the grid has no DEM. */
  private double[] elevations(Level level) {
    if (!draft.ground().hasElevations()) {
      return level.mean(cell -> Double.NaN);
    }
    return heights.computeIfAbsent(
        level.factor(), unused -> level.mean(draft.ground().map(Ground.DEM)::get));
  }

  private Feed feed(Weather kind, Source entry, FieldSource source, Remap remap) {
    if (drivers.contains(kind)
        || (Measure.of(kind).isTemperature() && kind != Weather.TEMPERATURE)) {
      return Feed.fromFile(
          kind, source.withRecordSeconds(Clock.SECONDS_PER_DAY), remap, DayCycle.even(kind, 1, 1));
    }
    if (source.recordSeconds() == Clock.SECONDS_PER_DAY) {
      return Feed.fromFile(kind, source, remap, dailyCycle(kind, entry));
    }
    if (entry.own("night").isPresent()) {
      draft
          .notices()
          .note(
              "forcing."
                  + key(kind)
                  + ".night is not used, because the records are shorter than a day");
    }
    return Feed.fromFile(
        kind,
        source.withRecordSeconds(draft.clock().stepSeconds()),
        remap,
        DayCycle.even(kind, 1, 1));
  }

  /** Declares an entry's corrections, with each cell's height above the weather's own. */
  private Correction correction(Measure measure, Source entry, GridWeather weather) {
    Correction correction = Correction.read(entry, measure, draft.notices());
    if (correction.needsElevations()) {
      draft.ground().map(Ground.DEM); // Refuses a grid without one.
      IntToDoubleFunction reference = reference(measure, entry, weather);
      double[] rises = elevations(draft.cells()).clone();
      Arrays.setAll(rises, cell -> rises[cell] - reference.applyAsDouble(cell));
      correction = correction.placed(rises);
    }
    return correction.declared(draft.parameters()::add);
  }

  /** Returns the elevation that the weather stands for in each cell. */
  private IntToDoubleFunction reference(Measure measure, Source entry, GridWeather weather) {
    Optional<YamlNode> given = entry.own("elevation");
    if (given.isPresent() && !given.get().isNumber()) {
      CellMap map = draft.ground().read(given.get());
      if (!Correction.ELEVATIONS.contains(map.least())
          || !Correction.ELEVATIONS.contains(map.greatest())) {
        throw given
            .get()
            .error(
                "the map holds values that are no elevations in metres",
                "convert it; ERA5's geopotential is to be divided by 9.80665");
      }
      double[] means = draft.cells().mean(map::get);
      return cell -> means[cell];
    }
    double level =
        given
            .map(node -> node.number(Correction.ELEVATIONS))
            .or(weather::elevation)
            .filter(Double::isFinite)
            .orElseThrow(
                () ->
                    entry
                        .place()
                        .error(
                            "a change with height needs the elevation that the weather stands for",
                            "add 'elevation', with a number or a map of the weather's own terrain"));
    draft
        .notices()
        .note(
            String.format(
                Locale.ROOT,
                "the %s stands for an elevation of %.0f m, and is moved from there to each cell's",
                measure.description(),
                level));
    return cell -> level;
  }

  private DayCycle dailyCycle(Weather kind, Source entry) {
    int step = draft.clock().stepSeconds();
    Optional<YamlNode> night = entry.own("night");
    if (night.isEmpty()) {
      return DayCycle.even(kind, Clock.SECONDS_PER_DAY, step);
    }
    if (step % 3600 != 0) {
      throw night
          .get()
          .error("day and night need steps of whole hours", "change 'step', or remove this key");
    }
    return DayCycle.dayAndNight(
        kind, monthly(night.get(), kind.isDepth() ? Range.FRACTION : Range.FINITE), step / 3600);
  }
}
