/* The diagonal scaling b_ij = a_ij 2^(x_j - x_i) that about minimizes the norm of a matrix.
 *
 * The usual iteration evens out one row and column at a time, and stalls on a chain, whose inner
 * rows and columns are even already. So whole vectors x are fitted here: first to the ratios
 * |a_ji / a_ij|, which is exact for a chain, and then by Newton's method, as the norm is convex in
 * x. Sizes are binary logarithms, since a long chain takes more than the range of a number. */
#ifndef ZD_LEAST_NORM_H
#define ZD_LEAST_NORM_H

#include "exponents.h"

enum { SCALING_ROUNDS = 30, STEP_TRIALS = 8 };

/* In bits. Newton's step is at least 0.72 where an entry has no partner of its own size. */
#define SETTLED_STEP 0.6

/* The matrices are n by n and packed. */
typedef struct {
    size_t n;
    const vreal *size; /* log2 |a_ij|; NO_EXPONENT for a zero and on the diagonal */
    vreal *square;     /* |b_ij|^2, relative to the largest */
    /* For i < j, a fit wants step_j - step_i = links_ji / links_ij, with the weight links_ij. */
    vreal *links;
    vreal *x, *step, *work;
} scaling_fit;

INLINE vmask has_exponent(vreal size) {
    return above(size, NO_EXPONENT / 2);
}

/* log2 of the largest entry under the scaling x. */
static vreal top_size(const scaling_fit *f, const vreal *x) {
    vreal top = splat(NO_EXPONENT);
    for (size_t j = 0; j < f->n; j++) {
        vreal in_column = splat(NO_EXPONENT);
        for (size_t i = 0; i < f->n; i++)
            in_column = larger(in_column, sub(f->size[i + j * f->n], x[i]));
        top = larger(top, add(in_column, x[j]));
    }
    return top;
}

/* A weight of 2^size. Weak links keep a say, however weak they are. */
INLINE vreal link_weight(vreal size) {
    return only(has_exponent(size), rough_exp2(larger(size, splat(-0.4 * SCALAR_RANGE))));
}

/* Gives each row in turn the largest entry of its column, where they differ by more than `slack`
 * bits. That quickly removes gross local differences. Returns the lanes that have changed. */
static vmask even_out_rows(const scaling_fit *f, vmask on, double slack) {
    const size_t n = f->n;
    vmask changed = no_lane();
    for (size_t k = 0; k < n; k++) {
        vreal row = splat(NO_EXPONENT), column = row;
        for (size_t i = 0; i < n; i++) {
            row = larger(row, add(f->size[k + i * n], f->x[i]));
            column = larger(column, sub(f->size[i + k * n], f->x[i]));
        }
        const vreal even = times(0.5, sub(row, column));
        const vmask moves =
            both(both(on, has_exponent(row)), above(absolute(sub(even, f->x[k])), slack / 2));
        f->x[k] = pick(moves, even, f->x[k]);
        changed = either(changed, moves);
    }
    return changed;
}

/* The step that fits the links best, by least squares. Eliminating an index joins its neighbours in
 * pairs. No weight is ever subtracted, so weak links keep their say beside strong ones. Returns the
 * spread of the step. */
static vreal fit_links(const scaling_fit *f) {
    const size_t n = f->n;
    for (size_t k = n; k-- > 1;) {
        vreal *weight = f->links + k * n, *pull = f->links + k, total = splat(LEAST_NORMAL);
        for (size_t i = 0; i < k; i++)
            total = add(total, weight[i]);
        const vreal inverse = quot(one(), total);
        for (size_t j = k; j-- > 0;) {
            const vreal share = mul(weight[j], inverse), passing = mul(pull[j * n], inverse);
            const size_t joined = any(above(share, 0)) ? j : 0;
            weight[j] = share;
            pull[j * n] = passing;
            for (size_t i = 0; i < joined; i++) {
                vreal *upper = f->links + i + j * n, *lower = f->links + j + i * n;
                *upper = madd(weight[i], share, *upper);
                *lower = add(*lower, only(above(share, 0),
                                          nmadd(weight[i], passing, mul(pull[i * n], share))));
            }
        }
    }
    vreal low = zero(), high = zero();
    for (size_t k = 0; k < n; k++) {
        vreal step = zero();
        for (size_t i = 0; i < k; i++)
            step = add(step, madd(f->links[i + k * n], f->step[i], f->links[k + i * n]));
        f->step[k] = step;
        low = smaller(low, step);
        high = larger(high, step);
    }
    return sub(high, low);
}

/* Starts from |b_ij| = |b_ji| wherever both are there, unless that raises the largest entry. */
static void fit_ratios(const scaling_fit *f, vmask on) {
    const size_t n = f->n;
    vreal strongest = splat(NO_EXPONENT);
    for (size_t j = 0; j < n; j++) {
        f->x[j] = zero();
        for (size_t i = 0; i < j; i++)
            strongest = larger(strongest, add(f->size[i + j * n], f->size[j + i * n]));
    }
    strongest = only(has_exponent(strongest), strongest);
    for (size_t j = 1; j < n; j++)
        for (size_t i = 0; i < j; i++) {
            const vreal upper = f->size[i + j * n], lower = f->size[j + i * n];
            const vreal weight = link_weight(sub(add(upper, lower), strongest));
            f->links[i + j * n] = weight;
            f->links[j + i * n] = mul(weight, times(0.5, sub(lower, upper)));
        }
    fit_links(f);
    on = both(on, at_most(top_size(f, f->step), add(top_size(f, f->x), splat(0.25))));
    for (size_t k = 0; k < n; k++)
        f->x[k] = only(on, f->step[k]);
}

/* Sets the squares and the links of Newton's step, and returns the squared norm. */
static vreal link_for_newton(const scaling_fit *f) {
    const size_t n = f->n;
    const vreal largest = top_size(f, f->x), top = only(has_exponent(largest), largest);
    vreal total = zero();
    for (size_t j = 0; j < n; j++) {
        f->square[j + j * n] = zero();
        for (size_t i = 0; i < j; i++) {
            const vreal shift = sub(f->x[j], f->x[i]);
            const vreal upper = link_weight(times(2, sub(add(f->size[i + j * n], shift), top)));
            const vreal lower = link_weight(times(2, sub(sub(f->size[j + i * n], shift), top)));
            f->square[i + j * n] = upper;
            f->square[j + i * n] = lower;
            f->links[i + j * n] = add(upper, lower);
            f->links[j + i * n] = times(0.7213, sub(lower, upper)); /* 1 / log 4 */
            total = add(total, add(upper, lower));
        }
    }
    return total;
}

/* The squared norm after a step of this length. */
static vreal norm2_after(const scaling_fit *f, vreal length) {
    const size_t n = f->n;
    vreal *growth = f->work, *decay = f->work + n, total = zero();
    for (size_t k = 0; k < n; k++) {
        growth[k] = rough_exp2(times(2, mul(length, f->step[k])));
        decay[k] = quot(one(), growth[k]);
    }
    for (size_t j = 0; j < n; j++) {
        vreal in_column = zero();
        for (size_t i = 0; i < n; i++)
            in_column = madd(f->square[i + j * n], decay[i], in_column);
        total = madd(in_column, growth[j], total);
    }
    return total;
}

/* The length, up to `longest`, by which Newton's step does best, or 0. A step may serve entries too
 * small to show in the norm, so it need not lower that visibly. */
static vreal newton_length(const scaling_fit *f, vmask on, vreal norm2, vreal longest) {
    const double unseen = 3e-4;
    vreal length = smaller(longest, one()), reached = norm2_after(f, length);
    vmask too_long = unless(on, at_most(reached, times(1 + unseen, norm2)));
    vmask growing = unless(both(on, less(reached, times(1 - unseen, norm2))), too_long);
    for (int trial = 0; trial < STEP_TRIALS; trial++) {
        growing = both(growing, at_most(times(2, length), longest));
        if (!any(either(too_long, growing)))
            break;
        const vreal next = mul(length, pick(growing, splat(2), splat(0.5)));
        const vreal after = norm2_after(f, next);
        growing = both(growing, less(after, times(1 - unseen, reached)));
        length = pick(either(too_long, growing), next, length);
        reached = pick(growing, after, reached);
        too_long = unless(too_long, at_most(after, times(1 + unseen, norm2)));
    }
    return only(unless(on, too_long), length);
}

/* Leaves the scaling in f->x, which is 0 in the other lanes. Each index that has a link in its row
 * must have one in its column. */
static void minimize_norm(const scaling_fit *f, vmask on) {
    const size_t n = f->n;
    const double slack = 2 + log2((double)(ptrdiff_t)n) / 2; /* more than the least norm leaves */
    fit_ratios(f, on);
    for (int round = 0; n > 2 && round < SCALING_ROUNDS && any(on); round++) {
        vmask uneven = on;
        for (size_t sweep = 0; sweep < n && any(uneven); sweep++)
            uneven = even_out_rows(f, uneven, slack);
        const vreal norm2 = link_for_newton(f), spread = fit_links(f);
        on = both(on, above(spread, SETTLED_STEP));
        if (!any(on))
            break;
        const vreal length = newton_length(f, on, norm2, quot(splat(SCALAR_RANGE / 4.0), spread));
        on = both(on, above(length, 0));
        for (size_t k = 0; k < n; k++)
            f->x[k] = pick(on, madd(length, f->step[k], f->x[k]), f->x[k]);
    }
}

#endif
