/* A = U T U' for any square A. */
#include "problem.h"

static bool keeps_order(const zd_job *job) {
    return job->direction == 0;
}

static const zd_way sorted_by_own_qr = {.algorithm = ZD_SORTED_SCHUR};
static const zd_way sorted_quickly = {.algorithm = ZD_SORTED_SCHUR,
                                      .large = ZD_LARGE(zd_large_schur_form)};

static const zd_way schur_by_own_qr = {
    .applies = keeps_order, .otherwise = &sorted_by_own_qr, .algorithm = ZD_SCHUR_FORM};
static const zd_way schur_quickly = {.applies = keeps_order,
                                     .otherwise = &sorted_quickly,
                                     .algorithm = ZD_SCHUR_FORM,
                                     .large = ZD_LARGE(zd_large_schur_form)};

const zd_problem zd_cschur = {
    .signature = {.name = "cschur",
                  .is_decomposition = true,
                  .input_count = 1,
                  .output_count = 2,
                  .input_names = {"A"},
                  .output_names = {"T", "U"},
                  .roles = {ZDIAG_ROLE_TRIANGLE, ZDIAG_ROLE_FACTOR},
                  .takes = ZDIAG_TAKES_SORT | ZDIAG_TAKES_CONVENTION | ZDIAG_TAKES_PRECISION},
    .fields = {ZD_ALWAYS_COMPLEX, ZD_ALWAYS_COMPLEX},
    .shape = zd_square_shapes,
    .ways = {[ZDIAG_METHOD_AUTO] = &schur_quickly,
             [ZDIAG_METHOD_FAST] = &schur_quickly,
             [ZDIAG_METHOD_QR] = &schur_by_own_qr,
             [ZDIAG_METHOD_QR_RAYLEIGH] = &schur_by_own_qr},
    .conjugate_as_rows = {[1] = true},
};
