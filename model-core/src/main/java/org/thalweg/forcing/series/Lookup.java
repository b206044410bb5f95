package org.thalweg.forcing.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Measure;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.model.InputException;
import org.thalweg.model.Spelling;

/**
 * Finds a measure among the columns or variables of some files.
 *
 * @param name the one that the user gave, if any
 * @param ownFiles whether the files were named for this measure alone
 * @param howToName how the user can name one, such as "with --column"
 */
record Lookup(List<SeriesFile> files, Optional<String> name, boolean ownFiles, String howToName) {
  /** A series in one file. */
  record Piece(SeriesFile file, String name) {}

  /** Returns the pieces of the series, or none if it is not there or not clear which it is. */
  List<Piece> find(Measure measure) {
    List<Piece> pieces = new ArrayList<>();
    files.forEach(
        file -> find(file, measure).ifPresent(found -> pieces.add(new Piece(file, found))));
    // Where files share dates the first has the say, so those with the very name go first.
    pieces.sort(
        Comparator.comparing(piece -> !ownFiles && !piece.name.equalsIgnoreCase(measure.symbol())));
    return pieces;
  }

  private Optional<String> find(SeriesFile file, Measure measure) {
    if (name.isPresent()) {
      return file.find(name.get());
    }
    return byFileName(file, measure)
        .or(() -> file.find(measure.symbol()))
        .or(() -> file.find(measure.key()))
        .or(() -> single(preferred(file, measure)))
        .or(
            () ->
                ownFiles ? file.only().filter(only -> !isOther(only, measure)) : Optional.empty());
  }

  /** A NetCDF file that is named for one measure often bears its variable's name. */
  private Optional<String> byFileName(SeriesFile file, Measure measure) {
    String stem =
        String.valueOf(file.path().getFileName()).replaceFirst("([-_.]?\\d{4}|\\.).*", "");
    return ownFiles
            && file instanceof NetcdfSeriesFile
            && !measure.isFlow()
            && file.names().contains(stem)
        ? Optional.of(stem)
        : Optional.empty();
  }

  private static boolean isOther(String column, Measure measure) {
    // A water level in metres would pass for a depth of runoff. The USGS calls it 00065.
    boolean level =
        column.matches("(?i).*(stage|level|height|niveau|hauteur).*")
            && UnitLabel.in(column).isPresent();
    return level
        || column.contains("00065")
        || Measure.keys().stream()
            .map(Measure::named)
            .anyMatch(other -> !other.equals(measure) && other.isCalled(column));
  }

  /** Of a flow that is given both as a volume and as a depth, takes the form that is asked for. */
  private static List<String> preferred(SeriesFile file, Measure measure) {
    List<String> all = file.candidates(measure);
    if (all.size() != 2 || !measure.isFlow()) {
      return all;
    }
    Measure other = measure.isDepth() ? Measure.DISCHARGE : Measure.RUNOFF;
    return with(file, all, other).size() == 1 && with(file, all, measure).size() == 1
        ? with(file, all, measure)
        : all;
  }

  private static List<String> with(SeriesFile file, List<String> names, Measure measure) {
    return names.stream()
        .filter(
            name ->
                file.units(name)
                    .filter(units -> UnitLabel.converts(units, measure.units()))
                    .isPresent())
        .toList();
  }

  private static Optional<String> single(List<String> names) {
    return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
  }

  /** Tells whether any series could be meant. */
  boolean offers(Measure measure) {
    return !find(measure).isEmpty()
        || (name.isEmpty() && files.stream().anyMatch(file -> !file.candidates(measure).isEmpty()));
  }

  /** Returns the pieces of the series, of which there must be some. */
  List<Piece> require(Measure measure) {
    List<Piece> pieces = find(measure);
    if (!pieces.isEmpty()) {
      for (SeriesFile file :
          ownFiles && files.size() > pieces.size() ? files : List.<SeriesFile>of()) {
        new Lookup(List.of(file), name, true, howToName).require(measure);
      }
      return pieces;
    }
    SeriesFile file =
        files.stream()
            .filter(own -> !own.candidates(measure).isEmpty())
            .findFirst()
            .orElse(files.get(0));
    List<String> all = files.stream().flatMap(own -> own.names().stream()).distinct().toList();
    String place = file instanceof TableFile ? "header" : "";
    if (all.isEmpty()) {
      throw new InputException(
          file.path(), place, "it holds no values in time", "give a file with dates and values");
    } else if (name.isPresent()) {
      // Other units are no misspelling, and nor is P one of Q.
      boolean labelled = UnitLabel.in(name.get()).isPresent() || name.get().length() < 3;
      throw new InputException(
          file.path(),
          place,
          "there is no " + file.noun() + " '" + name.get() + "'",
          labelled ? Spelling.choices(all) : Spelling.advice(name.get(), all));
    }
    List<String> candidates = file.candidates(measure);
    throw new InputException(
        file.path(),
        place,
        candidates.isEmpty()
            ? "no " + file.noun() + " is named as " + measure.description()
            : "several " + file.noun() + "s may be " + measure.description(),
        "choose "
            + howToName.replace("NOUN", file.noun())
            + "; "
            + Spelling.choices(candidates.isEmpty() ? all : candidates));
  }
}
