/* The stages that look at a matrix, and hand it over to a more careful way if it needs one. */
#ifndef ZD_SCREEN_H
#define ZD_SCREEN_H

#include "refine.h"
#include "store.h"

INLINE vreal largest_value(const task *t) {
    vreal largest = zero();
    for (size_t k = 0; k < t->n; k++)
        largest = larger(largest, absolute(re(t->values[k])));
    return largest;
}

INLINE vmask has_wide_spread(const task *t) {
    vreal smallest = splat(SCALAR_MAX);
    for (size_t k = 0; k < t->n; k++)
        smallest = smaller(smallest, absolute(re(t->values[k])));
    /* Double-double that stands in for doubles owes only their eleven digits. */
    const bool stands_in = PRECISION == ZDIAG_PRECISION_EXTENDED &&
                           t->job->call->options.precision != ZDIAG_PRECISION_EXTENDED;
    return less(times(stands_in ? 1e20 : WIDEST_SPREAD, smallest), largest_value(t));
}

/* The lanes in which exactly one value is beyond that spread. */
static vmask has_one_small_value(const task *t, vreal largest) {
    vreal count = zero();
    for (size_t k = 0; k < t->n; k++)
        count = add(count,
                    only(less(times(WIDEST_SPREAD, absolute(re(t->values[k]))), largest), one()));
    return unless(equal(count, one()), t->failed);
}

/* Whether no column of the input is much shorter than the others. */
static vmask is_even(task *t) {
    load_input(t, 0, t->a);
    vreal shortest2 = splat(SCALAR_MAX);
    for (size_t j = 0; j < t->n; j++)
        shortest2 = smaller(shortest2, norm2(t->m, t->a + j * t->ld));
    return less(square(times(LEAST_WEIGHT, t->norm)), mul(ordinal(t->n), shortest2));
}

/* One small value is mended here, or by a way that also finds the vectors. Several in a matrix that
 * is not graded may go to double-double. The rest need `accurate`. */
static void mind_small_values(task *t, vmask lanes, vreal largest) {
    if (PRECISION == ZDIAG_PRECISION_DOUBLE && t->u_columns == t->n) {
        const vmask lone = has_one_small_value(t, largest);
        if (t->u && any(lone)) {
            const vmask mended = refine_values(t, lone, largest);
            t->outcome->refined = lane_bits(mended);
            lanes = unless(lanes, mended);
        }
        if (!t->u)
            hand_over(t, lone, ZD_NEEDS_VECTORS);
        const vmask several = unless(lanes, either(lone, t->failed));
        if (may_hand_over(t, ZD_NEEDS_MORE_CARE) && any(several))
            hand_over(t, both(several, is_even(t)), ZD_NEEDS_MORE_CARE);
    }
    hand_over(t, lanes, PRECISION == ZDIAG_PRECISION_SINGLE ? ZD_NEEDS_DOUBLE : ZD_NEEDS_CARE);
}

static void store_unless_spread(task *t) {
    const vmask doubtful = either(t->failed, has_wide_spread(t));
    if (may_hand_over(t, ZD_NEEDS_CARE) && any(doubtful))
        mind_small_values(t, doubtful, largest_value(t));
    if (!all_settled(t))
        store_factors(t);
}

/* With room for vectors, although the caller wants none. */
static void load_for_vectors(task *t) {
    load_matrix(t);
    t->u = new_matrix(t);
    t->v = t->job->problem->symmetry[0] == ZD_GENERAL ? new_matrix(t) : NULL;
}

/* Hands these lanes over before they are solved. */
INLINE void set_aside(task *t, vmask lanes, zd_reason reason) {
    hand_over(t, lanes, reason);
    if (any(lanes) && !all_settled(t))
        blank(lanes, t->m, t->n, t->a, t->ld);
}

static void load_unless_real(task *t) {
    load_matrix(t);
    if (may_hand_over(t, ZD_IS_REAL))
        set_aside(t, is_real(t->m, t->n, t->a, t->ld), ZD_IS_REAL);
}

#endif
