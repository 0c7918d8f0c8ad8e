/* Copies and transposes of pages. */
#include "../../products/products.h"
#include "../problem.h"

static int shape_of_copy(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    outputs[0] = (zdiag_shape){call->inputs[0].rows, call->inputs[0].columns};
    return ZDIAG_OK;
}

static int shape_of_transpose(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    outputs[0] = (zdiag_shape){call->inputs[0].columns, call->inputs[0].rows};
    return ZDIAG_OK;
}

static void arrange_transpose(zd_job *job) {
    zd_transpose_view(&job->in[0], false);
    zd_measure_job(job);
}

static void arrange_adjoint(zd_job *job) {
    zd_transpose_view(&job->in[0], true);
    zd_measure_job(job);
}

static const zd_way by_copying = {.direct = zd_copy_pages};

const zd_problem zd_pagecopy = {
    .signature = {.name = "pagecopy",
                  .input_count = 1,
                  .output_count = 1,
                  .input_names = {"X"},
                  .output_names = {"Y"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_copy,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_copying},
    .is_entrywise = true,
};

const zd_problem zd_pagetranspose = {
    .signature = {.name = "pagetranspose",
                  .input_count = 1,
                  .output_count = 1,
                  .input_names = {"X"},
                  .output_names = {"Y"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_transpose,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_copying},
    .is_entrywise = true,
    .arrange = arrange_transpose,
};

const zd_problem zd_pagectranspose = {
    .signature = {.name = "pagectranspose",
                  .input_count = 1,
                  .output_count = 1,
                  .input_names = {"X"},
                  .output_names = {"Y"},
                  .roles = {ZDIAG_ROLE_MATRIX}},
    .shape = shape_of_transpose,
    .ways = {[ZDIAG_METHOD_AUTO] = &by_copying},
    .is_entrywise = true,
    .arrange = arrange_adjoint,
};
