package org.thalweg.gridded.mhm;

import static org.thalweg.gridded.mhm.RestartReader.FILL;
import static org.thalweg.io.netcdf.NetcdfType.DOUBLE;
import static org.thalweg.io.netcdf.NetcdfType.INT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.thalweg.gridded.RiverStage;
import org.thalweg.gridded.mhm.RestartWriter.Layer;
import org.thalweg.io.netcdf.NetcdfType;
import org.thalweg.model.Level;
import org.thalweg.model.Model;
import org.thalweg.model.Raster;
import org.thalweg.routing.reach.Muskingum;
import org.thalweg.routing.reach.MuskingumRouter;
import org.thalweg.routing.river.Direction;
import org.thalweg.routing.river.FlowMap;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/**
 * Fills mHM's restart file of the rivers. Lists of links have one entry per node, padded at the
 * end.
 */
final class RiverRestartWriter {
  private static final String LINKS = "nLinks";

  /** mHM converts this one area with a single-precision constant. */
  private static final double KM2_PER_M2 = 1e-6f;

  private final RestartWriter out;
  private final MhmConfig config;
  private final Channels channels;
  private final RiverNetwork network;
  private final List<Link> links;
  private final Raster fine;
  private final Layer layer;

  RiverRestartWriter(RestartWriter out, Layer layer, MhmConfig config, Channels channels) {
    this.out = out;
    this.layer = layer;
    this.config = config;
    this.channels = channels;
    this.network = channels.network();
    this.links = network.links();
    this.fine = network.nodes().fine();
    out.dimension("Noutlet", network.fineOutlets());
    out.dimension("nIT", 2);
    out.dimension(LINKS, network.nodes().size());
    out.dimension("TS", 1);
    out.dimension("Nprocesses", config.processCases().length);
    out.list("ProcessMatrix", INT, "Nprocesses", i -> config.processCases()[i]);
  }

  void nodes(Layer cellLayer, Level cells) {
    Level nodes = network.nodes();
    boolean finer = nodes.factor() < cells.factor();
    int[] downstream = network.downstream();
    double[] drained = network.drainedAreas();
    out.map("L1_Id", INT, cellLayer, cell -> cell + 1);
    out.map("L1_L11_Id", INT, cellLayer, cell -> finer ? FILL : nodes.holderOf(cells, cell) + 1);
    out.map("L11_L1_Id", INT, layer, node -> finer ? cells.holderOf(nodes, node) + 1 : FILL);
    out.mask("L11_domain_Mask", layer);
    out.map("L11_Id", INT, layer, node -> node + 1);
    out.map(
        "L11_fDir",
        INT,
        layer,
        node ->
            downstream[node] < 0
                ? 0
                : Channels.restartCode(
                    Direction.between(nodes.raster(), node, downstream[node]).code()));
    out.map("L11_fAcc", DOUBLE, layer, node -> drained[node] * KM2_PER_M2);
    out.map("L11_rowOut", INT, layer, node -> fine.column(network.exitCells()[node]) + 1);
    out.map("L11_colOut", INT, layer, node -> fine.row(network.exitCells()[node]) + 1);
    gauges("gaugeNodeList", "Ngauges", channels.gaugeNodes(), domain -> domain.gauges().size());
    gauges(
        "InflowGaugeNodeList",
        "nInflowGauges",
        channels.inflowNodes(),
        domain -> domain.inflows().size());
  }

  private void gauges(
      String name, String dimension, int[] nodes, ToIntFunction<MhmConfig.Domain> count) {
    out.dimension(
        dimension, Math.max(1, config.domains().stream().mapToInt(count).max().orElse(0)));
    out.list(name, INT, dimension, i -> i < nodes.length ? nodes[i] + 1 : FILL);
  }

  void links() {
    int[] downstream = network.downstream();
    int[] ranks = new int[links.size()];
    IntStream.range(0, ranks.length).forEach(rank -> ranks[network.order()[rank]] = rank);
    BitSet fed = new BitSet();
    links.forEach(link -> fed.set(link.to()));
    list("L11_fromN", INT, FILL, link -> link.from() + 1);
    list("L11_toN", INT, FILL, link -> link.to() + 1);
    out.list("L11_rOrder", INT, LINKS, k -> k < ranks.length ? ranks[k] + 1 : FILL);
    out.list("L11_netPerm", INT, LINKS, k -> k < ranks.length ? network.order()[k] + 1 : FILL);
    list(
        "L11_label",
        INT,
        FILL,
        link -> downstream[link.to()] < 0 ? 2 : fed.get(link.from()) ? 0 : 1);
    list("L11_sink", INT, 0, link -> downstream[link.to()] < 0 ? 1 : 0);
    list("L11_fRow", INT, FILL, link -> fine.column(link.firstCell()) + 1);
    list("L11_fCol", INT, FILL, link -> fine.row(link.firstCell()) + 1);
    list("L11_tRow", INT, FILL, link -> fine.column(link.lastCell()) + 1);
    list("L11_tCol", INT, FILL, link -> fine.row(link.lastCell()) + 1);
    double least = config.routing() == 1 ? 0 : Muskingum.leastLength(network);
    list("L11_length", DOUBLE, least > 0 ? least : FILL, link -> Math.max(link.length(), least));
    list("L11_aFloodPlain", DOUBLE, FILL, Link::floodplainArea);
    list("L11_slope", DOUBLE, FILL, Link::slope);
    List<double[]> sealed = new ArrayList<>();
    for (int scene = 0; scene < config.landCover().scenes().size(); scene++) {
      int s = scene;
      sealed.add(
          RestartWriter.values(
              network.nodes().size(),
              k ->
                  config.routing() == 1 && k < links.size()
                      ? links.get(k).sealedShare()[s]
                      : FILL));
    }
    out.maps("L11_nLinkFracFPimp", layer, List.of(RestartWriter.SCENES), sealed);
  }

  /** Adds what option 3 needs to find its celerities again. */
  void celerity(Layer fineLayer, double slopeFactor) {
    Channels.Source source = channels.source().orElseThrow();
    FlowMap map = source.map();
    int[] streams = RiverNetwork.streams(map, source.surveyed());
    list("L11_celerity", DOUBLE, FILL, link -> slopeFactor * link.relativeCelerity());
    out.map("L0_fDir", INT, fineLayer, cell -> Channels.restartCode(map.directions().whole(cell)));
    out.map("L0_fAcc", INT, fineLayer, map.accumulation()::get);
    out.map("L0_slope", DOUBLE, fineLayer, map.slope()::get);
    out.map("L0_streamnet", INT, fineLayer, cell -> streams[cell] < 0 ? FILL : streams[cell] + 1);
  }

  /** Adds the flows, and the coefficients of the last step's scene. */
  void state(Model model, Muskingum coefficients, int scene) {
    int last = Math.min(scene, coefficients.c1().length - 1);
    out.list("L11_TSrout", INT, "TS", i -> coefficients.seconds());
    out.map("L11_C1", DOUBLE, layer, k -> k < links.size() ? coefficients.c1()[last][k] : 0);
    out.map("L11_C2", DOUBLE, layer, k -> k < links.size() ? coefficients.c2()[last][k] : 0);
    out.map("L11_K", DOUBLE, layer, node -> 0);
    out.map("L11_xi", DOUBLE, layer, node -> 0);
    out.maps("L11_Qmod", layer, List.of(), List.of(model.variable(RiverStage.DISCHARGE).values()));
    out.maps(
        "L11_qOUT", layer, List.of(), List.of(model.variable(RiverStage.LOCAL_INFLOW).values()));
    out.maps(
        "L11_qTIN",
        layer,
        List.of("nIT"),
        Collections.nCopies(2, model.variable(MuskingumRouter.INFLOW).values()));
    out.maps(
        "L11_qTR",
        layer,
        List.of("nIT"),
        Collections.nCopies(2, model.variable(MuskingumRouter.OUTFLOW).values()));
  }

  private void list(String name, NetcdfType type, double padding, ToDoubleFunction<Link> value) {
    out.list(
        name, type, LINKS, k -> k < links.size() ? value.applyAsDouble(links.get(k)) : padding);
  }
}
