#include "worker.h"

void zd_start_worker(zd_worker *worker, const zd_job *job, const zd_plan *plan, zd_arena scratch) {
    worker->job = job;
    worker->plan = plan;
    worker->scratch = scratch;
    worker->verdict = (zd_verdict){ZDIAG_OK, 0, 0};
    memset(worker->waiting_count, 0, sizeof worker->waiting_count);
}

void zd_merge_verdict(const zd_problem *problem, zd_verdict *verdict, zd_verdict other) {
    const int own_scope = zd_scope(problem, verdict->status),
              scope = zd_scope(problem, other.status);
    other.warnings += verdict->warnings;
    if (scope > own_scope || (scope == own_scope && other.matrix < verdict->matrix))
        *verdict = other;
    verdict->warnings = other.warnings;
}

void zd_note_status(const zd_problem *problem, zd_verdict *verdict, int status, size_t matrix) {
    const bool warns = zd_scope(problem, status) == ZDIAG_SCOPE_WARNING;
    zd_merge_verdict(problem, verdict, (zd_verdict){status, matrix, warns});
}

void zd_record_trouble(const zd_job *job, zd_verdict *verdict, size_t matrix, int status,
                       bool has_outputs) {
    if (!has_outputs)
        zd_spoil_outputs(job, matrix);
    if ((job->problem->silences | job->call->silenced) & ZD_STATUS_BIT(status))
        return;
    zd_note_status(job->problem, verdict, status, matrix);
    if (job->info) {
        job->info[matrix].status = status;
        job->info[matrix].identifier = zdiag_identifier(status);
    }
}

void zd_run_direct(const zd_job *job, const zd_step *step, size_t begin, size_t end,
                   zd_arena scratch) {
    step->way->direct(job, begin, end, scratch);
    for (size_t matrix = begin; job->info && matrix < end; matrix++)
        job->info[matrix] = (zdiag_info){.method = step->method,
                                         .build = step->uses_lapack ? ZD_LAPACK_BUILD : 0,
                                         .identifier = ""};
}

void zd_record_info(const zd_job *job, const zd_step *step, const size_t *index, size_t count,
                    const zd_outcome *outcome) {
    const int build = zd_build_number(step), solver = (int)step->algorithm + 1;
    for (size_t lane = 0; lane < count; lane++)
        job->info[index[lane]] = (zdiag_info){
            .method = outcome->refined >> lane & 1 ? ZDIAG_METHOD_ACCURATE : step->method,
            .iterations = outcome->iterations[lane],
            .build = build,
            .solver = solver,
            .identifier = ""};
}

static size_t run_step(zd_worker *worker, size_t k, size_t further_groups);

static void enqueue(zd_worker *worker, size_t k,
                    size_t matrix) { /* NOLINT(misc-no-recursion): ways form no cycle */
    worker->waiting[k][worker->waiting_count[k]++] = matrix;
    if (worker->waiting_count[k] == worker->plan->steps[k].kernel->lanes)
        run_step(worker, k, 0);
}

/* Solves the matrices that wait for step k. Returns how many of the further groups it solved too.
 * NOLINTNEXTLINE(misc-no-recursion) */
static size_t run_step(zd_worker *worker, size_t k, size_t further_groups) {
    const zd_step *step = &worker->plan->steps[k];
    const size_t count = worker->waiting_count[k];
    size_t *index = worker->waiting[k];
    worker->waiting_count[k] = 0;
    for (size_t lane = count; lane < step->kernel->lanes; lane++)
        index[lane] = index[lane - 1];
    zd_outcome outcome;
    outcome.further_groups = further_groups;
    outcome.passed_groups = 0;
    step->kernel->run(worker->job, step, index, worker->scratch, &outcome);

    if (worker->job->info)
        zd_record_info(worker->job, step, index, count, &outcome);
    const unsigned troubled = outcome.settled | outcome.warned;
    for (size_t lane = 0; troubled && lane < count; lane++) {
        if (!(troubled >> lane & 1))
            continue;
        const int verdict = outcome.verdict[lane];
        const size_t next =
            step->next[verdict >= ZD_HANDED_OVER ? verdict - ZD_HANDED_OVER : ZD_NEEDS_DOUBLE];
        const size_t matrix = index[lane] + outcome.passed_groups * count;
        if (next)
            enqueue(worker, next, matrix);
        else
            zd_record_trouble(worker->job, &worker->verdict, matrix, verdict,
                              !(outcome.settled >> lane & 1));
    }
    return outcome.passed_groups;
}

void zd_finish_work(zd_worker *worker) {
    for (size_t k = 1; k < worker->plan->step_count; k++)
        if (worker->waiting_count[k] > 0) {
            run_step(worker, k, 0);
            k = 0; /* it may have handed some over to an earlier step */
        }
}

void zd_work(zd_worker *worker, size_t begin, size_t end) {
    const zd_step *first = worker->plan->steps;
    if (!first->kernel) {
        if (begin < end)
            zd_run_direct(worker->job, first, begin, end, worker->scratch);
        return;
    }
    const size_t lanes = first->kernel->lanes;
    for (size_t whole_groups = (end - begin) / lanes; begin < end;) {
        const size_t count = zd_least(end - begin, lanes);
        for (size_t lane = 0; lane < count; lane++)
            worker->waiting[0][lane] = begin + lane;
        worker->waiting_count[0] = (unsigned char)count;
        const bool may_go_on = whole_groups > 0 && !worker->job->info;
        const size_t solved = 1 + run_step(worker, 0, may_go_on ? whole_groups - 1 : 0);
        begin += solved * lanes;
        whole_groups -= solved;
    }
}
