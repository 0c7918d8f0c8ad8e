/* A = U S V' for any A. */
#include "problem.h"

static int svd_shapes(const zdiag_call *call, zdiag_shape outputs[ZDIAG_MOST_OUTPUTS]) {
    const size_t m = call->inputs[0].rows, n = call->inputs[0].columns, k = zd_least(m, n);
    outputs[0] = (zdiag_shape){k, 1};
    outputs[1] = (zdiag_shape){m, call->options.full ? m : k};
    outputs[2] = (zdiag_shape){n, call->options.full ? n : k};
    return ZDIAG_OK;
}

/* A wide A is solved as A.' = u S v', so U = v* and V = u*. The pivots of V fix the phases. */
static void arrange_svd(zd_job *job) {
    job->v_leads = job->m >= job->n;
    if (job->m < job->n) {
        const zd_view u = job->out[1];
        job->out[1] = job->out[2];
        job->out[2] = u;
        for (size_t k = 1; k < 3; k++)
            job->out[k].conjugate = !job->out[k].conjugate && job->out[k].imag;
        zd_transpose_view(&job->in[0], false);
        zd_measure_job(job);
    }
    job->wants_v = job->wants_u;
    if (job->wants_u && job->call->options.full)
        job->u_columns = job->m;
}

static const zd_way svd_accurately = {.algorithm = ZD_SVD_ACCURATE};
static const zd_way svd_by_jacobi = {.algorithm = ZD_SVD_JACOBI,
                                     .closed = {[2] = &zd_singular_pair}};
static const zd_way svd_by_gram = {.algorithm = ZD_SVD_GRAM};

static const zd_way svd_redone = {.applies = zd_minds_small_values,
                                  .algorithm = ZD_SVD_ACCURATE,
                                  .method = ZDIAG_METHOD_ACCURATE};

static const zd_way svd_with_vectors = {.applies = zd_minds_small_values_alone,
                                        .algorithm = ZD_SVD_WITH_VECTORS,
                                        .next = {[ZD_NEEDS_CARE] = &svd_redone}};

static const zd_way svd_quickly = {
    .algorithm = ZD_SVD_FAST,
    .next = {[ZD_NEEDS_CARE] = &svd_redone, [ZD_NEEDS_VECTORS] = &svd_with_vectors},
    .closed = {[2] = &zd_singular_pair, [3] = &zd_singular_triple},
    .large = ZD_LARGE(zd_large_svd)};

const zd_problem zd_csvd = {
    .signature = {.name = "csvd",
                  .is_decomposition = true,
                  .input_count = 1,
                  .output_count = 3,
                  .input_names = {"A"},
                  .output_names = {"S", "U", "V"},
                  .roles = {ZDIAG_ROLE_VALUES, ZDIAG_ROLE_FACTOR, ZDIAG_ROLE_FACTOR},
                  .takes = ZD_TAKES_USUAL | ZDIAG_TAKES_FULL},
    .fields = {ZD_ALWAYS_REAL, ZD_LIKE_INPUT, ZD_LIKE_INPUT},
    .shape = svd_shapes,
    .arrange = arrange_svd,
    .ways = {[ZDIAG_METHOD_AUTO] = &svd_quickly,
             [ZDIAG_METHOD_FAST] = &svd_quickly,
             [ZDIAG_METHOD_ACCURATE] = &svd_accurately,
             [ZDIAG_METHOD_JACOBI] = &svd_by_jacobi,
             [ZDIAG_METHOD_GRAM] = &svd_by_gram},
    .direction = -1,
    .phases = ZD_PHASE_SINGULAR,
    .conjugate_as_rows = {[2] = true},
    .overlap = {.left = 1, .right = 1},
};
