package org.thalweg.forcing.series;

import java.util.Optional;
import org.thalweg.forcing.Measure;
import org.thalweg.forcing.Words;
import org.thalweg.io.units.UnitLabel;
import org.thalweg.model.Notices;

/** Turns a river's flow from a volume into a depth over its basin, and back. */
public final class FlowDepths {
  /** The depth [mm d-1] that 1 m3 s-1 makes over 1 km2. */
  public static final double DEPTH_OF_UNIT_FLOW = 86.4;

  private static final String DEPTH = "mm d-1";

  private FlowDepths() {}

  /** Tells whether a text is a unit in which a flow can be given. */
  public static boolean isUnit(String units) {
    return UnitLabel.converts(units, Measure.DISCHARGE.units()) || UnitLabel.converts(units, DEPTH);
  }

  /** Tells whether a series states that it is a volume, or a volume in time. */
  public static boolean isVolume(Series flow) {
    return flow.converts(Measure.DISCHARGE.units());
  }

  /** Tells whether a series states that it is a depth, or a depth in time. */
  public static boolean isDepth(Series flow) {
    return flow.converts(DEPTH);
  }

  /**
   * Returns a flow in m3 s-1, which it is taken to be if it has no units.
   *
   * @param area the basin's [km2]
   */
  public static Series asVolume(Series flow, double area, Notices notices) {
    if (!isDepth(flow)) {
      return flow.in(Measure.DISCHARGE.units(), notices);
    }
    notices.note(
        flow.subject()
            + "converted from '"
            + flow.units().orElseThrow()
            + "' to m3 s-1, over "
            + Words.number(area)
            + " km2");
    return flow.in(DEPTH, new Notices())
        .map(depth -> depth * area / DEPTH_OF_UNIT_FLOW)
        .labelled(Optional.of(Measure.DISCHARGE.units()));
  }
}
