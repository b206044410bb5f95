/* The operations of generated kernels, on vectors of lanes. SINGLE and the compiler's target choose
 * the types. Every operation gives each lane the bits that the JVM back end gives it. Memory always
 * holds doubles. */
#include <stdint.h>

#define INLINE static inline __attribute__((always_inline, unused))

#if defined(__AVX512F__)
#include <immintrin.h>
#define BYTES 64
#define X86(name) _mm512_##name
#elif defined(__AVX2__)
#include <immintrin.h>
#define BYTES 32
#define X86(name) _mm256_##name
#else
#define BYTES 16
#endif

#if SINGLE
typedef float real;
typedef uint32_t word;
typedef int32_t signed_word;
#define OP(name) X86(name##_ps)
#define COMPARE_512 _mm512_cmp_ps_mask
#else
typedef double real;
typedef uint64_t word;
typedef int64_t signed_word;
#define OP(name) X86(name##_pd)
#define COMPARE_512 _mm512_cmp_pd_mask
#endif

enum { WIDTH = BYTES / sizeof(real) };
typedef real vec __attribute__((vector_size(BYTES)));
typedef word words __attribute__((vector_size(BYTES)));
typedef signed_word signed_words __attribute__((vector_size(BYTES)));
typedef double stored __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));

#define LOAD(from) __builtin_convertvector(*(const stored *)(from), vec)
#define STORE(into, value) (*(stored *)(into) = __builtin_convertvector(value, stored))

INLINE vec all(real x) { return x - (vec){0}; }
INLINE vec absolute(vec x) { return (vec)((words)x & (~(word)0 >> 1)); }

#if BYTES == 64
#if SINGLE
typedef __mmask16 mask;
#else
typedef __mmask8 mask;
#endif
INLINE mask is_less(vec a, vec b) { return COMPARE_512(a, b, _CMP_LT_OQ); }
INLINE mask is_at_most(vec a, vec b) { return COMPARE_512(a, b, _CMP_LE_OQ); }
INLINE mask is_equal(vec a, vec b) { return COMPARE_512(a, b, _CMP_EQ_OQ); }
INLINE mask is_unordered(vec a, vec b) { return COMPARE_512(a, b, _CMP_UNORD_Q); }
INLINE vec choose(mask m, vec a, vec b) { return OP(mask_blend)(m, b, a); }
INLINE int any(mask m) { return m != 0; }
#else
typedef signed_words mask;
INLINE mask is_less(vec a, vec b) { return (mask)(a < b); }
INLINE mask is_at_most(vec a, vec b) { return (mask)(a <= b); }
INLINE mask is_equal(vec a, vec b) { return (mask)(a == b); }
INLINE mask is_unordered(vec a, vec b) { return (mask)((a != a) | (b != b)); }
#if BYTES == 32
INLINE vec choose(mask m, vec a, vec b) { return OP(blendv)(b, a, (vec)m); }
INLINE int any(mask m) { return OP(movemask)((vec)m) != 0; }
#else
INLINE vec choose(mask m, vec a, vec b) { return (vec)((m & (mask)a) | (~m & (mask)b)); }
INLINE int any(mask m) {
  signed_word set = 0;
  for (int i = 0; i < WIDTH; i++) set |= m[i];
  return set != 0;
}
#endif
#endif

#if BYTES > 16
INLINE vec lesser(vec a, vec b) { return OP(min)(a, b); }
INLINE vec greater(vec a, vec b) { return OP(max)(a, b); }
INLINE vec fused(vec a, vec b, vec c) { return OP(fmadd)(a, b, c); }
INLINE vec square_root(vec x) { return OP(sqrt)(x); }
#else
INLINE vec lesser(vec a, vec b) { return choose(is_less(a, b), a, b); }
INLINE vec greater(vec a, vec b) { return choose(is_less(b, a), a, b); }
INLINE vec fused(vec a, vec b, vec c) {
  for (int i = 0; i < WIDTH; i++) {
    a[i] = SINGLE ? __builtin_fmaf(a[i], b[i], c[i]) : __builtin_fma(a[i], b[i], c[i]);
  }
  return a;
}
INLINE vec square_root(vec x) {
  for (int i = 0; i < WIDTH; i++) x[i] = SINGLE ? __builtin_sqrtf(x[i]) : __builtin_sqrt(x[i]);
  return x;
}
#endif

INLINE vec line(vec x, real slope, real offset) { return fused(x, all(slope), all(offset)); }

#if SINGLE
/* SingleElementary.java explains these. */
INLINE vec normal_exp(vec x) {
  vec rounded = line(x, 1.442695f, 0x1.8p23f);
  vec k = rounded - 0x1.8p23f;
  vec r = fused(k, all(1.9046542e-9f), fused(k, all(-0.6931472f), x));
  vec r2 = r * r;
  vec high = fused(r2, all(0.0013926176f), line(r, 0.008363173f, 0.041666556f));
  vec series = fused(high, r2, line(r, 0.16666578f, 0.5f));
  return (fused(series, r2, r) + 1) * (vec)(((words)rounded << 23) + 0x3f800000);
}

INLINE vec normal_log(vec x) {
  words shifted = (words)x - 0x3f3504f3;
  vec k = __builtin_convertvector((signed_words)shifted >> 23, vec);
  vec f = (vec)((shifted & 0x7fffff) + 0x3f3504f3) - 1;
  vec f2 = f * f;
  vec low = fused(line(f, 0.1997205f, -0.25001147f), f2, line(f, 0.3333367f, -0.49999997f));
  vec high = fused(line(f, 0.087872654f, -0.14159647f), f2, line(f, 0.14834787f, -0.16588488f));
  return fused(k, all(0.6931472f), fused(fused(high, f2 * f2, low), f2, f));
}

INLINE vec two_thirds_power(vec x) {
  vec bits = __builtin_convertvector((signed_words)absolute(x), vec);
  vec root = (vec) __builtin_convertvector(line(bits, -1.f / 3, 0x54a21d00), signed_words);
  vec e = fused(x * root, root * root, all(-1));
  root = fused(root * e, fused(line(e, -14.f / 81, 2.f / 9), e, all(-1.f / 3)), root);
  vec power = x * root;
  return fused(power * fused(power, root * root, all(-1)), all(-1.f / 3), power);
}
#else
/* Elementary.java explains these. */
#define LN_2 0.6931471805599453
#define ONE_BITS 0x3ff0000000000000
#define SQRT_HALF_BITS 0x3fe6a09e667f3bcd
#define TWO_52_BITS 0x4330000000000000

INLINE vec normal_exp(vec x) {
  vec rounded = line(x, 1 / LN_2, 0x1.8p52);
  vec k = rounded - 0x1.8p52;
  vec r = fused(k, all(-2.3190468138462996e-17), fused(k, all(-LN_2), x));
  vec r2 = r * r;
  vec r4 = r2 * r2;
  vec low = fused(line(r, 0.008333333333330062, 0.04166666666662413), r2,
                  line(r, 0.16666666666666669, 0.5000000000000001));
  vec middle = fused(line(r, 2.7557268459997064e-06, 2.4801521295954376e-05), r2,
                     line(r, 0.00019841269863053618, 0.0013888888917213717));
  vec high = line(r, 2.510038549551032e-08, 2.7620088445409746e-07);
  vec series = fused(fused(high, r4, middle), r4, low);
  return (fused(series, r2, r) + 1) * (vec)(((words)rounded << 52) + ONE_BITS);
}

INLINE vec normal_log(vec x) {
  words shifted = (words)x + (ONE_BITS - SQRT_HALF_BITS);
  vec k = (vec)((shifted >> 52) | TWO_52_BITS) - (0x1p52 + 1023);
  vec m = (vec)((shifted & 0xfffffffffffff) + SQRT_HALF_BITS);
  vec s = (m - 1) / (m + 1);
  vec z = s * s;
  vec z2 = z * z;
  vec low = fused(line(z, 0.2222221113479508, 0.28571428625975487), z2,
                  line(z, 0.39999999999899505, 0.666666666666667));
  vec high = fused(z2, all(0.14616449685043406), line(z, 0.15331721600556042, 0.18182889125261723));
  return fused(s * z, fused(high, z2 * z2, low), fused(k, all(LN_2), s + s));
}

INLINE vec refined(vec value, vec e) {
  return fused(value * e, fused(line(e, -14.0 / 81, 2.0 / 9), e, all(-1.0 / 3)), value);
}

INLINE vec two_thirds_power(vec x) {
  vec upper = (vec)(((words)x >> 32) | TWO_52_BITS) - 0x1p52;
  vec root = (vec)((words)line(upper, -1.0 / 3, 0x1.8p52 + 0x553ee900) << 32);
  root = refined(root, fused(x * root, root * root, all(-1)));
  vec power = x * root;
  return refined(power, fused(power, root * root, all(-1)));
}
#endif
