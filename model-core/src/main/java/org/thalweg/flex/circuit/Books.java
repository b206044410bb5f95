package org.thalweg.flex.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.thalweg.equations.Expr;
import org.thalweg.model.Balance;
import org.thalweg.model.Ledger;
import org.thalweg.structure.Boundary;

/**
 * The water balance of a circuit: which fluxes go to which account, and who holds water. A model
 * has the accounts that its structure can give.
 */
public final class Books {
  /** Flow that is used more than once. */
  public static final String COPIED_FLOW = "copied_flow";

  /** From ARMA coefficients that do not add up to 1 or that change, and lags under a varying dt. */
  public static final String ROUTING_GAIN = "routing_gain";

  /** Totals are set aside this often, so that they do not swallow small fluxes [steps]. */
  static final int SETTLING = 1024;

  /** A structure's own terms follow these. */
  private static final List<String> ORDER =
      List.of(
          Boundary.PRECIPITATION,
          Boundary.OTHER_INFLOW,
          Boundary.EVAPOTRANSPIRATION,
          Boundary.RUNOFF,
          Boundary.UNROUTED_FLOW,
          COPIED_FLOW,
          Boundary.GROUNDWATER_EXCHANGE,
          ROUTING_GAIN,
          Boundary.SOLVER_RESIDUAL);

  private record Holding(Holder holder, double weight) {}

  private final Circuit circuit;
  private final boolean kept;

  /** Each account's rate in a step, as far as the circuit has been put together. */
  private final Map<String, Wire> rates = new LinkedHashMap<>();

  private final List<Holding> holdings = new ArrayList<>();
  private final Map<String, double[]> totals = new HashMap<>();
  private final Map<String, Balance.Kind> kinds = new HashMap<>();
  private final Ledger ledger;

  Books(Circuit circuit, boolean kept) {
    this.circuit = circuit;
    this.kept = kept;
    this.ledger = new Ledger(circuit.conditions.lanes(), this::measure);
  }

  private void measure(double[] storage) {
    Arrays.fill(storage, 0);
    for (Holding holding : holdings) {
      for (int lane = 0; lane < storage.length; lane++) {
        storage[lane] += holding.weight * holding.holder.held(lane);
      }
    }
  }

  /** Books a flux in every step, with the share of the whole area that it covers. */
  public void enter(String account, Wire flux, double weight) {
    if (kept) {
      Segment segment = circuit.segment();
      Expr rate = segment.read(flux).times(segment.number(weight));
      Wire before = rates.get(account);
      rates.put(account, segment.wire(before == null ? rate : segment.read(before).plus(rate)));
    }
  }

  /** Books a flux in an account of some kind, which need not be one that structures know. */
  public void enter(String account, Balance.Kind kind, Wire flux, double weight) {
    // A structure's own term of that name is a gain.
    boolean opposed =
        kinds.computeIfAbsent(account, key -> rates.containsKey(key) ? Boundary.kind(key) : kind)
            != kind;
    enter(account, flux, opposed ? -weight : weight);
  }

  /** Makes sure that there is such an account. */
  public void require(String account) {
    enter(account, circuit.segment().wire(circuit.segment().program().constant(0)), 1);
  }

  void count(Holder holder, double weight) {
    holdings.add(new Holding(holder, weight));
  }

  Collection<Wire> rates() {
    return rates.values();
  }

  /** Opens the accounts, once everything is entered. */
  void open() {
    Segment segment = circuit.segment();
    for (String account :
        Stream.concat(ORDER.stream(), rates.keySet().stream()).distinct().toList()) {
      if (rates.containsKey(account)) {
        totals.put(
            account, ledger.open(account, kinds.getOrDefault(account, Boundary.kind(account))));
        Expr amount = segment.read(rates.get(account)).times(circuit.dt());
        segment.bound(segment.program().total(amount), totals.get(account));
      }
    }
    rates.clear();
  }

  /** Makes a change that may alter the water in transit or the areas, and books the difference. */
  public void changeRouting(Runnable change) {
    if (totals.containsKey(ROUTING_GAIN)) {
      ledger.book(totals.get(ROUTING_GAIN), change);
    } else {
      ledger.bookCoupler(change);
    }
  }

  public Ledger ledger() {
    return ledger;
  }
}
