package org.thalweg.flex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.flex.circuit.ReverseCircuit;
import org.thalweg.flex.circuit.Wire;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.ReverseCells;

/** The way back through a tile of cells that each run a flex unit. */
final class ReverseFlexCells implements ReverseCells {
  private final FlexCells cells;
  private final BitSet wantedWeather;
  private final Cotangents cotangents = new Cotangents();
  private final double[][] parameters;
  private final ReverseCircuit reverse;

  ReverseFlexCells(FlexCells cells, int parameterCount, BitSet weather) {
    this.cells = cells;
    this.wantedWeather = weather;
    this.parameters = new double[parameterCount][];
    Arrays.setAll(parameters, at -> cotangents.of(cells.circuit.parameter(at)));
    List<Wire> sockets = weather.stream().mapToObj(cells.weather::get).toList();
    this.reverse = new ReverseCircuit(cells.circuit, cotangents, List.of(), sockets);
    reverse.start();
  }

  @Override
  public Cells cells() {
    return cells;
  }

  @Override
  public void expect(long laneSteps) {
    reverse.expect(laneSteps);
  }

  @Override
  public double[][] save() {
    return reverse.save();
  }

  @Override
  public void restore(double[][] saved) {
    reverse.restore(saved);
  }

  @Override
  public void back(Block block, double[] runoff, double[][] weather) {
    reverse.recordNext(block.steps);
    cells.advance(block);
    reverse.directedSeed().summed(runoff, block.groupStart, block.weights);
    reverse.back(block.steps);
    for (int input : wantedWeather.stream().toArray()) {
      double[] own = reverse.cotangent(cells.weather.get(input));
      for (int at = 0; at < block.steps * block.weights.length; at++) {
        weather[input][at] += own[at];
      }
    }
  }

  @Override
  public Map<String, double[]> stores() {
    return reverse.stores();
  }

  @Override
  public double[][] finish() {
    reverse.finish();
    return parameters;
  }
}
