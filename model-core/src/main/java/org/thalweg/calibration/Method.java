package org.thalweg.calibration;

import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.thalweg.Internal;
import org.thalweg.calibration.search.Annealing;
import org.thalweg.calibration.search.CmaEs;
import org.thalweg.calibration.search.Dds;
import org.thalweg.calibration.search.Descents;
import org.thalweg.calibration.search.Mcmc;
import org.thalweg.calibration.search.Pareto;
import org.thalweg.calibration.search.Sce;
import org.thalweg.calibration.search.Trials;
import org.thalweg.model.Spelling;

/** A way to search, with its own settings. A count of 0 leaves the choice to the method. */
public abstract class Method {
  /** The names of the methods. */
  public static final List<String> NAMES =
      List.of("dds", "annealing", "sce", "cmaes", "mcmc", "lbfgs", "adam", Pareto.NAME);

  @Internal
  protected Method() {}

  /** Returns the method of one of the {@link #NAMES}, with its usual settings. */
  public static Method named(String name) {
    return switch (name) {
      case "dds" -> dds(Dds.USUAL_STEP);
      case "annealing" -> annealing(0);
      case "sce" -> sce(0, 0, 0);
      case "cmaes" -> new CmaEs();
      case "mcmc" -> new Mcmc();
      case "lbfgs" -> lbfgs(0);
      case "adam" -> adam(Descents.USUAL_RATE);
      case Pareto.NAME -> new Pareto();
      default ->
          throw new IllegalArgumentException(
              "there is no method '" + name + "'; " + Spelling.advice(name, NAMES));
    };
  }

  /**
   * Returns dynamically dimensioned search.
   *
   * @param step the standard deviation of a move as a share of the range, usually 0.2
   */
  public static Method dds(double step) {
    return new Dds(step);
  }

  /**
   * Returns simulated annealing.
   *
   * @param temperature the first temperature as a share of the starting objective, or 0
   */
  public static Method annealing(double temperature) {
    return new Annealing(temperature);
  }

  /**
   * Returns shuffled complex evolution.
   *
   * @param points the points in a complex; usually 2n + 1 for n dimensions
   * @param parents the points in a sub-complex; usually n + 1
   */
  public static Method sce(int complexes, int points, int parents) {
    return new Sce(complexes, points, parents);
  }

  /**
   * Returns L-BFGS within the bounds, which needs an objective with derivatives.
   *
   * @param starts the descents after which it ends; usually as many as the budget allows
   */
  public static Method lbfgs(int starts) {
    return Descents.byLbfgs(starts);
  }

  /**
   * Returns Adam, which needs an objective with derivatives.
   *
   * @param rate the first steps as a share of the range, usually 0.03
   */
  public static Method adam(double rate) {
    return Descents.byAdam(rate);
  }

  /** Returns one of the {@link #NAMES}. */
  public abstract String name();

  /** Returns the method's own settings as text, which is empty if it has none. */
  @Internal
  public String options() {
    return "";
  }

  @Internal
  public boolean usesGradients() {
    return false;
  }

  /** Searches until the method has converged or the trials end it. */
  @Internal
  public abstract void search(Trials trials, RandomGenerator random);
}
