package org.thalweg.gridded;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.thalweg.forcing.Correction;
import org.thalweg.model.Level;
import org.thalweg.model.Parameter;
import org.thalweg.model.Weather;
import org.thalweg.routing.graph.Work;
import org.thalweg.routing.river.RiverNetwork;

/**
 * The land that lakes and reservoirs cover: that of their node, and then of the nodes upstream, the
 * nearest first. It gives no runoff, and its weather is that of the water.
 */
final class OpenWater {
  private final Plan plan;

  /** For each work, the area that it covers at each of some nodes [m2]. */
  private final Map<String, Map<Integer, Double>> covered = new HashMap<>();

  private final double[] land;

  /**
   * Lays the works on the land.
   *
   * @throws IllegalArgumentException if one is larger than its catchment
   */
  OpenWater(Plan plan, List<Work> works) {
    this.plan = plan;
    RiverNetwork network = plan.rivers().orElseThrow().network();
    int[] downstream = network.downstream();
    land = IntStream.range(0, downstream.length).mapToDouble(network.nodes()::area).toArray();
    Groups feeders = Groups.of(land.length, land.length, node -> downstream[node]);
    for (Work work : works) {
      Map<Integer, Double> own = new TreeMap<>();
      Deque<Integer> nearest = new ArrayDeque<>(List.of(work.node()));
      for (double rest = work.footprint(); rest > 0; ) {
        if (nearest.isEmpty()) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "'%s' covers %.4g km2, but only %.4g km2 of land drain to it",
                  work.name(),
                  work.footprint() / 1e6,
                  (work.footprint() - rest) / 1e6));
        }
        int node = nearest.poll();
        own.put(node, Math.min(rest, land[node]));
        land[node] -= own.get(node);
        rest -= own.get(node);
        Arrays.stream(feeders.members(), feeders.start()[node], feeders.start()[node + 1])
            .forEach(nearest::add);
      }
      covered.put(work.name(), own);
    }
  }

  /** Returns the share of a node's area that is still land. */
  double landShare(int node) {
    return land[node] / plan.rivers().orElseThrow().network().nodes().area(node);
  }

  /** Returns the feed of some weather, if all of it is known beforehand. */
  static Optional<Feed> feed(Plan plan, Weather kind) {
    return plan.feeds().stream()
        .filter(feed -> feed.kind() == kind && feed.source().isPresent() && !plan.clock().isOpen())
        .findFirst();
  }

  /** Reads the mean weather over a work in each step, with its configured correction [mm d-1]. */
  double[] weather(Work work, Weather kind) {
    Level cells = plan.cells();
    Level nodes = plan.rivers().orElseThrow().network().nodes();
    Map<Integer, Double> areas = covered.get(work.name());
    double[] shares = new double[cells.size()];
    if (nodes.factor() < cells.factor()) {
      areas.forEach((node, area) -> shares[cells.holderOf(nodes, node)] += area);
    } else {
      for (int cell = 0; cell < shares.length; cell++) {
        int node = nodes.holderOf(cells, cell);
        shares[cell] = areas.getOrDefault(node, 0.0) * cells.area(cell) / nodes.area(node);
      }
    }
    int[] under = IntStream.range(0, shares.length).filter(cell -> shares[cell] > 0).toArray();
    Feed feed = feed(plan, kind).orElseThrow();
    Forcing forcing = new Forcing(plan.with(List.of(feed)), 1);
    TileWeather weather = new TileWeather(forcing, under);
    double[] configured = Parameter.values(plan.parameters());
    Correction correction = feed.correction();
    double[] series = new double[plan.clock().steps()];
    for (int step = 0; step < series.length; step++) {
      forcing.load(step, 1);
      double[] depths = weather.prepare(0, step);
      for (int i = 0; i < under.length; i++) {
        double depth =
            correction.isNone()
                ? depths[i]
                : depths[i] * correction.scale(configured, under[i])
                    + correction.shift(configured, under[i]);
        series[step] += depth * shares[under[i]] / work.footprint() / plan.clock().stepDays();
      }
    }
    return series;
  }
}
