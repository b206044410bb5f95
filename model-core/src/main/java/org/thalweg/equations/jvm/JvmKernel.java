package org.thalweg.equations.jvm;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.thalweg.equations.code.Code;
import org.thalweg.equations.code.Code.RowPort;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.LagLanes;
import org.thalweg.model.Precision;

/** Code as a generated class, and the loops over lanes and steps that call it. Immutable. */
public final class JvmKernel {
  /** What the generated class does. A frame holds the registers that its methods share. */
  interface Body {
    void startLane(double[] frame);

    void startRun(double[] frame);

    void step(double[] frame);
  }

  private final Precision precision;
  private final Body body;
  private final int frameSize;
  private final int[] loadedRows;
  private final int[] loads;
  private final int[] storedRows;
  private final int[] stores;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] lagsDue;
  private final int[] lagInflows;
  private final int[] seeds;
  private final int[] taped;
  private final boolean backwards;

  public JvmKernel(Code code) {
    Methods methods = new Methods(code);
    Code.Ports ports = code.ports();
    precision = code.precision();
    body = define(new Bytecode(code, methods).toBytes());
    frameSize = methods.frameSize();
    loadedRows = ports.loads().stream().mapToInt(RowPort::row).toArray();
    loads = methods.slots(registers(ports.loads()));
    storedRows = ports.stores().stream().mapToInt(RowPort::row).toArray();
    stores = methods.slots(registers(ports.stores()));
    inputs = methods.slots(ports.inputs());
    outputs = methods.slots(ports.outputs());
    lagsDue = methods.slots(ports.lagsDue());
    lagInflows = methods.slots(ports.lagInflows());
    seeds = methods.slots(ports.seeds());
    taped = methods.slots(ports.tape());
    backwards = code.backwards();
  }

  private static int[] registers(List<RowPort> ports) {
    return ports.stream().mapToInt(RowPort::register).toArray();
  }

  /** A hidden class can be unloaded with its kernel. */
  private static Body define(byte[] bytes) {
    try {
      Class<?> made = MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
      return made.asSubclass(Body.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the generated class is faulty", e);
    }
  }

  /** Returns the scratch array that one thread needs for {@link #run}. */
  public double[] newFrame() {
    return new double[frameSize];
  }

  public void run(Job job, double[] frame, int firstLane, int endLane) {
    for (Job.Output output : job.outputs) {
      if (output.groupStart != null) {
        Arrays.fill(output.values, 0, job.steps * output.groups(), 0);
      }
    }
    double[] tape = taped.length == 0 ? null : job.tape.array(job.lanes * job.steps * taped.length);
    for (int lane = firstLane; lane < endLane; lane++) {
      for (int i = 0; i < loads.length; i++) {
        frame[loads[i]] = job.rows[loadedRows[i]][lane];
      }
      body.startLane(frame);
      if (backwards) {
        goBack(job, frame, tape, lane);
      } else {
        goOn(job, frame, tape, lane);
      }
      for (int i = 0; i < stores.length; i++) {
        job.rows[storedRows[i]][lane] = frame[stores[i]];
      }
    }
  }

  private void goOn(Job job, double[] frame, double[] tape, int lane) {
    int step = 0;
    for (int run = 0; run < job.runs; run++) {
      startRun(job, frame, lane, run);
      for (int end = step + (job.repeats == null ? 1 : job.repeats[run]); step < end; step++) {
        takeStep(job, frame, lane, step);
        for (int i = 0; i < taped.length; i++) {
          tape[(lane * job.steps + step) * taped.length + i] = frame[taped[i]];
        }
      }
    }
  }

  private void goBack(Job job, double[] frame, double[] tape, int lane) {
    int step = job.steps - 1;
    for (int run = job.runs - 1; run >= 0; run--) {
      startRun(job, frame, lane, run);
      for (int end = step - (job.repeats == null ? 1 : job.repeats[run]); step > end; step--) {
        for (int i = 0; i < taped.length; i++) {
          frame[taped[i]] = tape[(lane * job.steps + step) * taped.length + i];
        }
        for (int i = 0; i < seeds.length; i++) {
          frame[seeds[i]] = read(job.seeds[i], step, lane, job.lanes);
        }
        takeStep(job, frame, lane, step);
      }
    }
  }

  private void startRun(Job job, double[] frame, int lane, int run) {
    for (int i = 0; i < inputs.length; i++) {
      Job.Input input = job.inputs[i];
      frame[inputs[i]] = input.values[run * input.perRun + lane * input.perLane];
    }
    body.startRun(frame);
  }

  private void takeStep(Job job, double[] frame, int lane, int step) {
    for (int i = 0; i < lagsDue.length; i++) {
      frame[lagsDue[i]] = job.lags[i].due()[lane];
    }
    body.step(frame);
    for (int i = 0; i < outputs.length; i++) {
      write(job.outputs[i], frame[outputs[i]], step, lane, job.lanes);
    }
    for (int i = 0; i < lagInflows.length; i++) {
      feed(job.lags[i], frame[lagInflows[i]], lane, job.lanes);
    }
  }

  private static double read(Job.Output seed, int step, int lane, int lanes) {
    return seed.groupStart == null
        ? seed.values[step * lanes + lane]
        : seed.values[step * seed.groups() + seed.groupOf[lane]] * seed.weights[lane];
  }

  private static void write(Job.Output output, double value, int step, int lane, int lanes) {
    if (output.groupStart == null) {
      output.values[step * lanes + lane] = value;
    } else {
      output.values[step * output.groups() + output.groupOf[lane]] += value * output.weights[lane];
    }
  }

  private void feed(LagLanes lag, double inflow, int lane, int lanes) {
    double[] due = lag.due();
    double[] weights = lag.weights();
    int end = lag.length() * lanes;
    for (int at = lanes + lane; at < end; at += lanes) {
      due[at - lanes] =
          precision == Precision.DOUBLE
              ? due[at] + weights[at] * inflow
              : (float) due[at] + (float) weights[at] * (float) inflow;
    }
    due[end - lanes + lane] = 0;
  }
}
