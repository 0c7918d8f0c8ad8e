/* The normal modes of a definite H = L L' under a metric M with M^2 = I (Colpa): if
 * L'M L = U diag(d) U', then Y = L U |d|^(-1/2) has Y'M Y = sign(d) and H = Y |d| Y'. */
#ifndef ZD_PENCILS_MODES_H
#define ZD_PENCILS_MODES_H

#include "cholesky.h"

typedef enum {
    PARTICLE_HOLE,    /* M = J = diag(I, -I) */
    POSITION_MOMENTUM /* M = -i Omega = [0, -iI; iI, 0] */
} mode_metric;

/* Y = M X; they may be the same matrix. */
static void apply_metric(const task *t, mode_metric metric, const vcomplex *x, vcomplex *y) {
    const size_t half = t->n / 2;
    for (size_t j = 0; j < t->n; j++)
        for (size_t i = j * t->ld; i < j * t->ld + half; i++) {
            const vcomplex upper = ccopy(x[i]), lower = ccopy(x[i + half]);
            y[i] = metric == PARTICLE_HOLE ? upper : cx(im(lower), neg(re(lower)));
            y[i + half] = metric == PARTICLE_HOLE ? cneg(lower) : cx(neg(im(upper)), re(upper));
        }
}

/* Exchanges values i and j in some lanes, and columns of `rows` entries of u unless that is NULL.
 */
static void exchange_modes(const task *t, vmask lanes, size_t i, size_t j, size_t rows,
                           vcomplex *u) {
    exchange(lanes, 1, t->values + i, t->values + j, 1);
    if (u)
        exchange(lanes, rows, u + i * t->ld, u + j * t->ld, 1);
}

static void sort_descending(const task *t, size_t n, vcomplex *u) {
    for (size_t i = 0; i < n; i++)
        for (size_t j = i + 1; j < n; j++) {
            const vmask lanes = less(re(t->values[i]), re(t->values[j]));
            if (any(lanes))
                exchange_modes(t, lanes, i, j, n, u);
        }
}

/* Brings the positive values into the first half. Returns the least modulus of any value, which is
 * not positive if the two signs are not equally many. */
static vreal part_by_sign(const task *t, vcomplex *u) {
    const size_t half = t->n / 2;
    vreal least = splat(SCALAR_MAX);
    for (size_t i = 0; i < half; i++) {
        for (size_t j = half; j < t->n; j++) {
            const vmask lanes = both(less(re(t->values[i]), zero()), above(re(t->values[j]), 0));
            if (any(lanes))
                exchange_modes(t, lanes, i, j, t->n, u);
        }
        least = smaller(least, re(t->values[i]));
    }
    for (size_t j = half; j < t->n; j++)
        least = smaller(least, neg(re(t->values[j])));
    return least;
}

/* Divides each column of y by the root of its value's modulus. */
static void normalize_modes(const task *t, vcomplex *y) {
    for (size_t j = 0; j < t->n; j++)
        rescale(t->n, quot(one(), root(larger(absolute(re(t->values[j])), splat(LEAST_NORMAL)))),
                y + j * t->ld);
}

/* C = L'Y for a lower triangular L, where C is known to be Hermitian. */
static void lower_adjoint_product(task *t, const vcomplex *l, const vcomplex *y, vcomplex *c) {
    const size_t n = t->n, ld = t->ld;
    if (DONE_BY_LAPACK(t, zd_large_triangular_product(t, ZD_ADJOINT_TIMES_B, false, l, y, c))) {
        mirror_upper_triangle(t, c);
        return;
    }
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i <= j; i++)
            set_hermitian_pair(c, ld, i, j, dot(n - j, y + j + i * ld, l + j + j * ld));
        prefetch_some(t);
    }
}

/* Leaves d in t->values, parted by sign, and Y in y unless that is NULL. Returns as part_by_sign.
 */
static vreal find_modes(task *t, mode_metric metric, void (*solver)(task *), const vcomplex *l,
                        bool triangular, vcomplex *y) {
    const size_t n = t->n, ld = t->ld;
    vcomplex *u = new_matrix(t), *c = new_matrix(t);
    apply_metric(t, metric, l, u);
    if (triangular)
        lower_adjoint_product(t, l, u, c);
    else
        hermitian_product(t, l, u, c);
    solve_part(t, solver, n, c, y ? u : NULL, NULL);
    const vreal least = part_by_sign(t, y ? u : NULL);
    if (y && triangular)
        triangular_product(t, false, l, u, y);
    else if (y)
        matrix_product(n, n, n, l, u, y, ld);
    if (y)
        normalize_modes(t, y);
    give_back(t, u);
    return least;
}

static vreal largest_entry(const task *t) {
    vreal largest = zero();
    for (size_t j = 0; j < t->n; j++)
        largest = larger(largest, column_largest_part(t->n, t->a + j * t->ld));
    return largest;
}

/* A change of H by `change` moves a frequency w by that times |y|^2 <= |H| / w. Near 0 the square
 * root of change |H| takes the place of w. */
static void bound_by_frequency(const task *t, vreal change) {
    const vreal product = mul(change, t->norm);
    for (size_t k = 0; t->bound && k < t->n; k++)
        t->bound[k] = quot(product, larger(absolute(re(t->values[k])), root(product)));
}

static void bound_by_length(const task *t, const vcomplex *y) {
    for (size_t k = 0; t->bound && k < t->n; k++)
        t->bound[k] = mul(times(2 * backward_error(t), t->norm), norm2(t->n, y + k * t->ld));
}

/* What rounding does to a pivot, relative to the entries. */
INLINE vreal rounding_of_pivots(const task *t) {
    return times(16 * EPS, ordinal(t->n));
}

/* Y'M Y errs by EPS times the largest entry of H over the least frequency. The accurate solver is
 * taken from this ratio on, which keeps the error at a small multiple of n EPS; at orders where it
 * is slow, and under `fast`, from a higher one. */
INLINE double widest_mode_spread(const task *t) {
    return zd_minds_small_values(t->job) ? (double)zd_least(16 + t->n * t->n, 256) : 1e5;
}

/* Hands over all but the matrices that are clearly definite: the least value of H is at least
 * w^2 / |H|, and here that is beyond the tolerance, whatever the order of the pivots. */
static void find_modes_quickly(task *t, mode_metric metric, vreal tolerance) {
    vcomplex *l = new_matrix(t);
    hand_over(t, other(plain_cholesky(t, t->a, l, NULL)), ZD_NEEDS_CARE);
    if (all_settled(t))
        return;
    const vreal least = find_modes(t, metric, hermitian_at_any_order, l, true, t->u);
    const vreal needed = larger(times(1 / widest_mode_spread(t), largest_entry(t)),
                                mul(root(times(2, tolerance)), t->norm));
    hand_over(t, either(t->failed, at_most(least, needed)), ZD_NEEDS_CARE);
    bound_by_frequency(t, times(2 * backward_error(t), t->norm));
}

/* Returns the lanes that are not definite: a pivot is within the tolerance of its own entry. */
static vmask find_modes_accurately(task *t, mode_metric metric, vreal tolerance) {
    vcomplex *l = new_matrix(t), *y = t->u ? t->u : new_matrix(t);
    const vmask definite = factor_definite(t, t->a, tolerance, l, y).definite;
    if (!any(definite))
        return other(definite);
    const vreal least = find_modes(t, metric, hermitian_accurate, l, false, y);
    bound_by_length(t, y);
    return other(both(definite, above(least, 0)));
}

#endif
