package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.model.Clock;
import org.thalweg.model.Grid;
import org.thalweg.model.Notices;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;
import org.thalweg.routing.graph.Blueprint;
import org.thalweg.routing.graph.Piece;
import org.thalweg.routing.graph.Pieces;
import org.thalweg.routing.graph.Rig;
import org.thalweg.routing.graph.Router;
import org.thalweg.routing.graph.SlotFlows;
import org.thalweg.routing.graph.Trail;

/** Routes by a {@link ChannelWave}. The reaches of a tier are the lanes of one kernel. */
public final class WaveRouter implements Router {
  /** The variables that hold the depth and the velocity at the end of each node's reach. */
  public static final String DEPTH = "channel_water_x-section__mean_depth";

  public static final String VELOCITY = "channel_water_flowing_x-section__mean_speed";

  /** Reaches with the rules for their channels. */
  public static final class Scheme implements Factory {
    private final ChannelWave wave;
    private final int reaches;
    private final List<ReachValues.Rule> rules;
    private final double seconds;
    private final Blueprint blueprint;
    private final List<Expr> rows;

    /**
     * Makes a scheme.
     *
     * @param rules for the values of a {@link ChannelWave.Bed}, in their order
     */
    public Scheme(ChannelWave wave, int reaches, List<ReachValues.Rule> rules, Clock clock) {
      this.wave = wave;
      this.reaches = reaches;
      this.rules = rules;
      this.seconds = clock.stepSeconds() / (double) wave.subSteps();
      blueprint = new Blueprint(clock);
      rows = rules.stream().map(rule -> blueprint.program().parameter()).toList();
      ChannelWave.Routed routed =
          wave.state(
              blueprint,
              "river",
              ChannelWave.Bed.of(rows),
              List.of(blueprint.notNegative(blueprint.inflow())),
              blueprint.seconds());
      blueprint.offer(
          Variable.declare(Role.OUTPUT, DEPTH, "m", "depth of the river below each node"),
          routed.before().depth());
      blueprint.offer(
          Variable.declare(Role.OUTPUT, VELOCITY, "m s-1", "velocity of the river below each node"),
          routed.before().velocity());
      blueprint.close(routed.outflows().get(0));
      blueprint
          .kernel()
          .expect(clock.isOpen() ? 0 : (long) reaches * clock.steps() * wave.subSteps());
    }

    @Override
    public Router newRouter(Pieces pieces, double[] parameters) {
      return new WaveRouter(this, pieces, parameters);
    }
  }

  /**
   * The slots of a tier.
   *
   * @param rig null for the last of a piece, which has no reaches
   * @param flow through them, as {@code [sub-step][lane]}; on the way back, the derivatives by it
   */
  private record Tier(int first, int lanes, Rig rig, double[] flow) {}

  private final Scheme scheme;
  private final Pieces pieces;
  private final int subSteps;
  private final Tier[][] tiers;
  private final List<Tier> rigged = new ArrayList<>();
  private final Notices notices = new Notices();

  private double[] parameters;

  private WaveRouter(Scheme scheme, Pieces pieces, double[] parameters) {
    this.scheme = scheme;
    this.pieces = pieces;
    this.subSteps = scheme.wave.subSteps();
    tiers = new Tier[pieces.all.size()][];
    for (Piece piece : pieces.all) {
      Tier[] own = new Tier[piece.tiers()];
      for (int tier = 0; tier < own.length; tier++) {
        int first = piece.tierStart()[tier];
        int lanes = piece.tierStart()[tier + 1] - first;
        Rig rig = tier + 1 < own.length ? new Rig(scheme.blueprint, lanes, subSteps) : null;
        own[tier] = new Tier(first, lanes, rig, new double[lanes * subSteps]);
      }
      tiers[piece.index()] = own;
      rigged.addAll(Arrays.asList(own).subList(0, own.length - 1));
    }
    setParameters(parameters);
  }

  @Override
  public void setParameters(double[] vector) {
    ReachValues values = new ReachValues(vector, scheme.reaches);
    List<double[]> beds = scheme.rules.stream().map(rule -> values.of(rule.in(values))).toList();
    parameters = vector.clone();
    for (Tier tier : rigged) {
      for (int i = 0; i < beds.size(); i++) {
        double[] all = beds.get(i);
        Arrays.setAll(tier.rig.row(scheme.rows.get(i)), k -> all[pieces.reachOf[tier.first + k]]);
      }
      tier.rig.prepare(vector, scheme.seconds);
    }
  }

  @Override
  public double stepRatio() {
    return 1.0 / subSteps;
  }

  @Override
  public void route(Piece piece, SlotFlows flows, Trail trail) {
    Tier[] own = tiers[piece.index()];
    for (Tier tier : own) {
      Arrays.fill(tier.flow, 0);
    }
    for (Piece.Gate gate : piece.inlets()) {
      flows.local[gate.slot()] = 0;
      cross(own[gate.tier()], gate, flows, true);
    }
    for (int at = 0; at < own.length; at++) {
      Tier tier = own[at];
      for (int lane = 0; lane < tier.lanes; lane++) {
        double total = 0;
        for (int i = lane; i < tier.flow.length; i += tier.lanes) {
          tier.flow[i] += flows.local[tier.first + lane];
          total += tier.flow[i];
        }
        flows.mean[tier.first + lane] = total / subSteps;
      }
      if (tier.rig != null) {
        System.arraycopy(tier.flow, 0, tier.rig.inflow, 0, tier.flow.length);
        tier.rig.run(trail, notices);
        passOn(tier, own[at + 1]);
      }
    }
    for (Piece.Gate gate : piece.outlets()) {
      cross(own[gate.tier()], gate, flows, false);
    }
  }

  private void cross(Tier tier, Piece.Gate gate, SlotFlows flows, boolean inwards) {
    double[] crossing = flows.crossing[gate.crossing()];
    for (int step = 0; step < subSteps; step++) {
      int at = step * tier.lanes + gate.slot() - tier.first;
      if (inwards) {
        tier.flow[at] = crossing[step];
      } else {
        crossing[step] = tier.flow[at];
      }
    }
  }

  private void passOn(Tier tier, Tier next) {
    double[] outflow = tier.rig.output(0);
    for (int lane = 0; lane < tier.lanes; lane++) {
      int target = pieces.target[tier.first + lane] - next.first;
      for (int step = 0; step < subSteps; step++) {
        next.flow[step * next.lanes + target] += outflow[step * tier.lanes + lane];
      }
    }
  }

  @Override
  public void back(Piece piece, SlotFlows cotangent, Trail trail) {
    Tier[] own = tiers[piece.index()];
    Arrays.fill(own[own.length - 1].flow, 0);
    for (Piece.Gate gate : piece.outlets()) {
      cross(own[gate.tier()], gate, cotangent, true);
    }
    for (int at = own.length - 1; at >= 0; at--) {
      Tier tier = own[at];
      if (tier.rig != null) {
        gather(tier, own[at + 1]);
        tier.rig.back(trail, tier.flow, notices);
      }
      for (int lane = 0; lane < tier.lanes; lane++) {
        double total = 0;
        for (int i = lane; i < tier.flow.length; i += tier.lanes) {
          tier.flow[i] += cotangent.mean[tier.first + lane] / subSteps;
          total += tier.flow[i];
        }
        cotangent.local[tier.first + lane] = total;
      }
    }
    for (Piece.Gate gate : piece.inlets()) {
      cross(own[gate.tier()], gate, cotangent, false);
    }
  }

  private void gather(Tier tier, Tier next) {
    double[] byOutflow = tier.rig.seed(0);
    for (int lane = 0; lane < tier.lanes; lane++) {
      int target = pieces.target[tier.first + lane] - next.first;
      for (int step = 0; step < subSteps; step++) {
        byOutflow[step * tier.lanes + lane] = next.flow[step * next.lanes + target];
      }
    }
  }

  @Override
  public void addGradient(double[] gradient) {
    rigged.forEach(tier -> tier.rig.addGradient(gradient));
    ReachValues values = new ReachValues(parameters, scheme.reaches);
    for (int i = 0; i < scheme.rules.size(); i++) {
      Expr row = scheme.rows.get(i);
      values.pullBack(scheme.rules.get(i).in(values), byReach(rig -> rig.cotangent(row)), gradient);
    }
  }

  private double[] byReach(Function<Rig, double[]> lanes) {
    double[] all = new double[scheme.reaches];
    gather(lanes, pieces.reachOf, all);
    return all;
  }

  private void gather(Function<Rig, double[]> lanes, int[] places, double[] into) {
    for (Tier tier : rigged) {
      double[] values = lanes.apply(tier.rig);
      for (int lane = 0; lane < tier.lanes; lane++) {
        into[places[tier.first + lane]] = values[lane];
      }
    }
  }

  @Override
  public double gain() {
    double sum = 0;
    for (int i = 0; i < rigged.size(); i++) {
      for (double flow : rigged.get(i).rig.output(1)) {
        sum += flow;
      }
    }
    return sum / subSteps;
  }

  @Override
  public double held() {
    return rigged.stream().mapToDouble(tier -> tier.rig.held()).sum() / scheme.seconds;
  }

  /**
   * A wave runs at 5/3 of the water's velocity. In a channel that is nearly dry, 1 m/s stands in.
   */
  @Override
  public double[] travelTimes() {
    double[] lengths = byReach(rig -> rig.row(scheme.rows.get(0)));
    double[] speeds = byReach(rig -> rig.offered(1));
    Arrays.setAll(lengths, k -> lengths[k] / (speeds[k] > 0.01 ? speeds[k] * 5 / 3 : 1));
    return lengths;
  }

  @Override
  public void save(Trail trail) {
    rigged.forEach(tier -> tier.rig.save(trail));
  }

  @Override
  public void restore(Trail trail) {
    for (int i = rigged.size() - 1; i >= 0; i--) {
      rigged.get(i).rig.restore(trail);
    }
  }

  @Override
  public List<Variable> variables() {
    Grid nodes = pieces.graph.nodes();
    List<Variable> variables = new ArrayList<>();
    for (Variable.Builder state : scheme.blueprint.declaredStates()) {
      int position = variables.size();
      variables.add(
          state
              .on(nodes)
              .stored(reader(rig -> rig.state(position)), from -> scatter(from, position)));
    }
    List<Variable.Builder> offers = scheme.blueprint.declaredOffers();
    IntStream.range(0, offers.size())
        .mapToObj(i -> offers.get(i).on(nodes).computedBy(reader(rig -> rig.offered(i))))
        .forEach(variables::add);
    return variables;
  }

  private Consumer<double[]> reader(Function<Rig, double[]> lanes) {
    return into -> {
      Arrays.fill(into, 0, pieces.graph.size(), 0);
      gather(lanes, pieces.nodeOf, into);
    };
  }

  private void scatter(double[] byNode, int state) {
    for (Tier tier : rigged) {
      Arrays.setAll(tier.rig.state(state), lane -> byNode[pieces.nodeOf[tier.first + lane]]);
    }
  }
}
