/* The lane vocabulary for one matrix at a time, in plain C99. See many.h for the vector form. */
#ifndef ZD_SIMD_ONE_H
#define ZD_SIMD_ONE_H

#include "../number/double.h"

#define LANES 1
#define PACKS 1

#define SCALAR_LANE 1 /* a vreal is a double */

#ifndef FUSED
#define FUSED ZD_HAS_FMA
#endif

typedef double vreal;
typedef bool vmask;

/* clang-format off */
static inline vreal splat(double x) { return x; }
static inline vreal add(vreal a, vreal b) { return a + b; }
static inline vreal sub(vreal a, vreal b) { return a - b; }
static inline vreal mul(vreal a, vreal b) { return a * b; }
static inline vreal by_power_of_two(vreal power, vreal a) { return power * a; }
static inline vreal quot(vreal a, vreal b) { return a / b; }
static inline vreal neg(vreal a) { return -a; }
static inline vreal madd(vreal a, vreal b, vreal c) { return FUSED ? fma(a, b, c) : a * b + c; }
static inline vreal nmadd(vreal a, vreal b, vreal c) { return madd(-a, b, c); }
static inline vreal root(vreal a) { return sqrt(a); }
static inline vreal inv_root(vreal a) { return sqrt(a) * (1 / a); }
static inline vreal absolute(vreal a) { return fabs(a); }
static inline vreal larger(vreal a, vreal b) { return a > b ? a : b; }
static inline vreal smaller(vreal a, vreal b) { return a < b ? a : b; }
static inline vreal pick(vmask m, vreal a, vreal b) { return m ? a : b; }

static inline vmask less(vreal a, vreal b) { return a < b; }
static inline vmask at_most(vreal a, vreal b) { return a <= b; }
static inline vmask equal(vreal a, vreal b) { return a == b; }
static inline vmask no_lane(void) { return false; }
static inline vmask both(vmask a, vmask b) { return a & b; }
static inline vmask either(vmask a, vmask b) { return a | b; }
static inline vmask other(vmask a) { return !a; }
static inline unsigned lane_bits(vmask a) { return a; }
static inline void spill(double *lanes, vreal a) { *lanes = a; }
static inline void spill_whole(int32_t *lanes, vreal a) { *lanes = (int32_t)a; }
static inline vreal from_lanes(const double *lanes) { return *lanes; }

#define PIECEWISE(a) (a)
#ifdef PARTS
#include "../number/parts.h"
#else
#define PARTS 2
#define PLAIN_NUMBERS 1 /* and a vcomplex is C's own, so code outside the kernels can take a task */
typedef double complex vcomplex;
static inline vreal re(vcomplex z) { return creal(z); }
static inline vreal im(vcomplex z) { return cimag(z); }
static inline vcomplex cx(vreal real, vreal imag) { return zd_complex(real, imag); }
#endif
/* clang-format on */

typedef struct {
    vreal first, second;
} two_reals;

/* Where there are vectors, these two take the time of one root. */
static inline two_reals two_roots(vreal first, vreal second) {
#ifdef WIDTH
    const __m128d roots = _mm_sqrt_pd((__m128d){first, second});
    return (two_reals){roots[0], roots[1]};
#else
    return (two_reals){root(first), root(second)};
#endif
}

static inline two_reals two_inverse_roots(vreal first, vreal second) {
#ifdef WIDTH
    const __m128d both = {first, second}, inverses = _mm_sqrt_pd(both) * (1 / both);
    return (two_reals){inverses[0], inverses[1]};
#else
    return (two_reals){inv_root(first), inv_root(second)};
#endif
}

/* pick without a branch, for conditions that are a coin toss. */
static inline vreal blend(vmask m, vreal a, vreal b) {
    uint64_t a_bits, b_bits;
    memcpy(&a_bits, &a, sizeof a);
    memcpy(&b_bits, &b, sizeof b);
    b_bits ^= (a_bits ^ b_bits) & -(uint64_t)m;
    memcpy(&b, &b_bits, sizeof b);
    return b;
}

static inline vreal signed_like(vreal a, vreal sign) {
    return a * copysign(1, sign + 0.0);
}

/* a with its sign and mantissa cleared: the power of two at or below |a|. */
static inline vreal exponent_part(vreal a) {
    uint64_t bits;
    memcpy(&bits, &a, sizeof bits);
    bits &= UINT64_C(0x7ff) << 52;
    memcpy(&a, &bits, sizeof bits);
    return a;
}

static inline vreal inv_power_of_two(vreal a) {
    uint64_t bits;
    memcpy(&bits, &a, sizeof bits);
    bits = (UINT64_C(2046) << 52) - bits;
    memcpy(&a, &bits, sizeof bits);
    return a;
}

static inline void gather(vreal *to, const char *base, const ptrdiff_t *at, size_t count) {
    const double *from = (const double *)(base + *at);
    for (size_t i = 0; i < count; i += PARTS) {
        to[i] = from[i];
        to[i + PARTS - 1] = from[i + PARTS - 1];
    }
}

static inline void scatter(char *base, const ptrdiff_t *at, const vreal *from, size_t count) {
    const ptrdiff_t start = 0;
    gather((double *)(base + *at), (const char *)from, &start, count);
}

#endif
