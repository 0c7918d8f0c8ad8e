/* The checks of array descriptors. */
#include "check.h"

enum { SURELY_WITHIN_REACH = sizeof(ptrdiff_t) < 8 ? 1 << 11 : 1 << 27 }; /* of sizes and steps */

int zd_check_description(const zdiag_options *options, const zdiag_array *array, const char *name) {
    if ((unsigned)array->type > ZDIAG_REAL_SINGLE)
        return zd_fail(options, ZDIAG_BADINPUT, "the type of %s is %d, but the types are 0 to %d",
                       name, array->type, ZDIAG_REAL_SINGLE);
    if (array->reserved[0] || array->reserved[1])
        return zd_fail(options, ZDIAG_BADINPUT, "the reserved fields of %s are not zero", name);
    if (array->page_rank == 0)
        return ZDIAG_OK;
    if (!array->page_sizes)
        return zd_fail(options, ZDIAG_BADINPUT, "%s has a page rank, but no page sizes", name);
    double pages = 1;
    for (size_t d = 0; d < array->page_rank; d++)
        pages = array->page_sizes[d] > 0 ? pages * (double)array->page_sizes[d] : 0;
    if (pages != (double)array->count)
        return zd_fail(options, ZDIAG_BADINPUT, "the page sizes of %s make %.15g pages, not %zu",
                       name, pages, array->count);
    return ZDIAG_OK;
}

static double extent(size_t count, ptrdiff_t step) {
    return (double)(ptrdiff_t)(count - 1) * fabs((double)step);
}

static bool is_within_reach(const zdiag_array *a) {
    const size_t steps = (size_t)(a->row_step | a->column_step | a->page_step);
    if (a->rows && a->columns && a->count &&
        (steps | a->rows | a->columns | a->count) < SURELY_WITHIN_REACH)
        return true;
    return extent(a->rows, a->row_step) + extent(a->columns, a->column_step) +
               extent(a->count, a->page_step) <
           (double)(PTRDIFF_MAX / 64);
}

int zd_check_steps(const zdiag_options *options, const zdiag_array *a, const char *name,
                   bool is_output) {
    if (!is_within_reach(a))
        return zd_fail(options, ZDIAG_BADINPUT, "the steps of %s reach beyond any memory", name);
    if (a->imag && zd_is_real_type(a->type))
        return zd_fail(options, ZDIAG_BADINPUT, "%s has a real type, but imaginary parts", name);
    if (is_output && ((a->rows > 1 && !a->row_step) || (a->columns > 1 && !a->column_step) ||
                      (a->count > 1 && !a->page_step)))
        return zd_fail(options, ZDIAG_BADINPUT, "%s is an output, so none of its steps may be 0",
                       name);
    return ZDIAG_OK;
}

static bool has_entries(size_t count, size_t rows, size_t columns) {
    return count > 0 && rows > 0 && columns > 0;
}

static int check_output(const zdiag_call *call, const zd_layout *layout, size_t k) {
    const zdiag_options *options = &call->options;
    const zdiag_signature *signature = &layout->problem->signature;
    const zdiag_array *array = call->outputs + k;
    const zdiag_shape shape = layout->shapes[k];
    const char *name = signature->output_names[k];
    const int status = zd_check_description(options, array, name);
    if (status != ZDIAG_OK)
        return status;
    if (array->rows != shape.rows || array->columns != shape.columns ||
        array->count != layout->count)
        return zd_fail(options, ZDIAG_BADINPUT, "%s is %zux%zux%zu, but must be %zux%zux%zu", name,
                       array->rows, array->columns, array->count, shape.rows, shape.columns,
                       layout->count);
    if (zd_is_real_type(array->type) && !zd_is_real_output(layout, k))
        return zd_fail(options, ZDIAG_BADINPUT, "%s has a real type, but the result is complex",
                       name);
    for (int i = 0; i < signature->input_count; i++)
        if (array->data == call->inputs[i].data &&
            has_entries(1, call->inputs[i].rows, call->inputs[i].columns))
            return zd_fail(options, ZDIAG_BADINPUT, "an output is the input's own array");
    return zd_check_steps(options, array, name, true);
}

/* Whether an array is plainly right for pages of this shape, as most are. */
INLINE bool is_plain_array(const zdiag_array *a, zdiag_shape shape, size_t count) {
    const size_t odd = (a->rows ^ shape.rows) | (a->columns ^ shape.columns) | (a->count ^ count) |
                       a->reserved[0] | a->reserved[1] | a->page_rank | (uintptr_t)a->imag;
    const size_t sizes =
        (size_t)(a->row_step | a->column_step | a->page_step) | a->rows | a->columns | count;
    return !odd && sizes < SURELY_WITHIN_REACH && a->row_step && a->column_step && a->page_step &&
           (unsigned)a->type <= ZDIAG_REAL_SINGLE;
}

INLINE bool is_plain_input(const zdiag_array *a, size_t count) {
    return a->data && is_plain_array(a, (zdiag_shape){a->rows, a->columns}, count);
}

static bool are_plain_arrays(const zdiag_call *call, const zd_layout *layout) {
    const zdiag_array *in = call->inputs, *last = in + layout->problem->signature.input_count - 1;
    if (!is_plain_input(in, layout->count) || (last != in && !is_plain_input(last, layout->count)))
        return false;
    UNROLLED
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++) {
        const zdiag_array *out = call->outputs + k;
        if (out->data && (out->data == in->data || out->data == last->data ||
                          !is_plain_array(out, layout->shapes[k], layout->count) ||
                          (zd_is_real_type(out->type) && !zd_is_real_output(layout, k))))
            return false;
    }
    return true;
}

ZD_NOINLINE static int check_each_array(const zdiag_call *call, const zd_layout *layout) {
    const zdiag_signature *signature = &layout->problem->signature;
    int status = ZDIAG_OK;
    for (int k = 0; k < signature->input_count && status == ZDIAG_OK; k++) {
        const zdiag_array *array = call->inputs + k;
        if (!has_entries(layout->count, array->rows, array->columns))
            continue;
        const char *name = signature->input_count > 1 ? signature->input_names[k] : "the matrix";
        status = array->data ? zd_check_steps(&call->options, array, name, false)
                             : zd_fail(&call->options, ZDIAG_BADINPUT, "%s is NULL", name);
    }
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS && status == ZDIAG_OK; k++)
        if (call->outputs[k].data &&
            has_entries(layout->count, layout->shapes[k].rows, layout->shapes[k].columns))
            status = check_output(call, layout, k);
    return status;
}

int zd_check_arrays(const zdiag_call *call, const zd_layout *layout) {
    return are_plain_arrays(call, layout) ? ZDIAG_OK : check_each_array(call, layout);
}
