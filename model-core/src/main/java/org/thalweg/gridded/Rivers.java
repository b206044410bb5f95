package org.thalweg.gridded;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.thalweg.routing.graph.RiverLayout;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.river.RiverNetwork;

/**
 * The rivers of a gridded model. Their level must nest with level 1.
 *
 * @param inflows applied in this order
 * @param rowsPerDay the number of observations in a day; it divides the model's steps in a day
 */
public record Rivers(
    RiverNetwork network,
    RiverLayout layout,
    List<Gauge> gauges,
    List<Inflow> inflows,
    int rowsPerDay) {

  /** Makes rivers without works, whose reaches follow a method. */
  public static Rivers of(
      RiverNetwork network,
      Router.Factory routers,
      List<Gauge> gauges,
      List<Inflow> inflows,
      int rowsPerDay,
      int stepSeconds) {
    BitSet cutOff = new BitSet();
    inflows.stream().filter(Inflow::replaces).forEach(inflow -> cutOff.set(inflow.node));
    return new Rivers(
        network,
        new RiverLayout(network.graph(cutOff), routers, stepSeconds),
        gauges,
        inflows,
        rowsPerDay);
  }

  public Router.Factory routers() {
    return layout.routers();
  }

  /** Returns these with another layout of the same network. */
  public Rivers with(RiverLayout other) {
    return new Rivers(network, other, gauges, inflows, rowsPerDay);
  }

  /**
   * A node whose discharge is reported, as the column {@code Q_<name>}.
   *
   * @param observed [m3 s-1] for each row of the results, NaN where it is missing
   * @param spans as in {@link org.thalweg.model.Observed}
   */
  public record Gauge(String name, int node, Optional<double[]> observed, int[] spans) {
    /** Makes a gauge each of whose observations stands for one row. */
    public Gauge(String name, int node, Optional<double[]> observed) {
      this(name, node, observed, new int[0]);
    }
  }

  /**
   * A measured flow that enters the network.
   *
   * @param daily [m3 s-1] for each day of the run, warm-up included
   * @param replaces whether it stands for all that reaches the node, or is added to it
   */
  public record Inflow(int node, double[] daily, boolean replaces) {}
}
