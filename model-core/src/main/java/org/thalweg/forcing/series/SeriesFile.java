package org.thalweg.forcing.series;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Source;

/** A file of named series: a table, or NetCDF. */
interface SeriesFile {
  /** What a series is read for. */
  enum Use {
    /** Only its dates count. */
    DATES,
    WEATHER,
    /** A gauge's record, which may hold flags, and rows of other things. */
    FLOW
  }

  /**
   * How a series is to be read.
   *
   * @param where picks rows of a table, or a place along a dimension
   */
  record Request(Dating dating, Map<String, String> where, Use use) {
    static Request of(Source source, Use use) {
      Map<String, String> where = new TreeMap<>();
      source.where().forEach((key, value) -> where.put(key, value.text()));
      return new Request(source.dating(), where, use);
    }
  }

  Path path();

  /** Returns the number of members, which is 1 unless it holds an ensemble. */
  int members();

  /** Returns "column" or "variable". */
  String noun();

  /** Returns the names of the series that it may hold. */
  List<String> names();

  /** Returns a series' name as the file spells it, if it has one of that name. */
  Optional<String> find(String name);

  /** Returns the names of the series that seem to be of a measure. */
  List<String> candidates(Measure measure);

  /** Returns the name of its one series, if it has no other. */
  Optional<String> only();

  /** Returns the units that the file states for a series, or that its publisher is known to use. */
  Optional<String> units(String name);

  Series read(String name, Request request);
}
