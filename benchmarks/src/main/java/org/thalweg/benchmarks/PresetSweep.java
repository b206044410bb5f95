package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.thalweg.model.Balance;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Simulator;
import org.thalweg.setup.Setups;

/**
 * Thalweg's side of presets.py. Arguments: MEMBERS CONFIG... Runs random parameters from each
 * config's search ranges, and prints a line for each config: the runs that failed, those that ended
 * with a flow that is no number or with a leak, the nanoseconds per member and step, and the first
 * failure.
 */
public final class PresetSweep implements Simulator.Listener {
  /** One in so many members is run again with a water balance. */
  private static final int AUDITED = 10;

  /** The most water that a run may gain or lose unexplained [mm]. */
  private static final double LEAK = 1e-3;

  private int failed;
  private int silent;
  private String firstReason = "";

  private PresetSweep() {}

  public static void main(String[] args) {
    for (String config : Arrays.copyOfRange(args, 1, args.length)) {
      sweep(Setups.load(Path.of(config)), Integer.parseInt(args[0]));
    }
  }

  private static void sweep(Setup setup, int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] members = new double[count][];
    Arrays.setAll(members, unused -> draw(setup.parameters(), random));
    try (Simulator simulator = setup.newSimulator()) {
      simulator.expect(100_000);
      simulator.run(Arrays.copyOf(members, 1), new PresetSweep());
      PresetSweep tally = new PresetSweep();
      long start = now();
      simulator.run(members, tally);
      double cost = (now() - start) / ((double) count * setup.clock().steps());
      for (int member = 0; member < count; member += AUDITED) {
        tally.audit(setup, members[member]);
      }
      System.out.printf(
          Locale.ROOT, "%d\t%d\t%.1f\t%s%n", tally.failed, tally.silent, cost, tally.firstReason);
    }
  }

  private void audit(Setup setup, double[] parameters) {
    try (Model model = setup.newModel(parameters, RunContext.serial())) {
      model.advance(setup.clock().steps());
      double leak = Math.abs(model.balance().residual());
      for (Balance.Term term : model.balance().terms()) {
        leak +=
            List.of("solver_residual", "unrouted_flow").contains(term.name())
                ? Math.abs(term.amount())
                : 0;
      }
      if (!(leak <= LEAK)) {
        silent++;
        firstReason =
            firstReason.isEmpty()
                ? leak + " mm leak with " + Arrays.toString(parameters)
                : firstReason;
      }
    } catch (SimulationException e) {
      // The ensemble has counted it.
    }
  }

  private static double[] draw(List<Parameter> parameters, SplittableRandom random) {
    return parameters.stream()
        .mapToDouble(own -> own.searched().map(search -> draw(search, random)).orElse(own.value()))
        .toArray();
  }

  private static double draw(Parameter.Search search, SplittableRandom random) {
    double lower = search.range().lower();
    double upper = search.range().upper();
    return search.logarithmic()
        ? lower * Math.pow(upper / lower, random.nextDouble())
        : random.nextDouble(lower, upper);
  }

  private static long now() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  @Override
  public void finished(int member, Results results) {
    double sum = 0;
    for (double flow : results.series(0)) {
      sum += flow;
    }
    silent += Double.isFinite(sum) ? 0 : 1;
  }

  @Override
  public void failed(int member, String reason) {
    firstReason = failed++ == 0 ? reason.replace('\n', ' ') : firstReason;
  }
}
