package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.thalweg.model.Adjoint;
import org.thalweg.model.Differences;
import org.thalweg.model.Parameter;
import org.thalweg.model.Range;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.setup.Setups;

/**
 * Thalweg's side of gradients.py. Arguments: MEMBERS REPEATS SEEDS CONFIG... For each config it
 * prints the number of parameters, the processor seconds of a run and of a gradient on one thread,
 * and for each seed how far the gradient is from central differences, as a share of its norm.
 */
public final class GradientCost implements Adjoint.Listener, Simulator.Listener {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private double[] gradient;

  private GradientCost() {}

  public static void main(String[] args) {
    int members = Integer.parseInt(args[0]);
    int repeats = Integer.parseInt(args[1]);
    for (String config : Arrays.copyOfRange(args, 3, args.length)) {
      Setup setup = Setups.load(Path.of(config));
      List<Parameter> all = setup.parameters();
      int[] free =
          IntStream.range(0, all.size()).filter(at -> all.get(at).searched().isPresent()).toArray();
      GradientCost listener = new GradientCost();
      double[][] sets =
          IntStream.range(0, members)
              .mapToObj(seed -> draw(all, free, seed))
              .toArray(double[][]::new);
      try (Simulator simulator = setup.newSimulator();
          Adjoint exact = setup.newAdjoint(free, RunContext.serial());
          Adjoint differences = new Differences(setup, free, "")) {
        // A single lumped member runs as bytecode in any case.
        if (!setup.family().equals("flex") || members > 1) {
          simulator.expect(100_000);
          exact.expect(100_000);
        }
        double run = Double.POSITIVE_INFINITY;
        double both = run;
        for (int repeat = 0; repeat < repeats; repeat++) {
          run = Math.min(run, seconds(() -> simulator.run(sets, listener)));
          both = Math.min(both, seconds(() -> exact.run(sets, listener)));
        }
        System.out.printf(
            Locale.ROOT, "%d\t%.6f\t%.6f", free.length, run / members, both / members);
        for (int seed = 0; seed < Integer.parseInt(args[2]); seed++) {
          double[] values = draw(all, free, seed);
          double error = error(all, listener.of(exact, values), listener.of(differences, values));
          System.out.printf(Locale.ROOT, "\t%.2e", error);
        }
        System.out.println();
      }
    }
  }

  /** Returns values a tenth of the way from the configured ones to random ones in their ranges. */
  private static double[] draw(List<Parameter> all, int[] free, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] values = Parameter.values(all);
    for (int at : free) {
      Range range = all.get(at).searched().orElseThrow().range();
      values[at] += 0.1 * (random.nextDouble(range.lower(), range.upper()) - values[at]);
    }
    return values;
  }

  private static double seconds(Runnable work) {
    long start = THREADS.getCurrentThreadCpuTime();
    work.run();
    return (THREADS.getCurrentThreadCpuTime() - start) / 1e9;
  }

  /** Each parameter counts in units of its range, as it does in a search. */
  private static double error(List<Parameter> all, double[] exact, double[] differences) {
    double apart = 0;
    double norm = 0;
    for (int at = 0; at < exact.length; at++) {
      double width =
          all.get(at).searched().map(own -> own.range().upper() - own.range().lower()).orElse(0.0);
      apart = Math.hypot(apart, width * (exact[at] - differences[at]));
      norm = Math.hypot(norm, width * differences[at]);
    }
    return apart == 0 ? 0 : apart / norm;
  }

  private double[] of(Adjoint adjoint, double[] values) {
    adjoint.run(new double[][] {values}, this);
    return gradient;
  }

  /** The number is half the sum of squares of the first column. */
  @Override
  public double[][] cotangent(int member, Results results) {
    double[][] cotangent = new double[results.layout().columns().size()][];
    cotangent[0] = results.series(0);
    return cotangent;
  }

  @Override
  public void finished(int member, Adjoint.Derivatives derivatives) {
    gradient = derivatives.parameters();
  }

  @Override
  public void finished(int member, Results results) {}

  @Override
  public void failed(int member, String reason) {
    throw new IllegalStateException(reason);
  }
}
