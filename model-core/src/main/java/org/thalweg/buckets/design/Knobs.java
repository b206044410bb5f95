package org.thalweg.buckets.design;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.run.Catchment;
import org.thalweg.model.Parameter;

/** The settings that have an effect in a design, as a parameter vector. */
public final class Knobs {
  private record Slot(Setting setting, int index) {}

  private final Design design;
  private final SettingValues settings;
  private final List<Slot> slots = new ArrayList<>();
  private final List<Parameter> parameters = new ArrayList<>();

  private Knobs(Design design) {
    this.design = design;
    this.settings = design.settings();
    for (int zone = 0; zone < settings.zones().size(); zone++) {
      addZone(zone);
    }
    addIf(design.has(Switch.SNOWPACK), Setting.MELT_FACTOR);
    addIf(design.has(Switch.FROZEN_GROUND), Setting.FDD_THRESHOLD, Setting.FGI_DECAY_COEFF);
    addIf(
        design.has(Switch.FROZEN_GROUND) && design.has(Switch.SNOWPACK), Setting.SNOW_INSULATION_K);
    addIf(design.has(Switch.DIRECT_RUNOFF), Setting.DIRECT_RUNOFF_FRACTION);
    addIf(true, Setting.ET_SCALE);
    addIf(
        design.has(Switch.ET_RESERVOIR_DRAW),
        Setting.ET_ALPHA,
        Setting.WP_SOIL,
        Setting.WP_SOIL_SIGMA);
  }

  public static Knobs ofCell(Design design) {
    return new Knobs(design);
  }

  public static Knobs ofBasin(Catchment catchment) {
    Knobs knobs = new Knobs(catchment.design);
    knobs.addIf(catchment.climate.demand.phenology != null, Setting.LEAFOUT_GDD);
    knobs.addIf(true, Setting.ROUTING_K);
    return knobs;
  }

  private void addZone(int index) {
    Zone zone = settings.zones().get(index);
    int named = settings.zones().size() == 1 ? Target.NONE : index;
    for (int level = 0; level < zone.size(); level++) {
      for (Setting setting : Setting.values()) {
        if (setting.scope() == Setting.Scope.RESERVOIR && acts(setting, zone, level)) {
          add(new Target(setting, named, level), zone.first() + level);
        }
      }
    }
    if (zone.partner() != Zone.NONE) {
      add(new Target(Setting.F_ROUTE_LAKE, index, Target.NONE), index);
    }
  }

  private boolean acts(Setting setting, Zone zone, int level) {
    int index = zone.first() + level;
    if (zone.lake()) {
      return setting.shapesLakes();
    }
    boolean leaks = settings.has(Setting.LEAKANCE_R, index) && level < zone.size() - 1;
    return switch (setting) {
      case F_TO_DISCHARGE -> !leaks;
      case LEAKANCE_R -> leaks;
      case F_TILE -> settings.has(Setting.TAU_TILE, index);
      default -> settings.has(setting, index);
    };
  }

  private void addIf(boolean acts, Setting... group) {
    for (Setting setting : group) {
      if (acts) {
        add(new Target(setting, Target.NONE, Target.NONE), 0);
      }
    }
  }

  private void add(Target target, int index) {
    Setting setting = target.setting();
    slots.add(new Slot(setting, index));
    parameters.add(
        new Parameter(
            target.toString(),
            setting.units(),
            setting.description(),
            settings.get(setting, index),
            setting.range(),
            false));
  }

  public List<Parameter> parameters() {
    return List.copyOf(parameters);
  }

  /** Returns the design's settings with these values, or throws IllegalArgumentException. */
  public SettingValues apply(double[] values) {
    Parameter.check(parameters, values);
    SettingValues changed = new SettingValues(design.settings());
    for (int i = 0; i < values.length; i++) {
      changed.set(slots.get(i).setting(), slots.get(i).index(), values[i]);
    }
    changed.checkZones();
    return changed;
  }
}
