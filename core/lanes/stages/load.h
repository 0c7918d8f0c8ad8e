/* The first stage: a group of matrices is read into lanes, checked, and scaled by powers of two. */
#ifndef ZD_LOAD_H
#define ZD_LOAD_H

#include "transfer.h"

/* An input is `size`, a power of two, times a matrix with this Frobenius norm. */
typedef struct {
    vreal size, norm;
} scaling;

/* Completes a matrix from one triangle. Returns the largest squared change. */
INLINE vreal mirror(size_t n, vcomplex *a, size_t ld, bool hermitian, bool from_upper) {
    vreal change2 = zero();
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < j; i++) {
            vcomplex *upper = a + i + j * ld, *lower = a + j + i * ld;
            const vcomplex *source = from_upper ? upper : lower;
            vcomplex *target = from_upper ? lower : upper;
            const vcomplex image = hermitian ? cconj(*source) : ccopy(*source);
            change2 = larger(change2, abs2(csub(image, *target)));
            *target = ccopy(image);
        }
        vcomplex *diagonal = a + j + j * ld;
        if (hermitian && PARTS == 2) {
            change2 = larger(change2, square(times(2, im(*diagonal))));
            *diagonal = creal_only(re(*diagonal));
        }
    }
    return change2;
}

/* The largest modulus is at least norm / n, so it is rarely worth finding. */
INLINE vmask is_asymmetric(size_t n, const vcomplex *a, size_t ld, vreal change2, vreal total2,
                           double tolerance) {
    const double entries = (double)(ptrdiff_t)(n * n);
    if (!any(less(times(tolerance * tolerance, total2), times(entries, change2))))
        return no_lane();
    vreal largest2 = zero();
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i <= j; i++)
            largest2 = larger(largest2, abs2(a[i + j * ld]));
    return less(times(tolerance * tolerance, largest2), change2);
}

/* Zeros in these lanes, which keep no solver waiting. */
static inline void blank(vmask lanes, size_t m, size_t n, vcomplex *a, size_t ld) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            a[i + j * ld] = conly(other(lanes), a[i + j * ld]);
}

static inline vmask is_real(size_t m, size_t n, const vcomplex *a, size_t ld) {
    vreal largest = zero();
    for (size_t j = 0; j < n && PARTS == 2; j++)
        for (size_t i = 0; i < m; i++)
            largest = larger(largest, absolute(im(a[i + j * ld])));
    return is_zero(largest);
}

/* Brings the largest part of a to between 1 and 2, unless it is near the end of the range. Lanes
 * with NaN or Inf fail, and get zeros. */
INLINE scaling scale_to_one(const task *t, size_t m, size_t n, vcomplex *a, size_t ld) {
    strip largest = strip_zero(), squares = strip_zero();
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i += STRIP)
            largest = strip_larger_parts(strip_load(a + i + j * ld, m - i), largest);
    const vreal size = binade(strip_largest_part(largest)), scale = inv_power_of_two(size);
    for (size_t j = 0; j < n; j++) {
        strip own = strip_zero();
        for (size_t i = 0; i < m; i += STRIP) {
            const strip x = strip_by_power_of_two(scale, strip_load(a + i + j * ld, m - i));
            strip_store(a + i + j * ld, m - i, x);
            own = strip_partwise(x, x, own);
        }
        squares = strip_add(squares, own);
    }
    const vcomplex parts2 = strip_total(squares);
    const vreal total2 = add(imag_add(re(parts2), im(parts2)), splat(LEAST_NORM * LEAST_NORM));
    if (PRECISION == ZDIAG_PRECISION_SINGLE) /* entries or results that count could underflow */
        hand_over(t, less(size, splat(tiny(2))), ZD_NEEDS_DOUBLE);
    const vmask nonfinite = other(is_finite(total2));
    if (any(nonfinite)) {
        fail(t, nonfinite, ZDIAG_NONFINITE);
        blank(nonfinite, m, n, a, ld);
    }
    return (scaling){size, pick(nonfinite, one(), root(total2))};
}

/* Makes a, which holds the m by n input k as it was read, what its descriptor promises. */
INLINE scaling check_and_scale(const task *t, size_t k, size_t m, size_t n, vcomplex *a,
                               size_t ld) {
    const zd_job *job = t->job;
    const zd_symmetry symmetry = job->problem->symmetry[k];
    const int triangle = job->call->options.triangle;
    if (symmetry != ZD_GENERAL && triangle != ZDIAG_TRIANGLE_BOTH)
        mirror(n, a, ld, symmetry == ZD_HERMITIAN, triangle == ZDIAG_TRIANGLE_UPPER);
    const scaling scale = scale_to_one(t, m, n, a, ld);
    if (symmetry != ZD_GENERAL && triangle == ZDIAG_TRIANGLE_BOTH) {
        const vreal change2 = mirror(n, a, ld, symmetry == ZD_HERMITIAN, true);
        fail(t, is_asymmetric(n, a, ld, change2, square(scale.norm), job->asymmetry),
             ZDIAG_NOTSYMMETRIC);
    }
    return scale;
}

/* Reads input k into a, with the leading dimension t->ld, checks it and scales it. */
static inline scaling load_input(const task *t, size_t k, vcomplex *a) {
    const zd_view *view = &t->job->in[k];
    read_matrix(view, t->index, a, t->ld);
    return check_and_scale(t, k, view->rows, view->columns, a, t->ld);
}

/* Room for the input and the results of a decomposition. */
INLINE void lay_out_factors(task *t) {
    t->a = new_matrix(t);
    t->values = new_vector(t);
    t->u = t->job->wants_u ? new_columns(t, t->u_columns) : NULL;
    t->v = t->job->wants_v ? new_matrix(t) : NULL;
    t->bound = t->job->bounds.data ? new_reals(t) : NULL;
}

/* The bounds start as those of Hermitian and singular values. */
INLINE void adopt_scaling(task *t, scaling scale) {
    t->size = scale.size;
    t->norm = scale.norm;
    for (size_t k = 0; t->bound && k < t->n; k++)
        t->bound[k] = times(backward_error(t), t->norm);
}

/* Where order 2 has no closed form, as in cschur, most of its time goes to loading and storing. So
 * those stages are also compiled with its sizes as constants. */
INLINE bool is_pair(const task *t) {
    return STRIP == 1 && PRECISION != ZDIAG_PRECISION_EXTENDED && t->m == 2 && t->n == 2 &&
           t->ld == 2;
}

INLINE void load_square(task *t, size_t n, size_t ld) {
    read_matrix(t->job->in, t->index, t->a, ld);
    adopt_scaling(t, check_and_scale(t, 0, n, n, t->a, ld));
}

/* The first stage of a decomposition of one matrix. */
static void load_matrix(task *t) {
    lay_out_factors(t);
    if (is_pair(t)) {
        load_square(t, 2, 2);
    } else if (has_fixed_order(t, 3)) {
        load_square(t, 3, 4);
    } else if (has_fixed_order(t, 4)) {
        load_square(t, 4, 4);
    } else {
        adopt_scaling(t, load_input(t, 0, t->a));
    }
}

#endif
