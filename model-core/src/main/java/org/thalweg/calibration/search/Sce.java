package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Settings;

/**
 * Shuffled complex evolution, SCE-UA: Duan, Sorooshian and Gupta (1992), Water Resour. Res. 28,
 * 1015-1031, with mHM's factors and stopping rules. Each complex adds one candidate to a batch.
 */
public final class Sce extends Method {
  private static final double REFLECTION = 0.8;
  private static final double CONTRACTION = 0.45;
  private static final int PATIENCE = 10;
  private static final double LEAST_RELATIVE_GAIN = 1e-4;
  private static final double LEAST_SPREAD = 1e-3;
  private static final int EVALUATIONS_PER_COMPLEX_AND_DIMENSION = 120;

  private final int complexes;
  private final int points;
  private final int parents;

  public Sce(int complexes, int points, int parents) {
    if (complexes < 0 || complexes > Settings.LARGEST_BATCH) {
      throw new IllegalArgumentException(
          "SCE takes from 1 to " + Settings.LARGEST_BATCH + " complexes, not " + complexes);
    }
    if (points < 0 || parents < 0 || points == 1 || parents == 1 || points > 10_000) {
      throw new IllegalArgumentException("a complex and a sub-complex take 2 to 10000 points");
    }
    if (points > 0 && parents > points) {
      throw new IllegalArgumentException("a sub-complex cannot have more points than its complex");
    }
    this.complexes = complexes;
    this.points = points;
    this.parents = parents;
  }

  @Override
  public String name() {
    return "sce";
  }

  @Override
  public String options() {
    return "complexes " + complexes + ", points " + points + ", parents " + parents;
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int n = trials.dimensions();
    int budget = trials.settings().budget();
    int affordable = budget / (EVALUATIONS_PER_COMPLEX_AND_DIMENSION * n);
    int count = complexes > 0 ? complexes : trials.settings().batchOr(Math.max(2, affordable));
    int size = points > 0 ? points : 2 * n + 1;
    List<Candidate> population = new ArrayList<>(List.of(trials.start()));
    population.addAll(trials.scatter(Math.min(count * size - 1, budget), random));
    List<Double> bests = new ArrayList<>();
    do {
      population.sort(Candidate.BEST_FIRST);
      List<Complex> dealt = new ArrayList<>();
      for (int first = 0; first < count; first++) {
        List<Candidate> members = new ArrayList<>();
        for (int rank = first; rank < population.size(); rank += count) {
          members.add(population.get(rank));
        }
        dealt.add(new Complex(members, Math.min(size, parents > 0 ? parents : n + 1), random));
      }
      evolve(dealt, 2 * n + 1, trials);
      population.clear();
      dealt.forEach(complex -> population.addAll(complex.members));
      bests.add(Collections.min(population, Candidate.BEST_FIRST).value());
    } while (!stagnant(bests) && spread(population) > LEAST_SPREAD);
  }

  private static void evolve(List<Complex> complexes, int steps, Trials trials) {
    List<Complex> active = new ArrayList<>(complexes);
    while (!active.isEmpty()) {
      List<double[]> candidates = new ArrayList<>();
      active.forEach(complex -> candidates.add(complex.propose()));
      List<Candidate> results = trials.evaluate(candidates);
      for (int i = 0; i < results.size(); i++) {
        active.get(i).consider(results.get(i));
      }
      active.removeIf(complex -> complex.steps == steps);
    }
  }

  private static boolean stagnant(List<Double> bests) {
    if (bests.size() <= PATIENCE) {
      return false;
    }
    double now = bests.get(bests.size() - 1);
    return bests.get(bests.size() - 1 - PATIENCE) - now < LEAST_RELATIVE_GAIN * Math.abs(now);
  }

  /** Returns the geometric mean of the ranges that the points span. */
  private static double spread(List<Candidate> population) {
    int n = population.get(0).point().length;
    double logSum = 0;
    for (int axis = 0; axis < n; axis++) {
      logSum += StrictMath.log(span(population, axis));
    }
    return StrictMath.exp(logSum / n);
  }

  private static double span(List<Candidate> trials, int axis) {
    double lowest = 1;
    double highest = 0;
    for (Candidate trial : trials) {
      lowest = Math.min(lowest, trial.point()[axis]);
      highest = Math.max(highest, trial.point()[axis]);
    }
    return highest - lowest;
  }

  private enum Move {
    REFLECT,
    CONTRACT,
    MUTATE
  }

  /** Points in order of merit, and the state of the step that is to replace one of them. */
  private static final class Complex {
    private final List<Candidate> members;
    private final int[] parents;
    private final RandomGenerator random;
    private Move move = Move.REFLECT;
    private int steps;

    Complex(List<Candidate> members, int parents, RandomGenerator random) {
      this.members = members;
      this.parents = new int[parents];
      this.random = random;
    }

    double[] propose() {
      if (move == Move.REFLECT) {
        chooseParents();
        double[] reflected = alongWorst(-REFLECTION);
        return Arrays.stream(reflected).allMatch(x -> x >= 0 && x <= 1) ? reflected : mutant();
      }
      return move == Move.CONTRACT ? alongWorst(CONTRACTION) : mutant();
    }

    void consider(Candidate candidate) {
      int worst = parents[parents.length - 1];
      if (move == Move.MUTATE || candidate.value() < members.get(worst).value()) {
        members.set(worst, candidate);
        members.sort(Candidate.BEST_FIRST);
        move = Move.REFLECT;
        steps++;
      } else {
        move = move == Move.REFLECT ? Move.CONTRACT : Move.MUTATE;
      }
    }

    /** Draws distinct members with weights that fall linearly from the best to the worst. */
    private void chooseParents() {
      double m = members.size();
      boolean[] taken = new boolean[members.size()];
      for (int i = 0; i < parents.length; ) {
        double root = Math.sqrt((m + 0.5) * (m + 0.5) - m * (m + 1) * random.nextDouble());
        int rank = (int) Math.min(m - 1, m + 0.5 - root);
        if (!taken[rank]) {
          taken[rank] = true;
          parents[i++] = rank;
        }
      }
      Arrays.sort(parents);
    }

    /** Returns the point that lies a share of the way from the others' centroid to the worst. */
    private double[] alongWorst(double share) {
      int others = parents.length - 1;
      double[] point = members.get(parents[others]).point().clone();
      for (int axis = 0; axis < point.length; axis++) {
        double sum = 0;
        for (int i = 0; i < others; i++) {
          sum += members.get(parents[i]).point()[axis];
        }
        point[axis] = sum / others + share * (point[axis] - sum / others);
      }
      return point;
    }

    /** Draws around the best parent, as widely as the complex is spread. */
    private double[] mutant() {
      double[] point = members.get(parents[0]).point().clone();
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = Trials.fold(point[axis] + span(members, axis) / 4 * random.nextGaussian());
      }
      return point;
    }
  }
}
