package org.thalweg.gridded;

import java.util.Optional;
import org.thalweg.forcing.Correction;
import org.thalweg.forcing.field.FieldSource;
import org.thalweg.model.Weather;

/**
 * Where one input of the cells comes from.
 *
 * @param source the file, which covers the run from its first step. Its records and the model's
 *     steps are whole multiples, one of the other
 * @param offered whether couplers can read and set the input
 * @param correction what the parameters then do to it
 */
public record Feed(
    Weather kind,
    Optional<FieldSource> source,
    Remap remap,
    DayCycle cycle,
    boolean offered,
    Correction correction) {

  private Feed(
      Weather kind, Optional<FieldSource> source, Remap remap, DayCycle cycle, boolean offered) {
    this(kind, source, remap, cycle, offered, Correction.NONE);
  }

  /** Returns this feed with a correction, whose sites are the cells. */
  public Feed corrected(Correction by) {
    return new Feed(kind, source, remap, cycle, offered, by);
  }

  /** Returns a feed from a file. */
  public static Feed fromFile(Weather kind, FieldSource source, Remap remap, DayCycle cycle) {
    return new Feed(kind, Optional.of(source), remap, cycle, true);
  }

  /** Returns a feed that has no values until a coupler sets them. */
  public static Feed fromCoupler(Weather kind, int cells) {
    return new Feed(kind, Optional.empty(), Remap.identity(cells), DayCycle.even(kind, 1, 1), true);
  }

  /**
   * Returns a feed of each step's share of the day, for cells that compute a daily depth
   * themselves.
   */
  public static Feed shareOfDay(Weather kind, int cells, DayCycle cycle) {
    return new Feed(kind, Optional.empty(), Remap.identity(cells), cycle, false);
  }

  boolean needsCoupler() {
    return offered && source.isEmpty();
  }
}
