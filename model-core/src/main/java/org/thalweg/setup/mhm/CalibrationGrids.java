package org.thalweg.setup.mhm;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.calibration.criteria.Criterion;
import org.thalweg.calibration.criteria.MhmCriteria;
import org.thalweg.calibration.observed.GriddedRecord;
import org.thalweg.calibration.observed.GriddedRecord.Quantity;
import org.thalweg.forcing.field.GriddedSeries;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.cell.CellNames;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.gridded.mhm.Prefix;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Level;
import org.thalweg.model.Notices;
import org.thalweg.model.Range;
import org.thalweg.model.Raster;

/** Reads the gridded observations of {@code &optional_data}, and {@code &baseflow_config}. */
final class CalibrationGrids {
  /** The function that takes each domain's observations from {@code read_opt_domain_data}. */
  static final int BY_ROLE = 33;

  private static final int ANY_ROLE = 0;
  private static final int DISCHARGE_ROLE = 1;
  private static final int LAST_ROLE = 6;
  private static final Map<Quantity, List<Integer>> ROLES =
      Map.of(
          Quantity.STORAGE,
          List.of(ANY_ROLE, 3, 6),
          Quantity.EVAPOTRANSPIRATION,
          List.of(ANY_ROLE, 5, 6));

  /** The intervals that -1, -2 and -3 stand for. */
  private static final List<ChronoUnit> INTERVALS =
      List.of(ChronoUnit.DAYS, ChronoUnit.MONTHS, ChronoUnit.YEARS);

  /** The limit on intervals times cells of one file, which each thread holds a second time. */
  private static final long MOST_VALUES = 200_000_000;

  private final List<MhmSetup> domains;
  private final Namelist namelist;
  private final Notices notices;

  CalibrationGrids(List<MhmSetup> domains, Notices notices) {
    this.domains = domains;
    this.namelist = domains.get(0).settings().namelist();
    this.notices = notices;
  }

  /** Tells whether a domain's discharge counts. */
  boolean isRouted(int domain) {
    return role(domain) <= DISCHARGE_ROLE;
  }

  /** Reads what a function compares. */
  List<GriddedRecord> read(int function) {
    List<GriddedRecord> records = new ArrayList<>();
    for (Quantity quantity : MhmCriteria.quantities(function)) {
      for (int domain = 0; domain < domains.size(); domain++) {
        if (function != BY_ROLE || ROLES.get(quantity).contains(role(domain))) {
          records.add(read(quantity, domain));
        }
      }
    }
    return records;
  }

  Criterion withBaseflowIndex() {
    Group group = namelist.group("baseflow_config").allowOnly("BFI_calc", "BFI_obs");
    double[] observed = new double[domains.size()];
    double[][] areas = new double[domains.size()][];
    for (int domain = 0; domain < observed.length; domain++) {
      Entry index = group.get("BFI_obs", domains.get(domain).domain().number());
      if (index.number(-1) < 0) {
        throw index.error(
            "function 34 needs each domain's baseflow index, and BFI_calc is not implemented",
            "give the index, which 'thalweg separate' estimates from a record");
      }
      observed[domain] = index.number(Range.FRACTION);
      Level cells = domains.get(domain).plan().cells();
      areas[domain] = IntStream.range(0, cells.size()).mapToDouble(cells::area).toArray();
    }
    return MhmCriteria.withBaseflowIndex(observed, areas);
  }

  private int role(int domain) {
    return namelist
        .group("mainconfig")
        .get("read_opt_domain_data", domains.get(domain).domain().number())
        .integer(ANY_ROLE, LAST_ROLE, ANY_ROLE);
  }

  private GriddedRecord read(Quantity quantity, int domain) {
    return switch (quantity) {
      case SOIL_MOISTURE ->
          observed(
              quantity,
              domain,
              CellNames.saturationOfTop(horizons()),
              "dir_soil_moisture",
              "sm",
              interval("sm"));
      case EVAPOTRANSPIRATION ->
          observed(
              quantity,
              domain,
              CellNames.output("aET"),
              "dir_evapotranspiration",
              "et",
              interval("et"));
      case STORAGE ->
          observed(quantity, domain, CellNames.SUM_OF_STORES, "dir_tws", "twsa", interval("tws"));
      case NEUTRONS ->
          observed(quantity, domain, neutrons(), "dir_neutrons", "neutrons", ChronoUnit.DAYS);
      case BASEFLOW -> total(quantity, domain, CellNames.rawFlux("baseflow"));
      case RUNOFF -> total(quantity, domain, CellNames.output("Q"));
    };
  }

  private GriddedRecord total(Quantity quantity, int domain, String variable) {
    Plan plan = domains.get(domain).plan();
    int[] boundaries = {plan.warmUpSteps(), plan.clock().steps()};
    return new GriddedRecord(
        quantity,
        domain,
        variable,
        plan.cells().raster(),
        boundaries,
        List.of(plan.clock().at(boundaries[0])),
        new double[0][]);
  }

  private GriddedRecord observed(
      Quantity quantity,
      int domain,
      String variable,
      String folderKey,
      String name,
      ChronoUnit interval) {
    MhmSetup setup = domains.get(domain);
    Clock clock = setup.clock();
    Raster raster = setup.plan().cells().raster();
    LocalDateTime start = clock.at(setup.plan().warmUpSteps());
    Path file =
        Prefix.of(
                setup.settings().files().folder(),
                optionalData().get(folderKey, setup.domain().number()))
            .file(name + ".nc");
    GriddedSeries series =
        GriddedSeries.open(
            file,
            name,
            raster,
            interval,
            start.toLocalDate(),
            clock.at(clock.steps() - 1).toLocalDate(),
            notices);
    if ((long) series.size() * raster.size() > MOST_VALUES) {
      throw new InputException(
          file,
          "",
          "the period needs more than the limit of " + MOST_VALUES + " values",
          "use monthly values or a shorter period");
    }
    double[][] observed = new double[series.size()][raster.size()];
    List<LocalDateTime> dates = new ArrayList<>();
    int[] boundaries = new int[series.size() + 1];
    for (int i = 0; i < series.size(); i++) {
      series.read(i, observed[i]);
      dates.add(i == 0 ? start : floor(start, interval).plus(i, interval));
      // As in mHM, the step that ends when an interval starts belongs to it, and the last to none.
      boundaries[i] =
          (int) (Duration.between(clock.start(), dates.get(i)).toSeconds() / clock.stepSeconds())
              - (i == 0 ? 0 : 1);
    }
    boundaries[series.size()] = clock.steps() - 1;
    return new GriddedRecord(quantity, domain, variable, raster, boundaries, dates, observed);
  }

  private static LocalDateTime floor(LocalDateTime time, ChronoUnit interval) {
    return interval == ChronoUnit.DAYS
        ? time
        : interval == ChronoUnit.MONTHS ? time.withDayOfMonth(1) : time.withDayOfYear(1);
  }

  private Group optionalData() {
    if (!namelist.has("optional_data")) {
      throw new InputException(
          namelist.file(),
          "opti_function",
          "this function compares grids, but the group &optional_data is missing",
          "add it, or fit the discharge, as with --objective KGE");
    }
    return namelist
        .group("optional_data")
        .allowOnly(
            "dir_soil_moisture",
            "nSoilHorizons_sm_input",
            "timeStep_sm_input",
            "dir_evapotranspiration",
            "timeStep_et_input",
            "dir_tws",
            "timeStep_tws_input",
            "dir_neutrons",
            "timeStep_neutrons_input");
  }

  private ChronoUnit interval(String quantity) {
    return INTERVALS.get(
        -1 - optionalData().get("timeStep_" + quantity + "_input").integer(-INTERVALS.size(), -1));
  }

  private int horizons() {
    int modelled =
        namelist.group("soildata").get("nSoilHorizons_mHM").integer(1, Integer.MAX_VALUE);
    return optionalData().get("nSoilHorizons_sm_input").integer(1, modelled);
  }

  private String neutrons() {
    Entry option = namelist.group("processSelection").get("processCase", 10);
    if (option.integer(0, Integer.MAX_VALUE, 0) == 0) {
      throw option.error(
          "function 17 compares neutron counts, but their process is off", "choose option 1 or 2");
    }
    return CellNames.output("neutrons");
  }
}
