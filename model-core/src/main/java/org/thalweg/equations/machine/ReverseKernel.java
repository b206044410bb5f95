package org.thalweg.equations.machine;

import java.util.List;
import org.thalweg.equations.Evaluator;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.code.Reversal;
import org.thalweg.model.Notices;
import org.thalweg.model.Precision;

/** A compiled {@link Reversal}, which all models and threads of a process share. */
final class ReverseKernel {
  final Reversal reversal;
  final Kernel recording;
  final Kernel backward;

  /** The fixed values whose cotangents are summed, and the rows that they are made of. */
  final Evaluator fixed;

  final int[] sources;

  ReverseKernel(Program program, Reversal.Activity activity, Choice choice) {
    reversal = new Reversal(program, activity);
    List<Expr> values = List.copyOf(reversal.fixedCotangents.keySet());
    fixed = new Evaluator(values);
    sources = Evaluator.leavesOf(values).stream().mapToInt(reversal.recording::rowOf).toArray();
    recording = new Kernel(reversal.recording, Precision.DOUBLE, choice);
    backward = new Kernel(reversal.backward, Precision.DOUBLE, choice);
  }

  void expect(long laneSteps) {
    backward.expect(laneSteps);
    recording.expect(backward.isNative() ? Long.MAX_VALUE : 0);
  }

  /** Tells whether generated C is to take a block. It must take both ways or neither. */
  boolean takesLibraries(int lanes, int steps, Notices notices) {
    if (backward.libraryFor(lanes, steps, notices) == null) {
      return false;
    }
    recording.expect(Long.MAX_VALUE);
    return recording.libraryFor(lanes, steps, notices) != null;
  }
}
