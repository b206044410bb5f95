package org.thalweg.gridded.mhm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.Plan;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mhm.RestartWriter.Layer;
import org.thalweg.gridded.mpr.ParameterValues;
import org.thalweg.model.Clock;
import org.thalweg.model.Destination;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Level;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.routing.reach.MuskingumRouter;

/** The files that mHM leaves for a domain: gridded output, discharge and restart files. */
final class MhmOutput {
  private final MhmConfig config;
  private final MhmConfig.Domain domain;
  private final MhmCellType type;
  private final Land land;
  private final Optional<Channels> channels;
  private final FieldFile.Stamp dischargeStamp;
  private final List<FieldFile> fieldFiles = new ArrayList<>();
  private Optional<FieldFile.Coordinates> nodeCoordinates = Optional.empty();

  MhmOutput(
      MhmConfig config,
      MhmConfig.Domain domain,
      MhmCellType type,
      Land land,
      Optional<Channels> channels,
      Clock clock,
      int warmUpSteps,
      Notices notices) {
    this.config = config;
    this.domain = domain;
    this.type = type;
    this.land = land;
    this.channels = channels;
    if (config.files().cellOutput().isEmpty()) {
      notices.note("There is no mhm_outputs.nml, so the cells' fluxes and states are not written.");
    }
    FieldRequests ofCells = FieldRequests.ofCells(config.files());
    List<FieldFile.Field> fields =
        ofCells.cellFields(type.options(), config.stepHours(), clock.steps() - warmUpSteps);
    if (!fields.isEmpty()) {
      fieldFiles.add(
          ofCells.file(
              out("mHM_Fluxes_States.nc"),
              land.cells(),
              land.coordinates(),
              fields,
              warmUpSteps,
              attributes()));
      checkCorner(land.cells(), notices);
    }
    FieldRequests ofRivers = FieldRequests.ofRivers(config.files());
    dischargeStamp = ofRivers.stamp();
    if (channels.isPresent() && !ofRivers.riverFields().isEmpty()) {
      Level nodes = channels.get().network().nodes();
      nodeCoordinates =
          Optional.of(
              LatLonFile.coordinates(
                  domain.file("file_LatLon", ""), LatLonFile.LEVEL_11, nodes.raster().extent()));
      fieldFiles.add(
          ofRivers.file(
              out("mRM_Fluxes_States.nc"),
              nodes,
              nodeCoordinates.get(),
              ofRivers.riverFields(),
              warmUpSteps,
              attributes()));
      checkCorner(nodes, notices);
    }
  }

  private static void checkCorner(Level level, Notices notices) {
    Extent actual = level.raster().extent();
    Extent reported = MhmGrids.reported(level);
    if (!actual.geographic() && !reported.fits(actual, 1e-6 * actual.cellSize())) {
      notices.warn(
          "The DEM is not a whole number of coarse cells, so as in mHM the gridded output claims "
              + reported.describe()
              + ". The cells really are "
              + actual.describe()
              + ".");
    }
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    config
        .description()
        .forEach(
            (key, text) -> attributes.put(key.equals("project_details") ? "project" : key, text));
    attributes.put(
        "title", ("Thalweg " + config.description().get("simulation_type")).strip() + " outputs");
    attributes.values().removeIf(String::isEmpty);
    return attributes;
  }

  private Path out(String name) {
    return domain.file("dir_Out", name);
  }

  Path folder() {
    return out("results").getParent();
  }

  List<FieldFile> fieldFiles() {
    return List.copyOf(fieldFiles);
  }

  void writeDischarge(Results results, Destination destination) throws IOException {
    DischargeFiles.write(config, domain, dischargeStamp, results, destination);
  }

  void writeRestart(Model model, Plan plan, Destination destination) throws IOException {
    Level fine = new Level(land.cells().fine(), 1);
    Optional<FieldFile.Coordinates> fineCoordinates = Optional.of(land.fineCoordinates().get());
    RestartWriter cells = new RestartWriter();
    Layer layer = cells.level(1, land.cells(), Optional.of(land.coordinates()));
    cells.level(0, fine, fineCoordinates);
    CellRestart.write(
        cells, layer, model, type, plan.regionaliser().apply(model.parameters()), land.soilDepth());
    cells.write(destination.stage(domain.file("mhm_file_RestartOut", "")));
    if (channels.isPresent()) {
      RestartWriter rivers = new RestartWriter();
      addRivers(rivers, rivers.level(0, fine, fineCoordinates), model, plan);
      rivers.write(destination.stage(domain.file("mrm_file_RestartOut", "")));
    }
  }

  private void addRivers(RestartWriter file, Layer fineLayer, Model model, Plan plan) {
    Layer cellLayer = file.level(1, land.cells(), Optional.of(land.coordinates()));
    Layer nodeLayer = file.level(11, channels.orElseThrow().network().nodes(), nodeCoordinates);
    file.sceneAxis(type.options().scenes());
    RiverRestartWriter rivers =
        new RiverRestartWriter(file, nodeLayer, config, channels.orElseThrow());
    rivers.nodes(cellLayer, land.cells());
    rivers.links();
    MuskingumRouter.Scheme scheme = (MuskingumRouter.Scheme) plan.rivers().orElseThrow().routers();
    rivers.state(
        model,
        scheme.coefficients(model.parameters()),
        scheme.sceneAt().applyAsInt(model.step() - 1));
    if (config.routing() == 3) {
      rivers.celerity(
          fineLayer,
          ParameterValues.naming(plan.parameters()).apply(model.parameters()).get("slope_factor"));
    }
  }
}
