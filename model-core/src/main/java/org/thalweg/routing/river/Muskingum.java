package org.thalweg.routing.river;

import java.util.List;
import java.util.function.ToDoubleFunction;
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

  /**
   * The parameters of option 1. The travel time [h] is the constant plus the next three times the
   * length [km], the slope and the floodplain's sealed share.
   */
  public record Regional(
      double constant, double perLength, double perSlope, double perSealed, double attenuation) {}

  /** Option 1: travel time and attenuation from the link's properties, at the model's own step. */
  public static Muskingum regional(RiverNetwork network, int scenes, Regional p, int seconds) {
    List<Link> links = network.links();
    double steepest = links.stream().mapToDouble(Link::slope).max().orElse(1);
    double hours = seconds / 3600.0;
    Muskingum result = blank(seconds, scenes, links.size());
    for (int k = 0; k < links.size(); k++) {
      Link link = links.get(k);
      double weight = Math.max(0.005, Math.min(p.attenuation * (1 + link.slope() / steepest), 0.5));
      for (int scene = 0; scene < scenes; scene++) {
        double travel =
            p.constant
                + p.perLength * (0.001 * link.length())
                + p.perSlope * link.slope()
                + p.perSealed * link.sealedShare()[scene];
        // Between these bounds no coefficient is negative.
        travel = Math.max(Math.min(travel, 0.5 * hours / weight), 0.5 * hours / (1 - weight));
        result.set(scene, k, travel, weight, hours);
      }
    }
    return result;
  }

  /** Option 2: one celerity [m s-1] everywhere. */
  public static Muskingum constantCelerity(RiverNetwork network, double celerity) {
    return adaptive(network, link -> celerity);
  }

  /** Option 3: a celerity of {@code factor} times the square root of the terrain's slope. */
  public static Muskingum slopeCelerity(RiverNetwork network, double factor) {
    return adaptive(network, link -> factor * link.relativeCelerity());
  }

  /** Returns the length to which options 2 and 3 raise shorter links: the 40th percentile [m]. */
  public static double leastLength(RiverNetwork network) {
    double[] lengths = network.links().stream().mapToDouble(Link::length).sorted().toArray();
    return lengths.length > 2 ? lengths[(int) Math.ceil(0.4 * lengths.length) - 1] : 0;
  }

  /** Takes the longest step in which no wave crosses more than one link. */
  private static Muskingum adaptive(RiverNetwork network, ToDoubleFunction<Link> celerity) {
    double leastLength = leastLength(network);
    double[] travel = new double[network.links().size()];
    double quickest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < travel.length; k++) {
      Link link = network.links().get(k);
      double speed = celerity.applyAsDouble(link);
      if (!(speed > 0)) {
        throw new IllegalArgumentException("the rivers' celerity must be above 0, not " + speed);
      }
      travel[k] = Math.max(link.length(), leastLength) / speed;
      quickest = Math.min(quickest, travel[k]);
    }
    int seconds = STEPS[0];
    for (int step : STEPS) {
      seconds = step <= quickest && travel.length > 0 ? step : seconds;
    }
    Muskingum result = blank(seconds, 1, travel.length);
    for (int k = 0; k < travel.length; k++) {
      result.set(0, k, travel[k], 0, seconds);
    }
    return result;
  }

  private static Muskingum blank(int seconds, int scenes, int links) {
    return new Muskingum(seconds, new double[scenes][links], new double[scenes][links]);
  }

  private void set(int scene, int link, double travel, double weight, double step) {
    c1[scene][link] = step / (travel * (1 - weight) + step / 2);
    c2[scene][link] = 1 - c1[scene][link] * travel / step;
  }
}
