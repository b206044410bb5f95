package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.ForcingBlock;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.forcing.place.Outline;
import org.thalweg.io.FileFormat;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;

/** Reads the series of one set-up, opening each file once. One thread uses it. */
public final class SeriesReader {
  /** The cells across a basin's outline on which stations, and a grid, are averaged. */
  private static final int CELLS_FOR_STATIONS = 32;

  private static final int CELLS_FOR_GRIDS = 128;

  private static final String HOW_TO_NAME = "with '{NOUN: NAME}' in its entry";

  private final Notices notices;
  private final Map<Path, SeriesFile> opened = new HashMap<>();
  private final Set<Path> used = new LinkedHashSet<>();

  /** The member that is read from files which hold an ensemble, counted from 0. */
  final OptionalInt member;

  public SeriesReader(Notices notices) {
    this(notices, OptionalInt.empty());
  }

  /** Makes a reader that sees only one member of any ensemble. */
  public SeriesReader(Notices notices, OptionalInt member) {
    this.notices = notices;
    this.member = member;
  }

  /** Lets go of the contents of its files, which are read again if they are needed. */
  public void release() {
    opened.clear();
  }

  /** Returns the number of members in a file, which is 1 unless it holds an ensemble. */
  public int members(Path file) {
    return FieldSource.isMap(file) ? 1 : open(file).members();
  }

  /** Returns the files that were read so far. */
  public List<Path> files() {
    return List.copyOf(used);
  }

  private SeriesFile open(Path path) {
    if (!opened.containsKey(path)) {
      FileFormat format = FileFormat.of(path);
      if (FieldSource.isMap(path)) {
        throw format.refusal(
            path,
            "a series",
            "give a table or a NetCDF file; maps by date drive only 'model: gridded'");
      }
      opened.put(
          path,
          format == FileFormat.NETCDF
              ? new NetcdfSeriesFile(path, notices, member)
              : new TableFile(path, notices, member));
      used.add(path);
    }
    return opened.get(path);
  }

  Lookup lookup(Source source) {
    return lookup(source.files(), source.name(), source.ownFiles().isPresent());
  }

  Lookup lookup(List<Path> files, Optional<String> name, boolean ownFiles) {
    return new Lookup(files.stream().map(this::open).toList(), name, ownFiles, HOW_TO_NAME);
  }

  /** Returns the names of the series in a source's files. */
  public List<String> names(Source source) {
    return lookup(source).files().stream()
        .flatMap(file -> file.names().stream())
        .distinct()
        .toList();
  }

  /** Tells whether a source holds a measure, or something that could be it. */
  public boolean offers(Source source, Measure measure) {
    return hasStationList(source) || (source.hasFiles() && lookup(source).offers(measure));
  }

  private static boolean hasStationList(Source source) {
    return source.option("stations").isPresent();
  }

  /** Tells whether the mean temperature has to be made from the day's lowest and highest. */
  public boolean derives(ForcingBlock block, Measure measure) {
    Source source = block.source(measure);
    return measure.equals(Measure.TEMPERATURE)
        && source.ownFiles().isEmpty()
        && source.name().isEmpty()
        && !holds(source, measure)
        && Stream.of(Measure.MINIMUM_TEMPERATURE, Measure.MAXIMUM_TEMPERATURE)
            .allMatch(extreme -> block.has(extreme) || holds(block.source(extreme), extreme));
  }

  /** Tells whether a source's files, or those of its first station, hold a measure. */
  public boolean holds(Source source, Measure measure) {
    List<Path> own =
        source
            .option("stations")
            .map(list -> StationList.read(list, notices).get(0).files())
            .orElse(List.of());
    return (own.isEmpty() || source.ownFiles().isPresent())
        ? source.hasFiles() && lookup(source).offers(measure)
        : lookup(own, source.name(), false).offers(measure);
  }

  /** Tells whether a series was read from a table. */
  public boolean isTable(Series series) {
    return opened.get(series.file()) instanceof TableFile;
  }

  /** Tells whether a source is one table, whose rows may serve as steps just as they are. */
  public boolean isPlainTable(Source source) {
    return !hasStationList(source)
        && source.fill().isEmpty()
        && source.files().size() == 1
        && open(source.files().get(0)) instanceof TableFile;
  }

  /** Maps in time: one variable of NetCDF files, or a file for each date. */
  record Maps(String variable, List<Path> files) {}

  /** Returns the maps that a source names, unless it is a series or stations. */
  Optional<Maps> maps(Source source, Measure measure) {
    if (!source.hasFiles()) {
      return Optional.empty();
    }
    List<Path> files = source.files();
    FileFormat format = FileFormat.of(files.get(0));
    if (FieldSource.isMap(files.get(0))) {
      return Optional.of(new Maps(measure.key(), files));
    }
    // Of the many files of one variable, the first is enough to tell what they are.
    boolean own = source.ownFiles().isPresent();
    Lookup lookup = own ? lookup(files.subList(0, 1), source.name(), true) : lookup(source);
    List<Lookup.Piece> pieces = lookup.find(measure);
    Optional<Maps> maps = Optional.empty();
    if (pieces.isEmpty() && own && format == FileFormat.NETCDF && source.name().isPresent()) {
      maps = Optional.of(new Maps(source.name().get(), files));
    } else if (!pieces.isEmpty()
        && pieces.get(0).file() instanceof NetcdfSeriesFile file
        && file.isMap(pieces.get(0).name())) {
      maps =
          Optional.of(
              new Maps(
                  chosen(lookup, measure).get(0).name(),
                  own ? files : pieces.stream().map(piece -> piece.file().path()).toList()));
    }
    // A run's summary lists only the maps that its period reaches.
    maps.ifPresent(found -> found.files().forEach(used::remove));
    return maps;
  }

  private List<Lookup.Piece> chosen(Source source, Measure measure) {
    return chosen(lookup(source), measure);
  }

  /** Returns the pieces of a measure, and reports a choice that was made for the user. */
  List<Lookup.Piece> chosen(Lookup lookup, Measure measure) {
    List<Lookup.Piece> pieces = lookup.require(measure);
    Lookup.Piece first = pieces.get(0);
    if (lookup.name().isEmpty()
        && !first.name().equalsIgnoreCase(measure.symbol())
        && first.file().names().size() > 1) {
      notices.note(
          "%s: %s is taken from the %s '%s'"
              .formatted(
                  first.file().path().getFileName(),
                  measure.description(),
                  first.file().noun(),
                  first.name()));
    }
    return pieces;
  }

  /** Returns a series with the dates of a measure or, if it is not there, of the files. */
  public Series dates(Source source, Measure measure) {
    if (hasStationList(source) || source.accumulated().orElse(false)) {
      return weather(source, measure);
    }
    Lookup lookup = lookup(source);
    List<Lookup.Piece> pieces = lookup.find(measure);
    if (pieces.isEmpty()) {
      Optional<String> any = names(source).stream().findFirst();
      pieces = new Lookup(lookup.files(), any, false, "").require(measure);
    }
    SeriesFile.Request request = SeriesFile.Request.of(source, SeriesFile.Use.DATES);
    return Series.joined(
        pieces.stream().map(own -> own.file().read(own.name(), request)).toList(), new Notices());
  }

  /** Returns a gauge's record, in the units that are stated. */
  public Series flows(Source source, Measure measure) {
    return read(
        chosen(source, measure),
        source.units(),
        SeriesFile.Request.of(source, SeriesFile.Use.FLOW),
        measure);
  }

  /** Returns a series of a file that no config describes, such as one on the command line. */
  public Series read(
      Path file, Optional<String> name, Optional<String> units, Measure measure, String howToName) {
    Lookup lookup = new Lookup(List.of(open(file)), name, measure.isFlow(), howToName);
    SeriesFile.Use use = measure.isFlow() ? SeriesFile.Use.FLOW : SeriesFile.Use.WEATHER;
    return read(
        lookup.require(measure),
        units,
        new SeriesFile.Request(Dating.BY_FILE, Map.of(), use),
        measure);
  }

  /** Returns the names in a file that could be those of a measure. */
  public List<String> candidates(Path file, Measure measure) {
    Lookup lookup = new Lookup(List.of(open(file)), Optional.empty(), false, "");
    return lookup.find(measure).isEmpty()
        ? open(file).candidates(measure)
        : List.of(lookup.find(measure).get(0).name());
  }

  Series read(
      List<Lookup.Piece> pieces,
      Optional<String> units,
      SeriesFile.Request request,
      Measure measure) {
    return joined(
        pieces.stream().map(own -> own.file().read(own.name(), request)).toList(), units, measure);
  }

  Series joined(List<Series> pieces, Optional<String> units, Measure measure) {
    return Series.joined(
        pieces.stream().map(own -> withUnits(own, units, measure)).toList(), notices);
  }

  /** Applies the stated units, and sets aside words in a header that are none for this measure. */
  private Series withUnits(Series series, Optional<String> stated, Measure measure) {
    if (stated.isPresent() || measure.units().isEmpty()) {
      return series.labelled(stated);
    }
    Optional<String> unknown =
        series
            .units()
            .filter(
                label ->
                    !(measure.isFlow()
                        ? FlowDepths.isUnit(label)
                        : UnitLabel.converts(label, measure.units())));
    if (unknown.isPresent() && isTable(series)) {
      notices.warn(
          series.subject()
              + "'"
              + unknown.get()
              + "' is no known unit of "
              + measure.description()
              + ", so the values are not converted; 'units' can state theirs");
      return series.labelled(Optional.empty());
    }
    return series;
  }

  /**
   * Returns the weather of a whole basin, in the units that are stated. Gaps are not yet filled.
   */
  public Series weather(Source source, Measure measure) {
    List<Station> stations = stations(source, measure);
    if (!stations.isEmpty()) {
      Optional<Outline> outline = outline(source);
      return StationField.mean(
          stations,
          source,
          measure,
          outline.map(own -> Targets.of(own.cells(CELLS_FOR_STATIONS), Optional.of(own.crs()))),
          notices);
    }
    SeriesFile.Request request = SeriesFile.Request.of(source, SeriesFile.Use.WEATHER);
    List<Series> pieces = new ArrayList<>();
    for (Lookup.Piece piece : chosen(source, measure)) {
      if (piece.file() instanceof NetcdfSeriesFile file
          && file.rank(piece.name(), request.where()) > 1) {
        pieces.add(mean(file, piece.name(), source, request));
      } else {
        pieces.add(piece.file().read(piece.name(), request));
      }
    }
    source
        .own("interpolation")
        .ifPresent(
            key ->
                notices.warn(
                    key.file().getFileName()
                        + ", "
                        + key.place()
                        + ": there are no stations, so this has no effect"));
    return amounts(joined(pieces, source.units(), measure), source);
  }

  private Series mean(
      NetcdfSeriesFile file, String name, Source source, SeriesFile.Request request) {
    Optional<Outline> basin = outline(source);
    if (basin.isEmpty()) {
      throw source
          .place()
          .error(
              "'" + name + "' in " + file.path().getFileName() + " is a grid",
              "add 'outline' to 'forcing', with a GeoJSON file or a shapefile of the basin");
    }
    Placement placement = Placement.byArea(Optional.of(basin.get().crs()), source.crs());
    return file.mean(name, request, basin.get().cells(CELLS_FOR_GRIDS), placement);
  }

  private Optional<Outline> outline(Source source) {
    Optional<Outline> outline = source.option("outline").map(Outline::read);
    outline.ifPresent(own -> used.add(own.path()));
    return outline;
  }

  /** Returns the stations that measure something, or none if it does not come from stations. */
  List<Station> stations(Source source, Measure measure) {
    source.option("stations").filter(YamlNode::isScalar).ifPresent(list -> used.add(list.path()));
    return new StationReader(this, source, measure, notices)
        .read().stream().map(own -> own.with(amounts(own.series(), source))).toList();
  }

  private Series amounts(Series series, Source source) {
    return source.accumulated().orElse(false) ? RunningTotals.amounts(series, notices) : series;
  }
}
