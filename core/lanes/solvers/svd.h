/* The fast SVD: Householder reduction to a real bidiagonal matrix, then QR. */
#ifndef ZD_SVD_H
#define ZD_SVD_H

#include "../blocks/back_transform.h"
#include "../blocks/bidiagonal_qr.h"
#include "../blocks/bidiagonalize.h"
#include "jacobi.h"

INLINE void svd_of_shape(task *t, size_t m, size_t n, size_t u_columns, size_t ld) {
    vcomplex *a = t->a, *right_vs = new_matrix(t);
    vcomplex *left_tau = new_vector(t), *right_tau = new_vector(t);
    vreal *d = new_reals(t), *e = new_reals(t);
    bidiagonalize(t, m, n, ld, right_vs, left_tau, right_tau, d, e);
    const real_factor u = real_identity(t, n, t->u != NULL), v = real_identity(t, n, t->u != NULL);
    bidiagonal_qr(t, n, d, e, u, v);
    for (size_t k = 0; k < n; k++)
        t->values[k] = creal_only(absolute(d[k]));
    if (!t->u)
        return;
    make_complex(u, m, t->u, ld);
    make_complex(v, n, t->v, ld);
    for (size_t k = 0; k < n; k++)
        rescale(n, signed_like(one(), d[k]), t->v + k * ld);
    set_identity(m, n, u_columns, t->u, ld);
    apply_reflectors(t, m, n, a, left_tau, t->u, u_columns);
    apply_reflectors(t, n - 1, n - 1, right_vs + 1, right_tau, t->v + 1, n);
}

static void svd_by_qr(task *t) {
    if (has_fixed_order(t, 3))
        svd_of_shape(t, 3, 3, 3, 4);
    else if (has_fixed_order(t, 4))
        svd_of_shape(t, 4, 4, 4, 4);
    else
        svd_of_shape(t, t->m, t->n, t->u_columns, t->ld);
}

/* One rotation diagonalizes A'A. Its column with the larger value gives u1 = A v1 / s1, u2 is
 * what completes u1, and u2'A v2 is s2 times a phase. */
INLINE void svd_of_pair(task *t) {
    const size_t ld = t->ld;
    const vcomplex *x = t->a, *y = t->a + ld;
    const vreal xx = add(abs2(x[0]), abs2(x[1])), yy = add(abs2(y[0]), abs2(y[1]));
    const vcomplex xy = cadd(conj_mul(x[0], y[0]), conj_mul(x[1], y[1]));
    const vmask on = above(abs2(xy), NEGLIGIBLE * NEGLIGIBLE), y_leads = less(xx, yy);
    const rotation w = hermitian_step(on, creal_only(xx), xy, creal_only(yy)).w;
    const vcomplex c = creal_only(w.c);
    const vcomplex v0 = cblend(y_leads, cneg(w.z), c), v1 = cblend(y_leads, c, cconj(w.z));
    const vcomplex p0 = cmadd(v0, x[0], cmul(v1, y[0])), p1 = cmadd(v0, x[1], cmul(v1, y[1]));
    const vreal large2 = add(abs2(p0), abs2(p1));
    const vmask nonzero = above(large2, 0);
    const vreal inv_large = only(nonzero, inv_root(large2));
    /* With v2 = (-v1*, v0*) and u2 = (-u1*, u0*), u2'A v2 = det(A) / s1. */
    const vcomplex det = csub(cmul(x[0], y[1]), cmul(x[1], y[0]));
    const vreal det2 = abs2(det), large = root(large2);
    t->iterations = only(on, one());
    t->values[0] = creal_only(large);
    t->values[1] = creal_only(only(nonzero, quot(root(det2), large)));
    if (!t->u)
        return;
    const vcomplex phase = cpick(above(det2, SAFE_MIN), cscale(inv_root(det2), det), cone());
    const vcomplex u0 = cpick(nonzero, cscale(inv_large, p0), cone()), u1 = cscale(inv_large, p1);
    t->u[0] = ccopy(u0);
    t->u[1] = ccopy(u1);
    t->u[ld] = cneg(conj_mul(u1, phase));
    t->u[ld + 1] = conj_mul(u0, phase);
    t->v[0] = ccopy(v0);
    t->v[1] = ccopy(v1);
    t->v[ld] = cneg(cconj(v1));
    t->v[ld + 1] = cconj(v0);
}

/* A tall matrix that is beyond the cache goes through it in blocks of rows. Each is factored as Q
 * R, and the SVD of the stacked triangles R is that of the whole. */
enum { BLOCK_ASPECT = 8, CACHED_ENTRIES = 1 << 14 };

INLINE size_t block_height(const task *t) {
    return zd_most(BLOCK_ASPECT * t->n, CACHED_ENTRIES / 8 / t->n);
}

INLINE bool is_too_tall(const task *t) {
    return LANES == 1 && t->u_columns == t->n && t->m * t->n > CACHED_ENTRIES &&
           t->m >= 2 * block_height(t);
}

/* Leaves the reflectors in the block. */
static void factor_block(const task *t, size_t rows, vcomplex *block, vcomplex *tau, vcomplex *r,
                         size_t r_ld) {
    const size_t n = t->n, ld = t->ld;
    for (size_t k = 0; k < n; k++) {
        vcomplex *corner = block + k + k * ld;
        const reflector h = make_reflector(rows - k, corner);
        tau[k] = h.tau;
        reflect_left(rows - k, n - k - 1, corner, h.tau, corner + ld, ld);
        clear(n, r + k * r_ld);
        copy(k, block + k * ld, r + k * r_ld);
        r[k + k * r_ld] = creal_only(h.beta);
    }
}

static void svd_by_blocks(task *t) { /* NOLINT(misc-no-recursion): each level is 8 times shorter */
    const size_t n = t->n, height = block_height(t), blocks = t->m / height;
    vcomplex *tau = new_vector(t);
    task inner = *t;
    inner.m = blocks * n;
    inner.ld = inner.m + 4;
    inner.a = new_matrix(&inner);
    inner.u = t->u ? new_matrix(&inner) : NULL;
    inner.v = t->u ? new_matrix(&inner) : NULL;
    for (size_t b = 0; b < blocks; b++) /* the last takes the rows that are left over */
        factor_block(t, b + 1 < blocks ? height : t->m - b * height, t->a + b * height, tau + b * n,
                     inner.a + b * n, inner.ld);
    (is_too_tall(&inner) ? svd_by_blocks : svd_by_qr)(&inner);
    t->iterations = inner.iterations;
    t->failed = inner.failed;
    t->arena = inner.arena; /* which holds its factors */
    for (size_t b = 0; t->u && b < blocks; b++) {
        const size_t rows = b + 1 < blocks ? height : t->m - b * height;
        vcomplex *u = t->u + b * height;
        for (size_t j = 0; j < n; j++) {
            copy(n, inner.u + b * n + j * inner.ld, u + j * t->ld);
            clear(rows - n, u + n + j * t->ld);
        }
        apply_reflectors(t, rows, n, t->a + b * height, tau + b * n, u, n);
    }
    for (size_t j = 0; t->u && j < n; j++)
        copy(n, inner.v + j * inner.ld, t->v + j * t->ld);
}

static void svd_fast(task *t) {
    if (t->m == 2 && t->n == 2)
        svd_of_pair(t);
    else if (is_too_tall(t))
        svd_by_blocks(t);
    else
        svd_by_qr(t);
}

#endif
