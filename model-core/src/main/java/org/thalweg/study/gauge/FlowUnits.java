package org.thalweg.study.gauge;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units of a column of water, as headers spell them. */
public enum FlowUnits {
  CUBIC_METRES("m3/s", "m\\^?3.?(s|sec)|cms|cumecs?", true, 1),
  LITRES("l/s", "l.(s|sec)", true, 1e-3),
  CUBIC_FEET("ft3/s", "ft\\^?3.?(s|sec)|cfs", true, 0.028316846592),
  MILLIMETRES_A_DAY("mm/d", "mm.?(d|day)", false, 1),
  MILLIMETRES_AN_HOUR("mm/h", "mm.?(h|hr|hour)", false, 24),
  INCHES_A_DAY("in/d", "(in|inch|inches)/(d|day)", false, 25.4),
  MILLIMETRES_A_STEP("mm", "mm", false, 1);

  /** The depth [mm d-1] that 1 m3 s-1 makes over 1 km2. */
  public static final double DEPTH_OF_UNIT_FLOW = 86.4;

  private final String label;
  private final String spellings;
  private final boolean volume;
  private final double factor;

  FlowUnits(String label, String spellings, boolean volume, double factor) {
    this.label = label;
    this.spellings = spellings;
    this.volume = volume;
    this.factor = factor;
  }

  /** Finds units anywhere in a header. */
  public static Optional<FlowUnits> in(String header) {
    String text = Normalizer.normalize(header, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(units -> units.occurIn(text)).findFirst();
  }

  private boolean occurIn(String text) {
    return Pattern.compile("(?<![a-z])(" + spellings + ")(?![a-z/])").matcher(text).find();
  }

  public boolean isVolume() {
    return volume;
  }

  /** Returns what turns a value into [m3 s-1] if it is a volume, or else into [mm d-1]. */
  public double factor(double stepDays) {
    return this == MILLIMETRES_A_STEP ? 1 / stepDays : factor;
  }

  @Override
  public String toString() {
    return label;
  }
}
