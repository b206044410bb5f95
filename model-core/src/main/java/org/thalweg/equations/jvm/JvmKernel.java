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
    for (int lane = firstLane; lane < endLane; lane++) {
      for (int i = 0; i < loads.length; i++) {
        frame[loads[i]] = job.rows[loadedRows[i]][lane];
      }
      body.startLane(frame);
      int step = 0;
      for (int run = 0; run < job.runs; run++) {
        int end = step + (job.repeats == null ? 1 : job.repeats[run]);
        takeRun(job, frame, lane, run, step, end);
        step = end;
      }
      for (int i = 0; i < stores.length; i++) {
        job.rows[storedRows[i]][lane] = frame[stores[i]];
      }
    }
  }

  private void takeRun(Job job, double[] frame, int lane, int run, int first, int end) {
    for (int i = 0; i < inputs.length; i++) {
      Job.Input input = job.inputs[i];
      frame[inputs[i]] = input.values[run * input.perRun + lane * input.perLane];
    }
    body.startRun(frame);
    for (int step = first; step < end; step++) {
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
