/* A zdiag_call that owns its arrays. */
#include "any_call.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

any_call new_any_call(int problem) {
    return (any_call){.call.problem = problem};
}

void give_input(any_call *c, int input, int type, size_t rows, size_t columns, size_t count,
                const zdiag_complex *matrix) {
    zdiag_array *a = &c->call.inputs[input];
    zdiag_complex *zeros = allocate(rows * columns, sizeof *zeros);
    free_array(a);
    *a = new_array(type, LAYOUT_PACKED, rows, columns, count);
    for (size_t page = 0; page < count; page++)
        set_page(a, page, matrix ? matrix : zeros);
    free(zeros);
}

void convert_input(any_call *c, int input, int type, int layout) {
    zdiag_array old = c->call.inputs[input];
    c->call.inputs[input] = new_converted(&old, type, layout);
    free_array(&old);
}

static any_call clone_options(const any_call *c) {
    any_call copy = *c;
    memset(copy.call.inputs, 0, sizeof copy.call.inputs);
    memset(copy.call.outputs, 0, sizeof copy.call.outputs);
    copy.call.info = NULL;
    copy.errbound = NULL;
    return copy;
}

any_call clone_any(const any_call *c) {
    any_call copy = clone_options(c);
    for (int k = 0; k < ZDIAG_MOST_INPUTS && c->call.inputs[k].data; k++)
        copy.call.inputs[k] =
            new_converted(&c->call.inputs[k], c->call.inputs[k].type, LAYOUT_PACKED);
    return copy;
}

any_call clone_pages(const any_call *c, size_t first, size_t count) {
    any_call copy = clone_options(c);
    for (int k = 0; k < ZDIAG_MOST_INPUTS && c->call.inputs[k].data; k++) {
        const zdiag_array *a = &c->call.inputs[k];
        copy.call.inputs[k] = new_array(a->type, LAYOUT_PACKED, a->rows, a->columns, count);
        for (size_t page = 0; page < count; page++)
            copy_page(a, (first + page) % a->count, &copy.call.inputs[k], page);
    }
    return copy;
}

static void free_results(any_call *c) {
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        free_array(&c->call.outputs[k]);
    free(c->call.info);
    free(c->errbound);
    c->call.info = NULL;
    c->errbound = NULL;
    c->count = 0;
}

void free_any(any_call *c) {
    free_results(c);
    for (int k = 0; k < ZDIAG_MOST_INPUTS; k++)
        free_array(&c->call.inputs[k]);
}

static size_t bounds_per_page(const any_call *c) {
    return c->call.outputs[0].rows;
}

static void name_call(const zdiag_call *given) {
    const char *const types[] = {"complex", "real", "complex single", "real single"};
    const zdiag_array *a = &given->inputs[0], *b = &given->inputs[1];
    tap_detail("%s by %s in precision %d on %s, %zu of %s %zux%zu and %zu of %zux%zu",
               zdiag_problem_name(given->problem), zdiag_method_name(given->options.method),
               given->options.precision, zdiag_kernel(), a->count, types[a->type & 3], a->rows,
               a->columns, b->count, b->rows, b->columns);
}

static void make_outputs(any_call *c, const zdiag_array natural[ZDIAG_MOST_OUTPUTS]) {
    c->count = natural[0].count;
    for (int k = 0; k < zdiag_signature_of(c->call.problem)->output_count; k++)
        if (!(c->skipped >> k & 1))
            c->call.outputs[k] =
                new_array(c->widens_outputs ? ZDIAG_COMPLEX_DOUBLE : natural[k].type,
                          c->output_layout, natural[k].rows, natural[k].columns, c->count);
    c->call.outputs[0].rows = natural[0].rows; /* it counts the bounds, even if it is left out */
    c->call.info = allocate(c->count, sizeof *c->call.info);
    memset(c->call.info, 0x7e, c->count * sizeof *c->call.info);
    if (c->with_bounds) {
        const size_t bounds = c->count * bounds_per_page(c);
        c->errbound = allocate(bounds, sizeof *c->errbound);
        for (size_t i = 0; i < bounds; i++)
            c->errbound[i] = -1;
    }
}

int run_any(any_call *c) {
    free_results(c);
    name_call(&c->call);
    memset(&c->error, 0, sizeof c->error);
    zdiag_call request = c->call;
    request.options.error = &c->error;
    c->status = zdiag_prepare(&request);
    if (c->status != ZDIAG_OK)
        return c->status;
    make_outputs(c, request.outputs);
    request = c->call;
    request.options.error = &c->error;
    request.options.errbound = c->errbound;
    c->status = zdiag_run(&request);
    return c->status;
}

static bool both_have(const any_call *x, const any_call *y, int output) {
    const zdiag_array *a = &x->call.outputs[output], *b = &y->call.outputs[output];
    return a->data && b->data && a->rows > 0 && b->rows > 0;
}

static zdiag_array bounds_of(const any_call *c) {
    return zdiag_packed(c->errbound, ZDIAG_REAL_DOUBLE, bounds_per_page(c), 1, c->count);
}

bool same_results(const any_call *x, size_t x_page, const any_call *y, size_t y_page) {
    bool same = x->call.info[x_page].status == y->call.info[y_page].status;
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        same = same && (!both_have(x, y, k) ||
                        same_entries(&x->call.outputs[k], x_page, &y->call.outputs[k], y_page));
    if (!same || !x->errbound || !y->errbound)
        return same;
    const zdiag_array x_bounds = bounds_of(x), y_bounds = bounds_of(y);
    return same_entries(&x_bounds, x_page, &y_bounds, y_page);
}

/* Values may come in any order, so each is held against the nearest. */
static double values_distance(size_t count, size_t step, const zdiag_complex *x,
                              const zdiag_complex *y) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        double nearest = INFINITY;
        for (size_t j = 0; j < count; j++)
            nearest = fmin(nearest, cabs(x[i * step] - y[j * step]));
        largest = worse(largest, nearest);
    }
    return largest;
}

double result_distance(const any_call *x, size_t x_page, const any_call *y, size_t y_page) {
    double largest = 0;
    for (int k = 0; k < ZDIAG_MOST_OUTPUTS; k++) {
        const int role = zdiag_signature_of(x->call.problem)->roles[k];
        if (!both_have(x, y, k) || role == ZDIAG_ROLE_FACTOR || role == ZDIAG_ROLE_LEFT ||
            role == ZDIAG_ROLE_DIAGNOSIS)
            continue;
        const size_t rows = x->call.outputs[k].rows, count = rows * x->call.outputs[k].columns;
        zdiag_complex *u = new_page(&x->call.outputs[k], x_page);
        zdiag_complex *v = new_page(&y->call.outputs[k], y_page);
        const size_t step = role == ZDIAG_ROLE_TRIANGLE ? rows + 1 : 1;
        const double error =
            role == ZDIAG_ROLE_VALUES || role == ZDIAG_ROLE_TRIANGLE
                ? worse(values_distance(rows, step, u, v), values_distance(rows, step, v, u))
                : distance(count, u, v);
        largest = worse(largest, error / (norm_of(count, u) + DBL_MIN));
        free(u);
        free(v);
    }
    return largest;
}
