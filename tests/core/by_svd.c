/* pagepinv, pagelsqminnorm and pagepolar. */
#include "functions.h"

static const zdiag_shape SHAPES[] = {{1, 1}, {1, 4}, {5, 1}, {2, 2},  {3, 3}, {4, 4},
                                     {2, 3}, {7, 3}, {8, 8}, {5, 13}, {3, 40}};
static const zdiag_shape LARGE_SHAPES[] = {{70, 66}, {66, 70}};

typedef void family_trial(generator *g, int type, zdiag_shape shape, size_t first, size_t count);

static void try_shapes(generator *g, family_trial *trial) {
    while (next_kernel())
        for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_DOUBLE; type++) {
            for (size_t k = 0; k < trials(LENGTH(SHAPES)); k++) {
                const zdiag_shape shape = SHAPES[k % LENGTH(SHAPES)];
                trial(g, type, shape, 0, FAMILY_COUNT);
                trial(g, type, shape, random_below(g, FAMILY_COUNT), 1);
            }
            if (order_is_tried(70))
                trial(g, type, LARGE_SHAPES[random_below(g, 2)], 0, 1);
        }
}

static bool is_nearly_hermitian(size_t n, const zdiag_complex *a, double limit) {
    zdiag_complex *adjoint = new_transpose(n, n, a, true);
    const double gap = distance(n * n, a, adjoint);
    free(adjoint);
    return gap <= limit;
}

/* Penrose's four conditions. */
static void expect_pseudoinverse(size_t m, size_t n, const zdiag_complex *a,
                                 const zdiag_complex *x) {
    const double size = norm_of(m * n, a), inverse_size = norm_of(m * n, x);
    const double limit = rounding_at(m > n ? m : n) * (size * inverse_size);
    zdiag_complex *ax = new_product(m, n, m, a, x), *xa = new_product(n, m, n, x, a);
    EXPECT(product_gap(m, m, n, ax, a, a) <= limit * size);
    EXPECT(product_gap(n, n, m, xa, x, x) <= limit * inverse_size);
    EXPECT(is_nearly_hermitian(m, ax, limit) && is_nearly_hermitian(n, xa, limit));
    EXPECT(!is_all_real(m * n, a) || is_all_real(m * n, x));
    free(ax);
    free(xa);
}

static void try_inverses(generator *g, int type, zdiag_shape shape, size_t first, size_t count) {
    const size_t m = shape.rows, n = shape.columns, columns = 1 + random_below(g, 9);
    any_call c = new_call_of_families(g, ZDIAG_PAGEPINV, type, ZDIAG_CSVD, shape, first, count);
    any_call solve = clone_any(&c);
    solve.call.problem = ZDIAG_PAGELSQMINNORM;
    zdiag_complex *b = allocate(m * columns, sizeof *b);
    fill_family(g, is_real_type(type) ? FAMILY_REAL : FAMILY_GAUSSIAN, ZDIAG_CSVD, m, columns, b);
    give_input(&solve, 1, type, m, columns, 1, b);
    const bool solved = expect_solved(&c) && expect_solved(&solve);
    for (size_t page = 0; page < count && solved; page++) {
        tap_context("%s", family_name((int)((first + page) % FAMILY_COUNT)));
        zdiag_complex *a = new_page(c.call.inputs, page), *x = new_page(c.call.outputs, page);
        zdiag_complex *y = new_page(solve.call.outputs, page);
        expect_pseudoinverse(m, n, a, x);
        EXPECT(product_gap(n, m, columns, x, b, y) <=
               rounding_at(m > n ? m : n) * norm_of(m * n, x) * norm_of(m * columns, b));
        free(a);
        free(x);
        free(y);
    }
    free(b);
    free_any(&c);
    free_any(&solve);
}

static void test_tolerances(void) {
    any_call c = new_any_call(ZDIAG_PAGEPINV);
    const zdiag_complex a[] = {4, 0, 0, 0, 0.5, 0}, first[] = {0.25, 0, 0, 0, 0, 0};
    const zdiag_complex ones[] = {1, 1, 1, 1, 1, 1, 1, 1, 1}, e = 1.0 / 9, zeros[6] = {0};
    expect_function(&c, 3, 3, ones, 0, (zdiag_complex[]){e, e, e, e, e, e, e, e, e}, 2e-15);
    expect_function(&c, 3, 2, zeros, 0, zeros, 0);
    expect_function(&c, 2, 2, (zdiag_complex[]){1, 0, 0, 0x1p-51}, 0, (zdiag_complex[]){1, 0, 0, 0},
                    0);
    c.call.has_tolerance = true;
    expect_function(&c, 2, 2, (zdiag_complex[]){1, 1, 0x1p-200, -0x1p-200}, 0,
                    (zdiag_complex[]){0.5, 0x1p199, 0.5, -0x1p199}, 2e-15);
    c.call.tolerance = 0.5;
    expect_function(&c, 3, 2, a, 0, first, 0);
    c.call.tolerance = 0.49;
    expect_function(&c, 3, 2, a, 0, (zdiag_complex[]){0.25, 0, 0, 2, 0, 0}, 0);
    c.call.tolerance = INFINITY;
    expect_function(&c, 3, 2, a, 0, zeros, 0);

    c = new_any_call(ZDIAG_PAGEPINV);
    give_input(&c, 0, ZDIAG_REAL_SINGLE, 2, 2, 1, (zdiag_complex[]){1, 0, 0, 0x1p-30});
    EXPECT(expect_solved(&c) && entry_of(c.call.outputs, 0, 1, 1) == 0);
    free_any(&c);
    tap_test("singular values up to the tolerance count as 0");
}

static void test_options_of_each_page(void) {
    const double tolerances[] = {0, 1, 0, 0, 4}, alphas[] = {0, 0, 1, INFINITY, 0};
    const zdiag_complex wanted[][2] = {{1, 3}, {1, 0}, {0.9, 1.5}, {0, 0}, {0, 0}};
    any_call c = new_any_call(ZDIAG_PAGELSQMINNORM);
    give_input(&c, 0, ZDIAG_REAL_DOUBLE, 2, 2, 1, (zdiag_complex[]){3, 0, 0, 1});
    give_input(&c, 1, ZDIAG_REAL_DOUBLE, 2, 1, 5, (zdiag_complex[]){3, 3});
    c.call.tolerances = tolerances;
    c.call.regularizations = alphas;
    while (next_kernel())
        for (c.call.warns_of_rank = 0; c.call.warns_of_rank < 2; c.call.warns_of_rank++)
            for (size_t page = 0, pages = expect_sound(&c) ? 5 : 0; page < pages; page++) {
                zdiag_complex *x = new_page(c.call.outputs, page);
                const bool warns = c.call.warns_of_rank && tolerances[page] > 0;
                EXPECT(distance(2, x, wanted[page]) <= 2e-15);
                EXPECT(c.call.info[page].status == (warns ? ZDIAG_SINGULAR : ZDIAG_OK));
                free(x);
            }
    free_any(&c);
    tap_test("each page may have its own tolerance and regularization");
}

static void test_right_sides(void) {
    any_call c = new_any_call(ZDIAG_PAGELSQMINNORM);
    give_input(&c, 0, ZDIAG_COMPLEX_DOUBLE, 1, 2, 5, (zdiag_complex[]){1, I});
    give_input(&c, 1, ZDIAG_COMPLEX_DOUBLE, 1, 3, 5, (zdiag_complex[]){2e300, NAN, 2e-300});
    while (next_kernel())
        if (EXPECT(run_any(&c) == ZDIAG_OK)) {
            EXPECT(cabs(entry_of(c.call.outputs, 4, 1, 0) / 1e300 + I) < 2e-15);
            EXPECT(isnan(creal(entry_of(c.call.outputs, 4, 1, 1))));
            EXPECT(cabs(entry_of(c.call.outputs, 4, 0, 2) / 1e-300 - 1) < 2e-15);
        }
    free_any(&c);
    tap_test("the columns of B keep their own scales and NaN");
}

/* ---- pagepolar ---- */

static zdiag_complex determinant_of(size_t n, const zdiag_complex *u) {
    zdiag_complex determinant = NAN;
    zdiag_pages(ZDIAG_PAGEDET, ZDIAG_COMPLEX_DOUBLE, 1, n, n, u, 0, 0, NULL, &determinant);
    return determinant;
}

/* U is nearest among rotations if P has at most one negative value, and that the least in size. */
static void expect_definite(size_t n, const zdiag_complex *p, bool rotation, double limit) {
    double *d = allocate(n, sizeof *d);
    EXPECT(is_all_hermitian(n, p));
    EXPECT(zdiag_heigensystem(n, p, n, d, NULL, 0, NULL, NULL) == ZDIAG_OK);
    EXPECT(rotation ? n == 1 || d[0] + d[1] >= -limit : d[0] >= -limit);
    free(d);
}

static void expect_polar(const any_call *c, size_t page) {
    const size_t m = c->call.inputs->rows, n = c->call.inputs->columns;
    zdiag_complex *a = new_page(c->call.inputs, page), *u = new_page(c->call.outputs, page);
    zdiag_complex *p = new_page(c->call.outputs + 1, page), *rows = new_transpose(m, n, u, true);
    const double limit = rounding_at(m > n ? m : n) * norm_of(m * n, a);
    EXPECT(product_gap(m, n, n, u, p, a) <= limit);
    EXPECT((m >= n ? unitarity_ratio(m, n, u) : unitarity_ratio(n, m, rows)) < RATIO_LIMIT);
    EXPECT(!is_all_real(m * n, a) || (is_all_real(m * n, u) && is_all_real(n * n, p)));
    if (c->call.rotation)
        EXPECT(cabs(determinant_of(n, u) - 1) <= rounding_at(n));
    if (!c->call.rotation || is_all_real(m * n, a))
        expect_definite(n, p, c->call.rotation, limit);
    free(a);
    free(u);
    free(p);
    free(rows);
}

static void expect_polar_stack(any_call *c) {
    const bool square = c->call.inputs->rows == c->call.inputs->columns;
    for (c->call.rotation = 0; c->call.rotation <= square; c->call.rotation++)
        for (size_t page = 0, pages = expect_solved(c) ? c->count : 0; page < pages; page++) {
            tap_context("page %zu, rotation %d", page, c->call.rotation);
            expect_polar(c, page);
        }
    free_any(c);
}

static void try_polar(generator *g, int type, zdiag_shape shape, size_t first, size_t count) {
    any_call c = new_call_of_families(g, ZDIAG_PAGEPOLAR, type, ZDIAG_CSVD, shape, first, count);
    expect_polar_stack(&c);
}

/* Two small values of any size and distance, on both sides of the hand-over to the SVD. */
static void test_order_3(generator *g) {
    const size_t count = trials(1000);
    while (next_kernel())
        for (int type = ZDIAG_COMPLEX_DOUBLE; type <= ZDIAG_REAL_DOUBLE; type++) {
            any_call c = new_any_call(ZDIAG_PAGEPOLAR);
            give_input(&c, 0, type, 3, 3, count, NULL);
            for (size_t page = 0; page < count; page++) {
                zdiag_complex x[9], u[9], v[9];
                fill_family(g, is_real_type(type) ? FAMILY_REAL : 0, ZDIAG_CSVD, 3, 3, x);
                zdiag_csvd(3, 3, x, 3, NULL, u, 3, v, 3, NULL, NULL);
                const double second = exp(-6 * random_uniform(g)), r = exp(-9 * random_uniform(g));
                for (size_t i = 0; i < 3; i++) {
                    u[i + 3] *= second;
                    u[i + 6] *= second * (page % 2 ? r : 1 - r);
                }
                zdiag_complex *a = new_product(3, 3, 3, u, v);
                set_page(c.call.inputs, page, a);
                free(a);
            }
            expect_polar_stack(&c);
        }
    tap_test("the formula for order 3 is stable, or hands the page over");
}

static void test_rotations(generator *g) {
    any_call c = new_any_call(ZDIAG_PAGEPOLAR);
    const zdiag_complex mirrored[] = {-3, 0, 0, 0, 2, 0, 0, 0, 1};
    expect_function(&c, 3, 3, mirrored, 0, (zdiag_complex[]){-1, 0, 0, 0, 1, 0, 0, 0, 1}, 1e-15);
    c.call.rotation = true;
    expect_function(&c, 3, 3, mirrored, 0, (zdiag_complex[]){-1, 0, 0, 0, 1, 0, 0, 0, -1}, 1e-15);
    expect_function(&c, 2, 2, (zdiag_complex[]){0, 0, 5, 0}, 0, (zdiag_complex[]){0, -1, 1, 0},
                    1e-15);
    /* Re(4 z* + 3i z) is largest for z = (4 - 3i) / 5. */
    expect_function(&c, 2, 2, (zdiag_complex[]){4, 0, 0, 3 * I}, 0,
                    (zdiag_complex[]){0.8 - 0.6 * I, 0, 0, 0.8 + 0.6 * I}, 2e-15);
    give_input(&c, 0, ZDIAG_REAL_DOUBLE, 2, 3, 1, mirrored);
    EXPECT(run_any(&c) == ZDIAG_NOTSQUARE);
    give_shapes(&c, ZDIAG_COMPLEX_DOUBLE, 3, 3, 21);
    fill_suitably(g, &c);
    expect_all_rules(g, &c);
    free_any(&c);
    tap_test("the nearest rotation");
}

int main(void) {
    generator g = {test_seed()};
    try_shapes(&g, try_inverses);
    tap_test("the pseudoinverse meets Penrose's conditions, and gives the shortest solution");
    test_tolerances();
    test_options_of_each_page();
    test_right_sides();
    try_shapes(&g, try_polar);
    tap_test("X = U P, with orthonormal U and semidefinite P");
    test_order_3(&g);
    test_rotations(&g);
    return tap_done();
}
