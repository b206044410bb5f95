package org.thalweg.buckets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.thalweg.model.Balance.Kind;
import org.thalweg.model.Ledger;
import org.thalweg.model.Variable;

/** The water balance of a basin's lanes [mm]. A deficit counts as negative storage. */
final class Accounts {
  final Ledger ledger;

  private final Basin basin;
  private final List<Total> totals = new ArrayList<>();
  private final Total precipitation;
  private final Total evapotranspiration;
  private final Total deepLoss;
  private final Total dryLake;

  /** An account summed by Kahan's method, which keeps a century of days exact to 1e-10 mm. */
  final class Total {
    private final double[] sum;
    private final double[] lost = new double[basin.lanes];
    private final String name;

    private Total(String name, Kind kind) {
      this.name = name;
      this.sum = ledger.open(name, kind);
    }

    void add(int lane, double amount) {
      double corrected = amount + lost[lane];
      double before = sum[lane];
      sum[lane] = before + corrected;
      lost[lane] = corrected - (sum[lane] - before);
    }
  }

  /** Opens the accounts of all but the outflow, given the water that a lane holds downstream. */
  Accounts(Basin basin, IntToDoubleFunction downstream) {
    this.basin = basin;
    ledger =
        new Ledger(
            basin.lanes,
            into -> {
              for (int i = 0; i < basin.lanes; i++) {
                double owed = basin.overLand(i, land -> land.deficit);
                into[i] = basin.storage(i) + basin.snow(i) + owed + downstream.applyAsDouble(i);
              }
            });
    precipitation = open("precipitation", Kind.INFLOW);
    evapotranspiration = open("evapotranspiration", Kind.OUTFLOW);
    deepLoss = open("deep_loss", Kind.OUTFLOW);
    dryLake = basin.lakes.length == 0 ? null : open("dry_lake", Kind.GAIN);
  }

  Total open(String name, Kind kind) {
    Total total = new Total(name, kind);
    totals.add(total);
    return total;
  }

  void restart() {
    ledger.restart();
    totals.forEach(total -> Arrays.fill(total.lost, 0));
  }

  /** Books the step that the basin has just taken. */
  void bookStep() {
    Day day = basin.day;
    for (Land land : basin.lands) {
      for (int i = 0; i < basin.lanes; i++) {
        precipitation.add(i, land.area[i] * day.precipitation[i]);
        evapotranspiration.add(i, land.area[i] * land.evaporation[i]);
        deepLoss.add(i, land.area[i] * land.seepage[i]);
      }
    }
    for (Lake lake : basin.lakes) {
      for (int i = 0; i < basin.lanes; i++) {
        precipitation.add(i, lake.area[i] * day.precipitation[i]);
        evapotranspiration.add(i, lake.area[i] * day.lakeDemand[i]);
        dryLake.add(i, lake.area[i] * lake.shortfall[i]);
      }
    }
  }

  /** Returns what a checkpoint needs beside the ledger's own variables. */
  List<Variable> roundingErrors() {
    return totals.stream().map(t -> Variable.hidden("rounding." + t.name, t.lost)).toList();
  }
}
