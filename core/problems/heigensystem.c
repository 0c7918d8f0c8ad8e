/* A V = V D for a Hermitian A. */
#include "problem.h"

static const zd_way hermitian_accurately = {.algorithm = ZD_HERMITIAN_ACCURATE};
static const zd_way hermitian_by_jacobi = {.algorithm = ZD_HERMITIAN_JACOBI,
                                           .closed = {[2] = &zd_hermitian_pair}};

static const zd_way hermitian_redone = {.applies = zd_minds_small_values,
                                        .algorithm = ZD_HERMITIAN_ACCURATE,
                                        .method = ZDIAG_METHOD_ACCURATE};

/* From this order on, a stack is solved sooner in double-double than by Jacobi's sweeps. */
static bool is_faster_extended(const zd_job *job) {
    return zd_minds_small_values(job) && job->n >= 16 && job->count >= 5 && job->level >= ZD_AVX2;
}

static const zd_way hermitian_extended = {.applies = is_faster_extended,
                                          .algorithm = ZD_HERMITIAN_FAST,
                                          .method = ZDIAG_METHOD_ACCURATE,
                                          .precision = ZDIAG_PRECISION_EXTENDED,
                                          .next = {[ZD_NEEDS_CARE] = &hermitian_redone}};

static const zd_way hermitian_with_vectors = {.applies = zd_minds_small_values_alone,
                                              .algorithm = ZD_HERMITIAN_WITH_VECTORS,
                                              .next = {[ZD_NEEDS_CARE] = &hermitian_redone}};

static const zd_way hermitian_quickly = {
    .algorithm = ZD_HERMITIAN_FAST,
    .next = {[ZD_NEEDS_CARE] = &hermitian_redone,
             [ZD_NEEDS_MORE_CARE] = &hermitian_extended,
             [ZD_NEEDS_VECTORS] = &hermitian_with_vectors},
    .closed = {[2] = &zd_hermitian_pair, [3] = &zd_hermitian_triple},
    .large = ZD_LARGE(zd_large_hermitian)};

const zd_problem zd_heigensystem = {
    .signature = {.name = "heigensystem",
                  .is_decomposition = true,
                  .input_count = 1,
                  .output_count = 2,
                  .input_names = {"A"},
                  .output_names = {"D", "V"},
                  .roles = {ZDIAG_ROLE_VALUES, ZDIAG_ROLE_FACTOR},
                  .takes = ZD_TAKES_USUAL | ZDIAG_TAKES_TRIANGLE},
    .symmetry = {ZD_HERMITIAN},
    .fields = {ZD_ALWAYS_REAL, ZD_LIKE_INPUT},
    .shape = zd_square_shapes,
    .ways = {[ZDIAG_METHOD_AUTO] = &hermitian_quickly,
             [ZDIAG_METHOD_FAST] = &hermitian_quickly,
             [ZDIAG_METHOD_ACCURATE] = &hermitian_accurately,
             [ZDIAG_METHOD_JACOBI] = &hermitian_by_jacobi},
    .direction = 1,
    .phases = ZD_PHASE_FREE,
    .conjugate_as_rows = {[1] = true},
};
