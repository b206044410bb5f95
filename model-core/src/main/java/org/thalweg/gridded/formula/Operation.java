package org.thalweg.gridded.formula;

/** Everything that a formula can do. A value that is not a number stays one in every operation. */
enum Operation {
  ADD("+", 2),
  SUBTRACT("-", 2),
  MULTIPLY("*", 2),
  DIVIDE("/", 2),
  POWER("^", 2),
  NEGATE("-", 1),
  BELOW("<", 2),
  AT_MOST("<=", 2),
  ABOVE(">", 2),
  AT_LEAST(">=", 2),
  EQUAL("==", 2),
  UNEQUAL("!=", 2),
  ABS("abs", 1),
  SQRT("sqrt", 1),
  EXP("exp", 1),
  LOG("log", 1),
  LOG10("log10", 1),
  SIN("sin", 1),
  COS("cos", 1),
  TANH("tanh", 1),
  MIN("min", 2),
  MAX("max", 2),
  IF("if", 3);

  private final String symbol;
  private final int arity;

  Operation(String symbol, int arity) {
    this.symbol = symbol;
    this.arity = arity;
  }

  String symbol() {
    return symbol;
  }

  int arity() {
    return arity;
  }

  boolean isFunction() {
    return Character.isLetter(symbol.charAt(0));
  }

  /** Applies the operation to as many of the operands as it takes. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> Double.isNaN(a) ? a : StrictMath.pow(a, b);
      case NEGATE -> -a;
      case BELOW -> truth(a < b, a, b);
      case AT_MOST -> truth(a <= b, a, b);
      case ABOVE -> truth(a > b, a, b);
      case AT_LEAST -> truth(a >= b, a, b);
      case EQUAL -> truth(a == b, a, b);
      case UNEQUAL -> truth(a != b, a, b);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case LOG10 -> StrictMath.log10(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TANH -> StrictMath.tanh(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
    };
  }

  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }
}
