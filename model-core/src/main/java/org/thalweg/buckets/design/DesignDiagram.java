package org.thalweg.buckets.design;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.buckets.Setting;
import org.thalweg.buckets.Switch;
import org.thalweg.model.Diagram;

/** A design's stores and fluxes as a graph. */
public final class DesignDiagram {
  private final Design design;
  private final SettingValues settings;
  private final List<Diagram.Node> nodes = new ArrayList<>();
  private final List<Diagram.Edge> edges = new ArrayList<>();
  private final int weather;
  private final int river;

  /** The node of each reservoir. */
  private final int[] stores;

  public DesignDiagram(Design design) {
    this.design = design;
    this.settings = design.settings();
    stores = new int[settings.reservoirs()];
    weather = node("precipitation", "forcing", "");
    int outlet = node("outlet", "outlet", "");
    river = settings.get(Setting.ROUTING_K) > 0 ? node("channel", "Nash cascade", "") : outlet;
    if (river != outlet) {
      edge(river, outlet, "");
    }
    for (Zone zone : settings.zones()) {
      for (int index = zone.first(); index < zone.end(); index++) {
        stores[index] =
            node(zone.lake() ? zone.name() : "reservoir " + index, kind(zone, index), group(zone));
      }
    }
    for (int zone = 0; zone < settings.zones().size(); zone++) {
      if (settings.zones().get(zone).lake()) {
        edge(weather, stores[settings.zones().get(zone).first()], "");
        edge(stores[settings.zones().get(zone).first()], river, "outflow");
      } else {
        connectLand(zone);
      }
    }
  }

  public Diagram diagram() {
    return new Diagram(List.copyOf(nodes), List.copyOf(edges));
  }

  private String kind(Zone zone, int index) {
    boolean linear = settings.get(Setting.RECESSION_EXPONENTS, index) == 1;
    return zone.lake() ? "lake" : linear ? "linear reservoir" : "power-law reservoir";
  }

  private String group(Zone zone) {
    return settings.zones().size() == 1 ? "" : zone.name();
  }

  private void connectLand(int position) {
    Zone zone = settings.zones().get(position);
    int stream = settings.divertedShare(position) > 0 ? node("runoff", "node", group(zone)) : river;
    int surface = weather;
    if (design.has(Switch.SNOWPACK)) {
      surface = node("snow", "snowpack", group(zone));
      edge(weather, surface, "");
    }
    edge(surface, stores[zone.first()], "");
    if (design.has(Switch.DIRECT_RUNOFF)) {
      edge(surface, stream, "direct runoff");
    }
    for (int index = zone.first(); index < zone.end(); index++) {
      connectReservoir(zone, index, stream);
    }
    if (stream != river) {
      edge(stream, river, "");
    }
    for (int other = 0; other < settings.zones().size(); other++) {
      Zone lake = settings.zones().get(other);
      if (lake.partner() == position) {
        edge(stores[zone.end() - 1], stores[lake.first()], "exchange");
        if (settings.get(Setting.F_ROUTE_LAKE, other) > 0) {
          edge(stream, stores[lake.first()], "inflow");
        }
      }
    }
  }

  private void connectReservoir(Zone zone, int index, int stream) {
    edge(
        stores[index],
        stream,
        settings.has(Setting.MULTIPATH_TIMESCALE, index) ? "two drains" : "");
    if (index + 1 < zone.end()) {
      String label = settings.has(Setting.LEAKANCE_R, index) ? "leakage" : "seepage";
      edge(stores[index], stores[index + 1], label);
    } else if (settings.get(Setting.F_TO_DISCHARGE, index) < 1) {
      edge(stores[index], node("deep loss", "outlet", group(zone)), "");
    }
    if (settings.get(Setting.F_TILE, index) > 0) {
      int tiles = node("tiles " + index, "linear reservoir", group(zone));
      edge(stores[index], tiles, "");
      edge(tiles, stream, "");
    }
  }

  private int node(String label, String kind, String group) {
    nodes.add(new Diagram.Node(label, kind, group, Double.NaN, Double.NaN));
    return nodes.size() - 1;
  }

  private void edge(int from, int to, String label) {
    edges.add(new Diagram.Edge(from, to, label, 1));
  }
}
