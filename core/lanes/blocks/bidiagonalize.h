/* Householder's reduction to a real upper bidiagonal matrix, in one visit to each column a step.
 * From the right, A H' is A - (A v)(tau v)'. A step only sums A v, from the row that it finishes as
 * it goes, and leaves the rest to the next step's visit. */
#ifndef ZD_BIDIAGONALIZE_H
#define ZD_BIDIAGONALIZE_H

#include "reflector.h"

/* So many columns fill the registers. */
#define VISITED_COLUMNS (PRECISION == ZDIAG_PRECISION_EXTENDED || PACKS > 1 ? 1 : 2)

/* A reflection from the right, with v indexed like the columns, and A v like the rows. */
typedef struct {
    vcomplex *v, *image;
    vcomplex tau;
} right_reflection;

INLINE vcomplex image_weight(const right_reflection *due, size_t j) {
    return cneg(cconj(cmul(due->tau, due->v[j])));
}

/* Adds multiples of y to a strip of each column. Then either `sums` gain the products of z with the
 * columns, or z gains the columns times `factors`. */
INLINE void visit_strip(size_t columns, size_t left, const vcomplex *weights, const vcomplex *y,
                        vcomplex *a, size_t ld, products *sums, const vcomplex *factors,
                        vcomplex *z) {
    const strip added = strip_load(y, left);
    strip part = strip_load(z, left);
    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        const strip x = strip_madd(weights[j], added, strip_load(a + j * ld, left));
        strip_store(a + j * ld, left, x);
        if (sums)
            sums[j] = add_products(sums[j], part, x);
        else
            part = strip_madd(factors[j], x, part);
    }
    if (!sums)
        strip_store(z, left, part);
}

/* The same for m rows. The short strip comes first, as in reflect_shared. */
INLINE void visit_rows(size_t columns, size_t m, const vcomplex *weights, const vcomplex *y,
                       vcomplex *a, size_t ld, products *sums, const vcomplex *factors,
                       vcomplex *z) {
    if (m % STRIP > 0)
        visit_strip(columns, m % STRIP, weights, y, a, ld, sums, factors, z);
    for (size_t i = m % STRIP; i < m; i += STRIP)
        visit_strip(columns, STRIP, weights, y + i, a + i, ld, sums, factors, z + i);
}

/* Step k, whose left reflector has its vector u in the last `rows` rows of column k. */
typedef struct {
    size_t k, rows, ld;
    vcomplex *u, tau;
    right_reflection due, next;
} bidiagonal_step;

/* These columns get the reflection that is due and the left one, and add their share to the next.
 */
INLINE void visit_columns(const bidiagonal_step *s, size_t first, size_t columns) {
    vcomplex weights[VISITED_COLUMNS], factors[VISITED_COLUMNS], *a = s->u + (first - s->k) * s->ld;
    products sums[VISITED_COLUMNS];
    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        weights[j] = image_weight(&s->due, first + j);
        sums[j] = no_products();
    }
    visit_rows(columns, s->rows, weights, s->due.image + s->k, a, s->ld, sums, NULL, s->u);
    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        weights[j] = cneg(cmul(s->tau, hermitian_total(sums[j])));
        factors[j] = cconj(cmadd(weights[j], s->u[0], a[j * s->ld]));
        s->next.v[first + j] = ccopy(factors[j]);
    }
    visit_rows(columns, s->rows, weights, s->u, a, s->ld, NULL, factors, s->next.image + s->k);
}

/* Leaves the left reflectors in a from its diagonal down, and the right ones below that of `vs`. */
INLINE void bidiagonalize(task *t, size_t m, size_t n, size_t ld, vcomplex *vs, vcomplex *left_tau,
                          vcomplex *right_tau, vreal *d, vreal *e) {
    vcomplex *images = new_columns(t, 2);
    right_reflection due = {images, images, czero()};
    clear(m, images);
    for (size_t k = 0;; k++) {
        vcomplex *u = t->a + k + k * ld, *v = vs + k * ld, *image = images + (k + 1) % 2 * ld;
        if (k > 0)
            add_multiple(m - k, image_weight(&due, k), due.image + k, u);
        const reflector left = make_reflector(m - k, u);
        left_tau[k] = left.tau;
        d[k] = left.beta;
        if (k + 1 == n)
            break;
        clear(m - k, image + k);
        const bidiagonal_step step = {k, m - k, ld, u, left.tau, due, {v, image, czero()}};
        size_t j = k + 1;
        for (; VISITED_COLUMNS > 1 && j + VISITED_COLUMNS <= n; j += VISITED_COLUMNS)
            visit_columns(&step, j, VISITED_COLUMNS);
        for (; j < n; j++)
            visit_columns(&step, j, 1);
        const reflector right = make_reflector(n - k - 1, v + k + 1); /* takes beta from its head */
        add_multiple(m - k, creal_only(neg(right.beta)), u + ld, image + k);
        right_tau[k] = right.tau;
        e[k] = right.beta;
        due = (right_reflection){v, image, ccopy(right.tau)};
    }
    give_back(t, images);
}

#endif
