package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;

/**
 * Searches for the points at which no objective can gain unless another loses. Survivors are chosen
 * as in NSGA-II (Deb et al. 2002), by their front and then by the room around them. A child is a
 * survivor moved by a difference of two others, as in differential evolution, or along a few axes,
 * as in DDS.
 */
public final class Pareto extends Method {
  public static final String NAME = "pareto";

  private static final int GENERATIONS = 60;
  private static final int SMALLEST_POPULATION = 16;
  private static final double SHARE_BY_DIFFERENCES = 0.7;
  private static final double CROSSOVER = 0.9;

  /** A point, and the value of each objective there. */
  record Member(double[] point, double[] terms) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int budget = trials.settings().budget();
    int batch = trials.settings().batchOr(Math.max(SMALLEST_POPULATION, budget / GENERATIONS));
    int size = Math.max(SMALLEST_POPULATION, batch);
    List<double[]> points = new ArrayList<>(List.of(trials.lead()));
    while (points.size() < size) {
      points.add(trials.draw(random));
    }
    List<Member> population = new ArrayList<>();
    while (true) {
      population.addAll(trials.evaluateTerms(points));
      population = survivors(population, size);
      points = new ArrayList<>();
      while (points.size() < batch) {
        points.add(child(population, trials, random));
      }
    }
  }

  private static double[] child(List<Member> population, Trials trials, RandomGenerator random) {
    int size = population.size();
    double[] parent = population.get(Math.min(random.nextInt(size), random.nextInt(size))).point;
    double[] child = parent.clone();
    int certain = random.nextInt(child.length);
    if (random.nextDouble() < SHARE_BY_DIFFERENCES) {
      int first = random.nextInt(size);
      double[] from = population.get(first).point;
      double[] to = population.get((first + 1 + random.nextInt(size - 1)) % size).point;
      double factor = 0.1 + 0.6 * random.nextDouble();
      for (int axis = 0; axis < child.length; axis++) {
        if (axis == certain || random.nextDouble() < CROSSOVER) {
          child[axis] += factor * (to[axis] - from[axis]);
        }
      }
    }
    if (Arrays.equals(child, parent)) {
      double deviation = Dds.USUAL_STEP * StrictMath.pow(10, -random.nextDouble());
      for (int axis = 0; axis < child.length; axis++) {
        if (axis == certain || random.nextDouble() < 1.0 / child.length) {
          child[axis] += deviation * random.nextGaussian();
        }
      }
    }
    Arrays.setAll(child, axis -> Math.max(0, Math.min(1, child[axis])));
    return trials.pushed(parent, child);
  }

  /** Returns the best members, the best first. */
  private static List<Member> survivors(List<Member> all, int size) {
    List<Member> rest = new ArrayList<>(all);
    List<Member> chosen = new ArrayList<>();
    while (chosen.size() < size && !rest.isEmpty()) {
      List<Member> front =
          new ArrayList<>(
              Arrays.stream(front(rest.stream().map(Member::terms).toList()))
                  .mapToObj(rest::get)
                  .toList());
      rest.removeAll(front);
      // One by one, since two close neighbours should not both go.
      while (chosen.size() + front.size() > size) {
        front.remove(byRoom(front).get(front.size() - 1));
      }
      chosen.addAll(byRoom(front));
    }
    return chosen;
  }

  /** Sorts a front by the distance between each member's neighbours, the ends first. */
  private static List<Member> byRoom(List<Member> front) {
    double[] room = new double[front.size()];
    Integer[] order = IntStream.range(0, room.length).boxed().toArray(Integer[]::new);
    for (int term = 0; term < front.get(0).terms.length; term++) {
      int which = term;
      double[] values = front.stream().mapToDouble(member -> member.terms[which]).toArray();
      Arrays.sort(order, Comparator.comparingDouble(i -> values[i]));
      int last = order.length - 1;
      double span = values[order[last]] - values[order[0]];
      room[order[0]] = Double.POSITIVE_INFINITY;
      for (int i = 1; i <= last && span > 0; i++) {
        room[order[i]] += (values[order[Math.min(last, i + 1)]] - values[order[i - 1]]) / span;
      }
    }
    Arrays.sort(order, Comparator.comparingDouble(i -> -room[i]));
    return Arrays.stream(order).map(front::get).toList();
  }

  /**
   * Returns the positions of the rows that no other beats or equals in every column, in ascending
   * order of the first. Of equal rows the earliest counts.
   */
  public static int[] front(List<double[]> rows) {
    Integer[] order = IntStream.range(0, rows.size()).boxed().toArray(Integer[]::new);
    Arrays.sort(order, (a, b) -> Arrays.compare(rows.get(a), rows.get(b)));
    List<Integer> front = new ArrayList<>();
    for (int candidate : order) {
      double[] row = rows.get(candidate);
      boolean beaten = false;
      // With two columns, none is lower in the second than the last that was taken.
      int first = row.length == 2 ? Math.max(0, front.size() - 1) : 0;
      for (int k = front.size() - 1; k >= first && !beaten; k--) {
        double[] other = rows.get(front.get(k));
        beaten = IntStream.range(0, row.length).allMatch(i -> other[i] <= row[i]);
      }
      if (!beaten) {
        front.add(candidate);
      }
    }
    return front.stream().mapToInt(i -> i).toArray();
  }
}
