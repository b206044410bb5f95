package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.thalweg.model.Model;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.setup.Setups;

/**
 * Prints, for each config, the processor's nanoseconds for a step of one member: alone in a
 * simulator, among 16, and in a model that is made for the run.
 */
public final class OneLane implements Simulator.Listener {
  private static final int ROUNDS = 30;
  private static final long ROUND_NANOSECONDS = 60_000_000;

  private OneLane() {}

  public static void main(String[] args) {
    for (String config : args) {
      Setup setup = Setups.load(Path.of(config));
      int steps = setup.clock().steps();
      Runnable whole =
          () -> {
            try (Model model = setup.newModel()) {
              model.advance(steps, new Results(setup.results()));
            }
          };
      System.out.printf(
          Locale.ROOT,
          "%-24s%8.1f%8.1f%8.1f%n",
          Path.of(config).getFileName(),
          simulated(setup, 1) / steps,
          simulated(setup, 16) / steps,
          fastest(whole) / steps);
    }
  }

  private static double simulated(Setup setup, int lanes) {
    double[][] members = new double[lanes][];
    Arrays.fill(members, Parameter.values(setup.parameters()));
    try (Simulator simulator = setup.newSimulator()) {
      return fastest(() -> simulator.run(members, new OneLane())) / lanes;
    }
  }

  private static double fastest(Runnable work) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = clock.getCurrentThreadCpuTime();
      int calls = 0;
      for (; clock.getCurrentThreadCpuTime() - start < ROUND_NANOSECONDS; calls++) {
        work.run();
      }
      best = Math.min(best, (clock.getCurrentThreadCpuTime() - start) / (double) calls);
    }
    return best;
  }

  @Override
  public void finished(int member, Results results) {}

  @Override
  public void failed(int member, String reason) {
    throw new IllegalStateException(reason);
  }
}
