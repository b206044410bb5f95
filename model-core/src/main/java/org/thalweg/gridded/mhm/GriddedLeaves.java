package org.thalweg.gridded.mhm;

import java.nio.file.Path;
import java.time.LocalDate;
import org.thalweg.forcing.field.GriddedSeries;
import org.thalweg.gridded.cell.LeafCalendar;
import org.thalweg.gridded.mpr.Leaves;
import org.thalweg.model.Clock;
import org.thalweg.model.InputException;
import org.thalweg.model.Notices;
import org.thalweg.model.Raster;

/** Reads {@code lai.nc}: leaf area on level 0, one slice at a time. */
public final class GriddedLeaves {
  private GriddedLeaves() {}

  public static Leaves open(
      Path file, Raster grid, LeafCalendar calendar, Clock clock, Notices notices) {
    LocalDate first = clock.start().toLocalDate();
    GriddedSeries series =
        calendar
            .interval()
            .map(
                unit ->
                    GriddedSeries.open(
                        file,
                        "lai",
                        grid,
                        unit,
                        first,
                        clock.at(clock.steps() - 1).toLocalDate(),
                        notices))
            .orElseGet(() -> GriddedSeries.undated(file, "lai", grid, notices));
    if (series.size() != calendar.slices()) {
      throw new InputException(
          file,
          "variable 'lai'",
          "it has " + series.size() + " maps, not " + calendar.slices(),
          "give one for each month from January, or set timeStep_LAI_input to the series' interval");
    }
    return Leaves.ofCells(grid.size(), slice -> read(file, grid, series, slice));
  }

  private static double[] read(Path file, Raster grid, GriddedSeries series, int slice) {
    double[] areas = new double[grid.size()];
    series.read(slice, areas);
    for (int cell = 0; cell < areas.length; cell++) {
      if (!(areas[cell] >= 0 && areas[cell] <= ClassTables.LARGEST_LEAF_AREA)) {
        throw new InputException(
            file,
            "variable 'lai', map " + (slice + 1) + " of the run, the cell" + grid.describe(cell),
            Double.isNaN(areas[cell])
                ? "the value is missing inside the basin"
                : "the leaf area is " + areas[cell],
            "give every cell of the basin a value from 0 to 30");
      }
    }
    return areas;
  }
}
