/* pagesqrtm and pagelogm. */
#include "functions.h"

#define PI 3.14159265358979323846

static void expect_root(size_t n, const zdiag_complex *a, const zdiag_complex *x) {
    const double size = norm_of(n * n, x);
    EXPECT(product_gap(n, n, n, x, x, a) <= rounding_at(n) * size * size);
}

static void expect_logarithm(size_t n, const zdiag_complex *a, const zdiag_complex *x) {
    zdiag_complex *back = allocate(n * n, sizeof *back);
    EXPECT(zdiag_pages(ZDIAG_PAGEEXPM, ZDIAG_COMPLEX_DOUBLE, 1, n, n, x, 0, 0, NULL, back) == 0);
    const double size = 1 + norm_of(n * n, x);
    EXPECT(distance(n * n, back, a) <= rounding_at(n) * size * size * norm_of(n * n, a));
    free(back);
}

/* The values of a root lie in the right half plane, and those of a logarithm in a strip. */
static void expect_principal(int problem, size_t n, const zdiag_complex *x) {
    zdiag_complex *d = allocate(n, sizeof *d);
    EXPECT(zdiag_ceigensystem(n, x, n, d, NULL, 0, NULL, 0, NULL, NULL) == ZDIAG_OK);
    const double slack = 1e-6 * norm_of(n * n, x);
    for (size_t k = 0; k < n; k++)
        EXPECT(problem == ZDIAG_PAGESQRTM ? creal(d[k]) >= -slack
                                          : fabs(cimag(d[k])) <= PI + slack);
    free(d);
}

static void try_families(generator *g, int problem, int type, int like, size_t n, size_t first,
                         size_t count) {
    any_call c = new_call_of_families(g, problem, type, like, (zdiag_shape){n, n}, first, count);
    for (size_t page = 0, pages = expect_sound(&c) ? count : 0; page < pages; page++) {
        const int family = (int)((first + page) % FAMILY_COUNT), status = c.call.info[page].status;
        tap_context("%s", family_name(family));
        const bool is_regular =
            family <= FAMILY_REAL || family == FAMILY_HUGE || family == FAMILY_TINY;
        const bool has_root = problem == ZDIAG_PAGESQRTM && like == ZDIAG_HEIGENSYSTEM;
        EXPECT(status == ZDIAG_OK || (status == ZDIAG_SINGULAR && !is_regular && !has_root));
        if (status != ZDIAG_OK)
            continue;
        zdiag_complex *a = new_page(c.call.inputs, page), *x = new_page(c.call.outputs, page);
        (problem == ZDIAG_PAGESQRTM ? expect_root : expect_logarithm)(n, a, x);
        if (family < FAMILY_GRADED)
            expect_principal(problem, n, x);
        free(a);
        free(x);
    }
    free_any(&c);
}

static void test_families(generator *g, int problem) {
    static const size_t orders[] = {1, 2, 3, 4, 5, 8, 13};
    static const int likes[] = {ZDIAG_CEIGENSYSTEM, ZDIAG_HEIGENSYSTEM};
    for (size_t like = 0; like < LENGTH(likes); like++) {
        while (next_kernel())
            for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_DOUBLE; type++)
                for (size_t k = 0; k < trials(LENGTH(orders)); k++) {
                    const size_t n = orders[k % LENGTH(orders)];
                    try_families(g, problem, type, likes[like], n, 0, FAMILY_COUNT);
                    try_families(g, problem, type, likes[like], n, random_below(g, FAMILY_COUNT),
                                 1);
                }
        if (order_is_tried(150))
            try_families(g, problem, ZDIAG_REAL_DOUBLE, likes[like], 150, FAMILY_REAL, 1);
    }
    tap_test("%s inverts its function, on the principal branch", zdiag_problem_name(problem));
}

/* Takes both matrices to one random basis, by shears with small whole numbers. */
static void shear_both(generator *g, size_t n, zdiag_complex *a, zdiag_complex *f) {
    for (size_t step = 0; step < 2 * n; step++) {
        const size_t i = step % n, j = (i + 1 + random_below(g, n - 1)) % n;
        const double sign = random_below(g, 2) ? 1 : -1;
        for (int which = 0; which < 2; which++) {
            zdiag_complex *x = which ? f : a;
            for (size_t k = 0; k < n; k++)
                x[i + k * n] += sign * x[j + k * n];
            for (size_t k = 0; k < n; k++)
                x[k + j * n] -= sign * x[k + i * n];
        }
    }
}

static void expect_value(int problem, size_t n, const zdiag_complex *a, int status,
                         const zdiag_complex *wanted, double share) {
    const any_call model = new_any_call(problem);
    expect_function(&model, n, n, a, status, wanted, share);
}

static void expect_in_any_basis(generator *g, int problem, const zdiag_complex a[9], int status,
                                const zdiag_complex *f, double share) {
    for (size_t k = 0; k < trials(12); k++) {
        zdiag_complex *b = new_copy(9, a), *wanted = new_copy(9, f ? f : a);
        if (k > 0)
            shear_both(g, 3, b, wanted);
        expect_value(problem, 3, b, status, f ? wanted : NULL, share);
        free(b);
        free(wanted);
    }
}

typedef const zdiag_complex square3[9];

static void test_cut(generator *g) {
    const zdiag_complex l = log(4) + PI * I;
    square3 twice = {-4, 0, 0, 0, -4, 0, 0, 0, 1}, jordan = {-4, 0, 0, 1, -4, 0, 0, 0, 1};
    expect_in_any_basis(g, ZDIAG_PAGESQRTM, twice, 0, (square3){2 * I, 0, 0, 0, 2 * I, 0, 0, 0, 1},
                        1e-12);
    expect_in_any_basis(g, ZDIAG_PAGELOGM, twice, 0, (square3){l, 0, 0, 0, l, 0, 0, 0, 0}, 1e-12);
    expect_in_any_basis(g, ZDIAG_PAGESQRTM, jordan, 0,
                        (square3){2 * I, 0, 0, -0.25 * I, 2 * I, 0, 0, 0, 1}, 1e-12);
    expect_in_any_basis(g, ZDIAG_PAGELOGM, jordan, 0, (square3){l, 0, 0, -0.25, l, 0, 0, 0, 0},
                        1e-12);
    const zdiag_complex below = complex_of(-4, -1e-30);
    expect_value(ZDIAG_PAGESQRTM, 1, &below, 0, (zdiag_complex[]){-2 * I}, DBL_EPSILON);
    expect_value(ZDIAG_PAGELOGM, 1, &below, 0, (zdiag_complex[]){conj(l)}, DBL_EPSILON);
    tap_test("values on the negative axis take its upper side, in any basis");
}

static void test_real_results(generator *g) {
    const double r = log(25), angle = 2 * atan2(4, 3);
    square3 a = {-7, 24, 0, -24, -7, 0, 0, 0, 1};
    expect_in_any_basis(g, ZDIAG_PAGESQRTM, a, 0, (square3){3, 4, 0, -4, 3, 0, 0, 0, 1}, 1e-12);
    expect_in_any_basis(g, ZDIAG_PAGELOGM, a, 0, (square3){r, angle, 0, -angle, r, 0, 0, 0, 0},
                        1e-12);
    tap_test("a real matrix without negative values has real results");
}

static void test_zeros(generator *g) {
    square3 projector = {0, 0, 0, 1, 1, 0, 1, 1, 0}, nilpotent = {0, 0, 0, 1, 0, 0, 0, 0, 1};
    square3 chain = {0, 0, 0, 1, 0, 0, 0, 1, 0}, ones = {1, 1, 1, 1, 1, 1, 1, 1, 1}, zeros = {0};
    const double e = 1 / sqrt(3);
    expect_in_any_basis(g, ZDIAG_PAGESQRTM, projector, 0, projector, 1e-12);
    expect_value(ZDIAG_PAGESQRTM, 3, ones, 0, (square3){e, e, e, e, e, e, e, e, e}, 2e-15);
    expect_value(ZDIAG_PAGESQRTM, 3, zeros, 0, zeros, 0);
    any_call rounded = new_any_call(ZDIAG_PAGESQRTM);
    give_input(&rounded, 0, ZDIAG_REAL_SINGLE, 2, 2, 1, (zdiag_complex[]){1, 1, 1, 1 - 0x1p-24});
    EXPECT(expect_solved(&rounded) && cimag(entry_of(rounded.call.outputs, 0, 0, 0)) == 0);
    free_any(&rounded);
    tap_test("repeated zeros have the root 0");
    for (int problem = ZDIAG_PAGESQRTM; problem <= ZDIAG_PAGELOGM; problem++) {
        expect_in_any_basis(g, problem, nilpotent, ZDIAG_SINGULAR, NULL, 0);
        expect_in_any_basis(g, problem, chain, ZDIAG_SINGULAR, NULL, 0);
        EXPECT(zdiag_scope(problem, ZDIAG_SINGULAR) == ZDIAG_SCOPE_WARNING);
    }
    expect_in_any_basis(g, ZDIAG_PAGELOGM, projector, ZDIAG_SINGULAR, NULL, 0);
    expect_value(ZDIAG_PAGELOGM, 3, ones, ZDIAG_SINGULAR, NULL, 0);
    zdiag_complex result = 0;
    EXPECT(zdiag_pages(ZDIAG_PAGELOGM, 0, 1, 1, 1, zeros, 0, 0, NULL, &result) == ZDIAG_SINGULAR);
    EXPECT(result == -INFINITY);
    tap_test("a matrix that has no root or logarithm warns");
}

static void test_scales(void) {
    /* The small value is 2^-200 to rounding, and its vector (-2^-100, 1). */
    const double small = -200 * log(2);
    expect_value(ZDIAG_PAGELOGM, 2, (zdiag_complex[]){1, 0x1p-100, 0x1p-100, 0x1p-199}, 0,
                 (zdiag_complex[]){0, -small * 0x1p-100, -small * 0x1p-100, small}, 1e-15);
    expect_value(ZDIAG_PAGELOGM, 2, (zdiag_complex[]){0x1p-200, 0, 1, 1}, 0,
                 (zdiag_complex[]){small, 0, -small, 0}, 4e-15);
    expect_value(ZDIAG_PAGELOGM, 2, (zdiag_complex[]){1, 1e-20, -1e-20, 1}, 0,
                 (zdiag_complex[]){0, 1e-20, -1e-20, 0}, 1e-15);
    static const int exponents[] = {-1070, -600, 2, 1016};
    for (size_t k = 0; k < LENGTH(exponents); k++) {
        zdiag_complex a[] = {11, 5, 10, 6}, x[] = {3, 1, 2, 2};
        scale_entries(4, a, exponents[k]);
        scale_entries(4, x, exponents[k] / 2);
        expect_value(ZDIAG_PAGESQRTM, 2, a, 0, x, 4e-15);
    }
    tap_test("graded, nearly unit, tiny and huge matrices keep their digits");
}

/* A = X^2 exactly, for an X with its values on the right. Each entry of the root must be right. */
static void expect_entries_of_root(size_t n, const zdiag_complex *x) {
    zdiag_complex *a = new_product(n, n, n, x, x);
    while (next_kernel())
        for (size_t k = 0; k < LENGTH(COUNTS); k++) {
            any_call c = new_any_call(ZDIAG_PAGESQRTM);
            give_input(&c, 0, ZDIAG_REAL_DOUBLE, n, n, COUNTS[k], a);
            for (size_t i = 0, count = expect_sound(&c) ? n * n : 0; i < count; i++) {
                const zdiag_complex entry = entry_of(c.call.outputs, 0, i % n, i / n);
                expect(cabs(entry - x[i]) <= 1e-13 * cabs(x[i]), "entry %zu is %g", i,
                       creal(entry));
            }
            free_any(&c);
        }
    free(a);
}

static void test_mixed_units(void) {
    const double big = 0x1p40;
    expect_entries_of_root(3, (square3){3, 1, 0, 2, 2, 0, big, big, 1});
    expect_entries_of_root(3, (square3){1, big, big, 0, 0x1p-10, big * 0x1p-30, 0, 0, 2});
    expect_entries_of_root(2, (zdiag_complex[]){3, 0x1p-900, 0x1p901, 2});
    expect_entries_of_root(
        3, (square3){4, 1 / big, -1 / big / big, 2 * big, 5, 1 / big, big * big, -big, 3});
    expect_value(ZDIAG_PAGELOGM, 2, (zdiag_complex[]){0, big, -1 / big, 0}, 0,
                 (zdiag_complex[]){0, PI / 2 * big, -PI / 2 / big, 0}, 4e-15);
    tap_test("large entries do not make zeros of the values");
}

int main(void) {
    generator g = {test_seed()};
    test_families(&g, ZDIAG_PAGESQRTM);
    test_families(&g, ZDIAG_PAGELOGM);
    test_cut(&g);
    test_real_results(&g);
    test_zeros(&g);
    test_scales();
    test_mixed_units();
    return tap_done();
}
