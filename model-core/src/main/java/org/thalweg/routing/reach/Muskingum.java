package org.thalweg.routing.reach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.routing.river.RiverNetwork;
import org.thalweg.routing.river.RiverNetwork.Link;

/**
 * Muskingum coefficients for each link, and mHM's three ways to regionalise them. A link's outflow
 * is O = O' + C1 (I' - O') + C2 (I - I'), where I is its inflow and primes mark the previous step.
 *
 * @param seconds the routing step
 * @param c1 {@code [scene][link]}; a single scene stands for all
 */
public record Muskingum(int seconds, double[][] c1, double[][] c2) {

  /** The routing steps that mHM chooses from [s]. */
  private static final int[] STEPS = {
    60, 120, 180, 240, 300, 360, 600, 720, 900, 1200, 1800, 3600, 7200, 10_800, 14_400, 21_600,
    28_800, 43_200, 86_400
  };

  /** The coefficients as formulas, with one of each for every scene. */
  public record Stated(int seconds, List<Expr> c1, List<Expr> c2) {
    private static Stated of(int seconds, List<Expr> travel, Expr weight, double step) {
      Expr one = weight.constant(1);
      Expr length = one.constant(step);
      List<Expr> c1 = new ArrayList<>();
      List<Expr> c2 = new ArrayList<>();
      for (Expr time : travel) {
        Expr first = length.over(time.times(one.minus(weight)).plus(step / 2));
        c1.add(first);
        c2.add(one.minus(first.times(time).over(length)));
      }
      return new Stated(seconds, c1, c2);
    }

    Muskingum in(ReachValues values) {
      return new Muskingum(
          seconds,
          c1.stream().map(values::of).toArray(double[][]::new),
          c2.stream().map(values::of).toArray(double[][]::new));
    }
  }

  /**
   * The parameters of option 1. The travel time [h] is the constant plus the next three times the
   * length [km], the slope and the floodplain's sealed share.
   */
  public record Regional(
      Expr constant, Expr perLength, Expr perSlope, Expr perSealed, Expr attenuation) {}

  /** Returns these coefficients, as they are whatever the parameters. */
  public Stated fixed(ReachValues values) {
    return new Stated(
        seconds,
        Arrays.stream(c1).map(values::given).toList(),
        Arrays.stream(c2).map(values::given).toList());
  }

  /** Option 1: travel time and attenuation from the link's properties, at the model's own step. */
  public static Stated regional(
      ReachValues values, RiverNetwork network, int scenes, Regional p, int seconds) {
    double steepest = network.links().stream().mapToDouble(Link::slope).max().orElse(1);
    double hours = seconds / 3600.0;
    Expr slope = values.given(network.each(Link::slope));
    Expr one = slope.constant(1);
    Expr half = one.constant(0.5 * hours);
    Expr weight =
        p.attenuation
            .times(one.plus(slope.over(one.constant(steepest))))
            .apply(Operation.MIN, one.constant(0.5))
            .apply(Operation.MAX, one.constant(0.005));
    Expr unsealed =
        p.constant
            .plus(p.perLength.times(values.given(network.each(link -> 0.001 * link.length()))))
            .plus(p.perSlope.times(slope));
    // Between these bounds no coefficient is negative.
    List<Expr> travel =
        IntStream.range(0, scenes)
            .mapToObj(scene -> values.given(network.each(link -> link.sealedShare()[scene])))
            .map(share -> unsealed.plus(p.perSealed.times(share)))
            .map(time -> time.apply(Operation.MIN, half.over(weight)))
            .map(time -> time.apply(Operation.MAX, half.over(one.minus(weight))))
            .toList();
    return Stated.of(seconds, travel, weight, hours);
  }

  /**
   * States reaches at a given step. So that no coefficient is negative, a travel time [s] is at
   * least half the step, and the weight of the inflow is lowered where it must be.
   */
  public static Stated within(int seconds, Expr travel, Expr weight) {
    Expr half = travel.constant(seconds / 2.0);
    Expr time = travel.apply(Operation.MAX, half);
    Expr share = half.over(time);
    Expr most = share.apply(Operation.MIN, share.constant(1).minus(share));
    return Stated.of(seconds, List.of(time), weight.apply(Operation.MIN, most), seconds);
  }

  /** States reaches that pass on their inflow without delay. */
  public static Stated atOnce(ReachValues values, int seconds) {
    List<Expr> whole = List.of(values.graph().constant(1));
    return new Stated(seconds, whole, whole);
  }

  /** Returns the length to which options 2 and 3 raise shorter links: the 40th percentile [m]. */
  public static double leastLength(RiverNetwork network) {
    double[] lengths = network.links().stream().mapToDouble(Link::length).sorted().toArray();
    return lengths.length > 2 ? lengths[(int) Math.ceil(0.4 * lengths.length) - 1] : 0;
  }

  /**
   * Options 2 and 3: reaches as linear stores, with the longest step in which no wave crosses more
   * than one.
   *
   * @param lengths [m]
   * @param celerity [m s-1]
   */
  public static Stated adaptive(ReachValues values, double[] lengths, Expr celerity) {
    for (double speed : values.of(celerity)) {
      if (!(speed > 0)) {
        throw new IllegalArgumentException("the rivers' celerity must be above 0, not " + speed);
      }
    }
    Expr travel = values.given(lengths).over(celerity);
    double quickest = Arrays.stream(values.of(travel)).min().orElse(0);
    int seconds = STEPS[0];
    for (int step : STEPS) {
      seconds = step <= quickest ? step : seconds;
    }
    return Stated.of(seconds, List.of(travel), travel.constant(0), seconds);
  }
}
