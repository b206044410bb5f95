package org.thalweg.calibration.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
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

  /** Answers for parameter vectors. */
  public interface Oracle {
    /**
     * Returns a row for each vector: its objective, and then either the slope along each axis or
     * the value of each of the objective's terms. All of a failed trial's row is infinite.
     */
    double[][] ask(double[][] vectors, boolean slopes);
  }

  /** A point with its objective and gradient. */
  record Slope(double[] point, double value, double[] gradient) {
    Candidate candidate() {
      return new Candidate(point, value);
    }
  }

  private final SearchSpace space;
  private final Settings settings;
  private final Oracle oracle;
  private final Optional<double[]> lead;
  private final BitSet jumps = new BitSet();
  private int done;
  private int idlePoints;
  private int terms;
  private Chains chains;

  /** Takes the point at which an earlier search ended, if this one is to go on from there. */
  public Trials(SearchSpace space, Settings settings, Oracle oracle, Optional<double[]> lead) {
    this.space = space;
    this.settings = settings;
    this.oracle = oracle;
    this.lead = lead;
  }

  /** Returns the axes that no penalty holds. */
  int[] namedAxes() {
    return space.listed();
  }

  /** Tells whether the axes are too many to look at one by one. */
  boolean isVast() {
    return space.isVast();
  }

  void noteJump(int axis) {
    jumps.set(axis);
  }

  /** Returns the names of the parameters that were found to act through jumps. */
  public List<String> jumps() {
    return jumps.stream().mapToObj(axis -> space.dimensions().get(axis).name()).toList();
  }

  /**
   * Returns the point that a method must evaluate next, in place of a call of {@link #start}. If
   * that is where an earlier search ended, the starting values are evaluated now.
   */
  double[] lead() {
    if (lead.isPresent()) {
      start();
    }
    return lead.orElseGet(space::startPoint);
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
    double[][] rows = ask(points, false);
    List<Candidate> trials = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      trials.add(new Candidate(points.get(i), rows[i][0]));
    }
    return trials;
  }

  /** Evaluates a batch for each of several objectives. */
  List<Pareto.Member> evaluateTerms(List<double[]> points) {
    double[][] rows = ask(points, false);
    terms = Math.max(terms, rows[0].length - 1);
    List<Pareto.Member> members = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double[] values = new double[terms];
      Arrays.setAll(values, term -> row[row.length == 1 ? 0 : term + 1]);
      members.add(new Pareto.Member(points.get(i), values));
    }
    return members;
  }

  /**
   * Evaluates a batch with gradients. A point that breaks an order stands for one that keeps it.
   */
  List<Slope> differentiate(List<double[]> points) {
    List<SearchSpace.Tied> tied = points.stream().map(space::tied).toList();
    double[][] rows = ask(tied.stream().map(SearchSpace.Tied::point).toList(), true);
    List<Slope> slopes = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double value = rows[i][0] < DISORDERED ? rows[i][0] : Double.POSITIVE_INFINITY;
      double[] gradient = Arrays.copyOfRange(rows[i], 1, 1 + dimensions());
      slopes.add(new Slope(tied.get(i).point(), value, tied.get(i).pullBack(gradient)));
    }
    return slopes;
  }

  /** Returns the oracle's row for each point, or a single value for one that breaks an order. */
  private double[][] ask(List<double[]> points, boolean slopes) {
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
    double[][] answers =
        count == 0
            ? new double[0][]
            : oracle.ask(ordered.subList(0, count).toArray(double[][]::new), slopes);
    done += count;
    idlePoints = count == 0 ? idlePoints + points.size() : 0;
    if (count < ordered.size() || stalled()) {
      throw new Finished();
    }
    double[][] rows = new double[disorder.length][];
    int next = 0;
    for (int i = 0; i < rows.length; i++) {
      rows[i] = disorder[i] == 0 ? answers[next++] : new double[] {DISORDERED * (1 + disorder[i])};
    }
    return rows;
  }

  /** Folds a coordinate into [0, 1], as if between two mirrors. */
  static double fold(double coordinate) {
    double phase = Math.abs(coordinate) % 2;
    return phase > 1 ? 2 - phase : phase;
  }
}
