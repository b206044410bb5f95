package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Switch;
import org.thalweg.buckets.design.Design;
import org.thalweg.buckets.design.SettingValues;
import org.thalweg.buckets.design.Zone;

/** A land zone: snow and frost above a cascade. Depths are in mm over the zone's area. */
final class LandZone {
  final int index;
  final Bucket[] cascade;
  final Snowpack snowpack;
  final FrozenGround frost;

  /** Its deficit is still owed on the next day. */
  final Flow flow = new Flow();

  /** Its share of the basin. */
  double area;

  /** The share of the basin whose runoff does not pass through a lake. */
  double directArea;

  // The fluxes of the last day.
  double directRunoff;
  double evaporation;

  private final int first;
  private final Bucket top;
  private final RootDraw roots;
  private final boolean snows;
  private final boolean stressed;
  private final boolean draws;
  private boolean freezes;
  private double bypassShare;
  private double thawedRiverShare;

  LandZone(int index, Design design) {
    this.index = index;
    Zone zone = design.settings().zones().get(index);
    first = zone.first();
    cascade = new Bucket[zone.size()];
    for (int level = cascade.length - 1; level >= 0; level--) {
      cascade[level] = new Bucket(flow, level + 1 < cascade.length ? cascade[level + 1] : null);
    }
    top = cascade[0];
    snowpack = new Snowpack(design.has(Switch.RAIN_ON_SNOW));
    frost = new FrozenGround(design.has(Switch.DTR_FGI_DECAY));
    roots = new RootDraw(cascade);
    snows = design.has(Switch.SNOWPACK);
    stressed = design.has(Switch.ET_WATER_STRESS);
    draws = design.has(Switch.ET_RESERVOIR_DRAW);
  }

  void load(Design design) {
    SettingValues settings = design.settings();
    for (int level = 0; level < cascade.length; level++) {
      cascade[level].load(settings, first + level);
    }
    snowpack.load(settings);
    frost.load(settings);
    roots.load(settings);
    area = settings.get(Setting.AREA_FRACTION, index);
    directArea = area * (1 - settings.divertedShare(index));
    freezes = design.freezes();
    bypassShare =
        design.has(Switch.DIRECT_RUNOFF) ? settings.get(Setting.DIRECT_RUNOFF_FRACTION) : 0;
    thawedRiverShare = top.riverShare;
  }

  Bucket bottom() {
    return cascade[cascade.length - 1];
  }

  /** Takes a whole day, for a zone whose reservoirs are all linear. */
  void stepLinear(Day day) {
    beforeCascade(day);
    for (Bucket store = top; store != null; store = store.below) {
      store.stepLinear();
    }
    afterCascade(day);
  }

  /** Takes the day's water as far as the top reservoir. */
  void beforeCascade(Day day) {
    evaporation = draws ? 0 : stressed ? top.wetness() * day.landDemand : day.landDemand;
    double input = day.precipitation - evaporation + flow.deficit;
    if (snows) {
      input = snowpack.step(input, day);
    }
    if (freezes) {
      top.riverShare = frost.step(day, snowpack) ? 1 : thawedRiverShare;
    }
    directRunoff = bypassShare > 0 && input > 0 ? bypassShare * input : 0;
    flow.runoff = directRunoff;
    flow.seepage = input - directRunoff;
    flow.deficit = 0;
  }

  void afterCascade(Day day) {
    if (draws) {
      evaporation = roots.draw(day.landDemand);
    }
  }
}
