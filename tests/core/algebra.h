/* What the tests of page algebra share. */
#ifndef TESTS_ALGEBRA_H
#define TESTS_ALGEBRA_H

#include "../support/any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The output that a call may do without. */
enum { SECOND_OUTPUT = 1 << 1 };

/* A matrix is solved alone and in a stack, as complex and, if it is real, as real. */
enum { PATH_COUNT = 4, STACKED = 1, AS_REAL = 2, STACK_SIZE = 9 };

/* A problem with its m by n input a and, unless b is NULL, its m by q input b. */
typedef struct trial {
    int problem;
    size_t m, n;
    const zdiag_complex *a;
    size_t q;
    const zdiag_complex *b;
    unsigned skipped;
    bool full, single;

    /* Set by next_trial: the status and the outputs of page 0. */
    int path, status;
    zdiag_complex *first, *second;
    const char *solver;
} trial;

/* An output that was skipped is one 0. */
static inline zdiag_complex *new_first_page(const zdiag_array *output) {
    return output->data ? new_page(output, 0) : allocate(1, sizeof(zdiag_complex));
}

static inline void run_trial(trial *t, int path) {
    static const int types[2][2] = {{ZDIAG_COMPLEX_DOUBLE, ZDIAG_COMPLEX_SINGLE},
                                    {ZDIAG_REAL_DOUBLE, ZDIAG_REAL_SINGLE}};
    const int type = types[(path & AS_REAL) != 0][t->single];
    const size_t count = path & STACKED ? STACK_SIZE : 1;
    any_call c = new_any_call(t->problem);
    give_input(&c, 0, type, t->m, t->n, count, t->a);
    if (t->b)
        give_input(&c, 1, type, t->m, t->q, count, t->b);
    c.skipped = t->skipped;
    c.call.options.full = t->full;
    t->status = run_any(&c);
    if (zdiag_scope(t->problem, t->status) == ZDIAG_SCOPE_CALL)
        tap_bail_out("%s", c.error.message);
    t->solver = zdiag_solver_name(c.call.info->solver);
    t->first = new_first_page(&c.call.outputs[0]);
    t->second = new_first_page(&c.call.outputs[1]);
    free_any(&c);
}

/* while (next_trial(&t)) { ... } runs once for each path. A large matrix is not stacked. */
static inline bool next_trial(trial *t) {
    free(t->first);
    free(t->second);
    t->first = t->second = NULL;
    const bool real = is_all_real(t->m * t->n, t->a) && (!t->b || is_all_real(t->m * t->q, t->b));
    while (t->path < PATH_COUNT) {
        const int path = t->path++;
        if ((path & AS_REAL && !real) || (path & STACKED && t->m * t->n > 1200))
            continue;
        run_trial(t, path);
        return true;
    }
    t->path = 0;
    return false;
}

/* Two trials, side by side on the same paths. */
static inline bool next_trials(trial *x, trial *y) {
    const bool x_ran = next_trial(x), y_ran = next_trial(y);
    return x_ran && y_ran;
}

static inline zdiag_complex *new_identity(size_t n) {
    zdiag_complex *a = allocate(n * n, sizeof *a);
    for (size_t k = 0; k < n; k++)
        a[k + k * n] = 1;
    return a;
}

/* |A X - B| / (|A| |X| + |B|) in units of eps, for m by n A and q columns. */
static inline double residual_ratio(size_t m, size_t n, size_t q, const zdiag_complex *a,
                                    const zdiag_complex *x, const zdiag_complex *b) {
    zdiag_complex *product = new_product(m, n, q, a, x);
    const double size = norm_of(m * n, a) * norm_of(n * q, x) + norm_of(m * q, b);
    const double error = distance(m * q, product, b);
    free(product);
    return error == 0 ? 0 : error / size / DBL_EPSILON;
}

/* Each entry is the wanted one, to this share of itself. */
static inline void expect_entries(size_t count, const zdiag_complex *x, const zdiag_complex *wanted,
                                  double share) {
    for (size_t i = 0; i < count; i++)
        expect(x[i] == wanted[i] || cabs(x[i] - wanted[i]) <= share * cabs(wanted[i]),
               "entry %zu is %.17g%+.17gi, not %.17g%+.17gi", i, creal(x[i]), cimag(x[i]),
               creal(wanted[i]), cimag(wanted[i]));
}

static inline void expect_near(size_t count, const zdiag_complex *x, const zdiag_complex *wanted,
                               double share) {
    const double error = distance(count, x, wanted), size = norm_of(count, wanted);
    expect(error <= share * size, "the error is %g of the norm", error / size);
}

static inline void expect_nan(size_t count, const zdiag_complex *x) {
    for (size_t i = 0; i < count; i++)
        expect(isnan(creal(x[i])), "entry %zu is %g, not NaN", i, creal(x[i]));
}

/* Entry (i, j) is multiplied by 2^(sign (rows[i] + columns[j])). NULL stands for zeros. */
static inline void change_units(size_t m, size_t n, zdiag_complex *a, int sign, const int *rows,
                                const int *columns) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            scale_entries(1, a + i + j * m,
                          sign * ((rows ? rows[i] : 0) + (columns ? columns[j] : 0)));
}

static inline int *new_units(generator *g, size_t n, int widest) {
    int *exponents = allocate(n, sizeof *exponents);
    for (size_t i = 0; i < n; i++)
        exponents[i] = (int)random_below(g, 2 * (size_t)widest + 1) - widest;
    return exponents;
}

#endif
