/* Calls reach the build and the solver that are meant for them. A slower path gives right results
 * too, so that no other test would notice it. */
#include "../support/any_call.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STACK = 40, ORDER = 8 };

static bool is_kernel(const char *name) {
    return strcmp(zdiag_kernel(), name) == 0;
}

static bool has_avx(void) {
    return is_kernel("avx2") || is_kernel("avx512");
}

/* The names of builds read "avx2, real double, 8 lanes". */
static void expect_build(const zdiag_info *info, const char *kernel, const char *numbers,
                         bool has_lanes) {
    const char *name = zdiag_build_name(info->build);
    char start[64];
    const size_t length = (size_t)snprintf(start, sizeof start, "%s, %s, ", kernel, numbers);
    expect(strncmp(name, start, length) == 0 && (strtol(name + length, NULL, 10) > 1) == has_lanes,
           "'%s' ran instead of '%s%s'", name, start, has_lanes ? "many lanes" : "1 lane");
}

static void expect_solver(const zdiag_info *info, const char *wanted) {
    const char *name = zdiag_solver_name(info->solver);
    expect(strcmp(name, wanted) == 0, "%s ran instead of %s", name, wanted);
}

static void test_best_kernel(void) {
    const char *name = "the kernel is the best that the CPU has";
#if defined __x86_64__ && defined __GNUC__ && defined __linux__ && !defined ZDIAG_PORTABLE &&      \
    !defined ZDIAG_WITHOUT_AVX
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
    unsetenv("ZDIAG_KERNEL");
    expect(is_kernel(avx512 ? "avx512" : avx2 ? "avx2" : "generic"), "it is %s", zdiag_kernel());
    tap_test("%s", name);
#else
    tap_skip(name, "only tried on x86-64, in a build with the kernels for AVX");
#endif
}

static any_call new_gaussian_call(generator *g, int problem, int type, size_t n, size_t count) {
    any_call c = new_any_call(problem);
    EXPECT(give_shapes(&c, type, n, n, count) && fill_suitably(g, &c));
    c.call.options.method = ZDIAG_METHOD_FAST;
    return c;
}

static void test_builds(generator *g, int problem) {
    any_call stack = new_gaussian_call(g, problem, ZDIAG_COMPLEX_DOUBLE, ORDER, STACK);
    any_call alone = new_gaussian_call(g, problem, ZDIAG_COMPLEX_DOUBLE, 20, 1);
    while (next_kernel()) {
        const char *kernel = zdiag_kernel(), *avx_or_portable = has_avx() ? kernel : "portable";
        if (expect_solved(&alone))
            expect_build(alone.call.info, avx_or_portable, "complex double", false);
        stack.call.options.precision = ZDIAG_PRECISION_DOUBLE;
        if (expect_solved(&stack))
            for (size_t page = 0; page < STACK; page++)
                expect_build(&stack.call.info[page], kernel, "complex double",
                             !is_kernel("portable"));
        stack.call.options.precision = ZDIAG_PRECISION_EXTENDED;
        if (expect_solved(&stack))
            expect_build(stack.call.info, avx_or_portable, "complex extended", has_avx());
        stack.call.options.precision = ZDIAG_PRECISION_SINGLE;
        if (has_avx() && expect_solved(&stack))
            expect_build(stack.call.info, kernel, "complex single", true);
    }
    free_any(&stack);
    free_any(&alone);
    tap_test("%s runs in the chosen kernel and precision", zdiag_problem_name(problem));
}

static void test_real_builds(generator *g, int problem) {
    any_call c = new_gaussian_call(g, problem, ZDIAG_REAL_DOUBLE, ORDER, STACK);
    while (next_kernel()) {
        c.call.options.precision = ZDIAG_PRECISION_DOUBLE;
        if (expect_solved(&c) && !is_kernel("portable"))
            expect_build(c.call.info, zdiag_kernel(), "real double", true);
        c.call.options.precision = ZDIAG_PRECISION_SINGLE;
        if (expect_solved(&c) && has_avx())
            expect_build(c.call.info, zdiag_kernel(), "real single", true);
    }
    free_any(&c);
    tap_test("%s solves a real array in real arithmetic", zdiag_problem_name(problem));
}

static void test_solvers(generator *g) {
    static const struct {
        int problem, method, family;
        const char *solver;
    } paths[] = {
        {ZDIAG_HEIGENSYSTEM, ZDIAG_METHOD_FAST, FAMILY_LOW_RANK, "hermitian_fast"},
        {ZDIAG_HEIGENSYSTEM, ZDIAG_METHOD_ACCURATE, FAMILY_GAUSSIAN, "hermitian_accurate"},
        {ZDIAG_HEIGENSYSTEM, ZDIAG_METHOD_JACOBI, FAMILY_GAUSSIAN, "hermitian_jacobi"},
        {ZDIAG_SEIGENSYSTEM, ZDIAG_METHOD_AUTO, FAMILY_GAUSSIAN, "symmetric_eigensystem"},
        {ZDIAG_SEIGENSYSTEM, ZDIAG_METHOD_AUTO, FAMILY_REAL, "hermitian_fast"},
        {ZDIAG_CEIGENSYSTEM, ZDIAG_METHOD_AUTO, FAMILY_GAUSSIAN, "general_eigensystem"},
        {ZDIAG_CEIGENSYSTEM, ZDIAG_METHOD_AUTO, FAMILY_REAL, "real_eigensystem"},
        {ZDIAG_TAKAGI, ZDIAG_METHOD_FAST, FAMILY_GAUSSIAN, "takagi_fast"},
        {ZDIAG_TAKAGI, ZDIAG_METHOD_ACCURATE, FAMILY_GAUSSIAN, "takagi_accurate"},
        {ZDIAG_TAKAGI, ZDIAG_METHOD_JACOBI, FAMILY_GAUSSIAN, "takagi_jacobi"},
        {ZDIAG_CSVD, ZDIAG_METHOD_FAST, FAMILY_LOW_RANK, "svd_fast"},
        {ZDIAG_CSVD, ZDIAG_METHOD_ACCURATE, FAMILY_GAUSSIAN, "svd_accurate"},
        {ZDIAG_CSVD, ZDIAG_METHOD_JACOBI, FAMILY_GAUSSIAN, "svd_jacobi"},
        {ZDIAG_CSVD, ZDIAG_METHOD_GRAM, FAMILY_GAUSSIAN, "svd_gram"},
        {ZDIAG_CSCHUR, ZDIAG_METHOD_AUTO, FAMILY_GAUSSIAN, "schur_form"},
    };
    for (size_t k = 0; k < LENGTH(paths); k++) {
        call c = new_family_call(g, paths[k].family, paths[k].problem, 5, ORDER, ORDER);
        c.options.method = paths[k].method;
        while (next_path(&c))
            if (expect_page(&c, 0, MUST_SUCCEED))
                expect_solver(c.info, paths[k].solver);
        free_call(&c);
    }
    tap_test("each method reaches its solver");
}

/* Dominant diagonals, and in every third page a grading by powers of 2^-10. */
static void test_handover(generator *g, int problem, const char *fast, const char *accurate) {
    call c = new_family_call(g, FAMILY_GAUSSIAN, problem, STACK, ORDER, ORDER);
    for (size_t k = 0; k < STACK * ORDER * ORDER; k++) {
        const size_t i = k % ORDER, j = k / ORDER % ORDER, page = k / ORDER / ORDER;
        c.a[k] = (c.a[k] + (i == j ? 30 : 0)) * ldexp(1, page % 3 ? 0 : -10 * (int)(i + j));
    }
    while (next_kernel()) {
        expect_stack(&c, MUST_SUCCEED);
        for (size_t page = 0; page < STACK; page++) {
            expect_solver(&c.info[page], page % 3 ? fast : accurate);
            expect_build(&c.info[page], zdiag_kernel(), "complex double", !is_kernel("portable"));
        }
    }
    free_call(&c);
    tap_test("%s hands over the graded pages alone, within the lanes", zdiag_problem_name(problem));
}

/* Wilkinson's shifts would take three steps a value, and two in the Hermitian problems. */
static void test_polished_shifts(generator *g, int problem, size_t count) {
    enum { N = 12 };
    size_t steps = 0, values = 0;
    for (int round = 0; round < 4; round++) {
        call c = new_family_call(g, FAMILY_GAUSSIAN, problem, count, N, N);
        while (next_kernel()) {
            expect_stack(&c, MUST_SUCCEED);
            for (size_t page = 0; page < count; page++, values += N)
                steps += (size_t)c.info[page].iterations;
        }
        free_call(&c);
    }
    expect(2 * steps < 3 * values, "%zu steps for %zu values", steps, values);
    tap_test("%s takes about one step a value", zdiag_problem_name(problem));
}

static void test_order_of_schur_form(generator *g) {
    call c = new_family_call(g, FAMILY_GAUSSIAN, ZDIAG_CSCHUR, 5, ORDER, ORDER);
    call named = clone_call(&c);
    named.options.method = ZDIAG_METHOD_QR;
    while (next_kernel()) {
        run_call(&c);
        run_call(&named);
        for (size_t k = 0; k < c.count * ORDER; k++)
            EXPECT(value_at(&c, k / ORDER, k % ORDER) == value_at(&named, k / ORDER, k % ORDER));
    }
    free_call(&named);
    free_call(&c);
    tap_test("an unsorted cschur has the order that Wilkinson's shifts give");
}

static void test_lapack(generator *g) {
    const char *name = "a large real matrix goes to LAPACK, and one of order 20 does not";
#ifdef ZDIAG_WITH_LAPACK
    for (size_t n = 20; n <= 200 && order_is_tried(200); n *= 10) {
        call c = new_family_call(g, FAMILY_REAL, ZDIAG_CSVD, 1, n, n);
        c.options.values_only = true;
        while (next_kernel()) {
            expect_stack(&c, MUST_SUCCEED);
            EXPECT((strcmp(zdiag_build_name(c.info->build), "lapack") == 0) == (n == 200));
        }
        free_call(&c);
    }
#endif
    (void)g;
    if (tap_has_expectations())
        tap_test("%s", name);
    else
        tap_skip(name, "needs LAPACK, and an effort that allows order 200");
}

/* With AVX, a complex determinant goes to LAPACK from order 100 on, and a real one from 130. */
static void test_crossovers(generator *g) {
    const char *name = "real and complex matrices each go to LAPACK from their own order on";
#ifdef ZDIAG_WITH_LAPACK
    for (int real = 0; real < 2 && order_is_tried(110); real++) {
        any_call c = new_any_call(ZDIAG_PAGEDET);
        EXPECT(give_shapes(&c, real ? ZDIAG_REAL_DOUBLE : ZDIAG_COMPLEX_DOUBLE, 110, 110, 1) &&
               fill_suitably(g, &c));
        while (next_kernel())
            if (expect_solved(&c))
                EXPECT((strcmp(zdiag_build_name(c.call.info->build), "lapack") == 0) ==
                       (!real || !has_avx()));
        free_any(&c);
    }
#endif
    (void)g;
    if (tap_has_expectations())
        tap_test("%s", name);
    else
        tap_skip(name, "needs LAPACK, and an effort that allows order 110");
}

int main(void) {
    generator g = {test_seed()};
    test_best_kernel();
    for (int problem = 0; problem < PROBLEM_COUNT; problem++)
        test_builds(&g, problem);
    test_real_builds(&g, ZDIAG_HEIGENSYSTEM);
    test_real_builds(&g, ZDIAG_CSVD);
    test_solvers(&g);
    test_polished_shifts(&g, ZDIAG_CEIGENSYSTEM, 5);
    test_polished_shifts(&g, ZDIAG_HEIGENSYSTEM, 1);
    test_polished_shifts(&g, ZDIAG_CSVD, 1);
    test_order_of_schur_form(&g);
    test_lapack(&g);
    test_crossovers(&g);
    test_handover(&g, ZDIAG_HEIGENSYSTEM, "hermitian_fast", "hermitian_accurate");
    test_handover(&g, ZDIAG_TAKAGI, "takagi_fast", "takagi_accurate");
    test_handover(&g, ZDIAG_CSVD, "svd_fast", "svd_accurate");
    EXPECT(strcmp(zdiag_build_name(-1), "unknown") == 0 &&
           strcmp(zdiag_build_name(999), "unknown") == 0);
    EXPECT(strcmp(zdiag_solver_name(-1), "unknown") == 0 &&
           strcmp(zdiag_solver_name(999), "unknown") == 0);
    tap_test("a number that is no build or solver has no name");
    return tap_done();
}
