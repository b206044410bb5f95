package org.thalweg.buckets.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.buckets.States;
import org.thalweg.buckets.States.ZoneState;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.Zone;

/** All the stores of a basin, apart from it: depths by reservoir, and the rest by zone. */
public final class Stores {
  public final double[] depth;
  public final double[] tile;
  public final double[] snow;
  public final double[] frost;
  public final double[] deficit;
  private final List<Zone> zones;

  /** Makes empty stores. */
  Stores(List<Zone> zones) {
    this.zones = zones;
    depth = new double[zones.get(zones.size() - 1).end()];
    tile = new double[depth.length];
    snow = new double[zones.size()];
    frost = new double[zones.size()];
    deficit = new double[zones.size()];
  }

  public Stores(Stores original) {
    zones = original.zones;
    depth = original.depth.clone();
    tile = original.tile.clone();
    snow = original.snow.clone();
    frost = original.frost.clone();
    deficit = original.deficit.clone();
  }

  public static Stores initial(Design design) {
    Stores stores = new Stores(design.settings().zones());
    stores.overlay(design.initial());
    return stores;
  }

  public static Stores of(Basin basin) {
    Stores stores = new Stores(basin.zones);
    for (int index = 0; index < stores.depth.length; index++) {
      stores.depth[index] = basin.reservoirs[index].depth;
      stores.tile[index] = basin.reservoirs[index].tileDepth;
    }
    for (LandZone land : basin.lands) {
      stores.snow[land.index] = land.snowpack.depth;
      stores.frost[land.index] = land.frost.index;
      stores.deficit[land.index] = land.flow.deficit;
    }
    return stores;
  }

  public void copyTo(Basin basin) {
    for (int index = 0; index < depth.length; index++) {
      basin.reservoirs[index].depth = depth[index];
      basin.reservoirs[index].tileDepth = tile[index];
    }
    for (LandZone land : basin.lands) {
      land.snowpack.depth = basin.snows ? snow[land.index] : 0;
      land.frost.index = frost[land.index];
      land.flow.deficit = deficit[land.index];
    }
  }

  /**
   * Takes the values that are given, and clears a deficit that is not.
   *
   * @throws IllegalArgumentException if they do not fit the zones
   */
  public void overlay(States states) {
    boolean flat = states.zones().size() == 1;
    if (!flat && states.zones().size() != zones.size()) {
      throw new IllegalArgumentException(
          "the states are of " + states.zones().size() + " zones; the basin has " + zones.size());
    }
    if (flat) {
      overlayDepths(states.zones().get(0), 0, depth.length);
    }
    boolean takesSnow = true;
    for (int index = 0; index < zones.size(); index++) {
      Zone zone = zones.get(index);
      ZoneState given = states.zones().get(flat ? 0 : index);
      if (!flat) {
        overlayDepths(given, zone.first(), zone.size());
      }
      if (!zone.lake()) {
        snow[index] = takesSnow ? either(given.snowpack(), snow[index]) : snow[index];
        frost[index] = either(given.frozenGroundIndex(), frost[index]);
        deficit[index] = either(given.deficit(), 0);
        takesSnow = !flat;
      }
    }
  }

  private void overlayDepths(ZoneState given, int first, int size) {
    List<Double> depths = given.reservoirs();
    if (depths.size() > size) {
      throw new IllegalArgumentException(
          "the states give " + depths.size() + " depths for " + size + " reservoirs");
    }
    for (int level = 0; level < depths.size(); level++) {
      depth[first + level] = either(depths.get(level), depth[first + level]);
    }
  }

  private static double either(double given, double present) {
    if (Double.isInfinite(given)) {
      throw new IllegalArgumentException("a store cannot be infinite");
    }
    return Double.isNaN(given) ? present : given;
  }

  public States toStates() {
    List<ZoneState> states = new ArrayList<>();
    for (int index = 0; index < zones.size(); index++) {
      Zone zone = zones.get(index);
      List<Double> depths = Arrays.stream(depth, zone.first(), zone.end()).boxed().toList();
      states.add(new ZoneState(depths, snow[index], frost[index], deficit[index]));
    }
    return new States(states);
  }

  /** Tells whether other stores of the same zones have the same bits. */
  public boolean isSameAs(Stores other) {
    return Arrays.deepEquals(
        new double[][] {depth, tile, snow, frost, deficit},
        new double[][] {other.depth, other.tile, other.snow, other.frost, other.deficit});
  }
}
