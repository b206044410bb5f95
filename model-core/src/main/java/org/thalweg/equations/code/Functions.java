package org.thalweg.equations.code;

import static org.thalweg.equations.Operation.FMA;
import static org.thalweg.equations.Operation.NORMAL_EXP;
import static org.thalweg.equations.Operation.NORMAL_LOG;
import static org.thalweg.equations.Operation.SQRT;
import static org.thalweg.equations.Operation.TWO_THIRDS_POWER;

import org.thalweg.equations.Expr;
import org.thalweg.equations.Graph;
import org.thalweg.model.Precision;

/** The functions that users write, in the machine's operations. Each is good to a few last bits. */
final class Functions {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double HALF_PI = Math.PI / 2;
  private static final double HALF_PI_REST = 6.123233995736766e-17;

  /** Written exponents up to this are multiplied out, if they are whole, halves or quarters. */
  private static final int MOST_FACTORS = 16;

  private final Graph graph;
  private final Precision precision;

  /** Beyond this argument e^x counts as infinite, and below its negative as 0. */
  private final double largestExponent;

  Functions(Graph graph, Precision precision) {
    this.graph = graph;
    this.precision = precision;
    this.largestExponent = precision == Precision.SINGLE ? 87 : 708;
  }

  Expr exp(Expr x) {
    Expr extreme = x.abs().isAbove(largestExponent);
    return x.apply(NORMAL_EXP).patched(extreme, x.isBelow(0).select(0, number(INFINITY)));
  }

  Expr log(Expr x) {
    Expr tiny = x.isBelow(precision.smallest());
    Expr scaled = x.patched(tiny, x.times(0x1p60));
    Expr log = scaled.apply(NORMAL_LOG);
    Expr shifted = log.minus(number(60 * StrictMath.log(2)));
    Expr low = x.isAbove(0).select(shifted, x.isEqual(0).select(-INFINITY, number(Double.NaN)));
    return log.patched(isNormal(x).not(), tiny.select(low, x));
  }

  private Expr isNormal(Expr x) {
    return number(precision.smallest()).isAtMost(x).and(x.isAtMost(precision.largest()));
  }

  Expr power(Expr x, Expr y) {
    if (y.is(2.0 / 3)) {
      return x.apply(TWO_THIRDS_POWER).patched(x.isBelow(0), number(Double.NaN));
    }
    if (y.isConstant()) {
      boolean simple = Math.abs(y.value()) <= MOST_FACTORS && 4 * y.value() % 1 == 0;
      return simple ? multipliedOut(x, y.value()) : generalPower(x, y);
    }
    return y.isFixed() ? powerOfParameter(x, y) : generalPower(x, y);
  }

  private Expr multipliedOut(Expr x, double exponent) {
    int quarters = (int) Math.abs(4 * exponent);
    Expr product = quarters == 0 ? x.isUndefined().select(x, 1) : number(1);
    Expr root = x.apply(SQRT);
    Expr factor = root.apply(SQRT);
    for (int bit = 1; bit <= quarters; bit *= 2) {
      product = (quarters & bit) == 0 ? product : product.times(factor);
      factor = bit == 1 ? root : bit == 2 ? x : factor.times(factor);
    }
    return exponent < 0 ? product.reciprocal() : product;
  }

  /** A lane whose exponent is whole or a half, and below 8, multiplies: that is exact and fast. */
  private Expr powerOfParameter(Expr x, Expr y) {
    Expr square = x.times(x);
    Expr[] factors = {square.times(square), square, x, x.apply(SQRT)};
    Expr rest = y;
    Expr product = number(1);
    double part = 4;
    for (Expr factor : factors) {
      Expr taken = number(part).isAtMost(rest);
      product = product.times(taken.select(factor, 1));
      rest = taken.select(rest.plus(-part), rest);
      part /= 2;
    }
    return rest.isEqual(0).and(y.isAbove(0)).select(product, generalPower(x, y));
  }

  private Expr generalPower(Expr x, Expr y) {
    Expr base = x.abs();
    Expr exponent = base.apply(NORMAL_LOG).times(y);
    Expr usual = exponent.apply(NORMAL_EXP);
    Expr moderate = exponent.abs().isAtMost(largestExponent);

    Expr grows = base.isAbove(1).select(y, y.negated());
    Expr limit = grows.isAbove(0).select(INFINITY, grows.isBelow(0).select(0, y.plus(1)));
    Expr size = isNormal(base).and(moderate).select(usual, base.isEqual(1).select(1, limit));
    Expr half = y.times(0.5);
    Expr odd = nearestWhole(y).isEqual(y).select(-1, number(Double.NaN));
    Expr sign = nearestWhole(half).isEqual(half).select(1, odd);
    Expr rare = x.isUndefined().select(x, x.isBelow(0).select(sign, 1).times(size));
    return usual.patched(isNormal(x).and(moderate).not(), rare);
  }

  Expr floor(Expr x) {
    Expr nearest = nearestWhole(x);
    return x.isBelow(nearest).select(nearest.plus(-1), nearest);
  }

  /** Fixed values are computed in double precision, and so rounded with its constant. */
  private Expr nearestWhole(Expr x) {
    double rounder = precision == Precision.SINGLE && !x.isFixed() ? 0x1.8p23 : 0x1.8p52;
    return x.plus(rounder).plus(-rounder);
  }

  /** Near zero this is Lambert's continued fraction, cut off after seven terms. */
  Expr tanh(Expr x) {
    Expr square = x.times(x);
    Expr near =
        x.times(polynomial(square, 135135, 17325, 378, 1))
            .over(polynomial(square, 135135, 62370, 3150, 28));
    Expr e = number(20).lesser(number(-20).greater(x)).times(2).apply(NORMAL_EXP);
    return square.isBelow(0.2).select(near, e.plus(-1).over(e.plus(1)));
  }

  /** Returns the sine of an angle that is so many right angles more than x. */
  Expr sine(Expr x, int rightAngles) {
    Expr turns = nearestWhole(x.times(1 / HALF_PI));
    double head = precision.round(HALF_PI);
    Expr rest = graph.apply(FMA, turns, number(-head), x);
    rest = graph.apply(FMA, turns, number(head - HALF_PI - HALF_PI_REST), rest);
    Expr square = rest.times(rest);
    Expr sine = rest.times(polynomial(square, alternating(1)));
    Expr cosine = polynomial(square, alternating(0));
    Expr shifted = turns.plus(rightAngles);
    Expr quadrant = shifted.minus(nearestWhole(shifted.times(0.25)).times(4));
    Expr size = quadrant.abs().isEqual(1).select(cosine, sine);
    return quadrant.isEqual(0).or(quadrant.isEqual(1)).select(1, number(-1)).times(size);
  }

  /** Returns the Taylor coefficients of the cosine, or of the sine over its argument. */
  private static double[] alternating(int first) {
    double[] coefficients = new double[9];
    coefficients[0] = 1;
    for (int n = 1; n < coefficients.length; n++) {
      coefficients[n] = -coefficients[n - 1] / ((2 * n + first - 1) * (2 * n + first));
    }
    return coefficients;
  }

  /** This is the arc sine's Taylor series, on an argument of at most a half. */
  Expr acos(Expr x) {
    double[] coefficients = new double[25];
    double central = 1;
    for (int n = 0; n < coefficients.length; n++) {
      coefficients[n] = central / (2 * n + 1);
      central *= (2 * n + 1) / (2.0 * n + 2);
    }
    Expr inner = x.abs().isAtMost(0.5);
    Expr argument = inner.select(x, number(1).minus(x.abs()).times(0.5).apply(SQRT));
    Expr angle = argument.times(polynomial(argument.times(argument), coefficients));
    Expr offset = inner.select(HALF_PI, x.isBelow(0).select(Math.PI, number(0)));
    return offset.plus(inner.select(-1, x.isBelow(0).select(-2, number(2))).times(angle));
  }

  private Expr polynomial(Expr x, double... coefficients) {
    Expr sum = number(coefficients[coefficients.length - 1]);
    for (int n = coefficients.length - 2; n >= 0; n--) {
      sum = graph.apply(FMA, sum, x, number(coefficients[n]));
    }
    return sum;
  }

  private Expr number(double value) {
    return graph.constant(value);
  }
}
