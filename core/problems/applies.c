/* The conditions under which ways apply, where several descriptors share them. */
#include "problem.h"

enum { LARGEST_HANDOVER = 64 };

bool zd_has_real_input(const zd_job *job) {
    return job->real;
}

bool zd_minds_small_values(const zd_job *job) {
    return job->call->options.method == ZDIAG_METHOD_AUTO && job->n <= LARGEST_HANDOVER;
}

bool zd_minds_small_values_alone(const zd_job *job) {
    return !job->wants_u && zd_minds_small_values(job);
}
