package org.thalweg.flex.circuit;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.thalweg.equations.code.Job;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.machine.ReverseMachine;

/** The way back through a {@link Segment}. */
final class ReverseSegment implements ReverseSection {
  private final Segment segment;
  private final ReverseCircuit circuit;
  private final BitSet outputs = new BitSet();
  private final ReverseMachine machine;

  ReverseSegment(Segment segment, ReverseCircuit circuit) {
    this.segment = segment;
    this.circuit = circuit;
    BitSet inputs = new BitSet();
    for (int i = 0; i < segment.inputs.size(); i++) {
      inputs.set(i, circuit.isMoved(segment.inputs.get(i)));
    }
    for (int i = 0; i < segment.outputs.size(); i++) {
      outputs.set(i, segment.outputs.get(i) == null || circuit.matters(segment.outputs.get(i)));
    }
    Integer[] shapes = new Integer[segment.delays.size()];
    segment.delays.forEach(delay -> shapes[delay.index] = delay.shapes(circuit.cotangents));
    BitSet rows = ReverseMachine.wantedRows(segment.machine(), circuit.cotangents);
    machine =
        new ReverseMachine(
            segment.machine(),
            new Reversal.Activity(rows, inputs, new BitSet(), outputs, List.of(shapes)),
            circuit.cotangents);
    inputs.stream().filter(machine::reaches).forEach(i -> circuit.want(segment.inputs.get(i)));
  }

  /** Returns the seed of the output that the caller directs. */
  Job.Output directedSeed() {
    return machine.seed(segment.outputs.indexOf(null));
  }

  @Override
  public void expect(long laneSteps) {
    machine.expect(laneSteps);
  }

  @Override
  public double[][] save() {
    return machine.save();
  }

  @Override
  public void restore(Iterator<double[]> saved) {
    machine.restore(saved);
  }

  @Override
  public void start() {
    segment.delays.forEach(delay -> delay.giveSlopes(machine, circuit.cotangents));
    machine.start();
  }

  @Override
  public void recordNext() {
    machine.recordNext();
  }

  @Override
  public void back(int steps) {
    for (int i = outputs.nextSetBit(0); i >= 0; i = outputs.nextSetBit(i + 1)) {
      if (segment.outputs.get(i) != null) {
        machine.seed(i).eachLane(circuit.cotangent(segment.outputs.get(i)));
      }
    }
    machine.back();
    for (int i = 0; i < segment.inputs.size(); i++) {
      if (machine.reaches(i)) {
        machine.addInputCotangent(i, circuit.cotangent(segment.inputs.get(i)));
      }
    }
  }

  @Override
  public void finish() {
    machine.settle();
    segment.delays.forEach(delay -> delay.pullBack(machine, circuit.cotangents));
  }
}
