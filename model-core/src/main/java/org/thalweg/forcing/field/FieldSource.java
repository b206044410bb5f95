package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.io.FileFormat;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

/** One variable of the weather on the model's grid over a period: checked, and immutable. */
public final class FieldSource {
  /**
   * A field in the records that its files have.
   *
   * @param name of its variable, for messages
   * @param seconds the length of a record, which divides a day
   * @param files those that the period reaches
   * @param readers makes a reader for each thread
   */
  public record Records(
      Weather kind,
      Raster grid,
      String name,
      int seconds,
      int size,
      List<Path> files,
      Supplier<FieldReader> readers) {

    private double[] means() {
      FieldReader reader = readers.get();
      double[] cells = new double[grid.size()];
      double[] means = new double[cells.length];
      for (int record = 0; record < size; record++) {
        reader.read(record, cells);
        Arrays.setAll(means, cell -> means[cell] + cells[cell] / size);
      }
      return means;
    }
  }

  private final Records own;
  private final Function<Notices, double[]> scanner;
  private final Log log;
  private final int recordSeconds;

  private FieldSource(
      Records own, Function<Notices, double[]> scanner, Log log, int recordSeconds) {
    this.own = own;
    this.scanner = scanner;
    this.log = log;
    this.recordSeconds = recordSeconds;
  }

  /** Returns a field of values that have been checked. */
  public static FieldSource of(Records records, Notices notices) {
    return new FieldSource(
        records,
        to -> records.means(),
        new Log(notices, records.files(), records.name()),
        records.seconds());
  }

  /**
   * Reads the metadata of NetCDF files, or the names of GeoTIFFs, and checks their values: all of a
   * small field's, and the first of a large one's.
   *
   * @throws InputException if the files do not give that weather on that grid for that period
   */
  public static FieldSource open(FieldRequest request, Notices notices) {
    if (request.runningTotals() && !request.start().toLocalTime().equals(LocalTime.MIDNIGHT)) {
      throw new InputException(
          request.files().get(0),
          "variable '" + request.variable() + "'",
          "its totals run from midnight, and the run starts at " + request.start().toLocalTime(),
          "start the run at midnight");
    }
    Log log = request.log(notices);
    boolean maps = request.placement().byArea() && isMap(request.files().get(0));
    Stack stack = maps ? new MapStack(request, log) : NetcdfStack.open(request, notices, log);
    CheckedField field = new CheckedField(request, stack, notices);
    Set<Path> reached =
        IntStream.range(0, stack.size()).mapToObj(stack::path).collect(Collectors.toSet());
    List<Path> files = request.files().stream().filter(reached::contains).toList();
    Records records =
        new Records(
            request.kind(),
            request.grid(),
            request.variable(),
            stack.seconds(),
            stack.size(),
            files,
            field::reader);
    return new FieldSource(records, field::scan, log, stack.seconds());
  }

  /** Tells whether a file holds a single map, which only its name can date. */
  public static boolean isMap(Path file) {
    return List.of(FileFormat.TIFF, FileFormat.ASCII_GRID).contains(FileFormat.of(file));
  }

  /** Returns the length of a record, which divides a day. */
  public int recordSeconds() {
    return recordSeconds;
  }

  /** Returns the number of records in the period. */
  public int records() {
    return (int) ((long) own.size * own.seconds / recordSeconds);
  }

  /** Returns the files that the period reaches. */
  public List<Path> files() {
    return own.files;
  }

  public Raster grid() {
    return own.grid;
  }

  /**
   * Returns this field with records of another length. Depths are added up or shared out evenly;
   * other values are averaged (minima and maxima kept) or repeated.
   *
   * @throws InputException unless one of the two lengths divides the other
   */
  public FieldSource withRecordSeconds(int seconds) {
    if (Math.max(own.seconds, seconds) % Math.min(own.seconds, seconds) != 0) {
      throw new InputException(
          own.files.get(0),
          "variable '" + own.name + "'",
          "its records of "
              + Words.duration(own.seconds)
              + " do not make steps of "
              + Words.duration(seconds),
          "choose a step that is a multiple or a whole fraction of the records' length");
    }
    if (seconds != own.seconds) {
      log.note(
          "records of "
              + Words.duration(own.seconds)
              + " are "
              + (seconds > own.seconds ? "joined" : "split")
              + " into ones of "
              + Words.duration(seconds));
    }
    return new FieldSource(own, scanner, log, seconds);
  }

  /**
   * Checks every record, and returns each cell's mean: for water, the mean depth of a record.
   *
   * @throws InputException with the gaps and impossible values of every file
   */
  public double[] scan(Notices to) {
    double[] means = scanner.apply(to);
    for (int cell = 0; own.kind.isDepth() && cell < means.length; cell++) {
      means[cell] *= recordSeconds / (double) own.seconds;
    }
    return means;
  }

  /** Returns a new reader, which is independent of all others. */
  public FieldReader reader() {
    FieldReader reader = own.readers.get();
    return recordSeconds == own.seconds
        ? reader
        : new Resampler(reader, own.kind, own.grid.size(), own.seconds, recordSeconds);
  }
}
