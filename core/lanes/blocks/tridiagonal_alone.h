/* The QR iteration of tridiagonal_qr.h for one matrix, whose time would go to waiting for a root in
 * every rotation. Here the iteration itself works on squares, and only the vectors need roots. */
#ifndef ZD_TRIDIAGONAL_ALONE_H
#define ZD_TRIDIAGONAL_ALONE_H

#include "qr_window.h"
#include "real_polishing.h"

/* With T - shift = QR, let R_i be the product of R's diagonal up to row i, and P_i the leading
 * minor that ends there. Then R_i^2 = P_i^2 + e_i^2 R_(i-1)^2, and rotation i has the cosine P_i /
 * R_i. No step of these recurrences waits for a quotient. Of e, only the signs are kept up. */
INLINE void root_free_sweep(size_t lo, size_t hi, vreal shift, vreal *d, vreal *e2, vreal *e,
                            real_factor z) {
    vreal minor = d[lo] - shift, earlier_minor = 1, volume2 = 1, inverse = 1;
    vreal gamma = minor, s2 = 0;
    for (size_t i = lo; i < hi; i++) {
        if (RARELY(volume2 < tiny(3) || volume2 > 1 / tiny(3))) {
            const vreal scale = inv_power_of_two(binade(root(volume2)));
            minor *= scale;
            earlier_minor *= scale;
            volume2 *= scale * scale;
            inverse = 1 / volume2;
        }
        const vreal minor2 = minor * minor, rest2 = e2[i] * volume2;
        const vreal next_minor = madd(minor, d[i + 1] - shift, -e2[i] * earlier_minor);
        volume2 = minor2 + rest2;
        if (i > lo)
            e2[i - 1] = s2 * (volume2 * inverse);
        inverse = 1 / volume2;
        s2 = rest2 * inverse;
        if (z.ld) {
            const two_reals sizes = two_roots(minor2 * inverse, s2);
            rotate_real(z, i, copysign(sizes.first, minor), copysign(sizes.second, e[i]));
        }
        const vreal next_gamma = minor * next_minor * inverse;
        d[i] = gamma + (d[i + 1] - next_gamma);
        gamma = next_gamma;
        earlier_minor = minor;
        minor = next_minor;
    }
    e2[hi - 1] = s2 * (minor * minor * inverse);
    e[hi - 1] *= copysign(1, minor);
    d[hi] = gamma + shift;
    end_sweep(z, lo, hi);
}

/* By the rule of `couples`. */
INLINE bool square_couples(const window *w, vreal e2, vreal d) {
    return e2 > larger(square(w->resolution * d), square(w->tolerance));
}

INLINE void tridiagonal_qr(task *t, size_t n, vreal *d, vreal *e, real_factor z) {
    window w = whole_window(t, n, EPS);
    vreal *e2 = new_reals(t);
    for (size_t k = 0; k + 1 < n; k++)
        e2[k] = square(e[k]);
    for (size_t hi = n - 1, step = 0; hi > 0;) {
        if (!square_couples(&w, e2[hi - 1], d[hi])) {
            hi--;
            continue;
        }
        size_t lo = hi - 1;
        while (lo > 0 && square_couples(&w, e2[lo - 1], d[lo]))
            lo--;
        if (lo > 0)
            e2[lo - 1] = 0;
        if (!may_step(t, step++, true))
            return;
        vreal shift = tridiagonal_shift(d[hi - 1], e2[hi - 1], d[hi]);
        if (hi < w.polished && lo + 2 <= hi)
            shift = polished_real_shift(lo, hi, d, e2, shift);
        w.polished = hi;
        root_free_sweep(lo, hi, shift, d, e2, e, z);
        if (lo + 1 == hi) /* the shift was exact, so only rounding is left */
            hi = lo;
    }
}

#endif
