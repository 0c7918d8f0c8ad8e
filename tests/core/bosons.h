/* What the tests of the bosonic problems share. */
#ifndef TESTS_BOSONS_H
#define TESTS_BOSONS_H

#include "pencils.h"

/* J, or Omega. */
static inline zdiag_complex *new_metric(size_t n, bool omega) {
    zdiag_complex *m = allocate(n * n, sizeof *m);
    for (size_t k = 0; k < n; k++)
        m[k + (omega ? (k + n / 2) % n : k) * n] = k < n / 2 ? 1 : -1;
    return m;
}

/* [x, y] = [x, y] [a, b; c, d] for two columns of s. */
static inline void mix_columns(size_t n, zdiag_complex *s, size_t j, size_t k,
                               const zdiag_complex m[4]) {
    for (size_t i = 0; i < n; i++) {
        const zdiag_complex x = s[i + j * n], y = s[i + k * n];
        s[i + j * n] = m[0] * x + m[2] * y;
        s[i + k * n] = m[1] * x + m[3] * y;
    }
}

static inline zdiag_complex *new_diagonal(size_t n, double (*entry)(size_t k, size_t n)) {
    zdiag_complex *d = allocate(n * n, sizeof *d);
    for (size_t k = 0; k < n; k++)
        d[k + k * n] = entry ? entry(k, n) : 1;
    return d;
}

/* X'M X - wanted, relative to |X|^2 |M|. */
static inline double congruence_error(size_t n, const zdiag_complex *m, const zdiag_complex *x,
                                      const zdiag_complex *wanted) {
    zdiag_complex *found = new_congruence(n, m, x);
    const double error = distance(n * n, found, wanted), length = norm_of(n * n, x);
    free(found);
    return error == 0 ? 0 : error / length / length / norm_of(n * n, m) * (double)n;
}

/* D of a page, from zdiag_spread. */
static inline zdiag_complex *new_spread(const any_call *c, size_t page) {
    const size_t n = zdiag_diagonal_shape(&c->call).rows;
    zdiag_array all = new_array(ZDIAG_REAL_DOUBLE, LAYOUT_PACKED, n, n, c->count);
    EXPECT(zdiag_spread(c->call.problem, c->call.outputs, &all) == ZDIAG_OK);
    zdiag_complex *d = new_page(&all, page);
    free_array(&all);
    return d;
}

static inline double in_pairs(size_t k, size_t n) {
    const size_t pair = k % (n / 2) / 2;
    return 1 + (double)pair;
}

static double (*frequency)(size_t k, size_t n); /* of the families with known values */

static inline void definite(generator *g, size_t n, bool real, zdiag_complex *h,
                            zdiag_complex *none) {
    (void)none;
    fill_gram(g, n, n, real, random_below(g, 2) ? 1 : 0, h);
}

static inline void graded(generator *g, size_t n, bool real, zdiag_complex *h,
                          zdiag_complex *none) {
    (void)none;
    fill_gram(g, n, n, real, 1, h);
    grade(g, n, 30, h);
}

static inline void expect_frequencies(const any_call *c, size_t page) {
    const size_t count = c->call.outputs->rows, n = c->call.inputs->rows;
    for (size_t k = 0; k < count; k++) {
        size_t matches = 0, wanted = 0;
        for (size_t i = k / (n / 2) * (n / 2); i < (k / (n / 2) + 1) * (n / 2); i++) {
            const double error = cabs(value_of(c, page, i) - frequency(k, n));
            matches += error <= 1e-11 && error <= c->errbound[page * count + i];
            wanted += frequency(i, n) == frequency(k, n);
        }
        expect(matches == wanted, "page %zu has %g %zu times", page, frequency(k, n), matches);
    }
}

#endif
