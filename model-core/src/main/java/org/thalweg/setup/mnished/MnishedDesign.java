package org.thalweg.setup.mnished;

import java.util.EnumSet;
import java.util.Set;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.States;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.weather.DailySeries;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;

/** Reads the part of an MNiShed config that describes the basin itself. */
final class MnishedDesign {
  private MnishedDesign() {}

  /** Returns the design as the config wishes it, whatever the forcing holds. */
  static Design ofBasin(YamlNode root, Notices notices) {
    Set<Switch> switches = switches(root.get("modules"), notices);
    MnishedZones zones = new MnishedZones(root, notices);
    Problems problems = new Problems();
    problems.check(() -> readShared(root, switches, zones.settings, notices));
    States initial = problems.read(zones::read).orElse(null);
    problems.throwIfAny();
    Design design = new Design(switches, zones.settings, initial);
    design.review(notices);
    return design;
  }

  static Design ofCell(YamlNode cell, Notices notices) {
    MnishedKeys.checkCell(cell);
    Design design = ofBasin(cell, notices);
    return design.freezes() ? design : design.without(Switch.FROZEN_GROUND);
  }

  /** Turns off the processes for which the forcing has no temperatures. */
  static Design fitted(Design wished, DailySeries forcing, YamlNode root, Notices notices) {
    Design design = forcing.hasExtremes() ? wished : wished.without(Switch.DTR_FGI_DECAY);
    if (forcing.has(DailySeries.Series.TEMPERATURE)) {
      return design;
    }
    if (design.freezes()) {
      throw root.get("snowmelt")
          .get("fdd_threshold")
          .error(
              "frozen ground needs temperatures, and the forcing file has none",
              "add the column '"
                  + DailySeries.Series.TEMPERATURE.header()
                  + "', or remove this key");
    }
    if (design.has(Switch.SNOWPACK)) {
      notices.warn(
          "The forcing file has no column '"
              + DailySeries.Series.TEMPERATURE.header()
              + "', so there is no snow.");
    }
    return design.without(Switch.SNOWPACK).without(Switch.FROZEN_GROUND);
  }

  private static Set<Switch> switches(YamlNode modules, Notices notices) {
    Set<Switch> usual =
        EnumSet.of(
            Switch.SNOWPACK, Switch.FROZEN_GROUND, Switch.RAIN_ON_SNOW, Switch.DTR_FGI_DECAY);
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    for (Switch process : Switch.values()) {
      if (modules.get(process.key()).flag(usual.contains(process))) {
        switches.add(process);
      }
    }
    if (switches.contains(Switch.ET_RESERVOIR_DRAW) && switches.remove(Switch.ET_WATER_STRESS)) {
      MnishedKeys.warn(
          modules.get(Switch.ET_WATER_STRESS.key()),
          "it is turned off, because et_reservoir_draw is on",
          notices);
    }
    return switches;
  }

  private static void readShared(
      YamlNode root, Set<Switch> switches, SettingValues settings, Notices notices) {
    YamlNode snowmelt = root.get("snowmelt");
    YamlNode melt = snowmelt.get("PDD_melt_factor");
    if (melt.isPresent() || switches.contains(Switch.SNOWPACK)) {
      settings.set(Setting.MELT_FACTOR, melt.number(Setting.MELT_FACTOR.range()));
    }
    take(
        snowmelt,
        settings,
        Setting.FDD_THRESHOLD,
        Setting.FGI_DECAY_COEFF,
        Setting.SNOW_INSULATION_K);
    take(root.get("general"), settings, Setting.DIRECT_RUNOFF_FRACTION, Setting.ET_ALPHA);
    take(root.get("catchment"), settings, Setting.BASEFLOW_Q);
    take(root.get("phenology"), settings, Setting.LEAFOUT_GDD);
    if (settings.get(Setting.DIRECT_RUNOFF_FRACTION) > 0
        && !switches.contains(Switch.DIRECT_RUNOFF)) {
      MnishedKeys.warn(
          root.get("general").get(Setting.DIRECT_RUNOFF_FRACTION.key()),
          "there is no direct runoff unless the module direct_runoff is on",
          notices);
    }
  }

  private static void take(YamlNode block, SettingValues settings, Setting... keys) {
    for (Setting setting : keys) {
      settings.set(
          setting, block.get(setting.key()).number(setting.range(), settings.get(setting)));
    }
  }
}
