/* Balancing makes badly scaled eigenvalues accurate, and never spoils the residual. */
#include "../support/any_call.h"
#include "../support/models.h"

#include <math.h>
#include <stdlib.h>

static void expect_spectrum(size_t n, const zdiag_complex *a, const zdiag_complex *values,
                            double tolerance, int leeway) {
    call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
    c.with_bounds = true;
    for (int variant = 0; variant < 3 && is_sampled(); variant++) {
        c.options.convention = variant % 2;
        c.options.values_only = variant == 2;
        while (next_path(&c))
            if (expect_page(&c, 0, leeway)) {
                expect_values(&c, 0, values, tolerance, 0);
                expect_within_bounds(&c, 0, values);
            }
    }
    free_call(&c);
}

/* The chain as it is, transposed and shuffled. */
static void try_chain(generator *g, size_t n, zdiag_complex *a, const zdiag_complex *values,
                      int leeway) {
    zdiag_complex *transpose = new_transpose(n, n, a, false);
    expect_spectrum(n, a, values, 1e-10, leeway);
    expect_spectrum(n, transpose, values, 1e-10, leeway);
    shuffle_matrix(g, ZDIAG_CEIGENSYSTEM, n, n, a);
    expect_spectrum(n, a, values, 1e-10, leeway);
    free(transpose);
}

/* Hatano and Nelson's chain has the values 2 sqrt(above below) cos(k pi / (n + 1)). */
static void try_even_chain(generator *g, size_t n, double above, double below) {
    zdiag_complex *a = allocate(n * n, sizeof *a), *values = allocate(n, sizeof *values);
    for (size_t i = 0; i < n; i++)
        values[i] = 2 * csqrt(above * below) * cos(acos(-1.0) * (double)(i + 1) / (double)(n + 1));
    for (size_t i = 0; i + 1 < n; i++) {
        a[i + (i + 1) * n] = above;
        a[i + 1 + i * n] = below;
    }
    tap_context("hopping %g and %g", above, below);
    try_chain(g, n, a, values, MUST_SUCCEED);
    free(values);
    free(a);
}

/* A chain is similar to the symmetric one with the geometric means of its hoppings. Frees both. */
static void try_similar_chain(generator *g, zdiag_complex *a, call *symmetric, int leeway) {
    expect_stack(symmetric, MUST_SUCCEED);
    zdiag_complex *values = new_values(symmetric, 0);
    try_chain(g, symmetric->n, a, values, leeway);
    free(values);
    free(a);
    free_call(symmetric);
}

/* Where the vectors grow by more than 1e15 along the chain, rounding their entries can spoil
 * W'V = I. One chain of order 40 in a thousand then gets the warning, and keeps its values. */
static void try_disordered_chain(generator *g, size_t n) {
    double growth = 1;
    call symmetric = new_call(ZDIAG_HEIGENSYSTEM, 1, n, n);
    zdiag_complex *a = allocate(n * n, sizeof *a);
    for (size_t i = 0; i < n; i++)
        a[i + i * n] = symmetric.a[i + i * n] = random_uniform(g) - 0.5;
    for (size_t i = 0; i + 1 < n; i++) {
        const double above = 0.1 + 0.3 * random_uniform(g), below = 1 + random_uniform(g);
        const zdiag_complex phase = cexp(complex_of(0, random_normal(g)));
        a[i + (i + 1) * n] = above * phase;
        a[i + 1 + i * n] = below * conj(phase);
        symmetric.a[i + (i + 1) * n] = symmetric.a[i + 1 + i * n] = sqrt(above * below);
        growth *= sqrt(below / above);
    }
    try_similar_chain(g, a, &symmetric, growth > 1e15 ? MAY_BE_DEFECTIVE : MUST_SUCCEED);
}

/* Su, Schrieffer and Heeger's chain has two edge states, whose values agree to rounding. */
static void try_dimerized_chain(generator *g, size_t n, double asymmetry) {
    call symmetric = new_call(ZDIAG_HEIGENSYSTEM, 1, n, n);
    zdiag_complex *a = allocate(n * n, sizeof *a);
    for (size_t i = 0; i + 1 < n; i++) {
        const double hopping = i % 2 ? 1.5 : 0.5;
        a[i + (i + 1) * n] = hopping / asymmetry;
        a[i + 1 + i * n] = hopping * asymmetry;
        symmetric.a[i + (i + 1) * n] = symmetric.a[i + 1 + i * n] = hopping;
    }
    try_similar_chain(g, a, &symmetric, MUST_SUCCEED);
}

/* Steps of one site forward and two back have no link in both directions. Only forward^2 back
 * matters to the values, so they are those of the nearly balanced chain with forward = 1. */
static void try_one_way_chain(generator *g, size_t n, double forward, double back) {
    call balanced = new_call(ZDIAG_CSCHUR, 1, n, n);
    zdiag_complex *a = allocate(n * n, sizeof *a), *values = allocate(n, sizeof *values);
    for (size_t i = 1; i < n; i++) {
        a[i + (i - 1) * n] = forward;
        balanced.a[i + (i - 1) * n] = 1;
    }
    for (size_t i = 2; i < n; i++) {
        a[i - 2 + i * n] = back;
        balanced.a[i - 2 + i * n] = forward * forward * back;
    }
    expect_stack(&balanced, MUST_SUCCEED);
    for (size_t i = 0; i < n; i++)
        values[i] = value_at(&balanced, 0, i);
    try_chain(g, n, a, values, MUST_SUCCEED);
    free(values);
    free(a);
    free_call(&balanced);
}

/* D A inv(D), with powers of two in D. */
static void unbalance(generator *g, size_t n, zdiag_complex *a, size_t range) {
    for (size_t i = 0; i < n; i++) {
        const int exponent = (int)random_below(g, range);
        scale_entries(n, a + i * n, -exponent);
        for (size_t j = 0; j < n; j++)
            scale_entries(1, a + i + j * n, exponent);
    }
}

static void test_scaled_similarity(generator *g) {
    for (size_t trial = 0; trial < trials(40); trial++) {
        const size_t n = 2 + trial % 9, range = (size_t)10 << trial % 5;
        call c = new_family_call(g, FAMILY_GAUSSIAN, ZDIAG_CEIGENSYSTEM, 1, n, n);
        expect_stack(&c, MUST_SUCCEED);
        zdiag_complex *values = new_values(&c, 0);
        unbalance(g, n, c.a, range);
        tap_context("scales up to 2^%zu", range);
        expect_spectrum(n, c.a, values, 1e-10, MUST_SUCCEED);
        free(values);
        free_call(&c);
    }
    tap_test("a diagonal similarity changes neither the values nor the status");
}

/* Beside the largest entry, the smallest one here is subnormal or 0. */
static void test_whole_range(void) {
    const zdiag_complex values[] = {(3 - sqrt(5)) / 2, (3 + sqrt(5)) / 2};
    for (int exponent = 500; exponent < 1000; exponent += exponent < 540 ? 8 : 150) {
        const double large = ldexp(1.1, exponent);
        tap_context("entries of 2^%d", exponent);
        expect_spectrum(2, (zdiag_complex[]){1, 1 / large, large, 2}, values, 1e-14, MUST_SUCCEED);
        expect_spectrum(2, (zdiag_complex[]){1, large, 1 / large, 2}, values, 1e-14, MUST_SUCCEED);
    }
    tap_test("balancing sees entries over the whole range of a double");
}

/* Without refinement and the restoring of W'V = I, these would be called defective. */
static void test_repaired_vectors(void) {
    const zdiag_complex first[4][4] = {{0, 0, 0, 7e-7 + 5e-7 * I},
                                       {0, -4e-23 - 2e-23 * I, 3e-19 - 1e-19 * I, 0},
                                       {3e-7 - 6e-7 * I, 7e-9 - 9e-10 * I, 0, -9e-16 - 1e-15 * I},
                                       {0, 5e-20 + 4e-19 * I, 0, -0.06 - 0.1 * I}};
    const zdiag_complex second[5][5] = {
        {1 - 2 * I, 0, 0, 0, -2e-16 + 7e-16 * I},
        {7e-7 - 5e-7 * I, 0, 1e-21 - 6e-22 * I, -8e-8 + 3e-7 * I, 0},
        {0, -4e-22 + 3e-22 * I, 0.3 + 0.4 * I, -5e-14 - 4e-14 * I, 0},
        {0, 0, -0.07 - 0.1 * I, -2e-18 + 1e-18 * I, -5e-23 + 4e-23 * I},
        {0, 0, 0, 4e-4 - 8e-4 * I, 0}};
    for (size_t n = 4; n <= 5; n++) {
        call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n,
                           n == 4 ? (const zdiag_complex *)first : (const zdiag_complex *)second);
        while (next_path(&c))
            expect_page(&c, 0, MUST_SUCCEED);
        free_call(&c);
    }
    tap_test("vectors that balancing spoils are repaired");
}

/* A nearly triangular matrix tempts balancing to scales that magnify the vectors' errors. */
static void test_residuals(generator *g) {
    for (size_t trial = 0; trial < trials(300); trial++) {
        const size_t n = 2 + trial % 11, kind = random_below(g, 4);
        const double small = pow(10, -40 * random_uniform(g));
        call c = new_family_call(g, FAMILY_GAUSSIAN, ZDIAG_CEIGENSYSTEM, 1, n, n);
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < n; i++) {
                const double factors[] = {i > j ? small : 1,
                                          i > j + 1 ? 0
                                          : i > j   ? small
                                                    : 1,
                                          i == n - 1 && j == 0 ? small : i == j || i + 1 == j,
                                          pow(small, random_uniform(g))};
                c.a[i + j * n] *= factors[kind];
            }
        call probe = new_probe(ZDIAG_CEIGENSYSTEM, n, n, c.a);
        probe.options.convention = (int)random_below(g, 2);
        tap_context("kind %zu with entries down to %g", kind, small);
        while (next_path(&probe))
            expect_page(&probe, 0, MAY_BE_DEFECTIVE);
        free_call(&probe);
        free_call(&c);
    }
    tap_test("balancing does not spoil the residual");
}

/* Undoing the scaling leaves these vectors nearly parallel, which must not cost the values. */
static void test_small_roots(generator *g) {
    for (size_t trial = 0; trial < trials(12); trial++) {
        const size_t n = 4 + 2 * (trial % 12);
        call roots = new_model_call(g, MODEL_SPREAD_COMPANION, trial % 3 == 1, 1, n);
        roots.options.precision = ZDIAG_PRECISION_EXTENDED;
        roots.options.values_only = 1;
        expect_stack(&roots, MUST_SUCCEED);
        call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, roots.a);
        for (c.options.values_only = 0; c.options.values_only < 2; c.options.values_only++)
            while (next_path(&c))
                if (expect_page(&c, 0, MAY_BE_DEFECTIVE))
                    expect_values(&c, 0, roots.values, 0, 1e-9);
        free_call(&c);
        free_call(&roots);
    }
    tap_test("a companion matrix keeps its small roots, with or without vectors");
}

/* The roots of Wilkinson's polynomial lose nine digits to their condition. */
static void test_extended(void) {
    enum { N = 14 };
    zdiag_complex a[N * N] = {0}, roots[N];
    for (size_t k = 0; k < N; k++) {
        roots[k] = (double)k + 1;
        for (size_t j = k; j > 0; j--)
            a[j * N] -= roots[k] * a[(j - 1) * N];
        a[0] += roots[k];
    }
    for (size_t k = 1; k < N; k++)
        a[k + (k - 1) * N] = 1;
    call c = new_probe(ZDIAG_CEIGENSYSTEM, N, N, a);
    c.options.precision = ZDIAG_PRECISION_EXTENDED;
    for (c.options.values_only = 0; c.options.values_only < 2; c.options.values_only++)
        while (next_path(&c))
            if (expect_page(&c, 0, MAY_BE_DEFECTIVE))
                expect_values(&c, 0, roots, 0, 3e-16);
    free_call(&c);
    tap_test("a balanced matrix keeps extended precision");
}

/* The values are +-1. Unbalanced, the lower entry is far below rounding, and is dropped. */
static void test_switch(void) {
    const zdiag_complex a[] = {0, 0x1p-600, 0, 0x1p600, 0, 0, 0, 0, 0};
    any_call c = new_any_call(ZDIAG_CEIGENSYSTEM);
    give_input(&c, 0, ZDIAG_COMPLEX_DOUBLE, 3, 3, 5, a);
    c.skipped = 1 << 1 | 1 << 2;
    for (c.call.unbalanced = 0; c.call.unbalanced < 2; c.call.unbalanced++)
        while (next_kernel())
            if (expect_solved(&c))
                EXPECT(fabs(creal(entry_of(&c.call.outputs[0], 4, 2, 0)) - !c.call.unbalanced) <
                       1e-15);
    free_any(&c);
    tap_test("balancing can be turned off");
}

/* The two smallest values differ by less than the rounding of the norm, so parallel vectors would
 * have small residuals too. The true columns of W are shorter than 4. */
static void test_graded_rows(void) {
    zdiag_complex a[] = {-7, 8, 3, 0, 8, 7, 8, 0, -23, -6, 8, -5, 11, -10, -4, -9};
    for (size_t i = 0; i < LENGTH(a); i++)
        a[i] *= pow(10, -7.5 * (double)(i % 4));
    call c = new_probe(ZDIAG_CEIGENSYSTEM, 4, 4, a);
    while (next_path(&c))
        if (expect_page(&c, 0, MUST_SUCCEED))
            for (size_t i = 0; i < LENGTH(a); i++)
                EXPECT(cabs(c.factors[1][i]) < 4);
    free_call(&c);
    tap_test("graded rows keep their well conditioned vectors");
}

/* |w'A - d w'| / |w| for column k of W. */
static double left_residual(const call *c, size_t k) {
    const size_t n = c->n;
    const zdiag_complex *w = c->factors[1] + k * n;
    zdiag_complex *row = new_transpose(n, 1, w, true), *product = new_product(1, n, n, row, c->a);
    for (size_t i = 0; i < n; i++)
        product[i] -= value_at(c, 0, k) * row[i];
    const double residual = norm_of(n, product) / norm_of(n, w);
    free(product);
    free(row);
    return residual;
}

/* The norm of W hides the residuals of its short columns, which Newton's steps do not mend here. */
static void test_short_left_vectors(void) {
    static const double matrices[][16] = {{2e-2, 6e-28, 9e-46, 3e-59, 5e-9, 1e-17, 4e-19, 6e-35,
                                           4e-4, 3e-31, 8e-30, 4e-40, 6e-3, 7e-39, 7e-21, 1e-29},
                                          {5e-32, 1e-50, 3e-37, 6e-55, 2e-29, 7e-38, 6e-55, 7e-51,
                                           6e-31, 9e-19, 4, 8e-37, 0.9, 3e-43, 9e-51, 3e-45}};
    for (size_t variant = 0; variant < 2 * LENGTH(matrices); variant++) {
        zdiag_complex a[16];
        for (size_t i = 0; i < LENGTH(a); i++)
            a[i] = matrices[variant / 2][i] * (variant % 2 ? I : 1);
        call c = new_probe(ZDIAG_CEIGENSYSTEM, 4, 4, a);
        tap_context("variant %zu", variant);
        while (next_path(&c))
            for (size_t k = expect_page(&c, 0, MUST_SUCCEED) ? 0 : 4; k < 4; k++)
                expect(left_residual(&c, k) < rounding_of(&c, 0), "column %zu has the residual %g",
                       k, left_residual(&c, k));
        free_call(&c);
    }
    tap_test("a short left vector has a small residual beside long ones");
}

/* The first matrix has left vectors of length 2^700, and the second is defective. */
static void test_long_beside_defective(void) {
    const zdiag_complex a[] = {I, 0x1p-700, 0, 0x1p700, 2, 0, 0, 0, 5};
    const zdiag_complex jordan[] = {I, 0, 0, 1, I, 0, 0, 0, 5};
    call c = new_repeated_call(ZDIAG_CEIGENSYSTEM, 8, 3, 3, a);
    for (size_t i = 0; i < LENGTH(jordan); i++)
        matrix_at(&c, 1)[i] = jordan[i];
    while (next_kernel())
        if (EXPECT(try_call(&c) == ZDIAG_DEFECTIVE))
            expect_page(&c, 0, MUST_SUCCEED);
    free_call(&c);
    tap_test("long left vectors succeed beside a defective matrix");
}

/* Balanced, real and plain matrices share groups of lanes, and take different numbers of steps. */
static void test_neighbours(generator *g) {
    for (size_t trial = 0; trial < trials(24); trial++) {
        const size_t n = 2 + trial % 12, count = 19;
        any_call c = new_any_call(ZDIAG_CEIGENSYSTEM);
        c.call.options.precision = trial % 5 < 3 ? 0 : (int)(trial % 5 - 2);
        c.skipped = trial % 4 == 3 ? 1 << 1 | 1 << 2 : trial % 4 == 2 ? 1 << 2 : 0;
        c.with_bounds = trial % 7 == 0;
        give_input(&c, 0, ZDIAG_COMPLEX_DOUBLE, n, n, count, NULL);
        zdiag_complex a[13 * 13];
        for (size_t page = 0; page < count; page++) {
            fill_model(g, (int)random_below(g, MODEL_COUNT), random_below(g, 2), n, a);
            set_page(&c.call.inputs[0], page, a);
        }
        expect_sound(&c);
        for (size_t page = 0; page < count; page++) {
            any_call same = clone_any(&c);
            zdiag_complex *own = new_page(&c.call.inputs[0], page);
            for (size_t other = 0; other < count; other++)
                set_page(&same.call.inputs[0], other, own);
            run_any(&same);
            expect(same_results(&c, page, &same, 0), "page %zu", page);
            free(own);
            free_any(&same);
        }
        free_any(&c);
    }
    tap_test("the other matrices of a stack change no bit");
}

int main(void) {
    generator g = {test_seed()};
    try_even_chain(&g, 40, 0.25, 1.75);
    try_even_chain(&g, 12, 1e-3, 10);
    try_even_chain(&g, 21, -0.25, 1.75);
    if (order_is_tried(100))
        try_even_chain(&g, 100, 0.25, 1.75);
    tap_test("chains with unequal hopping have their values to 1e-10");
    for (size_t trial = 0; trial < trials(4); trial++)
        try_disordered_chain(&g, (const size_t[]){40, 36, 25, 10}[trial % 4]);
    tap_test("so have disordered chains");
    try_one_way_chain(&g, 30, 2, 0.125);
    tap_test("and chains of one-way links");
    try_dimerized_chain(&g, order_is_tried(150) ? 150 : 16, 1.2);
    try_dimerized_chain(&g, order_is_tried(70) ? 70 : 16, 2.5);
    tap_test("and chains with edge states");
    test_scaled_similarity(&g);
    test_whole_range();
    test_repaired_vectors();
    test_residuals(&g);
    test_small_roots(&g);
    test_extended();
    test_switch();
    test_graded_rows();
    test_short_left_vectors();
    test_long_beside_defective();
    test_neighbours(&g);
    return tap_done();
}
