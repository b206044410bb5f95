package org.thalweg.gridded.cell;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.model.Clock;
import org.thalweg.model.Precision;

/** Adds up the potential evapotranspiration of mHM's cells without running them. */
public final class DemandSum {
  private final CellProgram cell;
  private final LaneFields fields;
  private final Clock clock;
  private final double[] totals;
  private final Map<Expr, double[]> leaves = new HashMap<>();
  private CellCalendar calendar = CellCalendar.NONE;
  private double[] factor;
  private double[][] drivers = {};

  /** Takes the cells' parameters as {@code [row][cell]}. */
  public DemandSum(MhmCellType type, double[][] parameters, Clock clock) {
    this.cell = type.program(Precision.DOUBLE);
    this.fields = new LaneFields(type, parameters);
    this.clock = clock;
    totals = new double[parameters[0].length];
  }

  /** Adds one step, given its weather as {@code [input][cell]}. */
  public void add(double[][] weather, int step) {
    if (!calendar.holds(step)) {
      calendar = CellCalendar.from(step, clock, fields.type().options());
      cell.picks.forEach(
          (pick, leaf) ->
              leaves.put(leaf, fields.get(pick, calendar.scene(), calendar.leafSlice())));
    }
    double[][] now = Arrays.copyOfRange(weather, 2, weather.length);
    now[0] = new double[] {clock.at(step).getDayOfYear()};
    if (step == calendar.start() || !Arrays.deepEquals(now, drivers)) {
      drivers = Arrays.stream(now).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i < drivers.length; i++) {
        leaves.put(i == 0 ? cell.dayOfYear : cell.weather.get(2 + i), drivers[i]);
      }
      factor = cell.evaluate(cell.demandFactor, leaves::get);
    }
    for (int lane = 0; lane < totals.length; lane++) {
      totals[lane] += weather[2][lane] * factor[lane];
    }
  }

  /** Returns a cell's total so far [mm]. */
  public double total(int lane) {
    return totals[lane];
  }
}
