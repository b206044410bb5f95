package org.thalweg.calibration.search;

import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.thalweg.calibration.Method;
import org.thalweg.calibration.Settings;

/**
 * Hipparchus's active CMA-ES (Hansen and Ostermeier 2001), restarted with twice the population
 * whenever it converges (Auger and Hansen 2005). It searches all of space, folded into the cube.
 */
public final class CmaEs extends Method {
  private static final double FIRST_SPREAD = 0.25;
  private static final int EVALUATIONS_PER_MEMBER_AND_DIMENSION = 60;

  @Override
  public String name() {
    return "cmaes";
  }

  @Override
  public void search(Trials trials, RandomGenerator random) {
    int n = trials.dimensions();
    Settings settings = trials.settings();
    int population =
        settings.batchOr(settings.budget() / (EVALUATIONS_PER_MEMBER_AND_DIMENSION * n));
    population = Math.max(population, 4 + (int) (3 * StrictMath.log(n)));
    double[] mean = trials.start().point();
    while (trials.done() < settings.budget()) {
      new Run(trials, population, random.nextLong()).from(mean);
      mean = trials.draw(random);
      population = Math.min(2 * population, Settings.LARGEST_BATCH);
    }
  }

  /**
   * One run to convergence.
   *
   * <p>The library asks for one value at a time, which would leave all lanes and threads but one
   * idle. It does draw a whole generation's normal deviates z first. So at the first request of a
   * generation, all its members are formed as mean + sigma B D z and evaluated as one batch. The
   * library has no accessor for those three, hence the reflection; each request is checked against
   * the member that was formed for it.
   */
  private static final class Run {
    /** The library takes differences of values, so they must be finite. */
    private static final double WORST = 1e300;

    private final Trials trials;
    private final int population;
    private final CMAESOptimizer optimizer;
    private final List<Double> deviates = new ArrayList<>();
    private final Deque<Candidate> generation = new ArrayDeque<>();

    Run(Trials trials, int population, long seed) {
      this.trials = trials;
      this.population = population;
      RandomGenerator recording =
          new Well19937c(seed) {
            private static final long serialVersionUID = 1L;

            @Override
            public double nextGaussian() {
              double deviate = super.nextGaussian();
              deviates.add(deviate);
              return deviate;
            }
          };
      this.optimizer = new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, recording, false, null);
    }

    void from(double[] mean) {
      double[] spread = new double[mean.length];
      Arrays.fill(spread, FIRST_SPREAD);
      optimizer.optimize(
          MaxEval.unlimited(),
          new ObjectiveFunction(this::value),
          GoalType.MINIMIZE,
          new InitialGuess(mean),
          SimpleBounds.unbounded(mean.length),
          new CMAESOptimizer.Sigma(spread),
          new CMAESOptimizer.PopulationSize(population));
    }

    private double value(double[] requested) {
      if (generation.isEmpty() && deviates.isEmpty()) {
        // The library first asks about the initial guess, which has no bearing on its course.
        return WORST;
      }
      if (generation.isEmpty()) {
        generation.addAll(trials.evaluate(members()));
        deviates.clear();
      }
      Candidate member = generation.remove();
      if (Math.abs(member.point()[0] - Trials.fold(requested[0])) > 1e-9) {
        throw new IllegalStateException("Hipparchus no longer samples as CmaEs expects");
      }
      return Math.min(member.value(), WORST);
    }

    private List<double[]> members() {
      RealMatrix mean = (RealMatrix) state("xmean");
      RealMatrix shape = (RealMatrix) state("BD");
      double sigma = (Double) state("sigma");
      List<double[]> members = new ArrayList<>();
      for (int member = 0; member < population; member++) {
        double[] z = new double[trials.dimensions()];
        for (int axis = 0; axis < z.length; axis++) {
          z[axis] = deviates.get(axis * population + member);
        }
        double[] point = shape.operate(z);
        Arrays.setAll(point, axis -> Trials.fold(mean.getEntry(axis, 0) + sigma * point[axis]));
        members.add(point);
      }
      return members;
    }

    private Object state(String name) {
      try {
        Field field = CMAESOptimizer.class.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(optimizer);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Hipparchus no longer has the field " + name, e);
      }
    }
  }
}
