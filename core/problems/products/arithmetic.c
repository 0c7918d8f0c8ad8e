/* Sums, products, quotients and traces of pages. */
#include "../../products/products.h"
#include "../problem.h"

static bool is_scalar_page(const zdiag_array *a) {
    return a->rows == 1 && a->columns == 1;
}

static int shape_of_sum(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    const zdiag_array *x = &call->inputs[0], *y = &call->inputs[1];
    if (!is_scalar_page(x) && !is_scalar_page(y) &&
        (x->rows != y->rows || x->columns != y->columns))
        return zd_refuse_shapes(call, "their pages must have the same size, or one must be 1x1");
    const zdiag_array *matrix = is_scalar_page(x) ? y : x;
    outputs[0] = (zdiag_shape){matrix->rows, matrix->columns};
    return ZDIAG_OK;
}

static int shape_of_product(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    const zdiag_array *x = &call->inputs[0], *y = &call->inputs[1];
    if (is_scalar_page(x) || is_scalar_page(y))
        return shape_of_sum(call, outputs);
    if (x->columns != y->rows)
        return zd_refuse_shapes(call, "X must have as many columns as Y has rows");
    outputs[0] = (zdiag_shape){x->rows, y->columns};
    return ZDIAG_OK;
}

static int shape_of_kron(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    const zdiag_array *x = &call->inputs[0], *y = &call->inputs[1];
    if (x->rows > PTRDIFF_MAX / zd_most(y->rows, 1) ||
        x->columns > PTRDIFF_MAX / zd_most(y->columns, 1))
        return zd_refuse_shapes(call, "their Kronecker product is too large for any memory");
    outputs[0] = (zdiag_shape){x->rows * y->rows, x->columns * y->columns};
    return ZDIAG_OK;
}

static int shape_of_power(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    if (!isfinite(call->power) || call->power != floor(call->power))
        return zd_fail(&call->options, ZDIAG_BADOPTION,
                       "the power must be a whole number, but is %.17g", call->power);
    if (call->power < 0)
        return zd_fail(&call->options, ZDIAG_BADOPTION,
                       "the power must not be negative, but is %g; raise the result of pageinv to "
                       "the power %g instead",
                       call->power, -call->power);
    return zd_square_shapes(call, outputs);
}

static bool has_scalar_factor(const zd_job *job) {
    return job->in[0].rows * job->in[0].columns == 1 || job->in[1].rows * job->in[1].columns == 1;
}

static const zd_way product_in_tiles = {.direct = zd_multiply_pages,
                                        .direct_bytes = zd_product_bytes};
static const zd_way product_by_blas = {.applies = zd_product_is_large,
                                       .otherwise = &product_in_tiles,
                                       .calls_blas = true,
                                       .direct = zd_multiply_large_pages,
                                       .direct_bytes = zd_large_product_bytes};
static const zd_way product_by_scaling = {.applies = has_scalar_factor,
                                          .otherwise = &product_by_blas,
                                          .direct = zd_scale_pages,
                                          .direct_bytes = zd_entrywise_bytes};

static const zd_way power_in_tiles = {
    .slowness = 3, .direct = zd_raise_pages, .direct_bytes = zd_power_bytes};
static const zd_way power_by_blas = {.applies = zd_power_is_large,
                                     .otherwise = &power_in_tiles,
                                     .slowness = 3,
                                     .calls_blas = true,
                                     .direct = zd_raise_large_pages,
                                     .direct_bytes = zd_power_bytes};

static const zd_way by_adding = {.direct = zd_add_pages, .direct_bytes = zd_entrywise_bytes};
static const zd_way by_subtracting = {.direct = zd_subtract_pages,
                                      .direct_bytes = zd_entrywise_bytes};
static const zd_way by_dividing = {
    .slowness = 3, .direct = zd_divide_pages, .direct_bytes = zd_entrywise_bytes};
static const zd_way kron_by_scaling = {.direct = zd_kron_pages, .direct_bytes = zd_entrywise_bytes};
static const zd_way trace_by_adding = {.direct = zd_trace_pages};

const zd_problem zd_pagemtimes = {
    .signature = {.name = "pagemtimes",
                  .input_count = 2,
                  .output_count = 1,
                  .input_names = {"X", "Y"},
                  .output_names = {"Z"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_product,
    .ways = {[ZDIAG_METHOD_AUTO] = &product_by_scaling},
};

const zd_problem zd_pageplus = {
    .signature = {.name = "pageplus",
                  .input_count = 2,
                  .output_count = 1,
                  .input_names = {"X", "Y"},
                  .output_names = {"Z"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_sum,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_adding},
    .is_entrywise = true,
};

const zd_problem zd_pageminus = {
    .signature = {.name = "pageminus",
                  .input_count = 2,
                  .output_count = 1,
                  .input_names = {"X", "Y"},
                  .output_names = {"Z"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_sum,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_subtracting},
    .is_entrywise = true,
};

const zd_problem zd_pagerdivide = {
    .signature = {.name = "pagerdivide",
                  .input_count = 2,
                  .output_count = 1,
                  .input_names = {"X", "Y"},
                  .output_names = {"Z"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_sum,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_dividing},
    .is_entrywise = true,
};

const zd_problem zd_pagekron = {
    .signature = {.name = "pagekron",
                  .input_count = 2,
                  .output_count = 1,
                  .input_names = {"X", "Y"},
                  .output_names = {"Z"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_kron,
    .ways = {[ZDIAG_METHOD_AUTO] = &kron_by_scaling},
    .is_entrywise = true,
};

const zd_problem zd_pagempower = {
    .signature = {.name = "pagempower",
                  .input_count = 1,
                  .output_count = 1,
                  .input_names = {"X"},
                  .output_names = {"Y"},
                  .roles = {ZDIAG_ROLE_MATRIX},
                  .takes = ZDIAG_TAKES_POWER},
    .shape = shape_of_power,
    .ways = {[ZDIAG_METHOD_AUTO] = &power_by_blas},
};

const zd_problem zd_pagetrace = {
    .signature = {.name = "pagetrace",
                  .input_count = 1,
                  .output_count = 1,
                  .input_names = {"X"},
                  .output_names = {"t"},
                  .roles = {ZDIAG_ROLE_NUMBER}},
    .shape = zd_square_shapes,
    .ways = {[ZDIAG_METHOD_AUTO] = &trace_by_adding},
};
