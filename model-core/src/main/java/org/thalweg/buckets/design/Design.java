package org.thalweg.buckets.design;

import java.util.HashSet;
import java.util.Set;
import org.thalweg.Internal;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.States;
import org.thalweg.buckets.Switch;
import org.thalweg.model.Fingerprint;
import org.thalweg.model.Notices;

/**
 * A basin without its weather.
 *
 * @param switches the processes that are on, and have the weather that they need
 * @param settings never changed once they are here
 * @param initial one entry for each zone
 */
@Internal
public record Design(Set<Switch> switches, SettingValues settings, States initial) {

  public Design {
    switches = Set.copyOf(switches);
  }

  public boolean has(Switch process) {
    return switches.contains(process);
  }

  /** Tells whether the ground can freeze with these settings. */
  public boolean freezes() {
    return has(Switch.FROZEN_GROUND) && Double.isFinite(settings.get(Setting.FDD_THRESHOLD));
  }

  /** Tells whether a process is on, and so is the one that it is part of. */
  public boolean acts(Switch process) {
    return has(process)
        && switch (process) {
          case FROZEN_GROUND, DTR_FGI_DECAY -> freezes();
          case RAIN_ON_SNOW -> has(Switch.SNOWPACK);
          default -> true;
        };
  }

  /** Says where this design gives other numbers than MNiShed's, or not what it seems to. */
  public void review(Notices notices) {
    for (int index = 0; index < settings.reservoirs(); index++) {
      if (settings.has(Setting.PDM_H0, index)
          && Double.isFinite(settings.get(Setting.HMAX, index))) {
        notices.note(
            "A reservoir has both pdm_H0 and a maximum depth. On a day when both overflow, both"
                + " reach the river; MNiShed's compiled loop loses the first.");
      }
    }
    for (Zone zone : settings.zones()) {
      if (has(Switch.ET_WATER_STRESS)
          && !zone.lake()
          && !settings.has(Setting.PDM_H0, zone.first())) {
        notices.warn(
            "et_water_stress does not limit evapotranspiration in '"
                + zone.name()
                + "', whose top reservoir has no pdm_H0.");
      }
    }
  }

  /** Adds the zones, switches and settings to a set-up's identity. */
  public void identify(Fingerprint print) {
    for (Zone zone : settings.zones()) {
      print.add(zone.lake() ? 1 : 0, zone.size(), zone.partner());
    }
    for (Switch process : Switch.values()) {
      if (acts(process)) {
        print.add(process.key());
      }
    }
    for (Setting setting : Setting.values()) {
      for (int index = 0; index < settings.reservoirs(); index++) {
        if (settings.has(setting, index) && settings.get(setting, index) != setting.fallback()) {
          print.add(setting.key()).add(index, settings.get(setting, index));
        }
      }
    }
  }

  public Design without(Switch process) {
    Set<Switch> rest = new HashSet<>(switches);
    rest.remove(process);
    return new Design(rest, settings, initial);
  }

  public Design with(SettingValues other) {
    return new Design(switches, other, initial);
  }
}
