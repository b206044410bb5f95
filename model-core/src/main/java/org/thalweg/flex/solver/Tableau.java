package org.thalweg.flex.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Derivative;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.flex.spi.Scheme;
import org.thalweg.structure.Instance;

/**
 * An explicit Runge-Kutta scheme, with no sub-steps and no clipping. It steps a store in Java, or
 * writes that step into a program.
 *
 * @param advances the part of the step that each stage advances along the one before
 */
public record Tableau(String name, double[] advances, double[] weights) implements Scheme {
  /** The fluxes are those at the start of the step. */
  public static final Tableau EULER =
      new Tableau("explicit-euler", new double[] {0}, new double[] {1});

  /** The classical scheme of fourth order. */
  public static final Tableau RUNGE_KUTTA =
      new Tableau(
          "rk4", new double[] {0, 0.5, 0.5, 1}, new double[] {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6});

  @Override
  public double step(Equation equation, double storage, double dt) {
    double rate = 0;
    double mean = 0;
    for (int stage = 0; stage < weights.length; stage++) {
      double level = storage + advances[stage] * dt * rate;
      rate = equation.rate(level);
      equation.report(level, weights[stage]);
      mean += weights[stage] * rate;
    }
    return storage + dt * mean;
  }

  /** Returns the step's means of some fluxes of a store, and last its new storage. */
  public List<Expr> step(Instance.Stock stock, List<Expr> fluxes, Expr dt) {
    Graph graph = dt.graph();
    List<Expr> values = new ArrayList<>(fluxes);
    values.add(stock.rate());
    List<Expr> means = new ArrayList<>(Collections.nCopies(values.size(), graph.constant(0)));
    Expr rate = graph.constant(0);
    for (int stage = 0; stage < weights.length; stage++) {
      Expr level = stock.row().plus(Derivative.product(dt.times(advances[stage]), rate));
      List<Expr> there = graph.replace(values, Map.of(stock.level(), level));
      for (int i = 0; i < values.size(); i++) {
        means.set(i, means.get(i).plus(there.get(i).times(weights[stage])));
      }
      rate = there.get(fluxes.size());
    }
    means.set(fluxes.size(), stock.row().plus(dt.times(means.get(fluxes.size()))));
    return means;
  }
}
