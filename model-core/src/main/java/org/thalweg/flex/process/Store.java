package org.thalweg.flex.process;

import java.util.Optional;
import java.util.function.Supplier;
import org.thalweg.model.Grid;
import org.thalweg.model.Range;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** An element with a storage. Its parameter after those of its type, if any, is the initial one. */
public abstract class Store implements Stage.Holder {
  final Ports ports;
  final int lanes;

  /** The storage at the end of the last step [mm]. */
  final double[] storage;

  private boolean warned;

  Store(Ports ports) {
    this.ports = ports;
    this.lanes = ports.lanes();
    this.storage = new double[lanes];
  }

  /** Returns the array of storages itself. */
  public final double[] storage() {
    return storage;
  }

  /** Returns the rate at which an inexact solution created water in the last step, if it can. */
  public Optional<double[]> residual() {
    return Optional.empty();
  }

  @Override
  public void reset() {
    overwrite(ports.parameters()[ports.parameters().length - 1]);
  }

  void overwrite(double[] values) {
    System.arraycopy(values, 0, storage, 0, lanes);
  }

  @Override
  public final double held(int lane) {
    return storage[lane];
  }

  @Override
  public final Variable state() {
    return Variable.declare(Role.STATE, ports.path() + ".S", "mm", "storage of " + ports.path())
        .on(Grid.lanes(lanes))
        .within(range())
        .stored(into -> System.arraycopy(storage, 0, into, 0, lanes), this::overwrite);
  }

  /** Returns the storages that a coupler may set, which include all that the scheme can give. */
  Range range() {
    return Range.NON_NEGATIVE;
  }

  /** Returns the storage that a lane takes from a step's result: zero if the step has failed. */
  final double accept(int lane, double result) {
    if (!Double.isFinite(result)) {
      return abandon(lane, () -> "the step gives a storage of " + result);
    }
    if (result < 0 && !warned) {
      warned = true;
      ports
          .conditions()
          .warn(
              ports.conditions().dated(ports.path())
                  + "the storage becomes negative; a shorter step or implicit-euler avoids that");
    }
    return result;
  }

  /** Reports a lane's failure, and returns a harmless storage for it to go on with. */
  final double abandon(int lane, Supplier<String> cause) {
    ports.fail(lane, () -> cause.get() + ", starting from S = " + storage[lane]);
    for (double[] output : ports.outputs()) {
      output[lane] = 0;
    }
    return 0;
  }
}
