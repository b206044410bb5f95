package org.thalweg.buckets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The zones of one basin: a member of an ensemble, or a cell of a grid. {@link Lanes} steps it. */
final class Basin {
  final List<Zone> zones;
  final boolean snows;
  final Land[] lands;
  final Lake[] lakes;

  /** The reservoirs of all zones. */
  final Reservoir[] reservoirs;

  /** The weather, which the caller sets before each step. */
  final Day day = new Day();

  /** What reached the river on the last day [mm]. */
  double runoff;

  /** Makes empty zones, whose settings are still to be loaded. */
  Basin(Design design) {
    zones = design.settings().zones();
    snows = design.has(Switch.SNOWPACK);
    reservoirs = new Reservoir[design.settings().reservoirs()];
    Land[] byZone = new Land[zones.size()];
    List<Land> landList = new ArrayList<>();
    for (int index = 0; index < byZone.length; index++) {
      Zone zone = zones.get(index);
      if (!zone.lake()) {
        byZone[index] = new Land(index, design);
        landList.add(byZone[index]);
        System.arraycopy(byZone[index].cascade, 0, reservoirs, zone.first(), zone.size());
      }
    }
    List<Lake> lakeList = new ArrayList<>();
    for (int index = 0; index < byZone.length; index++) {
      Zone zone = zones.get(index);
      if (zone.lake()) {
        Lake lake = new Lake(index, zone.partner() == Zone.NONE ? null : byZone[zone.partner()]);
        lakeList.add(lake);
        reservoirs[zone.first()] = lake.store;
      }
    }
    lands = landList.toArray(new Land[0]);
    lakes = lakeList.toArray(new Lake[0]);
  }

  /** Takes the settings of a design with the same zones and switches, and keeps the stores. */
  void load(Design design) {
    day.load(design.settings());
    for (Land land : lands) {
      land.load(design);
    }
    for (Lake lake : lakes) {
      lake.load(design.settings());
    }
  }

  /** Takes the land through a whole day, if all its reservoirs are linear. */
  void stepLinearLand() {
    exchange();
    runoff = 0;
    for (Land land : lands) {
      land.stepLinear(day);
      runoff += land.directArea * land.flow.runoff;
    }
  }

  void beforeCascades() {
    exchange();
    for (Land land : lands) {
      land.beforeCascade(day);
    }
  }

  void afterCascades() {
    runoff = 0;
    for (Land land : lands) {
      land.afterCascade(day);
      runoff += land.directArea * land.flow.runoff;
    }
  }

  private void exchange() {
    for (Lake lake : lakes) {
      lake.exchange();
    }
  }

  void beforeLakes() {
    for (Lake lake : lakes) {
      lake.gather(day);
    }
  }

  void afterLakes() {
    runoff += lakeFlow();
  }

  /** Returns the part of the last day's runoff that came from lakes [mm]. */
  double lakeFlow() {
    double sum = 0;
    for (Lake lake : lakes) {
      sum += lake.area * lake.flow.runoff;
    }
    return sum;
  }

  /** Returns the part that drained from reservoirs below the top, and passed no lake [mm]. */
  double slowFlow() {
    double sum = 0;
    for (Land land : lands) {
      for (int level = 1; level < land.cascade.length; level++) {
        Reservoir store = land.cascade[level];
        sum += land.directArea * (store.drainFlow + store.tileFlow + store.multipathFlow);
      }
    }
    return sum;
  }

  /** Returns the water in reservoirs, tiles and lakes [mm]. */
  double storage() {
    double sum = overReservoirs(store -> store.depth + store.tileDepth);
    for (Lake lake : lakes) {
      sum += lake.area * lake.store.depth;
    }
    return sum;
  }

  double snow() {
    return overLand(land -> land.snowpack.depth);
  }

  /** Returns a quantity of the land zones as a depth over the whole basin. */
  double overLand(ToDoubleFunction<Land> quantity) {
    double sum = 0;
    for (Land land : lands) {
      sum += land.area * quantity.applyAsDouble(land);
    }
    return sum;
  }

  /** Returns the total of a quantity of the land's reservoirs as a depth over the whole basin. */
  double overReservoirs(ToDoubleFunction<Reservoir> quantity) {
    double sum = 0;
    for (Land land : lands) {
      for (Reservoir store : land.cascade) {
        sum += land.area * quantity.applyAsDouble(store);
      }
    }
    return sum;
  }
}
