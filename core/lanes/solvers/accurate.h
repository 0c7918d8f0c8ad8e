/* Small values right relative to themselves: a pivoted QR in double-double, then one-sided Jacobi
 * on R', which is well conditioned once its columns are scaled. */
#ifndef ZD_ACCURATE_H
#define ZD_ACCURATE_H

#include "../blocks/pivoted_qr.h"
#include "../blocks/reflector.h"
#include "one_sided.h"
#include "takagi.h"

typedef struct {
    pivoted_qr qr;
    vreal condition; /* of R' with scaled columns, if error bounds are wanted */
} graded_svd;

/* With R' = X D for unit columns X, and R'W = V S, the columns of inv(X) V are D w_k / s_k. */
INLINE vreal scaled_condition(const task *t, const pivoted_qr *qr, const vcomplex *w) {
    vreal worst2 = one();
    for (size_t k = 0; k < t->n; k++) {
        const vreal inverse = quot(one(), re(t->values[k]));
        vreal sum = zero();
        for (size_t j = 0; j < t->n; j++) {
            const vreal ratio = mul(mul(qr->size[j], abs1(qr->diagonal[j])), inverse);
            sum = add(sum, abs2(cscale(ratio, w[j + k * t->ld])));
        }
        worst2 = larger(
            worst2, only(above(re(t->values[k]), LEAST_NORMAL), smaller(sum, splat(1 / tiny(8)))));
    }
    return root(worst2);
}

/* A = U S V', if u is not NULL; but V has a zero column where the value is 0. */
static graded_svd factor_graded(task *t, vcomplex *u, vcomplex *v) {
    const size_t m = t->m, n = t->n, ld = t->ld;
    graded_svd svd = {factor_with_pivoting(t), one()};
    const pivoted_qr *qr = &svd.qr;
    vcomplex *w = u || !t->bound ? u : qr->history;
    const scaled_columns s = {n, v ? v : qr->lo, new_reals(t), qr->length2, w};
    for (size_t k = 0; k < n; k++) {
        vcomplex *column = s.x + k * ld;
        clear(k, column);
        column[k] = cconj(qr->diagonal[k]);
        for (size_t j = k + 1; j < n; j++)
            column[j] = cconj(t->a[k + j * ld]);
        s.size[k] = qr->size[k];
    }
    if (w)
        set_identity(m, 0, u ? t->u_columns : n, w, ld);
    one_sided_sweeps(t, &s);
    if (t->bound)
        svd.condition = scaled_condition(t, qr, w);
    if (u) {
        apply_reflectors(t, m, n, t->a, qr->tau, u, t->u_columns);
        unpivot(t, qr->row, m, t->u_columns, u);
        unpivot(t, qr->column, n, n, v);
    }
    return svd;
}

/* Rounding R and the Jacobi sweeps err relative to each value, by the scaled condition. The
 * double-double noise of step k counts in full for the values from its pivot up, and in
 * proportion for smaller ones. Values below LEAST_NORMAL times the norm may have been flushed to 0.
 */
static void bound_graded(const task *t, const graded_svd *svd) {
    const double eta = backward_error(t);
    for (size_t j = 0; j < t->n && t->bound; j++) {
        const vreal value = absolute(re(t->values[j]));
        vreal noise = zero();
        for (size_t k = 0; k < t->n; k++) {
            const vreal pivot = mul(svd->qr.size[k], abs1(svd->qr.diagonal[k]));
            const vreal least = times(eta * eta, svd->qr.noise[k]);
            noise = larger(noise, mul(least, smaller(quot(larger(value, least), pivot), one())));
        }
        const vreal relative = mul(svd->condition, madd(splat(eta), value, noise));
        t->bound[j] = smaller(add(relative, times(4 * LEAST_NORMAL, ordinal(t->m))), t->bound[j]);
    }
}

static void svd_accurate(task *t) {
    const graded_svd svd = factor_graded(t, t->u, t->v);
    if (t->v)
        complete_columns(t, t->n, t->n, t->v);
    bound_graded(t, &svd);
}

/* U'A U = S Z with Z = V'U, and U'A U* = S Z with Z = V'U*. Z couples only equal values, so the
 * symmetric sqrt(S) Z sqrt(S) is the same matrix; two-sided Jacobi on it settles signs, phases and
 * clusters, with no threshold. */
static void symmetric_accurate(task *t, symmetry kind) {
    const size_t n = t->n, ld = t->ld;
    vcomplex *const wanted = t->u, *u = wanted ? wanted : new_matrix(t), *v = new_matrix(t);
    const graded_svd svd = factor_graded(t, u, v);
    vreal *roots = new_reals(t);
    for (size_t j = 0; j < n; j++) {
        if (kind == SYMMETRIC)
            conjugate(n, u + j * ld);
        roots[j] = root(re(t->values[j]));
        for (size_t i = 0; i < j; i++) {
            const vcomplex upper = dot(n, v + i * ld, u + j * ld),
                           lower = dot(n, v + j * ld, u + i * ld);
            const vcomplex entry = cscale(times(0.5, mul(roots[i], roots[j])),
                                          cadd(upper, kind == HERMITIAN ? cconj(lower) : lower));
            t->a[i + j * ld] = ccopy(entry);
            t->a[j + i * ld] = kind == HERMITIAN ? cconj(entry) : ccopy(entry);
        }
        const vcomplex entry = cscale(re(t->values[j]), dot(n, v + j * ld, u + j * ld));
        t->a[j + j * ld] = kind == HERMITIAN ? creal_only(re(entry)) : ccopy(entry);
    }
    jacobi_sweeps(t, kind, (sqrt((double)n) + 2) * EPS);
    if (kind == SYMMETRIC)
        takagi_from_diagonal(t);
    bound_graded(t, &svd);
}

static void hermitian_accurate(task *t) {
    symmetric_accurate(t, HERMITIAN);
}

static void takagi_accurate(task *t) {
    if (t->u)
        symmetric_accurate(t, SYMMETRIC);
    else
        svd_accurate(t);
}

#endif
