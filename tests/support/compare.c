/* One matrix with known values, on every path. */
#include "support.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The shortest stack that goes to the lanes at every order, and the largest order that does. */
enum { PROBE_COUNT = 5, LANE_ORDER = 64 };

call new_probe(int problem, size_t m, size_t n, const zdiag_complex *a) {
    generator g = {test_seed()};
    const call c = new_family_call(&g, FAMILY_GAUSSIAN, problem, PROBE_COUNT, m, n);
    memcpy(c.a, a, m * n * sizeof *a);
    return c;
}

bool next_path(call *probe) {
    static bool stack_is_next;
    if (!stack_is_next && !next_kernel())
        return false;
    probe->count = stack_is_next ? PROBE_COUNT : 1;
    stack_is_next = !stack_is_next && probe->m <= LANE_ORDER && probe->n <= LANE_ORDER;
    try_call(probe);
    return true;
}

zdiag_complex *new_values(const call *c, size_t page) {
    zdiag_complex *values = allocate(c->outputs.value_count, sizeof *values);
    for (size_t i = 0; i < c->outputs.value_count; i++)
        values[i] = value_at(c, page, i);
    return values;
}

/* The number of real values that come before the i-th. */
static size_t rank_of(size_t k, const zdiag_complex *x, size_t i) {
    size_t rank = 0;
    for (size_t j = 0; j < k; j++)
        rank += creal(x[j]) < creal(x[i]) || (creal(x[j]) == creal(x[i]) && j < i);
    return rank;
}

/* Real values are matched by rank, and complex ones with the nearest that is left. */
zdiag_complex *new_matches(const call *c, size_t page, const zdiag_complex *wanted) {
    const size_t k = c->outputs.value_count;
    zdiag_complex *values = new_values(c, page), *matches = new_copy(k, wanted);
    if (c->outputs.complex_values) {
        for (size_t i = 0; i < k; i++)
            for (size_t j = i + 1; j < k; j++)
                if (cabs(matches[j] - values[i]) < cabs(matches[i] - values[i])) {
                    const zdiag_complex nearer = matches[j];
                    matches[j] = matches[i];
                    matches[i] = nearer;
                }
    } else {
        zdiag_complex *sorted = allocate(k, sizeof *sorted);
        for (size_t i = 0; i < k; i++)
            sorted[rank_of(k, wanted, i)] = wanted[i];
        for (size_t i = 0; i < k; i++)
            matches[i] = sorted[rank_of(k, values, i)];
        free(sorted);
    }
    free(values);
    return matches;
}

static void expect_near(const call *c, size_t page, size_t i, zdiag_complex wanted, double limit) {
    const double error = cabs(value_at(c, page, i) - wanted);
    expect(error <= limit, "page %zu: the value %.17g%+.17gi is off by %.3g, more than %.3g", page,
           creal(wanted), cimag(wanted), error, limit);
}

void expect_values(const call *c, size_t page, const zdiag_complex *wanted, double absolute,
                   double relative) {
    zdiag_complex *matches = new_matches(c, page, wanted);
    for (size_t i = 0; i < c->outputs.value_count; i++)
        expect_near(c, page, i, matches[i], absolute + relative * cabs(matches[i]));
    free(matches);
}

void expect_within_bounds(const call *c, size_t page, const zdiag_complex *wanted) {
    const size_t k = c->outputs.value_count;
    zdiag_complex *matches = new_matches(c, page, wanted);
    for (size_t i = 0; i < k; i++) {
        const double bound = c->errbound[page * k + i];
        expect(bound >= 0 && bound <= DBL_MAX, "page %zu: bound %zu is %g", page, i, bound);
        expect_near(c, page, i, matches[i], bound);
    }
    free(matches);
}

double rounding_of(const call *c, size_t page) {
    const double order = (double)(c->m > c->n ? c->m : c->n);
    return RATIO_LIMIT * order * DBL_EPSILON * (norm_of(c->m * c->n, matrix_at(c, page)) + DBL_MIN);
}

void expect_same_stack(const call *x, const call *y) {
    size_t different = 0;
    for (size_t page = 0; page < x->count; page++)
        different += !same_bits(x, page, y, page);
    expect(x->status == y->status && different == 0, "status %d, and %zu pages differ", y->status,
           different);
}
