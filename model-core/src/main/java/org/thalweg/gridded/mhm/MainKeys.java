package org.thalweg.gridded.mhm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.InputException;
import org.thalweg.model.Problems;

/** The keys of the groups of {@code mhm.nml} that mHM 5.13 reads in every run. */
final class MainKeys {
  private static final String GROUPS =
      """
      project_description project_details setup_description simulation_type Conventions contact \
      mHM_details history
      mainconfig iFlag_cordinate_sys nDomains resolution_Hydrology L0Domain write_restart \
      read_opt_domain_data
      mainconfig_mhm_mrm timestep resolution_Routing read_restart mhm_file_RestartIn \
      mrm_file_RestartIn mrm_read_river_network read_old_style_restart_bounds \
      restart_reset_fluxes_states optimize optimize_restart opti_method opti_function
      processSelection processCase
      directories_general dirConfigOut dirCommonFiles dir_Morpho dir_LCover dir_Out file_LatLon \
      mhm_file_RestartOut mrm_file_RestartOut
      directories_mHM inputFormat_meteo_forcings bound_error dir_meteo_header dir_Precipitation \
      dir_Temperature dir_ReferenceET dir_MinTemperature dir_MaxTemperature dir_NetRadiation \
      dir_absVapPressure dir_windspeed dir_Radiation time_step_model_inputs
      time_periods warming_Days eval_Per%yStart eval_Per%mStart eval_Per%dStart eval_Per%yEnd \
      eval_Per%mEnd eval_Per%dEnd eval_Per%julStart eval_Per%julEnd eval_Per%nObs
      LCover nLCoverScene LCoverYearStart LCoverYearEnd LCoverfName
      LCover_MPR fracSealed_cityArea
      soildata iFlag_soilDB tillageDepth nSoilHorizons_mHM soil_Depth
      LAI_data_information timeStep_LAI_input inputFormat_gridded_LAI
      panEvapo evap_coeff
      nightDayRatio read_meteo_weights fnight_prec fnight_pet fnight_temp fnight_ssrd fnight_strd
      mainconfig_mrm ALMA_convention filenametotalrunoff varnametotalrunoff gw_coupling
      directories_mRM dir_Gauges dir_Total_Runoff dir_Bankfull_Runoff
      evaluation_gauges nGaugesTotal NoGauges_domain Gauge_id gauge_filename
      inflow_gauges nInflowGaugesTotal NoInflowGauges_domain InflowGauge_id InflowGauge_filename \
      InflowGauge_Headwater
      Optimization nIterations seed dds_r sa_temp sce_ngs sce_npg sce_nps mcmc_opti \
      mcmc_error_params
      """;

  /** Groups that may be left out, because all their keys have harmless defaults. */
  private static final Set<String> OPTIONAL =
      Set.of("project_description", "mainconfig_mrm", "directories_mRM", "Optimization");

  /** Groups that may be left out when routing is off. */
  private static final Set<String> GAUGES = Set.of("evaluation_gauges", "inflow_gauges");

  private static final List<String> PERIOD =
      List.of("dStart", "mStart", "yStart", "dEnd", "mEnd", "yEnd", "julStart", "julEnd", "nObs");

  /** Keys of earlier releases: the group, the key, and what has become of it. */
  private static final List<List<String>> FORMER =
      List.of(
          List.of("mainconfig", "nBasins", "nDomains"),
          List.of("mainconfig", "L0Basin", "L0Domain"),
          List.of("mainconfig", "timestep", "timestep in &mainconfig_mhm_mrm"),
          List.of("mainconfig", "resolution_Routing", "resolution_Routing in &mainconfig_mhm_mrm"),
          List.of(
              "mainconfig_mhm_mrm",
              "dir_RestartIn",
              "mhm_file_RestartIn and mrm_file_RestartIn, which name files"),
          List.of(
              "directories_general",
              "dir_RestartOut",
              "mhm_file_RestartOut and mrm_file_RestartOut, which name files"),
          List.of("evaluation_gauges", "NoGauges_basin", "NoGauges_domain"),
          List.of("inflow_gauges", "NoInflowGauges_basin", "NoInflowGauges_domain"));

  private MainKeys() {}

  /** Refuses the namelist of another release as such, since its keys are no misspellings. */
  private static void checkRelease(Namelist namelist) {
    if (!namelist.has("mainconfig") && namelist.has("config_project")) {
      throw new InputException(
          namelist.file(),
          "group &config_project",
          "this is the namelist of a newer mHM than 5.13, which is the one that Thalweg reads",
          "write the set-up in the groups of mHM 5.13, as examples/mhm shows them");
    }
    StringJoiner changes = new StringJoiner("; ");
    for (List<String> key : FORMER) {
      if (new Problems()
          .read(() -> namelist.optionalGroup(key.get(0)).has(key.get(1)))
          .orElse(false)) {
        changes.add(key.get(1) + " in &" + key.get(0) + " became " + key.get(2));
      }
    }
    if (changes.length() > 0) {
      throw new InputException(
          namelist.file(),
          "",
          "it has keys of an older mHM, and Thalweg reads those of 5.13: " + changes,
          "rename them, and compare the other groups with those of examples/mhm");
    }
  }

  /** Parses the groups, and refuses all their unknown keys at once. */
  static Map<String, Group> groups(Namelist namelist) {
    checkRelease(namelist);
    Map<String, Group> groups = new HashMap<>();
    Problems problems = new Problems();
    for (String line : GROUPS.lines().toList()) {
      List<String> words = List.of(line.split(" ", -1));
      String name = words.get(0);
      problems.check(
          () -> {
            boolean optional =
                OPTIONAL.contains(name) || (GAUGES.contains(name) && !routes(groups));
            Group group = optional ? namelist.optionalGroup(name) : namelist.group(name);
            groups.put(
                name,
                (name.equals("time_periods") ? group.withMembers("eval_Per", PERIOD) : group)
                    .allowOnly(words.subList(1, words.size())));
          });
    }
    problems.throwIfAny();
    return groups;
  }

  private static boolean routes(Map<String, Group> groups) {
    Group processes = groups.get("processSelection");
    return processes != null && processes.get("processCase", 8).integer(0, 3, 0) > 0;
  }
}
