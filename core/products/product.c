/* Products and whole powers of pages: which kernel takes them, and in what layout. */
#include "blas.h"
#include "blocks.h"
#include "products.h"

/* A job of more bytes than this is taken to come from beyond the cache. */
enum { CACHED_BYTES = 4 << 20 };

static zd_multiplier *multiplier_for(zd_level level) {
#if ZD_AVX512_KERNELS
    if (level == ZD_AVX512)
        return zd_multiply_avx512;
#endif
#if ZD_X86_KERNELS
    if (level == ZD_AVX2)
        return zd_multiply_avx2;
#endif
#if ZD_GENERIC_KERNEL
    if (level == ZD_GENERIC)
        return zd_multiply_generic;
#endif
    (void)level;
    return zd_multiply_portable;
}

/* ---- Products ---- */

static void multiply_block(const zd_block *block) {
    const zd_view *views = block->views;
    double bytes = 0;
    for (size_t k = 0; k < ZD_OPERAND_COUNT && block->job->count > 1; k++)
        bytes += fabs((double)views[k].page) * (double)block->job->count;
    block->multiply(&(zd_product){&views[ZD_FIRST], &views[ZD_SECOND], &views[ZD_RESULT],
                                  block->count, block->in_place && bytes > CACHED_BYTES});
}

static bool has_runs_of_doubles(const zd_view *view) {
    return zd_has_runs(view, sizeof(double), zd_parts(view));
}

/* A result that lies by rows is made as C.' = B.' A.', which has the same sums. */
static void turn_rows_into_columns(zd_view views[ZD_OPERAND_COUNT]) {
    if (has_runs_of_doubles(&views[ZD_RESULT]) ||
        views[ZD_RESULT].across != (ptrdiff_t)(zd_parts(&views[ZD_RESULT]) * sizeof(double)))
        return;
    const zd_view first = views[ZD_FIRST];
    views[ZD_FIRST] = views[ZD_SECOND];
    views[ZD_SECOND] = first;
    for (size_t k = 0; k < ZD_OPERAND_COUNT; k++)
        zd_transpose_view(&views[k], false);
}

static void describe_product(const zd_job *job, bool by_blas, zd_operation *operation) {
    zd_start_operation(job, multiply_block, operation);
    operation->multiply = by_blas ? zd_multiply_by_blas : multiplier_for(job->level);
    operation->streams = true;
    zd_page_layout *layouts = operation->layouts;
    layouts[ZD_FIRST] = layouts[ZD_SECOND] = layouts[ZD_RESULT] = ZD_SPACED_COLUMNS;
    if (by_blas)
        return;
    turn_rows_into_columns(operation->views);
    const zd_view *a = &operation->views[ZD_FIRST], *b = &operation->views[ZD_SECOND];
    layouts[ZD_SECOND] = a->imag ? ZD_ANY_STEPS_OR_CONJUGATE : ZD_ANY_STEPS;
    if (job->level != ZD_PORTABLE && zd_is_small_transpose(a, b)) {
        layouts[ZD_FIRST] = ZD_ANY_STEPS_OR_CONJUGATE;
        layouts[ZD_RESULT] = ZD_PACKED_PAGES;
    }
}

static size_t product_bytes(const zd_job *job, bool by_blas) {
    zd_operation operation;
    describe_product(job, by_blas, &operation);
    return zd_operation_bytes(job, &operation);
}

static void multiply_pages(const zd_job *job, bool by_blas, size_t begin, size_t end,
                           zd_arena scratch) {
    zd_operation operation;
    describe_product(job, by_blas, &operation);
    zd_operate(job, &operation, begin, end, scratch);
}

size_t zd_product_bytes(const zd_job *job) {
    return zd_has_small_operands(job) ? ZD_SMALL_OPERANDS_BYTES : product_bytes(job, false);
}

void zd_multiply_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    multiply_pages(job, false, begin, end, scratch);
}

bool zd_product_is_large(const zd_job *job) {
    return zd_blas_is_faster(job->level, &job->in[0], &job->in[1], &job->out[0]);
}

size_t zd_large_product_bytes(const zd_job *job) {
    return product_bytes(job, true);
}

void zd_multiply_large_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    multiply_pages(job, true, begin, end, scratch);
}

/* ---- Powers ---- */

/* From the highest bit of the power down: square, and multiply by X if the bit is set. */
static void raise_block(const zd_block *block) {
    const zd_level level = block->job->level;
    const zd_view *x = &block->views[ZD_FIRST], *result = &block->views[ZD_RESULT];
    const double power = block->job->call->power;
    if (power == 0) {
        for (size_t page = 0; page < block->count; page++)
            zd_fill_page(result, page, 1, 0);
        return;
    }
    zd_multiplier *const multiply = block->multiply;
    const zd_view *sofar = x;
    int bits;
    double lower = 2 * frexp(power, &bits) - 1; /* the bits below the highest, as a fraction */
    for (; bits > 1; bits--) {
        const bool is_set = lower >= 0.5;
        lower = 2 * lower - is_set;
        for (int step = 0; step <= is_set; step++) {
            const zd_view *next = sofar == result ? block->spare : result;
            multiply(&(zd_product){sofar, step == 0 ? sofar : x, next, block->count, false});
            sofar = next;
        }
    }
    if (sofar != result)
        zd_move_pages(level, sofar, result, block->count);
}

static void describe_power(const zd_job *job, zd_multiplier *multiply, zd_operation *operation) {
    zd_start_operation(job, raise_block, operation);
    operation->multiply = multiply;
    operation->needs_spare = job->call->power > 2;
}

size_t zd_power_bytes(const zd_job *job) {
    zd_operation operation;
    describe_power(job, NULL, &operation);
    return zd_operation_bytes(job, &operation);
}

void zd_raise_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    zd_operation operation;
    describe_power(job, multiplier_for(job->level), &operation);
    zd_operate(job, &operation, begin, end, scratch);
}

bool zd_power_is_large(const zd_job *job) {
    return zd_blas_is_faster(job->level, &job->in[0], &job->in[0], &job->out[0]);
}

void zd_raise_large_pages(const zd_job *job, size_t begin, size_t end, zd_arena scratch) {
    zd_operation operation;
    describe_power(job, zd_multiply_by_blas, &operation);
    zd_operate(job, &operation, begin, end, scratch);
}
