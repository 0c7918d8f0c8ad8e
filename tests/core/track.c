/* sort = track: known answers, the best order, and the rules that hold on any stack. */
#include "../support/any_call.h"
#include "track_scans.h"

#include <stdlib.h>
#include <string.h>

#define PI 3.14159265358979323846

static const lines scans[] = {
    {"pairs of lines", 4, {2, 2.25, 2.5, 3.75}, {1, 0.5, -1, -1.5}},
    {"three lines through a point", 5, {2, 2, 2, 0.5, 4}, {1, -1, 0.5, 0, 0.25}},
    {"lines through zero", 3, {0, 0, 3}, {1, -2, 0.5}},
    {"lines through the zero matrix", 3, {0, 0, 0}, {1, -2, 3}},
    {"one line through zero", 1, {0}, {1}},
    {"Kramers pairs", 4, {2, 2, 2, 2}, {1, 1, -1, -1}},
    {"flat bands", 6, {0, 0, 0, 1, 1.5, 3}, {0, 0, 0, 0, 1, 0}},
};

static void check_scan(const lines *scan, int problem, size_t m, size_t n) {
    for (int variant = 0; variant < 12; variant++) {
        const int exponent = (variant / 4 - 1) * 960;
        call c = new_scan(scan, problem, m, n);
        scale_entries(PAGES * m * n, c.a, exponent);
        c.options.convention = variant % 2;
        c.options.full = problem == ZDIAG_CSVD && variant / 2 % 2;
        c.options.by = variant / 2 % 2 ? ZDIAG_BY_ABS : ZDIAG_BY_REAL;
        tap_context("%s, %zu by %zu, variant %d", zdiag_problem_name(problem), m, n, variant);
        run_call(&c);
        expect_valid(&c, can_be_defective(problem) ? 0.5 : 0.98);
        expect_lines(&c, scan, ldexp(1, exponent));
        c.options.values_only = true;
        EXPECT(run_call(&c) == ZDIAG_OK);
        expect_lines(&c, scan, ldexp(1, exponent));
        free_call(&c);
    }
}

static void test_crossings(void) {
    for (const lines *scan = scans; scan < scans + LENGTH(scans); scan++) {
        for (int problem = 0; problem <= ZDIAG_CSVD; problem++)
            check_scan(scan, problem, scan->count, scan->count);
        check_scan(scan, ZDIAG_CSVD, scan->count + 2, scan->count);
        check_scan(scan, ZDIAG_CSVD, scan->count, scan->count + 2);
        tap_test("levels follow %s", scan->name);
    }
}

static void test_methods(void) {
    while (next_kernel())
        for (int problem = 0; problem <= ZDIAG_CSVD; problem++)
            for (int method = 0; method < METHOD_COUNT; method++) {
                call c = new_scan(scans, problem, 4, 4);
                c.options.method = method;
                tap_context("%s, %s, %s", zdiag_kernel(), zdiag_problem_name(problem),
                            zdiag_method_name(method));
                if (run_call(&c) != ZDIAG_BADOPTION) {
                    expect_valid(&c, 0.5);
                    expect_lines(&c, scans, 1);
                }
                free_call(&c);
            }
    tap_test("levels cross under every method and kernel");
}

/* Crossings at zero take the accurate method, whose margins read the matrix. */
static void test_triangles(void) {
    for (int problem = 0; problem <= ZDIAG_TAKAGI; problem++)
        for (int lower = 0; lower < 2 && needs_symmetry(problem); lower++) {
            call whole = new_scan(&scans[2], problem, 3, 3), half = clone_call(&whole);
            half.options.triangle = lower ? ZDIAG_TRIANGLE_LOWER : ZDIAG_TRIANGLE_UPPER;
            for (size_t k = 0; k < half.count * 9; k++)
                if (lower ? k % 3 < k / 3 % 3 : k % 3 > k / 3 % 3)
                    half.a[k] = NAN;
            EXPECT(run_call(&whole) == ZDIAG_OK && run_call(&half) == ZDIAG_OK);
            EXPECT(distance(half.count * 9, whole.factors[0], half.factors[0]) < 1e-12);
            free_call(&whole);
            free_call(&half);
        }
    tap_test("the other triangle is not read");
}

static void test_single_precision(void) {
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++) {
        call exact = new_scan(scans, problem, 4, 4), rounded = clone_call(&exact);
        for (size_t k = 0; k < exact.count * 16; k++)
            rounded.a[k] = (float complex)exact.a[k];
        rounded.options.single = true;
        EXPECT(run_call(&exact) == ZDIAG_OK && run_call(&rounded) == ZDIAG_OK);
        EXPECT(distance(exact.count * 16, exact.factors[0], rounded.factors[0]) < 1e-3);
        free_call(&exact);
        free_call(&rounded);
    }
    tap_test("rounding to single precision does not open a crossing");
}

static void test_normal_matrices(void) {
    for (const lines *scan = scans; scan < scans + LENGTH(scans); scan++) {
        call c = new_scan(scan, ZDIAG_HEIGENSYSTEM, scan->count, scan->count);
        c.problem = ZDIAG_CEIGENSYSTEM;
        tap_context("%s", scan->name);
        run_call(&c);
        expect_valid(&c, 0.98);
        for (size_t page = 0; page < PAGES; page++)
            EXPECT(unitarity_ratio(c.n, c.n, factor_at(&c, 0, page)) < 1e3);
        free_call(&c);
    }
    tap_test("ceigensystem keeps an orthonormal basis for a normal matrix");
}

static void test_skipped_outputs(void) {
    for (int variant = 0; variant < 4; variant++) {
        call c = new_scan(&scans[2], variant % 2 ? ZDIAG_CSVD : ZDIAG_CEIGENSYSTEM, 3, 3);
        c.options.convention = variant / 2;
        EXPECT(run_call(&c) == ZDIAG_OK);
        for (int which = 0; which < 2; which++) {
            zdiag_complex factor[PAGES * 9] = {0};
            EXPECT(zdiag_solve(c.problem, PAGES, 3, 3, c.a, NULL, which ? NULL : factor,
                               which ? factor : NULL, &c.options, NULL) == ZDIAG_OK);
            EXPECT(distance(LENGTH(factor), factor, c.factors[which]) == 0);
        }
        free_call(&c);
    }
    tap_test("either factor can be had alone");
}

static void test_failed_pages(void) {
    const size_t failed[] = {0, 20, 21, 40};
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++) {
        call c = new_scan(scans, problem, 4, 4);
        c.with_bounds = true;
        for (size_t i = 0; i < LENGTH(failed); i++)
            matrix_at(&c, failed[i])[0] = NAN;
        EXPECT(run_call(&c) == ZDIAG_NONFINITE && c.error.matrix == 0);
        for (size_t i = 0; i < LENGTH(failed); i++) {
            EXPECT(c.info[failed[i]].status == ZDIAG_NONFINITE && isnan(c.errbound[4 * failed[i]]));
            EXPECT(isnan(creal(value_at(&c, failed[i], 3))));
            EXPECT(isnan(creal(factor_at(&c, 0, failed[i])[15])));
        }
        EXPECT(c.info[1].status == ZDIAG_OK && creal(overlap(&c, 19, 0, 22, 0)) > 0.9);
        expect_lines(&c, scans, 1);
        free_call(&c);
    }
    tap_test("failed pages are stepped over");
}

static any_call new_tracked_call(const call *scan) {
    any_call c = new_any_call(scan->problem);
    give_input(&c, 0, ZDIAG_COMPLEX_DOUBLE, scan->m, scan->n, scan->count, NULL);
    for (size_t page = 0; page < scan->count; page++)
        set_page(c.call.inputs, page, matrix_at(scan, page));
    c.call.options.sort = ZDIAG_SORT_TRACK;
    return c;
}

static void test_silenced_pages(void) {
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++) {
        call scan = new_scan(scans, problem, 4, 4);
        matrix_at(&scan, 40)[0] = NAN;
        any_call loud = new_tracked_call(&scan), silent = new_tracked_call(&scan);
        silent.call.silenced = 1U << ZDIAG_NONFINITE;
        EXPECT(run_any(&loud) == ZDIAG_NONFINITE);
        EXPECT(run_any(&silent) == ZDIAG_OK && silent.call.info[40].status == ZDIAG_OK);
        for (size_t page = 0; page < PAGES; page++)
            for (size_t k = 0; k < 2; k++)
                EXPECT(same_entries(loud.call.outputs + k, page, silent.call.outputs + k, page));
        free_any(&loud);
        free_any(&silent);
        free_call(&scan);
    }
    tap_test("a failed page is stepped over even if its status is silenced");
}

static void test_single_outputs(void) {
    const double askew[] = {1, 1, 1 + 1e-7, 3, 1, 1, 1, 3}, huge[] = {1, 0, 0, 3, 1, 0, 0, 1e39};
    float values[4] = {0};
    zdiag_call c = {.problem = ZDIAG_HEIGENSYSTEM, .options.sort = ZDIAG_SORT_TRACK};
    c.outputs[0] = zdiag_packed(values, ZDIAG_REAL_SINGLE, 2, 1, 2);
    c.inputs[0] = zdiag_packed(askew, ZDIAG_REAL_DOUBLE, 2, 2, 2);
    EXPECT(zdiag_run(&c) == ZDIAG_NOTSYMMETRIC);
    c.inputs[0] = zdiag_packed(huge, ZDIAG_REAL_DOUBLE, 2, 2, 2);
    EXPECT(zdiag_run(&c) == ZDIAG_OVERFLOW);
    tap_test("outputs in single precision narrow the range, but do not loosen the symmetry");
}

/* [0, v + w exp(-ik); v + w exp(ik), 0] round the zone. */
static void test_zak_phase(void) {
    for (int topological = 0; topological < 2; topological++) {
        call c = new_call(ZDIAG_HEIGENSYSTEM, PAGES, 2, 2);
        for (size_t page = 0; page < PAGES; page++) {
            zdiag_complex *a = matrix_at(&c, page);
            a[1] = 1 + (topological ? 2 : 0.5) * cexp(PI * parameter(page) * I);
            a[2] = conj(a[1]);
        }
        c.options.sort = ZDIAG_SORT_TRACK;
        run_call(&c);
        expect_valid(&c, 0.9);
        for (size_t band = 0; band < 2; band++)
            EXPECT(cabs(overlap(&c, 0, band, PAGES - 1, band) - (topological ? -1 : 1)) < 1e-12);
        free_call(&c);
    }
    tap_test("the Zak phase of the SSH chain is pi or 0");
}

/* [z, 1; 1, -z] has the values +-sqrt(z^2 + 1), which merge at z = i. Two lines cross beside it. */
static call new_exceptional_path(int problem, bool loop) {
    call c = new_call(problem, PAGES, 4, 4);
    for (size_t page = 0; page < PAGES; page++) {
        zdiag_complex *a = matrix_at(&c, page);
        const double t = parameter(page);
        a[0] = I + 0.5 * (loop ? cexp(PI * t * I) : t);
        a[5] = -a[0];
        a[1] = a[4] = 1;
        a[10] = 3 + t;
        a[15] = 3 - t + 1.0 / 64;
    }
    c.options.sort = ZDIAG_SORT_TRACK;
    return c;
}

static void test_exceptional_point(void) {
    for (int problem = ZDIAG_SEIGENSYSTEM; problem <= ZDIAG_CEIGENSYSTEM; problem++) {
        call c = new_exceptional_path(problem, true);
        run_call(&c);
        expect_valid(&c, 0.9);
        EXPECT(cabs(value_at(&c, 0, 0) - value_at(&c, 0, 1)) > 1);
        for (size_t level = 0; level < 2; level++)
            EXPECT(cabs(value_at(&c, PAGES - 1, level) - value_at(&c, 0, 1 - level)) < 1e-13);
        free_call(&c);
    }
    tap_test("two values swap on a loop round an exceptional point");
}

static void test_defective_pages(void) {
    for (int variant = 0; variant < 8; variant++) {
        call c = new_exceptional_path(variant % 2 ? ZDIAG_SEIGENSYSTEM : ZDIAG_CEIGENSYSTEM, false);
        const bool lasting = variant / 2 % 2, values_only = variant / 4;
        for (size_t page = 0; lasting && page < PAGES; page++)
            matrix_at(&c, page)[5] = -(matrix_at(&c, page)[0] = I);
        c.options.values_only = values_only;
        tap_context("variant %d", variant);
        EXPECT(run_call(&c) == (values_only ? ZDIAG_OK : ZDIAG_DEFECTIVE));
        EXPECT(c.info[32].status == c.status);
        EXPECT(strcmp(c.info[32].identifier, zdiag_identifier(c.status)) == 0);
        for (size_t page = 0; page < PAGES; page++) {
            EXPECT(cabs(value_at(&c, page, 2) - (3 + parameter(page))) < 1e-13);
            EXPECT(values_only || ratio_at(&c, page) < RATIO_LIMIT);
        }
        free_call(&c);
    }
    /* The sound levels have constant vectors here, whose unit forms have a complex w'v. */
    call c = new_exceptional_path(ZDIAG_CEIGENSYSTEM, false);
    for (size_t page = 0; page < PAGES; page++) {
        matrix_at(&c, page)[14] = 2 + 2 * I;
        matrix_at(&c, page)[15] = matrix_at(&c, page)[10] + 1;
    }
    tap_context("phases");
    EXPECT(run_call(&c) == ZDIAG_DEFECTIVE);
    for (size_t page = 1; page < PAGES; page++)
        EXPECT(distance(8, factor_at(&c, 0, page) + 8, factor_at(&c, 0, 0) + 8) < 1e-13);
    free_call(&c);
    tap_test("defective pages do not derail the other levels");
}

/* Mixing the two light states would keep the residual small, and lose their vectors. */
static void test_tiny_values(void) {
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++) {
        if (can_be_defective(problem))
            continue;
        call c = new_call(problem, PAGES, 3, 3);
        for (size_t page = 0; page < PAGES; page++) {
            zdiag_complex *a = matrix_at(&c, page);
            a[0] = 1e-20 * (2 + parameter(page));
            a[4] = 1e-20 * (2 - parameter(page));
            a[1] = a[3] = 0.5e-20;
            a[8] = 1;
        }
        c.options.sort = ZDIAG_SORT_TRACK;
        run_call(&c);
        expect_valid(&c, 0.99);
        for (size_t i = 0; i < 3; i++) /* at t = 0 the light states mix equally */
            EXPECT(creal(value_at(&c, 32, i)) > 0.5 ||
                   fabs(cabs(factor_at(&c, 0, 32)[3 * i]) - sqrt(0.5)) < 1e-12);
        free_call(&c);
    }
    tap_test("tiny distinct values are not taken for a repeated one");
}

/* The best sum of scores for the levels from `level` on, with the columns that are not `used`. */
static double best_score(size_t n, const double *score, size_t level, unsigned used) {
    double best = 0;
    for (size_t j = 0; level < n && j < n; j++)
        if (!(used >> j & 1))
            best =
                worse(best, score[level * n + j] + best_score(n, score, level + 1, used | 1U << j));
    return best;
}

static void test_best_order(generator *g) {
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++)
        for (size_t n = 2; n <= 7; n++) {
            call c = new_family_call(g, FAMILY_GAUSSIAN, problem, trials(60) + 1, n, n);
            c.options.sort = ZDIAG_SORT_TRACK;
            tap_context("%s, order %zu", zdiag_problem_name(problem), n);
            EXPECT(run_call(&c) == ZDIAG_OK);
            for (size_t page = 1; page < c.count; page++) {
                double score[MOST * MOST], total = 0;
                for (size_t i = 0; i < n * n; i++)
                    score[i] = pow(cabs(overlap(&c, page - 1, i / n, page, i % n)), 2);
                for (size_t i = 0; i < n; i++)
                    total += score[i * n + i];
                EXPECT(total >= best_score(n, score, 0, 0) * (1 - 1e-12));
            }
            free_call(&c);
        }
    tap_test("no permutation overlaps better");
}

/* How much of level i on the page before lies in the pair that has level j on this page. */
static double pair_score(const call *c, size_t page, size_t i, size_t j) {
    double score = 0;
    for (size_t k = 0; k < 4; k++)
        if (cabs(value_at(c, page, k) - value_at(c, page, j)) < 1e-9)
            score += pow(cabs(overlap(c, page - 1, i, page, k)), 2);
    return score;
}

static void test_unrelated_pairs(generator *g) {
    static const int problems[] = {ZDIAG_HEIGENSYSTEM, ZDIAG_TAKAGI, ZDIAG_CSVD};
    static const zdiag_complex values[] = {1, 1, 2, 2};
    while (next_kernel())
        for (size_t p = 0; p < LENGTH(problems); p++) {
            call c = new_call(problems[p], trials(100) + 1, 4, 4);
            for (size_t page = 0; page < c.count; page++)
                fill_with_values(g, c.problem, 4, 4, values, matrix_at(&c, page));
            c.options.sort = ZDIAG_SORT_TRACK;
            tap_context("%s, %s", zdiag_kernel(), zdiag_problem_name(c.problem));
            run_call(&c);
            expect_valid(&c, 0);
            for (size_t k = 16; k < 16 * c.count; k++) {
                const size_t page = k / 16, i = k / 4 % 4, j = k % 4;
                EXPECT(pair_score(&c, page, i, i) + pair_score(&c, page, j, j) >
                       pair_score(&c, page, i, j) + pair_score(&c, page, j, i) - 1e-12);
            }
            free_call(&c);
        }
    tap_test("no exchange of levels between two pairs overlaps better");
}

/* In a pair of ceigensystem that is not orthogonal, W is the projection of the one before. So each
 * new right vector is orthogonal to the left vector that its partner had. */
static void test_oblique_pairs(void) {
    static const lines pairs = {"pairs", 4, {1, 1, 3, 3}, {0.5, 0.5, -0.5, -0.5}};
    while (next_kernel()) {
        call c = new_scan(&pairs, ZDIAG_CEIGENSYSTEM, 4, 4);
        tap_context("%s", zdiag_kernel());
        run_call(&c);
        expect_valid(&c, 0.9);
        size_t oblique = 0;
        for (size_t k = 4; k < 4 * c.count; k++) {
            const size_t page = k / 4, i = k % 4, partner = i ^ 1;
            const zdiag_complex *v = factor_at(&c, 0, page) + 4 * (i & 2);
            if (unitarity_ratio(4, 2, v) < 1e3)
                continue;
            EXPECT(cabs(overlap(&c, page - 1, partner, page, i)) < 1e-13);
            oblique++;
        }
        EXPECT(oblique >= c.count);
        free_call(&c);
    }
    tap_test("a pair that is not orthogonal follows the left vectors before");
}

/* Tracking only permutes the values and their bounds, and leaves the first page alone. */
static void expect_permuted(const call *tracked, const call *plain) {
    const size_t k = tracked->outputs.value_count;
    const zdiag_shape shape = plain->outputs.factors[0];
    EXPECT(distance(shape.rows * shape.columns, tracked->factors[0], plain->factors[0]) < 1e-13);
    for (size_t i = 0; i < k; i++)
        EXPECT(value_at(tracked, 0, i) == value_at(plain, 0, i));
    for (size_t i = 0; i < tracked->count * k; i++) {
        int balance = 0;
        for (size_t j = i - i % k; j < i - i % k + k; j++) {
            const zdiag_complex value = value_at(plain, i / k, i % k);
            balance +=
                value_at(plain, j / k, j % k) == value && plain->errbound[j] == plain->errbound[i];
            balance -= value_at(tracked, j / k, j % k) == value &&
                       tracked->errbound[j] == plain->errbound[i];
        }
        EXPECT(balance == 0);
    }
}

static void test_families(generator *g) {
    for (int family = 0; family < FAMILY_GRADED; family++)
        for (size_t trial = 0; trial < 5 * trials(8); trial++) {
            const int problem = (int)(trial % 5);
            const size_t n = 1 + random_below(g, 9);
            const size_t m = problem == ZDIAG_CSVD ? 1 + random_below(g, 9) : n;
            call plain = new_family_call(g, family, problem, 1 + random_below(g, 20), m, n);
            plain.options.convention = (int)random_below(g, 2);
            plain.options.full = problem == ZDIAG_CSVD && random_below(g, 2);
            call tracked = clone_call(&plain);
            tracked.options.sort = ZDIAG_SORT_TRACK;
            tracked.with_bounds = plain.with_bounds = true;
            tap_context("%s, %s, %zu by %zu, trial %zu", zdiag_problem_name(problem),
                        family_name(family), m, n, trial);
            run_call(&plain);
            run_call(&tracked);
            expect_valid(&tracked, 0);
            expect_permuted(&tracked, &plain);
            free_call(&plain);
            free_call(&tracked);
        }
    tap_test("unrelated pages of every family keep their residuals, values and bounds");
}

static int cancel_midway(void *context, size_t done, size_t count) {
    (void)context;
    return 2 * done > count;
}

static void test_long_stacks(generator *g) {
    for (int problem = 0; problem <= ZDIAG_CSVD && is_sampled(); problem++) {
        call one = new_family_call(g, FAMILY_GAUSSIAN, problem, 10000, 6, 6);
        one.options.sort = ZDIAG_SORT_TRACK;
        call many = clone_call(&one);
        one.options.threads = 1;
        many.options.threads = 3;
        EXPECT(run_call(&one) == ZDIAG_OK && run_call(&many) == ZDIAG_OK);
        for (size_t page = 0; page < one.count; page++)
            EXPECT(same_bits(&one, page, &many, page));
        one.options.values_only = true;
        EXPECT(run_call(&one) == ZDIAG_OK);
        EXPECT(same_bits(&one, one.count - 1, &many, one.count - 1));
        one.options.progress = cancel_midway;
        EXPECT(run_call(&one) == ZDIAG_CANCELLED);
        free_call(&one);
        free_call(&many);
    }
    tap_test(
        "a long stack has the same bits on any threads and for values alone, and can be stopped");
}

int main(void) {
    generator g = {test_seed()};
    test_crossings();
    test_methods();
    test_triangles();
    test_single_precision();
    test_normal_matrices();
    test_skipped_outputs();
    test_failed_pages();
    test_silenced_pages();
    test_single_outputs();
    test_zak_phase();
    test_exceptional_point();
    test_defective_pages();
    test_tiny_values();
    test_best_order(&g);
    test_unrelated_pairs(&g);
    test_oblique_pairs();
    test_families(&g);
    test_long_stacks(&g);
    return tap_done();
}
