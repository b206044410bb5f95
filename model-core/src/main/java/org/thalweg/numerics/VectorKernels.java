package org.thalweg.numerics;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.thalweg.numerics.Elementary.E10;
import static org.thalweg.numerics.Elementary.E11;
import static org.thalweg.numerics.Elementary.E2;
import static org.thalweg.numerics.Elementary.E3;
import static org.thalweg.numerics.Elementary.E4;
import static org.thalweg.numerics.Elementary.E5;
import static org.thalweg.numerics.Elementary.E6;
import static org.thalweg.numerics.Elementary.E7;
import static org.thalweg.numerics.Elementary.E8;
import static org.thalweg.numerics.Elementary.E9;
import static org.thalweg.numerics.Elementary.EXP_OVERFLOW;
import static org.thalweg.numerics.Elementary.EXP_UNDERFLOW;
import static org.thalweg.numerics.Elementary.L0;
import static org.thalweg.numerics.Elementary.L1;
import static org.thalweg.numerics.Elementary.L2;
import static org.thalweg.numerics.Elementary.L3;
import static org.thalweg.numerics.Elementary.L4;
import static org.thalweg.numerics.Elementary.L5;
import static org.thalweg.numerics.Elementary.L6;
import static org.thalweg.numerics.Elementary.LN_2;
import static org.thalweg.numerics.Elementary.LN_2_REST;
import static org.thalweg.numerics.Elementary.LOG2_E;
import static org.thalweg.numerics.Elementary.MANTISSA;
import static org.thalweg.numerics.Elementary.MANTISSA_BITS;
import static org.thalweg.numerics.Elementary.ONE_BITS;
import static org.thalweg.numerics.Elementary.R1;
import static org.thalweg.numerics.Elementary.R2;
import static org.thalweg.numerics.Elementary.R3;
import static org.thalweg.numerics.Elementary.ROOT_GUESS;
import static org.thalweg.numerics.Elementary.ROUNDER;
import static org.thalweg.numerics.Elementary.SQRT_HALF_BITS;
import static org.thalweg.numerics.Elementary.TO_NEXT_EXPONENT;
import static org.thalweg.numerics.Elementary.TWO_52_AND_BIAS;
import static org.thalweg.numerics.Elementary.TWO_52_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Vector API twin of {@link Elementary}, bit for bit. {@link Simd} loads it by name.
 *
 * <p>No vector leaves a method, apart from {@link #all}, which is small enough always to be
 * inlined: a call that C2 does not inline would allocate.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public int startLog(double[] x, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector rest = v.blend(1, v.eq(0));
      if (!rest.compare(GE, Double.MIN_NORMAL).allTrue()
          || !v.compare(LE, Double.MAX_VALUE).allTrue()) {
        break;
      }
      DoubleVector m =
          v.reinterpretAsLongs()
              .add(TO_NEXT_EXPONENT)
              .and(MANTISSA)
              .add(SQRT_HALF_BITS)
              .reinterpretAsDoubles();
      m.sub(1).div(m.add(1)).intoArray(out, i);
    }
    return i;
  }

  @Override
  public void finishLog(double[] x, double atZero, double[] out, int from, int to) {
    for (int i = from; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector k =
          v.reinterpretAsLongs()
              .add(TO_NEXT_EXPONENT)
              .lanewise(LSHR, MANTISSA_BITS)
              .or(TWO_52_BITS)
              .reinterpretAsDoubles()
              .sub(TWO_52_AND_BIAS);
      DoubleVector s = DoubleVector.fromArray(SPECIES, out, i);
      DoubleVector z = s.mul(s);
      DoubleVector z2 = z.mul(z);
      DoubleVector low = z.fma(all(L3), all(L2)).fma(z2, z.fma(all(L1), all(L0)));
      DoubleVector high = z2.fma(all(L6), z.fma(all(L5), all(L4)));
      s.mul(z)
          .fma(high.fma(z2.mul(z2), low), k.fma(all(LN_2), s.add(s)))
          .blend(atZero, v.eq(0))
          .intoArray(out, i);
    }
  }

  @Override
  public int exp(double[] x, double scale, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i).mul(scale);
      DoubleVector rounded = v.fma(all(LOG2_E), all(ROUNDER));
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.fma(all(-LN_2_REST), k.fma(all(-LN_2), v));
      DoubleVector r2 = r.mul(r);
      DoubleVector r4 = r2.mul(r2);
      DoubleVector low = r.fma(all(E5), all(E4)).fma(r2, r.fma(all(E3), all(E2)));
      DoubleVector middle = r.fma(all(E9), all(E8)).fma(r2, r.fma(all(E7), all(E6)));
      DoubleVector series = r.fma(all(E11), all(E10)).fma(r4, middle).fma(r4, low);
      DoubleVector twoToK =
          rounded
              .reinterpretAsLongs()
              .lanewise(LSHL, MANTISSA_BITS)
              .add(ONE_BITS)
              .reinterpretAsDoubles();
      series
          .fma(r2, r)
          .add(1)
          .mul(twoToK)
          .blend(0, v.lt(EXP_UNDERFLOW))
          .blend(Double.POSITIVE_INFINITY, v.compare(GT, EXP_OVERFLOW))
          .intoArray(out, i);
    }
    return i;
  }

  @Override
  public int twoThirdsPower(double[] x, double[] out, int to) {
    int i = 0;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector root =
          v.reinterpretAsLongs()
              .lanewise(LSHR, Integer.SIZE)
              .or(TWO_52_BITS)
              .reinterpretAsDoubles()
              .sub(0x1p52)
              .fma(all(R1), all(ROOT_GUESS))
              .reinterpretAsLongs()
              .lanewise(LSHL, Integer.SIZE)
              .reinterpretAsDoubles();
      DoubleVector e = v.mul(root).fma(root.mul(root), all(-1));
      root = root.mul(e).fma(e.fma(all(R3), all(R2)).fma(e, all(R1)), root);
      DoubleVector power = v.mul(root);
      e = power.fma(root.mul(root), all(-1));
      power.mul(e).fma(e.fma(all(R3), all(R2)).fma(e, all(R1)), power).intoArray(out, i);
    }
    return i;
  }

  @Override
  public void multiply(double[] factor, double[] out, int from, int to) {
    for (int i = from; i <= to - WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, out, i)
          .mul(DoubleVector.fromArray(SPECIES, factor, i))
          .intoArray(out, i);
    }
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
