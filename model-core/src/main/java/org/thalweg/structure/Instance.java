package org.thalweg.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.equations.Expr;
import org.thalweg.equations.Program;
import org.thalweg.io.yaml.YamlNode;
import org.thalweg.model.Parameter;
import org.thalweg.model.Precision;

/**
 * A structure that has been written into a program. Its parts are named by their paths, which lead
 * through the processes that it uses. All rates are in mm per unit of time.
 */
public final class Instance {
  /** How the stores of a user's structure are solved. */
  public static final Program.Limits LIMITS = new Program.Limits(1e-10, 0, 200);

  /** The most operations that a structure may come to, with its processes written out. */
  static final int MOST_OPERATIONS = 10_000;

  /**
   * A store.
   *
   * @param row its depth at the start of a step
   * @param level its depth at the end, which is an unknown if it is {@code implicit}
   * @param rate if so, the sum of its inflows less its outflows
   * @param area the share of the area that it covers
   */
  public record Stock(
      String path,
      String description,
      Expr row,
      Expr initial,
      Expr area,
      boolean signed,
      boolean implicit,
      Expr level,
      Expr rate) {}

  /** A state that is no water, with its value at the start of a step and that at the end. */
  public record Memory(
      String path, String units, String description, Expr row, Expr initial, Expr next) {}

  /** A lag, with its length [steps], its order and the share of the area that it covers. */
  public record Delay(
      String path, Program.Lag lag, LagShape shape, Expr length, Expr order, Expr area) {
    /** Makes one whose shape has no order. */
    public Delay(String path, Program.Lag lag, LagShape shape, Expr length, Expr area) {
      this(path, lag, shape, length, length.constant(1), area);
    }
  }

  final Program program;
  final Surroundings surroundings;
  final Precision precision;

  /** Whether this is only a trial, in which all parameters are constant. */
  final boolean isSample;

  final List<Stock> stocks = new ArrayList<>();
  final List<Memory> memories = new ArrayList<>();
  final List<Delay> delays = new ArrayList<>();
  final Map<String, Expr> fluxes = new LinkedHashMap<>();

  /** For each forcing and parameter, where it is first needed. */
  final Map<String, YamlNode> forcingUses = new LinkedHashMap<>();

  final Map<String, YamlNode> parameterUses = new HashMap<>();
  final Map<String, Parameter> parameters = new LinkedHashMap<>();

  private final Map<String, Expr> supplied = new HashMap<>();
  private final int sizeBefore;
  private final Scope top;
  private int scopes;

  /** Writes a definition, which is used at some place in a file. */
  Instance(
      Definition definition,
      YamlNode at,
      Program program,
      Surroundings surroundings,
      Precision precision,
      boolean isSample) {
    this.isSample = isSample;
    this.program = program;
    this.surroundings = surroundings;
    this.precision = precision;
    this.sizeBefore = program.graph().size();
    this.top = new Scope(this, definition, "", Scope.Setting.outermost(program.constant(1), at));
    top.step();
  }

  Expr parameter(Parameter declared, YamlNode at) {
    parameters.putIfAbsent(declared.name(), declared);
    parameterUses.putIfAbsent(declared.name(), at);
    return supplied.computeIfAbsent(declared.name(), key -> surroundings.parameter(declared));
  }

  Expr forcing(String name, YamlNode at) {
    forcingUses.putIfAbsent(name, at);
    return supplied.computeIfAbsent(name, surroundings::forcing);
  }

  /** Refuses a structure that has grown too large, before it takes long. */
  void checkSize(YamlNode at, int newScopes) {
    scopes += newScopes;
    if (program.graph().size() - sizeBefore + scopes > MOST_OPERATIONS
        || stocks.size() > Reader.MOST_STORES) {
      throw at.error(
          "with its processes written out, the structure has over %d stores or %d operations"
              .formatted(Reader.MOST_STORES, MOST_OPERATIONS),
          "simplify it, or divide it among the units of a network");
    }
  }

  public List<Stock> stocks() {
    return Collections.unmodifiableList(stocks);
  }

  public List<Memory> memories() {
    return Collections.unmodifiableList(memories);
  }

  public List<Delay> delays() {
    return Collections.unmodifiableList(delays);
  }

  /** Returns the fluxes. What leaves a lag or a process is {@code NAME.out}. */
  public Map<String, Expr> fluxes() {
    return Collections.unmodifiableMap(fluxes);
  }

  /** Returns the terms of the balance, each with the sign of its {@link Boundary#kind}. */
  public Map<String, Expr> terms() {
    return top.accounts.terms();
  }

  /** Returns a term of the balance, which is 0 if the structure has none of that name. */
  public Expr term(String name) {
    return top.accounts.term(name);
  }

  /** Returns anything that a formula could name, as it is at the end of the step. */
  public Expr value(String path) {
    return top.value(path, top.definition.at());
  }

  /** Returns the result of a process that is a value. */
  public Expr result() {
    return top.compute(top.definition.result().orElseThrow());
  }

  /**
   * Steps an implicit store by implicit Euler: (S - S0) / dt = f(S).
   *
   * @return the mask that tells whether that has a solution
   */
  public Expr solve(Stock stock, Program.Limits limits) {
    Expr solved = program.equate(stock.level, residual(stock), stock.row, stock.signed, limits);
    // A lane that has failed is not searched again, which would hold up those beside it.
    program.update(stock.row, stock.level.patched(solved.not(), program.constant(Double.NaN)));
    return solved;
  }

  /** Returns the rate at which an inexact solution creates water in an implicit store. */
  public Expr residual(Stock stock) {
    return stock.level.minus(stock.row).times(surroundings.dt().reciprocal()).minus(stock.rate);
  }
}
