/* One thread's share of a stack: groups go through the plan's first step, and the matrices that a
 * step hands over wait until they fill a group of the next. */
#ifndef ZD_WORKER_H
#define ZD_WORKER_H

#include "run.h"

typedef struct {
    const zd_job *job;
    const zd_plan *plan;
    zd_arena scratch;
    zd_verdict verdict;
    unsigned char waiting_count[ZD_MOST_STEPS];
    size_t waiting[ZD_MOST_STEPS][ZD_MOST_LANES];
} zd_worker;

void zd_start_worker(zd_worker *worker, const zd_job *job, const zd_plan *plan, zd_arena scratch);

/* Solves the matrices from `begin` to `end` - 1, but may leave some waiting. */
void zd_work(zd_worker *worker, size_t begin, size_t end);

/* Takes these pages through a step without a kernel, and writes their info. */
void zd_run_direct(const zd_job *job, const zd_step *step, size_t begin, size_t end,
                   zd_arena scratch);

/* Writes the info of the first `count` lanes of a group. */
void zd_record_info(const zd_job *job, const zd_step *step, const size_t *index, size_t count,
                    const zd_outcome *outcome);

/* Gives a matrix its last status, after its info. */
void zd_record_trouble(const zd_job *job, zd_verdict *verdict, size_t matrix, int status,
                       bool has_outputs);

/* Solves those that wait. */
void zd_finish_work(zd_worker *worker);

#endif
