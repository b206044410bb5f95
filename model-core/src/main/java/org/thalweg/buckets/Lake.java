package org.thalweg.buckets;

/** A lake on each lane: one store that spills over a sill. Depths are over the lake's area. */
final class Lake {
  final Reservoir store;
  final double[] area;

  // The fluxes of the last day [mm].
  final double[] outflow;

  /** The evaporation that a dry lake could not supply. */
  final double[] shortfall;

  private final int index;
  private final int position;
  private final Land partner;
  private final double[] areaRatio;
  private final double[] routedShare;

  /** Makes a lake that shares groundwater with a land zone, unless that is null. */
  Lake(int lanes, int index, Zone zone, Land partner) {
    this.index = index;
    this.position = zone.first();
    this.partner = partner;
    store = new Reservoir(lanes, null);
    area = new double[lanes];
    outflow = new double[lanes];
    shortfall = new double[lanes];
    areaRatio = new double[lanes];
    routedShare = new double[lanes];
  }

  void load(int lane, Settings settings) {
    store.load(lane, settings, position);
    area[lane] = settings.get(Setting.AREA_FRACTION, index);
    if (partner != null) {
      areaRatio[lane] = settings.get(Setting.AREA_FRACTION, partner.index) / area[lane];
      routedShare[lane] = settings.get(Setting.F_ROUTE_LAKE, index);
    }
  }

  /** Moves water down the head difference between the lake and its partner's bottom reservoir. */
  void exchange(int lanes) {
    if (partner == null) {
      return;
    }
    Reservoir aquifer = partner.bottom();
    for (int i = 0; i < lanes; i++) {
      double head = aquifer.depth[i] - store.depth[i];
      double size = Math.abs(head);
      double fromLand = Math.copySign(Math.min(aquifer.recession.rate(i, size), size), head);
      double toLake = fromLand * areaRatio[i];
      if (fromLand > aquifer.depth[i]) {
        fromLand = aquifer.depth[i];
        toLake = fromLand * areaRatio[i];
      } else if (-toLake > store.depth[i]) {
        toLake = -store.depth[i];
        fromLand = toLake / areaRatio[i];
      }
      aquifer.depth[i] -= fromLand;
      store.depth[i] += toLake;
    }
  }

  /** Takes the lake through a day, after the land. */
  void step(int lanes, Day day) {
    for (int i = 0; i < lanes; i++) {
      double inflow = partner == null ? 0 : routedShare[i] * areaRatio[i] * partner.runoff[i];
      double level = store.depth[i] + day.precipitation[i] - day.lakeDemand[i] + inflow;
      store.depth[i] = level > 0 ? level : 0;
      shortfall[i] = store.depth[i] - level;
    }
    store.spill(lanes, outflow);
  }
}
