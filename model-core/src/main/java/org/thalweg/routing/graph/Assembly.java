package org.thalweg.routing.graph;

import java.time.LocalDateTime;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Operation;
import org.thalweg.equations.Program;
import org.thalweg.model.Balance;
import org.thalweg.model.Variable;
import org.thalweg.model.Weather;

/**
 * Where the equations of a work or a reach are put together: the program of a river graph, or the
 * circuit of a flex model. Volumes are in m3 and flows in m3/s.
 */
public interface Assembly {
  /** A term of the water balance. */
  enum Account {
    PRECIPITATION(Balance.Kind.INFLOW),
    OTHER_INFLOW(Balance.Kind.INFLOW),
    EVAPOTRANSPIRATION(Balance.Kind.OUTFLOW),
    WITHDRAWAL(Balance.Kind.OUTFLOW),
    /** What makes up for a negative inflow, which an ARMA response can give. */
    ROUTING_GAIN(Balance.Kind.GAIN);

    private final Balance.Kind kind;

    Account(Balance.Kind kind) {
      this.kind = kind;
    }

    public Balance.Kind kind() {
      return kind;
    }

    public String term() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A number that lasts from step to step.
   *
   * @param initial a formula of the parameters
   * @param volume whether it is water, which counts in the balance
   */
  record State(Variable.Builder declared, Expr initial, boolean volume) {}

  Program program();

  /** Returns the length of a step [s]. */
  Expr seconds();

  /** Returns the set-up's parameter of that name. */
  Expr parameter(String name);

  /** Returns a value that each of the model's steps has. */
  Expr series(IntToDoubleFunction values);

  /** Returns the instant at which a step starts. */
  LocalDateTime date(int step);

  /** Returns the model's precipitation or potential evapotranspiration at this place [mm d-1]. */
  Expr weather(Weather kind);

  /**
   * Adds a state, which the caller must {@linkplain Program#update update}, and returns its row.
   */
  Expr keep(State state);

  /** Offers couplers a formula of the states and the parameters. */
  void offer(Variable.Builder declared, Expr value);

  /** Adds a result: a mean flow, or a volume, level, depth or velocity at the end of the step. */
  void report(String name, String units, Expr value);

  /** Books a flow that enters or leaves the rivers. */
  void book(Account account, Expr flow);

  /** Returns a flow, or 0 in place of a negative one, and books what that creates. */
  default Expr notNegative(Expr flow) {
    Expr raised = flow.apply(Operation.MAX, flow.constant(0));
    book(Account.ROUTING_GAIN, raised.minus(flow));
    return raised;
  }

  /** Warns once if a mask is ever set. */
  void warnIf(Expr mask, String text);
}
