package org.thalweg.gridded.mhm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.thalweg.gridded.RiverStage;
import org.thalweg.model.CellMap;
import org.thalweg.model.Level;
import org.thalweg.model.Raster;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/** Reads the network, and if asked the flows, from mHM's restart file of the rivers. */
final class RiverRestartReader {
  private final RestartReader in;
  private final MhmConfig config;
  private final Level nodes;
  private final Raster fine;

  RiverRestartReader(RestartReader in, MhmConfig config, Level nodes) {
    this.in = in;
    this.config = config;
    this.nodes = nodes;
    this.fine = nodes.fine();
  }

  Channels read(MhmConfig.Domain domain) {
    in.checkLevel(11, nodes);
    int option = (int) in.list("ProcessMatrix", 8)[7];
    if (option != config.routing()) {
      throw in.mismatch(
          "variable 'ProcessMatrix'",
          "it was written with routing option "
              + option
              + ", but the set-up has "
              + config.routing());
    }
    int count =
        (int) Arrays.stream(in.list("L11_fromN", nodes.size())).filter(node -> node > 0).count();
    Optional<FlowMap> map = option == 3 ? Optional.of(flowMap()) : Optional.empty();
    RiverNetwork network = network(count, map.map(flows -> RiverNetwork.of(flows, nodes)));
    Map<String, double[]> state = new HashMap<>();
    if (config.restart().read() && !config.restart().resetStates()) {
      state.put(MuskingumRouter.INFLOW, in.maps("L11_qTIN", nodes.raster(), 2)[0]);
      state.put(MuskingumRouter.OUTFLOW, in.maps("L11_qTR", nodes.raster(), 2)[0]);
      state.put(RiverStage.DISCHARGE, in.map("L11_Qmod", nodes.raster()));
    }
    Optional<Muskingum> stored =
        config.restart().read() && option == 1
            ? Optional.of(
                new Muskingum(
                    3600 * config.stepHours(), byLink("L11_C1", count), byLink("L11_C2", count)))
            : Optional.empty();
    return new Channels(
        network,
        map.map(flows -> new Channels.Source(flows, nodes)),
        in.indices("gaugeNodeList", domain.gauges().size(), nodes.size()),
        in.indices("InflowGaugeNodeList", domain.inflows().size(), nodes.size()),
        stored,
        state);
  }

  /** The value of link k is stored in the cell of node k. */
  private double[][] byLink(String name, int count) {
    return Arrays.stream(in.mapsWithFills(name, nodes.raster()))
        .map(map -> Arrays.copyOf(map, count))
        .toArray(double[][]::new);
  }

  /** The celerity of option 3 needs the slopes along each path, so those maps are stored too. */
  private FlowMap flowMap() {
    int[] directions =
        Arrays.stream(in.map("L0_fDir", fine))
            .mapToInt(code -> Channels.restartCode((int) code))
            .toArray();
    int[] accumulation =
        Arrays.stream(in.map("L0_fAcc", fine)).mapToInt(cells -> (int) cells).toArray();
    return new FlowMap(
        in.file.path(),
        fine,
        CellMap.of(directions),
        CellMap.of(accumulation),
        CellMap.computed(fine.size(), cell -> 0),
        CellMap.of(in.map("L0_slope", fine)),
        List.of());
  }

  private RiverNetwork network(int count, Optional<RiverNetwork> derived) {
    int scenes = config.landCover().scenes().size();
    int[] from = in.indices("L11_fromN", count, nodes.size());
    int[] to = in.indices("L11_toN", count, nodes.size());
    int[] order = in.indices("L11_netPerm", count, count);
    checkOrder(from, to, order);
    int[] first = cells(in.list("L11_fCol", count), in.list("L11_fRow", count));
    int[] last = cells(in.list("L11_tCol", count), in.list("L11_tRow", count));
    double[] length = in.list("L11_length", count);
    double[] slope = in.list("L11_slope", count);
    double[] floodplain = in.list("L11_aFloodPlain", count);
    double[][] sealed = byLink("L11_nLinkFracFPimp", count);
    if (sealed.length != scenes
        || derived.filter(network -> network.links().size() != count).isPresent()) {
      throw in.mismatch("the river network", "its links or land-cover scenes are not the set-up's");
    }
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < count; link++) {
      int k = link;
      double celerity =
          derived.map(network -> network.links().get(k).relativeCelerity()).orElse(Double.NaN);
      links.add(
          new Link(
              from[k],
              to[k],
              first[k],
              last[k],
              length[k],
              slope[k],
              celerity,
              floodplain[k],
              RestartWriter.values(scenes, scene -> sealed[scene][k])));
    }
    int[] exits =
        cells(
            in.mapsWithFills("L11_colOut", nodes.raster())[0],
            in.mapsWithFills("L11_rowOut", nodes.raster())[0]);
    return new RiverNetwork(
        nodes,
        links,
        order,
        exits,
        derived.map(RiverNetwork::fineOutlets).orElse(nodes.size() - count));
  }

  /** No link may flow into a node that has already been routed. */
  private void checkOrder(int[] from, int[] to, int[] order) {
    BitSet routed = new BitSet();
    for (int link : order) {
      boolean again = routed.get(from[link]);
      routed.set(from[link]);
      if (again || routed.get(to[link])) {
        throw in.mismatch(
            "variable 'L11_netPerm'", "the links are not in order from upstream to downstream");
      }
    }
  }

  /** The file's "Col" variables hold rows, and its "Row" variables columns, both from 1. */
  private int[] cells(double[] rows, double[] columns) {
    int[] cells = new int[rows.length];
    Arrays.setAll(cells, i -> fine.cellAt((int) rows[i] - 1, (int) columns[i] - 1));
    if (Arrays.stream(cells).anyMatch(cell -> cell < 0)) {
      throw in.mismatch("the river network", "it passes cells outside the basin");
    }
    return cells;
  }
}
