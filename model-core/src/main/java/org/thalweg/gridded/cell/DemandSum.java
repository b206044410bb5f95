package org.thalweg.gridded.cell;

import java.time.LocalDate;
import org.thalweg.model.Clock;

/** Adds up the potential evapotranspiration of mHM's cells without running them. */
public final class DemandSum {
  private final LaneFields fields;
  private final Clock clock;
  private final Demand demand;
  private final double[] totals;
  private LocalDate today = LocalDate.MIN;

  /** Takes the cells' parameters as {@code [row][cell]}. */
  public DemandSum(MhmCellType type, double[][] parameters, Clock clock) {
    this.fields = new LaneFields(type, parameters);
    this.clock = clock;
    totals = new double[parameters[0].length];
    demand = new Demand(type.options().pet(), totals.length);
  }

  /** Adds one step, given its weather as {@code [input][cell]}. */
  public void add(double[][] weather, int step) {
    LocalDate date = clock.at(step).toLocalDate();
    if (!date.equals(today)) {
      today = date;
      MhmCellType.Options options = fields.type().options();
      demand.startDay(
          fields,
          options.scenes().ofYear(date.getYear()),
          options.leaves().slice(clock.start().toLocalDate(), date),
          date.getDayOfYear());
    }
    demand.step(weather);
    Lanes.add(demand.potential, totals);
  }

  /** Returns a cell's total so far [mm]. */
  public double total(int cell) {
    return totals[cell];
  }
}
