package org.thalweg.forcing.field;

import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.geometry.Part;
import org.thalweg.io.units.Conversion;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/**
 * One variable of the weather on the model's grid over a period: checked, immutable and shared
 * between threads. A small field is read once and kept; a large one is streamed by each reader.
 */
public final class FieldSource {
  /** The most values that are kept in memory, or looked at before a run: 16 MiB of them. */
  private static final int KEPT_VALUES = 2 << 20;

  /** The days at the start of a streamed field that are looked at before a run. */
  private static final int PREVIEW_DAYS = 60;

  private final FieldRequest request;
  private final Stack stack;
  private final Conversion[] conversions;
  private final Notices notices;
  private final int recordSeconds;

  /** All records one after another, or null if they are streamed. */
  private final double[] kept;

  private FieldSource(FieldRequest request, Notices notices) {
    this.request = request;
    this.notices = notices;
    Log log = log(notices);
    this.stack = Stack.open(request, notices, log);
    this.recordSeconds = stack.index().seconds();
    Cursor cursor = new Cursor();
    this.conversions = new UnitChoice(request, stack, cursor, log).conversions();
    int records = stack.index().size();
    int cells = Math.max(1, request.grid().size());
    boolean small = (long) records * cells <= KEPT_VALUES;
    this.kept = small ? new double[records * cells] : null;
    int preview =
        Math.min(PREVIEW_DAYS * (Clock.SECONDS_PER_DAY / recordSeconds), KEPT_VALUES / cells + 1);
    survey(cursor, small ? records : Math.min(records, preview), kept, notices);
  }

  private FieldSource(FieldSource source, int recordSeconds) {
    this.request = source.request;
    this.stack = source.stack;
    this.conversions = source.conversions;
    this.notices = source.notices;
    this.kept = source.kept;
    this.recordSeconds = recordSeconds;
  }

  /**
   * Reads the files' metadata and checks their values: all of a small field's, and the first of a
   * large one's.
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
    return new FieldSource(request, notices);
  }

  private Log log(Notices to) {
    return new Log(to, request.files(), request.variable());
  }

  /** Checks the first records, copying them into an array unless that is null. */
  private Survey survey(Cursor cursor, int records, double[] copy, Notices to) {
    Decoder decoder = new Decoder(request, stack, conversions, cursor);
    Inspection inspection = new Inspection(request, stack);
    Survey survey = new Survey(request, stack.index().seconds());
    double[] cells = new double[request.grid().size()];
    boolean raised = false;
    for (int record = 0; record < records; record++) {
      raised |= decoder.read(record, cells);
      inspection.inspect(record, cells);
      survey.add(cells);
      if (copy != null) {
        System.arraycopy(cells, 0, copy, record * cells.length, cells.length);
      }
    }
    if (request.runningTotals()) {
      log(to).note("its totals since midnight are turned into amounts per record");
    }
    if (raised) {
      log(to).note("slightly negative values are taken as 0");
    }
    survey.judge(stack.part(0).path(), log(to));
    inspection.report(to);
    return survey;
  }

  /** Returns the length of a record, which divides a day. */
  public int recordSeconds() {
    return recordSeconds;
  }

  /** Returns the number of records in the period. */
  public int records() {
    return (int) ((long) stack.index().size() * stack.index().seconds() / recordSeconds);
  }

  /** Returns the files that the period reaches. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (Part part : stack.parts()) {
      if (part != null) {
        files.add(part.path());
      }
    }
    return files;
  }

  public Raster grid() {
    return request.grid();
  }

  /**
   * Returns this field with records of another length. Depths are added up or shared out evenly;
   * other values are averaged (minima and maxima kept) or repeated.
   *
   * @throws InputException unless one of the two lengths divides the other
   */
  public FieldSource withRecordSeconds(int seconds) {
    int own = stack.index().seconds();
    if (Math.max(own, seconds) % Math.min(own, seconds) != 0) {
      throw new InputException(
          stack.part(0).path(),
          "variable '" + request.variable() + "'",
          "its records of "
              + Words.duration(own)
              + " do not make steps of "
              + Words.duration(seconds),
          "choose a step that is a multiple or a whole fraction of the records' length");
    }
    if (seconds != own) {
      log(notices)
          .note(
              "records of "
                  + Words.duration(own)
                  + " are "
                  + (seconds > own ? "joined" : "split")
                  + " into ones of "
                  + Words.duration(seconds));
    }
    return new FieldSource(this, seconds);
  }

  /**
   * Checks every record, and returns each cell's mean: for water, the mean depth of a record.
   *
   * @throws InputException with the gaps and impossible values of every file
   */
  public double[] scan(Notices to) {
    double[] means = survey(new Cursor(), stack.index().size(), null, to).means();
    for (int cell = 0; request.kind().isDepth() && cell < means.length; cell++) {
      means[cell] *= recordSeconds / (double) stack.index().seconds();
    }
    return means;
  }

  /** Returns a new reader, which is independent of all others. */
  public FieldReader reader() {
    FieldReader reader = kept == null ? new Streamed() : new Kept();
    int own = stack.index().seconds();
    return recordSeconds == own ? reader : new Resampler(reader, request, own, recordSeconds);
  }

  private final class Kept implements FieldReader {
    @Override
    public void read(int record, double[] cells) {
      int size = request.grid().size();
      System.arraycopy(
          kept, Objects.checkIndex(record, stack.index().size()) * size, cells, 0, size);
    }
  }

  private final class Streamed implements FieldReader {
    private final Decoder decoder = new Decoder(request, stack, conversions, new Cursor());
    private final Inspection inspection = new Inspection(request, stack);
    private boolean warned;

    @Override
    public void read(int record, double[] cells) {
      decoder.read(Objects.checkIndex(record, stack.index().size()), cells);
      if (!inspection.inspect(record, cells)) {
        // One warning stands for all the impossible values that are let through.
        Notices to = warned ? new Notices() : notices;
        warned = true;
        inspection.report(to);
      }
    }
  }
}
