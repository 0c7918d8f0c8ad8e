/* Singular and nearly singular matrices that are not graded keep their small values under `auto`,
 * without the cost of the `accurate` solver. */
#include "../support/support.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PAGES = 9 };

/* X Y' of this rank, plus noise. Whole entries make it exactly singular. */
static void fill_low_rank(generator *g, const call *c, size_t page, size_t rank, bool whole,
                          double noise) {
    const size_t m = c->m, n = c->n;
    zdiag_complex *x = allocate(m * rank, sizeof *x), *y = allocate(n * rank, sizeof *y);
    for (size_t i = 0; i < (m + n) * rank; i++) {
        const zdiag_complex z = 100 * random_complex(g);
        *(i < m * rank ? x + i : y + i - m * rank) =
            whole ? complex_of(round(creal(z)), round(cimag(z))) : z;
    }
    zdiag_complex *rows =
        new_transpose(n, rank, c->problem == ZDIAG_CSVD ? y : x, c->problem != ZDIAG_TAKAGI);
    zdiag_complex *a = new_product(m, rank, n, x, rows);
    for (size_t i = 0; i < m * n; i++)
        matrix_at(c, page)[i] = a[i] + 1e4 * noise * random_complex(g);
    if (c->problem != ZDIAG_CSVD)
        mirror_upper(c->problem, n, matrix_at(c, page));
    free(a);
    free(rows);
    free(y);
    free(x);
}

/* Returns how many pages did without the `accurate` solver. */
static size_t expect_as_accurate(call *c) {
    call reference = clone_call(c);
    reference.options.method = ZDIAG_METHOD_ACCURATE;
    run_call(&reference);
    c->with_bounds = true;
    expect_stack(c, MUST_SUCCEED);
    size_t spared = 0;
    for (size_t page = 0; page < c->count; page++) {
        zdiag_complex *wanted = new_values(&reference, page);
        const double noise =
            30 * DBL_EPSILON * DBL_EPSILON * norm_of(c->m * c->n, matrix_at(c, page));
        expect_values(c, page, wanted, noise, 1e-13);
        EXPECT(c->info[page].method == ZDIAG_METHOD_ACCURATE);
        spared += !strstr(zdiag_solver_name(c->info[page].solver), "accurate");
        free(wanted);
    }
    free_call(&reference);
    return spared;
}

static void test_one_small_value(generator *g, int problem) {
    const double noises[] = {0, 1e-13, 1e-9};
    size_t pages = 0, spared = 0;
    for (size_t trial = 0; trial < trials(36); trial++) {
        const size_t n = 3 + random_below(g, 8),
                     m = problem == ZDIAG_CSVD ? 3 + random_below(g, 8) : n;
        call c = new_call(problem, trial % 4 ? PAGES : 1, m, n);
        c.options.values_only = trial % 5 == 0;
        for (size_t page = 0; page < c.count; page++)
            fill_low_rank(g, &c, page, (m < n ? m : n) - 1, false, noises[trial % LENGTH(noises)]);
        while (next_kernel()) {
            spared += expect_as_accurate(&c);
            pages += c.count;
        }
        free_call(&c);
    }
    expect(10 * spared > 8 * pages, "only %zu of %zu pages were refined", spared, pages);
    tap_test("%s refines one small value", zdiag_problem_name(problem));
}

static void test_exact_zero(generator *g, int problem) {
    call c = new_call(problem, PAGES, 5, 5);
    for (size_t page = 0; page < PAGES; page++)
        fill_low_rank(g, &c, page, 4, true, 0);
    c.with_bounds = true;
    while (next_kernel()) {
        expect_stack(&c, MUST_SUCCEED);
        for (size_t page = 0; page < PAGES; page++) {
            const size_t at = problem == ZDIAG_HEIGENSYSTEM ? 0 : 4;
            const double bound = c.errbound[5 * page + at];
            EXPECT(cabs(value_at(&c, page, at)) <= bound);
            EXPECT(bound < 1e-26 * norm_of(25, matrix_at(&c, page)));
        }
    }
    free_call(&c);
    tap_test("%s finds the 0 of a singular matrix to 26 digits, and says so",
             zdiag_problem_name(problem));
}

static void test_many_small_values(generator *g) {
    call c = new_call(ZDIAG_HEIGENSYSTEM, 5, 17, 17);
    for (size_t page = 0; page < c.count; page++)
        fill_low_rank(g, &c, page, 1 + page, page == 2, page == 3 ? 1e-10 : 0);
    while (next_kernel()) {
        const size_t spared = expect_as_accurate(&c);
        EXPECT(strncmp(zdiag_kernel(), "avx", 3) == 0 ? spared >= 3 : spared == 0);
    }
    free_call(&c);
    tap_test("a Hermitian stack of low rank is solved in double-double");
}

/* A chain whose links are t, 1, t, ... has two values of +-(1 - t^2) t^(n/2), at its ends. */
static void test_edge_states(void) {
    enum { N = 40 };
    const double t = 0.01, edge = (1 - t * t) * pow(t, N / 2.0);
    zdiag_complex *a = allocate((size_t)N * N, sizeof *a);
    for (size_t i = 0; i + 1 < N; i++)
        a[i + 1 + i * N] = a[i + (i + 1) * N] = i % 2 ? 1 : t;
    call c = new_repeated_call(ZDIAG_HEIGENSYSTEM, 5, N, N, a);
    c.options.values_only = true;
    while (next_kernel()) {
        expect_stack(&c, MUST_SUCCEED);
        EXPECT(cabs(value_at(&c, 4, N / 2) - edge) < 1e-11 * edge);
    }
    free_call(&c);
    free(a);
    tap_test("values beyond double-double go on to `accurate`");
}

int main(void) {
    generator g = {test_seed()};
    const int problems[] = {ZDIAG_HEIGENSYSTEM, ZDIAG_TAKAGI, ZDIAG_CSVD};
    for (size_t i = 0; i < LENGTH(problems); i++) {
        test_one_small_value(&g, problems[i]);
        test_exact_zero(&g, problems[i]);
    }
    test_many_small_values(&g);
    test_edge_states();
    return tap_done();
}
