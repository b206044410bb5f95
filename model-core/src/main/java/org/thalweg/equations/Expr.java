package org.thalweg.equations;

import static org.thalweg.equations.Operation.ABS;
import static org.thalweg.equations.Operation.ADD;
import static org.thalweg.equations.Operation.AND;
import static org.thalweg.equations.Operation.CONSTANT;
import static org.thalweg.equations.Operation.DIVIDE;
import static org.thalweg.equations.Operation.GREATER;
import static org.thalweg.equations.Operation.IS_AT_MOST;
import static org.thalweg.equations.Operation.IS_EQUAL;
import static org.thalweg.equations.Operation.IS_LESS;
import static org.thalweg.equations.Operation.IS_UNORDERED;
import static org.thalweg.equations.Operation.LESSER;
import static org.thalweg.equations.Operation.MULTIPLY;
import static org.thalweg.equations.Operation.NEGATE;
import static org.thalweg.equations.Operation.NOT;
import static org.thalweg.equations.Operation.OR;
import static org.thalweg.equations.Operation.SELECT;
import static org.thalweg.equations.Operation.SUBTRACT;

import java.util.List;

/** A value on every lane: a node of a {@link Graph}, which holds each distinct one only once. */
public final class Expr {
  /** How often a value can change, from never to in every step. */
  public enum Pace {
    CONSTANT,
    /** With the parameters. */
    FIXED,
    /** With the inputs, which stay the same over a run of steps. */
    RUN,
    STEP
  }

  private final Graph graph;
  private final int id;
  private final Operation operation;
  private final List<Expr> operands;
  private final double value;
  private final Pace pace;

  Expr(Graph graph, int id, Operation operation, List<Expr> operands, double value, Pace pace) {
    this.graph = graph;
    this.id = id;
    this.operation = operation;
    this.operands = operands;
    this.value = value;
    this.pace = pace;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns its number in the graph, which is above those of its operands. */
  public int id() {
    return id;
  }

  public Operation operation() {
    return operation;
  }

  public List<Expr> operands() {
    return operands;
  }

  public Expr operand(int position) {
    return operands.get(position);
  }

  /** Returns the value of a constant. */
  public double value() {
    return value;
  }

  public Pace pace() {
    return pace;
  }

  /** Tells whether it stays the same as long as the parameters do. */
  public boolean isFixed() {
    return pace.compareTo(Pace.FIXED) <= 0;
  }

  public boolean isConstant() {
    return operation == CONSTANT;
  }

  public boolean is(double constant) {
    return isConstant() && value == constant;
  }

  public Expr constant(double number) {
    return graph.constant(number);
  }

  public Expr apply(Operation unary) {
    return graph.apply(unary, this);
  }

  public Expr apply(Operation binary, Expr other) {
    return graph.apply(binary, this, other);
  }

  public Expr plus(Expr other) {
    return apply(ADD, other);
  }

  public Expr plus(double number) {
    return plus(constant(number));
  }

  public Expr minus(Expr other) {
    return apply(SUBTRACT, other);
  }

  public Expr times(Expr other) {
    return apply(MULTIPLY, other);
  }

  public Expr times(double number) {
    return times(constant(number));
  }

  public Expr over(Expr other) {
    return apply(DIVIDE, other);
  }

  public Expr reciprocal() {
    return constant(1).over(this);
  }

  public Expr negated() {
    return apply(NEGATE);
  }

  public Expr abs() {
    return apply(ABS);
  }

  /** Returns the smaller of the two, or the other if either is not a number. */
  public Expr lesser(Expr other) {
    return apply(LESSER, other);
  }

  /** Returns the greater of the two, or the other if either is not a number. */
  public Expr greater(Expr other) {
    return apply(GREATER, other);
  }

  public Expr isBelow(Expr other) {
    return apply(IS_LESS, other);
  }

  public Expr isBelow(double number) {
    return isBelow(constant(number));
  }

  public Expr isAbove(double number) {
    return constant(number).isBelow(this);
  }

  public Expr isAtMost(Expr other) {
    return apply(IS_AT_MOST, other);
  }

  public Expr isAtMost(double number) {
    return isAtMost(constant(number));
  }

  public Expr isEqual(Expr other) {
    return apply(IS_EQUAL, other);
  }

  public Expr isEqual(double number) {
    return isEqual(constant(number));
  }

  public Expr isUndefined() {
    return apply(IS_UNORDERED, this);
  }

  public Expr and(Expr mask) {
    return apply(AND, mask);
  }

  public Expr or(Expr mask) {
    return apply(OR, mask);
  }

  public Expr not() {
    return apply(NOT);
  }

  /** Returns one value where this mask is set, and another elsewhere. */
  public Expr select(Expr where, Expr elsewhere) {
    return graph.apply(SELECT, this, where, elsewhere);
  }

  public Expr select(double where, Expr elsewhere) {
    return select(constant(where), elsewhere);
  }

  public Expr select(Expr where, double elsewhere) {
    return select(where, constant(elsewhere));
  }

  /** Returns this value, or another on the few lanes where a mask is set. */
  public Expr patched(Expr mask, Expr rare) {
    return graph.apply(Operation.PATCH, mask, rare, this);
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Expr node)
        || node.operation != operation
        || Double.doubleToLongBits(node.value) != Double.doubleToLongBits(value)) {
      return false;
    }
    for (int i = 0; i < operands.size(); i++) {
      if (operands.get(i).id != node.operands.get(i).id) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    int hash = operation.name().hashCode() + 31 * Double.hashCode(value);
    for (int i = 0; i < operands.size(); i++) {
      hash = 1_000_003 * hash + operands.get(i).id;
    }
    return hash;
  }
}
