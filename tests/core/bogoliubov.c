/* bogoliubov */
#include "bosons.h"

/* Transforms h by random rotations among like modes, and squeezers between unlike ones. */
static void squeeze(generator *g, size_t n, bool real, zdiag_complex *h) {
    zdiag_complex *t = new_diagonal(n, NULL);
    for (size_t step = 0; step < 3 * n; step++) {
        const size_t j = random_below(g, n), k = (j + 1 + random_below(g, n - 1)) % n;
        const bool like = (j < n / 2) == (k < n / 2);
        const double x = random_normal(g) * (like ? 2 : 0.2), c = like ? cos(x) : cosh(x);
        const zdiag_complex s = (like ? sin(x) : sinh(x)) * cexp(real ? 0 : I * random_normal(g));
        mix_columns(n, t, j, k, (const zdiag_complex[]){c, s, like ? -conj(s) : conj(s), c});
    }
    move_matrix(n, new_congruence(n, h, t), h);
    mirror_upper(ZDIAG_HEIGENSYSTEM, n, h);
    free(t);
}

static double with_zeros(size_t k, size_t n) {
    return (double)(k % (n / 2));
}

/* Some frequencies are repeated, and belong to both norms. */
static double both_signs(size_t k, size_t n) {
    return k < n / 2 ? in_pairs(k, n) : in_pairs(k, n) - 2.5 - (k == n / 2 ? -0.5 : 0);
}

static void known(generator *g, size_t n, bool real, zdiag_complex *h, zdiag_complex *none) {
    (void)none;
    move_matrix(n, new_diagonal(n, frequency), h);
    squeeze(g, n, real, h);
}

/* The first mode has [1, pairing; pairing, 1], and so the frequency sqrt(1 - pairing^2). */
static void fill_paired(generator *g, size_t n, bool real, double pairing, zdiag_complex *h) {
    move_matrix(n, new_diagonal(n, in_pairs), h);
    h[n / 2] = h[n / 2 * n] = pairing;
    squeeze(g, n, real, h);
}

static void antiferromagnet(generator *g, size_t n, bool real, zdiag_complex *h,
                            zdiag_complex *none) {
    (void)none;
    fill_paired(g, n, real, 1, h);
}

static void unstable(generator *g, size_t n, bool real, zdiag_complex *h, zdiag_complex *none) {
    (void)none;
    fill_paired(g, n, real, 1 + pow(10, -10 * random_uniform(g)), h);
}

static void semidefinite(generator *g, size_t n, bool real, zdiag_complex *h, zdiag_complex *none) {
    (void)none;
    fill_unit_gram(g, n, real, h);
}

static void units(generator *g, size_t n, bool real, zdiag_complex *h, zdiag_complex *none) {
    (void)none;
    fill_units(g, n, real, h);
    for (size_t k = 0; k < n; k++)
        h[k + k * n] = 2 * ((double)random_below(g, 9) - 3);
    mirror_upper(ZDIAG_HEIGENSYSTEM, n, h);
}

static void expect_transformation(const any_call *c, size_t page, int status) {
    if (!expect_status(c, page, status))
        return;
    const size_t n = c->call.inputs->rows;
    zdiag_complex *h = new_page(c->call.inputs, page), *t = new_page(&c->call.outputs[1], page);
    zdiag_complex *j = new_metric(n, false), *w = new_spread(c, page);
    const double errors[] = {congruence_error(n, j, t, j), congruence_error(n, h, t, w)};
    /* Without an exact T, it is that of H + 8 n eps h I, and h is at most |H|. */
    const double shift = status == ZDIAG_DEFECTIVE ? 8 * (double)(n * n) * DBL_EPSILON : 0;
    expect(errors[0] <= rounding_at(n) && errors[1] <= rounding_at(n) + shift,
           "page %zu: T'J T errs by %g, and T'H T by %g", page, errors[0], errors[1]);
    for (size_t k = 0; k < n; k++) {
        EXPECT(k == 0 || 2 * k == n ||
               creal(value_of(c, page, k - 1)) <= creal(value_of(c, page, k)));
        expect_positive_pivot(n, t + k * n);
    }
    free(h);
    free(t);
    free(j);
    free(w);
}

static void is_transformed(const any_call *c, size_t page) {
    expect_transformation(c, page, ZDIAG_OK);
}

static void has_known_frequencies(const any_call *c, size_t page) {
    is_transformed(c, page);
    expect_frequencies(c, page);
}

static void has_goldstone_mode(const any_call *c, size_t page) {
    expect_transformation(c, page, ZDIAG_DEFECTIVE);
    EXPECT(value_of(c, page, 0) == 0 && value_of(c, page, c->call.inputs->rows / 2) == 0);
}

static void is_unstable_page(const any_call *c, size_t page) {
    expect_status(c, page, ZDIAG_UNSTABLE);
}

static void is_stable(const any_call *c, size_t page) {
    const bool warned = c->call.info[page].status == ZDIAG_DEFECTIVE;
    expect_transformation(c, page, warned ? ZDIAG_DEFECTIVE : ZDIAG_OK);
}

static void is_stable_or_refused(const any_call *c, size_t page) {
    if (c->call.info[page].status != ZDIAG_UNSTABLE)
        is_stable(c, page);
}

static void test_families(void) {
    try_family(ZDIAG_BOGOLIUBOV, definite, is_transformed, 2, 2);
    try_family(ZDIAG_BOGOLIUBOV, graded, is_transformed, 2, 2);
    try_order(ZDIAG_BOGOLIUBOV, definite, is_transformed, 100, true);
    /* Its least frequency is so small that the fast solver would miss T'J T = J by 380 eps. */
    const zdiag_complex soft[] = {13,  16,  -12, -4,  16, 24, -13, 1,
                                  -12, -13, 25,  -17, -4, 1,  -17, 56};
    any_call c = new_given_call(ZDIAG_BOGOLIUBOV, 4, PAGES, soft, NULL);
    judge_everywhere(&c, is_transformed);
    free_any(&c);
    tap_test("bogoliubov transforms definite and graded matrices");
    static double (*const spectra[])(size_t, size_t) = {in_pairs, with_zeros, both_signs};
    for (size_t k = 0; k < LENGTH(spectra); k++) {
        frequency = spectra[k];
        try_family(ZDIAG_BOGOLIUBOV, known, has_known_frequencies, 2, 2);
        try_order(ZDIAG_BOGOLIUBOV, known, has_known_frequencies, 66, true);
        tap_test("it finds %s frequencies", k == 0 ? "repeated" : k == 1 ? "zero" : "negative");
    }
    try_family(ZDIAG_BOGOLIUBOV, antiferromagnet, has_goldstone_mode, 2, 2);
    tap_test("it warns of a Goldstone mode that has no exact T");
    try_family(ZDIAG_BOGOLIUBOV, unstable, is_unstable_page, 2, 2);
    const zdiag_complex merged[] = {-4, 1, 0, 0, 1, 8, 1, 0, 0, 1, -6, -1, 0, 0, -1, 4};
    any_call jordan = new_given_call(ZDIAG_BOGOLIUBOV, 4, PAGES, merged, NULL);
    judge_everywhere(&jordan, is_unstable_page);
    free_any(&jordan);
    tap_test("it refuses a frequency that is not real, and modes that have merged");
    try_family(ZDIAG_BOGOLIUBOV, semidefinite, is_stable, 2, 2);
    try_family(ZDIAG_BOGOLIUBOV, units, is_stable_or_refused, 2, 2);
    tap_test("it takes sparse whole numbers, and never finds a semidefinite H unstable");
}

static void test_tolerance(void) {
    const zdiag_complex noisy[] = {1, 1 + 1e-8, 1 + 1e-8, 1};
    any_call c = new_given_call(ZDIAG_BOGOLIUBOV, 2, 3, noisy, NULL);
    c.call.has_tolerance = 1;
    c.call.tolerance = 1e-9;
    EXPECT(run_any(&c) == ZDIAG_UNSTABLE);
    c.call.tolerance = 1e300;
    EXPECT(expect_solved(&c) && value_of(&c, 2, 0) == 0);
    c.call.tolerance = 1e-6;
    expect_refusal(c, ZDIAG_DEFECTIVE, "Goldstone mode");
    tap_test("the tolerance decides what a Goldstone mode is");
}

static void test_packed_function(void) {
    for (int exponent = -1070; exponent < 1024; exponent += 1045) {
        const double unit = ldexp(1, exponent);
        const zdiag_complex h[] = {5 * unit, 3 * unit, 3 * unit, 5 * unit};
        double values[2];
        zdiag_complex t[4];
        EXPECT(zdiag_bogoliubov_batch(1, 2, h, values, t, NULL, NULL) == ZDIAG_OK);
        EXPECT(fabs(values[1] / unit - 4) < 2e-15 && cabs(t[0] - sqrt(9.0 / 8)) < 1e-15);
    }
    tap_test("the packed function works at any scale");
}

static void test_refusals(void) {
    const zdiag_complex saddle[] = {1, 2, 2, 1};
    expect_refusal(new_given_call(ZDIAG_BOGOLIUBOV, 3, 2, NULL, NULL), ZDIAG_BADINPUT,
                   "even order");
    for (size_t count = 1; count < PAGES; count += 4)
        expect_refusal(new_given_call(ZDIAG_BOGOLIUBOV, 2, count, saddle, NULL), ZDIAG_UNSTABLE,
                       "H is unstable");
    tap_test("each refusal names its cause");
}

int main(void) {
    test_families();
    test_tolerance();
    test_packed_function();
    test_refusals();
    return tap_done();
}
