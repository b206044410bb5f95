package org.thalweg.forcing.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;
import org.thalweg.forcing.series.SeriesFile.Request;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Spelling;

/** Finds the stations that have a measure, and reads the series of each. */
final class StationReader {
  private final SeriesReader reader;
  private final Source source;
  private final Measure measure;
  private final Request request;
  private final Notices notices;

  StationReader(SeriesReader reader, Source source, Measure measure, Notices notices) {
    this.reader = reader;
    this.source = source;
    this.measure = measure;
    this.request = Request.of(source, SeriesFile.Use.WEATHER);
    this.notices = notices;
  }

  /** Returns the stations, or none if the measure does not come from stations. */
  List<Station> read() {
    List<Station> inNetcdf = inNetcdf();
    Optional<YamlNode> list = source.option("stations");
    if (list.isEmpty()) {
      return inNetcdf;
    }
    List<StationList.Entry> entries = StationList.read(list.get(), notices);
    List<Station> stations = new ArrayList<>();
    for (StationList.Entry entry : entries) {
      Optional<Series> series =
          inNetcdf.isEmpty()
              ? series(entry)
              : inNetcdf.stream()
                  .filter(own -> own.name().equals(entry.name()))
                  .map(Station::series)
                  .findFirst();
      series.ifPresent(
          found ->
              stations.add(new Station(entry.name(), entry.site(), entry.geographic(), found)));
    }
    if (stations.isEmpty() && (!inNetcdf.isEmpty() || !isOneSeries())) {
      throw list.get()
          .error(
              "none of these stations has " + measure.description(),
              source.hasFiles()
                  ? "name them as the files do; "
                      + Spelling.choices(
                          inNetcdf.isEmpty()
                              ? reader.names(source)
                              : inNetcdf.stream().map(Station::name).toList())
                  : "give each a file that has it");
    } else if (!stations.isEmpty() && stations.size() < entries.size()) {
      notices.warn(
          "%d of the %d stations have no %s, and are left out for it"
              .formatted(entries.size() - stations.size(), entries.size(), measure.description()));
    }
    return stations;
  }

  /** Stations that are listed for all entries need not serve one that has a series of its own. */
  private boolean isOneSeries() {
    return source.own("stations").isEmpty()
        && source.ownFiles().isPresent()
        && !reader.lookup(source).find(measure).isEmpty();
  }

  private List<Station> inNetcdf() {
    Map<String, List<Station>> pieces = new LinkedHashMap<>();
    for (Lookup.Piece piece :
        source.hasFiles() ? reader.lookup(source).find(measure) : List.<Lookup.Piece>of()) {
      if (piece.file() instanceof NetcdfSeriesFile file
          && file.rank(piece.name(), request.where()) == 1) {
        reader.chosen(reader.lookup(source), measure);
        for (Station station : file.stations(piece.name(), request)) {
          pieces.computeIfAbsent(station.name(), name -> new ArrayList<>()).add(station);
        }
      }
    }
    return pieces.values().stream().map(this::joined).toList();
  }

  private Station joined(List<Station> pieces) {
    List<Series> series = pieces.stream().map(Station::series).toList();
    return pieces.get(0).with(reader.joined(series, source.units(), measure));
  }

  /** Finds a station's series: in its own files, as rows that bear its name, or as a column. */
  private Optional<Series> series(StationList.Entry station) {
    if (!station.files().isEmpty() && source.ownFiles().isEmpty()) {
      return found(reader.lookup(station.files(), source.name(), false), request);
    }
    Lookup shared = reader.lookup(source);
    Optional<String> labels =
        shared.files().get(0) instanceof TableFile table
            ? table.columnHolding(station.name())
            : Optional.empty();
    if (labels.isPresent()) {
      Map<String, String> where = new TreeMap<>(request.where());
      where.put(labels.get(), station.name());
      return found(shared, new Request(request.dating(), where, request.use()));
    }
    Lookup column = reader.lookup(source.files(), Optional.of(station.name()), false);
    if (source.ownFiles().isEmpty() && column.offers(measure)) {
      throw source
          .place()
          .error(
              "a table with a column for each station holds one kind of weather",
              "give '" + measure.key() + "' its own 'file'");
    }
    return found(column, request);
  }

  private Optional<Series> found(Lookup lookup, Request rows) {
    return lookup.offers(measure)
        ? Optional.of(reader.read(reader.chosen(lookup, measure), source.units(), rows, measure))
        : Optional.empty();
  }
}
