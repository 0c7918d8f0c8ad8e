/* Householder's reduction of a Hermitian matrix to a real tridiagonal one. With p = tau* A v and
 * w = p - (tau v'p / 2) v, a reflector turns A into A - w v' - v w'. One pass over the lower
 * triangle does that, and multiplies the result by the next v.
 *
 * Loops begin at whole strips. So the blocks of order STRIP on the diagonal are kept whole, and
 * each v has zeros above its first row. */
#ifndef ZD_TRIDIAGONALIZE_H
#define ZD_TRIDIAGONALIZE_H

#include "reflector.h"

typedef struct {
    size_t n, ld;
    const vcomplex *v, *w; /* the update that is due */
    const vcomplex *next;
    vcomplex *product; /* of the updated matrix and `next` */
} hermitian_pass;

typedef struct {
    vcomplex of_v, of_w, of_column;
    products row;
} column_terms;

/* One strip of so many columns. Below the diagonal block, an entry also stands for its image. */
INLINE void pass_strip(hermitian_pass p, bool updates, size_t columns, column_terms *terms,
                       vcomplex *a, size_t i, size_t left, bool is_below) {
    const strip v = strip_load(p.v + i, left), w = strip_load(p.w + i, left);
    const strip next = strip_load(p.next + i, left);
    strip product = strip_load(p.product + i, left);
    UNROLLED
    for (size_t j = 0; j < columns; j++) {
        strip x = strip_load(a + i + j * p.ld, left);
        if (updates) {
            x = strip_madd(terms[j].of_w, w, strip_madd(terms[j].of_v, v, x));
            strip_store(a + i + j * p.ld, left, x);
        }
        product = strip_madd(terms[j].of_column, x, product);
        if (is_below)
            terms[j].row = add_products(terms[j].row, x, next);
    }
    strip_store(p.product + i, left, product);
}

/* The columns from `first` on, which share a diagonal block. Their images go to `rows`. */
INLINE void pass_columns(hermitian_pass p, bool updates, size_t first, size_t columns, vcomplex *a,
                         vcomplex *rows) {
    column_terms terms[STRIP];
    UNROLLED
    for (size_t j = 0; j < columns; j++)
        terms[j] = (column_terms){cneg(cconj(p.w[first + j])), cneg(cconj(p.v[first + j])),
                                  ccopy(p.next[first + j]), no_products()};
    size_t i = first - first % STRIP;
    pass_strip(p, updates, columns, terms, a, i, columns == STRIP ? STRIP : p.n - i, false);
    for (i += STRIP; i + STRIP <= p.n; i += STRIP)
        pass_strip(p, updates, columns, terms, a, i, STRIP, true);
    if (STRIP > 1 && i < p.n)
        pass_strip(p, updates, columns, terms, a, i, p.n - i, true);
    UNROLLED
    for (size_t j = 0; j < columns; j++)
        rows[first + j] = hermitian_total(terms[j].row);
}

INLINE void pass_triangle(hermitian_pass p, bool updates, size_t first, vcomplex *a,
                          vcomplex *rows) {
    for (size_t j = first; j < p.n;) {
        const bool is_whole = j % STRIP == 0 && j + STRIP <= p.n;
        if (STRIP > 1 && is_whole)
            pass_columns(p, updates, j, STRIP, a + j * p.ld, rows);
        else
            pass_columns(p, updates, j, 1, a + j * p.ld, rows);
        j += is_whole ? STRIP : 1;
    }
}

/* Reads the lower triangle of a alone, and leaves the reflectors below its diagonal. */
INLINE void tridiagonalize(task *t, size_t n, vcomplex *a, size_t ld, vcomplex *tau, vreal *d,
                           vreal *e) {
    vcomplex *w = new_vector(t), *product = new_vector(t), *rows = new_vector(t);
    const vcomplex *v = w;
    clear(n, w);
    for (size_t j = 0; STRIP > 1 && j < n; j++)
        for (size_t i = j - j % STRIP; i < j; i++)
            a[i + j * ld] = cconj(a[j + i * ld]);
    for (size_t k = 0;; k++) {
        vcomplex *column = a + k * ld;
        const size_t own = k - k % STRIP, top = k + 1 - (k + 1) % STRIP;
        if (k > 0)
            add_two_multiples(n - own, cneg(cconj(w[k])), v + own, cneg(cconj(v[k])), w + own,
                              column + own);
        d[k] = re(column[k]);
        if (k + 1 == n)
            break;
        const reflector h = make_reflector(n - k - 1, column + k + 1);
        tau[k] = h.tau;
        e[k] = h.beta;
        if (k + 2 == n) /* the last one is a phase, which the last entry does not feel */
            continue;
        for (size_t i = top; i <= k; i++)
            column[i] = czero();
        clear(n - top, product + top);
        const hermitian_pass pass = {n, ld, v, w, column, product};
        if (k == 0)
            pass_triangle(pass, false, 1, a, rows);
        else
            pass_triangle(pass, true, k + 1, a, rows);
        for (size_t i = top; i <= k; i++)
            rows[i] = czero();
        products sum = no_products();
        for (size_t i = top; i < n; i += STRIP) {
            const strip whole =
                strip_add(strip_load(product + i, n - i), strip_load(rows + i, n - i));
            sum = add_products(sum, strip_load(column + i, n - i), whole);
            strip_store(w + i, n - i, strip_madd(cconj(h.tau), whole, strip_zero()));
        }
        v = column;
        add_multiple(n - top, creal_only(mul(times(-0.5, abs2(h.tau)), re(hermitian_total(sum)))),
                     v + top, w + top);
    }
    give_back(t, w);
}

#endif
