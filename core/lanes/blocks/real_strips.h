/* Loops over real columns in any build. The columns begin at a whole strip, and their lengths are
 * whole strips. */
#ifndef ZD_REAL_STRIPS_H
#define ZD_REAL_STRIPS_H

#include "strips.h"

/* clang-format off */
#if REAL_STRIP > 1
typedef pack real_strip;
INLINE real_strip real_spread(vreal a) { return pack_splat(a); }
INLINE real_strip real_partwise(real_strip x, real_strip y, real_strip sum) { return pack_madd(x, y, sum); }
INLINE real_strip real_nmadd(vreal a, real_strip x, real_strip y) { return pack_nmadd(pack_splat(a), x, y); }
INLINE real_strip real_copy(real_strip x) { return x; }
INLINE vreal real_total(real_strip x) { return pack_total(x)[0] + pack_total(x)[1]; }
#else
typedef vreal real_strip;
INLINE real_strip real_spread(vreal a) { return a; }
INLINE real_strip real_partwise(real_strip x, real_strip y, real_strip sum) { return madd(x, y, sum); }
INLINE real_strip real_nmadd(vreal a, real_strip x, real_strip y) { return nmadd(a, x, y); }
INLINE real_strip real_copy(real_strip x) { return (vreal)PIECEWISE(x); }
INLINE vreal real_total(real_strip x) { return x; }
#endif

INLINE size_t whole_real_strips(size_t n) { return (n + REAL_STRIP - 1) / REAL_STRIP * REAL_STRIP; }
INLINE real_strip *real_strip_at(vreal *x) { return (real_strip *)x; }
INLINE real_strip real_madd(vreal a, real_strip x, real_strip y) { return real_partwise(real_spread(a), x, y); }
/* clang-format on */

/* x'y */
INLINE vreal real_sum_of_products(size_t n, const vreal *x, const vreal *y) {
    real_strip sum = real_spread(zero());
    for (size_t i = 0; i < n; i += REAL_STRIP)
        sum = real_partwise(*(const real_strip *)(x + i), *(const real_strip *)(y + i), sum);
    return real_total(sum);
}

/* y += a x */
INLINE void add_real_multiple(size_t n, vreal a, const vreal *x, vreal *y) {
    for (size_t i = 0; i < n; i += REAL_STRIP)
        *real_strip_at(y + i) = real_madd(a, *(const real_strip *)(x + i), *real_strip_at(y + i));
}

#endif
