/* A QR step whose shift is an eigenvalue to the last digits splits that value off at once, where
 * Wilkinson's shifts take two steps. For one matrix, finding it costs less than a step. In lanes it
 * does not, as all would wait for the slowest. */
#ifndef ZD_REAL_POLISHING_H
#define ZD_REAL_POLISHING_H

#include "arithmetic.h"

/* A leading minor of T - shift, its derivative, and half of the second. */
typedef struct {
    vreal value, slope, bend;
} minor_series;

/* What Halley's method takes from the shift, for the rows lo to hi of a tridiagonal matrix. */
INLINE vreal real_halley_step(size_t lo, size_t hi, const vreal *d, const vreal *e2, vreal shift) {
    minor_series p = {d[lo] - shift, -1, 0}, earlier = {1, 0, 0};
    for (size_t i = lo + 1; i <= hi; i++) {
        const vreal a = d[i] - shift, b2 = e2[i - 1];
        const minor_series next = {madd(a, p.value, -b2 * earlier.value),
                                   madd(a, p.slope, nmadd(b2, earlier.slope, -p.value)),
                                   madd(a, p.bend, nmadd(b2, earlier.bend, -p.slope))};
        earlier = p;
        p = next;
        if ((i - lo) % 16 == 0) { /* keeps the products in range */
            const vreal k = inv_power_of_two(binade(fabs(p.value) + fabs(p.slope)));
            p = (minor_series){k * p.value, k * p.slope, k * p.bend};
            earlier = (minor_series){k * earlier.value, k * earlier.slope, k * earlier.bend};
        }
    }
    return p.value * p.slope / nmadd(p.value, p.bend, p.slope * p.slope);
}

/* The eigenvalue near the shift, of the rows lo to hi from their last weak link on. It stops where
 * a step is too long or has overflowed, since any shift is safe. */
static vreal polished_real_shift(size_t lo, size_t hi, const vreal *d, const vreal *e2,
                                 vreal shift) {
    enum { HALLEY_STEPS = 6 };
    const vreal size2 = square(d[hi]) + square(d[hi - 1]) + 2 * e2[hi - 1];
    size_t first = hi - 1;
    while (first > lo && e2[first - 1] > EPS * size2)
        first--;
    /* The next step would be about the cube of this one, over the square of a gap. */
    const vreal last2 = 1e-11 * size2 / ordinal(hi - first);
    for (int k = 0; k < HALLEY_STEPS && first + 1 < hi; k++) {
        const vreal step = real_halley_step(first, hi, d, e2, shift);
        if (!(square(step) < size2))
            break;
        shift -= step;
        if (square(step) < last2)
            break;
    }
    return shift;
}

#endif
