package org.thalweg.equations.machine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.LagLanes;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.code.Tape;
import org.thalweg.model.Notices;

/**
 * Takes a {@link Machine}'s blocks of steps backwards. For each block, from the last, the caller
 * {@linkplain #restore restores} the state before it, {@linkplain #recordNext records} it, sets the
 * {@linkplain #seed seeds} and goes {@link #back}. The cotangents of states are then those before
 * the block; those of parameters are complete once they are {@linkplain #settle settled}.
 */
public final class ReverseMachine {
  /** A tape is needed only from the recording of a block to the way back, so threads reuse them. */
  private static final ThreadLocal<Deque<Tape>> SPARE = ThreadLocal.withInitial(ArrayDeque::new);

  private final Machine forward;
  private final ReverseKernel kernel;
  private final Reversal reversal;
  private final Cotangents cotangents;
  private final Machine recording;
  private final Machine backward;
  private final int lanes;
  private final int[] states;
  private final int[] parameters;

  /** The arrays of the parameters' rows as they were last seen, and copies of their values. */
  private final double[][] bound;

  private final double[][] held;
  private int derivations = -1;
  private boolean inC;

  /** Differentiates by the states, and by the rows whose arrays' cotangents are wanted. */
  public ReverseMachine(Machine forward, Reversal.Activity activity, Cotangents cotangents) {
    this.forward = forward;
    this.kernel = forward.kernel.reversed(activity);
    this.reversal = kernel.reversal;
    this.cotangents = cotangents;
    this.lanes = forward.job.lanes;
    this.recording = new Machine(kernel.recording, lanes);
    this.backward = new Machine(kernel.backward, lanes);
    List<Expr> rows = reversal.recording.rows();
    states = reversal.stateCotangents.keySet().stream().mapToInt(row -> row).toArray();
    parameters = IntStream.range(0, rows.size()).filter(row -> rows.get(row).isFixed()).toArray();
    bound = new double[rows.size()][];
    held = new double[rows.size()][];
    Job job = forward.job;
    System.arraycopy(job.inputs, 0, recording.job.inputs, 0, job.inputs.length);
    System.arraycopy(job.inputs, 0, backward.job.inputs, 0, job.inputs.length);
    System.arraycopy(job.outputs, 0, recording.job.outputs, 0, job.outputs.length);
    System.arraycopy(job.lags, 0, recording.job.lags, 0, job.lags.length);
    reversal.stateCotangents.forEach(
        (state, row) -> {
          recording.bind(state, forward.row(state));
          backward.bind(row, cotangents.of(forward.row(state)));
        });
    for (Job.Output output : backward.job.outputs) {
      output.eachLane(new double[0]);
    }
  }

  /** Returns the positions of the parameters' rows whose arrays' cotangents are wanted. */
  public static BitSet wantedRows(Machine machine, Cotangents cotangents) {
    List<Expr> rows = machine.kernel.program.rows();
    BitSet wanted = new BitSet();
    for (int row = 0; row < rows.size(); row++) {
      wanted.set(row, rows.get(row).isFixed() && cotangents.isWanted(machine.row(row)));
    }
    return wanted;
  }

  /** Announces steps on many lanes, so that the back end that suits them is used from the start. */
  public void expect(long laneSteps) {
    kernel.expect(laneSteps);
  }

  /** Returns all that later outputs depend on: the states, and then what is due in the lags. */
  public double[][] save() {
    LagLanes[] lags = forward.job.lags;
    double[][] saved = new double[states.length + lags.length][];
    for (int i = 0; i < states.length; i++) {
      saved[i] = forward.row(states[i]).clone();
    }
    for (int i = 0; i < lags.length; i++) {
      saved[states.length + i] = Arrays.copyOf(lags[i].due(), lags[i].length() * lanes);
    }
    return saved;
  }

  /** Takes as many arrays as {@link #save} gives. */
  public void restore(Iterator<double[]> saved) {
    for (int row : states) {
      System.arraycopy(saved.next(), 0, forward.row(row), 0, lanes);
    }
    for (LagLanes lag : forward.job.lags) {
      System.arraycopy(saved.next(), 0, lag.due(), 0, lag.length() * lanes);
    }
  }

  /** Returns the lag that is to have the derivatives of a lag's weights by a value. */
  public LagLanes slopes(int lag, int value) {
    return backward.lag(reversal.shapes.get(lag).get(value).slopes());
  }

  /** Returns the cotangent of a value that shapes a lag. */
  public double[] shapeCotangent(int lag, int value) {
    return backward.row(reversal.shapes.get(lag).get(value).total());
  }

  /** Starts a way back, once the {@link #slopes} are set and the cotangents cleared. */
  public void start() {
    for (int i = 0; i < backward.job.lags.length; i++) {
      if (i < forward.job.lags.length) {
        backward.lag(i).weighLike(forward.lag(i));
      }
      backward.lag(i).fill(new double[0]);
    }
    Stream.of(
            reversal.fixedCotangents.values().stream(),
            reversal.steadyCotangents.values().stream(),
            reversal.shapes.stream().flatMap(List::stream).map(Reversal.Shape::total))
        .flatMap(rows -> rows)
        .forEach(row -> Arrays.fill(backward.row(row), 0));
    derivations = -1;
  }

  /** Has the machine's next block noted. Only what {@link #save} returns advances in it. */
  public void recordNext() {
    forward.recorder = this;
  }

  void record(Notices notices) {
    if (derivations < 0 || (derivations != forward.derivations && hasOtherParameters())) {
      takeParameters();
    }
    derivations = forward.derivations;
    Tape tape = Objects.requireNonNullElseGet(SPARE.get().poll(), Tape::new);
    for (Job job : List.of(recording.job, backward.job)) {
      job.runs = forward.job.runs;
      job.repeats = forward.job.repeats;
      job.steps = forward.job.steps;
      job.tape = tape;
    }
    inC = kernel.takesLibraries(lanes, forward.job.steps, notices);
    recording.runJob(inC);
  }

  private boolean hasOtherParameters() {
    return Arrays.stream(parameters)
        .anyMatch(row -> bound[row] != forward.row(row) || !Arrays.equals(bound[row], held[row]));
  }

  private void takeParameters() {
    if (derivations >= 0) {
      settle();
    }
    for (int row : parameters) {
      bound[row] = forward.row(row);
      held[row] = bound[row].clone();
      recording.bind(row, held[row]);
    }
    reversal.parameters.forEach((own, row) -> backward.bind(row, held[own]));
    recording.derive();
    backward.derive();
  }

  /** Returns where the cotangent of an output is to be found. */
  public Job.Output seed(int output) {
    return backward.job.seeds[reversal.seeds.get(output)];
  }

  /** Goes back over the block that was recorded last. */
  public void back() {
    Job job = backward.job;
    for (Job.Output output : job.outputs) {
      if (output.values.length < job.steps * lanes) {
        output.eachLane(new double[job.steps * lanes]);
      }
    }
    backward.runJob(inC);
    SPARE.get().push(job.tape);
    job.tape = null;
    recording.job.tape = null;
    reversal.steadyCotangents.forEach(
        (input, row) -> {
          cotangents.add(job.inputs[input].values, backward.row(row));
          Arrays.fill(backward.row(row), 0);
        });
  }

  /** Tells whether an input whose series was wanted matters at all. */
  public boolean reaches(int input) {
    return reversal.seriesCotangents.containsKey(input);
  }

  /** Adds an input's cotangent in the last block to {@code [run][lane]}. */
  public void addInputCotangent(int input, double[] sums) {
    if (!reaches(input)) {
      return;
    }
    Job job = backward.job;
    double[] steps = job.outputs[reversal.seriesCotangents.get(input)].values;
    int step = 0;
    for (int run = 0; run < job.runs; run++) {
      for (int end = step + (job.repeats == null ? 1 : job.repeats[run]); step < end; step++) {
        for (int lane = 0; lane < lanes; lane++) {
          sums[run * lanes + lane] += steps[step * lanes + lane];
        }
      }
    }
  }

  /** Passes what has been summed on to the parameters. */
  public void settle() {
    double[][] sums =
        reversal.fixedCotangents.values().stream().map(backward::row).toArray(double[][]::new);
    double[][] values =
        Arrays.stream(kernel.sources).mapToObj(row -> held[row]).toArray(double[][]::new);
    double[][] pulled = kernel.fixed.pullBack(values, sums);
    for (int i = 0; i < pulled.length; i++) {
      cotangents.add(bound[kernel.sources[i]], pulled[i]);
    }
    Arrays.stream(sums).forEach(sum -> Arrays.fill(sum, 0));
  }
}
