/* The closed forms of orders 2 and 3 take the matrices that they should, keep small values, and
 * agree with the iterations in order and phases. */
#include "../support/any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PAGES = 41 };

static bool is_closed(const zdiag_info *info) {
    return strncmp(zdiag_solver_name(info->solver), "closed_", 7) == 0;
}

static size_t closed_pages(const call *c) {
    size_t count = 0;
    for (size_t page = 0; page < c->count; page++)
        count += is_closed(c->info + page);
    return count;
}

/* Extended precision has no closed forms, and so is an independent witness. */
static void expect_as_iterated(const call *c) {
    call other = clone_call(c);
    other.options.precision = ZDIAG_PRECISION_EXTENDED;
    run_call(&other);
    const size_t entries = c->n * c->n;
    for (size_t page = 0; page < c->count; page++) {
        for (size_t i = 0; i < c->n; i++)
            EXPECT(cabs(value_at(c, page, i) - value_at(&other, page, i)) <=
                   10 * rounding_of(c, page));
        for (int k = 0; k < c->outputs.factor_count; k++)
            EXPECT(distance(entries, factor_at(c, k, page), factor_at(&other, k, page)) <=
                   1e-11 * norm_of(entries, factor_at(c, k, page)));
    }
    free_call(&other);
}

static void test_usual_matrices(generator *g, int problem, size_t n) {
    static const int families[] = {FAMILY_GAUSSIAN, FAMILY_REAL, FAMILY_HUGE, FAMILY_TINY};
    size_t pages = 0, closed = 0;
    for (size_t trial = 0; trial < trials(24); trial++) {
        call c = new_family_call(g, families[trial % LENGTH(families)], problem,
                                 trial % 3 ? PAGES : 1, n, n);
        c.options.method = ZDIAG_METHOD_FAST;
        c.options.sort = (int)random_below(g, ZDIAG_SORT_NONE);
        c.options.by = (int)random_below(g, 3);
        c.options.convention = (int)random_below(g, 2);
        while (next_kernel()) {
            expect_stack(&c, MUST_SUCCEED);
            expect_as_iterated(&c);
            pages += c.count;
            closed += closed_pages(&c);
        }
        free_call(&c);
    }
    /* Takagi's form of order 3 leaves the rare matrix whose three values are all close. */
    const size_t spare = problem == ZDIAG_TAKAGI && n == 3 ? 8 + pages / 100 : 0;
    expect(closed + spare >= pages, "only %zu of %zu pages had the closed form", closed, pages);
    tap_test("%s of order %zu has a closed form", zdiag_problem_name(problem), n);
}

/* Entries of many sizes, with zeros and equal ones, and values that nearly coincide. */
static void fill_hard(generator *g, int problem, size_t n, zdiag_complex *a) {
    const size_t kind = random_below(g, 5);
    const double spread = kind == 0 ? 400 : 20;
    for (size_t i = 0; i < n * n; i++) {
        const zdiag_complex z =
            random_below(g, 2) ? random_complex(g) : (double)random_below(g, 3) - 1;
        a[i] = z * exp2(-round(spread * pow(random_uniform(g), 4)));
    }
    if (kind < 3) {
        if (needs_symmetry(problem))
            mirror_upper(problem, n, a);
        return;
    }
    zdiag_complex values[3];
    for (size_t i = 0; i < n; i++)
        values[i] =
            value_for(problem, i == 0 || (i == 2 && kind == 3)
                                   ? random_complex(g)
                                   : values[0] + random_complex(g) * exp2(-60 * random_uniform(g)));
    fill_with_values(g, problem, n, n, values, a);
}

static void test_hard_matrices(generator *g, int problem, size_t n) {
    for (size_t trial = 0; trial < trials(30); trial++) {
        call c = new_call(problem, PAGES, n, n);
        for (size_t page = 0; page < PAGES; page++) {
            fill_hard(g, problem, n, matrix_at(&c, page));
            scale_entries(n * n, matrix_at(&c, page), 44 * ((int)random_below(g, 7) - 3));
        }
        c.options.method = trial % 2 ? ZDIAG_METHOD_FAST : ZDIAG_METHOD_AUTO;
        while (next_kernel())
            expect_stack(&c, can_be_defective(problem) ? MAY_BE_DEFECTIVE : MUST_SUCCEED);
        free_call(&c);
    }
    tap_test("%s of order %zu holds its bounds on hard matrices", zdiag_problem_name(problem), n);
}

/* With Fibonacci's numbers, the determinant is 1 and the trace exact. */
static void test_small_roots(int problem) {
    double before = 1, now = 1;
    for (int step = 0; step < 36; step++) {
        const double next = before + now, trace = before + next;
        const zdiag_complex a[] = {before, now, now, next};
        const double large = (trace + sqrt((trace - 2) * (trace + 2))) / 2;
        const zdiag_complex values[] = {large, 1 / large};
        call c = new_probe(problem, 2, 2, a);
        c.with_bounds = true;
        while (next_path(&c))
            if (expect_page(&c, 0, MUST_SUCCEED) && large > 200) {
                expect_values(&c, 0, values, 0, 4 * DBL_EPSILON);
                EXPECT(is_closed(c.info) && c.info->method == ZDIAG_METHOD_ACCURATE);
                EXPECT(fmin(c.errbound[0], c.errbound[1]) < 1e-14 / large + 1e-29 * large);
            }
        free_call(&c);
        before = next;
        now += next;
    }
    tap_test("%s finds a small value from the exact determinant", zdiag_problem_name(problem));
}

/* Values of 2, 1 and next to nothing. The phase that belongs
 * to the small value is checked against extended precision. */
static void test_small_value_of_triples(generator *g, int problem) {
    for (size_t trial = 0; trial < trials(12); trial++) {
        call c = new_call(problem, trial % 3 ? PAGES : 1, 3, 3);
        for (size_t page = 0; page < c.count; page++) {
            const zdiag_complex values[] = {2, 1, exp2(-15 - 20 * random_uniform(g))};
            fill_with_values(g, problem, 3, 3, values, matrix_at(&c, page));
        }
        c.with_bounds = true;
        call exact = clone_call(&c);
        exact.options.precision = ZDIAG_PRECISION_EXTENDED;
        run_call(&exact);
        while (next_kernel()) {
            expect_stack(&c, MUST_SUCCEED);
            expect_as_iterated(&c);
            EXPECT(closed_pages(&c) == c.count);
            for (size_t page = 0; page < c.count; page++) {
                zdiag_complex *wanted = new_values(&exact, page);
                expect_values(&c, page, wanted, 0, 1e-14);
                expect_within_bounds(&c, page, wanted);
                EXPECT(c.info[page].method == ZDIAG_METHOD_ACCURATE);
                free(wanted);
            }
        }
        free_call(&exact);
        free_call(&c);
    }
    tap_test("%s of order 3 takes one small value from the determinant",
             zdiag_problem_name(problem));
}

static void test_structured_general_pairs(generator *g) {
    call c = new_call(ZDIAG_CEIGENSYSTEM, 5 * PAGES, 2, 2);
    for (size_t i = 0; i < 4 * c.count; i++) {
        const size_t page = i / 4;
        const double units = page % 3 ? 1 : i % 4 == 1 ? 1e-8 : i % 4 == 2 ? 1e8 : 1;
        const zdiag_complex z = page % 2 ? random_complex(g) : random_normal(g);
        c.a[i] = page % 3 == 1 && random_uniform(g) < 0.7 ? 0 : units * z;
    }
    while (next_kernel()) {
        expect_stack(&c, MAY_BE_DEFECTIVE);
        EXPECT(closed_pages(&c) == c.count);
        for (size_t page = 0; page < c.count; page++) {
            const zdiag_complex *a = matrix_at(&c, page), *v = factor_at(&c, 0, page);
            const bool is_jordan = a[0] == a[3] && (a[1] == 0) != (a[2] == 0);
            EXPECT(c.info[page].status == (is_jordan ? ZDIAG_DEFECTIVE : ZDIAG_OK));
            if (page % 2 == 0 && !has_real_outputs(&c, page))
                EXPECT(value_at(&c, page, 0) == conj(value_at(&c, page, 1)) && v[0] == conj(v[2]) &&
                       v[1] == conj(v[3]));
        }
    }
    free_call(&c);
    tap_test("ceigensystem keeps real, sparse and badly scaled pairs in closed form");
}

/* Without `info` a solver goes on through many groups, and must still find the page at fault. */
static void test_runs_of_groups(generator *g, int problem, size_t n) {
    call c = new_family_call(g, FAMILY_GAUSSIAN, problem, 5 * PAGES, n, n);
    fill_family(g, FAMILY_GRADED, problem, n, n, matrix_at(&c, 70));
    matrix_at(&c, 131)[0] = NAN;
    c.with_bounds = true;
    call bare = clone_call(&c);
    while (next_kernel()) {
        run_call(&c);
        run_call(&bare);
        zdiag_options options = {.errbound = bare.errbound, .error = &bare.error};
        memset(bare.values, 0, c.count * n * sizeof(double));
        memset(bare.errbound, 0, c.count * n * sizeof(double));
        memset(bare.factors[0], 0, c.count * n * n * sizeof *c.a);
        EXPECT(zdiag_solve(problem, c.count, n, n, c.a, bare.values, bare.factors[0],
                           bare.factors[1], &options, NULL) == ZDIAG_NONFINITE);
        EXPECT(bare.error.matrix == 131);
        expect_same_stack(&c, &bare);
    }
    free_call(&c);
    free_call(&bare);
    tap_test("%s of order %zu gives the same bits without info", zdiag_problem_name(problem), n);
}

/* Arrays with gaps rule the shortcut out. */
static void test_shortcut(generator *g, int problem, size_t n) {
    for (size_t trial = 0; trial < trials(60); trial++) {
        any_call c = new_any_call(problem);
        zdiag_complex a[9];
        fill_family(g, (int)random_below(g, FAMILY_COUNT), problem, n, n, a);
        give_input(&c, 0, trial % 2 ? ZDIAG_REAL_DOUBLE : ZDIAG_COMPLEX_DOUBLE, n, n, 1, a);
        c.call.options.sort = (int)random_below(g, ZDIAG_SORT_TRACK);
        c.call.options.convention = (int)random_below(g, 2);
        c.call.options.triangle = needs_symmetry(problem) ? (int)random_below(g, 3) : 0;
        c.call.options.method = trial % 5 ? ZDIAG_METHOD_AUTO : ZDIAG_METHOD_JACOBI;
        any_call planned = clone_any(&c);
        planned.output_layout = LAYOUT_GAPS;
        expect_sound(&c);
        expect_sound(&planned);
        expect_same_results(&c, &planned);
        EXPECT(memcmp(c.call.info, planned.call.info, offsetof(zdiag_info, reserved)) == 0);
        free_any(&c);
        free_any(&planned);
    }
    tap_test("%s of order %zu is the same by the shortcut", zdiag_problem_name(problem), n);
}

static void test_natural_order(int problem) {
    static const double diagonals[][3] = {{9, 1, 2}, {1, 9, 2}, {2, 1, 9}, {2, -9, 1}, {3, 3, 1}};
    for (size_t k = 0; k < LENGTH(diagonals); k++) {
        const double *d = diagonals[k];
        const bool has_signs = problem == ZDIAG_HEIGENSYSTEM;
        call c = new_probe(problem, 3, 3, (zdiag_complex[]){d[0], 0, 0, 0, d[1], 0, 0, 0, d[2]});
        c.options.sort = ZDIAG_SORT_NONE;
        while (next_path(&c))
            for (size_t i = 0; i < 3; i++)
                EXPECT(value_at(&c, 0, i) == (has_signs ? d[i] : fabs(d[i])) &&
                       (factor_at(&c, 0, 0)[4 * i] == 1 || (d[i] < 0 && !has_signs)));
        free_call(&c);
    }
    tap_test("without sorting, %s keeps the order of a diagonal of three",
             zdiag_problem_name(problem));
}

int main(void) {
    generator g = {test_seed()};
    for (int problem = 0; problem <= ZDIAG_CSVD; problem++) {
        for (size_t n = 2; n <= (can_be_defective(problem) ? 2 : 3); n++) {
            test_usual_matrices(&g, problem, n);
            test_hard_matrices(&g, problem, n);
            test_runs_of_groups(&g, problem, n);
            test_shortcut(&g, problem, n);
        }
        if (can_be_defective(problem))
            continue;
        test_small_roots(problem);
        test_small_value_of_triples(&g, problem);
        test_natural_order(problem);
    }
    test_structured_general_pairs(&g);
    return tap_done();
}
