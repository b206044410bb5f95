package org.thalweg.forcing.field.geometry;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.forcing.Log;
import org.thalweg.forcing.Words;
import org.thalweg.forcing.field.geometry.Axis.Direction;
import org.thalweg.io.netcdf.NetcdfVariable;
import org.thalweg.model.Raster;

/**
 * Places a file on a grid of the same cells. Files made for mHM often carry wrong coordinates, so
 * an axis counts only if it fits the grid, and the file's own mask settles what is still in doubt.
 */
public final class AxisFit {
  private final NetcdfVariable data;
  private final Dimensions layout;
  private final Raster grid;
  private final int record;
  private final Log log;

  /** Prepares to place a variable, one of whose records shows its mask. */
  public AxisFit(NetcdfVariable data, Dimensions layout, Raster grid, int record, Log log) {
    this.data = data;
    this.layout = layout;
    this.grid = grid;
    this.record = record;
    this.log = log;
  }

  private record Choice(boolean transposed, AxisMatch rows, AxisMatch columns) {}

  public Footprint footprint() {
    List<Choice> choices = choices(isTransposed());
    if (choices.size() > 1) {
      choices.removeIf(choice -> !leavesNoGap(choice));
    }
    if (choices.size() != 1) {
      throw data.fault(
          "its axes "
              + layout.slow().describe()
              + " and "
              + layout.fast().describe()
              + " do not fit the grid, which has "
              + Words.grid(grid.extent()),
          "give it exactly the grid's rows and columns, north first, or one-dimensional"
              + " coordinates that include the centres of the grid's cells");
    }
    Choice choice = choices.get(0);
    if (isByPosition(choice)) {
      warnIfUpsideDown(choice);
    } else if (hasGridShape() && !leavesNoGap(choice) && leavesNoGap(byPosition())) {
      log.warn(
          "its coordinates would put missing values inside the basin, so it is read by position,"
              + " north first, as mHM does");
      choice = byPosition();
    } else {
      report(choice);
    }
    return footprint(choice);
  }

  private boolean isTransposed() {
    int straight = fitting(layout.slow(), layout.fast());
    int crossed = fitting(layout.fast(), layout.slow());
    if (straight != crossed && (Math.max(straight, crossed) == 2 || !hasGridShape())) {
      return crossed > straight;
    }
    // Names alone do not overrule mHM's reading of a file that has the grid's shape.
    return layout.isTransposed() && (crossed == 2 || !hasGridShape());
  }

  private int fitting(Axis y, Axis x) {
    return (AxisMatch.find(y, grid, Direction.Y).isEmpty() ? 0 : 1)
        + (AxisMatch.find(x, grid, Direction.X).isEmpty() ? 0 : 1);
  }

  private List<Choice> choices(boolean transposed) {
    List<Choice> choices = new ArrayList<>();
    Axis y = transposed ? layout.fast() : layout.slow();
    Axis x = transposed ? layout.slow() : layout.fast();
    for (AxisMatch rows : matches(y, Direction.Y, grid.extent().rows())) {
      for (AxisMatch columns : matches(x, Direction.X, grid.extent().columns())) {
        choices.add(new Choice(transposed, rows, columns));
      }
    }
    return choices;
  }

  private List<AxisMatch> matches(Axis axis, Direction direction, int length) {
    List<AxisMatch> matches = AxisMatch.find(axis, grid, direction);
    return matches.isEmpty() && axis.length() == length
        ? List.of(AxisMatch.byPosition(length))
        : matches;
  }

  private boolean hasGridShape() {
    return layout.slow().length() == grid.extent().rows()
        && layout.fast().length() == grid.extent().columns();
  }

  private Choice byPosition() {
    return new Choice(
        false,
        AxisMatch.byPosition(grid.extent().rows()),
        AxisMatch.byPosition(grid.extent().columns()));
  }

  private boolean isByPosition(Choice choice) {
    return hasGridShape()
        && !choice.transposed
        && choice.rows.isByPosition()
        && choice.columns.isByPosition();
  }

  private boolean leavesNoGap(Choice choice) {
    for (double value : new PlacedVariable(data, layout, footprint(choice)).read(data, record)) {
      if (Double.isNaN(value)) {
        return false;
      }
    }
    return true;
  }

  private Footprint footprint(Choice choice) {
    int[] rows = new int[grid.size()];
    int[] columns = new int[grid.size()];
    for (int cell = 0; cell < rows.length; cell++) {
      rows[cell] = choice.rows.indices()[grid.row(cell)];
      columns[cell] = choice.columns.indices()[grid.column(cell)];
    }
    return choice.transposed ? Footprint.picking(columns, rows) : Footprint.picking(rows, columns);
  }

  private void warnIfUpsideDown(Choice choice) {
    Axis y = choice.transposed ? layout.fast() : layout.slow();
    // Rows that are merely numbered say nothing about north.
    boolean numbered =
        y.rises()
            && y.centres()[0] <= 1
            && y.centres()[0] >= 0
            && y.centres()[1] - y.centres()[0] == 1;
    if (y.rises() && !numbered && AxisMatch.find(y, grid, Direction.Y).isEmpty()) {
      log.warn(
          "its axis "
              + y.describe()
              + " rises but does not fit the grid, so the first row is taken as north, as mHM"
              + " does; if it is south, correct the coordinates");
    }
  }

  private void report(Choice choice) {
    Axis y = choice.transposed ? layout.fast() : layout.slow();
    Axis x = choice.transposed ? layout.slow() : layout.fast();
    List<String> changes = new ArrayList<>();
    if (choice.transposed) {
      changes.add("x comes before y");
    }
    if (y.rises() && !choice.rows.isByPosition()) {
      changes.add("rows run from south to north");
    }
    if (x.length() != grid.extent().columns() || y.length() != grid.extent().rows()) {
      changes.add("the domain is cut from " + y.length() + " rows and " + x.length() + " columns");
    } else if (!choice.columns.isByPosition()) {
      changes.add("columns do not run from west to east");
    }
    boolean exact = choice.rows.exact() && choice.columns.exact();
    log.note(
        "placed by its axes"
            + (exact ? "" : ", although they do not give the cells' centres")
            + (changes.isEmpty() ? "" : ": " + String.join("; ", changes)));
    warnIfUpsideDown(choice);
  }
}
