/* The six decompositions in real, single and extended arithmetic. */
#include "../support/any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PAGES = 37 }; /* more than the widest group */

typedef struct {
    const char *name;
    int type, precision;
} kind;

static const kind kinds[] = {
    {"real doubles", ZDIAG_REAL_DOUBLE, ZDIAG_PRECISION_DOUBLE},
    {"real floats", ZDIAG_REAL_SINGLE, ZDIAG_PRECISION_SINGLE},
    {"complex floats", ZDIAG_COMPLEX_SINGLE, ZDIAG_PRECISION_SINGLE},
    {"complex doubles in single precision", ZDIAG_COMPLEX_DOUBLE, ZDIAG_PRECISION_SINGLE},
    {"real doubles in extended precision", ZDIAG_REAL_DOUBLE, ZDIAG_PRECISION_EXTENDED},
    {"complex doubles in extended precision", ZDIAG_COMPLEX_DOUBLE, ZDIAG_PRECISION_EXTENDED}};

/* As result_ratio, but in units of the precision of the call. */
static double ratio_of_page(const any_call *c, size_t page) {
    const zdiag_call *call = &c->call;
    const size_t m = call->inputs->rows, n = call->inputs->columns;
    zdiag_complex *a = new_page(call->inputs, page), *values = new_page(call->outputs, page);
    zdiag_complex *first = new_page(call->outputs + 1, page);
    zdiag_complex *second = call->outputs[2].data ? new_page(call->outputs + 2, page) : NULL;
    double *reals = allocate(n, sizeof *reals);
    for (size_t i = 0; i < call->outputs->rows; i++)
        reals[i] = creal(values[i]);
    const bool has_reals = is_real_type(call->outputs->type);
    const double ratio =
        result_ratio(call->problem, m, n, a, has_reals ? (void *)reals : values, first, second,
                     &call->options, call->info[page].status == ZDIAG_DEFECTIVE);
    free(reals);
    free(second);
    free(first);
    free(values);
    free(a);
    return call->options.precision == ZDIAG_PRECISION_SINGLE ? ratio * DBL_EPSILON / FLT_EPSILON
                                                             : ratio;
}

/* Each value is within its bound of one of the reference's. */
static void expect_near_reference(const any_call *c, size_t page, const any_call *reference) {
    const size_t count = c->call.outputs->rows;
    const bool diagonal = c->call.problem == ZDIAG_CSCHUR;
    for (size_t i = 0; i < count; i++) {
        const zdiag_complex value = entry_of(c->call.outputs, page, i, diagonal ? i : 0);
        double excess = INFINITY;
        for (size_t j = 0; j < count; j++) {
            const zdiag_complex other =
                entry_of(reference->call.outputs, page, j, diagonal ? j : 0);
            excess = fmin(excess, cabs(value - other) - reference->errbound[page * count + j]);
        }
        expect(excess <= c->errbound[page * count + i],
               "page %zu: value %zu errs by %g, beyond its bound %g", page, i, excess,
               c->errbound[page * count + i]);
    }
}

static void fill_pages(generator *g, const any_call *c, int family) {
    const zdiag_array *input = c->call.inputs;
    zdiag_complex *a = allocate(input->rows * input->columns, sizeof *a);
    for (size_t page = 0; page < input->count; page++) {
        fill_family(g, family, c->call.problem, input->rows, input->columns, a);
        set_page(input, page, a);
    }
    free(a);
}

static void try_precision(generator *g, any_call *c, int precision) {
    c->with_bounds = true;
    c->call.options.convention = (int)random_below(g, 2);
    any_call reference = clone_any(c);
    convert_input(&reference, 0, ZDIAG_COMPLEX_DOUBLE, LAYOUT_PACKED);
    reference.call.options.values_only = true;
    reference.with_bounds = true;
    run_any(&reference);
    c->call.options.precision = precision;
    while (next_kernel())
        for (size_t page = expect_sound(c) ? 0 : c->count; page < c->count; page++) {
            const int status = c->call.info[page].status;
            if (!expect(status == ZDIAG_OK ||
                            (status == ZDIAG_DEFECTIVE && can_be_defective(c->call.problem)),
                        "page %zu has the status %d", page, status))
                continue;
            const double ratio = ratio_of_page(c, page);
            expect(ratio < RATIO_LIMIT, "page %zu has the ratio %g", page, ratio);
            expect_near_reference(c, page, &reference);
        }
    free_any(&reference);
}

static void try_family(generator *g, int problem, const kind *k, int family, size_t n) {
    const size_t m = problem == ZDIAG_CSVD && random_below(g, 2) ? 1 + random_below(g, 9) : n;
    any_call c = new_any_call(problem);
    give_input(&c, 0, k->type, m, n, random_below(g, 4) ? PAGES : 1, NULL);
    fill_pages(g, &c, family);
    tap_context("%s", family_name(family));
    try_precision(g, &c, k->precision);
    free_any(&c);
}

/* One value of 1, and the others close together, on either side of the widest spread that the
 * fast solvers keep. */
static void try_small_block(generator *g, int problem, const kind *k, size_t n) {
    any_call c = new_any_call(problem);
    give_input(&c, 0, k->type, n, n, PAGES, NULL);
    for (size_t page = 0; page < PAGES; page++) {
        const double size = pow(10, -2.5 - 2 * random_uniform(g));
        zdiag_complex a[16];
        for (size_t i = 0; i < n * n; i++)
            a[i] = i ? size * (random_complex(g) / 4 + (i % (n + 1) == 0)) : 1;
        if (needs_symmetry(problem))
            mirror_upper(problem, n, a);
        set_page(c.call.inputs, page, a);
    }
    tap_context("a small block");
    try_precision(g, &c, k->precision);
    free_any(&c);
}

static void test_families(generator *g, int problem, const kind *k) {
    const size_t orders[] = {1, 2, 2, 3, 3, 4, 5, 6, 7, 9};
    for (size_t trial = 0; trial < trials(FAMILY_COUNT); trial++) {
        const int family = (int)(trial % FAMILY_COUNT);
        if (!is_single_type(k->type) || (family != FAMILY_HUGE && family != FAMILY_TINY))
            try_family(g, problem, k, family, orders[random_below(g, LENGTH(orders))]);
    }
    if (is_sampled())
        try_family(g, problem, k, FAMILY_GAUSSIAN, 13);
    for (size_t trial = 0; trial < trials(3); trial++)
        try_small_block(g, problem, k, 3 + trial % 3 / 2);

    any_call c = new_any_call(problem);
    give_input(&c, 0, k->type, 4, 4, PAGES, NULL);
    fill_pages(g, &c, FAMILY_GAUSSIAN);
    c.call.options.precision = k->precision;
    while (next_kernel())
        expect_independent_pages(g, &c);
    free_any(&c);
    tap_test("%s of %s", zdiag_problem_name(problem), k->name);
}

/* The second difference matrix has the values 4 sin^2(k pi / (2n + 2)). */
static void test_last_digits(int problem, size_t n, size_t count) {
    call c = new_call(problem, count, n, n);
    for (size_t page = 0; page < count; page++)
        for (size_t i = 0; i < n * n; i++)
            matrix_at(&c, page)[i] =
                i / n == i % n ? 2 : -(labs((long)(i / n) - (long)(i % n)) == 1);
    zdiag_complex *wanted = allocate(n, sizeof *wanted);
    for (size_t k = 0; k < n; k++)
        wanted[k] =
            (double)(4 *
                     powl(sinl((long double)(k + 1) * acosl(-1) / (long double)(2 * n + 2)), 2));
    c.options.precision = ZDIAG_PRECISION_EXTENDED;
    c.options.method = ZDIAG_METHOD_FAST;
    c.options.values_only = n > 64;
    c.with_bounds = true;
    const double slack = LDBL_MANT_DIG > DBL_MANT_DIG ? 1 : 4; /* for the reference */
    while (next_kernel()) {
        expect_stack(&c, MUST_SUCCEED);
        expect_values(&c, count - 1, wanted, 0, slack * DBL_EPSILON);
        for (size_t k = 0; k < n; k++)
            EXPECT(c.errbound[k] < DBL_EPSILON * cabs(value_at(&c, 0, k)));
    }
    free(wanted);
    free_call(&c);
}

static void try_reference_case(const reference_case *r, int precision) {
    call c = new_probe(r->problem, r->m, r->n, r->a);
    c.options.precision = precision;
    c.with_bounds = true;
    tap_context("%s", r->name);
    while (next_path(&c)) {
        const int status = c.info[0].status;
        if (!expect(status == ZDIAG_OK || status == ZDIAG_DEFECTIVE, "the status is %d", status))
            continue;
        expect_within_bounds(&c, 0, r->values);
        if (strcmp(r->expect, "rel") == 0 && precision == ZDIAG_PRECISION_EXTENDED)
            expect_values(&c, 0, r->values, 0, 1e-13);
    }
    free_call(&c);
}

static void test_references(const char *file) {
    size_t count = 0;
    reference_case *cases = read_cases(file, &count);
    for (size_t i = 0; i < count; i++) {
        const bool has_values =
            strcmp(cases[i].expect, "sound") != 0 && strcmp(cases[i].expect, "error") != 0;
        if (has_values && cases[i].n <= 12 && is_sampled()) {
            try_reference_case(cases + i, ZDIAG_PRECISION_SINGLE);
            try_reference_case(cases + i, ZDIAG_PRECISION_EXTENDED);
        }
    }
    free_cases(cases, count);
    tap_test("the values of %s are within their bounds in single and extended precision", file);
}

static void test_refusals(void) {
    call c = new_call(ZDIAG_CEIGENSYSTEM, 1, 2, 2);
    c.options.precision = ZDIAG_PRECISION_EXTENDED;
    c.options.method = ZDIAG_METHOD_IVANOV;
    EXPECT(run_call(&c) == ZDIAG_BADOPTION && strstr(c.error.message, "auto, fast, qr"));
    c.options.precision = ZDIAG_PRECISION_EXTENDED + 1;
    EXPECT(run_call(&c) == ZDIAG_BADOPTION && strstr(c.error.message, "precision"));
    free_call(&c);
    tap_test("a precision that does not exist, or that a method lacks, is refused");
}

int main(void) {
    generator g = {test_seed()};
    for (int problem = 0; problem < PROBLEM_COUNT; problem++) {
        for (size_t k = 0; k < LENGTH(kinds); k++)
            test_families(&g, problem, kinds + k);
        test_last_digits(problem, 20, 1);
        test_last_digits(problem, 9, 11);
        if (problem == ZDIAG_HEIGENSYSTEM && order_is_tried(100))
            test_last_digits(problem, 100, 1);
        tap_test("%s in extended precision gives each value to the last digit",
                 zdiag_problem_name(problem));
    }
    test_references("hard.txt");
    test_references("graded.txt");
    test_refusals();
    return tap_done();
}
