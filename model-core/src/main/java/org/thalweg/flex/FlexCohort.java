package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.thalweg.flex.circuit.Circuit;
import org.thalweg.flex.circuit.Conditions;
import org.thalweg.flex.circuit.Delay;
import org.thalweg.flex.circuit.Holder;
import org.thalweg.flex.circuit.Remembered;
import org.thalweg.flex.circuit.Storage;
import org.thalweg.flex.circuit.Volume;
import org.thalweg.model.Model;
import org.thalweg.model.Precision;
import org.thalweg.model.Role;
import org.thalweg.model.SimulationException;
import org.thalweg.model.Variable;
import org.thalweg.model.cohort.Cohort;
import org.thalweg.model.cohort.ModelCohort;

/** A cohort with a member on each lane of one circuit. */
final class FlexCohort implements Cohort {
  /** A state's own array, {@code [row][lane]}, and the rows that are in use. */
  private record Live(Supplier<double[]> array, int rows) {}

  private final FlexSetup setup;
  private final int lanes;
  private final Network network;

  /** Stands for one member at a time. */
  private final FlexModel single;

  private final Map<String, Live> states = new LinkedHashMap<>();
  private final List<Variable> accounts;
  private final List<Pool> pools = new ArrayList<>();
  private final List<Live> water = new ArrayList<>();
  private int step;

  /** Returns a cohort on lanes or, if some state has none, a cohort of models. */
  static Cohort of(FlexSetup setup, Request request) {
    if (setup.guests().findAny().isEmpty()) {
      FlexCohort cohort = new FlexCohort(setup, request);
      if (cohort.isComplete() && cohort.states.keySet().containsAll(request.watched())) {
        return cohort;
      }
      cohort.close();
    }
    return ModelCohort.of(setup, request);
  }

  private FlexCohort(FlexSetup setup, Request request) {
    this.setup = setup;
    this.lanes = request.parameters().length;
    this.single = setup.newModel();
    Conditions conditions =
        new Conditions(lanes, setup.plan.timing().forcing()::label, request.context().notices());
    conditions.reportTo(request.context().notices(), lane -> ", in member " + (lane + 1));
    network =
        new Network(
            setup.plan,
            conditions,
            Precision.DOUBLE,
            Circuit.Use.MODEL,
            name -> false,
            Optional.of(request.weather()));
    for (int lane = 0; lane < lanes; lane++) {
      network.assign(lane, request.parameters()[lane]);
    }
    network.circuit.prepare();
    network.circuit.holders().forEach(Holder::reset);
    network.circuit.books.ledger().restart();
    network.circuit.expect((long) lanes * setup.clock().steps());
    network.circuit.holders().forEach(this::take);
    accounts = network.circuit.books.ledger().variables();
    for (Variable variable : single.variables()) {
      if (variable.isWater() && states.containsKey(variable.name())) {
        water.add(states.get(variable.name()));
        pools.add(new Pool(variable, states.get(variable.name()).rows));
      }
    }
  }

  private void take(Holder holder) {
    if (holder instanceof Storage storage) {
      states.put(storage.name(), new Live(storage::depths, 1));
    } else if (holder instanceof Remembered memory) {
      states.put(memory.name(), new Live(memory::values, 1));
    } else if (holder instanceof Volume volume) {
      states.put(volume.state().name(), new Live(volume::values, 1));
    } else if (holder instanceof Volume volume) {
      states.put(volume.state().name(), new Live(volume::values, 1));
    } else if (holder instanceof Delay delay) {
      states.put(delay.state().name(), new Live(delay.lag()::due, delay.lag().length()));
    }
  }

  private boolean isComplete() {
    long needed = single.variables().stream().filter(FlexCohort::isCarried).count();
    return needed == states.size() + accounts.size();
  }

  private static boolean isCarried(Variable variable) {
    return variable.stored() && variable.role() != Role.OUTPUT;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public List<Pool> pools() {
    return pools;
  }

  @Override
  public void advance(int steps) {
    for (int end = step + steps; step < end; step++) {
      network.advance(step, 1);
      Optional<Conditions.Failure> failure = network.circuit.conditions.firstFailure();
      if (failure.isPresent()) {
        throw new SimulationException(failure.get().message());
      }
    }
  }

  @Override
  public void advance(int steps, int row, double[][] discharge) {
    advance(steps);
    for (int node = 0; node < discharge.length; node++) {
      System.arraycopy(network.discharge(node), 0, discharge[node], 0, lanes);
    }
  }

  @Override
  public void readWater(double[][] into) {
    int at = 0;
    for (Live pool : water) {
      double[] values = pool.array.get();
      for (int row = 0; row < pool.rows; row++, at++) {
        for (int lane = 0; lane < lanes; lane++) {
          into[lane][at] = values[row * lanes + lane];
        }
      }
    }
  }

  @Override
  public void writeWater(double[][] from) {
    network.circuit.books.ledger().bookCoupler(() -> write(from));
  }

  private void write(double[][] from) {
    int at = 0;
    for (Live pool : water) {
      double[] values = pool.array.get();
      for (int row = 0; row < pool.rows; row++, at++) {
        for (int lane = 0; lane < lanes; lane++) {
          values[row * lanes + lane] = from[lane][at];
        }
      }
    }
  }

  @Override
  public void read(String variable, int member, double[] into) {
    into[0] = states.get(variable).array.get()[member];
  }

  @Override
  public void copy(Cohort other, int[] ancestors) {
    FlexCohort from = (FlexCohort) other;
    boolean changed = false;
    for (int lane = 0; lane < lanes; lane++) {
      changed |= assign(lane, from.network.circuit, ancestors[lane]);
    }
    if (changed) {
      network.circuit.prepare();
    }
    seek(from.step);
    states.forEach(
        (name, own) -> {
          Live theirs = from.states.get(name);
          pick(theirs.array.get(), ancestors, own.array.get(), Math.min(own.rows, theirs.rows));
        });
    double[] amounts = new double[lanes];
    for (int i = 0; i < accounts.size(); i++) {
      from.accounts.get(i).read(amounts);
      pick(amounts, ancestors, amounts, 1);
      accounts.get(i).restore(amounts);
    }
  }

  /** Gives a lane the parameters of another, and tells whether they differed. */
  private boolean assign(int lane, Circuit from, int ancestor) {
    for (int i = 0; i < setup.parameters().size(); i++) {
      if (network.circuit.parameter(i)[lane] != from.parameter(i)[ancestor]) {
        network.assign(lane, from.parameters(ancestor));
        return true;
      }
    }
    return false;
  }

  private void pick(double[] from, int[] ancestors, double[] into, int rows) {
    for (int first = 0; first < rows * lanes; first += lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        into[first + lane] = from[first + ancestors[lane]];
      }
    }
  }

  private void seek(int target) {
    step = target;
    network.seek(target);
  }

  @Override
  public void inspect(int member, Consumer<Model> reader) {
    single.setParameters(network.circuit.parameters(member));
    single.seek(step);
    states.forEach(
        (name, own) -> {
          Variable variable = single.variable(name);
          double[] values = new double[variable.grid().size()];
          for (int row = 0; row < own.rows; row++) {
            values[row] = own.array.get()[row * lanes + member];
          }
          variable.restore(values);
        });
    for (Variable account : accounts) {
      single.variable(account.name()).restore(new double[] {account.values()[member]});
    }
    reader.accept(single);
  }

  @Override
  public void restore(int member, Consumer<Model> restorer) {
    restorer.accept(single);
    if (!Arrays.equals(single.parameters(), network.circuit.parameters(member))) {
      network.assign(member, single.parameters());
      network.circuit.prepare();
    }
    seek(single.step());
    states.forEach(
        (name, own) -> {
          double[] values = single.variable(name).values();
          for (int row = 0; row < own.rows; row++) {
            own.array.get()[row * lanes + member] = values[row];
          }
        });
    for (Variable account : accounts) {
      double[] amounts = account.values();
      amounts[member] = single.variable(account.name()).values()[0];
      account.restore(amounts);
    }
  }

  @Override
  public void close() {
    single.close();
    network.circuit.holders().forEach(Holder::release);
  }
}
