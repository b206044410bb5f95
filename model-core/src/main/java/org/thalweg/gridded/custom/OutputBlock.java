package org.thalweg.gridded.custom;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.Plan;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.FieldFile;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** Reads the {@code output} block: the variables whose means go to NetCDF files. */
final class OutputBlock {
  private static final FieldFile.Encoding ENCODING = new FieldFile.Encoding(true, 1);

  private OutputBlock() {}

  /** Returns the requests, having looked the variables up in a model of the plan. */
  static List<FieldFile> read(YamlNode block, Plan plan, Model model) {
    if (!block.isPresent()) {
      return List.of();
    }
    block.allowOnly("every", "variables");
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
                    Map.of("title", "Thalweg: " + block.file().getFileName()))));
    return files;
  }
}
