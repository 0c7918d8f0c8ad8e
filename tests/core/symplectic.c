/* williamson and blochmessiah */
#include "bosons.h"

/* Multiplies s by random phase shifters and beam splitters. */
static void interfere(generator *g, size_t n, zdiag_complex *s) {
    const size_t half = n / 2;
    for (size_t step = 0; step < 2 * n; step++) {
        const size_t j = random_below(g, half), k = random_below(g, half);
        const double x = 3 * random_normal(g);
        const zdiag_complex turn[] = {cos(x), sin(x), -sin(x), cos(x)};
        mix_columns(n, s, j, j == k ? j + half : k, turn);
        if (j != k)
            mix_columns(n, s, j + half, k + half, turn);
    }
}

static double strength; /* of the squeezing in `symplectic` */

/* Descends to 0, in pairs. */
static double squeezing(size_t k, size_t n) {
    const size_t pairs_to_go = (n / 2 - k) / 2;
    return strength * 2 * (double)pairs_to_go / (double)n;
}

static void symplectic(generator *g, size_t n, bool real, zdiag_complex *s, zdiag_complex *none) {
    (void)real;
    (void)none;
    move_matrix(n, new_diagonal(n, NULL), s);
    interfere(g, n, s);
    for (size_t k = 0; k < n / 2; k++)
        mix_columns(n, s, k, k + n / 2,
                    (const zdiag_complex[]){exp(squeezing(k, n)), 0, 0, exp(-squeezing(k, n))});
    interfere(g, n, s);
}

static void thermal(generator *g, size_t n, bool real, zdiag_complex *v, zdiag_complex *none) {
    zdiag_complex *d = new_diagonal(n, frequency);
    symplectic(g, n, real, v, none);
    move_matrix(n, new_congruence(n, d, v), v);
    mirror_upper(ZDIAG_HEIGENSYSTEM, n, v);
    free(d);
}

static void singular(generator *g, size_t n, bool real, zdiag_complex *v, zdiag_complex *none) {
    (void)none;
    fill_gram(g, n - 1, n, real, 0, v);
}

static void expect_symplectic(size_t n, const zdiag_complex *s) {
    zdiag_complex *omega = new_metric(n, true);
    const double error = congruence_error(n, omega, s, omega);
    expect(error <= rounding_at(n), "S.' Omega S errs by %g", error);
    free(omega);
}

/* The input is F D G.', for the outputs F and G. */
static void expect_product(const any_call *c, size_t page, int first, int second) {
    const size_t n = c->call.inputs->rows;
    zdiag_complex *f = new_page(&c->call.outputs[first], page), *d = new_spread(c, page);
    zdiag_complex *g = new_page(&c->call.outputs[second], page);
    zdiag_complex *input = new_page(c->call.inputs, page);
    expect_symplectic(n, f);
    expect_symplectic(n, g);
    if (first != second)
        EXPECT(worse(unitarity_ratio(n, n, f), unitarity_ratio(n, n, g)) < RATIO_LIMIT);
    move_matrix(n, new_transpose(n, n, g, false), g);
    move_matrix(n, new_product(n, n, n, f, d), f);
    move_matrix(n, new_product(n, n, n, f, g), f);
    const double error = distance(n * n, f, input) / norm_of(n * n, input);
    expect(error <= rounding_at(n), "page %zu: the product errs by %g", page, error);
    free(f);
    free(d);
    free(g);
    free(input);
}

static void has_normal_form(const any_call *c, size_t page) {
    if (expect_status(c, page, ZDIAG_OK))
        expect_product(c, page, 1, 1);
}

static void has_known_normal_form(const any_call *c, size_t page) {
    has_normal_form(c, page);
    expect_frequencies(c, page);
}

static void is_not_definite(const any_call *c, size_t page) {
    expect_status(c, page, ZDIAG_NOTDEFINITE);
}

static void has_known_squeezing(const any_call *c, size_t page) {
    if (!expect_status(c, page, ZDIAG_OK))
        return;
    const size_t n = c->call.inputs->rows;
    expect_product(c, page, 1, 2);
    for (size_t k = 0; k < n / 2; k++) {
        const double error = cabs(value_of(c, page, k) - squeezing(k, n));
        expect(error <= c->errbound[page * n / 2 + k] &&
                   error <= rounding_at(n) * exp(squeezing(0, n)),
               "page %zu: r errs by %g", page, error);
    }
}

static void test_families(void) {
    frequency = in_pairs;
    strength = 3;
    try_family(ZDIAG_WILLIAMSON, thermal, has_known_normal_form, 2, 2);
    try_family(ZDIAG_WILLIAMSON, definite, has_normal_form, 2, 2);
    try_family(ZDIAG_WILLIAMSON, graded, has_normal_form, 2, 2);
    try_family(ZDIAG_WILLIAMSON, singular, is_not_definite, 2, 2);
    try_order(ZDIAG_WILLIAMSON, definite, has_normal_form, 100, true);
    tap_test("williamson takes repeated and graded values, and refuses a singular V");
    static const double strengths[] = {0, 1e-9, 2, 24};
    for (size_t k = 0; k < LENGTH(strengths); k++) {
        strength = strengths[k];
        try_family(ZDIAG_BLOCHMESSIAH, symplectic, has_known_squeezing, 2, 2);
    }
    while (next_kernel()) /* some give this order to LAPACK */
        try_order(ZDIAG_BLOCHMESSIAH, symplectic, has_known_squeezing, 160, true);
    tap_test("blochmessiah takes repeated, zero, weak and strong squeezing");
}

static void test_packed_functions(void) {
    for (int exponent = -1070; exponent < 1024; exponent += 1045) {
        const double unit = ldexp(1, exponent), v[] = {unit, 0, 0, 4 * unit};
        double nu, s[4];
        EXPECT(zdiag_williamson_batch(1, 2, v, &nu, s, NULL, NULL) == ZDIAG_OK);
        EXPECT(fabs(nu / unit - 2) < 1e-15 && fabs(s[3] - sqrt(2)) < 1e-15 && s[1] == 0);
    }
    const double s[] = {1e300, 0, 0, 1e-300};
    double r, o1[4], o2[4];
    EXPECT(zdiag_blochmessiah_batch(1, 2, s, &r, o1, o2, NULL, NULL) == ZDIAG_OK);
    EXPECT(fabs(r / log(1e300) - 1) < 1e-15 && o1[0] == 1 && o2[3] == 1);
    tap_test("the packed functions work at any scale");
}

static void test_refusals(void) {
    const zdiag_complex hermitian[] = {2, -I, I, 2}, twisted[] = {1, 0, 0, 1 + 1e-20 * I};
    const zdiag_complex stretched[] = {2, 0, 0, 1}, saddle[] = {1, 2, 2, 1};
    for (int problem = ZDIAG_WILLIAMSON; problem <= ZDIAG_BLOCHMESSIAH; problem++)
        expect_refusal(new_given_call(problem, 3, 2, NULL, NULL), ZDIAG_BADINPUT, "even order");
    for (size_t count = 1; count < PAGES; count += 4) {
        expect_refusal(new_given_call(ZDIAG_WILLIAMSON, 2, count, hermitian, NULL),
                       ZDIAG_NOTSYMMETRIC, "must be real, but row 2, column 1");
        expect_refusal(new_given_call(ZDIAG_WILLIAMSON, 2, count, twisted, NULL),
                       ZDIAG_NOTSYMMETRIC, "must be real, but row 2, column 2");
        expect_refusal(new_given_call(ZDIAG_BLOCHMESSIAH, 2, count, twisted, NULL),
                       ZDIAG_NOTSYMPLECTIC, "imaginary part 1e-20");
        expect_refusal(new_given_call(ZDIAG_BLOCHMESSIAH, 2, count, stretched, NULL),
                       ZDIAG_NOTSYMPLECTIC, "S is not symplectic");
        expect_refusal(new_given_call(ZDIAG_BLOCHMESSIAH, 2, count, NULL, NULL),
                       ZDIAG_NOTSYMPLECTIC, "S is not symplectic");
        expect_refusal(new_given_call(ZDIAG_WILLIAMSON, 2, count, saddle, NULL), ZDIAG_NOTDEFINITE,
                       "V is not positive definite");
    }
    tap_test("each refusal names its cause");
}

int main(void) {
    test_families();
    test_packed_functions();
    test_refusals();
    return tap_done();
}
