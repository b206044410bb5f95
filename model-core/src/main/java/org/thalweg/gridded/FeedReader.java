package org.thalweg.gridded;

import java.util.Arrays;
import org.thalweg.forcing.field.FieldReader;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.model.Clock;

/** Holds one feed's records for a block of steps, on the forcing's own cells. */
final class FeedReader {
  private final Feed feed;
  private final FieldReader reader;
  private final int stepsPerRecord;
  private final double[][] slots;
  private final int[] held;

  FeedReader(Feed feed, Clock clock, int blockSteps) {
    this.feed = feed;
    FieldSource source = feed.source().orElse(null);
    if (source != null && source.recordSeconds() < clock.stepSeconds()) {
      source = source.withRecordSeconds(clock.stepSeconds());
    }
    reader = source == null ? null : source.reader();
    stepsPerRecord =
        source == null ? Integer.MAX_VALUE : source.recordSeconds() / clock.stepSeconds();
    slots =
        new double[source == null ? 1 : (blockSteps - 1) / stepsPerRecord + 2]
            [feed.remap().sources()];
    held = new int[slots.length];
    Arrays.fill(held, reader == null ? 0 : -1);
    Arrays.fill(slots[0], feed.needsCoupler() ? Double.NaN : 1);
  }

  Feed feed() {
    return feed;
  }

  /** Returns a number that is equal for steps that have the same {@link #values}. */
  int record(int step) {
    return step / stepsPerRecord;
  }

  /** Returns the share of its record's depth that a step would get if all got the same. */
  double evenShare() {
    return 1.0 / stepsPerRecord;
  }

  /** Returns the record of a step that was loaded. Records shorter than the step are merged. */
  double[] values(int step) {
    return slots[record(step) % slots.length];
  }

  void load(int firstStep, int steps) {
    for (int record = record(firstStep); record <= record(firstStep + steps - 1); record++) {
      int slot = record % slots.length;
      if (held[slot] != record) {
        held[slot] = -1;
        reader.read(record, slots[slot]);
        held[slot] = record;
      }
    }
  }
}
