package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;

/**
 * Samples exp(-objective) over the cube by differential evolution with an archive of past states
 * (ter Braak and Vrugt 2008, Stat. Comput. 18, 435-446), moving random subsets of the coordinates
 * as DREAM does (Vrugt 2016, Environ. Model. Softw. 75, 273-316).
 *
 * <p>The first half of the budget is burn-in. There the archive forgets its older half, and chains
 * that trail far behind restart from the best one. After it, no state is forgotten or restarted.
 */
public final class Mcmc extends Method {
  private static final int USUAL_CHAINS = 8;
  private static final int FEWEST_CHAINS = 2;
  private static final int ARCHIVE_INTERVAL = 5;
  private static final int RESTART_INTERVAL = 25;
  private static final double LEAP_CHANCE = 0.1;
  private static final double JITTER = 1e-7;

  @Override
  public String name() {
    return "mcmc";
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int count = Math.max(FEWEST_CHAINS, trials.settings().batchOr(USUAL_CHAINS));
    Chains record = trials.openChains(count);
    List<Candidate> chains = new ArrayList<>(List.of(trials.start()));
    chains.addAll(trials.scatter(count - 1, random));
    List<double[]> archive = new ArrayList<>();
    while (archive.size() < 10 * trials.dimensions()) {
      archive.add(trials.draw(random));
    }
    int forgotten = 0;
    for (int generation = 1; trials.spent() < 1; generation++) {
      int accepted = advance(chains, archive.subList(forgotten, archive.size()), trials, random);
      if (generation % ARCHIVE_INTERVAL == 0) {
        chains.forEach(chain -> archive.add(chain.point()));
      }
      if (trials.spent() > 0.5) {
        record.add(chains, accepted);
      } else if (generation % RESTART_INTERVAL == 0) {
        forgotten = archive.size() / 2;
        restartStragglers(chains, trials.dimensions());
      }
    }
  }

  /** Takes one Metropolis step in each chain, and returns how many moved. */
  private static int advance(
      List<Candidate> chains, List<double[]> archive, Trials trials, RandomGenerator random) {
    List<double[]> points = new ArrayList<>();
    chains.forEach(chain -> points.add(propose(chain.point(), archive, random)));
    List<Candidate> proposals = trials.evaluate(points);
    int accepted = 0;
    for (int chain = 0; chain < chains.size(); chain++) {
      if (Annealing.accepts(chains.get(chain), proposals.get(chain), 1, random)) {
        chains.set(chain, proposals.get(chain));
        accepted++;
      }
    }
    return accepted;
  }

  /** Draws a symmetric proposal. Wrapping at the bounds keeps it so, which mirroring would not. */
  private static double[] propose(double[] from, List<double[]> archive, RandomGenerator random) {
    int first = random.nextInt(archive.size());
    double[] a = archive.get(first);
    double[] b = archive.get((first + 1 + random.nextInt(archive.size() - 1)) % archive.size());
    int[] axes = subset(from.length, random);
    double kind = random.nextDouble();
    double scale = kind < LEAP_CHANCE ? 1 : 2.38 / Math.sqrt(2.0 * axes.length);
    // Some short steps keep a chain moving while the archive is still wider than the posterior.
    scale *=
        kind > 0.7 ? StrictMath.pow(0.03, random.nextDouble()) : 0.9 + 0.2 * random.nextDouble();
    double[] point = from.clone();
    for (int axis : axes) {
      double moved = from[axis] + scale * (a[axis] - b[axis]) + JITTER * random.nextGaussian();
      point[axis] = moved - Math.floor(moved);
    }
    return point;
  }

  private static int[] subset(int dimensions, RandomGenerator random) {
    double chance = random.nextBoolean() ? 1 : random.nextDouble() / 2;
    int sure = random.nextInt(dimensions);
    return IntStream.range(0, dimensions)
        .filter(axis -> random.nextDouble() < chance || axis == sure)
        .toArray();
  }

  /** In a normal posterior, a chain trails the mode by n/2 with a deviation of the root of that. */
  private static void restartStragglers(List<Candidate> chains, int dimensions) {
    Candidate best = Collections.min(chains, Candidate.BEST_FIRST);
    double lag = 5 + dimensions / 2.0 + 5 * Math.sqrt(dimensions / 2.0);
    chains.replaceAll(chain -> chain.value() > best.value() + lag ? best : chain);
  }
}
