package org.thalweg.buckets.process;

import org.thalweg.buckets.Setting;
import org.thalweg.buckets.design.SettingValues;

/** A lake: one store that spills over a sill. Depths are in mm over the lake's area. */
public final class Lake {
  /** Its runoff is the outflow. Its deficit, the evaporation from a dry bed, is forgotten. */
  final Flow flow = new Flow();

  final Bucket store = new Bucket(flow, null);

  /** Its share of the basin. */
  public double area;

  private final int index;
  private final LandZone partner;
  private double areaRatio;
  private double routedShare;

  /** Makes a lake that shares groundwater with a land zone, unless that is null. */
  Lake(int index, LandZone partner) {
    this.index = index;
    this.partner = partner;
  }

  void load(SettingValues settings) {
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
    Bucket aquifer = partner.bottom();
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
