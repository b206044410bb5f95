package org.thalweg.gridded;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.equations.code.Reversal;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.Precision;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Weather;

/** The way back through cells, and then through the method that gives their PET. */
final class ReverseDemandingCells implements ReverseCells {
  private final int lanes;
  private final ReverseCells inner;
  private final DemandingCells cells;
  private final Cotangents cotangents = new Cotangents();
  private final ReverseMachine machine;
  private double[] byDemand = {};

  ReverseDemandingCells(
      DemandingCells.Type type, int lanes, double[][] parameters, Clock clock, BitSet weather) {
    this.lanes = lanes;
    List<Weather> own = type.inner().inputs();
    BitSet ofInner = new BitSet();
    for (int input = 0; input < own.size(); input++) {
      int fed = type.inputs().indexOf(own.get(input));
      ofInner.set(input, fed < 0 || weather.get(fed));
    }
    inner = type.inner().newReverseCells(lanes, type.ofInner(parameters), clock, ofInner);
    cells = new DemandingCells(type, inner.cells(), lanes, parameters, clock, Precision.DOUBLE);
    BitSet rows = new BitSet();
    for (int row : cells.rows) {
      rows.set(row);
      cotangents.of(cells.machine.row(row));
    }
    BitSet series = new BitSet();
    for (int i = 0; i < cells.methodInputs.length; i++) {
      series.set(i + 1, weather.get(cells.methodInputs[i]));
    }
    BitSet output = BitSet.valueOf(new long[] {1});
    machine =
        new ReverseMachine(
            cells.machine,
            new Reversal.Activity(rows, series, new BitSet(), output, List.of()),
            cotangents);
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public void expect(long laneSteps) {
    machine.expect(laneSteps);
    inner.expect(laneSteps);
  }

  @Override
  public double[][] save() {
    return inner.save();
  }

  @Override
  public void restore(double[][] saved) {
    inner.restore(saved);
  }

  @Override
  public void back(Block block, double[] runoff, double[][] weather) {
    int size = block.runs * lanes;
    byDemand = byDemand.length < size ? new double[size] : byDemand;
    Arrays.fill(byDemand, 0, size, 0);
    double[][] ofInner =
        Arrays.stream(cells.cellInputs)
            .mapToObj(input -> input < 0 ? byDemand : weather[input])
            .toArray(double[][]::new);
    machine.recordNext();
    cells.withDemand(block, fed -> inner.back(fed, runoff, ofInner));
    machine.seed(0).eachLane(byDemand);
    machine.back();
    for (int i = 0; i < cells.methodInputs.length; i++) {
      machine.addInputCotangent(i + 1, weather[cells.methodInputs[i]]);
    }
  }

  @Override
  public Map<String, double[]> stores() {
    return inner.stores();
  }

  @Override
  public double[][] finish() {
    machine.settle();
    Stream<double[]> own =
        Arrays.stream(cells.rows).mapToObj(cells.machine::row).map(cotangents::of);
    return Stream.concat(Arrays.stream(inner.finish()), own).toArray(double[][]::new);
  }
}
