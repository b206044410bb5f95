package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.thalweg.forcing.Dating;
import org.thalweg.forcing.Fill;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.field.geometry.Placement;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

/**
 * One variable of the weather, wanted on a grid over a period.
 *
 * @param files the files that share the period among them, in any order
 * @param end the first instant after the period
 * @param boundsAreErrors whether an implausible value is refused, or only reported
 * @param units the units of the values, if they are to overrule what the files say
 * @param runningTotals whether each value is the total from the last midnight to its stamp
 */
public record FieldRequest(
    List<Path> files,
    String variable,
    Weather kind,
    Raster grid,
    LocalDateTime start,
    LocalDateTime end,
    Placement placement,
    boolean boundsAreErrors,
    Optional<String> units,
    boolean runningTotals,
    Dating dating,
    Optional<Fill> fill) {

  public FieldRequest {
    files = List.copyOf(files);
    if (files.isEmpty() || !start.isBefore(end)) {
      throw new IllegalArgumentException("a field needs a file and a period");
    }
  }

  /** Makes a request that takes the files at their word. */
  public FieldRequest(
      List<Path> files,
      String variable,
      Weather kind,
      Raster grid,
      LocalDateTime start,
      LocalDateTime end,
      Placement placement,
      boolean boundsAreErrors) {
    this(
        files,
        variable,
        kind,
        grid,
        start,
        end,
        placement,
        boundsAreErrors,
        Optional.empty(),
        false,
        Dating.BY_FILE,
        Optional.empty());
  }

  /** Returns this request with the units given. A factor may lead, as in {@code -1 m}. */
  public FieldRequest withUnits(String text) {
    return new FieldRequest(
        files,
        variable,
        kind,
        grid,
        start,
        end,
        placement,
        boundsAreErrors,
        Optional.of(text),
        runningTotals,
        dating,
        fill);
  }

  /** Returns this request for totals that run from midnight, as in ERA5-Land. */
  public FieldRequest accumulated() {
    return new FieldRequest(
        files,
        variable,
        kind,
        grid,
        start,
        end,
        placement,
        boundsAreErrors,
        units,
        true,
        dating,
        fill);
  }

  /** Returns when a record of that length starts. */
  LocalDateTime at(int record, int seconds) {
    return start.plusSeconds((long) record * seconds);
  }

  Log log(Notices notices) {
    return new Log(notices, files, variable);
  }
}
