#include "blocks.h"

/* Of all operands together: half of a common first-level cache. */
enum { BLOCK_BYTES = 16384 };

/* How the blocks of an operation are made. */
typedef struct {
    size_t pages;
    bool staged[ZD_OPERAND_COUNT];
    zd_view stages[ZD_OPERAND_COUNT], spare;
} staging;

void zd_start_operation(const zd_job *job, void (*work)(const zd_block *block),
                        zd_operation *operation) {
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++) {
        operation->views[k] = k == ZD_RESULT ? job->out[0] : job->in[k];
        operation->layouts[k] = ZD_PACKED_PAGES;
    }
    operation->work = work;
    operation->multiply = NULL;
    operation->needs_spare = operation->streams = false;
}

INLINE bool has_layout(const zd_view *view, size_t parts, zd_page_layout layout) {
    if (view->single || view->imag != (parts == 2 ? view->data + sizeof(double) : NULL) ||
        (view->conjugate && layout != ZD_ANY_STEPS_OR_CONJUGATE))
        return false;
    if (layout == ZD_SPACED_COLUMNS)
        return zd_has_runs(view, sizeof(double), parts) &&
               (view->columns == 1 ||
                view->across >= (ptrdiff_t)(view->rows * parts * sizeof(double)));
    return layout != ZD_PACKED_PAGES || zd_has_packed_pages(view, sizeof(double), parts);
}

/* Packed pages of doubles in the shape of a view. Without scratch, it only counts their bytes. */
static zd_view carve_pages(zd_arena *scratch, const zd_view *like, size_t parts, size_t pages) {
    const size_t entry = parts * sizeof(double), entries = like->rows * like->columns;
    char *data = zd_carve(scratch, pages * entries, entry);
    return (zd_view){.data = data,
                     .imag = data && parts == 2 ? data + sizeof(double) : NULL,
                     .rows = like->rows,
                     .columns = like->columns,
                     .down = (ptrdiff_t)entry,
                     .across = (ptrdiff_t)(like->rows * entry),
                     .page = (ptrdiff_t)(entries * entry)};
}

static size_t pages_in_cache(const zd_view views[ZD_OPERAND_COUNT]) {
    size_t doubles = 0;
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++)
        doubles += zd_least(views[k].rows * views[k].columns, BLOCK_BYTES) * zd_parts(&views[k]);
    return zd_most(BLOCK_BYTES / sizeof(double) / zd_most(doubles, 1), 1);
}

INLINE size_t staged_parts(const zd_job *job, const zd_operation *operation, size_t k) {
    return k != ZD_RESULT ? zd_parts(&operation->views[k]) : job->real ? 1 : 2;
}

INLINE bool needs_stage(const zd_job *job, const zd_operation *operation, size_t k) {
    const zd_view *view = &operation->views[k];
    return view->data && !has_layout(view, staged_parts(job, operation, k), operation->layouts[k]);
}

/* An input of one page needs a stage of one page, and no blocks. */
static void plan_staging(const zd_job *job, const zd_operation *operation, zd_arena *scratch,
                         staging *plan) {
    const zd_view *views = operation->views;
    bool blocks = !operation->streams;
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++) {
        plan->staged[k] = needs_stage(job, operation, k);
        blocks |= plan->staged[k] && (views[k].page != 0 || k == ZD_RESULT);
    }
    plan->pages =
        blocks && job->count > 1 ? zd_least(pages_in_cache(views), job->count) : job->count;
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++) {
        const size_t pages = views[k].page != 0 || k == ZD_RESULT ? plan->pages : 1;
        if (plan->staged[k])
            plan->stages[k] =
                carve_pages(scratch, &views[k], staged_parts(job, operation, k), pages);
    }
    if (operation->needs_spare)
        plan->spare = carve_pages(scratch, &views[ZD_RESULT],
                                  staged_parts(job, operation, ZD_RESULT), plan->pages);
}

size_t zd_operation_bytes(const zd_job *job, const zd_operation *operation) {
    zd_arena scratch = zd_measuring_arena();
    staging plan;
    plan_staging(job, operation, &scratch, &plan);
    return zd_measured_bytes(&scratch);
}

/* Sets `even` to the view from page `index` on, and returns for how many pages they are evenly
 * spaced. In a grid, that is so while the leading dimensions either all broadcast, or all do not.
 */
static size_t even_pages(const zd_view *view, size_t index, zd_view *even) {
    const ptrdiff_t offset = zd_page_offset(view, index);
    *even = *view;
    even->data = view->data ? view->data + offset : NULL;
    even->imag = view->imag ? view->imag + offset : NULL;
    even->own = even->partner = NULL;
    if (!view->partner)
        return SIZE_MAX;
    const size_t rank = zd_most(zd_most(view->own->page_rank, view->partner->page_rank), 1);
    size_t length = 1;
    bool repeats = false;
    for (size_t dimension = 0; dimension < rank; dimension++) {
        const size_t own = zd_page_size(view->own, dimension);
        const size_t size = zd_most(own, zd_page_size(view->partner, dimension));
        if (size > 1 && length > 1 && repeats != (own == 1))
            break;
        repeats = size > 1 ? own == 1 : repeats;
        length *= size;
    }
    even->page = repeats ? 0 : view->page;
    return length - (view->first + index) % length;
}

ZD_NOINLINE static void operate_in_blocks(const zd_job *job, const zd_operation *operation,
                                          size_t begin, size_t end, zd_arena scratch) {
    staging plan;
    plan_staging(job, operation, &scratch, &plan);
    const char *repeated[ZD_RESULT] = {NULL, NULL}; /* the one page that a stage holds */
    zd_view views[ZD_OPERAND_COUNT];
    zd_block block;
    block.job = job;
    block.views = views;
    block.multiply = operation->multiply;
    block.spare = operation->needs_spare ? &plan.spare : NULL;
    for (; begin < end; begin += block.count) {
        block.count = zd_least(end - begin, plan.pages);
        block.in_place = true;
        for (size_t k = 0; k < ZD_OPERAND_COUNT; k++)
            block.count = zd_least(block.count, even_pages(&operation->views[k], begin, &views[k]));
        for (size_t k = 0; k < ZD_RESULT; k++) {
            zd_view *input = &views[k];
            if (!plan.staged[k])
                continue;
            const bool repeats = input->page == 0;
            if (!repeats || repeated[k] != input->data)
                zd_move_pages(job->level, input, &plan.stages[k], repeats ? 1 : block.count);
            repeated[k] = repeats ? input->data : NULL;
            *input = plan.stages[k];
            input->page = repeats ? 0 : input->page;
            block.in_place &= repeats;
        }
        if (plan.staged[ZD_RESULT]) {
            const zd_view output = views[ZD_RESULT];
            views[ZD_RESULT] = plan.stages[ZD_RESULT];
            block.in_place = false;
            operation->work(&block);
            zd_move_pages(job->level, &plan.stages[ZD_RESULT], &output, block.count);
        } else {
            operation->work(&block);
        }
    }
}

void zd_operate(const zd_job *job, const zd_operation *operation, size_t begin, size_t end,
                zd_arena scratch) {
    if (!operation->views[ZD_RESULT].data)
        return;
    if (job->count == 1 && !operation->needs_spare && !needs_stage(job, operation, ZD_FIRST) &&
        !needs_stage(job, operation, ZD_SECOND) && !needs_stage(job, operation, ZD_RESULT))
        operation->work(&(zd_block){job, operation->views, operation->multiply, NULL, 1, true});
    else
        operate_in_blocks(job, operation, begin, end, scratch);
}
