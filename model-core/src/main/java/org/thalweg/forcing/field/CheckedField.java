package org.thalweg.forcing.field;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Plausibility;
import org.thalweg.io.units.Conversion;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Weather;

/** A field from maps in files. A small one is read once and kept; a large one is streamed. */
final class CheckedField {
  /** The most values that are kept in memory, or looked at before a run: 16 MiB of them. */
  private static final int KEPT_VALUES = 2 << 20;

  /** The days at the start of a streamed field that are looked at before a run. */
  private static final int PREVIEW_DAYS = 60;

  private final FieldRequest request;
  private final Stack stack;
  private final Map<Optional<String>, Conversion> conversions;
  private final Notices notices;

  /** All records one after another, or null if they are streamed. */
  private final double[] kept;

  CheckedField(FieldRequest request, Stack stack, Notices notices) {
    this.request = request;
    this.notices = notices;
    this.stack = stack;
    FieldReader stored = stack.reader();
    this.conversions = new UnitChoice(request, stack, stored, request.log(notices)).conversions();
    int records = stack.size();
    int cells = Math.max(1, request.grid().size());
    boolean small = (long) records * cells <= KEPT_VALUES;
    this.kept = small ? new double[records * cells] : null;
    int preview =
        Math.min(PREVIEW_DAYS * (Clock.SECONDS_PER_DAY / stack.seconds()), KEPT_VALUES / cells + 1);
    survey(stored, small ? records : Math.min(records, preview), kept, notices);
  }

  /** Checks the first records, copying them into an array unless that is null. */
  private double[] survey(FieldReader stored, int records, double[] copy, Notices to) {
    Decoder decoder = new Decoder(request, stack, conversions, stored);
    Inspection inspection = new Inspection(request, stack);
    Plausibility whole = new Plausibility(request.kind(), stack.seconds());
    double[] cells = new double[request.grid().size()];
    double[] sums = new double[cells.length];
    for (int record = 0; record < records; record++) {
      decoder.read(record, cells);
      inspection.inspect(record, cells);
      double total = 0;
      for (int cell = 0; cell < cells.length; cell++) {
        sums[cell] += cells[cell];
        total += cells[cell];
      }
      whole.add(total / cells.length);
      if (copy != null) {
        System.arraycopy(cells, 0, copy, record * cells.length, cells.length);
      }
    }
    Log log = request.log(to);
    if (request.runningTotals()) {
      log.note("its totals since midnight are turned into amounts per record");
    }
    decoder.report(log);
    judge(whole, log);
    inspection.report(to);
    return Arrays.stream(sums).map(sum -> sum / records).toArray();
  }

  private void judge(Plausibility whole, Log log) {
    if (request.boundsAreErrors()
        && whole.isAccumulated(
            stack.saysTotals()
                && !request.runningTotals()
                && request.kind() == Weather.PRECIPITATION)) {
      throw new InputException(
          stack.path(0),
          "variable '" + request.variable() + "'",
          whole.doubt().orElseThrow(),
          "store the amount of each record"
              + (request.placement().byArea()
                  ? ", or add 'accumulated: true' to its entry in the config"
                  : ""));
    }
    whole.doubt().ifPresent(log::warn);
  }

  /** Checks every record, and returns each cell's mean. */
  double[] scan(Notices to) {
    return survey(stack.reader(), stack.size(), null, to);
  }

  FieldReader reader() {
    if (kept == null) {
      return new Streamed();
    }
    int size = request.grid().size();
    return (record, cells) ->
        System.arraycopy(kept, Objects.checkIndex(record, stack.size()) * size, cells, 0, size);
  }

  private final class Streamed implements FieldReader {
    private final Decoder decoder = new Decoder(request, stack, conversions, stack.reader());
    private final Inspection inspection = new Inspection(request, stack);
    private boolean warned;

    @Override
    public void read(int record, double[] cells) {
      decoder.read(Objects.checkIndex(record, stack.size()), cells);
      if (!inspection.inspect(record, cells)) {
        // One warning stands for all the impossible values that are let through.
        Notices to = warned ? new Notices() : notices;
        warned = true;
        inspection.report(to);
      }
      if (record == stack.size() - 1) {
        decoder.report(request.log(notices));
      }
    }
  }
}
