package org.thalweg.buckets.process;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.Zone;

/**
 * The zones of one basin: a member of an ensemble, or a cell of a grid. {@link BasinLanes} steps
 * it.
 */
public final class Basin {
  final List<Zone> zones;
  final boolean snows;
  final LandZone[] lands;
  public final Lake[] lakes;

  /** The reservoirs of all zones. */
  public final Bucket[] reservoirs;

  /** The weather, which the caller sets before each step. */
  public final Day day = new Day();

  /** What reached the river on the last day [mm]. */
  public double runoff;

  /** Makes empty zones, whose settings are still to be loaded. */
  Basin(Design design) {
    zones = design.settings().zones();
    snows = design.has(Switch.SNOWPACK);
    reservoirs = new Bucket[design.settings().reservoirs()];
    LandZone[] byZone = new LandZone[zones.size()];
    List<LandZone> landList = new ArrayList<>();
    for (int index = 0; index < byZone.length; index++) {
      Zone zone = zones.get(index);
      if (!zone.lake()) {
        byZone[index] = new LandZone(index, design);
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
    lands = landList.toArray(new LandZone[0]);
    lakes = lakeList.toArray(new Lake[0]);
  }

  /** Takes the settings of a design with the same zones and switches, and keeps the stores. */
  void load(Design design) {
    day.load(design.settings());
    for (LandZone land : lands) {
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
    for (LandZone land : lands) {
      land.stepLinear(day);
      runoff += land.directArea * land.flow.runoff;
    }
  }

  void beforeCascades() {
    exchange();
    for (LandZone land : lands) {
      land.beforeCascade(day);
    }
  }

  void afterCascades() {
    runoff = 0;
    for (LandZone land : lands) {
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
  public double lakeFlow() {
    double sum = 0;
    for (Lake lake : lakes) {
      sum += lake.area * lake.flow.runoff;
    }
    return sum;
  }

  /** Returns the part that drained from reservoirs below the top, and passed no lake [mm]. */
  public double slowFlow() {
    double sum = 0;
    for (LandZone land : lands) {
      for (int level = 1; level < land.cascade.length; level++) {
        Bucket store = land.cascade[level];
        sum += land.directArea * (store.drainFlow + store.tileFlow + store.multipathFlow);
      }
    }
    return sum;
  }

  /** Returns the water in reservoirs, tiles and lakes [mm]. */
  public double storage() {
    double sum = overReservoirs(store -> store.depth + store.tileDepth);
    for (Lake lake : lakes) {
      sum += lake.area * lake.store.depth;
    }
    return sum;
  }

  public double snow() {
    return overLand(land -> land.snowpack.depth);
  }

  /** Returns a quantity of the land zones as a depth over the whole basin. */
  double overLand(ToDoubleFunction<LandZone> quantity) {
    double sum = 0;
    for (LandZone land : lands) {
      sum += land.area * quantity.applyAsDouble(land);
    }
    return sum;
  }

  /** Returns the total of a quantity of the land's reservoirs as a depth over the whole basin. */
  double overReservoirs(ToDoubleFunction<Bucket> quantity) {
    double sum = 0;
    for (LandZone land : lands) {
      for (Bucket store : land.cascade) {
        sum += land.area * quantity.applyAsDouble(store);
      }
    }
    return sum;
  }
}
