/* The page functions that work entry by entry. A real operand is never made complex, since its
 * imaginary part of 0 would turn an Inf into NaN. */
#include "blocks.h"
#include "numbers.h"
#include "products.h"

typedef enum { ENTRY_PLUS, ENTRY_MINUS, ENTRY_TIMES, ENTRY_OVER } entry_operator;

/* Entries of the three operands in a rectangle: along a page (0), and from page to page (1). */
typedef struct {
    char *data[ZD_OPERAND_COUNT];
    ptrdiff_t steps[2][ZD_OPERAND_COUNT];
    size_t lengths[2];
    bool x_complex, y_complex;
} entry_grid;

INLINE void combine_entry(entry_operator op, const double *x, bool x_complex, const double *y,
                          bool y_complex, double *z) {
    const double a = x[0], b = x_complex ? x[1] : 0, c = y[0], d = y_complex ? y[1] : 0;
    number_parts result;
    if (op == ENTRY_PLUS)
        result = number_of(a + c, !y_complex ? b : x_complex ? b + d : d);
    else if (op == ENTRY_MINUS)
        result = number_of(a - c, !y_complex ? b : x_complex ? b - d : -d);
    else if (op == ENTRY_TIMES && x_complex && y_complex)
        result = careful_product(a, b, c, d);
    else if (op == ENTRY_TIMES)
        result = number_of(a * c, x_complex ? b * c : a * d);
    else
        result = y_complex ? careful_quotient(a, b, c, d) : number_of(a / c, b / c);
    z[0] = result.re;
    if (x_complex || y_complex)
        z[1] = result.im;
}

INLINE void combine_typed(entry_operator op, const entry_grid *grid, bool x_complex,
                          bool y_complex) {
    const entry_grid g = *grid;
    for (ptrdiff_t outer = 0; outer < (ptrdiff_t)g.lengths[1]; outer++) {
        const char *x = g.data[ZD_FIRST] + outer * g.steps[1][ZD_FIRST];
        const char *y = g.data[ZD_SECOND] + outer * g.steps[1][ZD_SECOND];
        char *z = g.data[ZD_RESULT] + outer * g.steps[1][ZD_RESULT];
        for (ptrdiff_t i = 0; i < (ptrdiff_t)g.lengths[0]; i++)
            combine_entry(op, (const double *)(x + i * g.steps[0][ZD_FIRST]), x_complex,
                          (const double *)(y + i * g.steps[0][ZD_SECOND]), y_complex,
                          (double *)(z + i * g.steps[0][ZD_RESULT]));
    }
}

/* The inner loop becomes as long as it can: over all entries, or over the pages if they are tiny.
 */
INLINE void lengthen_lines(entry_grid *grid) {
    enum { SHORT_LINE = 4 };
    const size_t entries = grid->lengths[0], pages = grid->lengths[1];
    bool joins = true;
    UNROLLED
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++)
        joins &= grid->steps[1][k] == (ptrdiff_t)entries * grid->steps[0][k];
    if (joins) {
        grid->lengths[0] = entries * pages;
        grid->lengths[1] = 1;
    } else if (entries < SHORT_LINE && entries < pages) {
        grid->lengths[0] = pages;
        grid->lengths[1] = entries;
        UNROLLED
        for (size_t k = 0; k < ZD_OPERAND_COUNT; k++) {
            const ptrdiff_t step = grid->steps[0][k];
            grid->steps[0][k] = grid->steps[1][k];
            grid->steps[1][k] = step;
        }
    }
}

INLINE void combine_grid(entry_operator op, entry_grid grid) {
    lengthen_lines(&grid);
    if (grid.x_complex && grid.y_complex)
        combine_typed(op, &grid, true, true);
    else if (grid.x_complex)
        combine_typed(op, &grid, true, false);
    else if (grid.y_complex)
        combine_typed(op, &grid, false, true);
    else
        combine_typed(op, &grid, false, false);
}

/* All entries of a block of packed pages. The entry of a 1 by 1 page serves the whole page. */
INLINE entry_grid grid_of_block(const zd_block *block) {
    const zd_view *views = block->views;
    entry_grid grid = {.lengths = {views[ZD_RESULT].rows * views[ZD_RESULT].columns, block->count},
                       .x_complex = views[ZD_FIRST].imag != NULL,
                       .y_complex = views[ZD_SECOND].imag != NULL};
    UNROLLED
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++) {
        const bool scalar = views[k].rows * views[k].columns == 1;
        grid.data[k] = views[k].data;
        grid.steps[0][k] = scalar ? 0 : (ptrdiff_t)(zd_parts(&views[k]) * sizeof(double));
        grid.steps[1][k] = views[k].page;
    }
    return grid;
}

static void add_entries_of_block(const zd_block *block) {
    combine_grid(ENTRY_PLUS, grid_of_block(block));
}

static void subtract_entries_of_block(const zd_block *block) {
    combine_grid(ENTRY_MINUS, grid_of_block(block));
}

static void divide_entries_of_block(const zd_block *block) {
    combine_grid(ENTRY_OVER, grid_of_block(block));
}

static void multiply_entries_of_block(const zd_block *block) {
    combine_grid(ENTRY_TIMES, grid_of_block(block));
}

/* A column of the result is the Kronecker product of a column of X and one of Y. */
INLINE void kron_typed(const zd_block *block, bool x_complex, bool y_complex) {
    const zd_view x = block->views[ZD_FIRST], y = block->views[ZD_SECOND];
    const size_t x_parts = x_complex ? 2 : 1, y_parts = y_complex ? 2 : 1;
    for (size_t k = 0; k < block->count; k++) {
        const zd_view *result = &block->views[ZD_RESULT];
        const double *x_page = (const double *)(x.data + (ptrdiff_t)k * x.page);
        const double *y_page = (const double *)(y.data + (ptrdiff_t)k * y.page);
        double *z = (double *)(result->data + (ptrdiff_t)k * result->page);
        for (size_t j = 0; j < x.columns; j++)
            for (size_t s = 0; s < y.columns; s++)
                for (size_t i = 0; i < x.rows; i++)
                    for (size_t r = 0; r < y.rows; r++, z += zd_most(x_parts, y_parts))
                        combine_entry(ENTRY_TIMES, x_page + (i + j * x.rows) * x_parts, x_complex,
                                      y_page + (r + s * y.rows) * y_parts, y_complex, z);
    }
}

static void kron_block(const zd_block *block) {
    const bool x_complex = block->views[ZD_FIRST].imag, y_complex = block->views[ZD_SECOND].imag;
    if (x_complex && y_complex)
        kron_typed(block, true, true);
    else if (x_complex)
        kron_typed(block, true, false);
    else if (y_complex)
        kron_typed(block, false, true);
    else
        kron_typed(block, false, false);
}

size_t zd_entrywise_bytes(const zd_job *job) {
    if (zd_has_small_operands(job))
        return ZD_SMALL_OPERANDS_BYTES;
    zd_operation operation;
    zd_start_operation(job, NULL, &operation);
    return zd_operation_bytes(job, &operation);
}

static void work_entrywise(const zd_job *job, size_t begin, size_t end, zd_arena scratch,
                           void (*work)(const zd_block *block)) {
    zd_operation operation;
    zd_start_operation(job, work, &operation);
    zd_operate(job, &operation, begin, end, scratch);
}

void zd_add_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    work_entrywise(job, begin, end, scratch, add_entries_of_block);
}

void zd_subtract_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    work_entrywise(job, begin, end, scratch, subtract_entries_of_block);
}

void zd_scale_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    work_entrywise(job, begin, end, scratch, multiply_entries_of_block);
}

void zd_divide_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    work_entrywise(job, begin, end, scratch, divide_entries_of_block);
}

void zd_kron_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    work_entrywise(job, begin, end, scratch, kron_block);
}

INLINE double diagonal_sum(const char *first, ptrdiff_t step, size_t order, bool single) {
    double sum = 0;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)order; i++)
        sum += zd_get_part(first + i * step, single);
    return sum;
}

/* Of the real or the imaginary parts, which begin at `from` and `to`. */
static void trace_part(const zd_view *x, const char *from, const zd_view *trace, char *to,
                       size_t count, bool negate) {
    const ptrdiff_t step = x->down + x->across, from_page = x->page, to_page = trace->page;
    const size_t order = from ? x->rows : 0;
    const bool from_single = x->single, to_single = trace->single;
    for (ptrdiff_t k = 0; k < (ptrdiff_t)count; k++) {
        const char *page = from ? from + k * from_page : NULL;
        const double sum = from_single ? diagonal_sum(page, step, order, true)
                                       : diagonal_sum(page, step, order, false);
        zd_set_part(to + k * to_page, to_single, negate ? 0 - sum : sum);
    }
}

void zd_trace_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    enum { PAGES_AT_ONCE = 64 }; /* whose diagonals are still in the cache for the second part */
    (void)scratch;
    for (; job->out[0].data && begin < end; begin += PAGES_AT_ONCE) {
        const zd_view x = zd_view_from(&job->in[0], begin),
                      trace = zd_view_from(&job->out[0], begin);
        const size_t count = zd_least(end - begin, PAGES_AT_ONCE);
        trace_part(&x, x.data, &trace, trace.data, count, false);
        if (trace.imag)
            trace_part(&x, x.imag, &trace, trace.imag, count, x.conjugate != trace.conjugate);
    }
}
