package org.thalweg.structure;

import static org.thalweg.equations.Derivative.difference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.model.Balance;
import org.thalweg.model.Precision;

/** The water that the fluxes of one {@link Scope} move: between its places, and across its edge. */
final class Accounts {
  private final Instance instance;
  private final Definition definition;
  private final Expr zero;
  private final Map<String, Expr> levels = new HashMap<>();
  private final Map<String, Expr> netRates = new HashMap<>();
  private final Map<String, Expr> terms = new LinkedHashMap<>();
  private final Map<String, List<Expr>> taken = new HashMap<>();

  Accounts(Instance instance, Definition definition) {
    this.instance = instance;
    this.definition = definition;
    this.zero = instance.program.constant(0);
  }

  /** Starts a store from its row: in order it changes from there, otherwise it is an unknown. */
  void open(String store, Expr row) {
    levels.put(store, definition.inOrder() ? row : instance.program.unknown());
  }

  Expr level(String store) {
    return levels.get(store);
  }

  /** Returns what has entered a place less what has left it. */
  Expr netRate(String place) {
    return netRates.getOrDefault(place, zero);
  }

  /** Returns the rates that have left a place. */
  List<Expr> taken(String place) {
    return taken.getOrDefault(place, List.of());
  }

  void take(String place, Expr rate) {
    taken.computeIfAbsent(place, key -> new ArrayList<>()).add(rate);
    move(place, rate, false);
  }

  void give(String place, Expr rate) {
    move(place, rate, true);
  }

  private void move(String place, Expr rate, boolean arrives) {
    boolean isStore = levels.containsKey(place);
    if (isStore && definition.inOrder()) {
      Expr amount = rate.times(instance.surroundings.dt());
      levels.put(place, arrives ? level(place).plus(amount) : drained(level(place), amount));
    } else if (isStore || definition.junctions().contains(place)) {
      netRates.put(place, arrives ? netRate(place).plus(rate) : difference(netRate(place), rate));
    } else {
      book(place, rate, arrives == (Boundary.kind(place) == Balance.Kind.OUTFLOW));
    }
  }

  /** S / dt times dt need not be S, so a store that is emptied but for rounding becomes 0. */
  private Expr drained(Expr level, Expr amount) {
    Expr left = level.minus(amount);
    if (instance.surroundings.dt().is(1)) {
      return left;
    }
    Precision precision = instance.precision;
    Expr emptied = left.abs().isBelow(amount.times(4 * precision.epsilon()));
    return emptied.select(0, left);
  }

  /** Adds to a term of the balance, or takes from it. */
  void book(String term, Expr rate, boolean adds) {
    terms.put(term, adds ? term(term).plus(rate) : difference(term(term), rate));
  }

  /** Replaces a term by an equal one. */
  void restate(String term, Expr rate) {
    terms.put(term, rate);
  }

  Expr term(String name) {
    return terms.getOrDefault(name, zero);
  }

  Map<String, Expr> terms() {
    return Collections.unmodifiableMap(terms);
  }
}
