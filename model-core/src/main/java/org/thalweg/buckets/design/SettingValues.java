package org.thalweg.buckets.design;

import java.util.Arrays;
import java.util.List;
import org.thalweg.Internal;
import org.thalweg.buckets.Setting;

/** A value of every {@link Setting} for the basin, each zone or each reservoir. NaN is unset. */
@Internal
public final class SettingValues {
  private static final double AREA_TOLERANCE = 1e-6;
  private static final double SHARE_TOLERANCE = 1e-9;

  private final List<Zone> zones;
  private final int reservoirs;
  private final double[] values;

  /** Makes the defaults. */
  public SettingValues(List<Zone> zones) {
    this.zones = List.copyOf(zones);
    this.reservoirs = zones.get(zones.size() - 1).end();
    this.values = new double[Setting.values().length * reservoirs];
    for (Setting setting : Setting.values()) {
      int first = offset(setting);
      Arrays.fill(values, first, first + reservoirs, setting.fallback());
    }
  }

  public SettingValues(SettingValues original) {
    this.zones = original.zones;
    this.reservoirs = original.reservoirs;
    this.values = original.values.clone();
  }

  public List<Zone> zones() {
    return zones;
  }

  /** Returns the number of reservoirs in all zones, lakes included. */
  public int reservoirs() {
    return reservoirs;
  }

  public double get(Setting setting) {
    return get(setting, 0);
  }

  /** Returns the value for the zone or reservoir at that position. */
  public double get(Setting setting, int index) {
    return values[offset(setting) + index];
  }

  public void set(Setting setting, double value) {
    set(setting, 0, value);
  }

  public void set(Setting setting, int index, double value) {
    values[offset(setting) + index] = value;
  }

  @SuppressWarnings("EnumOrdinal") // The positions never leave this object.
  private int offset(Setting setting) {
    return setting.ordinal() * reservoirs;
  }

  public boolean has(Setting setting, int index) {
    return !Double.isNaN(get(setting, index));
  }

  /** Returns the share of a land zone's runoff that passes through lakes. */
  public double divertedShare(int land) {
    double share = 0;
    for (int zone = 0; zone < zones.size(); zone++) {
      if (zones.get(zone).partner() == land) {
        share += get(Setting.F_ROUTE_LAKE, zone);
      }
    }
    return share;
  }

  /** Throws {@link IllegalArgumentException} unless the zones' values fit together. */
  public void checkZones() {
    double area = 0;
    for (int index = 0; index < zones.size(); index++) {
      Zone zone = zones.get(index);
      area += get(Setting.AREA_FRACTION, index);
      if (zone.partner() == Zone.NONE && get(Setting.F_ROUTE_LAKE, index) > 0) {
        throw new IllegalArgumentException(
            "'"
                + zone.name()
                + "' has an f_route_lake, but is not a lake with a gw_partner; name the land zone that feeds the lake");
      }
      if (divertedShare(index) > 1 + SHARE_TOLERANCE) {
        throw new IllegalArgumentException(
            "the f_route_lake of the lakes of '"
                + zone.name()
                + "' add up to more than 1; lower them");
      }
    }
    if (Math.abs(area - 1) > AREA_TOLERANCE) {
      throw new IllegalArgumentException(
          "the area fractions add up to " + Math.rint(area * 1e9) / 1e9 + "; make their sum 1");
    }
  }

  /** Tells whether other settings of the same zones have the same bits. */
  public boolean isSameAs(SettingValues other) {
    return Arrays.equals(values, other.values);
  }
}
