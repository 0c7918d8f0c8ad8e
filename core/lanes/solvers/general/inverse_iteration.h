/* Vectors of A for the values of the balanced matrix. They have small residuals, but need not be a
 * basis. */
#ifndef ZD_INVERSE_ITERATION_H
#define ZD_INVERSE_ITERATION_H

#include "eigenvectors.h"
#include "grades.h"

/* x becomes the direction of inv(T - value) x, or of inv(T - value)' x, for the T in t->a. */
static void solve_shifted(const task *t, bool adjoint, vcomplex value, vcomplex *x) {
    const size_t n = t->n;
    const vreal least = times(EPS, t->norm);
    vreal largest2 = one();
    for (size_t done = 0; done < n; done++) {
        const size_t k = adjoint ? done : n - 1 - done;
        const vcomplex *column = t->a + k * t->ld, gap = csub(column[k], value);
        const vcomplex divisor = raised_gap(other(no_lane()), gap, least);
        x[k] =
            adjoint ? cquot(csub(x[k], dot(k, column, x)), cconj(divisor)) : cquot(x[k], divisor);
        if (!adjoint)
            add_multiple(k, cneg(x[k]), column, x);
        largest2 = larger(largest2, abs2(x[k]));
        restrain(n, x, &largest2);
    }
    rescale(n, inv_root(norm2(n, x)), x);
}

/* In these lanes, takes the unit x a step toward the singular vector of A - value, which has the
 * least residual of all. A = u T u'. In the `real` lanes, x stays real. */
static void iterate_inversely(task *t, vmask lanes, vmask real, bool left, vcomplex value,
                              vcomplex *x) {
    const size_t n = t->n;
    vcomplex *y = new_vector(t), *next = new_vector(t);
    adjoint_product(n, 1, n, t->u, x, y, t->ld);
    solve_shifted(t, !left, value, y);
    solve_shifted(t, left, value, y);
    matrix_product(n, 1, n, t->u, y, next, t->ld);
    for (size_t i = 0; i < n; i++)
        next[i] = cx(re(next[i]), only(other(real), im(next[i])));
    const vreal scale = inv_root(norm2(n, next));
    for (size_t i = 0; i < n; i++)
        x[i] = cpick(lanes, cscale(scale, next[i]), x[i]);
    give_back(t, y);
}

/* Replaces the left or right vectors of s whose residuals are too large. The task holds the Schur
 * form. */
static void replace_spoiled_vectors(task *t, vmask lanes, bool left, const graded_solution *s) {
    const bool real = t->step->algorithm == ZD_REAL_EIGENSYSTEM;
    const vreal allowed2 = times((double)t->n, square(times(16 * EPS, t->norm)));
    vcomplex *x = left ? s->w : s->v;
    for (size_t k = 0; k < t->n; k++) {
        const vmask spoiled = unless(lanes, less(s->residual2[k + left * t->ld], allowed2));
        if (any(spoiled))
            iterate_inversely(t, spoiled, real ? is_zero(im(s->values[k])) : no_lane(), left,
                              s->values[k], x + k * t->ld);
    }
    if (real) {
        task paired = *t;
        paired.values = s->values;
        conjugate_columns(&paired, no_lane(), x);
    }
}

#endif
