package org.thalweg.setup.mnished;

import java.util.List;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Zone;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;

/** Reads a {@code reservoirs} block: lists with one entry per reservoir, from the top down. */
final class MnishedCascade {
  private static final String COEFFICIENTS = "recession_coefficients";
  private static final String FRACTIONS = "exfiltration_fractions";
  private static final String CAPACITIES = "maximum_effective_depths__mm";
  private static final String EXPONENTS = "recession_exponents";
  private static final String JUNCTIONS = "junction_types";
  private static final String RESISTANCES = "leakance_R__days";
  private static final String THRESHOLDS = "H_threshold__mm";
  private static final String MEAN_CAPACITIES = "pdm_H0__mm";
  private static final String TILE_FRACTIONS = "tile_fractions";
  private static final String TILE_TIMES = "tile_residence_times__days";
  private static final String DRAIN_DEPTHS = "multipath_thresholds__mm";
  private static final String DRAIN_TIMES = "multipath_timescales__days";

  static final List<String> KEYS =
      List.of(
          COEFFICIENTS,
          FRACTIONS,
          CAPACITIES,
          EXPONENTS,
          JUNCTIONS,
          RESISTANCES,
          THRESHOLDS,
          MEAN_CAPACITIES,
          TILE_FRACTIONS,
          TILE_TIMES,
          DRAIN_DEPTHS,
          DRAIN_TIMES);

  private final YamlNode block;
  private final Zone zone;
  private final SettingValues settings;
  private final Notices notices;

  MnishedCascade(YamlNode block, Zone zone, SettingValues settings, Notices notices) {
    this.block = block;
    this.zone = zone;
    this.settings = settings;
    this.notices = notices;
  }

  static int size(YamlNode block) {
    YamlNode coefficients = block.get(COEFFICIENTS);
    if (coefficients.list().isEmpty()) {
      throw coefficients.error("the list is empty", "give a value for each reservoir");
    }
    return coefficients.list().size();
  }

  /** Returns a list's entries, after checking that there is one for each of a zone's reservoirs. */
  static List<YamlNode> entries(YamlNode list, Zone zone) {
    if (list.list().size() != zone.size()) {
      throw list.error(
          "the list has "
              + list.list().size()
              + " entries, and "
              + COEFFICIENTS
              + " has "
              + zone.size(),
          "give every list one entry for each reservoir");
    }
    return list.list();
  }

  void read() {
    Problems problems = new Problems();
    for (int level = 0; level < zone.size(); level++) {
      int at = level;
      problems.check(() -> require(COEFFICIENTS, Setting.RECESSION_COEFF, at));
      problems.check(() -> require(FRACTIONS, Setting.F_TO_DISCHARGE, at));
      problems.check(() -> require(CAPACITIES, Setting.HMAX, at));
      problems.check(() -> take(EXPONENTS, Setting.RECESSION_EXPONENTS, at));
      problems.check(() -> take(MEAN_CAPACITIES, Setting.PDM_H0, at));
      problems.check(() -> readJunction(at));
      problems.check(() -> readTiles(at));
      problems.check(() -> readSecondDrain(at));
    }
    problems.throwIfAny();
  }

  private void readJunction(int level) {
    YamlNode type = entry(JUNCTIONS, level);
    String junction =
        type.isPresent() ? type.oneOf(List.of("fraction", "leakance", "threshold")) : "fraction";
    if (junction.equals("leakance")) {
      require(RESISTANCES, Setting.LEAKANCE_R, level);
    } else {
      warnIfGiven(entry(RESISTANCES, level), "leakance");
    }
    if (junction.equals("threshold")) {
      settings.set(Setting.H_THRESHOLD, zone.first() + level, 0);
      take(THRESHOLDS, Setting.H_THRESHOLD, level);
    } else {
      warnIfGiven(entry(THRESHOLDS, level), "threshold");
    }
  }

  private void warnIfGiven(YamlNode value, String junction) {
    if (value.isPresent() && value.number() != 0) {
      MnishedKeys.warn(value, "it has no effect unless the junction is " + junction, notices);
    }
  }

  private void readTiles(int level) {
    take(TILE_FRACTIONS, Setting.F_TILE, level);
    YamlNode time = entry(TILE_TIMES, level);
    // Without tiles, MNiShed lets any placeholder stand for their residence time.
    if (settings.get(Setting.F_TILE, zone.first() + level) > 0
        || (time.isPresent() && Setting.TAU_TILE.range().contains(time.number()))) {
      require(TILE_TIMES, Setting.TAU_TILE, level);
    }
  }

  private void readSecondDrain(int level) {
    if (entry(DRAIN_DEPTHS, level).isPresent() || entry(DRAIN_TIMES, level).isPresent()) {
      require(DRAIN_DEPTHS, Setting.MULTIPATH_THRESHOLD, level);
      require(DRAIN_TIMES, Setting.MULTIPATH_TIMESCALE, level);
    }
  }

  private YamlNode entry(String key, int level) {
    YamlNode list = block.get(key);
    return list.isPresent() ? entries(list, zone).get(level) : list;
  }

  private void take(String key, Setting setting, int level) {
    if (entry(key, level).isPresent()) {
      require(key, setting, level);
    }
  }

  private void require(String key, Setting setting, int level) {
    YamlNode value = entries(block.get(key), zone).get(level);
    settings.set(setting, zone.first() + level, value.number(setting.range()));
  }
}
