package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.field.geometry.AreaRemap;
import org.thalweg.forcing.field.geometry.Footprint;
import org.thalweg.io.Frame;
import org.thalweg.model.CellMap;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;

/** A GeoTIFF or an ASCII grid for each record, dated by its name. All have the same cells. */
final class MapStack implements Stack {
  /**
   * A date and any time of day, as in 2001-01-31, 2001.01.31, 20010131T0600 or 20010131-S060000.
   */
  private static final Pattern DATE =
      Pattern.compile(
          "(?<!\\d)([12]\\d{3})[-_.]?(0[1-9]|1[0-2])[-_.]?([0-3]\\d)(?:[-_.T ]?S?([0-2]\\d)(?:[-_.:h]?([0-5]\\d)(?:[0-5]\\d)?)?)?(?!\\d)");

  private final FieldRequest request;
  private final RecordIndex index;
  private final Frame frame;
  private final MapFile.Reference reference;
  private final Optional<String> units;
  private final Footprint footprint;

  MapStack(FieldRequest request, Log log) {
    this.request = request;
    this.index =
        new RecordIndex(
            request.files().stream().map(file -> dated(file, request.dating())).toList(),
            request,
            request.runningTotals(),
            log);
    int overlap = index.firstOverlap();
    if (overlap >= 0) {
      throw new InputException(
          path(overlap),
          "",
          "another file's name has the same date",
          "choose a pattern that matches one file for each date");
    }
    MapFile first = MapFile.read(path(0));
    this.frame = first.frame();
    this.reference = first.reference();
    if (!reference.obstacle().isEmpty() && request.placement().ofFiles().isEmpty()) {
      throw new InputException(
          path(0),
          "",
          reference.obstacle(),
          "give the coordinate system as its 'crs' in the config");
    }
    this.units = Optional.of(first.units()).filter(text -> !text.isEmpty());
    List<MapFile> samples = List.of(first, read(size() / 2), read(size() - 1));
    this.footprint =
        new AreaRemap(request.grid(), request.placement(), log)
            .footprint(
                first.path(),
                frame,
                first.crs(),
                position ->
                    samples.stream().allMatch(map -> Double.isNaN(map.values().get(position))));
  }

  private static TimeAxis dated(Path file, Dating dating) {
    Matcher date = DATE.matcher(String.valueOf(file.getFileName()));
    Calendar calendar = dating.calendar().orElse(Calendar.PROLEPTIC);
    if (!date.find()
        || part(date, 3) < 1
        || part(date, 3) > calendar.monthLength(part(date, 1), part(date, 2))) {
      throw new InputException(
          file,
          "",
          "it is one map, and its name has no date",
          "give a pattern such as \"rain_*.tif\" for files like rain_2001-01-31.tif");
    }
    long time =
        calendar.day(part(date, 1), part(date, 2), part(date, 3)) * Clock.SECONDS_PER_DAY
            + 3600L * part(date, 4)
            + 60L * part(date, 5);
    return new TimeAxis(file, "date", calendar, new long[] {time}, 0, 0);
  }

  private static int part(Matcher date, int group) {
    return date.group(group) == null ? 0 : Integer.parseInt(date.group(group));
  }

  private MapFile read(int record) {
    MapFile map = MapFile.read(path(record));
    if (!map.frame().equals(frame)
        || !map.reference().agreesWith(reference)
        || !map.units().equals(units.orElse(""))) {
      throw new InputException(
          map.path(),
          "",
          "its cells or units are not those of " + path(0).getFileName(),
          "bring all the maps to one grid, for example with gdalwarp");
    }
    return map;
  }

  @Override
  public int seconds() {
    return index.seconds();
  }

  @Override
  public int size() {
    return index.size();
  }

  @Override
  public Path path(int record) {
    return request.files().get(index.file(record));
  }

  @Override
  public Optional<String> units(int record) {
    return units;
  }

  @Override
  public double quantum(int record) {
    return 0;
  }

  @Override
  public boolean saysTotals() {
    return false;
  }

  @Override
  public FieldReader reader() {
    return (record, cells) -> {
      CellMap values = read(record).values();
      for (int cell = 0; cell < footprint.cells(); cell++) {
        int term = footprint.starts()[cell];
        double lead = values.get(position(term));
        double sum = lead;
        for (term++; term < footprint.starts()[cell + 1]; term++) {
          sum += footprint.weights()[term] * (values.get(position(term)) - lead);
        }
        cells[cell] = index.isAbsent(record) ? Double.NaN : sum;
      }
    };
  }

  private int position(int term) {
    return footprint.slow()[term] * frame.columns() + footprint.fast()[term];
  }
}
