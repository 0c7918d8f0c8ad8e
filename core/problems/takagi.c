/* A = U S U.' for a complex symmetric A. */
#include "problem.h"

static const zd_way takagi_accurately = {.algorithm = ZD_TAKAGI_ACCURATE};
static const zd_way takagi_by_jacobi = {.algorithm = ZD_TAKAGI_JACOBI,
                                        .closed = {[2] = &zd_takagi_pair}};

static const zd_way takagi_redone = {.applies = zd_minds_small_values,
                                     .algorithm = ZD_TAKAGI_ACCURATE,
                                     .method = ZDIAG_METHOD_ACCURATE};

static const zd_way takagi_with_vectors = {.applies = zd_minds_small_values_alone,
                                           .algorithm = ZD_TAKAGI_WITH_VECTORS,
                                           .next = {[ZD_NEEDS_CARE] = &takagi_redone}};

static const zd_way takagi_quickly = {
    .algorithm = ZD_TAKAGI_FAST,
    .next = {[ZD_NEEDS_CARE] = &takagi_redone, [ZD_NEEDS_VECTORS] = &takagi_with_vectors},
    .closed = {[2] = &zd_takagi_pair, [3] = &zd_takagi_triple},
    .large = ZD_LARGE(zd_large_takagi)};

const zd_problem zd_takagi = {
    .signature = {.name = "takagi",
                  .is_decomposition = true,
                  .input_count = 1,
                  .output_count = 2,
                  .input_names = {"A"},
                  .output_names = {"S", "U"},
                  .roles = {ZDIAG_ROLE_VALUES, ZDIAG_ROLE_FACTOR},
                  .takes = ZD_TAKES_USUAL | ZDIAG_TAKES_TRIANGLE},
    .symmetry = {ZD_SYMMETRIC},
    .fields = {ZD_ALWAYS_REAL, ZD_ALWAYS_COMPLEX},
    .shape = zd_square_shapes,
    .ways = {[ZDIAG_METHOD_AUTO] = &takagi_quickly,
             [ZDIAG_METHOD_FAST] = &takagi_quickly,
             [ZDIAG_METHOD_ACCURATE] = &takagi_accurately,
             [ZDIAG_METHOD_JACOBI] = &takagi_by_jacobi},
    .direction = -1,
    .phases = ZD_PHASE_TAKAGI,
};
