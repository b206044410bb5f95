package org.thalweg.buckets;

import java.util.Set;

/** A land zone on each lane: snow and frost above a cascade. Depths are over the zone's area. */
final class Land {
  final int index;
  final Reservoir[] cascade;
  final Snowpack snowpack;
  final FrozenGround frost;

  /** Evapotranspiration that no store could supply and that is still owed; zero or negative. */
  final double[] deficit;

  final double[] area;

  /** The area whose runoff does not pass through a lake, as a share of the basin. */
  final double[] directArea;

  // The fluxes of the last day [mm].
  final double[] runoff;
  final double[] directRunoff;
  final double[] evaporation;

  /** The water on its way down; after a step, what the bottom reservoir lost. */
  final double[] seepage;

  private final int first;
  private final RootDraw roots;
  private final double[] bypassShare;
  private final double[] thawedRiverShare;
  private final boolean snows;
  private final boolean freezes;
  private final boolean bypasses;
  private final boolean stressed;
  private final boolean draws;

  Land(int lanes, int index, Zone zone, Set<Switch> switches) {
    this.index = index;
    first = zone.first();
    cascade = new Reservoir[zone.size()];
    Reservoir below = null;
    for (int level = cascade.length - 1; level >= 0; level--) {
      below = new Reservoir(lanes, below);
      cascade[level] = below;
    }
    snowpack = new Snowpack(lanes, switches.contains(Switch.RAIN_ON_SNOW));
    frost = new FrozenGround(lanes, switches.contains(Switch.DTR_FGI_DECAY));
    roots = new RootDraw(lanes, cascade);
    deficit = new double[lanes];
    area = new double[lanes];
    directArea = new double[lanes];
    runoff = new double[lanes];
    directRunoff = new double[lanes];
    evaporation = new double[lanes];
    seepage = new double[lanes];
    bypassShare = new double[lanes];
    thawedRiverShare = new double[lanes];
    snows = switches.contains(Switch.SNOWPACK);
    freezes = switches.contains(Switch.FROZEN_GROUND);
    bypasses = switches.contains(Switch.DIRECT_RUNOFF);
    stressed = switches.contains(Switch.ET_WATER_STRESS);
    draws = switches.contains(Switch.ET_RESERVOIR_DRAW);
  }

  void load(int lane, Settings settings) {
    for (int level = 0; level < cascade.length; level++) {
      cascade[level].load(lane, settings, first + level);
    }
    snowpack.load(lane, settings);
    frost.load(lane, settings);
    roots.load(lane, settings);
    area[lane] = settings.get(Setting.AREA_FRACTION, index);
    directArea[lane] = area[lane] * (1 - settings.divertedShare(index));
    bypassShare[lane] = settings.get(Setting.DIRECT_RUNOFF_FRACTION);
    thawedRiverShare[lane] = settings.get(Setting.F_TO_DISCHARGE, first);
  }

  Reservoir bottom() {
    return cascade[cascade.length - 1];
  }

  void step(int lanes, Day day) {
    for (int i = 0; i < lanes; i++) {
      stepSurface(i, day);
    }
    for (Reservoir reservoir : cascade) {
      reservoir.step(lanes, seepage, deficit, runoff);
    }
    if (draws) {
      roots.step(lanes, day.landDemand, evaporation, runoff);
    }
  }

  private void stepSurface(int i, Day day) {
    double evaporated = draws ? 0 : stressed ? wetness(i) * day.landDemand[i] : day.landDemand[i];
    double input = day.precipitation[i] - evaporated + deficit[i];
    evaporation[i] = evaporated;
    deficit[i] = 0;
    if (snows) {
      input = snowpack.step(i, input, day.precipitation[i], day.temperature[i]);
    }
    if (freezes && frost.canFreeze(i)) {
      cascade[0].riverShare[i] = frost.step(i, day, snowpack) ? 1 : thawedRiverShare[i];
    }
    double bypass = bypasses && input > 0 ? bypassShare[i] * input : 0;
    directRunoff[i] = bypass;
    runoff[i] = bypass;
    seepage[i] = input - bypass;
  }

  /** Returns the share of the demand that is met under water stress. */
  private double wetness(int i) {
    Reservoir top = cascade[0];
    return top.isDistributed(i) ? top.saturatedShare(i, Math.max(top.depth[i], 0)) : 1;
  }
}
