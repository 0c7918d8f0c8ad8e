/* The pseudoinverse and the shortest solution from A = Q R, which costs a fraction of the SVD. It
 * keeps the pages whose singular values are surely all large, and hands the others over. */
#ifndef ZD_FUNCTIONS_FULL_RANK_H
#define ZD_FUNCTIONS_FULL_RANK_H

#include "pseudoinverse.h"

/* Leaves the reflectors on and below the diagonal of t->a, their tau in t->values, and the inverse
 * of R in t->v. Returns the reciprocals of R's diagonal. No singular value is below 1 / |inv(R)|.
 */
static const vcomplex *factor_full_rank(task *t) {
    const size_t m = t->m, n = t->n, ld = t->ld;
    vcomplex *d = new_vector(t);
    for (size_t k = 0; k < n; k++) {
        vcomplex *v = t->a + k + k * ld;
        const reflector h = make_reflector(m - k, v);
        reflect_left(m - k, n - k - 1, v, h.tau, v + ld, ld);
        t->values[k] = ccopy(h.tau);
        d[k] = creal_only(quot(one(), h.beta));
        prefetch_some(t);
    }
    invert_upper(n, t->a, d, t->v, ld);
    const vreal least =
        larger(times(2, value_tolerance(t, t->norm)), times(1 / WIDEST_SPREAD, t->norm));
    hand_over(t, other(less(mul(square(least), triangle_norm2(t, t->v)), one())), ZD_NEEDS_CARE);
    return d;
}

/* The output's view takes the adjoint of Q inv(R)'. */
static void pseudoinverse_by_qr(task *t) {
    const size_t m = t->m, n = t->n, ld = t->ld;
    factor_full_rank(t);
    if (all_settled(t))
        return;
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            t->u[i + j * ld] = i < n ? cconj(t->v[j + i * ld]) : czero();
    apply_reflectors(t, m, n, t->a, t->values, t->u, n);
    write_scaled(t, t->job->out, inv_power_of_two(t->size), t->u);
}

/* x = inv(R) Q'b for a tall A, and x = Q inv(R)'b for a wide one. */
static void solve_by_qr(task *t, const vcomplex *d, vcomplex *x) {
    const size_t m = t->m, n = t->n, ld = t->ld;
    if (t->job->v_leads) {
        for (size_t k = 0; k < n; k++) {
            const vcomplex *v = t->a + k + k * ld;
            add_multiple(m - k, cneg(cmul(t->values[k], dot(m - k, v, x + k))), v, x + k);
        }
        substitute_back(n, t->a, d, x, ld);
    } else {
        solve_upper_adjoint(n, 1, t->a, d, x, ld);
        clear(m - n, x + n);
        apply_reflectors(t, m, n, t->a, t->values, x, 1);
    }
}

static void shortest_by_qr(task *t) {
    const vcomplex *d = factor_full_rank(t);
    if (!all_settled(t))
        solve_each_column(t, solve_by_qr, d);
}

#endif
