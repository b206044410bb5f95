package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.MhmConfig.ForcingSettings;
import org.thalweg.gridded.mhm.MhmConfig.LandCover;
import org.thalweg.gridded.mhm.MhmConfig.Restart;
import org.thalweg.gridded.mhm.MhmConfig.SoilSettings;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Notices;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;
import org.thalweg.model.Weather;

/** Reads the settings of {@code mhm.nml} that all domains share. */
final class ConfigReader {
  static final int MOST_DOMAINS = 50;
  static final int LAST_YEAR = 9999;

  private static final int MOST_SCENES = 50;
  private static final int MOST_HORIZONS = 10;

  /** The lowest and highest option of each process. */
  private static final int[][] OPTIONS = {
    {1, 1}, {1, 1}, {1, 4}, {1, 1}, {-1, 3}, {1, 1}, {1, 1}, {0, 3}, {1, 1}, {0, 2}, {0, 1}
  };

  private final MhmFiles files;
  private final Notices notices;
  private final Namelist namelist;
  private final Optional<YamlNode> pet;
  private final Optional<Path> weather;
  private final Map<String, Group> groups;

  ConfigReader(MhmFiles files, Optional<YamlNode> pet, Optional<Path> weather, Notices notices) {
    this.pet = pet;
    this.weather = weather;
    this.files = files;
    this.notices = notices;
    this.namelist = Namelist.read(files.main());
    this.groups = MainKeys.groups(namelist);
  }

  MhmConfig read(boolean coupled) {
    Group main = groups.get("mainconfig");
    Problems problems = new Problems();
    Optional<int[]> processes = problems.read(this::processCases);
    Optional<Integer> stepHours = problems.read(this::stepHours);
    Optional<SoilSettings> soil = problems.read(this::soil);
    Optional<LandCover> landCover = problems.read(this::landCover);
    Optional<ForcingSettings> forcing = problems.read(this::forcing);
    Optional<double[]> pan =
        problems.read(() -> monthly("panEvapo", "evap_coeff", Range.POSITIVE, 1));
    Optional<Restart> restart = problems.read(this::restart);
    problems.throwIfAny();
    Entry tables = groups.get("directories_general").get("dirCommonFiles");
    List<Domain> domains = new ArrayList<>();
    MhmConfig config =
        new MhmConfig(
            files,
            namelist,
            main.get("iFlag_cordinate_sys").integer(0, 1, 0) == 1,
            stepHours.orElseThrow(),
            processes.orElseThrow(),
            soil.orElseThrow(),
            landCover.orElseThrow(),
            groups.get("LAI_data_information").get("timeStep_LAI_input").integer(-3, 1, 0),
            pan.orElseThrow(),
            forcing.orElseThrow(),
            restart.orElseThrow(),
            tables.isPresent() ? Prefix.of(files.folder(), tables) : new Prefix(files.folder(), ""),
            description(),
            Collections.unmodifiableList(domains));
    for (int number = 1; number <= main.get("nDomains").integer(1, MOST_DOMAINS, 1); number++) {
      problems
          .read(new DomainReader(config, groups, number, coupled)::read)
          .ifPresent(domains::add);
    }
    problems.check(() -> checkOptions(config, coupled));
    problems.throwIfAny();
    return config;
  }

  private int[] processCases() {
    Group group = groups.get("processSelection");
    int[] cases = new int[OPTIONS.length];
    for (int i = 0; i < cases.length; i++) {
      cases[i] =
          group
              .get("processCase", i + 1)
              .integer(OPTIONS[i][0], OPTIONS[i][1], Math.max(OPTIONS[i][0], 0));
    }
    return cases;
  }

  private int stepHours() {
    Entry entry = groups.get("mainconfig_mhm_mrm").get("timestep");
    int hours = entry.integer(1, 24, 1);
    if (24 % hours != 0) {
      throw entry.error(
          "steps of " + hours + " h do not fill a day", "use 1, 2, 3, 4, 6, 8, 12 or 24");
    }
    return hours;
  }

  private SoilSettings soil() {
    Group group = groups.get("soildata");
    int database = group.get("iFlag_soilDB").integer(0, 1, 0);
    int horizons = group.get("nSoilHorizons_mHM").integer(1, MOST_HORIZONS);
    double[] bottoms = new double[database == 0 ? horizons - 1 : horizons];
    for (int k = 0; k < bottoms.length; k++) {
      Entry entry = group.get("soil_Depth", k + 1);
      bottoms[k] = entry.number(Range.POSITIVE);
      if (k > 0 && bottoms[k] <= bottoms[k - 1]) {
        throw entry.error(
            "the horizon ends above the one before it",
            "give depths from the surface, in rising order");
      }
    }
    Entry tillage = group.get("tillageDepth");
    double depth = physical(tillage, Range.POSITIVE, 200);
    if (database == 1 && Arrays.stream(bottoms).noneMatch(bottom -> bottom == depth)) {
      throw tillage.error(
          "with soil database 1, tillage must end where a horizon does",
          "use one of the soil_Depth values");
    }
    return new SoilSettings(database, depth, horizons, bottoms);
  }

  private LandCover landCover() {
    Group group = groups.get("LCover");
    List<Scenes.Period> scenes = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int scene = 1; scene <= group.get("nLCoverScene").integer(1, MOST_SCENES); scene++) {
      int first = group.get("LCoverYearStart", scene).integer(0, LAST_YEAR);
      scenes.add(
          new Scenes.Period(first, group.get("LCoverYearEnd", scene).integer(first, LAST_YEAR)));
      names.add(Prefix.pathText(group.get("LCoverfName", scene)));
    }
    return new LandCover(
        scenes,
        names,
        physical(groups.get("LCover_MPR").get("fracSealed_cityArea"), Range.FRACTION, 0.6));
  }

  private ForcingSettings forcing() {
    boolean weights = groups.get("nightDayRatio").get("read_meteo_weights").flag(false);
    Map<Weather, double[]> night = new EnumMap<>(Weather.class);
    if (!weights) {
      night.put(
          Weather.PRECIPITATION, monthly("nightDayRatio", "fnight_prec", Range.FRACTION, 0.5));
      night.put(
          Weather.POTENTIAL_EVAPOTRANSPIRATION,
          monthly("nightDayRatio", "fnight_pet", Range.FRACTION, 0.1));
      night.put(
          Weather.TEMPERATURE, monthly("nightDayRatio", "fnight_temp", new Range(-50, 50), 0));
    }
    return new ForcingSettings(
        groups.get("directories_mHM").get("bound_error").flag(true), weights, night, pet, weather);
  }

  /** Takes twelve values, or none. */
  private double[] monthly(String groupName, String key, Range range, double fallback) {
    Group group = groups.get(groupName);
    group.checkLength(key, 12);
    double[] values = new double[12];
    if (IntStream.rangeClosed(1, 12).anyMatch(month -> group.get(key, month).isPresent())) {
      Arrays.setAll(values, month -> group.get(key, month + 1).number(range));
    } else {
      Arrays.fill(values, physical(group.get(key), range, fallback));
    }
    return values;
  }

  /** Reads a value that shapes the results, so that its default deserves a warning. */
  private double physical(Entry entry, Range range, double fallback) {
    if (entry.isPresent()) {
      return entry.number(range);
    }
    notices.warn(
        files.main() + ", " + entry.place() + ": no value is given, so " + fallback + " is used.");
    return fallback;
  }

  private Restart restart() {
    Group group = groups.get("mainconfig_mhm_mrm");
    boolean read = group.get("read_restart").flag(false);
    if (read && group.get("optimize").flag(false)) {
      throw group
          .get("read_restart")
          .error(
              "a restart file fixes the parameters that a calibration must change",
              "turn read_restart or optimize off");
    }
    return new Restart(
        read,
        read || group.get("mrm_read_river_network").flag(false),
        group.get("restart_reset_fluxes_states").flag(false),
        groups.get("mainconfig").get("write_restart").flag(false));
  }

  private Map<String, String> description() {
    Map<String, String> strings = new LinkedHashMap<>();
    for (String key :
        List.of(
            "project_details",
            "setup_description",
            "simulation_type",
            "Conventions",
            "contact",
            "mHM_details",
            "history")) {
      strings.put(key, groups.get("project_description").get(key).text(""));
    }
    return strings;
  }

  /** Refuses or reports what Thalweg does not do, and what it does differently. */
  private void checkOptions(MhmConfig config, boolean coupled) {
    Entry format = groups.get("directories_mHM").get("inputFormat_meteo_forcings");
    if (!format.text("nc").equals("nc")) {
      throw format.error("forcing can only be NetCDF", "write \"nc\"");
    }
    Entry host = namelist.optionalGroup("coupling").get("case");
    if (host.integer(0, 1, 0) == 1 && !coupled) {
      throw host.error(
          "mHM's own coupling interface is not offered",
          "couple through BMI, with a YAML file that has 'model: mhm', 'setup: FOLDER' and 'forcing: coupler'");
    }
    if (config.processCases()[9] > 0 && config.soil().horizons() < 2) {
      throw groups
          .get("processSelection")
          .get("processCase", 10)
          .error(
              "neutron counts see all soil horizons but the last, and there is only one",
              "add a horizon, or set this to 0");
    }
    if (config.processCases()[10] > 0) {
      notices.note(
          "River temperature (processCase(11)) is left out. No other result depends on it.");
    }
    if (groups.get("mainconfig_mrm").get("gw_coupling").flag(false)) {
      notices.note(
          "The groundwater-head diagnostic (gw_coupling) is left out. No other result depends on it.");
    }
    if (config.stepHours() > 1 && !coupled) {
      notices.note(
          "Each step of "
              + config.stepHours()
              + " h takes the forcing of its own date. mHM 5.13 moves to the"
              + " next day's forcing only every 24 steps, so its results differ.");
    }
  }
}
