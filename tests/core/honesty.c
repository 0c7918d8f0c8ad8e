/* The status 0 of the non-Hermitian problems means V D W' = A and W'V = I, which expect_page
 * demands. Each test starts from one matrix that tempts a solver, and goes on to its kind. */
#include "../support/any_call.h"
#include "../support/models.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

static void expect_on_all_paths(int problem, size_t n, const zdiag_complex *a, int leeway) {
    call c = new_probe(problem, n, n, a);
    for (c.options.convention = 0; c.options.convention < 2; c.options.convention++)
        while (next_path(&c))
            expect_page(&c, 0, leeway);
    free_call(&c);
}

/* |V D W' - A| / |A| */
static double expansion_error(const call *c) {
    const size_t n = c->n;
    zdiag_complex *vd = new_copy(n * n, c->factors[0]);
    for (size_t i = 0; i < n * n; i++)
        vd[i] *= value_at(c, 0, i / n);
    zdiag_complex *rows = new_transpose(n, n, c->factors[1], true);
    zdiag_complex *product = new_product(n, n, n, vd, rows);
    const double error = distance(n * n, product, c->a) / norm_of(n * n, c->a);
    free(product);
    free(rows);
    free(vd);
    return error;
}

static void expect_expansion(size_t n, const zdiag_complex *a, double limit, int leeway) {
    call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
    while (next_path(&c))
        if (expect_page(&c, 0, leeway) && c.status == ZDIAG_OK)
            expect(expansion_error(&c) < limit, "V D W' is off by %g", expansion_error(&c));
    free_call(&c);
}

static void test_markov(generator *g) {
    const zdiag_complex stiff[] = {-.2, 1e-4, 0,    0, .1, -1e-4, 0,   1e4,
                                   .1,  0,    -1e4, 0, 0,  0,     1e4, -1e4};
    expect_expansion(4, stiff, 1e-8, MUST_SUCCEED); /* cond(V) is 3e6 */
    for (size_t trial = 0; trial < trials(200); trial++) {
        zdiag_complex a[16];
        for (size_t i = 0; i < 16; i++)
            a[i] = i % 5 ? stiff[i] * (1 + random_uniform(g)) : 0;
        for (size_t i = 0; i < 16; i++)
            a[i % 4 * 5] -= i % 5 ? a[i] : 0;
        shuffle_matrix(g, ZDIAG_CEIGENSYSTEM, 4, 4, a);
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, 4, a, MUST_SUCCEED);
    }
    tap_test("stiff Markov chains succeed");
}

static void test_models(generator *g) {
    for (size_t trial = 0; trial < trials((size_t)40 * MODEL_COUNT); trial++) {
        const int model = (int)(trial % MODEL_COUNT);
        call c = new_model_call(g, model, random_below(g, 2), 1, 2 + random_below(g, 11));
        const bool doubtful = model == MODEL_SPARSE || model == MODEL_STIFF_MARKOV ||
                              (model == MODEL_SPREAD_COMPANION && c.n > 4);
        tap_context("%s", model_name(model));
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, c.n, c.a,
                            doubtful ? MAY_BE_DEFECTIVE : MUST_SUCCEED);
        free_call(&c);
    }
    tap_test("so do companion, Leslie and Markov matrices, chains and mixed units");
}

/* Two sites a cell, in a basis that no diagonal scaling balances. With the skew 7/8, the values are
 * sqrt(19)/8 cos(k pi / (cells + 1)), each twice. */
static zdiag_complex *new_spin_chain(size_t cells, double skew) {
    const size_t n = 2 * cells;
    const zdiag_complex down[] = {1 + skew, -0.25 * I, -0.25 * I, 1 - skew};
    const zdiag_complex up[] = {1 - skew, 0.25 * I, 0.25 * I, 1 + skew};
    zdiag_complex *a = allocate(n * n, sizeof *a);
    for (size_t k = 0; k + 2 < n; k += 2)
        for (size_t e = 0; e < 4; e++) {
            a[k + 2 + e % 2 + (k + e / 2) * n] = down[e] / -2;
            a[k + e % 2 + (k + 2 + e / 2) * n] = up[e] / -2;
        }
    return a;
}

static void test_spin_chains(generator *g) {
    zdiag_complex *a = new_spin_chain(11, 0.875);
    expect_expansion(22, a, 1e-7, MUST_SUCCEED);
    free(a);
    a = new_spin_chain(14, 0.875); /* cond(V) is at the warning's limit, so rounding decides */
    expect_expansion(28, a, 1e-6, MAY_BE_DEFECTIVE);
    free(a);
    for (size_t trial = 0; trial < trials(30); trial++) {
        const size_t cells = 2 + random_below(g, 16);
        const double skew = 0.5 + 0.45 * random_uniform(g);
        a = new_spin_chain(cells, skew);
        tap_context("%zu cells, skew %.17g", cells, skew);
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, 2 * cells, a, MAY_BE_DEFECTIVE);
        free(a);
    }
    tap_test("chains with double, ill-conditioned values keep V D W' = A");
}

/* Two interleaved copies of a triangular matrix, in a random real basis. Here V D W' = A can cost
 * the left vectors their small residual, so the bound is judged by itself, and more sharply. */
static void test_double_values(generator *g) {
    for (size_t trial = 0; trial < trials(150); trial++) {
        const size_t n = 4 + random_below(g, 12);
        const double spread = pow(10, -random_uniform(g));
        zdiag_complex *a = allocate(n * n, sizeof *a);
        for (size_t j = 0; j < n; j++)
            for (size_t i = j % 2; i <= j; i += 2)
                a[i + j * n] =
                    j % 2 ? a[i - 1 + (j - 1) * n] : random_normal(g) * (i == j ? spread : 1);
        hide_structure(g, n, a);
        call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
        while (next_path(&c)) {
            double longest = 0;
            for (size_t k = 0; k < n; k++)
                longest = worse(longest, norm_of(n, c.factors[1] + k * n));
            const double limit = 100 * (double)n * DBL_EPSILON * sqrt((double)n) * longest;
            EXPECT(c.status == ZDIAG_DEFECTIVE ||
                   (c.status == ZDIAG_OK && expansion_error(&c) < limit));
        }
        free_call(&c);
        free(a);
    }
    tap_test("so do real matrices with such values");
}

static void test_extended_chain(void) {
    const size_t cells = order_is_tried(80) ? 40 : 8, n = 2 * cells;
    zdiag_complex *a = new_spin_chain(cells, 0.875), *values = allocate(n, sizeof *values);
    for (size_t k = 0; k < n; k++)
        values[k] = sqrt(19) / 8 * cos(acos(-1.0) * (double)(k % cells + 1) / (double)(cells + 1));
    call c = new_repeated_call(ZDIAG_CEIGENSYSTEM, 1, n, n, a);
    c.options.precision = ZDIAG_PRECISION_EXTENDED;
    c.options.values_only = 1;
    expect_stack(&c, MUST_SUCCEED);
    expect_values(&c, 0, values, 1e-12, 0);
    free_call(&c);
    free(values);
    free(a);
    tap_test("extended precision has the values of a long one to 1e-12");
}

static void test_weak_cycles(generator *g) {
    const zdiag_complex first[] = {0, 1e-16, 0, 0, -1, -1, -1e-8, 0, -1};
    expect_on_all_paths(ZDIAG_CEIGENSYSTEM, 3, first, MAY_BE_DEFECTIVE);
    const zdiag_complex weak_link[25] = {[0] = 1,  [5] = 1e-10, [6] = 1,  [12] = 1,     [15] = 1,
                                         [16] = 1, [17] = 1,    [18] = 2, [23] = 1e-13, [24] = 1};
    expect_on_all_paths(ZDIAG_CEIGENSYSTEM, 5, weak_link, MAY_BE_DEFECTIVE);
    const zdiag_complex skewed[25] = {
        [1] = 1e-12 * I,   [2] = -1e-4 * I, [3] = -1e-4 * I,   [7] = 1e-8 * I,
        [9] = -1e-8 * I,   [11] = I,        [13] = -1e-16 * I, [15] = 1e-20 * I,
        [17] = -1e-20 * I, [18] = I,        [19] = I,          [20] = 1e-20 * I};
    expect_on_all_paths(ZDIAG_CEIGENSYSTEM, 5, skewed, MAY_BE_DEFECTIVE);
    for (size_t trial = 0; trial < trials(500); trial++) {
        const size_t n = 3 + trial % 3;
        zdiag_complex a[25];
        for (size_t i = 0; i < n * n; i++) {
            const double size = i % (n + 1) ? pow(1e-4, (double)random_below(g, 6)) : 1;
            a[i] = size * ((double)random_below(g, 3) - 1) * (trial % 2 ? 1 : I);
        }
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, n, a, MAY_BE_DEFECTIVE);
    }
    tap_test("Jordan blocks that weak cycles part have W'V = I, or are defective");
}

/* Two values, each four times over, in a random basis. The links between equal ones leave V a
 * condition number near 1e6, at which even its computed inverse can spoil V D W'. */
static void test_weak_jordan_blocks(generator *g) {
    enum { N = 8 };
    for (size_t trial = 0; trial < trials(300); trial++) {
        zdiag_complex a[N * N] = {0};
        for (size_t j = 0; j < N; j++) {
            for (size_t i = 0; i < j / 2 * 2; i++)
                a[i + j * N] = 3e-5 * (trial % 4 ? random_complex(g) : random_normal(g));
            a[j + j * N] = (double)(j / 2 % 2);
        }
        hide_structure(g, N, a);
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, N, a, MAY_BE_DEFECTIVE);
    }
    tap_test("weakly linked Jordan blocks have V D W' = A, or are defective");
}

/* Chebyshev's matrix of differentiation, which is nilpotent. */
static void fill_differentiation(size_t n, zdiag_complex *a) {
    const double step = acos(-1.0) / (double)(n - 1);
    for (size_t i = 0; i < n; i++) {
        a[i + i * n] = 0;
        for (size_t j = 0; j < n; j++) {
            const double weight = (i % (n - 1) ? 1.0 : 2.0) / (j % (n - 1) ? 1.0 : 2.0);
            const double gap = cos(step * (double)i) - cos(step * (double)j);
            if (j != i)
                a[i + i * n] -= a[i + j * n] = ((i + j) % 2 ? -weight : weight) / gap;
        }
    }
}

/* Returns the number of runs with the status 0. */
static size_t try_single(size_t n, const zdiag_complex *a, size_t count, int precision) {
    any_call c = new_any_call(ZDIAG_CEIGENSYSTEM);
    c.call.options.precision = precision;
    give_input(&c, 0, ZDIAG_COMPLEX_SINGLE, n, n, count, a);
    size_t successes = 0;
    while (next_kernel()) {
        if (!expect_sound(&c) || c.status != ZDIAG_OK) {
            EXPECT(c.status == ZDIAG_DEFECTIVE);
            continue;
        }
        zdiag_complex *v = new_page(&c.call.outputs[1], 0), *w = new_page(&c.call.outputs[2], 0);
        zdiag_complex *rows = new_transpose(n, n, w, true), *gram = new_product(n, n, n, rows, v);
        for (size_t i = 0; i < n; i++)
            gram[i + i * n] -= 1;
        expect(norm_of(n * n, gram) <= 0.01, "W'V - I is %g", norm_of(n * n, gram));
        successes++;
        free(gram);
        free(rows);
        free(w);
        free(v);
    }
    free_any(&c);
    return successes;
}

static void test_single_outputs(generator *g) {
    const size_t count = trials(240) > 240 ? trials(240) : 240; /* the first 40 seldom succeed */
    size_t successes = 0;
    for (size_t trial = 0; trial < count; trial++) {
        const size_t n = 3 + trial % 10;
        zdiag_complex a[12 * 12];
        if (trial < 40) {
            fill_differentiation(n, a);
        } else {
            fill_model(g, (int)random_below(g, MODEL_COUNT), random_below(g, 2), n, a);
            for (size_t i = 0; i < n * n && trial % 3 == 0; i++)
                a[i] *= i % n > i / n ? 1e-4 : i % n == i / n ? 0.1 : 1;
        }
        tap_context("trial %zu", trial);
        successes += try_single(n, a, trial / 10 % 2 ? 9 : 1,
                                trial / 20 % 2 ? ZDIAG_PRECISION_SINGLE : ZDIAG_PRECISION_DOUBLE);
    }
    EXPECT(successes > count / 2);
    tap_test("W'V = I holds in outputs of single precision");
}

static void expect_defective(size_t n, const zdiag_complex *a) {
    call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
    while (next_path(&c))
        if (expect_page(&c, 0, MAY_BE_DEFECTIVE))
            EXPECT(c.status == ZDIAG_DEFECTIVE);
    free_call(&c);
}

static void test_equal_values(generator *g) {
    for (size_t trial = 0; trial < trials(120); trial++) {
        const size_t n = 2 + trial % 3;
        const zdiag_complex value = trial < 3   ? 1
                                    : trial % 2 ? random_complex(g)
                                                : 1 + 1e-3 * (double)trial;
        const double corner =
            trial < 3 ? 1e-20 : cabs(value) * pow(10, -15 - 50 * random_uniform(g));
        zdiag_complex a[16] = {0};
        for (size_t i = 0; i < n * n; i++)
            a[i] = i % n == i / n ? value : i % n + 1 == i / n;
        a[n - 1] = (trial % 4 == 2 ? -1 : 1) * pow(corner, (double)n);
        if (trial >= 3)
            shuffle_matrix(g, ZDIAG_CEIGENSYSTEM, n, n, a);
        tap_context("a corner of %g^%zu", corner, n);
        expect_defective(n, a);
    }
    /* Newton's steps drive its values 128 roundings apart. */
    expect_defective(
        3, (zdiag_complex[]){3.758, 0, -3.7262596316645565e-90, 1, 3.758, 0, 0, 1, 3.758});
    tap_test("values equal to rounding with parallel vectors are defective, whatever parts them");
}

static void test_repeated_in_mixed_units(generator *g) {
    for (size_t trial = 0; trial < trials(60); trial++) {
        const size_t n = 3 + trial % 6;
        zdiag_complex values[8], a[64];
        for (size_t i = 0; i < n; i++)
            values[i] = complex_of((double)(1 + i % 2), 1);
        fill_exactly(g, ZDIAG_CEIGENSYSTEM, n, n, values, a);
        for (size_t i = 0; i < n * n; i++)
            scale_entries(1, a + i, 3 * ((int)(i % n) - (int)(i / n)));
        expect_on_all_paths(ZDIAG_CEIGENSYSTEM, n, a, MUST_SUCCEED);
    }
    tap_test("but repeated values in mixed units are not");
}

static void test_symmetric_chains(generator *g) {
    for (size_t trial = 0; trial < trials(24); trial++) {
        const size_t n = trial == 0 && order_is_tried(52) ? 52 : 8 + random_below(g, 40);
        const double gain = trial == 0 ? 1 : 0.5 + 2 * random_uniform(g);
        zdiag_complex *a = allocate(n * n, sizeof *a);
        for (size_t i = 0; i < n; i++) {
            a[i + i * n] = complex_of(0, gain * (2 * (double)i / (double)(n - 1) - 1));
            if (i > 0)
                a[i + (i - 1) * n] = a[i - 1 + i * n] = 1;
        }
        tap_context("gain %.17g", gain);
        expect_on_all_paths(ZDIAG_SEIGENSYSTEM, n, a, n < 16 ? MUST_SUCCEED : MAY_BE_DEFECTIVE);
        free(a);
    }
    tap_test("seigensystem keeps its residual on chains with gain and loss");
}

static void expect_roots(int problem, const zdiag_complex a[4], const zdiag_complex roots[2]) {
    call c = new_probe(problem, 2, 2, a);
    for (c.options.values_only = 0; c.options.values_only < 2; c.options.values_only++)
        while (next_path(&c))
            if (expect_page(&c, 0, MUST_SUCCEED))
                expect_values(&c, 0, roots, 0, 5e-14);
    free_call(&c);
}

/* Where |a| is far above the rest, the large root is a + bc/(large - d), by iteration, and the
 * small one is the determinant over it. */
static void try_graded_block(int problem, zdiag_complex a, zdiag_complex b, zdiag_complex c,
                             zdiag_complex d) {
    zdiag_complex large = a;
    for (int step = 0; step < 20; step++)
        large = a + b * c / (large - d);
    const zdiag_complex roots[] = {large, (a * d - b * c) / large};
    expect_roots(problem, (zdiag_complex[]){a, c, b, d}, roots);
    expect_roots(problem, (zdiag_complex[]){d, c, b, a}, roots);
}

static void test_small_roots(generator *g) {
    expect_roots(ZDIAG_CEIGENSYSTEM, (zdiag_complex[]){1e16, 1, -1, 0},
                 (zdiag_complex[]){1e16, 1e-16});
    expect_roots(ZDIAG_SEIGENSYSTEM, (zdiag_complex[]){0, I, I, 1e9}, (zdiag_complex[]){1e9, 1e-9});
    expect_roots(ZDIAG_CEIGENSYSTEM, (zdiag_complex[]){0, 1, -2.1, 7000000.0000003},
                 (zdiag_complex[]){7e6, 3e-7});
    for (size_t trial = 0; trial < trials(200); trial++) {
        const bool symmetric = trial % 3 == 0, real = trial % 3 == 1;
        const zdiag_complex a = cexp(I * (real ? 0 : random_normal(g))) *
                                pow(10, 2 + 60 * random_uniform(g) * random_uniform(g));
        const zdiag_complex b = cexp(I * (real ? 0 : random_normal(g)));
        const zdiag_complex c = symmetric ? b : pow(10, -6 * random_uniform(g)) * -b;
        tap_context("trial %zu", trial);
        try_graded_block(symmetric ? ZDIAG_SEIGENSYSTEM : ZDIAG_CEIGENSYSTEM, a, b, c,
                         trial % 2 ? 0 : -3 * b * c / a);
    }
    tap_test("the small root of a block of order 2 has its digits");
}

int main(void) {
    generator g = {test_seed()};
    test_markov(&g);
    test_models(&g);
    test_spin_chains(&g);
    test_double_values(&g);
    test_extended_chain();
    test_weak_cycles(&g);
    test_weak_jordan_blocks(&g);
    test_single_outputs(&g);
    test_equal_values(&g);
    test_repeated_in_mixed_units(&g);
    test_symmetric_chains(&g);
    test_small_roots(&g);
    return tap_done();
}
