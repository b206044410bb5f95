package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.thalweg.forcing.field.FieldFiles;
import org.thalweg.forcing.field.FieldRequest;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.gridded.DayCycle;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.Remap;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Clock;
import org.thalweg.model.Level;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/**
 * Reads the {@code forcing} block into the feeds of a cell.
 *
 * @param drivers the daily weather from which the cell computes its own PET, if it does
 */
record WeatherBlock(YamlNode block, List<Weather> drivers, Draft draft) {

  /** The key of the cell size of files that were made for mHM, and are read as mHM reads them. */
  static final String MHM_GRID = "mhm_grid";

  /** Returns the key of a kind of weather. */
  static String key(Weather kind) {
    return (kind == Weather.MEAN_TEMPERATURE ? Weather.TEMPERATURE : kind)
        .name()
        .toLowerCase(Locale.ROOT);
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
    boolean coupled = block.isScalar() && !block.oneOf(List.of("coupler")).isEmpty();
    if (!coupled) {
      checkKeys(inputs);
    }
    Problems problems = new Problems();
    List<Feed> feeds = new ArrayList<>();
    for (Weather kind : inputs) {
      problems.check(
          () -> feeds.add(coupled ? fromCoupler(kind) : fromFiles(kind, block.get(key(kind)))));
    }
    problems.throwIfAny();
    return feeds;
  }

  private void checkKeys(List<Weather> inputs) {
    List<String> known =
        new ArrayList<>(Arrays.stream(Weather.values()).map(WeatherBlock::key).distinct().toList());
    known.add(MHM_GRID);
    for (String name : block.allowOnly(known).map().keySet()) {
      if (!name.equals(MHM_GRID)
          && inputs.stream().map(WeatherBlock::key).noneMatch(name::equals)) {
        draft.notices().note("forcing." + name + " is not read, because this cell does not use it");
      }
    }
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

  private Feed fromFiles(Weather kind, YamlNode entry) {
    if (isComputed(kind)) {
      return Feed.shareOfDay(
          kind, draft.cells().size(), dailyCycle(kind, entry.allowOnly("night")));
    }
    if (!entry.isPresent()) {
      throw entry.error(
          "the cell needs " + kind.description(), "add it like {file: weather.nc, variable: NAME}");
    }
    if (draft.clock().isOpen()) {
      throw block.error("forcing files need a period with an end", "add 'end', the last day");
    }
    Level level = block.get(MHM_GRID).optional().map(draft.ground()::level).orElse(draft.cells());
    Remap remap =
        Remap.between(level, draft.cells())
            .orElseThrow(
                () ->
                    block
                        .get(MHM_GRID)
                        .error(
                            "level 1 does not nest with this grid",
                            "choose a resolution that does"));
    FieldSource source = FieldSource.open(request(kind, entry, level), draft.notices());
    if (drivers.contains(kind)) {
      return Feed.fromFile(
          kind, source.withRecordSeconds(Clock.SECONDS_PER_DAY), remap, DayCycle.even(kind, 1, 1));
    }
    if (source.recordSeconds() == Clock.SECONDS_PER_DAY) {
      return Feed.fromFile(kind, source, remap, dailyCycle(kind, entry));
    }
    if (option(entry, "night").isPresent()) {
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

  private FieldRequest request(Weather kind, YamlNode entry, Level level) {
    boolean byArea = !block.get(MHM_GRID).isPresent();
    if (entry.isMap()) {
      entry.allowOnly("file", "variable", "units", "accumulated", "crs", "night");
    }
    if (!byArea && option(entry, "crs").isPresent()) {
      throw entry
          .get("crs")
          .error(
              "files on mHM's grid are read by position", "remove this key or '" + MHM_GRID + "'");
    }
    YamlNode pattern = entry.isMap() ? entry.get("file") : entry;
    String stem =
        String.valueOf(pattern.path().getFileName()).replaceFirst("[-_.]?[*?\\[{.].*", "");
    Path folder = pattern.file().toAbsolutePath().getParent();
    FieldRequest request =
        new FieldRequest(
            FieldFiles.matching(folder, pattern.text()),
            option(entry, "variable").map(YamlNode::text).orElse(stem),
            kind,
            level.raster(),
            draft.clock().start(),
            draft.clock().at(draft.clock().steps()),
            byArea
                ? Placement.byArea(draft.ground().crs(), option(entry, "crs").map(Ground::system))
                : Placement.BY_POSITION_UNLESS_AXES_FIT,
            true);
    request = option(entry, "units").map(YamlNode::text).map(request::withUnits).orElse(request);
    return option(entry, "accumulated").filter(flag -> flag.flag(false)).isPresent()
        ? request.accumulated()
        : request;
  }

  private DayCycle dailyCycle(Weather kind, YamlNode entry) {
    int step = draft.clock().stepSeconds();
    Optional<YamlNode> night = option(entry, "night");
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

  private static Optional<YamlNode> option(YamlNode entry, String key) {
    return entry.isMap() ? entry.get(key).optional() : Optional.empty();
  }
}
