package org.thalweg.equations;

import java.util.Arrays;
import java.util.Optional;
import org.thalweg.numerics.Elementary;

/**
 * What a node of a {@link Graph} does. In the operations that users write, a value that is not a
 * number stays one. The machine's operations are single instructions, and make no such promise.
 */
public enum Operation {
  CONSTANT("", 0),
  /** A value from outside the graph. */
  LEAF("", 0),

  // Written by users, and known to the machine.
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  NEGATE("-", 1),
  ABS("abs", 1),
  SQRT("sqrt", 1),

  // Written by users, and spelled out for the machine. Comparisons give 1 or 0.
  POWER("^", 2),
  BELOW("<", 2),
  AT_MOST("<=", 2),
  ABOVE(">", 2),
  AT_LEAST(">=", 2),
  EQUAL("==", 2),
  UNEQUAL("!=", 2),
  EXP("exp", 1),
  LOG("log", 1),
  LOG10("log10", 1),
  SIN("sin", 1),
  COS("cos", 1),
  ACOS("acos", 1),
  TANH("tanh", 1),
  FLOOR("floor", 1),
  MIN("min", 2),
  MAX("max", 2),
  IF("if", 3),

  // The machine's own. From IS_LESS to NOT they give masks, which only they and the next two take.
  IS_LESS("", 2),
  IS_AT_MOST("", 2),
  IS_EQUAL("", 2),
  /** Either operand is not a number. */
  IS_UNORDERED("", 2),
  AND("", 2),
  OR("", 2),
  NOT("", 1),
  /** {@code mask ? b : c}. A costly side is computed only where it is needed. */
  SELECT("", 3),
  /** The same for a mask that is rarely set: c is always computed, and b only if needed. */
  PATCH("", 3),
  /** {@code a < b ? a : b}. */
  LESSER("", 2),
  /** {@code a > b ? a : b}. */
  GREATER("", 2),
  /** {@code a * b + c}, rounded once. */
  FMA("", 3),
  /** {@link Elementary#normalExp}. */
  NORMAL_EXP("", 1),
  /** {@link Elementary#normalLog}. */
  NORMAL_LOG("", 1),
  /** {@link Elementary#twoThirdsPower}. */
  TWO_THIRDS_POWER("", 1);

  private final String symbol;
  private final int arity;

  Operation(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  /** Returns how users write it, or nothing if they cannot. */
  public String symbol() {
    return symbol;
  }

  public int arity() {
    return arity;
  }

  boolean isFunction() {
    return !symbol.isEmpty() && Character.isLetter(symbol.charAt(0));
  }

  /** Returns the built-in function of that name. */
  public static Optional<Operation> function(String name) {
    return Arrays.stream(values())
        .filter(each -> each.isFunction() && each.symbol().equals(name))
        .findFirst();
  }

  public boolean isComparison() {
    return compareTo(BELOW) >= 0 && compareTo(UNEQUAL) <= 0;
  }

  public boolean givesMask() {
    return compareTo(IS_LESS) >= 0 && compareTo(NOT) <= 0;
  }

  /** Applies the operation to as many of the operands as it takes. A mask is 1 or 0. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case CONSTANT, LEAF -> throw new IllegalStateException(this + " has no operands");
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case POWER -> Double.isNaN(a) ? a : StrictMath.pow(a, b);
      case BELOW -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case ABOVE -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ACOS -> StrictMath.acos(a);
      case TANH -> StrictMath.tanh(a);
      case FLOOR -> Math.floor(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case IS_LESS -> mask(a < b);
      case IS_AT_MOST -> mask(a <= b);
      case IS_EQUAL -> mask(a == b);
      case IS_UNORDERED -> mask(Double.isNaN(a) || Double.isNaN(b));
      case AND -> a * b;
      case OR -> Math.max(a, b);
      case NOT -> 1 - a;
      case SELECT, PATCH -> a != 0 ? b : c;
      case LESSER -> a < b ? a : b;
      case GREATER -> a > b ? a : b;
      case FMA -> Math.fma(a, b, c);
      case NORMAL_EXP -> Elementary.normalExp(a);
      case NORMAL_LOG -> Elementary.normalLog(a);
      case TWO_THIRDS_POWER -> Elementary.twoThirdsPower(a);
    };
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : mask(holds);
  }

  private static double mask(boolean holds) {
    return holds ? 1 : 0;
  }
}
