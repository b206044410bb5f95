package org.thalweg.bmi.coupling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.thalweg.model.Balance;
import org.thalweg.model.Balance.Kind;
import org.thalweg.model.Model;
import org.thalweg.model.Role;
import org.thalweg.model.Variable;

/** A model's cumulative water balance as scalars, summed only when one of them is read. */
final class BalanceVariables {
  private static final String PREFIX = "water_balance__";

  private final Model model;
  private Balance balance;

  BalanceVariables(Model model) {
    this.model = model;
  }

  /** Notes that the model has changed. */
  void expire() {
    balance = null;
  }

  List<Variable> declare() {
    List<Variable> variables = new ArrayList<>();
    List<Balance.Term> terms = current().terms();
    for (int i = 0; i < terms.size(); i++) {
      int term = i;
      variables.add(scalar(PREFIX + terms.get(i).name(), b -> b.terms().get(term).amount()));
    }
    variables.add(scalar(PREFIX + "initial_storage", Balance::initialStorage));
    variables.add(scalar(PREFIX + "storage", Balance::storage));
    variables.add(scalar(PREFIX + "residual", Balance::residual));
    // ngen checks that in - out - stored - leaked is zero.
    variables.add(scalar("ngen::mass_in", b -> b.initialStorage() + b.total(Kind.INFLOW)));
    variables.add(scalar("ngen::mass_out", b -> b.total(Kind.OUTFLOW)));
    variables.add(scalar("ngen::mass_stored", Balance::storage));
    variables.add(scalar("ngen::mass_leaked", b -> 0 - b.total(Kind.GAIN)));
    return variables;
  }

  private Variable scalar(String name, ToDoubleFunction<Balance> value) {
    return Variable.declare(Role.OUTPUT, name, current().units(), name)
        .computedBy(into -> into[0] = value.applyAsDouble(current()));
  }

  private Balance current() {
    if (balance == null) {
      balance = model.balance();
    }
    return balance;
  }
}
