package org.thalweg.setup.mnished;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.thalweg.buckets.Switch;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;

/** The keys of an MNiShed config. MNiShed passes over any other in silence. */
final class MnishedKeys {
  static final String DEPTHS = "water_reservoir_effective_depths__mm";
  static final String SNOW = "snowpack__mm_SWE";
  static final String LAKE_DEPTH = "lake_storage__mm";
  static final List<String> MODULES = Arrays.stream(Switch.values()).map(Switch::key).toList();

  private static final List<String> CELL_BLOCKS =
      words("reservoirs initial_conditions sub_catchments snowmelt modules general");
  static final List<String> BLOCKS =
      Stream.concat(CELL_BLOCKS.stream(), words("timeseries catchment phenology").stream())
          .toList();

  private MnishedKeys() {}

  static List<String> words(String text) {
    return List.of(text.split(" "));
  }

  static void warn(YamlNode place, String text, Notices notices) {
    notices.warn(place.file() + ", " + place.place() + ": " + text);
  }

  static void warnOfUnknown(YamlNode root, Notices notices) {
    BiConsumer<YamlNode, List<String>> check = (block, keys) -> block.warnOfUnknown(keys, notices);
    check.accept(root, BLOCKS);
    check.accept(root.get("timeseries"), words("datafile"));
    check.accept(
        root.get("catchment"),
        words(
            "drainage_basin_area__km2 evapotranspiration_method water_year_start_month baseflow_Q"));
    check.accept(
        root.get("general"),
        words("spin_up_cycles enforce_water_balance direct_runoff_fraction et_alpha"));
    check.accept(
        root.get("phenology"),
        words(
            "enabled base_temperature__C leafout_GDD full_canopy_GDD dormant_Kc full_Kc"
                + " senescence_method senescence_start_doy senescence_end_doy"
                + " senescence_photoperiod__hr senescence_photoperiod_span__hr"));
    checkDesign(root, check);
  }

  /** Refuses the keys that the cell of a grid cannot use. */
  static void checkCell(YamlNode cell) {
    cell.allowOnly(CELL_BLOCKS);
    cell.get("general").allowOnly("direct_runoff_fraction", "et_alpha");
    checkDesign(cell, YamlNode::allowOnly);
  }

  private static void checkDesign(YamlNode root, BiConsumer<YamlNode, List<String>> check) {
    check.accept(
        root.get("snowmelt"),
        words("PDD_melt_factor fdd_threshold fgi_decay_coeff snow_insulation_k"));
    check.accept(root.get("modules"), MODULES);
    checkLand(root, check);
    for (YamlNode zone : root.get("sub_catchments").oneOrMany()) {
      if (zone.get("kind").text("land").equals("lake")) {
        check.accept(zone, words("name area_fraction kind lake initial_conditions"));
        check.accept(
            zone.get("lake"),
            words("outflow_coefficient sill_storage__mm outflow_exponent f_route_lake gw_partner"));
        check.accept(zone.get("initial_conditions"), List.of(LAKE_DEPTH));
      } else {
        check.accept(zone, words("name area_fraction kind reservoirs initial_conditions"));
        checkLand(zone, check);
      }
    }
  }

  private static void checkLand(YamlNode zone, BiConsumer<YamlNode, List<String>> check) {
    check.accept(zone.get("reservoirs"), MnishedCascade.KEYS);
    check.accept(zone.get("initial_conditions"), List.of(DEPTHS, SNOW));
  }
}
