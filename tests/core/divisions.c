/* Square solves, inverses and determinants. */
#include "algebra.h"

static const size_t orders[] = {1, 2, 3, 4, 5, 8, 11, 16, 33};
enum { LARGE = 140 };

static double one_norm(size_t n, const zdiag_complex *a) {
    double norm = 0;
    for (size_t j = 0; j < n; j++) {
        double sum = 0;
        for (size_t i = 0; i < n; i++)
            sum += cabs(a[i + j * n]);
        norm = worse(norm, sum);
    }
    return norm;
}

/* The inverse and a solve have small residuals, and warn just if the condition calls for it. */
static void expect_divided(generator *g, size_t n, const zdiag_complex *a) {
    const size_t q = 1 + random_below(g, 3);
    zdiag_complex *identity = new_identity(n), *b = new_gaussian(g, n * q, is_all_real(n * n, a));
    trial asked = {ZDIAG_PAGEINV, n, n, a, .skipped = 0};
    trial solve = {ZDIAG_PAGEMLDIVIDE, n, n, a, q, b, .skipped = SECOND_OUTPUT};
    while (next_trials(&asked, &solve)) {
        const double rcond = creal(*asked.second);
        EXPECT(asked.status == ZDIAG_OK && rcond >= 0 && rcond <= 1 + 4 * DBL_EPSILON);
        expect(solve.status == (rcond < DBL_EPSILON ? ZDIAG_SINGULAR : ZDIAG_OK),
               "the status is %d at rcond %g", solve.status, rcond);
        if (rcond < DBL_EPSILON)
            continue;
        EXPECT(fabs(rcond * one_norm(n, a) * one_norm(n, asked.first) - 1) < 1e-12);
        const double ratio = worse(residual_ratio(n, n, n, a, asked.first, identity),
                                   residual_ratio(n, n, q, a, solve.first, b));
        expect(ratio < 4 + (double)n / 4, "the residual is %g eps", ratio);
    }
    free(identity);
    free(b);
}

static void test_families(generator *g) {
    zdiag_complex *a = allocate((size_t)LARGE * LARGE, sizeof *a);
    while (next_kernel()) {
        for (size_t k = 0; k < LENGTH(orders); k++)
            for (int family = 0; family < FAMILY_COUNT; family++) {
                tap_context("%s, order %zu", family_name(family), orders[k]);
                fill_family(g, family, ZDIAG_CSVD, orders[k], orders[k], a);
                expect_divided(g, orders[k], a);
            }
    }
    static const int large[] = {FAMILY_GAUSSIAN, FAMILY_REAL, FAMILY_ONES, FAMILY_HUGE};
    for (size_t k = 0; k < LENGTH(large) && order_is_tried(LARGE); k++) {
        tap_context("%s, order %d", family_name(large[k]), LARGE);
        fill_family(g, large[k], ZDIAG_CSVD, LARGE, LARGE, a);
        expect_divided(g, LARGE, a);
    }
    free(a);
    tap_test("residuals are small, and the warning agrees with the condition");
}

/* A scattered matrix is tridiagonal, with one more entry in each column. */
enum { DENSE, TRIDIAGONAL, LOWER, UPPER, SCATTERED, KIND_COUNT };

/* Well conditioned. A dense one needs its pivoting. */
static zdiag_complex *new_well_posed(generator *g, size_t n, size_t kind, bool real) {
    zdiag_complex *a = new_gaussian(g, n * n, real);
    for (size_t j = 0; j < n; j++) {
        const size_t stray = kind == SCATTERED ? random_below(g, n) : j;
        const bool is_chain = kind == TRIDIAGONAL || kind == SCATTERED;
        for (size_t i = 0; i < n; i++)
            if ((is_chain && i != stray && (i > j + 1 || j > i + 1)) || (kind == LOWER && i < j) ||
                (kind == UPPER && i > j))
                a[i + j * n] = 0;
        a[(kind == DENSE ? (j + 1) % n : j) + j * n] = 4 + 2 * sqrt((double)n);
        if (kind == DENSE && n > 1)
            a[j + j * n] *= 1e-9;
    }
    return a;
}

/* Whether the rows, or the columns, differ in length by more than a factor of 100. */
static bool has_mixed_units(size_t n, const zdiag_complex *a) {
    zdiag_complex *transpose = new_transpose(n, n, a, false);
    bool mixed = false;
    for (size_t i = 0; i < n && !mixed; i++)
        for (size_t j = 0; j < n; j++)
            mixed |= norm_of(n, a + i * n) > 100 * norm_of(n, a + j * n) ||
                     norm_of(n, transpose + i * n) > 100 * norm_of(n, transpose + j * n);
    free(transpose);
    return mixed;
}

/* Wide units can cancel in a small sparse matrix. It then is an ordinary one, whose solution is
 * right in the units as given, so they are drawn again. */
static void expect_units_harmless(generator *g, size_t n, size_t kind, int widest) {
    const bool real = random_below(g, 2);
    zdiag_complex *a = new_well_posed(g, n, kind, real), *x = new_gaussian(g, n, real);
    zdiag_complex *b = new_product(n, n, 1, a, x), *scaled = new_copy(n * n, a);
    zdiag_complex *identity = new_identity(n);
    int *rows = new_units(g, n, widest), *columns = new_units(g, n, widest), total = 0;
    change_units(n, n, scaled, 1, rows, columns);
    while (widest > 3 && !has_mixed_units(n, scaled)) {
        free(rows), free(columns);
        rows = new_units(g, n, widest), columns = new_units(g, n, widest);
        memcpy(scaled, a, n * n * sizeof *a);
        change_units(n, n, scaled, 1, rows, columns);
    }
    for (size_t i = 0; i < n; i++)
        total += rows[i] + columns[i];
    change_units(n, 1, b, 1, rows, NULL);
    trial solve = {ZDIAG_PAGEMLDIVIDE, n, n, scaled, 1, b, .skipped = 0};
    while (next_trial(&solve)) {
        change_units(n, 1, solve.first, 1, columns, NULL);
        expect_near(n, solve.first, x, 1e-13);
    }
    trial inverse = {ZDIAG_PAGEINV, n, n, scaled, .skipped = 0};
    while (next_trial(&inverse)) {
        change_units(n, n, inverse.first, 1, columns, rows);
        const double ratio = residual_ratio(n, n, n, a, inverse.first, identity);
        expect(ratio < 500, "the inverse has the residual %g eps", ratio);
    }
    trial plain = {ZDIAG_PAGEDET, n, n, a, .skipped = 0}, det = plain;
    det.a = scaled;
    while (abs(total) < 400 && next_trials(&plain, &det)) {
        scale_entries(1, plain.first, total);
        expect_entries(1, det.first, plain.first, 1e-13);
    }
    free(a), free(x), free(b), free(scaled), free(identity), free(rows), free(columns);
}

static void test_units(generator *g) {
    static const int widths[] = {3, 12, 60, 480};
    while (next_kernel())
        for (size_t round = 0; round < trials(1); round++)
            for (size_t k = 1; k + 1 < LENGTH(orders); k++)
                for (size_t kind = 0; kind < KIND_COUNT; kind++)
                    for (size_t w = 0; w < LENGTH(widths); w++) {
                        tap_context("order %zu, kind %zu, 2^%d", orders[k], kind, widths[w]);
                        expect_units_harmless(g, orders[k], kind, widths[w]);
                    }
    for (size_t kind = 0; kind < KIND_COUNT && order_is_tried(LARGE); kind++) {
        tap_context("order %d, kind %zu", LARGE, kind);
        expect_units_harmless(g, LARGE, kind, 12);
    }
    tap_test("mixed units cost no accuracy");
}

/* Equal sums of rows and columns are not enough for these. */
static void test_long_chains(void) {
    while (next_kernel()) {
        generator g = {UINT64_C(0xea30edfe9e9b6972)};
        expect_units_harmless(&g, 16, TRIDIAGONAL, 480);
        for (int round = 0; round < 3; round++) {
            expect_units_harmless(&g, 33, TRIDIAGONAL, 480);
            expect_units_harmless(&g, 33, SCATTERED, 60);
        }
        if (order_is_tried(60))
            expect_units_harmless(&g, 60, TRIDIAGONAL, 200);
    }
    tap_test("nor do they in long chains");
}

/* Each page is matched by itself, beside pages that are dense, or singular by their zeros. */
static void test_mixed_stack(generator *g) {
    enum { N = 7, COUNT = 3 * KIND_COUNT };
    for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_DOUBLE; type++) {
        any_call c = new_any_call(ZDIAG_PAGEINV);
        give_input(&c, 0, type, N, N, COUNT, NULL);
        for (size_t page = 0; page < COUNT; page++) {
            zdiag_complex *a = new_well_posed(g, N, page % KIND_COUNT, type == ZDIAG_REAL_DOUBLE);
            int *rows = new_units(g, N, 200), *columns = new_units(g, N, 200);
            for (size_t i = 1; i < N && page == TRIDIAGONAL; i++)
                a[i] = a[i + N] = 0;
            change_units(N, N, a, 1, rows, columns);
            set_page(c.call.inputs, page, a);
            free(a), free(rows), free(columns);
        }
        while (next_kernel()) {
            expect_independent_pages(g, &c);
            EXPECT(expect_sound(&c) && entry_of(c.call.outputs + 1, TRIDIAGONAL, 0, 0) == 0);
        }
        free_any(&c);
    }
    tap_test("the scaling of a page does not depend on its neighbours");
}

static void expect_determinant(size_t n, const zdiag_complex *a, zdiag_complex wanted) {
    trial t = {ZDIAG_PAGEDET, n, n, a, .skipped = 0};
    while (next_trial(&t)) {
        EXPECT(t.status == ZDIAG_OK);
        expect_entries(1, t.first, &wanted, 1e-12);
    }
}

/* A triangle with shuffled rows, and with multiples of its first column added to the others. */
static void expect_known_determinant(generator *g, size_t n, bool real) {
    zdiag_complex *a = new_gaussian(g, n * n, real), wanted = 1;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++)
            a[i + j * n] *= i > j ? 1 / (double)n : i == j ? 1 / cabs(a[i + j * n]) : 0;
        wanted *= a[j + j * n];
        for (size_t i = 0; i < n && j > 0; i++)
            a[i + j * n] += 0.5 * a[i];
    }
    for (size_t i = 1; i < n; i++) {
        const size_t partner = random_below(g, i + 1);
        wanted = partner == i ? wanted : -wanted;
        for (size_t j = 0; j < n; j++) {
            const zdiag_complex held = a[i + j * n];
            a[i + j * n] = a[partner + j * n];
            a[partner + j * n] = held;
        }
    }
    expect_determinant(n, a, wanted);
    free(a);
}

static void test_determinants(generator *g) {
    zdiag_complex diagonal[12 * 12] = {0};
    for (size_t k = 0; k < 12; k++)
        diagonal[13 * k] = k < 6 ? 0x1p1000 : 0x1p-1000;
    while (next_kernel()) {
        for (size_t k = 0; k < 4 * LENGTH(orders); k++)
            expect_known_determinant(g, orders[k / 4], k % 2);
        expect_determinant(12, diagonal, 1);
        expect_determinant(2, (const zdiag_complex[]){1e300, 1e300, 1e-300, -1e-300}, -2);
        expect_determinant(2, (const zdiag_complex[]){1e308, 0, 1e308, 0x1p-1074},
                           1e308 * 0x1p-1074);
        expect_determinant(2, (const zdiag_complex[]){0, 1e200, 1e200, 0}, -INFINITY);
        expect_determinant(2, (const zdiag_complex[]){1e-200, 0, 0, 1e-200}, 0);
        expect_determinant(3, (const zdiag_complex[]){1, 2, 4, 2, 4, 8, 3, 1, 5}, 0);
    }
    if (order_is_tried(LARGE))
        expect_known_determinant(g, LARGE, true);
    tap_test("determinants have the right sign, and leave the range only if they must");
}

/* Unit triangle with -1 on one side: no pivot is small, and yet the condition is near 2^n. */
static void expect_hidden_singularity_found(size_t n, bool lower, bool single, int status) {
    zdiag_complex *a = new_identity(n), *b = new_identity(n);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < j; i++)
            a[lower ? j + i * n : i + j * n] = -1;
    trial t = {ZDIAG_PAGEMLDIVIDE, n, n, a, 1, b, .skipped = SECOND_OUTPUT, .single = single};
    while (next_trial(&t))
        expect(t.status == status, "order %zu has the status %d", n, t.status);
    free(a), free(b);
}

static void test_singular(void) {
    static const zdiag_complex exact[] = {1, 2, 2, 4}, nearly[] = {1, 1, 1, 1 + 0x1p-52},
                               in_single[] = {1, 1, 1, 1 + 0x1p-23}, b[] = {1, 1},
                               infinite[] = {INFINITY, INFINITY, INFINITY, INFINITY};
    while (next_kernel()) {
        for (unsigned skipped = 0; skipped <= SECOND_OUTPUT; skipped += SECOND_OUTPUT) {
            trial inverse = {ZDIAG_PAGEINV, 2, 2, exact, .skipped = skipped};
            trial solve = {ZDIAG_PAGEMLDIVIDE, 2, 2, exact, 1, b, .skipped = skipped};
            while (next_trials(&inverse, &solve)) {
                EXPECT(inverse.status == (skipped ? ZDIAG_SINGULAR : ZDIAG_OK));
                EXPECT(solve.status == inverse.status);
                EXPECT(skipped || (*inverse.second == 0 && *solve.second == 0));
                expect_entries(4, inverse.first, infinite, 0);
                expect_entries(2, solve.first, infinite, 0);
            }
        }
        trial t = {ZDIAG_PAGEMLDIVIDE, 2, 2, nearly, 1, b, .skipped = SECOND_OUTPUT};
        while (next_trial(&t))
            EXPECT(t.status == ZDIAG_SINGULAR && t.first[0] == 1 && t.first[1] == 0);
        t.a = in_single;
        for (int single = 0; single < 2; single++)
            for (t.single = single; next_trial(&t);)
                EXPECT(t.status == (single ? ZDIAG_SINGULAR : ZDIAG_OK));
        for (int lower = 0; lower < 2; lower++) {
            expect_hidden_singularity_found(40, lower, false, ZDIAG_OK);
            expect_hidden_singularity_found(50, lower, false, ZDIAG_SINGULAR);
            expect_hidden_singularity_found(LARGE, lower, false, ZDIAG_SINGULAR);
            expect_hidden_singularity_found(22, lower, true, ZDIAG_SINGULAR);
        }
    }
    tap_test("a singular page warns, unless its condition is asked for");
}

static void test_extremes(void) {
    static const zdiag_complex a[] = {2, 1, 1, 1}, bad[] = {2, NAN, 1, 1}, b[] = {NAN, 1, 3, 2},
                               huge[] = {1.5e308, -1.5e308, 1.5e308, 1.5e308},
                               least[] = {0x1p-1070, 0, 0x1p-1070, 0x1p-1072}, ones[] = {1, 1},
                               least_b[] = {0x1p-1069, 0x1p-1072}, huge_b[] = {1.5e308, 1.5e308};
    while (next_kernel()) {
        trial t = {ZDIAG_PAGEMLDIVIDE, 2, 2, a, 2, b, .skipped = SECOND_OUTPUT};
        while (next_trial(&t)) {
            EXPECT(t.status == ZDIAG_OK);
            expect_nan(2, t.first);
            expect_entries(2, t.first + 2, ones, 1e-15);
        }
        for (t.a = bad; next_trial(&t); EXPECT(t.status == ZDIAG_OK))
            expect_nan(4, t.first);
        t.q = 1;
        for (t.a = least, t.b = least_b; next_trial(&t); EXPECT(t.status == ZDIAG_OK))
            expect_entries(2, t.first, ones, 1e-15);
        for (t.a = huge, t.b = huge_b; next_trial(&t); EXPECT(t.status == ZDIAG_OK))
            expect_near(2, t.first, (const zdiag_complex[]){0, 1}, 1e-15);
    }
    tap_test("NaN spreads silently, and the ends of the range do no harm");
}

/* Hilbert's matrix is ill conditioned, and the pivots of Wilkinson's double in each step. */
static void test_classics(generator *g) {
    for (size_t n = 3; n <= 45; n += n < 11 ? 1 : 17) {
        zdiag_complex *a = new_identity(n), *identity = new_identity(n);
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < n; i++) {
                const double doubling = j + 1 == n ? random_uniform(g) + 1 : i > j ? -0.99 : i == j;
                a[i + j * n] = n > 11 ? doubling : 1 / (double)(i + j + 1);
            }
        tap_context("order %zu", n);
        expect_divided(g, n, a);
        trial t = {ZDIAG_PAGEINV, n, n, a, .skipped = 0};
        while (next_trial(&t)) {
            const double ratio = residual_ratio(n, n, n, t.first, a, identity);
            expect(ratio < 30, "the left residual is %g eps", ratio);
        }
        free(a), free(identity);
    }
    tap_test("the matrices of Hilbert and Wilkinson leave small residuals");
}

static void test_usual_path(generator *g) {
    for (size_t k = 1; k < LENGTH(orders); k++) {
        const size_t n = orders[k];
        zdiag_complex *a = new_well_posed(g, n, DENSE, true),
                      *lower = new_well_posed(g, n, LOWER, true);
        trial t = {ZDIAG_PAGEMLDIVIDE, n, n, a, 1, a, .skipped = SECOND_OUTPUT};
        while (next_trial(&t))
            EXPECT(strcmp(t.solver, "divide_quickly") == 0);
        lower[n - 1] = 30;
        trial inverse = {ZDIAG_PAGEINV, n, n, lower, .skipped = 0};
        while (next_trial(&inverse))
            for (size_t j = 0; j < n; j++)
                EXPECT(norm_of(j, inverse.first + j * n) == 0);
        free(a), free(lower);
    }
    tap_test("ordinary matrices take the quick solver, and a triangle's inverse is one");
}

int main(void) {
    generator g = {test_seed()};
    test_families(&g);
    test_units(&g);
    test_long_chains();
    test_mixed_stack(&g);
    test_determinants(&g);
    test_singular();
    test_extremes();
    test_classics(&g);
    test_usual_path(&g);
    return tap_done();
}
