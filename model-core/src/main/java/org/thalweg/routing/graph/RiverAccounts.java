package org.thalweg.routing.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.thalweg.model.Balance;
import org.thalweg.model.Grid;
import org.thalweg.model.Ledger;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/**
 * The water balance of one member's rivers [m3]. What they get from the land is no term of it,
 * since the land's own balance has that.
 */
public final class RiverAccounts {
  /** The term for what leaves at the outlets. */
  public static final String RUNOFF = "runoff";

  /** Totals are set aside this often, so that they do not swallow small flows [steps]. */
  private static final int SETTLING = 512;

  private final Ledger ledger;
  private final Map<String, double[]> totals = new HashMap<>();

  RiverAccounts(DoubleSupplier storage) {
    ledger = new Ledger(1, into -> into[0] = storage.getAsDouble());
  }

  /** Returns an account's running total. All must be opened before the first step. */
  public double[] open(String term, Balance.Kind kind) {
    return totals.computeIfAbsent(term, key -> ledger.open(term, kind));
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Ends a routing step over some model steps. */
  void close(int step, int steps) {
    if ((step + 1) % SETTLING < steps) {
      ledger.settle();
    }
  }

  public Balance balance() {
    return ledger.balance("m3", new double[] {1});
  }

  /**
   * Returns all accounts as one variable, which the checkpoints of earlier releases lack.
   *
   * @param inflow gives what has come from the land until such a checkpoint [m3]
   */
  public Variable variable(DoubleSupplier inflow) {
    List<Variable> parts = ledger.variables();
    return Variable.declare(Role.INTERNAL, "river.accounts", "m3", "the rivers' accounts")
        .on(Grid.lanes(parts.size()))
        .recoveredBy(() -> reconstruct(inflow.getAsDouble()))
        .stored(
            into ->
                IntStream.range(0, parts.size()).forEach(i -> into[i] = parts.get(i).values()[0]),
            from ->
                IntStream.range(0, parts.size())
                    .forEach(i -> parts.get(i).restore(new double[] {from[i]})));
  }

  /** Writes accounts for a state that has none: all that came in and is not held has left. */
  private void reconstruct(double inflow) {
    ledger.variables().forEach(part -> part.restore(new double[1]));
    totals.get(RUNOFF)[0] = inflow - balance().storage();
  }
}
