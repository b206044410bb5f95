package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.MhmConfig.Gauge;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Group;
import org.thalweg.model.Problems;

/** Reads one domain's entries of {@code mhm.nml}. */
final class DomainReader {
  private static final int MOST_GAUGES = 200;
  private static final int MOST_WARMING_DAYS = 1_000_000;

  private final MhmConfig config;
  private final Map<String, Group> groups;
  private final int number;
  private final boolean coupled;
  private final Map<String, Prefix> prefixes = new HashMap<>();
  private final Problems problems = new Problems();

  DomainReader(MhmConfig config, Map<String, Group> groups, int number, boolean coupled) {
    this.config = config;
    this.groups = groups;
    this.number = number;
    this.coupled = coupled;
  }

  Domain read() {
    int lender = lender();
    inputPaths(lender == number);
    outputPaths();
    Optional<LocalDate> first = problems.read(() -> date("Start"));
    Optional<LocalDate> last = problems.read(() -> date("End"));
    Optional<List<Gauge>> gauges = problems.read(this::gauges);
    Optional<List<Gauge>> inflows = problems.read(this::inflows);
    problems.throwIfAny();
    if (last.orElseThrow().isBefore(first.orElseThrow())) {
      throw entry("time_periods", "eval_Per%yEnd")
          .error("the period ends before it starts", "correct its dates");
    }
    Entry cellSize = entry("mainconfig", "resolution_Hydrology");
    Entry routingCellSize = entry("mainconfig_mhm_mrm", "resolution_Routing");
    return new Domain(
        number,
        lender,
        cellSize,
        routingCellSize.isPresent() ? routingCellSize : cellSize,
        entry("time_periods", "warming_Days").integer(0, MOST_WARMING_DAYS, 0),
        first.orElseThrow(),
        last.orElseThrow(),
        Map.copyOf(prefixes),
        gauges.orElseThrow(),
        inflows.orElseThrow());
  }

  private Entry entry(String group, String key) {
    return groups.get(group).get(key, number);
  }

  private int lender() {
    Entry entry = entry("mainconfig", "L0Domain");
    int lender = entry.integer(1, number, number);
    int lendersOwn = groups.get("mainconfig").get("L0Domain", lender).integer(1, lender, lender);
    if (lendersOwn != lender) {
      throw entry.error(
          "domain " + lender + " has no level-0 maps of its own", "write " + lendersOwn);
    }
    return lender;
  }

  private void inputPaths(boolean ownsMaps) {
    MhmConfig.Restart restart = config.restart();
    need("directories_general", "file_LatLon");
    if (restart.read()) {
      need("mainconfig_mhm_mrm", "mhm_file_RestartIn");
    } else if (ownsMaps) {
      need("directories_general", "dir_Morpho");
      need("directories_general", "dir_LCover");
      if (config.leafOption() != 0) {
        problems.check(
            () ->
                take(
                    config.namelist().group("directories_MPR").allowOnly("dir_gridded_LAI"),
                    "dir_gridded_LAI"));
      }
    }
    if (restart.readNetwork() && config.routing() > 0) {
      need("mainconfig_mhm_mrm", "mrm_file_RestartIn");
    }
    if (!coupled) {
      MhmForcing.folderKeys(config).forEach(key -> need("directories_mHM", key));
      orElse("dir_meteo_header", "dir_Precipitation");
      if (config.forcing().pet().isPresent()) {
        ComputedPet.DRIVERS.forEach(
            kind -> orElse(MhmForcing.source(kind).key(), "dir_Temperature"));
      }
    }
  }

  /** Takes a folder of the forcing, or another if the namelist names none. */
  private void orElse(String key, String other) {
    Entry entry = entry("directories_mHM", key);
    prefixes.put(
        key, entry.isPresent() ? Prefix.of(config.files().folder(), entry) : prefixes.get(other));
  }

  private void outputPaths() {
    String suffix = String.format(Locale.ROOT, "_restart_%03d.nc", number);
    Prefix out = optional("dir_Out", "output_b" + number + "/");
    optional("mhm_file_RestartOut", out.text() + "mHM" + suffix);
    optional("mrm_file_RestartOut", out.text() + "mRM" + suffix);
  }

  private Prefix optional(String key, String fallback) {
    Entry entry = entry("directories_general", key);
    Path folder = config.files().folder();
    prefixes.put(key, entry.isPresent() ? Prefix.of(folder, entry) : new Prefix(folder, fallback));
    return prefixes.get(key);
  }

  private void need(String group, String key) {
    problems.check(() -> take(groups.get(group), key));
  }

  private void take(Group group, String key) {
    prefixes.put(key, Prefix.of(config.files().folder(), group.get(key, number)));
  }

  private LocalDate date(String end) {
    int year = entry("time_periods", "eval_Per%y" + end).integer(1, ConfigReader.LAST_YEAR);
    YearMonth month = YearMonth.of(year, entry("time_periods", "eval_Per%m" + end).integer(1, 12));
    return month.atDay(entry("time_periods", "eval_Per%d" + end).integer(1, month.lengthOfMonth()));
  }

  private List<Gauge> gauges() {
    return gauges(
        groups.get("evaluation_gauges"), "NoGauges_domain", "Gauge_id", "gauge_filename", false);
  }

  private List<Gauge> inflows() {
    return gauges(
        groups.get("inflow_gauges"),
        "NoInflowGauges_domain",
        "InflowGauge_id",
        "InflowGauge_filename",
        true);
  }

  private List<Gauge> gauges(
      Group group, String countKey, String idKey, String fileKey, boolean inflow) {
    int count = config.routing() == 0 ? 0 : group.get(countKey, number).integer(0, MOST_GAUGES, 0);
    List<Gauge> gauges = new ArrayList<>();
    for (int g = 1; g <= count; g++) {
      Entry idEntry = group.get(idKey, number, g, ConfigReader.MOST_DOMAINS);
      int id = idEntry.integer(0, Integer.MAX_VALUE);
      if (gauges.stream().anyMatch(gauge -> gauge.id() == id)) {
        throw idEntry.error("gauge " + id + " is listed twice", "keep one of the two");
      }
      Prefix folder = Prefix.of(config.files().folder(), entry("directories_mRM", "dir_Gauges"));
      Path file =
          folder.file(Prefix.pathText(group.get(fileKey, number, g, ConfigReader.MOST_DOMAINS)));
      boolean headwater =
          inflow
              && group
                  .get("InflowGauge_Headwater", number, g, ConfigReader.MOST_DOMAINS)
                  .flag(false);
      gauges.add(new Gauge(id, file, headwater));
    }
    return gauges;
  }
}
