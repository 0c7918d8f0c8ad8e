/* Orders beyond the lanes, on both sides of the crossover to LAPACK if the build has it. */
#include "../support/support.h"

#include <math.h>
#include <stdlib.h>

static void try_matrix(generator *g, int family, int problem, size_t m, size_t n) {
    if (!order_is_tried(m > n ? m : n) || !is_sampled())
        return;
    tap_context("%s", family_name(family));
    call c = new_family_call(g, family, problem, 1, m, n);
    c.options.convention = (int)random_below(g, 2);
    c.options.full = problem == ZDIAG_CSVD && random_below(g, 2);
    c.options.sort = problem == ZDIAG_CSCHUR ? ZDIAG_SORT_NONE : (int)random_below(g, 3);
    expect_stack(&c, leeway_for(&c, family));
    if (family == FAMILY_REAL && (problem == ZDIAG_HEIGENSYSTEM || problem == ZDIAG_CSVD))
        EXPECT(has_real_outputs(&c, 0));
    free_call(&c);
}

/* Ivanov's pivot rule takes too long here. */
static void try_methods(generator *g, int problem, size_t n) {
    call c = new_family_call(g, FAMILY_GAUSSIAN, problem, 1, n, n);
    tap_context("gaussian");
    for (c.options.method = 0; c.options.method < METHOD_COUNT; c.options.method++)
        if (has_method(problem, c.options.method) && c.options.method != ZDIAG_METHOD_IVANOV)
            expect_stack(&c, leeway_for(&c, FAMILY_GAUSSIAN));
    free_call(&c);
}

static void try_kernels(generator *g, int problem, size_t n) {
    while (next_kernel())
        try_matrix(g, FAMILY_GAUSSIAN, problem, n, n);
}

/* Values alone, with their bounds. */
static void try_known_values(generator *g, int problem, size_t n) {
    zdiag_complex *values = allocate(n, sizeof *values);
    for (size_t i = 0; i < n; i++)
        values[i] = value_for(problem, complex_of((double)i - 9, (double)(i % 7)));
    call c = new_call(problem, 1, n, n);
    fill_exactly(g, problem, n, n, values, c.a);
    c.options.values_only = c.with_bounds = true;
    tap_context("known values");
    try_call(&c);
    if (expect_page(&c, 0, MUST_SUCCEED)) {
        expect_values(&c, 0, values, rounding_of(&c, 0), 0);
        expect_within_bounds(&c, 0, values);
    }
    free_call(&c);
    free(values);
}

/* The portable kernel turns to LAPACK at lower orders than the others. */
static void try_hard_families(generator *g, int problem, size_t n) {
    const int families[] = {FAMILY_REAL, FAMILY_LOW_RANK, FAMILY_EXACT, FAMILY_JORDAN};
    setenv("ZDIAG_KERNEL", "portable", 1);
    for (size_t i = 0; i < LENGTH(families); i++)
        try_matrix(g, families[i], problem, n, n);
    try_known_values(g, problem, n);
    unsetenv("ZDIAG_KERNEL");
}

/* The squares of these couplings are subnormal. The values are 1, -1 and next to nothing. */
static void try_tiny_couplings(int problem, size_t n, zdiag_complex phase) {
    const double couplings[] = {1e-160, 1, 1e-161, 1e-116, 1e-116};
    zdiag_complex *values = allocate(n, sizeof *values);
    values[0] = 1;
    values[1] = problem == ZDIAG_HEIGENSYSTEM ? -1 : 1;
    call c = new_call(problem, 1, n, n);
    for (size_t i = 0; i < LENGTH(couplings); i++)
        c.a[i + (i + 1) * n] = phase * couplings[i];
    mirror_upper(problem, n, c.a);
    c.options.values_only = true;
    tap_context("tiny couplings");
    expect_stack(&c, MUST_SUCCEED);
    expect_values(&c, 0, values, rounding_of(&c, 0), 0);
    free_call(&c);
    free(values);
}

/* At this order one real matrix goes to LAPACK, but not if its very last entries are complex. */
static void try_real_and_complex(generator *g, int problem, size_t n) {
    call c = new_family_call(g, FAMILY_REAL, problem, 1, n, n);
    tap_context("real, then complex in one place");
    expect_stack(&c, leeway_for(&c, FAMILY_REAL));
    c.a[n * n - 2] += complex_of(0, 1);
    c.a[n * n - 1 - n] += complex_of(0, problem == ZDIAG_HEIGENSYSTEM ? -1 : 1);
    expect_stack(&c, leeway_for(&c, FAMILY_GAUSSIAN));
    free_call(&c);
}

/* A failed page among others, where LAPACK must never see the NaN. */
static void try_stack(generator *g, int problem, size_t n) {
    call c = new_family_call(g, FAMILY_GAUSSIAN, problem, 3, n, n);
    matrix_at(&c, 1)[n] = complex_of(NAN, 0);
    c.options.threads = 2;
    EXPECT(try_call(&c) == ZDIAG_NONFINITE);
    expect_page(&c, 0, MUST_SUCCEED);
    expect_failure(&c, 1, ZDIAG_NONFINITE);
    expect_page(&c, 2, MUST_SUCCEED);
    free_call(&c);
}

int main(void) {
    generator g = {test_seed()};
    const size_t lower = order_is_tried(97) ? 97 : 16, middle = order_is_tried(130) ? 130 : 17;
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        const char *name = zdiag_problem_name(problem);
        for (int family = 0; family < FAMILY_COUNT; family++)
            try_matrix(&g, family, problem, lower, lower);
        try_methods(&g, problem, lower);
        try_kernels(&g, problem, middle);
        try_known_values(&g, problem, middle);
        try_stack(&g, problem, middle);
        tap_test("%s solves every family beyond the lanes", name);
        if (!order_is_tried(520)) {
            tap_skip(name, "orders of several hundred need ZDIAG_TEST_EFFORT of 1");
            continue;
        }
        try_hard_families(&g, problem, 200);
        try_real_and_complex(&g, problem, 150);
        if (problem == ZDIAG_HEIGENSYSTEM || problem == ZDIAG_TAKAGI) {
            try_tiny_couplings(problem, 130, 1);
            try_tiny_couplings(problem, 520, I);
        }
        try_matrix(&g, FAMILY_GAUSSIAN, problem, 256, 256);
        try_matrix(&g, FAMILY_GAUSSIAN, problem, 512, 512);
        try_matrix(&g, FAMILY_GAUSSIAN, problem, 520, 520);
        try_matrix(&g, FAMILY_PAIRS, problem, 1000, 1000);
        tap_test("%s solves orders of several hundred", name);
    }
    const size_t shapes[][2] = {{17, 2}, {65, 3}, {500, 1}, {300, 70}, {200, 140}};
    const int families[] = {FAMILY_GAUSSIAN, FAMILY_REAL, FAMILY_LOW_RANK};
    for (size_t s = 0; s < LENGTH(shapes); s++)
        for (size_t f = 0; f < LENGTH(families); f++) {
            try_matrix(&g, families[f], ZDIAG_CSVD, shapes[s][0], shapes[s][1]);
            try_matrix(&g, families[f], ZDIAG_CSVD, shapes[s][1], shapes[s][0]);
        }
    tap_test("csvd solves long and wide matrices");
    return tap_done();
}
