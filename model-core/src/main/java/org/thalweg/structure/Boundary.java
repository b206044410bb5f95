package org.thalweg.structure;

import java.util.List;
import org.thalweg.model.Balance;

/** The places outside a structure that any flux may name. Each is a term of the water balance. */
public final class Boundary {
  public static final String PRECIPITATION = "precipitation";
  public static final String OTHER_INFLOW = "other_inflow";
  public static final String EVAPOTRANSPIRATION = "evapotranspiration";
  public static final String RUNOFF = "runoff";
  public static final String GROUNDWATER_EXCHANGE = "groundwater_exchange";

  /** No place, but the term for what a junction or a process is given and does not pass on. */
  public static final String UNROUTED_FLOW = "unrouted_flow";

  /** No place, but the term for what an implicit step leaves within its tolerance. */
  public static final String SOLVER_RESIDUAL = "solver_residual";

  static final List<String> PLACES =
      List.of(PRECIPITATION, OTHER_INFLOW, EVAPOTRANSPIRATION, RUNOFF, GROUNDWATER_EXCHANGE);

  /** The other terms that models keep for themselves. */
  static final List<String> RESERVED =
      List.of(
          UNROUTED_FLOW,
          SOLVER_RESIDUAL,
          "copied_flow",
          "routing_gain",
          "set_by_coupler",
          "initial_storage");

  private Boundary() {}

  /** Returns how a term counts. One that a structure adds is a gain, negative if water is lost. */
  public static Balance.Kind kind(String term) {
    return switch (term) {
      case PRECIPITATION, OTHER_INFLOW -> Balance.Kind.INFLOW;
      case EVAPOTRANSPIRATION, RUNOFF, UNROUTED_FLOW -> Balance.Kind.OUTFLOW;
      default -> Balance.Kind.GAIN;
    };
  }
}
