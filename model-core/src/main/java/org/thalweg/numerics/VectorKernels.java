package org.thalweg.numerics;

import static jdk.incubator.vector.VectorOperators.GE;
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
import static org.thalweg.numerics.Elementary.EXP_LIMIT;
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
import static org.thalweg.numerics.Elementary.ROUNDER;
import static org.thalweg.numerics.Elementary.SQRT_HALF_BITS;
import static org.thalweg.numerics.Elementary.TO_NEXT_EXPONENT;
import static org.thalweg.numerics.Elementary.TWO_52_AND_BIAS;
import static org.thalweg.numerics.Elementary.TWO_52_BITS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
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
  public int log(double[] x, double atZero, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      VectorMask<Double> zero = v.eq(0);
      if (zero.allTrue()) {
        all(atZero).intoArray(out, i);
        continue;
      }
      DoubleVector rest = v.blend(1, zero);
      if (!rest.compare(GE, Double.MIN_NORMAL).allTrue()
          || !rest.compare(LE, Double.MAX_VALUE).allTrue()) {
        break;
      }
      LongVector shifted = v.reinterpretAsLongs().add(TO_NEXT_EXPONENT);
      DoubleVector k =
          shifted
              .lanewise(LSHR, MANTISSA_BITS)
              .or(TWO_52_BITS)
              .reinterpretAsDoubles()
              .sub(TWO_52_AND_BIAS);
      DoubleVector m = shifted.and(MANTISSA).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector z2 = z.mul(z);
      DoubleVector low = z.fma(all(L3), all(L2)).fma(z2, z.fma(all(L1), all(L0)));
      DoubleVector high = z2.fma(all(L6), z.fma(all(L5), all(L4)));
      s.mul(z)
          .fma(high.fma(z2.mul(z2), low), k.fma(all(LN_2), s.add(s)))
          .blend(atZero, zero)
          .intoArray(out, i);
    }
    return i;
  }

  @Override
  public int exp(double[] x, double scale, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i).mul(scale);
      VectorMask<Double> zero = v.lt(EXP_UNDERFLOW);
      if (zero.allTrue()) {
        all(0).intoArray(out, i);
        continue;
      }
      DoubleVector rest = v.blend(0, zero);
      if (!rest.abs().compare(LE, EXP_LIMIT).allTrue()) {
        break;
      }
      DoubleVector rounded = rest.fma(all(LOG2_E), all(ROUNDER));
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.fma(all(-LN_2_REST), k.fma(all(-LN_2), rest));
      DoubleVector r2 = r.mul(r);
      DoubleVector r4 = r2.mul(r2);
      DoubleVector low = r.fma(all(E5), all(E4)).fma(r2, r.fma(all(E3), all(E2)));
      DoubleVector middle = r.fma(all(E9), all(E8)).fma(r2, r.fma(all(E7), all(E6)));
      DoubleVector series = r.fma(all(E11), all(E10)).fma(r4, middle).fma(r4, low);
      series
          .fma(r2, r)
          .add(1)
          .reinterpretAsLongs()
          .add(rounded.reinterpretAsLongs().lanewise(LSHL, MANTISSA_BITS))
          .reinterpretAsDoubles()
          .blend(0, zero)
          .intoArray(out, i);
    }
    return i;
  }

  @Override
  public int multiply(double[] factor, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - WIDTH; i += WIDTH) {
      DoubleVector.fromArray(SPECIES, out, i)
          .mul(DoubleVector.fromArray(SPECIES, factor, i))
          .intoArray(out, i);
    }
    return i;
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
