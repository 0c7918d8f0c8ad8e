/* A stack is cut into shares, which the threads take in turn. The calling thread works too, and
 * reports the progress. */
#include "../base/threads.h"
#include "worker.h"

enum {
    STACK_SCRATCH = 16384,        /* bytes; up to here, a short call allocates nothing */
    LARGEST_ON_STACK = 8,         /* the order up to which that mostly holds one matrix */
    SHARE_NANOSECONDS = 40000,    /* small against a thread's work, large against the lock */
    THREAD_NANOSECONDS = 150000,  /* the least work that pays for starting a thread */
    PROGRESS_NANOSECONDS = 200000 /* the slow methods take up to a hundred times as long */
};

typedef struct {
    zd_lock lock;
    size_t next, count, share;
} share_queue;

typedef struct {
    zd_worker worker;
    share_queue *queue;
    zd_thread thread;
} member;

static size_t first_lanes(const zd_plan *plan) {
    return plan->steps->kernel ? plan->steps->kernel->lanes : 1;
}

static double entries_of(const zd_view *view) {
    return (double)view->rows * (double)view->columns;
}

/* A low estimate of one matrix's time, in nanoseconds. */
static double matrix_cost(const zd_job *job, const zd_plan *plan) {
    const zd_step *first = plan->steps;
    const double slowness = first->way->slowness > 0 ? first->way->slowness : 1;
    const double n = (double)zd_least(job->m, job->n);
    const double entries = entries_of(job->in) + entries_of(job->in + 1);
    if (!first->kernel)
        return slowness * (entries + entries_of(job->out)) * (0.1 + n / 100);
    const bool alone = first->kernel->lanes == 1;
    const double speed = alone ? 1.5 : job->wants_u ? 4 : 12;
    const double precision = first->kernel->precision == ZDIAG_PRECISION_EXTENDED ? 8 : 1;
    return (alone ? 60 : 0) + slowness * precision * entries * (n + (n > 2 ? 8 : 2)) / speed;
}

/* LAPACK runs on the calling thread, with the threads of its own BLAS. */
size_t zd_thread_count(const zd_job *job, const zd_plan *plan) {
    const size_t groups = (job->count - 1) / first_lanes(plan) + 1;
    const double worthwhile = (double)job->count * matrix_cost(job, plan) / THREAD_NANOSECONDS;
    if (plan->steps->uses_lapack || groups < 2 || worthwhile < 2)
        return 1;
    const size_t useful = worthwhile < (double)groups ? (size_t)worthwhile : groups;
    return zd_least(useful, zd_thread_limit(job->call->options.threads));
}

/* Solves the next share. Returns where it ends, or 0 if none was left. */
static size_t take_share(member *self) {
    share_queue *queue = self->queue;
    zd_acquire(&queue->lock);
    const size_t begin = queue->next;
    const size_t end = queue->count - begin < queue->share ? queue->count : begin + queue->share;
    queue->next = end;
    zd_unlock(&queue->lock);
    zd_work(&self->worker, begin, end);
    return begin < end ? end : 0;
}

static void *help(void *argument) {
    member *self = argument;
    while (take_share(self) > 0)
        continue;
    zd_finish_work(&self->worker);
    return NULL;
}

/* The calling thread's part. False if the caller cancelled. */
static bool lead(member *self, const zdiag_options *options, double share_cost) {
    share_queue *queue = self->queue;
    double since_report = 0;
    for (size_t done = take_share(self); done > 0; done = take_share(self)) {
        since_report += share_cost;
        if (!options->progress || since_report < PROGRESS_NANOSECONDS || done == queue->count)
            continue;
        since_report = 0;
        if (options->progress(options->context, done, queue->count) != 0) {
            zd_acquire(&queue->lock);
            queue->next = queue->count;
            zd_unlock(&queue->lock);
            return false;
        }
    }
    zd_finish_work(&self->worker);
    return true;
}

static int run_team(const zd_job *job, const zd_plan *plan, zd_verdict *verdict) {
    const zdiag_options *options = &job->call->options;
    const size_t size = zd_thread_count(job, plan), lanes = first_lanes(plan);
    zd_arena arena = zd_measuring_arena();
    zd_carve(&arena, size, sizeof(member));
    zd_carve(&arena, size, plan->scratch_bytes);
    const size_t bytes = zd_measured_bytes(&arena);
    void *block = zd_allocate(options, bytes);
    if (!block)
        return ZDIAG_NOMEMORY;
    arena = zd_aligned_arena(block, bytes);
    member *team = zd_take(&arena, size * sizeof(member));

    const double group_cost = (double)lanes * matrix_cost(job, plan);
    const size_t groups_in_share = (size_t)(SHARE_NANOSECONDS / group_cost) + 1;
    share_queue queue = {.count = job->count, .share = groups_in_share * lanes};
    const int cancel_state = zd_hold_cancellation();
    zd_make_lock(&queue.lock);
    size_t started = 0;
    for (; started < size; started++) { /* if a thread cannot start, the others do its work */
        member *next = &team[started];
        next->queue = &queue;
        zd_start_worker(&next->worker, job, plan,
                        (zd_arena){zd_take(&arena, plan->scratch_bytes), plan->scratch_bytes});
        if (started > 0 && !zd_start_thread(&next->thread, help, next))
            break;
    }
    const bool finished = lead(team, options, (double)groups_in_share * group_cost);
    for (size_t k = 0; k < started; k++) {
        if (k > 0)
            zd_join_thread(&team[k].thread);
        zd_merge_verdict(job->problem, verdict, team[k].worker.verdict);
    }
    zd_destroy_lock(&queue.lock);
    zd_release(options, block, bytes);
    zd_restore_cancellation(cancel_state);
    return finished ? ZDIAG_OK : zd_cancel(options);
}

int zd_run(const zd_job *job, const zd_plan *plan, zd_verdict *verdict) {
    const bool is_short =
        job->count == 1 || (job->count <= ZD_MOST_LANES && job->longest <= ZD_MOST_LANES);
    if (!is_short || plan->scratch_bytes > STACK_SCRATCH)
        return run_team(job, plan, verdict);

    double complex scratch[(STACK_SCRATCH + ZD_LINE) / sizeof(double complex)];
    zd_worker worker;
    zd_start_worker(&worker, job, plan, zd_aligned_arena(scratch, sizeof scratch));
    zd_work(&worker, 0, job->count);
    zd_finish_work(&worker);
    *verdict = worker.verdict;
    return ZDIAG_OK;
}

/* What becomes of one small matrix in its first step. */
typedef enum { LONE_DONE, LONE_HANDED_OVER, LONE_TOO_LARGE } first_attempt;

static first_attempt attempt_first_step(zd_job *job, zd_plan *plan, zd_verdict *verdict) {
    static const size_t index[ZD_MOST_LANES];
    zd_plan_first_step(job, plan);
    const zd_step *step = plan->steps;
    if (step->uses_lapack || plan->scratch_bytes > STACK_SCRATCH)
        return LONE_TOO_LARGE;
    double complex scratch[(STACK_SCRATCH + ZD_LINE) / sizeof(double complex)];
    const zd_arena arena = zd_aligned_arena(scratch, sizeof scratch);
    if (!step->kernel) {
        zd_run_direct(job, step, 0, 1, arena);
        return LONE_DONE;
    }
    zd_outcome outcome;
    outcome.further_groups = 0;
    step->kernel->run(job, step, index, arena, &outcome);
    const bool troubled = (outcome.settled | outcome.warned) & 1;
    if (troubled && outcome.verdict[0] >= ZD_HANDED_OVER) {
        zd_plan_hand_over(job, plan, (zd_reason)(outcome.verdict[0] - ZD_HANDED_OVER));
        return LONE_HANDED_OVER;
    }
    if (job->info)
        zd_record_info(job, step, index, 1, &outcome);
    if (troubled)
        zd_record_trouble(job, verdict, 0, outcome.verdict[0], !(outcome.settled & 1));
    return LONE_DONE;
}

int zd_plan_and_run(zd_job *job, zd_verdict *verdict) {
    zd_plan plan;
    const bool is_small = job->count == 1 && job->longest <= LARGEST_ON_STACK;
    const first_attempt attempt =
        is_small ? attempt_first_step(job, &plan, verdict) : LONE_TOO_LARGE;
    if (attempt == LONE_TOO_LARGE)
        zd_make_plan(job, &plan);
    return attempt == LONE_DONE ? ZDIAG_OK : zd_run(job, &plan, verdict);
}
