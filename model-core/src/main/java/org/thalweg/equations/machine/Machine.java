package org.thalweg.equations.machine;

import java.util.Arrays;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.LagLanes;
import org.thalweg.equations.jvm.JvmKernel;
import org.thalweg.model.Notices;

/**
 * A kernel with the rows and lags of some lanes. No lane's bits depend on the others, on the back
 * end, or on how the steps are divided among calls. For one thread at a time.
 */
public final class Machine {
  final Kernel kernel;
  final Job job;

  /** Counts the times that the parameters may have changed. */
  int derivations;

  /** If there is one, it takes the next block in this machine's place. */
  ReverseMachine recorder;

  private JvmKernel bytecode;
  private double[] frame;

  /** Makes a machine whose rows are all zero. */
  public Machine(Kernel kernel, int lanes) {
    Program program = kernel.program;
    int rows = program.rows().size();
    this.kernel = kernel;
    this.job =
        new Job(
            lanes,
            rows + kernel.code.derived().size(),
            program.inputs().size(),
            program.outputs().size(),
            program.seeds().size(),
            program.lags().size());
    for (Program.Lag lag : program.lags()) {
      bind(program.rowOf(lag.firstWeight()), job.lags[lag.index()].firstWeights());
    }
  }

  /** Returns a row's own array. */
  public double[] row(int row) {
    if (job.rows[row] == null) {
      job.rows[row] = new double[job.lanes];
    }
    return job.rows[row];
  }

  /** Makes an array the row itself. */
  public void bind(int row, double[] values) {
    job.rows[row] = values;
  }

  public Job.Input input(int position) {
    return job.inputs[position];
  }

  public Job.Output output(int position) {
    return job.outputs[position];
  }

  public LagLanes lag(int index) {
    return job.lags[index];
  }

  /** Computes what follows from the parameters. It must be called after any of them changes. */
  public void derive() {
    derivations++;
    int own = job.rows.length - kernel.code.derived().size();
    for (int row = 0; row < own; row++) {
      job.rows[row] = row(row);
    }
    double[][] sources = new double[kernel.sources.length][];
    Arrays.setAll(sources, i -> job.rows[kernel.sources[i]]);
    double[][] derived = kernel.derivation.evaluate(sources);
    System.arraycopy(derived, 0, job.rows, own, derived.length);
  }

  /** Takes steps that each have their own inputs. */
  public void run(int steps, Notices notices) {
    run(steps, null, steps, notices);
  }

  /**
   * Takes runs of steps that share their inputs.
   *
   * @param repeats the steps in each run, at least 1
   * @param notices hears if generated C would be used but cannot be
   */
  public void run(int runs, int[] repeats, int steps, Notices notices) {
    job.runs = runs;
    job.repeats = repeats;
    job.steps = steps;
    if (recorder != null) {
      ReverseMachine taker = recorder;
      recorder = null;
      taker.record(notices);
    } else {
      runJob(kernel.libraryFor(job.lanes, steps, notices) != null);
    }
  }

  void runJob(boolean inC) {
    if (inC) {
      kernel.library().run(job);
    } else {
      runBytecode(0, job.lanes);
    }
  }

  /** Takes one step on one lane, of a program without inputs or outputs. */
  public void stepAlone(int lane) {
    job.runs = 1;
    job.repeats = null;
    job.steps = 1;
    runBytecode(lane, lane + 1);
  }

  private void runBytecode(int firstLane, int endLane) {
    if (bytecode == null) {
      bytecode = kernel.bytecode();
      frame = bytecode.newFrame();
    }
    bytecode.run(job, frame, firstLane, endLane);
  }
}
