package org.thalweg.buckets;

import java.util.ArrayList;
import java.util.List;

/**
 * The zones of a basin on each lane. Lanes share their zones and switches, and nothing else: a lane
 * is a member of an ensemble or a cell of a grid.
 */
final class Basin {
  final int lanes;
  final List<Zone> zones;
  final boolean snows;
  final Land[] lands;
  final Lake[] lakes;

  /** The reservoirs of all zones. */
  final Reservoir[] reservoirs;

  /** The weather, which the caller sets before each step. */
  final Day day;

  /** What reached the river on the last day [mm]. */
  final double[] runoff;

  /** Makes empty zones, whose lanes are still to be loaded. */
  Basin(int lanes, Design design) {
    this.lanes = lanes;
    zones = design.settings().zones();
    snows = design.has(Switch.SNOWPACK);
    reservoirs = new Reservoir[design.settings().reservoirs()];
    day = new Day(lanes);
    runoff = new double[lanes];
    Land[] byZone = new Land[zones.size()];
    List<Land> landList = new ArrayList<>();
    for (int index = 0; index < byZone.length; index++) {
      Zone zone = zones.get(index);
      if (!zone.lake()) {
        byZone[index] = new Land(lanes, index, zone, design.switches());
        landList.add(byZone[index]);
        System.arraycopy(byZone[index].cascade, 0, reservoirs, zone.first(), zone.size());
      }
    }
    List<Lake> lakeList = new ArrayList<>();
    for (int index = 0; index < byZone.length; index++) {
      Zone zone = zones.get(index);
      if (zone.lake()) {
        Land partner = zone.partner() == Zone.NONE ? null : byZone[zone.partner()];
        Lake lake = new Lake(lanes, index, zone, partner);
        lakeList.add(lake);
        reservoirs[zone.first()] = lake.store;
      }
    }
    lands = landList.toArray(new Land[0]);
    lakes = lakeList.toArray(new Lake[0]);
  }

  /** Takes a lane's settings, and keeps its stores. Lanes are loaded in order, from 0. */
  void load(int lane, Settings settings) {
    day.load(lane, settings);
    for (Land land : lands) {
      land.load(lane, settings);
    }
    for (Lake lake : lakes) {
      lake.load(lane, settings);
    }
  }

  /** Takes a step and returns true, unless the day's weather has a gap: then nothing changes. */
  boolean stepUnlessGap() {
    if (day.isGap(snows)) {
      return false;
    }
    step();
    return true;
  }

  /** Takes every lane through the {@link #day}. */
  void step() {
    for (Lake lake : lakes) {
      lake.exchange(lanes);
    }
    for (Land land : lands) {
      land.step(lanes, day);
    }
    for (Lake lake : lakes) {
      lake.step(lanes, day);
    }
    for (int i = 0; i < lanes; i++) {
      double sum = 0;
      for (Land land : lands) {
        sum += land.directArea[i] * land.runoff[i];
      }
      runoff[i] = sum + lakeFlow(i);
    }
  }

  /** Returns the part of the last day's runoff that came from lakes [mm]. */
  double lakeFlow(int lane) {
    double sum = 0;
    for (Lake lake : lakes) {
      sum += lake.area[lane] * lake.outflow[lane];
    }
    return sum;
  }

  /** Returns the part that drained from reservoirs below the top, and passed no lake [mm]. */
  double slowFlow(int lane) {
    double sum = 0;
    for (Land land : lands) {
      for (int level = 1; level < land.cascade.length; level++) {
        Reservoir store = land.cascade[level];
        double flow = store.drainFlow[lane] + store.tileFlow[lane] + store.multipathFlow[lane];
        sum += land.directArea[lane] * flow;
      }
    }
    return sum;
  }

  /** Returns the water in reservoirs, tiles and lakes [mm]. */
  double storage(int lane) {
    double sum = overReservoirs(lane, store -> store.depth);
    sum += overReservoirs(lane, store -> store.tileDepth);
    return sum + overLakes(lane, lake -> lake.store.depth);
  }

  double snow(int lane) {
    return overLand(lane, land -> land.snowpack.depth);
  }

  /** Picks the lanes of one quantity from a part of the basin. */
  interface Quantity<T> {
    double[] of(T part);
  }

  /** Returns a quantity of the land zones as a depth over the whole basin. */
  double overLand(int lane, Quantity<Land> quantity) {
    double sum = 0;
    for (Land land : lands) {
      sum += land.area[lane] * quantity.of(land)[lane];
    }
    return sum;
  }

  /** Returns the total of a quantity of the land's reservoirs as a depth over the whole basin. */
  double overReservoirs(int lane, Quantity<Reservoir> quantity) {
    double sum = 0;
    for (Land land : lands) {
      for (Reservoir store : land.cascade) {
        sum += land.area[lane] * quantity.of(store)[lane];
      }
    }
    return sum;
  }

  /** Returns a quantity of the lakes as a depth over the whole basin. */
  double overLakes(int lane, Quantity<Lake> quantity) {
    double sum = 0;
    for (Lake lake : lakes) {
      sum += lake.area[lane] * quantity.of(lake)[lane];
    }
    return sum;
  }
}
