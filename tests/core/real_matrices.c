/* A real matrix has exactly real values with real vectors, or exactly conjugate pairs of both. */
#include "../support/any_call.h"
#include "../support/models.h"

#include <math.h>
#include <stdlib.h>

/* Of a factor, as a column or as a row. */
typedef struct {
    const zdiag_complex *entries;
    size_t along, across;
} vectors;

static bool are_conjugate(size_t n, vectors x, size_t j, size_t k) {
    for (size_t i = 0; x.entries && i < n; i++)
        if (x.entries[i * x.along + j * x.across] != conj(x.entries[i * x.along + k * x.across]))
            return false;
    return true;
}

/* V and W may be NULL. By rows, the vectors of W are still columns. */
static void expect_conjugates(size_t n, const zdiag_complex *values, const zdiag_complex *v,
                              const zdiag_complex *w, bool rows) {
    const vectors right = {v, rows ? n : 1, rows ? 1 : n}, left = {w, 1, n};
    for (size_t k = 0; k < n; k++) {
        bool found = false;
        for (size_t j = 0; j < n; j++)
            found |= (j == k) == (cimag(values[k]) == 0) && values[j] == conj(values[k]) &&
                     are_conjugate(n, right, j, k) && are_conjugate(n, left, j, k);
        expect(found, "value %zu, %.17g%+.17gi, has no conjugate with conjugate vectors", k,
               creal(values[k]), cimag(values[k]));
    }
}

/* As page 0 of a complex stack, and alone. */
static void try_real(generator *g, size_t n, const zdiag_complex *a, int leeway) {
    call c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
    c.options.method = random_below(g, 2) ? ZDIAG_METHOD_FAST : ZDIAG_METHOD_AUTO;
    c.options.convention = (int)random_below(g, 2);
    c.options.sort = (int)random_below(g, ZDIAG_SORT_TRACK);
    c.options.values_only = random_below(g, 5) == 0;
    c.with_bounds = random_below(g, 2);
    while (next_path(&c))
        if (expect_page(&c, 0, leeway))
            expect_conjugates(n, c.values, c.factors[0], c.factors[1], c.options.convention);
    free_call(&c);
}

static void test_families(generator *g) {
    for (size_t trial = 0; trial < trials((size_t)24 * FAMILY_COUNT); trial++) {
        const int family = (int)(trial % FAMILY_COUNT);
        const size_t n = 1 + random_below(g, trial % 5 ? 7 : 20);
        call c = new_family_call(g, family, ZDIAG_CEIGENSYSTEM, 1, n, n);
        for (size_t i = 0; i < n * n; i++)
            c.a[i] = creal(c.a[i]);
        tap_context("the real part of the family '%s'", family_name(family));
        try_real(g, n, c.a, family >= FAMILY_EXACT ? MAY_BE_DEFECTIVE : MUST_SUCCEED);
        free_call(&c);
    }
    for (size_t trial = 0; trial < trials((size_t)30 * MODEL_COUNT); trial++) {
        const int model = (int)(trial % MODEL_COUNT);
        call c = new_model_call(g, model, true, 1, 2 + random_below(g, 15));
        tap_context("%s", model_name(model));
        try_real(g, c.n, c.a, MAY_BE_DEFECTIVE);
        free_call(&c);
    }
    tap_test("real matrices of all families have real or conjugate values and vectors");
}

/* Blocks [x, y; -y, x] with x from two numbers, and y from 1 down to nothing. */
static void fill_close_pairs(generator *g, size_t n, double coupling, zdiag_complex *a) {
    const double y = pow(10, -18 * random_uniform(g));
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < j; i++)
            a[i + j * n] = i / 2 == j / 2 ? y : coupling * random_normal(g);
        a[j + j * n] = (double)(j / 2 % 2);
        if (j % 2)
            a[j + (j - 1) * n] = -y;
    }
    hide_structure(g, n, a);
}

static void test_close_values(generator *g) {
    for (size_t trial = 0; trial < trials(400); trial++) {
        const size_t n = 2 + random_below(g, 8);
        const bool normal = trial % 2;
        call c = new_call(ZDIAG_CEIGENSYSTEM, 1, n, n);
        fill_close_pairs(g, n, normal ? 0 : pow(10, -16 * random_uniform(g)), c.a);
        tap_context("trial %zu", trial);
        try_real(g, n, c.a, normal ? MUST_SUCCEED : MAY_BE_DEFECTIVE);
        if (normal && try_call(&c) == ZDIAG_OK)
            EXPECT(unitarity_ratio(n, n, c.factors[0]) < RATIO_LIMIT);
        free_call(&c);
    }
    for (size_t trial = 0; trial < trials(100); trial++) {
        const size_t n = 2 + trial % 5;
        call c = new_family_call(g, FAMILY_JORDAN, ZDIAG_CEIGENSYSTEM, 1, n, n);
        for (size_t i = 0; i < n * n; i++)
            c.a[i] = creal(c.a[i]);
        hide_structure(g, n, c.a);
        tap_context("a Jordan block in a random basis");
        try_real(g, n, c.a, MAY_BE_DEFECTIVE);
        free_call(&c);
    }
    tap_test("so have repeated, nearly real and nearly defective values");
}

static void test_real_spectra(generator *g) {
    call c = new_probe(ZDIAG_CEIGENSYSTEM, 3, 3, (zdiag_complex[]){0, 0, -6, 1, 0, -11, 0, 1, -6});
    while (next_path(&c))
        if (expect_page(&c, 0, MUST_SUCCEED) && EXPECT(has_real_outputs(&c, 0)))
            expect_values(&c, 0, (zdiag_complex[]){-1, -2, -3}, 1e-13, 0);
    free_call(&c);
    for (size_t trial = 0; trial < trials(100); trial++) {
        const size_t n = 3 + trial % 10;
        zdiag_complex *a = allocate(n * n, sizeof *a);
        for (size_t i = 0; i < n; i++)
            a[i + i * n] = (double)random_below(g, 2);
        hide_structure(g, n, a);
        mirror_upper(ZDIAG_SEIGENSYSTEM, n, a);
        c = new_probe(ZDIAG_CEIGENSYSTEM, n, n, a);
        while (next_path(&c))
            if (expect_page(&c, 0, MUST_SUCCEED))
                EXPECT(has_real_outputs(&c, 0));
        free_call(&c);
        free(a);
    }
    tap_test("real poles, and the repeated values of a symmetric matrix, are real");
}

static void expect_conjugate_pages(any_call *c, size_t count, size_t n) {
    while (next_kernel())
        for (size_t page = expect_sound(c) ? 0 : count; page < count; page++) {
            zdiag_complex *outputs[3];
            for (size_t k = 0; k < 3; k++)
                outputs[k] = new_page(&c->call.outputs[k], page);
            expect_conjugates(n, outputs[0], outputs[1], outputs[2], false);
            for (size_t k = 0; k < 3; k++)
                free(outputs[k]);
        }
}

static void try_array(generator *g, int type, int precision, size_t count, size_t n) {
    any_call c = new_any_call(ZDIAG_CEIGENSYSTEM);
    c.call.options.precision = precision;
    give_input(&c, 0, type, n, n, count, NULL);
    zdiag_complex *a = allocate(n * n, sizeof *a);
    for (size_t page = 0; page < count; page++) {
        fill_model(g, (int)random_below(g, n < 20 ? MODEL_COUNT : 2), true, n, a);
        set_page(&c.call.inputs[0], page, a);
    }
    free(a);
    expect_conjugate_pages(&c, count, n);
    free_any(&c);
}

static void test_types(generator *g) {
    const int types[] = {ZDIAG_REAL_DOUBLE, ZDIAG_REAL_SINGLE, ZDIAG_COMPLEX_DOUBLE,
                         ZDIAG_COMPLEX_SINGLE};
    const int precisions[] = {ZDIAG_PRECISION_DOUBLE, ZDIAG_PRECISION_SINGLE,
                              ZDIAG_PRECISION_EXTENDED};
    for (size_t trial = 0; trial < trials(72); trial++)
        try_array(g, types[trial % 4], precisions[trial % 3], trial / 12 % 2 ? 11 : 1,
                  2 + random_below(g, 7));
    tap_test("the same in every type of array and every precision");
}

/* The imaginary parts of its pair are 0.3 of the type's smallest number. */
static void test_underflowing_pair(void) {
    const zdiag_complex whole[] = {2, 1, 1, 1, -2, 0, 2, 1, -2};
    for (size_t k = 0; k < 4; k++) {
        zdiag_complex a[9];
        for (size_t i = 0; i < 9; i++)
            a[i] = ldexp(creal(whole[i]), k % 2 ? -149 : -1074);
        const size_t count = k / 2 ? 11 : 1;
        any_call c = new_any_call(ZDIAG_CEIGENSYSTEM);
        give_input(&c, 0, k % 2 ? ZDIAG_REAL_SINGLE : ZDIAG_REAL_DOUBLE, 3, 3, count, a);
        expect_conjugate_pages(&c, count, 3);
        free_any(&c);
    }
    tap_test("a conjugate pair stays complex where its imaginary parts underflow");
}

static void test_large(generator *g) {
    const size_t orders[] = {70, 160};
    for (size_t k = 0; k < LENGTH(orders); k++) {
        call c = new_model_call(g, k ? MODEL_GAUSSIAN : MODEL_LESLIE, true, 1,
                                order_is_tried(orders[k]) ? orders[k] : 17);
        for (c.options.values_only = 0; c.options.values_only < 2; c.options.values_only++) {
            expect_stack(&c, MUST_SUCCEED);
            expect_conjugates(c.n, c.values, c.factors[0], c.factors[1], false);
        }
        free_call(&c);
    }
    tap_test("and at large orders");
}

int main(void) {
    generator g = {test_seed()};
    test_families(&g);
    test_close_values(&g);
    test_real_spectra(&g);
    test_types(&g);
    test_underflowing_pair();
    test_large(&g);
    return tap_done();
}
