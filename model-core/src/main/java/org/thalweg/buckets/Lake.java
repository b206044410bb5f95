package org.thalweg.buckets;

/** A lake: one store that spills over a sill. Depths are in mm over the lake's area. */
final class Lake {
  /** Its runoff is the outflow. Its deficit, the evaporation from a dry bed, is forgotten. */
  final Flow flow = new Flow();

  final Reservoir store = new Reservoir(flow, null);

  /** Its share of the basin. */
  double area;

  private final int index;
  private final Land partner;
  private double areaRatio;
  private double routedShare;

  /** Makes a lake that shares groundwater with a land zone, unless that is null. */
  Lake(int index, Land partner) {
    this.index = index;
    this.partner = partner;
  }

  void load(Settings settings) {
    store.load(settings, settings.zones().get(index).first());
    area = settings.get(Setting.AREA_FRACTION, index);
    if (partner != null) {
      areaRatio = settings.get(Setting.AREA_FRACTION, partner.index) / area;
      routedShare = settings.get(Setting.F_ROUTE_LAKE, index);
    }
  }

  /** Moves water down the head difference between the lake and its partner's bottom reservoir. */
  void exchange() {
    if (partner == null) {
      return;
    }
    Reservoir aquifer = partner.bottom();
    double head = aquifer.depth - store.depth;
    double size = Math.abs(head);
    double rate = aquifer.recession.rate(size);
    double fromLand = rate < size ? rate : size;
    fromLand = head < 0 ? -fromLand : fromLand;
    double toLake = fromLand * areaRatio;
    if (fromLand > aquifer.depth) {
      fromLand = aquifer.depth;
      toLake = fromLand * areaRatio;
    } else if (-toLake > store.depth) {
      toLake = -store.depth;
      fromLand = toLake / areaRatio;
    }
    aquifer.depth -= fromLand;
    store.depth += toLake;
  }

  /** Gathers the day's water for the store, once the land has run off. */
  void gather(Day day) {
    double inflow = partner == null ? 0 : routedShare * areaRatio * partner.flow.runoff;
    flow.seepage = day.precipitation - day.lakeDemand + inflow;
    flow.deficit = 0;
    flow.runoff = 0;
  }
}
