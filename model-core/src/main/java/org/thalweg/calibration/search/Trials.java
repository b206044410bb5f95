package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.calibration.SearchSpace;
import org.thalweg.calibration.Settings;

/** What a method sees of a calibration: it hands in points and is told their objectives. */
public final class Trials {
  /**
   * The least value of a point that breaks an order. It grows with the breach, which leads methods
   * that rank points back. Such a point is neither run nor counted. A failed run is infinite.
   */
  public static final double DISORDERED = 1e290;

  private static final int MOST_IDLE_POINTS = 1_000_000;

  /** Unwinds a method when the budget is spent, so that methods need not count. */
  public static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Finished() {
      super(null, null, false, false);
    }
  }

  private final SearchSpace space;
  private final Settings settings;
  private final Function<double[][], double[]> objective;
  private int done;
  private int idlePoints;
  private Chains chains;

  /** Takes a function from parameter vectors to their objectives. */
  public Trials(SearchSpace space, Settings settings, Function<double[][], double[]> objective) {
    this.space = space;
    this.settings = settings;
    this.objective = objective;
  }

  int dimensions() {
    return space.dimensions().size();
  }

  Settings settings() {
    return settings;
  }

  /** Returns the number of evaluations so far. */
  int done() {
    return done;
  }

  /** Returns the share of the budget that is spent. */
  double spent() {
    return done / (double) settings.budget();
  }

  /** Tells whether the search ended because it found no more points that keep the orders. */
  public boolean stalled() {
    return idlePoints > MOST_IDLE_POINTS;
  }

  /** Starts the record in which a sampler keeps its chains. */
  Chains openChains(int count) {
    chains = new Chains(count);
    return chains;
  }

  public Optional<Chains> chains() {
    return Optional.ofNullable(chains);
  }

  /** Evaluates the starting values, which every method does first. */
  Candidate start() {
    return evaluate(List.of(space.startPoint())).get(0);
  }

  /** Evaluates points that are spread evenly over the part of the cube that keeps the orders. */
  List<Candidate> scatter(int count, RandomGenerator random) {
    List<double[]> points = new ArrayList<>();
    while (points.size() < count) {
      points.add(draw(random));
    }
    return evaluate(points);
  }

  /** Returns the end of a move, with the parameters that it would overtake pushed ahead. */
  double[] pushed(double[] from, double[] to) {
    return space.pushed(from, to);
  }

  /** Draws a point that keeps the orders. */
  double[] draw(RandomGenerator random) {
    double[] point = new double[dimensions()];
    for (int attempt = 0; attempt < 10_000; attempt++) {
      Arrays.setAll(point, axis -> random.nextDouble());
      if (space.disorder(space.vector(point)) == 0) {
        return point;
      }
    }
    return space.startPoint();
  }

  /**
   * Evaluates a batch.
   *
   * @throws Finished if the budget ends within the batch, after evaluating the points that fit
   */
  List<Candidate> evaluate(List<double[]> points) {
    double[] disorder = new double[points.size()];
    List<double[]> ordered = new ArrayList<>();
    for (int i = 0; i < disorder.length; i++) {
      double[] vector = space.vector(points.get(i));
      disorder[i] = space.disorder(vector);
      if (disorder[i] == 0) {
        ordered.add(vector);
      }
    }
    int count = Math.min(ordered.size(), settings.budget() - done);
    double[] values =
        count == 0
            ? new double[0]
            : objective.apply(ordered.subList(0, count).toArray(double[][]::new));
    done += count;
    idlePoints = count == 0 ? idlePoints + points.size() : 0;
    if (count < ordered.size() || stalled()) {
      throw new Finished();
    }
    List<Candidate> trials = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < disorder.length; i++) {
      double value = disorder[i] == 0 ? values[next++] : DISORDERED * (1 + disorder[i]);
      trials.add(new Candidate(points.get(i), value));
    }
    return trials;
  }

  /** Folds a coordinate into [0, 1], as if between two mirrors. */
  static double fold(double coordinate) {
    double phase = Math.abs(coordinate) % 2;
    return phase > 1 ? 2 - phase : phase;
  }
}
