package org.thalweg.buckets.process;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.Zone;

/**
 * Basins with the same zones and switches, one on each lane, that step together. A lane's bits do
 * not depend on the others.
 *
 * <p>A lane's numbers are the fields of its own objects, and only the powers go array by array. The
 * rest of the physics is a chain of branches that does not vectorise, and on fields a single lane
 * pays for no bounds checks.
 */
public final class BasinLanes {
  public final Basin[] basins;

  private final PowerLawDrain[] cascades;
  private final PowerLawDrain[] lakes;
  private boolean linearLand;

  /** Makes empty basins, whose settings are still to be loaded. */
  public BasinLanes(int count, Design design) {
    basins = new Basin[count];
    for (int lane = 0; lane < count; lane++) {
      basins[lane] = new Basin(design);
    }
    cascades = drainages(design, false);
    lakes = drainages(design, true);
  }

  private PowerLawDrain[] drainages(Design design, boolean ofLakes) {
    List<PowerLawDrain> drainages = new ArrayList<>();
    for (Zone zone : design.settings().zones()) {
      for (int index = zone.first(); zone.lake() == ofLakes && index < zone.end(); index++) {
        Bucket[] stores = new Bucket[basins.length];
        for (int lane = 0; lane < stores.length; lane++) {
          stores[lane] = basins[lane].reservoirs[index];
        }
        drainages.add(new PowerLawDrain(stores));
      }
    }
    return drainages.toArray(new PowerLawDrain[0]);
  }

  /** Takes each lane's settings, and keeps its stores. */
  public void load(List<Design> designs) {
    for (int lane = 0; lane < basins.length; lane++) {
      basins[lane].load(designs.get(lane));
    }
    linearLand = true;
    for (PowerLawDrain drainage : cascades) {
      drainage.refresh();
      linearLand &= drainage.isLinear();
    }
    for (PowerLawDrain drainage : lakes) {
      drainage.refresh();
    }
  }

  /**
   * Takes a step and returns true, unless the weather has a gap: then nothing changes. The first
   * lane's weather stands for all.
   */
  public boolean stepUnlessGap() {
    if (basins[0].day.isGap(basins[0].snows)) {
      return false;
    }
    step();
    return true;
  }

  /** Takes every basin through its {@link Basin#day}. */
  public void step() {
    if (linearLand) {
      for (Basin basin : basins) {
        basin.stepLinearLand();
      }
    } else {
      stepLandInStages();
    }
    if (lakes.length > 0) {
      stepLakes();
    }
  }

  private void stepLandInStages() {
    for (Basin basin : basins) {
      basin.beforeCascades();
    }
    for (PowerLawDrain drainage : cascades) {
      drainage.step();
    }
    for (Basin basin : basins) {
      basin.afterCascades();
    }
  }

  private void stepLakes() {
    for (Basin basin : basins) {
      basin.beforeLakes();
    }
    for (PowerLawDrain drainage : lakes) {
      drainage.step();
    }
    for (Basin basin : basins) {
      basin.afterLakes();
    }
  }
}
