package org.thalweg.buckets.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.thalweg.model.Balance.Kind;
import org.thalweg.model.Ledger;
import org.thalweg.model.Variable;

/** The water balance of lanes [mm]. A deficit counts as negative storage. */
public final class BasinAccounts {
  public final Ledger ledger;

  private final Basin[] basins;
  private final List<Total> totals = new ArrayList<>();
  private final Total precipitation;
  private final Total evapotranspiration;
  private final Total deepLoss;
  private final Total dryLake;

  /** An account summed by Kahan's method, which keeps a century of days exact to 1e-10 mm. */
  public final class Total {
    private final double[] sum;
    private final double[] lost = new double[basins.length];
    private final String name;

    private Total(String name, Kind kind) {
      this.name = name;
      this.sum = ledger.open(name, kind);
    }

    public void add(int lane, double amount) {
      double corrected = amount + lost[lane];
      double before = sum[lane];
      sum[lane] = before + corrected;
      lost[lane] = corrected - (sum[lane] - before);
    }
  }

  /** Opens the accounts of all but the outflow, given the water that a lane holds downstream. */
  public BasinAccounts(BasinLanes lanes, DoubleSupplier downstream) {
    basins = lanes.basins;
    ledger =
        new Ledger(
            basins.length,
            into -> {
              for (int lane = 0; lane < basins.length; lane++) {
                Basin basin = basins[lane];
                double owed = basin.overLand(land -> land.flow.deficit);
                into[lane] = basin.storage() + basin.snow() + owed + downstream.getAsDouble();
              }
            });
    precipitation = open("precipitation", Kind.INFLOW);
    evapotranspiration = open("evapotranspiration", Kind.OUTFLOW);
    deepLoss = open("deep_loss", Kind.OUTFLOW);
    dryLake = basins[0].lakes.length == 0 ? null : open("dry_lake", Kind.GAIN);
  }

  public Total open(String name, Kind kind) {
    Total total = new Total(name, kind);
    totals.add(total);
    return total;
  }

  public void restart() {
    ledger.restart();
    totals.forEach(total -> Arrays.fill(total.lost, 0));
  }

  /** Books the step that the lanes have just taken. */
  public void bookStep() {
    for (int lane = 0; lane < basins.length; lane++) {
      Day day = basins[lane].day;
      for (LandZone land : basins[lane].lands) {
        precipitation.add(lane, land.area * day.precipitation);
        evapotranspiration.add(lane, land.area * land.evaporation);
        deepLoss.add(lane, land.area * land.flow.seepage);
      }
      for (Lake lake : basins[lane].lakes) {
        precipitation.add(lane, lake.area * day.precipitation);
        evapotranspiration.add(lane, lake.area * day.lakeDemand);
        dryLake.add(lane, -lake.area * lake.flow.deficit);
      }
    }
  }

  /** Returns what a checkpoint needs beside the ledger's own variables. */
  public List<Variable> roundingErrors() {
    return totals.stream().map(t -> Variable.hidden("rounding." + t.name, t.lost)).toList();
  }
}
