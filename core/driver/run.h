/* The stages of a checked call, in their order. */
#ifndef ZD_RUN_H
#define ZD_RUN_H

#include "check.h"
#include "plan.h"

/* A stack's status so far, the matrix that has it, and how many have warned. */
typedef struct {
    int status;
    size_t matrix, warnings;
} zd_verdict;

/* The job with the caller's arrays as they are. */
void zd_view_call(const zdiag_call *call, const zd_layout *layout, zd_job *job);

/* The same for one matrix of order n that zd_is_plain_call accepts. The call's arrays are not read.
 */
void zd_view_plain_call(const zdiag_call *call, size_t n, const zd_lone_matrix *x, zd_job *job);

/* Turns them into what the solvers expect, and sets the sizes. */
void zd_arrange_job(zd_job *job);

/* The number of threads that zd_run would use. */
size_t zd_thread_count(const zd_job *job, const zd_plan *plan);

/* Solves an arranged job, in any order but `track`. Returns 0 or a status of the whole call, which
 * leaves a message. The statuses of matrices go into the verdict. */
int zd_run(const zd_job *job, const zd_plan *plan, zd_verdict *verdict);

/* The same, with the plan that it takes. */
int zd_plan_and_run(zd_job *job, zd_verdict *verdict);

/* The same for `sort` = `track`, and a job that is not arranged. */
int zd_run_tracked(const zd_job *job, zd_verdict *verdict);

/* Answers a job whose main input has no entries. */
void zd_solve_empty(const zd_job *job);

/* Sets all outputs of one matrix to NaN. */
void zd_spoil_outputs(const zd_job *job, size_t matrix);

/* Keeps the first failure, else the first warning, in whatever order they come. */
void zd_merge_verdict(const zd_problem *problem, zd_verdict *verdict, zd_verdict other);

/* Adds the status of one matrix. */
void zd_note_status(const zd_problem *problem, zd_verdict *verdict, int status, size_t matrix);

/* Leaves the message for a job that is not arranged. */
void zd_explain_verdict(const zd_job *job, const zd_verdict *verdict);

/* Leaves the message, and returns ZDIAG_CANCELLED. */
static inline int zd_cancel(const zdiag_options *options) {
    return zd_fail(options, ZDIAG_CANCELLED, "%s", zdiag_message(ZDIAG_CANCELLED));
}

#endif
