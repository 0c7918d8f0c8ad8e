/* Takagi's factorization A = U S U.', from a unitary V that makes V.'A V diagonal. */
#ifndef ZD_TAKAGI_H
#define ZD_TAKAGI_H

#include "../blocks/matrix_product.h"
#include "hermitian.h"
#include "svd.h"

/* From V.'A V = diag(d) in u and `values`: S = |d| and U = V* diag(sqrt(d / |d|)). */
INLINE void takagi_from_diagonal(task *t) {
    for (size_t k = 0; k < t->n; k++) {
        const vreal size = binade(largest_part(t->values[k]));
        const vcomplex d = cby_power_of_two(inv_power_of_two(size), t->values[k]);
        const vreal length = root(abs2(d));
        t->values[k] = creal_only(by_power_of_two(size, length));
        if (!t->u)
            continue;
        const vcomplex phase = half_phase(d, length);
        vcomplex *column = t->u + k * t->ld;
        for (size_t i = 0; i < t->n; i++)
            column[i] = conj_mul(column[i], phase);
    }
}

/* The lower triangle of A'A. Returns its Frobenius norm. */
INLINE vreal gram_matrix(const task *t, const vcomplex *a, vcomplex *gram) {
    vreal sum = square(splat(LEAST_NORM * LEAST_NORM));
    for (size_t j = 0; j < t->n; j++) {
        vcomplex *column = gram + j * t->ld;
        column[j] = creal_only(norm2(t->m, a + j * t->ld));
        for (size_t i = j + 1; i < t->n; i++)
            column[i] = dot(t->m, a + i * t->ld, a + j * t->ld);
        sum = add(sum, madd(splat(2), norm2(t->n - j - 1, column + j + 1), abs2(column[j])));
    }
    return root(sum);
}

/* B = V.'A V, for a symmetric A. `work` is a matrix. */
static void symmetric_congruence(const task *t, const vcomplex *a, const vcomplex *v, vcomplex *b,
                                 vcomplex *work) {
    const size_t n = t->n, ld = t->ld;
    matrix_product(n, n, n, a, v, work, ld);
    for (size_t j = 0; j < n; j++)
        for (size_t i = j; i < n; i++) {
            const vcomplex entry = bilinear(n, v + i * ld, work + j * ld);
            b[i + j * ld] = ccopy(entry);
            b[j + i * ld] = ccopy(entry);
        }
}

/* The eigenvectors of the lower triangle of h, which this destroys. */
static void hermitian_vectors(task *t, vcomplex *h, vreal norm, vcomplex *vectors) {
    vcomplex *const a = t->a, *const u = t->u;
    const vreal own_norm = t->norm;
    const zd_arena mark = t->arena;
    t->a = h;
    t->u = vectors;
    t->norm = norm;
    hermitian_by_qr(t);
    t->a = a;
    t->u = u;
    t->norm = own_norm;
    t->arena = mark;
}

/* Clears the rounding below the diagonal of A'A, if there is nothing else, as for a unitary A. */
static vmask clear_if_diagonal(const task *t, vcomplex *gram, vreal norm) {
    vreal rest2 = zero();
    for (size_t j = 0; j + 1 < t->n; j++)
        rest2 = add(rest2, norm2(t->n - j - 1, gram + j + 1 + j * t->ld));
    const vmask diagonal = less(rest2, square(times(backward_error(t) / 4, norm)));
    for (size_t j = 0; j + 1 < t->n && any(diagonal); j++)
        for (size_t i = j + 1; i < t->n; i++)
            gram[i + j * t->ld] = conly(other(diagonal), gram[i + j * t->ld]);
    return diagonal;
}

/* The lanes in which a has more strong couplings than Jacobi's rotations remove quickly. */
static vmask is_crowded(const task *t) {
    const vreal strong2 = times(EPS, square(t->norm));
    vreal count = zero();
    for (size_t j = 1; j < t->n; j++)
        for (size_t i = 0; i < j; i++)
            count = add(count, only(less(strong2, abs2(t->a[i + j * t->ld])), one()));
    return less(ordinal(2 * t->n), count);
}

/* Among equal singular values, a is a multiple of a symmetric unitary matrix, whose real and
 * imaginary parts commute. So the real eigenvectors of one blend of the two diagonalize it. */
static void part_clusters(task *t, vmask crowded, vcomplex *b, vcomplex *work) {
    const size_t n = t->n, ld = t->ld;
    const vcomplex weights = conly(crowded, cx(splat(0.8), splat(0.6)));
    vcomplex *q = new_matrix(t);
    for (size_t j = 0; j < n; j++)
        for (size_t i = j; i < n; i++)
            b[i + j * ld] = creal_only(real_dot(weights, t->a[i + j * ld]));
    hermitian_vectors(t, b, t->norm, q);
    symmetric_congruence(t, t->a, q, t->a, work);
    matrix_product(n, n, n, t->u, q, work, ld);
    for (size_t j = 0; j < n; j++)
        copy(n, work + j * ld, t->u + j * ld);
}

/* The eigenvectors of A'A nearly diagonalize V.'A V. Jacobi rotations mend the few pairs that they
 * leave, among close or small values, so the steps before them only save time. */
static void takagi_by_gram(task *t) {
    vcomplex *b = new_matrix(t);
    const vreal gram_norm = gram_matrix(t, t->a, b);
    const bool is_diagonal = all(clear_if_diagonal(t, b, gram_norm));
    if (is_diagonal)
        set_identity(t->n, 0, t->n, t->u, t->ld);
    else
        hermitian_vectors(t, b, gram_norm, t->u);
    if (!is_diagonal)
        symmetric_congruence(t, t->a, t->u, t->a, b);
    const vmask crowded = t->n > 5 ? is_crowded(t) : no_lane();
    if (any(crowded))
        part_clusters(t, crowded, b, new_matrix(t));
    jacobi_sweeps(t, SYMMETRIC, 0);
}

static void takagi_fast(task *t) {
    if (t->n == 2) {
        solve_pair(t, SYMMETRIC);
    } else if (t->u) {
        takagi_by_gram(t);
    } else {
        svd_fast(t);
        return;
    }
    takagi_from_diagonal(t);
}

static void takagi_jacobi(task *t) {
    jacobi_from_identity(t, SYMMETRIC);
    takagi_from_diagonal(t);
}

#endif
