/* The fast Hermitian solver: Householder reduction to a real tridiagonal matrix, then QR. */
#ifndef ZD_HERMITIAN_H
#define ZD_HERMITIAN_H

#include "../blocks/back_transform.h"
#include "../blocks/tridiagonal_qr.h"
#include "../blocks/tridiagonalize.h"
#include "jacobi_alone.h"

/* Reads the lower triangle of a alone. */
INLINE void hermitian_of_order(task *t, size_t n, size_t ld) {
    vcomplex *a = t->a, *tau = new_vector(t);
    vreal *d = new_reals(t), *e = new_reals(t);
    tridiagonalize(t, n, a, ld, tau, d, e);
    const real_factor z = real_identity(t, n, t->u != NULL);
    tridiagonal_qr(t, n, d, e, z);
    for (size_t k = 0; k < n; k++)
        t->values[k] = creal_only(d[k]);
    if (t->u) {
        make_complex(z, n, t->u, ld);
        apply_reflectors(t, n - 1, n - 1, a + 1, tau, t->u + 1, n);
    }
}

static void hermitian_by_qr(task *t) {
    if (has_fixed_order(t, 3))
        hermitian_of_order(t, 3, 4);
    else if (has_fixed_order(t, 4))
        hermitian_of_order(t, 4, 4);
    else
        hermitian_of_order(t, t->n, t->ld);
}

static void hermitian_fast(task *t) {
    if (t->n == 2)
        solve_pair(t, HERMITIAN);
    else
        hermitian_by_qr(t);
}

#endif
