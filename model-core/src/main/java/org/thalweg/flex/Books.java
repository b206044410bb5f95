package org.thalweg.flex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.thalweg.flex.process.Blend;
import org.thalweg.flex.process.Stage;
import org.thalweg.model.Balance;
import org.thalweg.model.Ledger;

/** The water balance of a circuit: which fluxes go to which account, and who holds water. */
final class Books {
  /** The terms of the balance. A model has those that its structure can give. */
  enum Account {
    PRECIPITATION(Balance.Kind.INFLOW),
    /** Any other forcing that is used as water. */
    OTHER_INFLOW(Balance.Kind.INFLOW),
    EVAPOTRANSPIRATION(Balance.Kind.OUTFLOW),
    RUNOFF(Balance.Kind.OUTFLOW),
    /** Flow that reaches neither an element nor the output Q. */
    UNROUTED_FLOW(Balance.Kind.OUTFLOW),
    /** Flow that is used more than once. */
    COPIED_FLOW(Balance.Kind.GAIN),
    GROUNDWATER_EXCHANGE(Balance.Kind.GAIN),
    /**
     * From ARMA coefficients that do not add up to 1 or that change, and lags under a varying dt.
     */
    ROUTING_GAIN(Balance.Kind.GAIN),
    /** What the root finders leave within their tolerance. */
    SOLVER_RESIDUAL(Balance.Kind.GAIN);

    private final Balance.Kind kind;

    Account(Balance.Kind kind) {
      this.kind = kind;
    }
  }

  /** Totals are set aside this often, so that they do not swallow small fluxes [steps]. */
  private static final int SETTLING = 1024;

  private record Holding(Stage.Holder holder, double weight) {}

  private final Map<Account, List<Blend.Term>> entries = new EnumMap<>(Account.class);
  private final List<Holding> holdings = new ArrayList<>();
  private final Map<Account, double[]> opened = new EnumMap<>(Account.class);
  private final Ledger ledger;
  private Blend[] blends = {};
  private double[][] totals = {};

  Books(int lanes) {
    this.ledger = new Ledger(lanes, this::measure);
  }

  private void measure(double[] storage) {
    Arrays.fill(storage, 0);
    for (Holding holding : holdings) {
      for (int lane = 0; lane < storage.length; lane++) {
        storage[lane] += holding.weight * holding.holder.held(lane);
      }
    }
  }

  /** Makes sure that there is such an account. */
  List<Blend.Term> require(Account account) {
    return entries.computeIfAbsent(account, key -> new ArrayList<>());
  }

  /** Books a flux in every step, with the share of the whole area that it covers. */
  void enter(Account account, double[] flux, double weight) {
    require(account).add(new Blend.Term(flux, weight));
  }

  void count(Stage.Holder holder, double weight) {
    holdings.add(new Holding(holder, weight));
  }

  /** Opens the accounts, once everything is entered. */
  void open() {
    entries.forEach(
        (account, terms) ->
            opened.put(
                account, ledger.open(account.name().toLowerCase(Locale.ROOT), account.kind)));
    blends = entries.values().stream().map(Blend::new).toArray(Blend[]::new);
    totals = opened.values().toArray(double[][]::new);
  }

  /** Books the fluxes of the step just taken. */
  void post(int step, double dt) {
    for (int account = 0; account < blends.length; account++) {
      blends[account].addTo(totals[account], dt);
    }
    if (step % SETTLING == SETTLING - 1) {
      ledger.settle();
    }
  }

  /** Makes a change that may alter the water in transit, and books the difference. */
  void changeRouting(Runnable change) {
    if (opened.containsKey(Account.ROUTING_GAIN)) {
      ledger.book(opened.get(Account.ROUTING_GAIN), change);
    } else {
      change.run();
    }
  }

  Ledger ledger() {
    return ledger;
  }
}
