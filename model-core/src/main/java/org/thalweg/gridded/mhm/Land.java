package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.thalweg.gridded.Preparation;
import org.thalweg.gridded.Regionaliser;
import org.thalweg.gridded.cell.CellField;
import org.thalweg.gridded.cell.MhmCellType;
import org.thalweg.gridded.mpr.Landscape;
import org.thalweg.gridded.mpr.Mpr;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.model.Clock;
import org.thalweg.model.Extent;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;

/**
 * A domain's cells, from its maps or from a restart file.
 *
 * @param regionaliser from the parameter vector to the rows of the cell type
 * @param state the stores that replace those of a cold start, by their variables' names
 * @param coordinates of level 1
 * @param fineCoordinates reads those of level 0, which only restart files need
 * @param soilDepth the bottom that restart files give the last horizon [mm]
 */
record Land(
    Level cells,
    Regionaliser regionaliser,
    Map<String, double[]> state,
    FieldFile.Coordinates coordinates,
    Supplier<FieldFile.Coordinates> fineCoordinates,
    double soilDepth) {

  static Land fromMaps(
      Level0 maps,
      Level cells,
      MhmConfig.Domain domain,
      Processes processes,
      MhmCellType type,
      List<Parameter> parameters,
      Clock clock,
      Preparation preparation,
      Readings.Log log) {
    Path fineFile = maps.owner.file("file_LatLon", "");
    FieldFile.Coordinates coordinates = coordinates(domain, cells);
    Landscape landscape = landscape(maps, type, clock, log);
    Extent fine = maps.grid.extent();
    return new Land(
        cells,
        new Mpr(
            landscape,
            cells,
            processes,
            type,
            parameters,
            cells.raster().pack(coordinates.latitude()),
            preparation),
        Map.of(),
        coordinates,
        () -> LatLonFile.coordinates(fineFile, LatLonFile.LEVEL_0, fine),
        maps.soilDepth());
  }

  static FieldFile.Coordinates coordinates(MhmConfig.Domain domain, Level cells) {
    return LatLonFile.coordinates(
        domain.file("file_LatLon", ""), LatLonFile.LEVEL_1, cells.raster().extent());
  }

  static Landscape landscape(Level0 maps, MhmCellType type, Clock clock, Readings.Log log) {
    BitSet northern =
        type.fields().contains(CellField.ASPECT_PET_FACTOR)
            ? LatLonFile.northern(maps.owner.file("file_LatLon", ""), maps.grid)
            : new BitSet();
    return maps.landscape(northern, type.options().leaves(), clock, log);
  }

  static Land fromRestart(MhmConfig config, MhmConfig.Domain domain, MhmCellType type) {
    try (RestartReader in = new RestartReader(domain.file("mhm_file_RestartIn", ""))) {
      Level cells = MhmGrids.level(in.level0(config.geographic()), domain.cellSize());
      in.checkLevel(1, cells);
      double[][] fields = CellRestart.fields(in, type, cells.raster());
      FieldFile.Coordinates fine =
          config.restart().write() ? in.coordinates(0, cells.fine().extent()) : null;
      int horizons = type.options().horizons();
      return new Land(
          cells,
          Regionaliser.fixed(fields),
          CellRestart.states(in, type.options(), cells.raster(), config.restart().resetStates()),
          in.coordinates(1, cells.raster().extent()),
          () -> fine,
          in.list(CellRestart.HORIZONS, horizons)[horizons - 1]);
    }
  }
}
