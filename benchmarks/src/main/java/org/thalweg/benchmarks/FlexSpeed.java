package org.thalweg.benchmarks;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import org.thalweg.io.csv.CsvTable;
import org.thalweg.model.Model;
import org.thalweg.model.Notices;
import org.thalweg.model.Parameter;
import org.thalweg.model.Results;
import org.thalweg.model.RunContext;
import org.thalweg.model.Setup;
import org.thalweg.model.Simulator;
import org.thalweg.setup.Setups;

/**
 * Thalweg's side of flex_speed.py. Arguments: CONFIG MEMBERS.csv SAMPLE SECONDS. Prints, for one
 * run of the config, single runs of the first SAMPLE members and the whole ensemble: the
 * nanoseconds per step and member in the fastest round, and the mean discharge (of the sample, for
 * the ensemble).
 */
public final class FlexSpeed implements Simulator.Listener {
  private final Setup setup;
  private final int sample;
  private final double seconds;
  private double discharge;

  private FlexSpeed(Setup setup, int sample, double seconds) {
    this.setup = setup;
    this.sample = sample;
    this.seconds = seconds;
  }

  public static void main(String[] args) {
    Setup setup = Setups.load(Path.of(args[0]));
    double[][] members = members(setup, CsvTable.read(Path.of(args[1]), new Notices()));
    FlexSpeed speed = new FlexSpeed(setup, Integer.parseInt(args[2]), Double.parseDouble(args[3]));
    Simulator simulator = setup.newSimulator();
    speed.time(1, () -> speed.runSingly(Parameter.values(setup.parameters())));
    speed.time(speed.sample, () -> speed.runSingly(Arrays.copyOf(members, speed.sample)));
    speed.time(members.length, () -> simulator.run(members, speed));
  }

  private static double[][] members(Setup setup, CsvTable table) {
    double[][] members = new double[table.size()][];
    Arrays.setAll(members, member -> Parameter.values(setup.parameters()));
    for (String key : table.headers()) {
      double[] values = table.numbers(key);
      for (int position : Parameter.matching(setup.parameters(), key)) {
        for (int member = 0; member < members.length; member++) {
          members[member][position] = values[member];
        }
      }
    }
    return members;
  }

  /** Times all that a user's run takes: making the model, stepping it, and keeping its results. */
  private void runSingly(double[]... members) {
    for (int member = 0; member < members.length; member++) {
      Results results = new Results(setup.results());
      try (Model model = setup.newModel(members[member], RunContext.serial())) {
        model.advance(setup.clock().steps(), results);
      }
      finished(member, results);
    }
  }

  private static long now() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private void time(int members, Runnable round) {
    long fastest = Long.MAX_VALUE;
    long end = now() + (long) (seconds * 1e9);
    for (int done = 0; done < 3 || now() < end; done++) {
      discharge = 0;
      long start = now();
      round.run();
      fastest = Math.min(fastest, now() - start);
    }
    double steps = setup.clock().steps();
    System.out.println(
        fastest / steps / members + " " + discharge / steps / Math.min(members, sample));
  }

  @Override
  public void finished(int member, Results results) {
    if (member < sample) {
      double sum = 0;
      for (double value : results.series(0)) {
        sum += value;
      }
      discharge += sum;
    }
  }

  @Override
  public void failed(int member, String reason) {
    throw new IllegalStateException("member " + member + ": " + reason);
  }
}
