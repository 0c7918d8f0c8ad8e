/* ceigensystem(A, B) */
#include "pencils.h"

enum { PROBLEM = ZDIAG_CEIGENSYSTEM_PENCIL };

static void gaussian(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    move_matrix(n, new_gaussian(g, n * n, real), a);
    move_matrix(n, new_gaussian(g, n * n, real), b);
}

/* (X A Y, X B Y) for random X and Y, which are well conditioned. */
static void disguise(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    zdiag_complex *x = allocate(n * n, sizeof *x), *y = allocate(n * n, sizeof *y);
    fill_gram(g, n, n, real, (double)n, x);
    fill_gram(g, n, n, real, (double)n, y);
    for (int k = 0; k < 2; k++) {
        zdiag_complex *matrix = k == 0 ? a : b;
        move_matrix(n, new_product(n, n, n, x, matrix), matrix);
        move_matrix(n, new_product(n, n, n, matrix, y), matrix);
    }
    free(x);
    free(y);
}

/* The values are 1, 1, 1, 0, 0, 0, -1 and so on. */
static void repeated(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (size_t k = 0, value = 0; k < n; k++, value = k / 3) {
        a[k + k * n] = 1 - (double)value;
        b[k + k * n] = 1;
    }
    disguise(g, n, real, a, b);
}

/* All values are i or -i, and one is 0 if the order is odd. */
static void rotations(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (size_t k = 0; k < n; k++) {
        if ((k ^ 1) < n)
            a[k + (k ^ 1) * n] = k % 2 ? 1 : -1;
        b[k + k * n] = 1;
    }
    disguise(g, n, real, a, b);
}

static void cyclic(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (size_t k = 0; k < n; k++) {
        a[(k + 1) % n + k * n] = real ? 1 : I;
        b[k + k * n] = random_below(g, 4) ? 1 : -1;
    }
}

/* Half of the values are infinite. */
static void low_rank(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    gaussian(g, n, real, a, b);
    for (size_t k = 0; k < n * n; k++)
        b[k] = k % (n + 1) == 0 && k % n >= n / 2;
    for (size_t k = 0; k < n; k++)
        a[k + k * n] += 2 * (double)n;
    disguise(g, n, real, a, b);
}

/* A constrained system, with a Jordan pair at infinity. */
static void descriptor(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (size_t k = 0; k < n; k++) {
        a[k + k * n] = k < 2 ? 1 : random_normal(g);
        b[k + k * n] = k >= 2;
    }
    b[n] = 1;
    disguise(g, n, real, a, b);
}

static void graded(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    gaussian(g, n, real, a, b);
    for (size_t k = 0; k < n; k++) {
        const double row = ldexp(1, -(int)random_below(g, 40));
        const double column = ldexp(1, -(int)random_below(g, 40));
        for (size_t i = 0; i < n; i++) {
            a[k + i * n] *= row;
            b[k + i * n] *= row;
            a[i + k * n] *= column;
            b[i + k * n] *= column;
        }
    }
}

static void jordan(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (size_t k = 0; k < n; k++) {
        a[k + k * n] = b[k + k * n] = 1;
        if (k > 0)
            a[k - 1 + k * n] = 1;
    }
    disguise(g, n, real, a, b);
}

/* Kronecker's blocks of 1 by 2 and 2 by 1: A and B have no null vector in common. */
static void singular(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    a[0] = b[n] = a[1 + 2 * n] = b[2 + 2 * n] = 1;
    for (size_t k = 3; k < n; k++) {
        a[k + k * n] = random_normal(g);
        b[k + k * n] = 1;
    }
    disguise(g, n, real, a, b);
}

/* Any two of the usual families, as they come. */
static void mixed(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    for (int k = 0; k < 2; k++) {
        zdiag_complex *matrix = k == 0 ? a : b;
        int family = (int)random_below(g, FAMILY_COUNT);
        family = family == FAMILY_HUGE || family == FAMILY_TINY ? FAMILY_SPARSE : family;
        fill_family(g, family, ZDIAG_CSVD, n, n, matrix);
        for (size_t i = 0; i < n * n && real; i++)
            matrix[i] = creal(matrix[i]);
    }
}

static void units(generator *g, size_t n, bool real, zdiag_complex *a, zdiag_complex *b) {
    fill_units(g, n, real, a);
    fill_units(g, n, real, b);
}

static size_t count_infinite(const any_call *c, size_t page) {
    size_t count = 0;
    for (size_t k = 0; k < c->call.inputs->rows; k++)
        count += value_of(c, page, k) == INFINITY;
    return count;
}

/* Of output 1 for the right vectors, or of output 2 for the left ones. */
static void expect_residuals(const any_call *c, size_t page, int output, double limit) {
    const size_t n = c->call.inputs->rows;
    zdiag_complex *x = new_page(&c->call.outputs[output], page), *images[2];
    double norms[2];
    for (int k = 0; k < 2; k++) {
        zdiag_complex *matrix = new_page(&c->call.inputs[k], page);
        if (output == 2)
            move_matrix(n, new_transpose(n, n, matrix, true), matrix);
        images[k] = new_product(n, n, n, matrix, x);
        norms[k] = norm_of(n * n, matrix);
        free(matrix);
    }
    for (size_t j = 0; j < n; j++) {
        const zdiag_complex d = output == 2 ? conj(value_of(c, page, j)) : value_of(c, page, j);
        const bool finite = d != INFINITY;
        const zdiag_complex alpha = finite ? d : 1;
        for (size_t i = j * n; i < j * n + n; i++)
            images[0][i] = finite * images[0][i] - alpha * images[1][i];
        const double length = norm_of(n, x + j * n), residual = norm_of(n, images[0] + j * n);
        const double scale = length * (finite * norms[0] + cabs(alpha) * norms[1]);
        expect(residual <= limit * scale, "page %zu: output %d has the residual %g", page, output,
               residual / scale);
        if (output == 1 || !finite || c->call.info[page].status == ZDIAG_DEFECTIVE) {
            EXPECT(fabs(length - 1) <= rounding_at(n));
            expect_positive_pivot(n, x + j * n);
        }
    }
    free(x);
    free(images[0]);
    free(images[1]);
}

static bool has_conjugate_column(const any_call *c, size_t page, size_t j, size_t k) {
    bool conjugate = value_of(c, page, j) == conj(value_of(c, page, k));
    for (size_t i = 0; i < c->call.inputs->rows; i++)
        for (int output = 1; output < 3; output++)
            conjugate &= entry_of(&c->call.outputs[output], page, i, j) ==
                         conj(entry_of(&c->call.outputs[output], page, i, k));
    return conjugate;
}

/* Order, residuals, and exact conjugates if the pencil is real. */
static void expect_eigenpairs(const any_call *c, size_t page, double left_limit) {
    const size_t n = c->call.inputs->rows, finite = n - count_infinite(c, page);
    zdiag_complex *a = new_page(&c->call.inputs[0], page), *b = new_page(&c->call.inputs[1], page);
    const bool real = is_all_real(n * n, a) && is_all_real(n * n, b);
    expect_residuals(c, page, 1, rounding_at(n));
    expect_residuals(c, page, 2, left_limit);
    for (size_t j = 0; j < n; j++) {
        EXPECT((value_of(c, page, j) == INFINITY) == (j >= finite));
        bool paired = !real;
        for (size_t k = 0; k < n; k++)
            paired |= has_conjugate_column(c, page, j, k);
        expect(paired, "page %zu: value %zu has no exact conjugate", page, j);
    }
    free(a);
    free(b);
}

static void is_solved(const any_call *c, size_t page) {
    if (!expect_status(c, page, ZDIAG_OK))
        return;
    const size_t n = c->call.inputs->rows, finite = n - count_infinite(c, page);
    expect_eigenpairs(c, page, rounding_at(n));
    zdiag_complex *b = new_page(&c->call.inputs[1], page), *v = new_page(&c->call.outputs[1], page);
    zdiag_complex *bv = new_product(n, n, n, b, v);
    for (size_t j = 0; j < finite; j++)
        for (size_t k = 0; k < finite; k++) {
            zdiag_complex sum = 0;
            double terms = 0;
            for (size_t i = 0; i < n; i++) {
                const zdiag_complex w = entry_of(&c->call.outputs[2], page, i, j);
                sum += conj(w) * bv[i + k * n];
                for (size_t m = 0; m < n; m++)
                    terms += cabs(w) * cabs(b[i + m * n]) * cabs(v[m + k * n]);
            }
            expect(cabs(sum - (j == k)) <= 1e-11 * (1 + terms), "page %zu: W'B V errs by %g", page,
                   cabs(sum - (j == k)));
        }
    free(b);
    free(v);
    free(bv);
}

static void has_half_infinite(const any_call *c, size_t page) {
    is_solved(c, page);
    EXPECT(count_infinite(c, page) == c->call.inputs->rows / 2);
}

static void has_two_infinite(const any_call *c, size_t page) {
    is_solved(c, page);
    expect(count_infinite(c, page) == 2, "page %zu: %zu infinite", page, count_infinite(c, page));
}

/* Rounding parts the values of a Jordan block, but by no more than their bounds. */
static void has_all_near_one(const any_call *c, size_t page) {
    const size_t n = c->call.inputs->rows;
    const int status = c->call.info[page].status;
    EXPECT(status == ZDIAG_DEFECTIVE || (n == 2 && status == ZDIAG_OK));
    expect_eigenpairs(c, page, status == ZDIAG_OK ? 1e-7 : rounding_at(n));
    for (size_t k = 0; k < n; k++)
        EXPECT(cabs(value_of(c, page, k) - 1) <= c->errbound[page * n + k]);
}

static void is_singular(const any_call *c, size_t page) {
    expect_status(c, page, ZDIAG_SINGULAR);
}

static void is_solved_or_singular(const any_call *c, size_t page) {
    const int status = c->call.info[page].status;
    if (status != ZDIAG_SINGULAR &&
        expect(status == ZDIAG_OK || status == ZDIAG_DEFECTIVE, "the status is %d", status))
        expect_eigenpairs(c, page, status == ZDIAG_OK ? 1e-7 : rounding_at(c->call.inputs->rows));
}

static void test_families(void) {
    static const struct {
        const char *name;
        page_filler *fill;
        page_judge *judge;
        size_t least;
    } families[] = {{"Gaussian pencils", gaussian, is_solved, 1},
                    {"repeated values", repeated, is_solved, 1},
                    {"repeated conjugate pairs", rotations, is_solved, 2},
                    {"cyclic permutations", cyclic, is_solved, 1},
                    {"graded pencils", graded, is_solved, 1},
                    {"a B of low rank", low_rank, has_half_infinite, 1},
                    {"a Jordan pair at infinity", descriptor, has_two_infinite, 2},
                    {"Jordan blocks", jordan, has_all_near_one, 2},
                    {"singular pencils", singular, is_singular, 3},
                    {"sparse whole numbers", units, is_solved_or_singular, 1},
                    {"pairs of structured matrices", mixed, is_solved_or_singular, 1}};
    for (size_t k = 0; k < LENGTH(families); k++) {
        try_family(PROBLEM, families[k].fill, families[k].judge, families[k].least, 1);
        try_order(PROBLEM, families[k].fill, families[k].judge, 17, k % 2);
        tap_test("the right results and statuses for %s", families[k].name);
    }
    try_order(PROBLEM, gaussian, is_solved, 66, true);
    generator g = {test_seed()};
    any_call c = new_filled_call(&g, PROBLEM, gaussian, 5, PAGES, false);
    for (size_t i = 0; i < 50 * 6; i++) {
        const zdiag_array *input = &c.call.inputs[i % 2];
        const size_t page = i / 50 * 2, row = i / 2 % 5, column = i / 10 % 5;
        set_entry(input, page, row, column, creal(entry_of(input, page, row, column)));
    }
    judge_everywhere(&c, is_solved);
    expect_independent_pages(&g, &c);
    free_any(&c);
    tap_test("a large order, and real pages among complex ones");

    /* Rounding parts the triple 0 into a pair and a real value, whose vector comes out imaginary.
     */
    c = new_given_call(PROBLEM, 3, PAGES, (const zdiag_complex[]){0, 1, 0, 0, 1, 0, 0, 0, 0},
                       (const zdiag_complex[]){1, 1, -1, -1, 0, -1, 0, -1, 0});
    judge_everywhere(&c, is_solved_or_singular);
    expect_refusal(c, ZDIAG_DEFECTIVE, "W'B V = I does not hold");
    tap_test("the real vectors of a Jordan chain keep their small residuals");
}

/* The values are -i, i and Inf, times 2^(a_exponent - b_exponent). */
static any_call new_oscillator(int a_exponent, int b_exponent) {
    zdiag_complex a[] = {1, 0, 0, 1, 0, 1, 2, -1, 0}, b[] = {0, 0, 0, 0, 1, 0, 0, 0, 1};
    scale_entries(9, a, a_exponent);
    scale_entries(9, b, b_exponent);
    return new_given_call(PROBLEM, 3, PAGES, a, b);
}

static void test_scales_and_order(void) {
    static const int exponents[][2] = {
        {0, 0}, {1022, 1023}, {-1072, -1000}, {1000, -20}, {-9, 999}};
    for (size_t k = 0; k < LENGTH(exponents); k++) {
        any_call c = new_oscillator(exponents[k][0], exponents[k][1]);
        const double size = ldexp(1, exponents[k][0] - exponents[k][1]);
        for (int by = ZDIAG_BY_REAL; by <= ZDIAG_BY_ABS; by++) {
            const size_t last = by == ZDIAG_BY_IMAG ? 0 : 2;
            c.call.options.by = by;
            c.call.options.sort = last == 0 ? ZDIAG_SORT_DESCEND : ZDIAG_SORT_ASCEND;
            EXPECT(run_any(&c) == ZDIAG_OK && value_of(&c, 3, last) == INFINITY);
            EXPECT(cabs(value_of(&c, 3, 1) / size - I) < 1e-15);
            EXPECT(value_of(&c, 3, 2 - last) == conj(value_of(&c, 3, 1)));
        }
        free_any(&c);
    }
    expect_refusal(new_oscillator(1000, -100), ZDIAG_OVERFLOW, "page 1 of");
    expect_refusal(new_given_call(PROBLEM, 2, 1, NULL, NULL), ZDIAG_SINGULAR, "for every z");
    tap_test("at any scale, infinite values are the largest and no overflow");

    const zdiag_complex a[] = {1, 0, 2, 3}, b[] = {2, 0, 0, 0};
    zdiag_complex d[2], v[4], w[4];
    EXPECT(zdiag_ceigensystem_pencil_batch(1, 2, a, b, d, v, w, NULL, NULL) == ZDIAG_OK);
    EXPECT(d[0] == 0.5 && d[1] == INFINITY && v[0] == 1 && cabs(w[0] - 0.5) < 1e-15);
    tap_test("the packed function works");
}

int main(void) {
    test_families();
    test_scales_and_order();
    return tap_done();
}
