/* A tracked stack is solved in chunks, each on all threads, and then followed page by page. A
 * page's solution does not depend on its neighbours, so neither chunks nor threads show. */
#include "../base/threads.h"
#include "../track/tracker.h"
#include "run.h"

enum {
    CHUNK_CACHED_BYTES = 1 << 17,   /* on one thread, a chunk is followed while it is in cache */
    CHUNK_THREADED_BYTES = 1 << 22, /* on more, it must be worth starting them */
    CHUNK_REPORT_WORK = 1 << 20     /* the sum of m n min(m, n) between two reports of progress */
};

/* The untracked call that solves a chunk into scratch. */
typedef struct {
    zdiag_call call;
    zd_job job;
    zd_plan plan;
    zd_view inputs[ZDIAG_MOST_INPUTS]; /* the job's, for the whole stack */
    size_t capacity;
} track_chunk;

/* Sets the job from the call, which has the pages of the whole stack. Results go to doubles, but
 * within the limits of the outputs where they will end. */
static int view_chunk(const zd_job *whole, track_chunk *chunk,
                      void *const outputs[ZDIAG_MOST_OUTPUTS]) {
    zd_layout layout;
    const int status = zd_check_call(&chunk->call, &layout);
    if (status != ZDIAG_OK)
        return status;
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++) {
        const bool is_real = k == 0 && zd_is_real_output(&layout, 0);
        chunk->call.outputs[k] =
            zdiag_packed(outputs[k], is_real ? ZDIAG_REAL_DOUBLE : ZDIAG_COMPLEX_DOUBLE,
                         layout.shapes[k].rows, layout.shapes[k].columns, layout.count);
    }
    zd_view_call(&chunk->call, &layout, &chunk->job);
    chunk->job.largest = whole->largest;
    chunk->job.rounding = whole->rounding;
    chunk->job.smallest = whole->smallest;
    zd_arrange_job(&chunk->job);
    memcpy(chunk->inputs, chunk->job.in, sizeof chunk->inputs);
    return ZDIAG_OK;
}

static size_t page_entries(const zdiag_array *array) {
    return array->rows * array->columns;
}

static void lay_out_chunk(zd_arena *arena, zd_tracker *t, track_chunk *chunk,
                          void *outputs[ZDIAG_MOST_OUTPUTS]) {
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        outputs[k] = zd_carve(arena, chunk->capacity,
                              page_entries(chunk->call.outputs + k) * sizeof(double complex));
    if (t->job->bounds.data)
        chunk->call.options.errbound = zd_carve(arena, chunk->capacity, t->levels * sizeof(double));
    chunk->call.info = zd_carve(arena, chunk->capacity, sizeof(zdiag_info));
    zd_lay_out_tracker(t, arena);
}

static double chunk_page_work(const track_chunk *chunk) {
    const double slowness = fmax(chunk->plan.steps->way->slowness, 1), n = (double)chunk->job.n;
    return slowness * (double)chunk->job.m * n * n;
}

/* Whole groups that fill the lanes of every thread: as many as memory and progress allow. */
static size_t chunk_capacity(const track_chunk *chunk, size_t threads) {
    double page_bytes = sizeof(zdiag_info);
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        page_bytes += (double)page_entries(chunk->call.outputs + k) * sizeof(double complex);
    const double bytes = threads == 1 ? CHUNK_CACHED_BYTES : CHUNK_THREADED_BYTES;
    const size_t fit = (size_t)smaller(bytes / page_bytes, (double)threads * CHUNK_REPORT_WORK /
                                                               chunk_page_work(chunk));
    const size_t group = threads * chunk->plan.steps->kernel->lanes;
    return zd_least(fit > group ? fit / group * group : group, chunk->job.count);
}

/* Follows the solved pages, which begin at the matrix `first`. */
static void follow_chunk(zd_tracker *t, const track_chunk *chunk, size_t first,
                         zd_verdict *verdict) {
    const zd_job *job = t->job;
    const zdiag_array *solved = chunk->call.outputs;
    for (size_t i = 0; i < chunk->job.count; i++) {
        if (first + i == t->grid.next_line)
            zd_begin_line(t);
        zdiag_info *info = chunk->job.info + i;
        const bool defective = info->status == ZDIAG_DEFECTIVE;
        const bool failed = info->status != ZDIAG_OK && !defective;
        if ((defective && !t->wants_vectors) || job->call->silenced & ZD_STATUS_BIT(info->status)) {
            info->status = ZDIAG_OK;
            info->identifier = zdiag_identifier(ZDIAG_OK);
        }
        if (info->status != ZDIAG_OK)
            zd_note_status(job->problem, verdict, info->status, first + i);
        if (failed) {
            zd_spoil_outputs(job, first + i);
            continue;
        }
        double complex *factors[2] = {solved[1].data, t->factor_count == 2 ? solved[2].data : NULL};
        const zd_page page = {
            .index = first + i,
            .values = (const double *)solved->data + i * t->levels * t->value_parts,
            .factors = {factors[0] + i * page_entries(solved + 1),
                        factors[1] ? factors[1] + i * page_entries(solved + 2) : NULL},
            .errbound = job->bounds.data ? chunk->call.options.errbound + i * t->levels : NULL,
            .accurate = info->method == ZDIAG_METHOD_ACCURATE,
            /* Goldstone modes have no exact T, but theirs still has T'J T = J. */
            .defective = defective && t->metric != ZD_METRIC_BOSONIC,
        };
        zd_track_page(t, &page);
    }
}

static int run_chunks(zd_tracker *t, track_chunk *chunk, zd_verdict *verdict) {
    const zd_job *job = t->job;
    const zdiag_options *options = &job->call->options;
    for (size_t done = 0, reported = 0; done < job->count; done += chunk->job.count) {
        if (options->progress &&
            (double)(done - reported) * chunk_page_work(chunk) >= CHUNK_REPORT_WORK) {
            reported = done;
            if (options->progress(options->context, done, job->count))
                return zd_cancel(options);
        }
        chunk->job.count = zd_least(job->count - done, chunk->capacity);
        chunk->job.info = job->info ? job->info + done : chunk->call.info;
        for (size_t k = 0; k < ZDIAG_MOST_INPUTS; k++)
            chunk->job.in[k] = zd_view_from(chunk->inputs + k, done);
        zd_verdict unused = {ZDIAG_OK, 0, 0}; /* a matrix's status is in its info */
        const int status = zd_run(&chunk->job, &chunk->plan, &unused);
        if (status != ZDIAG_OK)
            return status;
        follow_chunk(t, chunk, done, verdict);
    }
    return ZDIAG_OK;
}

static int run_tracked(const zd_job *job, zd_verdict *verdict) {
    zd_tracker t;
    zd_start_tracker(&t, job);
    track_chunk chunk;
    chunk.call = *job->call;
    chunk.call.grid_rank = 0;
    chunk.call.start.data = NULL;
    chunk.call.silenced = 0; /* the tracker must know which pages to step over */
    zdiag_options *options = &chunk.call.options;
    options->sort = ZDIAG_SORT_DEFAULT;
    options->convention = t.left_rows ? ZDIAG_CONVENTION_ROWS : ZDIAG_CONVENTION_COLUMNS;
    options->values_only = false;
    options->full = options->full && t.wants_vectors;
    options->progress = NULL;

    /* The plan asks only whether there are outputs, so any address serves. */
    void *outputs[ZDIAG_MOST_OUTPUTS] = {&chunk, &chunk, &chunk};
    int status = view_chunk(job, &chunk, outputs);
    if (status != ZDIAG_OK)
        return status;
    zd_make_plan(&chunk.job, &chunk.plan);
    const size_t threads = zd_thread_count(&chunk.job, &chunk.plan);
    options->threads = (int)threads;
    chunk.capacity = chunk_capacity(&chunk, threads);
    t.has_avx2 = chunk.job.level >= ZD_AVX2;

    zd_arena arena = zd_measuring_arena();
    lay_out_chunk(&arena, &t, &chunk, outputs);
    const size_t bytes = zd_measured_bytes(&arena);
    void *block = zd_allocate(options, bytes);
    if (!block)
        return ZDIAG_NOMEMORY;
    arena = zd_aligned_arena(block, bytes);
    lay_out_chunk(&arena, &t, &chunk, outputs);
    status = view_chunk(job, &chunk, outputs);
    if (status == ZDIAG_OK && job->call->start.data)
        status = zd_take_start(&t);
    if (status == ZDIAG_OK)
        status = run_chunks(&t, &chunk, verdict);
    zd_release(options, block, bytes);
    return status;
}

int zd_run_tracked(const zd_job *job, zd_verdict *verdict) {
    const int cancel_state = zd_hold_cancellation();
    const int status = run_tracked(job, verdict);
    zd_restore_cancellation(cancel_state);
    return status;
}
