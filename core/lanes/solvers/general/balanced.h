/* The first and last stage of ceigensystem. The first balances the matrices that may need it, and
 * the last undoes that. */
#ifndef ZD_BALANCED_H
#define ZD_BALANCED_H

#include "../../stages/screen.h"
#include "mending.h"

/* The input is read again, since entries that balancing makes large may have underflowed. */
static void balance_lanes(task *t, vmask lanes) {
    const size_t n = t->n, ld = t->ld;
    balanced_group *g = t->more = take(t, sizeof *g);
    g->a = NULL;
    g->raw = new_matrix(t);
    read_matrix(t->job->in, t->index, g->raw, ld);
    if (!all(lanes))
        blank(other(lanes), n, n, g->raw, ld);
    g->b = find_balancing(t, g->raw, lanes);
    permute_matrix(t, &g->b.order, t->a, false);
    if (!any(g->b.scales))
        return;
    g->a = t->a;
    g->norm = t->norm;
    g->shift = only(g->b.scales, sub(g->b.top, exponent_of(t->size)));
    if (PRECISION == ZDIAG_PRECISION_SINGLE) /* values that count could underflow */
        hand_over(t, less(g->shift, splat(-SCALAR_RANGE / 2.0)), ZD_NEEDS_DOUBLE);
    t->a = new_matrix(t);
    write_balanced(t, g);
    /* Scaling multiplies a condition number by 2^spread at most. */
    g->doubts = both(g->b.scales, above(add(g->b.spread, g->shift), 4));
    if (t->u && !t->v)
        t->v = new_matrix(t);
    if (!t->u && !t->bound && any(g->doubts))
        t->bound = new_reals(t);
}

/* Where the division by `size` may have cleared imaginary parts, the input decides. */
static vmask has_real_input(task *t) {
    const vmask real = is_real(t->n, t->n, t->a, t->ld);
    if (!any(both(real, above(t->size, 1 / EPS))))
        return real;
    vcomplex *raw = new_matrix(t);
    read_matrix(t->job->in, t->index, raw, t->ld);
    const vmask truly = either(is_real(t->n, t->n, raw, t->ld), at_most(t->size, splat(1 / EPS)));
    give_back(t, raw);
    return both(real, truly);
}

static void load_balanced(task *t) {
    load_matrix(t);
    t->more = NULL;
    if (may_hand_over(t, ZD_IS_REAL) &&
        any(is_zero(add(absolute(im(t->a[0])), absolute(im(t->a[t->n - 1]))))))
        set_aside(t, has_real_input(t), ZD_IS_REAL);
    if (t->job->call->unbalanced || all_settled(t))
        return;
    const vmask lanes = is_unbalanced(t);
    if (any(lanes))
        balance_lanes(t, lanes);
}

/* Each value goes back to the place of its diagonal entry, which keeps the natural order. */
static void undo_balancing(task *t, const balanced_group *g, eigen_solver *solver) {
    const zd_arena mark = t->arena;
    if (g->a) {
        (t->u ? unscale_system : unscale_values)(t, g, solver);
        t->norm = g->norm;
        t->v = t->job->wants_v ? t->v : NULL;
        t->bound = t->job->bounds.data ? t->bound : NULL;
    }
    t->arena = mark;
    if (!any(g->b.order.moves))
        return;
    restore_entries(t, &g->b.order, sizeof *t->values, t->values);
    if (t->bound)
        restore_entries(t, &g->b.order, sizeof *t->bound, t->bound);
    if (t->u)
        permute_matrix(t, &g->b.order, t->u, true);
    if (t->v)
        permute_matrix(t, &g->b.order, t->v, true);
}

/* A conjugate pair has complex vectors, so its values must not underflow to real ones. */
static void keep_pairs_complex(task *t) {
    const vreal least = splat(t->job->smallest);
    for (size_t k = 0; k < t->n; k++) {
        const vreal imag = im(t->values[k]);
        const vmask lost =
            unless(less(by_power_of_two(t->size, absolute(imag)), least), is_zero(imag));
        if (any(lost))
            t->values[k] =
                cx(re(t->values[k]), pick(lost, signed_like(quot(least, t->size), imag), imag));
    }
}

static void store_balanced(task *t) {
    const bool is_real_matrix = t->step->algorithm == ZD_REAL_EIGENSYSTEM;
    if (t->more)
        undo_balancing(t, t->more, is_real_matrix ? real_eigensystem : general_eigensystem);
    if (is_real_matrix)
        keep_pairs_complex(t);
    store_factors(t);
}

#endif
