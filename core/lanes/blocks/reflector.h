/* Householder reflectors H = I - tau v v', with H x = beta e1 and beta real. */
#ifndef ZD_REFLECTOR_H
#define ZD_REFLECTOR_H

#include "columns.h"

typedef struct {
    vcomplex tau;
    vreal beta;
} reflector;

/* Turns x into v = x - beta e1; then tau = -1 / (beta v1). H is the identity if x is already a
 * real multiple of e1, or so far below rounding that |x|^3 would underflow. */
INLINE reflector make_reflector(size_t n, vcomplex *x) {
    const vreal head = re(x[0]);
    const vreal rest2 = imag_madd(im(x[0]), im(x[0]), norm2(n - 1, x + 1));
    const vmask needed = above(rest2, NEGLIGIBLE * NEGLIGIBLE);
    const vreal beta = neg(signed_like(root(madd(head, head, rest2)), head));
    const vcomplex v1 = cx(sub(head, beta), im(x[0]));
    x[0] = v1;
    const vreal factor = only(needed, quot(splat(-1), mul(beta, abs2(v1))));
    return (reflector){cscale(factor, cconj(v1)), pick(needed, beta, head)};
}

/* So many columns share each load of v. Their sums fill the registers, and do not wait for each
 * other. */
#define SHARED_COLUMNS (PACKS > 1 ? 2 / PARTS : STRIP > 1 ? 4 / PARTS : 2)

INLINE void add_shared_products(products *sums, const vcomplex *v, const vcomplex *a, size_t ld,
                                size_t left) {
    const strip part = strip_load(v, left);
    UNROLLED
    for (size_t j = 0; j < SHARED_COLUMNS; j++)
        sums[j] = add_products(sums[j], part, strip_load(a + j * ld, left));
}

INLINE void add_shared_multiples(const vcomplex *weights, const vcomplex *v, vcomplex *a, size_t ld,
                                 size_t left) {
    const strip part = strip_load(v, left);
    UNROLLED
    for (size_t j = 0; j < SHARED_COLUMNS; j++)
        strip_store(a + j * ld, left, strip_madd(weights[j], part, strip_load(a + j * ld, left)));
}

/* The short strip comes first, so that the others end with the column, and are aligned if it is. */
INLINE void reflect_shared(size_t m, const vcomplex *v, vcomplex minus_tau, vcomplex *a,
                           size_t ld) {
    const size_t rest = m % STRIP;
    products sums[SHARED_COLUMNS];
    vcomplex weights[SHARED_COLUMNS];
    UNROLLED
    for (size_t j = 0; j < SHARED_COLUMNS; j++)
        sums[j] = no_products();
    if (rest > 0)
        add_shared_products(sums, v, a, ld, rest);
    for (size_t i = rest; i < m; i += STRIP)
        add_shared_products(sums, v + i, a + i, ld, STRIP);
    UNROLLED
    for (size_t j = 0; j < SHARED_COLUMNS; j++)
        weights[j] = cmul(minus_tau, hermitian_total(sums[j]));
    if (rest > 0)
        add_shared_multiples(weights, v, a, ld, rest);
    for (size_t i = rest; i < m; i += STRIP)
        add_shared_multiples(weights, v + i, a + i, ld, STRIP);
}

/* A = (I - tau v v') A, for m by n A. */
INLINE void reflect_left(size_t m, size_t n, const vcomplex *v, vcomplex tau, vcomplex *a,
                         size_t ld) {
    const vcomplex minus_tau = cneg(tau);
    for (; SHARED_COLUMNS > 1 && n >= SHARED_COLUMNS; n -= SHARED_COLUMNS, a += SHARED_COLUMNS * ld)
        reflect_shared(m, v, minus_tau, a, ld);
    for (; n > 0; n--, a += ld)
        add_multiple(m, cmul(minus_tau, dot(m, v, a)), v, a);
}

/* A = A H', for m by n A. */
INLINE void reflect_right(size_t m, size_t n, const vcomplex *v, vcomplex tau, vcomplex *a,
                          size_t ld, vcomplex *work) {
    clear(m, work);
    add_product(m, n, a, ld, v, work);
    for (size_t j = 0; j < n; j++)
        add_multiple(m, cneg(cconj(cmul(tau, v[j]))), work, a + j * ld);
}

#endif
