/* One-sided Jacobi for one square matrix of order 3 to 6. Its rotations are those of two-sided
 * Jacobi on A'A, which needs no sums over columns. They give a V for which A V has nearly
 * orthogonal columns. The last step looks at these columns anew, so the rounding of A'A does no
 * harm. */
#ifndef ZD_ONE_SIDED_ABREAST_H
#define ZD_ONE_SIDED_ABREAST_H

#include "jacobi_abreast.h"

typedef enum { NOT_BEGUN, NEARLY_ORTHOGONAL, ORTHONORMAL } column_state;

#if FIXED_ORDERS
/* If a squared length shrinks by more, the rounding of A'A could decide the order of the values. */
#define MOST_SHRINKAGE 1e8

/* The upper triangle of X'X. */
INLINE void upper_gram(size_t n, const vcomplex *x, vcomplex *gram) {
    const size_t ld = abreast_ld(n);
    UNROLLED
    for (size_t j = 0; j < n; j++) {
        UNROLLED
        for (size_t i = 0; i <= j; i++) {
            const vcomplex g = i < j ? dot(n, x + i * ld, x + j * ld) : norm2(n, x + j * ld);
            _mm_storeu_pd((double *)(gram + i + j * ld), _mm_setr_pd(re(g), im(g)));
        }
    }
}

INLINE column_state orthogonalize_at_order(task *t, task *gram, size_t n) {
    const size_t ld = abreast_ld(n);
    const double tolerance = (sqrt((double)n) + 1) * EPS;
    abreast_matrix w;
    vreal start2[LARGEST_ABREAST];
    bool is_safe = true;
    upper_gram(n, t->a, gram->a);
    for (size_t j = 0; j < n; j++) {
        start2[j] = re(gram->a[j + j * ld]);
        is_safe &= start2[j] > tiny(10);
    }
    is_safe = is_safe && hermitian_sweeps_abreast(gram, true, w) != FAR_FROM_DIAGONAL;
    for (size_t j = 0; j < n; j++)
        is_safe &= MOST_SHRINKAGE * re(gram->a[j + j * ld]) > start2[j];
    if (!is_safe)
        return NOT_BEGUN;

    t->iterations = gram->iterations;
    for (size_t j = 0; j < n; j++)
        clear(in_whole_strips(n) - n, t->a + n + j * ld);
    multiply_abreast(n, t->a, gram->u);
    upper_gram(n, t->a, gram->a);
    if (find_small_angles(gram, HERMITIAN, (coupling_limits){tolerance * tolerance, 0}, w) ==
        FAR_FROM_DIAGONAL)
        return NEARLY_ORTHOGONAL;
    multiply_abreast(n, t->a, w);
    multiply_abreast(n, gram->u, w);
    for (size_t j = 0; j < n; j++) {
        vcomplex *column = t->a + j * ld;
        const vreal length = root(norm2(n, column));
        t->values[j] = creal_only(length);
        for (size_t i = 0; i < n && t->u; i += STRIP)
            strip_store(t->u + i + j * ld, STRIP, strip_load(column + i, STRIP) / length);
    }
    return ORTHONORMAL;
}

/* Takes a to A V, with V in v. If that gets as far as ORTHONORMAL, `values` and u are set too. */
static column_state orthogonalize_abreast(task *t) {
    if (t->m != t->n || !goes_abreast(t))
        return NOT_BEGUN;
    task gram; /* only what the sweeps use */
    gram.n = t->n;
    gram.ld = t->ld;
    gram.a = new_matrix(t);
    gram.u = t->v ? t->v : new_matrix(t);
    gram.iterations = 0;
    gram.failed = false;
    return WITH_ORDER_ABREAST(t->n, orthogonalize_at_order, t, &gram);
}
#else
INLINE column_state orthogonalize_abreast(task *t) {
    (void)t;
    return NOT_BEGUN;
}
#endif

#endif
