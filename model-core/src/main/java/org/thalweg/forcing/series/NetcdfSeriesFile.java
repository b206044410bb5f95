package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.forcing.Calendar;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.Cursor;
import org.thalweg.forcing.field.TimeAxis;
import org.thalweg.forcing.field.geometry.AreaRemap;
import org.thalweg.forcing.field.geometry.Dimensions;
import org.thalweg.forcing.field.geometry.Footprint;
import org.thalweg.forcing.field.geometry.PlacedVariable;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.forcing.station.Site;
import org.thalweg.io.netcdf.NetcdfFile;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.io.netcdf.Packing;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Spelling;

/** The series in a NetCDF file: of a point, of stations, or of a grid that is averaged. */
final class NetcdfSeriesFile implements SeriesFile {
  private final Path path;
  private final Notices notices;
  private final OptionalInt member;
  private final Map<String, Description> variables = new LinkedHashMap<>();

  /**
   * A variable that varies in time.
   *
   * @param places its dimensions besides time, unless they have length 1 or tell versions apart
   */
  private record Description(
      Optional<String> units,
      String standardName,
      List<String> places,
      boolean isMap,
      int members) {}

  NetcdfSeriesFile(Path path, Notices notices, OptionalInt member) {
    this.member = member;
    this.path = path;
    this.notices = notices;
    try (NetcdfFile file = NetcdfFile.open(path)) {
      for (String name : file.names()) {
        NetcdfVariable data = file.variable(name);
        boolean isValue = data.type() != NetcdfType.TEXT && !name.matches(".*_(bnds|bounds)");
        TimeAxis.find(file, data)
            .filter(
                time ->
                    isValue
                        && !time.name().equals(name)
                        && !time.text("bounds").equals(Optional.of(name)))
            .ifPresent(
                time -> variables.put(name, describe(data, TimeAxis.dimensionOf(time, data))));
      }
    }
  }

  private Description describe(NetcdfVariable data, int time) {
    int members = Dimensions.membersOf(data);
    int picked = member.isPresent() ? members : -1;
    List<String> places =
        IntStream.range(0, data.shape().length)
            .filter(
                i ->
                    i != time
                        && i != picked
                        && data.shape()[i] != 1
                        && i != Dimensions.versionsOf(data))
            .mapToObj(data.dimensions()::get)
            .toList();
    return new Description(
        data.text("units").or(() -> data.text("unit")).flatMap(UnitLabel::cell),
        data.text("standard_name").orElse(""),
        places,
        data.shape().length - (Dimensions.versionsOf(data) < 0 ? 1 : 2) >= (picked < 0 ? 2 : 3),
        members < 0 ? 1 : data.shape()[members]);
  }

  @Override
  public int members() {
    return variables.values().stream().mapToInt(Description::members).max().orElse(1);
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public String noun() {
    return "variable";
  }

  @Override
  public List<String> names() {
    return List.copyOf(variables.keySet());
  }

  @Override
  public Optional<String> find(String name) {
    return variables.containsKey(name)
        ? Optional.of(name)
        : names().stream().filter(name::equalsIgnoreCase).findFirst();
  }

  @Override
  public List<String> candidates(Measure measure) {
    List<String> named = names().stream().filter(measure::isCalled).toList();
    return !named.isEmpty()
        ? named
        : names().stream()
            .filter(
                name ->
                    measure.isFlow()
                        ? variables
                            .get(name)
                            .standardName
                            .equals("water_volume_transport_in_river_channel")
                        : measure.isCalled(variables.get(name).standardName)
                            && !Measure.MINIMUM_TEMPERATURE.isCalled(name)
                            && !Measure.MAXIMUM_TEMPERATURE.isCalled(name))
            .toList();
  }

  @Override
  public Optional<String> only() {
    return variables.size() == 1 ? Optional.of(names().get(0)) : Optional.empty();
  }

  @Override
  public Optional<String> units(String name) {
    return variables.get(name).units;
  }

  /** Tells whether a variable has two dimensions in space, however short they are. */
  boolean isMap(String name) {
    return variables.get(name).isMap;
  }

  /** Returns the number of dimensions in space that remain after a choice: 0, 1 or more. */
  int rank(String name, Map<String, String> where) {
    int all = variables.get(name).places.size();
    return all == 1 && !where.isEmpty() ? 0 : all;
  }

  @Override
  public Series read(String name, Request request) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(name);
      List<String> places = variables.get(name).places;
      RecordTimes times = dates(file, data, request);
      if (request.use() == Use.DATES) {
        return new Series(
            origin(name, "", times), times, new double[times.size()], Optional.empty());
      } else if (places.size() > 1) {
        throw data.fault(
            "it is a grid, with the dimensions " + places,
            "give a file of one gauge, or of stations");
      }
      int position = places.isEmpty() ? 0 : position(file, data, places.get(0), request.where());
      return Series.ofRows(
          origin(name, "", times), times, values(file, data, position, 1)[0], units(name));
    }
  }

  private Series.Origin origin(String name, String detail, RecordTimes times) {
    String place = "variable '" + name + "'" + detail;
    return new Series.Origin(
        path,
        name,
        place,
        (row, cause, remedy) -> {
          int record =
              IntStream.range(0, times.size())
                  .filter(i -> times.rows()[i] == row)
                  .findFirst()
                  .orElse(0);
          return new InputException(
              path, place + ", " + times.date(times.starts()[record]), cause, remedy);
        });
  }

  private RecordTimes dates(NetcdfFile file, NetcdfVariable data, Request request) {
    TimeAxis axis =
        TimeAxis.read(file, TimeAxis.timeOf(file, data), request.dating(), true, notices);
    String subject = path.getFileName() + ", variable '" + data.name() + "': ";
    double spacing = axis.spacing() == 0 ? Clock.SECONDS_PER_DAY : axis.spacing();
    boolean wholeDays = spacing > 0.95 * Clock.SECONDS_PER_DAY;
    int seconds =
        wholeDays
            ? (int) Math.min(24_000, Math.round(spacing / Clock.SECONDS_PER_DAY))
                * Clock.SECONDS_PER_DAY
            : axis.wholeSeconds(spacing);
    boolean ending =
        request
                .dating()
                .endStamped()
                .orElse(
                    (request.dating().totals() && !wholeDays)
                        || axis.isTotalUpToStamp(file, data)
                        || (request.use() != Use.FLOW && axis.seemsEndStamped(seconds)))
            && axis.width() == 0;
    notices.note(
        subject
            + (axis.width() > 0
                ? "records are dated by their time bounds"
                : request.dating().describe(ending, wholeDays)));
    if (!axis.calendar().mapping().isEmpty()) {
      notices.note(
          subject + "its calendar is " + axis.calendar() + ", so " + axis.calendar().mapping());
    }
    boolean longer = seconds > Clock.SECONDS_PER_DAY;
    RecordTimes times =
        RecordTimes.of(
            axis.calendar(),
            longer ? axis.times() : axis.starts(seconds, ending),
            IntStream.range(0, axis.size()).toArray(),
            longer && ending,
            seconds);
    if (times.size() == 0) {
      throw data.fault("the standard calendar has none of its days", "use a longer record");
    }
    if (request.use() != Use.FLOW && times.withLastDaysOfLeapYears().size() > times.size()) {
      notices.note(subject + Calendar.SHORT_LEAP_YEARS);
      return times.withLastDaysOfLeapYears();
    }
    return times;
  }

  /** Returns {@code [place][record]} for neighbouring places. */
  private double[][] values(NetcdfFile file, NetcdfVariable data, int first, int count) {
    int time = TimeAxis.dimensionOf(TimeAxis.timeOf(file, data), data);
    int place =
        variables.get(data.name()).places.stream()
            .mapToInt(data.dimensions()::indexOf)
            .findFirst()
            .orElse(-1);
    int versions = Dimensions.versionsOf(data);
    int[] origin = new int[data.shape().length];
    int[] size = data.shape().clone();
    if (place >= 0) {
      origin[place] = first;
      size[place] = count;
    }
    int members = Dimensions.membersOf(data);
    if (member.isPresent() && members >= 0) {
      origin[members] = member.getAsInt() % size[members];
      size[members] = 1;
    }
    double[] stored = Packing.of(data).unpack(data.read(origin, size));
    double[][] values = new double[count][size[time]];
    for (int own = 0; own < count; own++) {
      for (int record = 0; record < size[time]; record++) {
        int at = own * stride(size, place) + record * stride(size, time);
        values[own][record] = stored[at];
        for (int version = 1;
            versions >= 0 && version < size[versions] && Double.isNaN(values[own][record]);
            version++) {
          values[own][record] = stored[at + version * stride(size, versions)];
        }
      }
    }
    return values;
  }

  private static int stride(int[] size, int dimension) {
    return dimension < 0
        ? 0
        : IntStream.range(dimension + 1, size.length).map(i -> size[i]).reduce(1, (a, b) -> a * b);
  }

  /** Returns the place along a dimension that {@code where} picks. */
  private int position(
      NetcdfFile file, NetcdfVariable data, String dimension, Map<String, String> where) {
    Map<String, List<String>> labels = labels(file, data, dimension);
    String key = where.size() == 1 ? where.keySet().iterator().next() : "";
    if (!labels.containsKey(key)) {
      String first = labels.keySet().iterator().next();
      throw data.fault(
          "it has %d series along '%s'".formatted(labels.get(first).size(), dimension),
          "pick one, like 'where: {%s: %s}'".formatted(first, labels.get(first).get(0)));
    }
    int position = labels.get(key).indexOf(where.get(key));
    if (position < 0) {
      throw data.fault(
          "'" + key + "' is nowhere " + where.get(key), Spelling.choices(labels.get(key)));
    }
    return position;
  }

  /**
   * Returns the variables that name the places along a dimension; or else it counts them from 1.
   */
  private static Map<String, List<String>> labels(
      NetcdfFile file, NetcdfVariable data, String dimension) {
    int length = data.shape()[data.dimensions().indexOf(dimension)];
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (String name : file.names()) {
      NetcdfVariable variable = file.variable(name);
      boolean along = variable.dimensions().indexOf(dimension) == 0;
      boolean naming =
          name.equals(dimension)
              || variable.text("cf_role").isPresent()
              || name.matches("(?i).*(id|name|code|number|stations?|gauge|basin)");
      if (along && naming && variable.type() == NetcdfType.TEXT) {
        labels.put(name, variable.strings());
      } else if (along && naming && variable.shape().length == 1) {
        labels.put(
            name,
            Arrays.stream(variable.readAll())
                .mapToObj(id -> id == Math.rint(id) ? Long.toString((long) id) : Words.number(id))
                .toList());
      }
    }
    labels.values().removeIf(own -> own.size() != length);
    labels.putIfAbsent(
        dimension, IntStream.rangeClosed(1, length).mapToObj(Integer::toString).toList());
    return labels;
  }

  /** Returns the series of every station, with its place if the file gives that. */
  List<Station> stations(String name, Request request) {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(name);
      String dimension = variables.get(name).places.get(0);
      if (Dimensions.countsMembers(dimension)) {
        position(file, data, dimension, Map.of());
      }
      List<String> names = labels(file, data, dimension).values().iterator().next();
      RecordTimes times = dates(file, data, request);
      double[][] values = values(file, data, 0, names.size());
      Optional<double[]> lon = along(file, dimension, Station.LONGITUDE);
      Optional<double[]> x = lon.or(() -> along(file, dimension, Station.EASTING));
      Optional<double[]> y =
          along(file, dimension, lon.isPresent() ? Station.LATITUDE : Station.NORTHING);
      Optional<double[]> z = along(file, dimension, Station.ELEVATION);
      List<Station> stations = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        Series series =
            Series.ofRows(
                origin(name, ", station " + names.get(i), times), times, values[i], units(name));
        stations.add(
            new Station(
                names.get(i), new Site(at(x, i), at(y, i), at(z, i)), lon.isPresent(), series));
      }
      return stations;
    }
  }

  private static double at(Optional<double[]> values, int position) {
    return values.isPresent() ? values.get()[position] : Double.NaN;
  }

  private static Optional<double[]> along(NetcdfFile file, String dimension, String names) {
    return file.names().stream()
        .map(file::variable)
        .filter(own -> own.dimensions().equals(List.of(dimension)) && own.type() != NetcdfType.TEXT)
        .filter(
            own ->
                Stream.of(own.name(), own.text("standard_name").orElse(""))
                    .anyMatch(name -> name.matches(names)))
        .findFirst()
        .map(own -> Station.inMetres(Packing.of(own).unpack(own.readAll()), own.text("units")));
  }

  /** Returns the mean of a grid over cells that fill a basin. */
  Series mean(String name, Request request, Raster basin, Placement placement) {
    PlacedVariable part;
    RecordTimes times;
    try (NetcdfFile file = NetcdfFile.open(path)) {
      NetcdfVariable data = file.variable(name);
      times = dates(file, data, request);
      Dimensions layout =
          Dimensions.of(
              file, data, TimeAxis.dimensionOf(TimeAxis.timeOf(file, data), data), member);
      double[] rowAreas = basin.extent().rowAreas();
      Footprint cells =
          new AreaRemap(basin, placement, new Log(notices, List.of(path), name))
              .footprint(file, data, layout, 0);
      part = new PlacedVariable(data, layout, cells.merged(cell -> rowAreas[basin.row(cell)]));
    }
    Cursor cursor = new Cursor();
    double[] values = new double[part.records()];
    double[] mean = new double[1];
    for (int record = 0; record < values.length; record++) {
      cursor.read(part, record, mean);
      values[record] = mean[0];
    }
    return Series.ofRows(origin(name, "", times), times, values, units(name));
  }
}
