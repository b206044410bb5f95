package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.Plan;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.CellMap;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Grid;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.StepFile;
import org.thalweg.model.Variable;

/** The {@code output} block: what a run writes besides its results. */
record OutputBlock(List<FieldFile> fieldFiles, List<StepFile> stepFiles, Optional<Atlas> atlas) {
  static final OutputBlock NONE = new OutputBlock(List.of(), List.of(), Optional.empty());

  private static final FieldFile.Encoding ENCODING = new FieldFile.Encoding(true, 1);

  /** The GeoJSON of a basin with more cells in level 0 is large, and written only on request. */
  private static final int USUAL_CELLS = 5_000_000;

  /** Reads the block, and looks the variables up in a model of the plan. */
  static OutputBlock read(YamlNode block, Plan plan, Ground ground, Model model) {
    if (block.isPresent()) {
      block.allowOnly("every", "variables", "discharge", "geojson");
    }
    boolean gridded = block.get("every").isPresent() || block.get("variables").isPresent();
    boolean stepwise =
        block
            .get("discharge")
            .optional()
            .map(key -> key.oneOf(List.of("day", "step")))
            .orElse("")
            .equals("step");
    Optional<Atlas> atlas = Optional.empty();
    if (block.get("geojson").flag(ground.cells().size() <= USUAL_CELLS)) {
      CellMap directions = ground.map(Ground.DIRECTION);
      atlas =
          Optional.of(new Atlas(plan, ground.crs(), List.copyOf(ground.stations()), directions));
    }
    return new OutputBlock(
        gridded ? fieldFiles(block, plan, ground, model) : List.of(),
        stepwise ? List.of(discharge(block, plan, model)) : List.of(),
        atlas);
  }

  private static StepFile discharge(YamlNode block, Plan plan, Model model) {
    Variable atGauges =
        model.variables().stream()
            .filter(
                variable -> variable.grid() instanceof Grid.Sites && variable.role() == Role.OUTPUT)
            .findFirst()
            .orElseThrow();
    return new StepFile(
        CustomSetup.folder(block.file()).resolve("discharge_steps.csv"),
        atGauges.name(),
        ((Grid.Sites) atGauges.grid()).names().stream().map(name -> "Q_" + name).toList(),
        plan.warmUpSteps());
  }

  private static List<FieldFile> fieldFiles(YamlNode block, Plan plan, Ground ground, Model model) {
    String every = block.get("every").oneOf(List.of("step", "day", "month", "year", "run"));
    FieldFile.Period period =
        every.equals("step")
            ? FieldFile.Period.STEPS
            : FieldFile.Period.valueOf(every.toUpperCase(Locale.ROOT));
    FieldFile.Schedule schedule =
        new FieldFile.Schedule(plan.warmUpSteps(), period, 1, FieldFile.Stamp.START);
    List<String> known =
        model.variables().stream()
            .filter(variable -> variable.role() != Role.INTERNAL && variable.role() != Role.INPUT)
            .filter(variable -> variable.grid() instanceof Raster)
            .map(Variable::name)
            .toList();
    Map<Raster, List<FieldFile.Field>> byGrid = new LinkedHashMap<>();
    for (String name :
        block.get("variables").list().stream().map(item -> item.oneOf(known)).distinct().toList()) {
      Variable variable = model.variable(name);
      byGrid
          .computeIfAbsent((Raster) variable.grid(), grid -> new ArrayList<>())
          .add(
              new FieldFile.Field(
                  name.replaceAll("\\W", "_"),
                  variable.description(),
                  variable.units(),
                  name,
                  true));
    }
    List<FieldFile> files = new ArrayList<>();
    byGrid.forEach(
        (grid, fields) ->
            files.add(
                new FieldFile(
                    CustomSetup.folder(block.file())
                        .resolve(grid.equals(plan.cells().raster()) ? "cells.nc" : "rivers.nc"),
                    grid,
                    Optional.empty(),
                    fields,
                    schedule,
                    ENCODING,
                    Map.of("title", "Thalweg: " + block.file().getFileName()),
                    ground.crs().map(Object::toString))));
    return files;
  }
}
