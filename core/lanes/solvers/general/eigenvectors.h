/* Eigenvectors and condition numbers of the triangular T in a, by substitution. */
#ifndef ZD_EIGENVECTORS_H
#define ZD_EIGENVECTORS_H

#include "../../blocks/columns.h"
#include "conjugates.h"
#include "value_bounds.h"

/* What T cannot resolve, beside entries of this norm. */
INLINE vreal resolution(vreal norm) {
    return times(16 * EPS, norm);
}

/* Whether values j and k may be one. `norms` are those of their blocks. */
INLINE vmask are_repeated(vcomplex gap, const vreal *norms, size_t j, size_t k) {
    return less(abs2(gap), square(times(4, resolution(larger(norms[j], norms[k])))));
}

INLINE vcomplex raised_gap(vmask repeated, vcomplex gap, vreal least) {
    return cpick(both(repeated, less(abs2(gap), square(least))), creal_only(least), gap);
}

/* T is diagonal to rounding. Its vectors are then those of the identity, however close values are.
 */
INLINE vmask is_normal(const task *t, const vreal *norms) {
    const vreal limit2 = square(times(8 * EPS, ordinal(t->n)));
    vreal departure2 = zero();
    vmask coupled = no_lane();
    for (size_t k = 1; k < t->n; k++) {
        const vreal column2 = norm2(k, t->a + k * t->ld);
        departure2 = add(departure2, column2);
        coupled = either(coupled, less(mul(limit2, square(norms[k])), column2));
    }
    return unless(less(departure2, mul(limit2, square(t->norm))), coupled);
}

/* Keeps a growing solution in range; `largest2` is its largest squared entry. */
INLINE void restrain(size_t n, vcomplex *x, vreal *largest2) {
    const vmask huge = above(*largest2, GROWTH_LIMIT * GROWTH_LIMIT);
    if (any(huge)) {
        const vreal scale = pick(huge, splat(1 / GROWTH_LIMIT), one());
        rescale(n, scale, x);
        *largest2 = mul(*largest2, square(scale));
    }
}

/* The unit vector x with T x = t_kk x, in rows 0 to k. Its last entry is real. Where a value is
 * repeated and the sum that its gap would divide is noise, the entry is 0, so that the vectors are
 * independent. */
INLINE void right_vector(const task *t, const vreal *norms, size_t k, vmask normal, vcomplex *x) {
    const vreal noise = resolution(t->norm);
    vreal largest2 = one();
    copy(k, t->a + k * t->ld, x);
    x[k] = cone();
    for (size_t j = k; j-- > 0;) {
        const vcomplex exact_gap = csub(t->values[k], t->values[j]);
        const vmask repeated = are_repeated(exact_gap, norms, j, k);
        const vcomplex gap = raised_gap(repeated, exact_gap, times(0.5, noise));
        const vmask unresolved = both(repeated, less(abs2(x[j]), mul(square(noise), largest2)));
        const vcomplex entry = cpick(either(normal, unresolved), czero(), cquot(x[j], gap));
        x[j] = ccopy(entry);
        add_multiple(j, entry, t->a + j * t->ld, x);
        largest2 = larger(largest2, abs2(entry));
        restrain(k + 1, x, &largest2);
    }
    rescale(k + 1, inv_root(norm2(k + 1, x)), x);
}

/* The squares of what keeps left vectors from Y T = D Y, and from Y X = I. */
typedef struct {
    vreal residual2, overlap2;
} left_errors;

INLINE void add_left_errors(left_errors *sum, vreal length, left_errors own) {
    sum->residual2 = madd(square(length), own.residual2, sum->residual2);
    sum->overlap2 = madd(square(length), own.overlap2, sum->overlap2);
}

/* The unit row y with y T = t_kk y, in entries k to n - 1; its first is real. Entry j follows both
 * from that equation and from y x_j = 0. The second keeps W'V = I among repeated values, and is
 * taken if it satisfies the first as well, or harms it less than the first would harm W'V. The
 * lanes that are `inverting` always take it. */
static left_errors left_vector(const task *t, const vreal *norms, size_t k, const vcomplex *xs,
                               vmask inverting, vcomplex *y) {
    const vreal noise = resolution(t->norm);
    vreal largest2 = one(), residual2 = zero(), overlap2 = zero();
    y[k] = cone();
    for (size_t j = k + 1; j < t->n; j++) {
        const vcomplex *x = xs + j * t->ld;
        const vcomplex sum = bilinear(j - k, y + k, t->a + k + j * t->ld);
        const vcomplex exact_gap = csub(t->values[k], t->values[j]);
        const vcomplex gap =
            raised_gap(are_repeated(exact_gap, norms, j, k), exact_gap, times(-0.5, noise));
        const vcomplex overlap = bilinear(j - k, y + k, x + k);
        const vcomplex dual = cscale(quot(splat(-1), re(x[j])), overlap);
        const vreal misfit2 = abs2(csub(sum, cmul(exact_gap, dual)));
        const vmask fits = less(misfit2, mul(square(noise), largest2));
        const vmask close = less(times(4, abs2(gap)), square(mul(t->norm, re(x[j]))));
        const vmask in_range = less(abs2(dual), times(1 / tiny(8), largest2));
        y[j] = cpick(both(in_range, either(fits, unless(either(close, inverting), t->defective))),
                     dual, cquot(sum, gap));
        residual2 = add(residual2, abs2(csub(sum, cmul(exact_gap, y[j]))));
        overlap2 = add(overlap2, abs2(cadd(overlap, cscale(re(x[j]), y[j]))));
        largest2 = larger(largest2, abs2(y[j]));
        restrain(j - k + 1, y + k, &largest2); /* then the matrix is defective, errors or not */
    }
    const vreal inverse = inv_root(norm2(t->n - k, y + k));
    rescale(t->n - k, inverse, y + k);
    return (left_errors){mul(residual2, square(inverse)), mul(overlap2, square(inverse))};
}

/* Column k of W = U y', from a left vector y, which this conjugates. At its length, y also becomes
 * row k of Y, which is kept in column k of xs, below the diagonal. */
INLINE void set_left_column(task *t, size_t k, vreal length, vcomplex *y, vcomplex *xs) {
    for (size_t j = k + 1; j < t->n; j++)
        xs[j + k * t->ld] = cscale(length, y[j]);
    conjugate(t->n - k, y + k);
    clear(t->n, t->v + k * t->ld);
    add_product(t->n, t->n - k, t->u + k * t->ld, t->ld, y + k, t->v + k * t->ld);
}

/* Up to this condition number, V D W' cannot miss its bound. */
#define MILD_CONDITION 16

/* |X D Y - T|^2, over the squared length of the first row of X, which stands in for its norm. */
static vreal triangle_error2(task *t, const vcomplex *xs) {
    const size_t ld = t->ld;
    vcomplex *sum = new_vector(t);
    vreal error2 = zero(), row2 = one();
    for (size_t j = 1; j < t->n; j++) {
        clear(j, sum);
        add_two_multiples(j, cscale(quot(one(), re(xs[j + j * ld])), t->values[j]), xs + j * ld,
                          cneg(cone()), t->a + j * ld, sum);
        for (size_t k = 0; k < j; k++)
            add_multiple(k + 1, cmul(t->values[k], xs[j + k * ld]), xs + k * ld, sum);
        error2 = add(error2, norm2(j, sum));
        row2 = add(row2, abs2(xs[j * ld]));
    }
    give_back(t, sum);
    return quot(error2, row2);
}

/* The lanes among these where V D W' would miss A, or W'V would miss I. */
static vmask misses_bounds(task *t, vmask lanes, const vcomplex *xs, vreal unit, vreal overlap2) {
    if (!any(lanes))
        return lanes;
    return unless(lanes, both(less(overlap2, square(times(25, unit))),
                              less(triangle_error2(t, xs), square(times(90, mul(unit, t->norm))))));
}

/* Finds the unit columns of W anew, and the lengths that make W'V = I. Returns the errors that W
 * would then have. */
static left_errors redo_left_vectors(task *t, const vreal *norms, vcomplex *xs, vmask inverting,
                                     vcomplex *y, vreal *length) {
    left_errors errors = {zero(), zero()};
    for (size_t k = 0; k < t->n; k++) {
        const left_errors own = left_vector(t, norms, k, xs, inverting, y);
        length[k] = quot(one(), mul(re(y[k]), re(xs[k + k * t->ld])));
        add_left_errors(&errors, length[k], own);
        set_left_column(t, k, length[k], y, xs);
    }
    return errors;
}

/* Scales W, which has unit columns and these errors at these lengths. It becomes the inverse of V
 * where it would miss the bounds. Where that misses them too, or the residual is spoiled, a weak
 * link joins equal values, and the matrix is defective. Then the residual alone counts. */
static void finish_left_vectors(task *t, const vreal *norms, vcomplex *xs, vreal worst,
                                left_errors errors, vcomplex *y, vreal *length) {
    const vreal unit = times(EPS * (double)t->n, worst), entry_unit = mul(unit, t->norm);
    const vmask doubtful = unless(above(worst, MILD_CONDITION), t->defective);
    const vmask inverting = misses_bounds(t, doubtful, xs, unit, errors.overlap2);
    if (any(inverting))
        errors = redo_left_vectors(t, norms, xs, inverting, y, length);
    t->defective = either(t->defective, misses_bounds(t, inverting, xs, unit, errors.overlap2));
    t->defective = either(t->defective, less(square(times(25, entry_unit)), errors.residual2));
    if (any(t->defective))
        redo_left_vectors(t, norms, xs, inverting, y, length);
    for (size_t k = 0; k < t->n; k++)
        rescale(t->n, pick(t->defective, one(), length[k]), t->v + k * t->ld);
}

/* Sets t->defective and t->bound, and W if it is wanted. */
static void use_left_vectors(task *t, const vreal *norms, vcomplex *xs) {
    const size_t n = t->n, ld = t->ld;
    vcomplex *y = new_vector(t);
    vreal *condition = new_reals(t), sum = zero(), worst = zero();
    left_errors errors = {zero(), zero()};
    for (size_t k = 0; k < n; k++) {
        const left_errors own = left_vector(t, norms, k, xs, no_lane(), y);
        condition[k] = quot(one(), mul(re(y[k]), re(xs[k + k * ld])));
        sum = madd(condition[k], condition[k], sum);
        add_left_errors(&errors, condition[k], own);
        worst = larger(worst, condition[k]);
        if (t->v)
            set_left_column(t, k, condition[k], y, xs);
    }
    t->defective = other(less(times(2, sum), square(splat(defective_condition(t)))));
    if (t->v) {
        vreal *length = memcpy(new_reals(t), condition, n * sizeof *condition);
        finish_left_vectors(t, norms, xs, worst, errors, y, length);
    }
    if (t->bound)
        bound_by_condition(t, condition);
}

/* The unit eigenvectors of T, as the upper triangle of a new matrix. `turns` is NULL, or has made T
 * from a real matrix. */
static vcomplex *eigenvectors_of_triangle(task *t, const vreal *norms, vmask normal,
                                          const rotation *turns) {
    vcomplex *xs = new_matrix(t);
    vreal determinant = one();
    for (size_t k = 0; k < t->n; k++) {
        if (!turns || !all(is_second(t, k)))
            right_vector(t, norms, k, normal, xs + k * t->ld);
        if (turns)
            respect_conjugation(t, turns, k, xs + k * t->ld);
        determinant = mul(determinant, re(xs[k + k * t->ld]));
    }
    /* With unit columns, each condition number is at most 1 / det: mostly that settles it. */
    const double safe = 2 * sqrt((double)(ptrdiff_t)t->n) / defective_condition(t);
    if (t->v || t->bound || !all(above(determinant, safe)))
        use_left_vectors(t, norms, xs);
    return xs;
}

INLINE vcomplex *triangular_eigenvectors(task *t, const vreal *norms, vmask normal) {
    return eigenvectors_of_triangle(t, norms, normal, NULL);
}

#endif
