package org.thalweg.routing.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Formula;
import org.thalweg.equations.Graph;

/** Equations written as text, one after another, each of which may use the names before it. */
public final class Worksheet {
  private final Graph graph;
  private final Map<String, Expr> values = new HashMap<>();

  public Worksheet(Graph graph) {
    this.graph = graph;
  }

  public Expr let(String name, Expr value) {
    values.put(name, value);
    return value;
  }

  public Expr let(String name, String formula) {
    return let(name, of(Formula.parse(formula)));
  }

  public Expr of(String formula) {
    return of(Formula.parse(formula));
  }

  public Expr of(Formula formula) {
    return formula.into(graph, name -> Objects.requireNonNull(values.get(name), name));
  }
}
