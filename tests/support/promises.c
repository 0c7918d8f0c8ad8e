/* What the manual says of every result. */
#include "support.h"

#include <float.h>
#include <math.h>
#include <string.h>

bool has_method(int problem, int method) {
    const bool general = can_be_defective(problem) || problem == ZDIAG_CSCHUR;
    switch (method) {
    case ZDIAG_METHOD_ACCURATE:
        return !general;
    case ZDIAG_METHOD_JACOBI:
        return problem != ZDIAG_CSCHUR;
    case ZDIAG_METHOD_GRAM:
        return problem == ZDIAG_CSVD;
    case ZDIAG_METHOD_QR:
    case ZDIAG_METHOD_QR_RAYLEIGH:
        return general;
    case ZDIAG_METHOD_IVANOV:
    case ZDIAG_METHOD_IVANOV_CYCLIC:
        return problem == ZDIAG_CEIGENSYSTEM;
    default:
        return method == ZDIAG_METHOD_AUTO || method == ZDIAG_METHOD_FAST;
    }
}

static bool is_ivanov(const call *c) {
    return c->options.method == ZDIAG_METHOD_IVANOV ||
           c->options.method == ZDIAG_METHOD_IVANOV_CYCLIC;
}

bool is_unstable(const call *c) {
    return is_ivanov(c) || c->options.method == ZDIAG_METHOD_GRAM ||
           (c->options.method == ZDIAG_METHOD_JACOBI && can_be_defective(c->problem));
}

int leeway_for(const call *c, int family) {
    const bool doubtful = family >= FAMILY_GRADED && can_be_defective(c->problem);
    const bool easy = family == FAMILY_GAUSSIAN || family == FAMILY_DIAGONAL ||
                      family == FAMILY_HUGE || family == FAMILY_TINY || family == FAMILY_ZERO;
    const bool claimed = is_ivanov(c) ? !doubtful : easy && c->n <= 8;
    return (doubtful ? MAY_BE_DEFECTIVE : 0) | (is_unstable(c) && !claimed ? MAY_NOT_CONVERGE : 0);
}

int try_call(call *c) {
    const zdiag_options *o = &c->options;
    tap_detail("%s by %s on %s, %zu of %zux%zu%s%s%s", zdiag_problem_name(c->problem),
               zdiag_method_name(o->method), zdiag_kernel(), c->count, c->m, c->n,
               o->convention ? ", rows" : "", o->full ? ", full" : "",
               o->values_only ? ", values alone" : "");
    return run_call(c);
}

static double key_of(zdiag_complex z, int by) {
    return by == ZDIAG_BY_REAL ? creal(z) : by == ZDIAG_BY_IMAG ? cimag(z) : cabs(z);
}

/* Ties chain, so that keys may step back by the tolerance times the number of values. */
static bool may_precede(const call *c, zdiag_complex x, zdiag_complex y, double norm) {
    const int by = c->options.by;
    const double step = key_of(y, by) - key_of(x, by), length = (double)c->n;
    if (!c->outputs.complex_values)
        return by == ZDIAG_BY_ABS ? step >= -1e-13 * length * cabs(x) : creal(x) <= creal(y);
    const double tie = 1e-13 * norm, subnormal = 0x1p-1073; /* values are rounded after sorting */
    if (fabs(step) + subnormal > tie / length / 2)
        return step >= -length * tie - subnormal;
    const int next = by == ZDIAG_BY_IMAG ? ZDIAG_BY_REAL : ZDIAG_BY_IMAG;
    return key_of(y, next) - key_of(x, next) >= -length * tie - subnormal;
}

static void expect_order(const call *c, size_t page) {
    const int sort = c->options.sort;
    if (sort == ZDIAG_SORT_NONE || (sort == ZDIAG_SORT_DEFAULT && c->problem == ZDIAG_CSCHUR))
        return;
    const bool singular = c->problem == ZDIAG_TAKAGI || c->problem == ZDIAG_CSVD;
    const bool descends = sort == ZDIAG_SORT_DESCEND || (sort == ZDIAG_SORT_DEFAULT && singular);
    const double norm = fmin(norm_of(c->m * c->n, matrix_at(c, page)), DBL_MAX);
    for (size_t i = 1; i < c->outputs.value_count; i++) {
        const zdiag_complex x = value_at(c, page, i - 1), y = value_at(c, page, i);
        expect(may_precede(c, descends ? y : x, descends ? x : y, norm),
               "page %zu: %.17g%+.17gi stands before %.17g%+.17gi", page, creal(x), cimag(x),
               creal(y), cimag(y));
    }
}

static zdiag_complex pivot_of(size_t length, size_t step, const zdiag_complex *v, double slack) {
    double largest = 0;
    for (size_t i = 0; i < length; i++)
        largest = fmax(largest, cabs(v[i * step]));
    size_t i = 0;
    while (i + 1 < length && cabs(v[i * step]) < (1 - slack) * largest)
        i++;
    return v[i * step];
}

static bool has_fixed_phase(zdiag_complex z, bool by_sign) {
    if (by_sign)
        return fabs(creal(z)) < (1 - 1e-6) * fabs(cimag(z)) ? cimag(z) > 0 : creal(z) > 0;
    return cimag(z) == 0 && creal(z) > 0;
}

/* An entry can lie exactly on the edge of the slack, and then rounding picks the pivot. */
static void expect_phases(const call *c, size_t page, int which) {
    const zdiag_shape shape = c->outputs.factors[which];
    const bool rows = c->options.convention == ZDIAG_CONVENTION_ROWS;
    const zdiag_complex *factor = factor_at(c, which, page);
    for (size_t j = 0; j < (rows ? shape.rows : shape.columns); j++) {
        const size_t length = rows ? shape.columns : shape.rows, step = rows ? shape.rows : 1;
        const zdiag_complex *v = factor + (rows ? j : j * shape.rows);
        const zdiag_complex z = pivot_of(length, step, v, 1e-6 + 4 * DBL_EPSILON);
        const zdiag_complex rival = pivot_of(length, step, v, 1e-6 - 4 * DBL_EPSILON);
        const bool is_null = j >= c->outputs.value_count || value_at(c, page, j) == 0;
        if (c->problem == ZDIAG_CSVD && which == 0 && !is_null)
            continue;
        const bool by_sign =
            c->problem == ZDIAG_SEIGENSYSTEM || (c->problem == ZDIAG_TAKAGI && !is_null);
        expect(has_fixed_phase(z, by_sign) || has_fixed_phase(rival, by_sign),
               "page %zu: vector %zu of factor %d has the pivot %g%+gi", page, j, which, creal(z),
               cimag(z));
    }
}

/* Any kernel up to the chosen one may run, since not every kernel has every build. */
static void expect_allowed_build(const zdiag_info *info) {
    static const char kernels[] = "portable generic avx2 avx512";
    const char *build = zdiag_build_name(info->build), *chosen = strstr(kernels, zdiag_kernel());
    bool allowed = strcmp(build, "lapack") == 0 || strcmp(build, "direct") == 0;
    for (const char *kernel = kernels; kernel <= chosen; kernel += strcspn(kernel, " ") + 1)
        allowed = allowed || strncmp(build, kernel, strcspn(kernel, " ")) == 0;
    expect(allowed, "the build '%s' ran", build);
    EXPECT(strcmp(zdiag_solver_name(info->solver), "unknown") != 0);
}

static void expect_info(const call *c, size_t page) {
    const zdiag_info *info = &c->info[page];
    const int asked = c->options.method;
    const bool chosen =
        info->method == ZDIAG_METHOD_FAST ||
        (info->method == ZDIAG_METHOD_ACCURATE && has_method(c->problem, ZDIAG_METHOD_ACCURATE));
    expect(asked == ZDIAG_METHOD_AUTO ? chosen : info->method == asked, "page %zu: method %s", page,
           zdiag_method_name(info->method));
    expect(info->iterations >= 0 && info->iterations < 100000000, "page %zu: %d iterations", page,
           info->iterations);
    EXPECT(strcmp(info->identifier, zdiag_identifier(info->status)) == 0);
}

static bool all_nan(size_t count, const void *numbers) {
    for (size_t i = 0; numbers && i < count; i++)
        if (!isnan(((const double *)numbers)[i]))
            return false;
    return true;
}

void expect_failure(const call *c, size_t page, int status) {
    const zdiag_outputs *o = &c->outputs;
    if (!expect(c->info && c->info[page].status == status, "page %zu: status %d instead of %d",
                page, c->info ? c->info[page].status : c->status, status))
        return;
    expect_info(c, page);
    const size_t parts = o->complex_values ? 2 : 1;
    EXPECT(all_nan(parts * o->values.rows * o->values.columns, values_at(c, page)));
    for (int f = 0; f < 2; f++)
        EXPECT(all_nan(2 * o->factors[f].rows * o->factors[f].columns, factor_at(c, f, page)));
    EXPECT(!c->errbound || all_nan(o->value_count, c->errbound + page * o->value_count));
}

static bool judge_page(const call *c, size_t page, int leeway) {
    if (!expect(c->status == ZDIAG_OK || c->status > ZDIAG_CANCELLED, "%s", c->error.message))
        return false;
    const int status = c->info[page].status;
    if (status == ZDIAG_NOCONVERGENCE && (leeway & MAY_NOT_CONVERGE)) {
        expect_failure(c, page, status);
        return false;
    }
    const bool defective = status == ZDIAG_DEFECTIVE && (leeway & MAY_BE_DEFECTIVE) &&
                           can_be_defective(c->problem) && c->factors[0];
    if (!expect(status == ZDIAG_OK || defective, "page %zu: %s", page, zdiag_identifier(status)))
        return false;
    expect_info(c, page);
    expect_allowed_build(&c->info[page]);
    expect_order(c, page);
    if (!c->factors[0])
        return true;
    const double ratio = ratio_at(c, page);
    expect(ratio < (is_unstable(c) ? 1e-8 / DBL_EPSILON : RATIO_LIMIT), "page %zu: ratio %.3g%s",
           page, ratio, defective ? " (defective)" : "");
    if (c->problem != ZDIAG_CSCHUR && !defective)
        expect_phases(c, page, 0);
    if (c->problem == ZDIAG_CSVD)
        expect_phases(c, page, 1);
    return true;
}

bool expect_page(const call *c, size_t page, int leeway) {
    const bool failed_before = tap_has_failures(), solved = judge_page(c, page, leeway);
    if (!failed_before && tap_has_failures())
        print_case(c->problem, c->m, c->n, matrix_at(c, page));
    return solved;
}

void expect_stack(call *c, int leeway) {
    try_call(c);
    int first = ZDIAG_OK;
    for (size_t page = 0; page < c->count; page++) {
        const bool solved = expect_page(c, page, leeway);
        if (c->info && (first == ZDIAG_OK || (first == ZDIAG_DEFECTIVE && !solved)))
            first = c->info[page].status;
    }
    expect(c->status == first, "the stack has the status %d, its pages %d", c->status, first);
}
