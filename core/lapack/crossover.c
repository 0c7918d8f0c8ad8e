/* Whether a matrix is large enough for LAPACK. */
#include "../problems/problem.h"

static bool holds_real_numbers(const zd_job *job) {
    for (size_t k = 0; k < ZDIAG_MOST_INPUTS; k++)
        for (size_t j = 0; job->in[k].imag && j < job->in[k].columns; j++)
            for (size_t i = 0; i < job->in[k].rows; i++)
                if (cimag(zd_used_entry(job, k, 0, i, j)) != 0)
                    return false;
    return true;
}

/* A stack goes by its type: a matrix's path must not depend on what the others hold. */
bool zd_lapack_is_faster(const zd_job *job, const zd_large *large) {
    const size_t vectors = job->level < ZD_AVX2 ? 0 : job->level - ZD_GENERIC;
    const size_t order = zd_least(job->m, job->n);
    const bool if_real = order >= large->real_order[vectors];
    const bool if_complex = order >= large->complex_order[vectors];
    if (if_real == if_complex)
        return if_real;
    return job->real || (job->count == 1 && holds_real_numbers(job)) ? if_real : if_complex;
}
