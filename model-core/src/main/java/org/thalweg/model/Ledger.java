package org.thalweg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.thalweg.Internal;
import org.thalweg.model.Balance.Kind;

/** The water accounts of a range of lanes. Process code adds to the arrays that it opens here. */
@Internal
public final class Ledger {

  private record Account(String name, Kind kind, double[] recent, double[] settled) {}

  private final List<Account> accounts = new ArrayList<>();
  private final Consumer<double[]> storage;
  private final double[] initial;
  private final double[] coupled;

  /** Makes a ledger, given a function that fills an array with the water that each lane holds. */
  public Ledger(int lanes, Consumer<double[]> storage) {
    this.storage = storage;
    this.initial = new double[lanes];
    this.coupled = open("set_by_coupler", Kind.GAIN);
  }

  /** Opens an account, and returns its running total for each lane. */
  public double[] open(String name, Kind kind) {
    double[] amounts = new double[initial.length];
    // The coupler's account stays last.
    accounts.add(
        Math.max(accounts.size() - 1, 0), new Account(name, kind, amounts, amounts.clone()));
    return amounts;
  }

  /** Empties the accounts and takes the present storage as the initial one. */
  public void restart() {
    storage.accept(initial);
    for (Account account : accounts) {
      Arrays.fill(account.recent, 0);
      Arrays.fill(account.settled, 0);
    }
  }

  /**
   * Moves the running totals aside and zeroes them. Small fluxes added to a large total lose their
   * last digits, so a long run does this now and then, at steps fixed by its clock.
   */
  public void settle() {
    for (Account account : accounts) {
      for (int lane = 0; lane < initial.length; lane++) {
        account.settled[lane] += account.recent[lane];
        account.recent[lane] = 0;
      }
    }
  }

  /** Lets a coupler change the stores, and books the water that this adds or removes. */
  public void bookCoupler(Runnable change) {
    book(coupled, change);
  }

  /** Lets a coupler make one change to the stores of several ledgers. */
  public static void bookCoupler(List<Ledger> ledgers, Runnable change) {
    List<double[]> before = ledgers.stream().map(Ledger::present).toList();
    change.run();
    for (int i = 0; i < ledgers.size(); i++) {
      ledgers.get(i).bookSince(before.get(i), ledgers.get(i).coupled);
    }
  }

  /** Makes a change to the stores, and adds the water that it creates to an account. */
  public void book(double[] account, Runnable change) {
    double[] before = present();
    change.run();
    bookSince(before, account);
  }

  private void bookSince(double[] before, double[] account) {
    double[] after = present();
    for (int lane = 0; lane < after.length; lane++) {
      account[lane] += after[lane] - before[lane];
    }
  }

  /** Returns the accounts as variables for checkpoints. */
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    variables.add(Variable.hidden("ledger.initial_storage", initial));
    for (Account account : accounts) {
      variables.add(Variable.hidden("ledger." + account.name, account.recent));
      variables.add(Variable.hidden("ledger.settled." + account.name, account.settled));
    }
    return variables;
  }

  /** Returns the balance of the weighted sum of the first {@code weights.length} lanes. */
  public Balance balance(String units, double[] weights) {
    double[] present = present();
    double[] residuals = new double[weights.length];
    for (int lane = 0; lane < weights.length; lane++) {
      residuals[lane] = initial[lane] - present[lane];
    }
    List<Balance.Term> terms = new ArrayList<>();
    for (Account account : accounts) {
      double sign = account.kind == Kind.OUTFLOW ? -1 : 1;
      for (int lane = 0; lane < weights.length; lane++) {
        residuals[lane] += sign * (account.settled[lane] + account.recent[lane]);
      }
      double amount = dot(weights, account.settled) + dot(weights, account.recent);
      terms.add(new Balance.Term(account.name, account.kind, amount));
    }
    double largest = 0;
    for (double residual : residuals) {
      largest = Math.max(largest, Math.abs(residual));
    }
    return new Balance(units, dot(weights, initial), dot(weights, present), terms, largest);
  }

  private double[] present() {
    double[] present = new double[initial.length];
    storage.accept(present);
    return present;
  }

  private static double dot(double[] weights, double[] values) {
    double sum = 0;
    for (int lane = 0; lane < weights.length; lane++) {
      sum += weights[lane] * values[lane];
    }
    return sum;
  }
}
