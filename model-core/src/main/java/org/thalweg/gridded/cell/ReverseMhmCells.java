package org.thalweg.gridded.cell;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.thalweg.equations.machine.Cotangents;
import org.thalweg.equations.machine.ReverseMachine;
import org.thalweg.model.Block;
import org.thalweg.model.Cells;
import org.thalweg.model.Clock;
import org.thalweg.model.ReverseCells;
import org.thalweg.model.Role;
import org.thalweg.structure.Instance;

/** The way back through a tile of mHM cells. */
final class ReverseMhmCells implements ReverseCells {
  private final CellProgram cell;
  private final LaneFields fields;
  private final MhmCells cells;
  private final Cotangents cotangents = new Cotangents();
  private final ReverseMachine machine;

  ReverseMhmCells(CellProgram cell, LaneFields fields, int lanes, Clock clock, BitSet weather) {
    this.cell = cell;
    this.fields = fields;
    this.cells = new MhmCells(cell, fields, lanes, clock);
    this.machine = new ReverseMachine(cells.machine, cell.activity(weather), cotangents);
    fields.want(cotangents);
  }

  @Override
  public Cells cells() {
    return cells;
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
  public void restore(double[][] saved) {
    machine.restore(Arrays.asList(saved).iterator());
  }

  @Override
  public void back(Block block, double[] runoff, double[][] weather) {
    machine.recordNext();
    cells.advance(block);
    machine.seed(0).summed(runoff, block.groupStart, block.weights);
    machine.back();
    for (int input = 0; input < weather.length; input++) {
      machine.addInputCotangent(
          cell.program.inputs().indexOf(cell.weather.get(input)), weather[input]);
    }
  }

  @Override
  public Map<String, double[]> stores() {
    Map<String, double[]> stores = new LinkedHashMap<>();
    for (CellVariables.Entry entry : cell.variables.entries) {
      if (entry.role() == Role.STATE) {
        stores.put(entry.name(), cotangents.of(cells.present(entry.value())));
      }
    }
    return stores;
  }

  @Override
  public double[][] finish() {
    machine.settle();
    for (Instance.Stock stock : cell.cell.stocks()) {
      double[] byStore = cotangents.of(cells.present(stock.row()));
      cell.pullBack(stock.initial(), cells::present, byStore, cotangents);
    }
    return fields.pullBack(cotangents);
  }
}
