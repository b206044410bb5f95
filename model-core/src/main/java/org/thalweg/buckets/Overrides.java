package org.thalweg.buckets;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.thalweg.buckets.Trial.Address;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Target;
import org.thalweg.buckets.design.Zone;
import org.thalweg.buckets.process.Stores;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.model.Notices;

/** A design's settings with a trial's values put in, counted as MNiShed counts them. */
final class Overrides {
  final SettingValues settings;

  private final Map<Address, double[]> given;
  private final Set<Switch> switches;
  private final Catchment catchment;
  private final Stores stores;
  private final Notices notices;
  private int count;
  private boolean areaCounted;
  private boolean rebuildsDemand;

  /**
   * Applies the values, and empties the stores of the tiles that they replace.
   *
   * @throws IllegalArgumentException if they do not fit the basin
   */
  Overrides(
      Catchment catchment, Trial trial, Set<Switch> switches, Stores stores, Notices notices) {
    this.settings = new SettingValues(catchment.design.settings());
    this.given = trial.values();
    this.switches = switches;
    this.catchment = catchment;
    this.stores = stores;
    this.notices = notices;
    given.forEach(this::apply);
    settings.checkZones();
  }

  /** Returns the number of free parameters among the values. */
  int count() {
    return count;
  }

  /** Tells whether a value makes MNiShed compute the demand afresh. */
  boolean rebuildsDemand() {
    return rebuildsDemand;
  }

  private void apply(Address address, double[] values) {
    if (address.zone() >= settings.zones().size()) {
      throw new IllegalArgumentException(
          "there is no sub_catchments["
              + address.zone()
              + "]: the basin has "
              + settings.zones().size()
              + ", numbered from 0");
    }
    switch (address.setting().scope()) {
      case BASIN -> applyToBasin(address.setting(), values[0]);
      case ZONE -> applyToZone(address, values[0]);
      case RESERVOIR -> applyToReservoirs(address, values);
    }
  }

  private void applyToBasin(Setting setting, double value) {
    boolean applies =
        switch (setting) {
          case MELT_FACTOR -> switches.contains(Switch.SNOWPACK);
          case ET_ALPHA, WP_SOIL, WP_SOIL_SIGMA -> switches.contains(Switch.ET_RESERVOIR_DRAW);
          case LEAFOUT_GDD -> catchment.options.phenologyEnabled();
          default -> true;
        };
    boolean acts =
        switch (setting) {
          case FDD_THRESHOLD, FGI_DECAY_COEFF, SNOW_INSULATION_K ->
              switches.contains(Switch.FROZEN_GROUND);
          case DIRECT_RUNOFF_FRACTION -> switches.contains(Switch.DIRECT_RUNOFF);
          case LEAFOUT_GDD -> catchment.climate.demand.phenology != null;
          default -> applies;
        };
    if (!acts) {
      notices.warn(setting.key() + " is given, but the process that it belongs to is off.");
    }
    if (applies) {
      settings.set(setting, value);
      count += setting == Setting.ROUTING_N ? 0 : 1;
      rebuildsDemand |= setting == Setting.ET_SCALE || setting == Setting.LEAFOUT_GDD;
    }
  }

  private void applyToZone(Address address, double value) {
    settings.set(address.setting(), address.zone(), value);
    if (address.setting() == Setting.F_ROUTE_LAKE) {
      count++;
    } else if (!areaCounted) {
      count += settings.zones().size() - 1;
      areaCounted = true;
    }
  }

  private void applyToReservoirs(Address address, double[] values) {
    Setting setting = address.setting();
    if (setting == Setting.TAU_TILE) {
      if (beside(address, Setting.F_TILE) == null) {
        notices.warn("tau_tile has no effect without f_tile.");
      }
      return;
    }
    boolean flat = address.zone() == Target.NONE;
    int first = flat ? 0 : settings.zones().get(address.zone()).first();
    int size = flat ? settings.reservoirs() : settings.zones().get(address.zone()).size();
    if (values.length > size) {
      throw new IllegalArgumentException(
          new Target(setting, address.zone(), values.length - 1)
              + " is beyond the last of the "
              + size
              + " reservoirs, which are numbered from 0");
    }
    boolean multipath =
        setting == Setting.MULTIPATH_THRESHOLD || setting == Setting.MULTIPATH_TIMESCALE;
    if (multipath) {
      checkPairs(address);
    }
    for (int level = 0; level < values.length; level++) {
      if (multipath || !Double.isNaN(values[level])) {
        put(address, first + level, values[level]);
      }
    }
    count += freeAmong(address, values);
  }

  private void put(Address address, int index, double value) {
    Setting setting = address.setting();
    if (!setting.shapesLakes() && isLake(index)) {
      notices.warn(setting.key() + " has no effect on a lake.");
      return;
    }
    settings.set(setting, index, value);
    if (setting == Setting.LEAKANCE_R) {
      settings.set(Setting.H_THRESHOLD, index, Double.NaN);
    } else if (setting == Setting.H_THRESHOLD) {
      settings.set(Setting.LEAKANCE_R, index, Double.NaN);
    } else if (setting == Setting.F_TILE) {
      double[] residence = beside(address, Setting.TAU_TILE);
      if (residence == null && value > 0) {
        notices.warn("f_tile is given without tau_tile, so the tiles get 1 day, as in MNiShed.");
      }
      settings.set(Setting.TAU_TILE, index, residence == null ? 1 : residence[0]);
      stores.tile[index] = 0;
    }
  }

  private boolean isLake(int index) {
    for (Zone zone : settings.zones()) {
      if (zone.first() == index) {
        return zone.lake();
      }
    }
    return false;
  }

  private void checkPairs(Address address) {
    double[] thresholds = beside(address, Setting.MULTIPATH_THRESHOLD);
    double[] timescales = beside(address, Setting.MULTIPATH_TIMESCALE);
    boolean paired =
        thresholds != null && timescales != null && thresholds.length == timescales.length;
    for (int level = 0; paired && level < thresholds.length; level++) {
      paired = Double.isNaN(thresholds[level]) == Double.isNaN(timescales[level]);
    }
    if (!paired) {
      throw new IllegalArgumentException(
          "multipath_threshold and multipath_timescale must be given for the same reservoirs");
    }
  }

  private int freeAmong(Address address, double[] values) {
    int present = 0;
    int finite = 0;
    for (double value : values) {
      present += Double.isNaN(value) ? 0 : 1;
      finite += Double.isFinite(value) ? 1 : 0;
    }
    return switch (address.setting()) {
      case HMAX -> finite;
      case RECESSION_EXPONENTS, LEAKANCE_R, H_THRESHOLD, MULTIPATH_THRESHOLD ->
          address.zone() == Target.NONE ? 0 : present;
      case MULTIPATH_TIMESCALE -> 0;
      case F_TILE -> {
        int shares = (int) Arrays.stream(values).filter(share -> share > 0).distinct().count();
        yield shares + (shares > 0 && beside(address, Setting.TAU_TILE) != null ? 1 : 0);
      }
      default -> present;
    };
  }

  private double[] beside(Address address, Setting setting) {
    return given.get(new Address(setting, address.zone()));
  }
}
