package org.thalweg.gridded.custom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.thalweg.gridded.Feed;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.cell.Scenes;
import org.thalweg.gridded.mhm.MhmConfig;
import org.thalweg.gridded.mhm.MhmConfig.Domain;
import org.thalweg.gridded.mhm.MhmConfig.Gauge;
import org.thalweg.gridded.mhm.MhmForcing;
import org.thalweg.gridded.mhm.MhmSetup;
import org.thalweg.io.asciigrid.AsciiGrid;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Raster;
import org.thalweg.model.Weather;

/** Writes the {@code model: gridded} config that gives the discharge of an mHM set-up. */
public final class MhmImport {
  private final MhmSetup setup;
  private final MhmConfig config;
  private final Domain domain;

  /** The domain whose level-0 maps are used. */
  private final Domain owner;

  private final YamlText out;

  private MhmImport(MhmSetup setup, Path folder) {
    this.setup = setup;
    this.config = setup.settings();
    this.domain = setup.domain();
    this.owner = config.domains().get(domain.lender() - 1);
    this.out = new YamlText(folder);
  }

  /**
   * Returns the config's text.
   *
   * @param folder where the config will lie
   * @throws InputException if the set-up uses something that such a config cannot say
   */
  public static String of(MhmSetup setup, Path folder, Notices notices) {
    MhmImport writer = new MhmImport(setup, folder);
    writer.checkSupported(notices);
    writer.period();
    writer.maps();
    writer.gauges();
    writer.forcing();
    writer.cell();
    writer.parameters();
    return writer.out.toString();
  }

  private void checkSupported(Notices notices) {
    refuseIf(
        config.restart().read() || config.restart().readNetwork(), "starts from restart files");
    refuseIf(!setup.plan().regionaliser().fitted().isEmpty(), "has a 'per_cell' block");
    refuseIf(config.forcing().hourlyWeights(), "spreads its forcing by weight files");
    refuseIf(
        config.routing() > 0
            && owner.routingCellSize().number() != domain.routingCellSize().number(),
        "borrows level 0 from a domain with other routing cells");
    notices.note(
        "mHM's output files, restart files and calibration settings are not carried over; the keys"
            + " 'output' and 'calibration' take their place");
  }

  private void refuseIf(boolean used, String what) {
    if (used) {
      throw new InputException(
          config.files().main(),
          "",
          "the set-up " + what + ", which 'model: gridded' cannot do",
          "turn that off and import again, or run the folder as it is");
    }
  }

  private void period() {
    out.line("# Imported from an mHM set-up, whose input files it reads in place.");
    out.line("model: gridded");
    if (config.geographic()) {
      out.line("crs: EPSG:4326");
    }
    out.line("start: ?", setup.clock().start().toLocalDate());
    out.line("end: ?", domain.lastDay());
    out.line("step: ? h", config.stepHours());
    out.line("warm_up: ?", domain.warmingDays());
    double cells = domain.cellSize().number();
    out.line(
        "resolution: {cells: ?, routing: ?}",
        cells,
        config.routing() > 0 ? domain.routingCellSize().number() : cells);
  }

  private Path map(String name) {
    return owner.file("dir_Morpho", name + ".asc");
  }

  private void maps() {
    out.line("\nbasin: whole");
    out.line("maps:");
    out.line("  dem: ?", map("dem"));
    out.line("  slope: {file: ?, fill: 0}", map("slope"));
    out.line("  aspect: {file: ?, fill: 0}", map("aspect"));
    if (config.routing() > 0) {
      out.line("  flow_direction: ?", map("fdir"));
      out.line("  flow_accumulation: ?", map("facc"));
    }
  }

  private void gauges() {
    Map<Integer, List<String>> keys = new LinkedHashMap<>();
    for (Gauge gauge : domain.gauges()) {
      keys.put(gauge.id(), new ArrayList<>(List.of("observed: " + out.scalar(gauge.file()))));
    }
    for (Gauge gauge : domain.inflows()) {
      keys.computeIfAbsent(gauge.id(), id -> new ArrayList<>())
          .add(
              "inflow: {file: "
                  + out.scalar(gauge.file())
                  + ", replaces: "
                  + !gauge.headwater()
                  + "}");
    }
    if (config.routing() == 0 || keys.isEmpty()) {
      return;
    }
    Raster fine = setup.plan().cells().fine();
    double[] ids = fine.pack(AsciiGrid.read(map("idgauges"), config.geographic()).values());
    out.line("\ngauges:");
    keys.forEach(
        (id, entries) -> {
          int cell = IntStream.range(0, ids.length).filter(at -> ids[at] == id).max().orElseThrow();
          double x = fine.extent().x(fine.column(cell));
          double y = fine.extent().y(fine.row(cell));
          out.line("  ?: {x: ?, y: ?, snap: 0, ?}", id, x, y, String.join(", ", entries));
        });
  }

  private void forcing() {
    List<Feed> feeds = setup.plan().feeds();
    out.line("\nforcing:");
    out.line(
        "  ?: ?",
        WeatherBlock.MHM_GRID,
        feeds.get(0).source().orElseThrow().grid().extent().cellSize());
    for (Feed feed : feeds) {
      if (feed.kind() == Weather.MEAN_TEMPERATURE) {
        continue;
      }
      out.line("  ?:", WeatherBlock.key(feed.kind()));
      feed.source().ifPresent(source -> files(MhmForcing.source(feed.kind()), source.files()));
      double[] night = config.forcing().night().get(feed.kind());
      if (night != null) {
        out.line("    night: ?", night);
      }
    }
  }

  private void files(MhmForcing.Source source, List<Path> files) {
    out.line(
        "    file: ?",
        files.size() == 1
            ? files.get(0)
            : domain.file(source.key(), source.variable() + "*[0-9].nc*"));
    out.line("    variable: ?", source.variable());
  }

  private void cell() {
    int[] cases = config.processCases();
    out.line("\ncell:");
    out.line("  type: mhm");
    out.line("  soil_moisture: ?", cases[2]);
    out.line("  pet: ?", MhmRecipe.PET.get(cases[4] + 1));
    out.line("  neutrons: ?", MhmRecipe.NEUTRONS.get(cases[9]));
    soil();
    out.line(
        "  geology: {map: ?, table: ?}", map("geology_class"), table("geology_classdefinition"));
    leaves();
    out.line("  land_cover:");
    List<Scenes.Period> scenes = config.landCover().scenes();
    for (int i = 0; i < scenes.size(); i++) {
      Path file = owner.file("dir_LCover", config.landCover().fileNames().get(i));
      out.line(
          "    - {from: ?, to: ?, map: ?}",
          scenes.get(i).firstYear(),
          scenes.get(i).lastYear(),
          file);
    }
    out.line("  sealed_share: ?", config.landCover().sealedShare());
    out.line("  pan_coefficients: ?", config.panCoefficients());
    if (((MhmCellType) setup.plan().cellType()).fields().contains(CellField.ASPECT_PET_FACTOR)) {
      out.line("  latlon: ?", domain.file("file_LatLon", ""));
    }
  }

  private Path table(String name) {
    return config.tables().file(name + ".txt");
  }

  private void soil() {
    MhmConfig.SoilSettings soil = config.soil();
    out.line("  horizons: ?", soil.bottoms());
    out.line("  tillage_depth: ?", soil.tillageDepth());
    if (soil.database() == 0) {
      out.line("  soil: {map: ?, table: ?}", map("soil_class"), table("soil_classdefinition"));
      return;
    }
    out.line("  soil:");
    out.line("    table: ?", table("soil_classdefinition_iFlag_soilDB_1"));
    out.line("    maps:");
    for (int horizon = 1; horizon <= soil.horizons(); horizon++) {
      out.line("      - ?", map(String.format(Locale.ROOT, "soil_class_horizon_%02d", horizon)));
    }
  }

  private void leaves() {
    int option = config.leafOption();
    if (option == 0) {
      out.line("  leaf_area: {map: ?, table: ?}", map("LAI_class"), table("LAI_classdefinition"));
    } else {
      String every =
          option > 0 ? "" : ", every: " + List.of("day", "month", "year").get(-option - 1);
      out.line("  leaf_area: {file: ??}", owner.file("dir_gridded_LAI", "lai.nc"), every);
    }
  }

  private void parameters() {
    out.line(
        "\nrouting: {method: ?}",
        config.routing() == 0 ? "none" : "muskingum, option: " + config.routing());
    out.line("\nparameters:");
    for (Parameter next : setup.parameters()) {
      out.line(
          "  ?: {value: ?, range: ?, calibrate: ?}",
          YamlText.quoted(next.name()),
          next.value(),
          new double[] {next.range().lower(), next.range().upper()},
          next.free());
    }
  }
}
