/* The named methods: the inputs on which they fail as published, and what `info` says. */
#include "../support/support.h"

#include <math.h>

typedef struct trap {
    const char *name;
    int problem;
    size_t n;
    zdiag_complex a[9], values[3]; /* a is written by rows */
} trap;

#define ROOT2 1.4142135623730951
#define ROOT3 1.7320508075688772
#define ROOT5 2.2360679774997898
#define OMEGA (-0.5 + ROOT3 / 2 * I)

/* clang-format off */
static const trap traps[] = {
    {"a column that is already reduced", ZDIAG_CEIGENSYSTEM, 3,
     {2, 1, 0,  1, 2, 1,  0, 1, 2}, {2 - ROOT2, 2, 2 + ROOT2}},
    {"a tiny entry to remove", ZDIAG_CEIGENSYSTEM, 3,
     {0, 1, 1e-8,  1, 0, 0,  1e-8, 0, 0}, {-1, 0, 1}},
    {"a column that starts with 0", ZDIAG_CEIGENSYSTEM, 3,
     {0, 0, 1,  0, 5, 0,  1, 0, 0}, {-1, 1, 5}},
    {"an exchange", ZDIAG_CEIGENSYSTEM, 2, {0, 1,  1, 0}, {-1, 1}},
    {"an equal diagonal", ZDIAG_CEIGENSYSTEM, 2, {2, 1,  1, 2}, {1, 3}},
    {"a quarter turn", ZDIAG_CEIGENSYSTEM, 2, {0, -1,  1, 0}, {-I, I}},
    {"a cyclic shift", ZDIAG_CEIGENSYSTEM, 3,
     {0, 1, 0,  0, 0, 1,  1, 0, 0}, {1, OMEGA, -1 - OMEGA}},
    {"the sign of the second shear", ZDIAG_CEIGENSYSTEM, 2, {1, I,  0, 2}, {1, 2}},
    {"the sign of the first rotation", ZDIAG_CEIGENSYSTEM, 2,
     {1, 1,  1, 2}, {(3 - ROOT5) / 2, (3 + ROOT5) / 2}},
    {"a zero diagonal", ZDIAG_TAKAGI, 2, {0, 1,  1, 0}, {1, 1}},
    {"an opposite diagonal", ZDIAG_TAKAGI, 2, {1, 1,  1, -1}, {ROOT2, ROOT2}},
    {"an imaginary coupling", ZDIAG_TAKAGI, 2, {1, I,  I, 1}, {ROOT2, ROOT2}},
    {"squares that underflow", ZDIAG_TAKAGI, 2, {1e-170, 2e-170,  2e-170, 1e-170}, {3e-170, 1e-170}},
    {"a complex tangent", ZDIAG_TAKAGI, 2,
     {1, 1e-10,  1e-10, 0.6 + 0.8 * I}, {1 + 2e-10 / ROOT5, 1 - 2e-10 / ROOT5}},
};

/* These need every value right relative to itself. */
static const trap small_values[] = {
    {"a light partner", ZDIAG_HEIGENSYSTEM, 2, {0, 1,  1, 1e20}, {-1e-20, 1e20}},
    {"a light partner", ZDIAG_TAKAGI, 2, {0, 1,  1, 1e20}, {1e-20, 1e20}},
    {"a square that is lost", ZDIAG_CSVD, 2, {1, 1,  0, 1e-8}, {ROOT2, 1e-8 / ROOT2}},
    {"a graded definite matrix", ZDIAG_HEIGENSYSTEM, 3,
     {1e-40, 1e-29, 1e-21,  1e-29, 1e-16, 1e-9,  1e-21, 1e-9, 1},
     {9.818181818181818e-41, 9.9e-17, 1}},
    {"an inverse seesaw", ZDIAG_TAKAGI, 3,
     {0, 1, 0,  1, 0, 1e3,  0, 1e3, 1e-15}, {9.99999000001e-22, 1000.000499999875, 1000.000499999875}},
};
/* clang-format on */

static call new_trap_probe(const trap *t, int problem, int method) {
    zdiag_complex a[LENGTH(t->a)];
    for (size_t i = 0; i < t->n * t->n; i++)
        a[i] = t->a[i / t->n + i % t->n * t->n];
    tap_context("%s", t->name);
    call c = new_probe(problem, t->n, t->n, a);
    c.options.method = method;
    return c;
}

static void try_trap(const trap *t, int problem) {
    for (int method = 0; method < METHOD_COUNT; method++) {
        call c = new_trap_probe(t, problem, method);
        /* Beyond order 2, Hahn's general method may meet a defective pivot. */
        const bool may_fail = method == ZDIAG_METHOD_JACOBI && is_unstable(&c) && t->n > 2;
        while (has_method(problem, method) && next_path(&c))
            if (expect_page(&c, 0, may_fail ? MAY_NOT_CONVERGE : MUST_SUCCEED))
                expect_values(&c, 0, t->values, rounding_of(&c, 0), 0);
        free_call(&c);
    }
}

static void test_traps(void) {
    for (size_t i = 0; i < LENGTH(traps); i++) {
        try_trap(&traps[i], traps[i].problem);
        try_trap(&traps[i], traps[i].problem == ZDIAG_TAKAGI ? ZDIAG_CSVD : ZDIAG_CSCHUR);
    }
    tap_test("every method solves the inputs that defeat the published formulas");

    for (size_t i = 0; i < 2 * LENGTH(small_values); i++) {
        const trap *t = &small_values[i / 2];
        call c = new_trap_probe(t, t->problem, i % 2 ? ZDIAG_METHOD_ACCURATE : ZDIAG_METHOD_AUTO);
        while (next_path(&c))
            if (expect_page(&c, 0, MUST_SUCCEED)) {
                expect_values(&c, 0, t->values, 0, 1e-13);
                EXPECT(c.info[0].method == ZDIAG_METHOD_ACCURATE);
            }
        free_call(&c);
    }
    tap_test("small values that a test against the norm would lose");
}

static void expect_outcome(int problem, int method, size_t n, const zdiag_complex *a, int status) {
    call c = new_probe(problem, n, n, a);
    c.options.method = method;
    for (c.options.values_only = 0; c.options.values_only < 2; c.options.values_only++)
        while (next_path(&c))
            if (status == ZDIAG_OK)
                expect_page(&c, 0, MUST_SUCCEED);
            else
                expect_failure(&c, 0, status);
    free_call(&c);
}

static void test_failures(generator *g) {
    enum { N = 32 };
    zdiag_complex a[N * N];
    fill_family(g, FAMILY_GAUSSIAN, ZDIAG_CEIGENSYSTEM, N, N, a);
    call c = new_repeated_call(ZDIAG_CEIGENSYSTEM, 1, N, N, a);
    c.options.method = ZDIAG_METHOD_JACOBI;
    EXPECT(try_call(&c) == ZDIAG_NOCONVERGENCE);
    expect_failure(&c, 0, ZDIAG_NOCONVERGENCE);
    free_call(&c);
    fill_with_values(g, ZDIAG_CSVD, 4, 4, (zdiag_complex[]){1, 0.5, 2e-7, 1e-7}, a);
    expect_outcome(ZDIAG_CSVD, ZDIAG_METHOD_GRAM, 4, a, ZDIAG_NOCONVERGENCE);
    expect_outcome(ZDIAG_CSVD, ZDIAG_METHOD_JACOBI, 4, a, ZDIAG_OK);
    for (int digits = 8; digits <= 17; digits++) {
        const zdiag_complex pivot[] = {1, I, 1, I, pow(10, -digits) - 1, 2, 1, 2, 5};
        c = new_probe(ZDIAG_SEIGENSYSTEM, 3, 3, pivot);
        c.options.method = ZDIAG_METHOD_JACOBI;
        while (next_path(&c))
            expect_page(&c, 0, MAY_NOT_CONVERGE);
        free_call(&c);
    }
    tap_test("a method that fails says so, and no other takes its place");
}

static void test_singular_input(generator *g) {
    for (size_t trial = 0; trial < trials(5); trial++) {
        zdiag_complex a[7 * 7] = {0};
        for (size_t k = 0; k < 12; k++)
            a[k % 3 + (3 + k / 3) * 7] = random_complex(g);
        mirror_upper(ZDIAG_TAKAGI, 7, a);
        for (int method = 0; method <= ZDIAG_METHOD_JACOBI; method++) {
            expect_outcome(ZDIAG_CSVD, method, 7, a, ZDIAG_OK);
            expect_outcome(ZDIAG_TAKAGI, method, 7, a, ZDIAG_OK);
        }
    }
    tap_test("the Jacobi methods stop on singular input");
}

static void test_shared_real_parts(generator *g) {
    enum { N = 6 };
    for (size_t trial = 0; trial < trials(18); trial++) {
        zdiag_complex values[N], a[N * N];
        const double gap = trial % 9 == 0 ? 0 : ldexp(1, -3 * (int)(trial % 9));
        for (size_t i = 0; i < N; i++)
            values[i] = complex_of((double)(i % 2) + gap * (double)i, (double)i - 2);
        fill_exactly(g, ZDIAG_CEIGENSYSTEM, N, N, values, a);
        tap_context("real parts %g apart", gap);
        expect_outcome(ZDIAG_CEIGENSYSTEM, ZDIAG_METHOD_IVANOV, N, a, ZDIAG_OK);
        expect_outcome(ZDIAG_CEIGENSYSTEM, ZDIAG_METHOD_IVANOV_CYCLIC, N, a, ZDIAG_OK);
    }
    tap_test("Ivanov's methods separate values that share a real part");
}

static size_t values_below(const call *c, size_t page, size_t n, double value) {
    size_t count = 0;
    for (size_t i = 0; i < n; i++)
        count += creal(value_at(c, page, i)) < value;
    return count;
}

/* One matrix takes its rotations side by side and ends early; a stack takes them one by one. In
 * both forms, two-sided rotations can lose the digits of a graded matrix's small values. */
static void try_order_alone(generator *g, int problem, int family, size_t n) {
    const bool keeps_digits = family != FAMILY_GRADED || problem == ZDIAG_CSVD;
    call stack = new_family_call(g, family, problem, 8, n, n);
    stack.options.method = ZDIAG_METHOD_JACOBI;
    stack.options.sort = ZDIAG_SORT_NONE;
    tap_context("%s", family_name(family));
    expect_stack(&stack, MUST_SUCCEED);
    for (size_t page = 0; page < stack.count; page++) {
        call c = new_repeated_call(problem, 1, n, n, matrix_at(&stack, page));
        c.options = stack.options;
        expect_stack(&c, MUST_SUCCEED);
        for (size_t i = 0; i < n; i++) {
            const double wanted = creal(value_at(&stack, page, i)), got = creal(value_at(&c, 0, i));
            EXPECT(values_below(&c, 0, n, got) == values_below(&stack, page, n, wanted));
            if (keeps_digits)
                expect(fabs(got - wanted) <= 1e-10 * fabs(wanted), "%g for %g", got, wanted);
        }
        free_call(&c);
    }
    free_call(&stack);
}

static void test_order_alone(generator *g) {
    static const int problems[] = {ZDIAG_HEIGENSYSTEM, ZDIAG_TAKAGI, ZDIAG_CSVD};
    static const int families[] = {FAMILY_GAUSSIAN, FAMILY_TRIDIAGONAL, FAMILY_GRADED};
    for (size_t k = 0; k < LENGTH(problems) * LENGTH(families); k++)
        for (size_t n = 3; n <= 7; n++)
            try_order_alone(g, problems[k / LENGTH(families)], families[k % LENGTH(families)], n);
    tap_test("without ties, jacobi gives the same order alone and in a stack");
}

static double mean_iterations(const call *model, int method) {
    call c = clone_call(model);
    c.options.method = method;
    expect_stack(&c, MUST_SUCCEED);
    double sum = 0;
    for (size_t page = 0; page < c.count; page++)
        sum += c.info[page].iterations;
    free_call(&c);
    return sum / (double)model->count;
}

static void test_iterations(generator *g) {
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        call c = new_family_call(g, FAMILY_GAUSSIAN, problem, 9, 6, 6);
        for (int method = 0; method < METHOD_COUNT; method++)
            if (has_method(problem, method)) {
                const double mean = mean_iterations(&c, method);
                const bool sweeps = method == ZDIAG_METHOD_JACOBI || method == ZDIAG_METHOD_GRAM ||
                                    method == ZDIAG_METHOD_IVANOV_CYCLIC;
                const double least = method == ZDIAG_METHOD_IVANOV ? 50 : 2;
                expect(mean >= least && mean < (sweeps ? 15 : 40 * least), "%g iterations", mean);
            }
        if (has_method(problem, ZDIAG_METHOD_QR))
            EXPECT(mean_iterations(&c, ZDIAG_METHOD_QR_RAYLEIGH) >
                   1.2 * mean_iterations(&c, ZDIAG_METHOD_QR));
        free_call(&c);
    }
    tap_test("info counts sweeps or steps, and Rayleigh's shift takes more than Wilkinson's");
}

static void try_handover(generator *g, int problem, size_t n, double spread, int wanted) {
    zdiag_complex values[65], a[65 * 65];
    for (size_t i = 0; i < n; i++)
        values[i] = i == 0 ? 1 / spread : 1 - (double)(i - 1) / 100;
    fill_with_values(g, problem, n, n, values, a);
    call c = new_probe(problem, n, n, a);
    tap_context("a spread of %g", spread);
    while (order_is_tried(n) && next_path(&c))
        if (expect_page(&c, 0, MUST_SUCCEED))
            EXPECT(c.info[0].method == wanted);
    free_call(&c);
}

static void test_handover(generator *g) {
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        if (!has_method(problem, ZDIAG_METHOD_ACCURATE))
            continue;
        for (size_t n = 2; n <= 8; n += 1 + n / 4) {
            try_handover(g, problem, n, 9e3, ZDIAG_METHOD_FAST);
            try_handover(g, problem, n, 1.1e4, ZDIAG_METHOD_ACCURATE);
            try_handover(g, problem, n, INFINITY, ZDIAG_METHOD_ACCURATE);
        }
        try_handover(g, problem, 64, 1e6, ZDIAG_METHOD_ACCURATE);
        try_handover(g, problem, 65, 1e6, ZDIAG_METHOD_FAST);
    }
    tap_test("auto turns to accurate for a spread above 1e4, up to order 64");
}

int main(void) {
    generator g = {test_seed()};
    test_traps();
    test_failures(&g);
    test_singular_input(&g);
    test_shared_real_parts(&g);
    test_order_alone(&g);
    test_iterations(&g);
    test_handover(&g);
    return tap_done();
}
