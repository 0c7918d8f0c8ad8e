/* What follows from a job's views: its sizes, and the entries that count. */
#include "problem.h"

void zd_measure_job(zd_job *job) {
    job->m = job->in[0].rows;
    job->n = job->u_columns = job->in[0].columns;
    job->longest = zd_most(zd_most(job->m, job->n), job->in[1].rows);
    job->more_columns = job->in[1].columns;
    const bool has_factors = job->problem->signature.is_decomposition;
    job->wants_u = has_factors && (job->out[1].data || job->out[2].data);
    job->wants_v = has_factors && job->out[2].data;
}

double complex zd_used_entry(const zd_job *job, size_t k, ptrdiff_t page, size_t i, size_t j) {
    const zd_symmetry symmetry = job->problem->symmetry[k];
    const int triangle = symmetry == ZD_GENERAL ? ZDIAG_TRIANGLE_BOTH : job->call->options.triangle;
    if ((triangle == ZDIAG_TRIANGLE_UPPER && i > j) || (triangle == ZDIAG_TRIANGLE_LOWER && i < j))
        return 0;
    const double complex entry = zd_get(job->in + k, zd_place(job->in + k, page, i, j));
    return i == j && symmetry == ZD_HERMITIAN && triangle != ZDIAG_TRIANGLE_BOTH ? creal(entry)
                                                                                 : entry;
}
