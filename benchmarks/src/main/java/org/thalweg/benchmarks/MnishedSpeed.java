package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.thalweg.analysis.Scorer;
import org.thalweg.buckets.ScoringModel;
import org.thalweg.buckets.Trial;
import org.thalweg.model.Notices;
import org.thalweg.model.Results;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.setup.Setups;

/**
 * Thalweg's half of mnished_speed.py. Takes a params.yml and the seconds to spend on each
 * measurement, and prints the mean score and the seconds per evaluation: in full, and in a search.
 */
public final class MnishedSpeed {
  private static final int ROUNDS = 10;

  /** Never read: it keeps the compiler from dropping the timed work. */
  @SuppressWarnings("UnusedVariable")
  private static double sink;

  private MnishedSpeed() {}

  public static void main(String[] args) {
    Setup setup = Setups.load(Path.of(args[0]));
    double seconds = Double.parseDouble(args[1]);
    ScoringModel model = ScoringModel.of(setup, new Notices());
    DoubleSupplier full =
        () -> {
          List<Trial> trials = model.configuredTrials();
          double sum = 0;
          for (Trial trial : trials) {
            sum += model.score(trial).value();
          }
          return sum / trials.size();
        };
    System.out.println(full.getAsDouble());
    System.out.println(fastest(full, seconds));
    System.out.println(inSearch(setup, model.configuredTrials().get(0), seconds));
  }

  /** Scores different members side by side by the metric alone, over the span of the windows. */
  private static double inSearch(Setup setup, Trial trial, double seconds) {
    Simulator simulator = setup.newSimulator();
    Random random = new Random(1);
    double[][] members = new double[simulator.lanes()][];
    for (int member = 0; member < members.length; member++) {
      members[member] =
          setup.parameters().stream()
              .mapToDouble(p -> random.nextDouble(p.range().lower(), p.range().upper()))
              .toArray();
    }
    Scorer scorer = new Scorer(setup.results().columns().get(0).observed().orElseThrow());
    Simulator.Listener listener =
        new Simulator.Listener() {
          @Override
          public void finished(int member, Results results) {
            sink += scorer.compare(results.series(0)).score(trial.metric());
          }

          @Override
          public void failed(int member, String reason) {
            throw new IllegalStateException(reason);
          }
        };
    DoubleSupplier batch =
        () -> {
          simulator.run(members, listener);
          return 0;
        };
    return fastest(batch, seconds) / members.length;
  }

  /** Returns the mean CPU time of a call in the fastest round, which leaves the warm-up out. */
  private static double fastest(DoubleSupplier work, double seconds) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      long start = clock.getCurrentThreadCpuTime();
      int calls = 0;
      double elapsed;
      do {
        sink += work.getAsDouble();
        calls++;
        elapsed = (clock.getCurrentThreadCpuTime() - start) / 1e9;
      } while (elapsed < seconds / ROUNDS);
      best = Math.min(best, elapsed / calls);
    }
    return best;
  }
}
