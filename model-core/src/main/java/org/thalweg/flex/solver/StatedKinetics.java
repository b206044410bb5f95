package org.thalweg.flex.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.equations.machine.Kernel;
import org.thalweg.equations.machine.Machine;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Ports;
import org.thalweg.model.Precision;
import org.thalweg.structure.Instance;
import org.thalweg.structure.Structure;
import org.thalweg.structure.Surroundings;

/** A store of the library, compiled to give its rates at any storage. */
public final class StatedKinetics implements Kinetics {
  private final Conditions conditions;
  private final Machine machine;
  private final double[] level;
  private final double[] rate;
  private final double[] slope;
  private final double[] dt;
  private final Optional<double[]> capacity;

  /**
   * Compiles a structure of one store.
   *
   * @param outputs picks the values of the ports' outputs
   * @param varying the parameters that change from step to step
   * @param capacity the parameter that the storage never passes, if there is one
   */
  public StatedKinetics(
      Structure structure,
      Ports ports,
      Function<Instance, List<Expr>> outputs,
      Set<String> varying,
      Optional<String> capacity) {
    conditions = ports.conditions();
    dt = new double[ports.lanes()];
    Program program = new Program();
    Map<Expr, double[]> arrays = new HashMap<>();
    Expr step = program.parameter();
    arrays.put(step, dt);
    Function<String, Expr> named =
        name -> {
          boolean isInput = ports.names().indexOf(name) < ports.inputs().length;
          Expr row = isInput || varying.contains(name) ? program.state() : program.parameter();
          arrays.put(row, array(ports, name));
          return row;
        };
    Surroundings around =
        new Surroundings.Plain(own -> named.apply(own.name()), named, step, program.constant(1));
    Instance instance = structure.into(program, around, Precision.DOUBLE);
    Instance.Stock stock = instance.stocks().get(0);
    List<Expr> values = new ArrayList<>(outputs.apply(instance));
    values.add(stock.rate());
    values.add(new Derivative(stock.level()).of(stock.rate()));
    List<Expr> kept =
        program.graph().replace(values, Map.of(stock.level(), stock.row())).stream()
            .map(program::keep)
            .toList();
    machine = new Machine(Kernel.of(program, Precision.DOUBLE), ports.lanes());
    for (int i = 0; i < kept.size() - 2; i++) {
      arrays.put(kept.get(i), ports.outputs()[i]);
    }
    arrays.forEach((row, lanes) -> machine.bind(program.rowOf(row), lanes));
    level = machine.row(program.rowOf(stock.row()));
    rate = machine.row(program.rowOf(kept.get(kept.size() - 2)));
    slope = machine.row(program.rowOf(kept.get(kept.size() - 1)));
    this.capacity = capacity.map(name -> array(ports, name));
  }

  private static double[] array(Ports ports, String name) {
    int position = ports.names().indexOf(name);
    int inputs = ports.inputs().length;
    return position < inputs ? ports.inputs()[position] : ports.parameters()[position - inputs];
  }

  @Override
  public double rate(double storage, int lane) {
    level[lane] = storage;
    machine.stepAlone(lane);
    return rate[lane];
  }

  @Override
  public double slope(int lane) {
    return slope[lane];
  }

  @Override
  public double capacity(int lane) {
    return capacity.isPresent() ? capacity.get()[lane] : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prepare() {
    Arrays.fill(dt, conditions.dt());
    machine.derive();
  }
}
