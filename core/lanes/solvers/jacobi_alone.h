/* Jacobi's method for one small matrix, whose time goes to waiting for roots and quotients. */
#ifndef ZD_JACOBI_ALONE_H
#define ZD_JACOBI_ALONE_H

#include "../blocks/plane_turn.h"
#include "jacobi.h"
#include "jacobi_abreast.h"

#ifdef SCALAR_LANE
enum { LARGEST_JACOBI_ALONE = 8 };

/* In the last sweeps the cosine rounds to 1. */
INLINE plane_turn turn_alone(vreal delta, vcomplex b) {
    if (abs2(b) > EPS / 4 * delta * delta)
        return hermitian_turn(true, delta, b);
    const vreal slope = 0.5 / delta;
    return (plane_turn){1, abs2(b) * slope, slope, cscale(slope, b)};
}

/* jacobi_pair, with no scaling unless the block needs it. A moves entry by entry: a vector would
 * have to wait for the stores along the rows. */
INLINE bool rotate_alone(task *t, symmetry kind, size_t n, size_t ld, size_t p, size_t q) {
    vcomplex *a = t->a, *left = a + p * ld, *right = a + q * ld;
    const vcomplex x = ccopy(left[p]), b = ccopy(right[p]), y = ccopy(right[q]);
    const vreal limit2 = EPS * EPS * abs1(x) * abs1(y);
    if (abs2(b) <= larger(limit2, tiny(5)))
        return limit2 < tiny(5) && jacobi_pair(t, kind, p, q, EPS);

    const takagi_block block = takagi_block_of(x, b, y);
    const plane_turn w = kind == HERMITIAN ? turn_alone(0.5 * (re(x) - re(y)), b)
                                           : turn_alone(block.delta, block.sum);
    for (size_t i = 0; i < n; i++) {
        if (i == p || i == q)
            continue;
        const vcomplex first = cmadd(cconj(w.z), right[i], cscale(w.c, left[i]));
        const vcomplex second = cmadd(cneg(w.z), left[i], cscale(w.c, right[i]));
        left[i] = ccopy(first);
        right[i] = ccopy(second);
        a[p + i * ld] = kind == HERMITIAN ? cconj(first) : ccopy(first);
        a[q + i * ld] = kind == HERMITIAN ? cconj(second) : ccopy(second);
    }
    left[p] = kind == HERMITIAN ? creal_only(re(x) + w.move) : cadd(x, cscale(w.slope, block.gain));
    right[q] =
        kind == HERMITIAN ? creal_only(re(y) - w.move) : csub(y, cscale(w.slope, block.loss));
    left[q] = right[p] = czero();
    if (t->u)
        rotate(n, t->u + p * ld, t->u + q * ld, (rotation){w.c, w.z});
    return true;
}

/* The row-cyclic order, by antidiagonals: the pairs of one are independent, and so overlap. */
INLINE void jacobi_sweeps_alone(task *t, symmetry kind) {
    const size_t n = t->n, ld = t->ld;
    bool rotated;
    int sweep = 0;
    do {
        rotated = false;
        for (size_t sum = 1; sum + 2 < 2 * n; sum++)
            for (size_t p = sum < n ? 0 : sum - n + 1; 2 * p < sum; p++)
                rotated |= rotate_alone(t, kind, n, ld, p, sum - p);
    } while (sweep_again(t, ++sweep, rotated));
    for (size_t k = 0; k < n; k++)
        t->values[k] = ccopy(t->a[k + k * t->ld]);
}
#endif

INLINE void jacobi_from_identity(task *t, symmetry kind) {
#if FIXED_ORDERS
    if (goes_abreast(t)) {
        jacobi_abreast(t, kind);
        return;
    }
#endif
    if (t->u)
        set_identity(t->n, 0, t->n, t->u, t->ld);
#ifdef SCALAR_LANE
    if (t->n <= LARGEST_JACOBI_ALONE) {
        jacobi_sweeps_alone(t, kind);
        return;
    }
#endif
    jacobi_sweeps(t, kind, EPS);
}

static void hermitian_jacobi(task *t) {
    jacobi_from_identity(t, HERMITIAN);
}

#endif
