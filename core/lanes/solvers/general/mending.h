/* A result for the scaled B is graded against A. Newton's steps mend what falls short, and where
 * they cannot, A is solved without the scaling. */
#ifndef ZD_MENDING_H
#define ZD_MENDING_H

#include "inverse_iteration.h"
#include "refinement.h"
#include "unscaling.h"

static void conjugate_solution(task *t) {
    for (size_t k = 1; k < t->n; k++)
        t->values[k] = cpick(is_second(t, k), cconj(t->values[k - 1]), t->values[k]);
    conjugate_columns(t, other(no_lane()), t->u);
    conjugate_columns(t, other(no_lane()), t->v);
}

/* Grades the task's solution of B as `trial`, and keeps it in these lanes if it is the best. */
static void try_solution(task *t, const balanced_group *g, vmask lanes, graded_solution *trial,
                         graded_solution *best) {
    if (t->step->algorithm == ZD_REAL_EIGENSYSTEM)
        conjugate_solution(t);
    unscale_solution(t, &g->b, g->shift, trial);
    grade_solution(t, g->a, g->norm, trial);
    adopt_solution(t, both(lanes, at_most(best->grade, trial->grade)), trial, best);
}

/* Eigenvectors so nearly dependent that the outputs could not hold W'V = I. */
INLINE vmask is_beyond_outputs(const graded_solution *s) {
    return unless(equal(s->grade, splat(NO_BASIS)), less(s->blur, splat(DUALITY_LIMIT)));
}

/* The lanes with two values that B cannot tell apart, such as a chain's edge states. */
static vmask has_unresolved_values(const task *t) {
    const vreal noise = times(4, resolution(t->norm));
    vmask found = no_lane();
    for (size_t k = 1; k < t->n; k++)
        for (size_t j = 0; j < k; j++)
            found = either(found, less(abs1(csub(t->values[j], t->values[k])), noise));
    return found;
}

/* Each of Newton's steps mends entries that are about EPS times smaller than the last did. Noise in
 * such entries adds to the blur, so that is final once a step has not cut it. Values that B cannot
 * tell apart may yet be accurate, so they count as one only after they have given no basis. V is
 * refined also where only W falls short: the vectors of small values may have small residuals and
 * yet be so wrong that no good W is dual to them. */
static void refine_lanes(task *t, const balanced_group *g, vmask lanes, graded_solution *best) {
    const zd_arena mark = t->arena;
    const vreal depth = smaller(g->b.spread, splat(SCALAR_RANGE));
    graded_solution trial = new_solution(t);
    trial.blur = best->blur;
    trial.unrefined = best->unrefined;
    write_balanced(t, g);
    for (int step = 0; any(lanes); step++) {
        const vreal old_blur = trial.blur;
        const vmask lacked_basis = equal(best->grade, splat(NO_BASIS));
        const refinement how = {lanes, only(lacked_basis, times(4, resolution(t->norm)))};
        refine_eigensystem(t, &how, &g->b, t->a);
        try_solution(t, g, lanes, &trial, best);
        const vmask unblurred = less(trial.blur, splat(DUALITY_LIMIT));
        const vmask skewed = both(both(lanes, less(trial.grade, splat(ACCEPTABLE))), unblurred);
        if (any(skewed)) {
            restore_duality(t, skewed);
            try_solution(t, g, skewed, &trial, best);
        }
        const vmask final = unless(both(lacked_basis, is_beyond_outputs(best)),
                                   either(unblurred, less(times(1e3, trial.blur), old_blur)));
        lanes = both(unless(lanes, final), both(less(best->grade, splat(FLAWLESS)),
                                                above(depth, 0.7 * DIGITS * (step - 1))));
    }
    t->arena = mark;
}

/* Lets the task work on a copy of its results. */
static void copy_results(task *t) {
    const size_t bytes = t->ld * sizeof *t->u;
    t->values = memcpy(new_vector(t), t->values, bytes);
    t->u = memcpy(new_matrix(t), t->u, t->n * bytes);
    t->v = memcpy(new_matrix(t), t->v, t->n * bytes);
    if (t->bound)
        t->bound = memcpy(new_reals(t), t->bound, t->n * sizeof *t->bound);
}

/* Keeps the values of B with vectors from A, which count as no basis. Returns the lanes where that
 * has succeeded. */
static vmask rescue_values(task *t, const balanced_group *g, vmask lanes, graded_solution *best) {
    const vreal old_grade = best->grade;
    take_unscaled(t, g, lanes);
    triangularize(t, true);
    replace_spoiled_vectors(t, lanes, false, best);
    replace_spoiled_vectors(t, lanes, true, best);
    t->defective = other(no_lane());
    grade_solution(t, g->a, g->norm, best);
    best->grade = pick(lanes, best->grade, old_grade);
    return both(lanes, above(best->grade, USELESS));
}

/* Newton's steps stall where B cannot resolve its smallest values, and leave noise in the short
 * columns of W. Those belong to well conditioned values, so A itself gives them well. */
static void mend_left_vectors(task *t, const balanced_group *g, vmask lanes,
                              graded_solution *best) {
    const zd_arena mark = t->arena;
    take_unscaled(t, g, lanes);
    triangularize(t, true);
    graded_solution trial = new_solution(t);
    adopt_solution(t, other(no_lane()), best, &trial);
    replace_spoiled_vectors(t, lanes, true, &trial);
    for (size_t k = 0; k < t->n; k++) { /* w'v must be positive again */
        vcomplex *w = trial.w + k * t->ld;
        const vcomplex overlap = dot(t->n, w, trial.v + k * t->ld);
        multiply(t->n, cscale(quot(one(), modulus(overlap)), overlap), w);
    }
    grade_solution(t, g->a, g->norm, &trial);
    adopt_solution(t, both(lanes, at_most(best->grade, trial.grade)), &trial, best);
    t->arena = mark;
}

/* Refines, and falls back on A where no basis has come of that. It takes what A gives if B was
 * useless, or if that is a basis. Returns the lanes that `best` still serves. */
static vmask mend_lanes(task *t, const balanced_group *g, eigen_solver *solver,
                        graded_solution *best) {
    const vmask scales = g->b.scales, hopeless = either(t->defective, t->failed);
    vmask final = both(best->is_blurred, is_beyond_outputs(best));
    if (any(final))
        final = unless(final, has_unresolved_values(t));
    const vmask flawed =
        unless(both(scales, less(best->grade, splat(FLAWLESS))), either(hopeless, final));
    const vmask useless = both(scales, equal(best->grade, splat(USELESS)));
    if (!any(either(flawed, useless)))
        return scales;
    task spare = *t;
    copy_results(&spare);
    if (any(flawed))
        refine_lanes(&spare, g, flawed, best);
    const vmask left_flawed = both(flawed, equal(best->grade, splat(RIGHT_FLAWLESS)));
    if (any(left_flawed))
        mend_left_vectors(&spare, g, left_flawed, best);
    const vmask again = unless(both(either(flawed, useless), less(best->grade, splat(ACCEPTABLE))),
                               is_beyond_outputs(best));
    if (PRECISION == ZDIAG_PRECISION_SINGLE)
        hand_over(t, again, ZD_NEEDS_DOUBLE);
    if (!any(again))
        return scales;
    solve_unscaled(&spare, g, again, solver);
    const vmask taken = both(again, either(equal(best->grade, splat(USELESS)),
                                           other(either(spare.defective, spare.failed))));
    for (size_t k = 0; k < t->n; k++) {
        t->values[k] = cpick(taken, spare.values[k], t->values[k]);
        if (t->bound)
            t->bound[k] = pick(taken, spare.bound[k], t->bound[k]);
    }
    copy_lanes_of_matrix(t, taken, spare.u, t->u);
    copy_lanes_of_matrix(t, taken, spare.v, t->v);
    t->defective = either(both(taken, spare.defective), unless(t->defective, taken));
    const vmask rescues = unless(both(taken, spare.defective), t->failed);
    t->failed = either(both(taken, spare.failed), unless(t->failed, taken));
    return either(unless(scales, taken),
                  any(rescues) ? rescue_values(&spare, g, rescues, best) : rescues);
}

static void unscale_system(task *t, const balanced_group *g, eigen_solver *solver) {
    graded_solution best = new_solution(t);
    best.unrefined = t->values;
    unscale_solution(t, &g->b, g->shift, &best);
    grade_solution(t, g->a, g->norm, &best);
    deliver_solution(t, mend_lanes(t, g, solver, &best), &best);
}

#endif
