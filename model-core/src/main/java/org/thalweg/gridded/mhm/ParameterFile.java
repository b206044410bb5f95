package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.thalweg.gridded.mpr.GlobalParameters;
import org.thalweg.gridded.mpr.GlobalParameters.Definition;
import org.thalweg.gridded.mpr.GlobalParameters.Section;
import org.thalweg.gridded.mpr.Processes;
import org.thalweg.io.namelist.Entry;
import org.thalweg.io.namelist.Group;
import org.thalweg.io.namelist.Namelist;
import org.thalweg.model.Parameter;
import org.thalweg.model.Problems;
import org.thalweg.model.Range;

/**
 * Reads {@code mhm_parameter.nml}, whose rows are: lower bound, upper bound, value, flag, scaling.
 */
public final class ParameterFile {
  private static final int COLUMNS = 5;

  /** The length of mHM's array of geological units. */
  private static final int GEOLOGY_ROWS = 25;

  private static final int MOST_GEOLOGY_ROWS = 1000;

  private final Namelist namelist;

  public ParameterFile(Path file) {
    namelist = Namelist.read(file);
  }

  /** Returns the number of rows that {@code GeoParam} has. */
  public int geologicalUnits() {
    Group group = namelist.group("geoparameter");
    int rows = 0;
    while (rows < MOST_GEOLOGY_ROWS && geology(group, rows + 1, 1).isPresent()) {
      rows++;
    }
    return rows;
  }

  private static Entry geology(Group group, int row, int column) {
    // Rows past mHM's array can only be given as slices, for which its length does not matter.
    return group.get(
        GlobalParameters.GEOLOGY,
        row,
        column,
        row <= GEOLOGY_ROWS ? GEOLOGY_ROWS : MOST_GEOLOGY_ROWS);
  }

  /** Returns the parameters of the chosen options, in mHM's order. */
  public List<Parameter> read(Processes processes) {
    List<Parameter> parameters = new ArrayList<>();
    Problems problems = new Problems();
    for (Section section : GlobalParameters.of(processes)) {
      problems
          .read(() -> group(section))
          .ifPresent(
              group -> {
                for (int i = 0; i < section.parameters().size(); i++) {
                  int row = i + 1;
                  Definition definition = section.parameters().get(i);
                  IntFunction<Entry> column =
                      isGeology(section)
                          ? c -> geology(group, row, c)
                          : c -> group.get(definition.name(), c);
                  problems.read(() -> parameter(definition, column)).ifPresent(parameters::add);
                }
              });
    }
    problems.throwIfAny();
    return parameters;
  }

  private static boolean isGeology(Section section) {
    return section.group().equals("geoparameter");
  }

  private Group group(Section section) {
    Group group = namelist.group(section.group());
    if (isGeology(section)) {
      return group.allowOnly(GlobalParameters.GEOLOGY);
    }
    List<String> names = section.parameters().stream().map(Definition::name).toList();
    group.allowOnly(names);
    names.forEach(name -> group.checkLength(name, COLUMNS));
    return group;
  }

  private static Parameter parameter(Definition definition, IntFunction<Entry> column) {
    Entry value = column.apply(3);
    if (!value.isPresent()) {
      throw value.error(
          "the parameter has no value",
          "give it five numbers: lower bound, upper bound, value, flag, scaling");
    }
    double lower = column.apply(1).number();
    double upper = column.apply(2).number();
    if (!(value.number() >= lower && value.number() <= upper)) {
      throw value.error(
          "the value " + value.number() + " lies outside its bounds " + lower + " and " + upper,
          "correct the value, or widen the bounds, which are the first two numbers");
    }
    return new Parameter(
        definition.name(),
        definition.units(),
        definition.description(),
        value.number(),
        new Range(lower, upper),
        column.apply(4).number(0) != 0);
  }
}
