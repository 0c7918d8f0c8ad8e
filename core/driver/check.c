/* The checks of a call's options and shapes. */
#include "check.h"

#include "plan.h"

/* A pencil shares its name with a problem that takes more options. */
static const char *of_pencil(const zd_problem *problem) {
    const zdiag_signature *signature = &problem->signature;
    return signature->is_decomposition && signature->input_count > 1 ? " of two matrices" : "";
}

ZD_COLD static int refuse_method(const zd_problem *problem, const zdiag_options *options) {
    zd_phrase list = {""};
    for (int method = 0; method < ZD_METHOD_COUNT; method++)
        if (problem->ways[method])
            zd_append_name(&list, zdiag_method_name(method));
    return zd_fail(options, ZDIAG_BADOPTION, "option 'method' cannot be '%s' in %s%s; it takes %s",
                   zdiag_method_name(options->method), problem->signature.name, of_pencil(problem),
                   list.text);
}

ZD_COLD static int refuse_extended(const zd_problem *problem, const zdiag_options *options) {
    zd_phrase list = {""};
    for (int method = 0; method < ZD_METHOD_COUNT; method++)
        if (problem->ways[method] && zd_can_be_extended(problem->ways[method]))
            zd_append_name(&list, zdiag_method_name(method));
    return zd_fail(options, ZDIAG_BADOPTION,
                   "option 'method' cannot be '%s' with the precision 'extended'; it then takes %s",
                   zdiag_method_name(options->method), list.text);
}

/* The first option that is set although the problem does not take it, or NULL. */
static const char *stray_option(unsigned takes, const zdiag_options *options) {
    const bool sorts = options->sort != ZDIAG_SORT_DEFAULT && options->sort != ZDIAG_SORT_NONE;
    if (!(takes & ZDIAG_TAKES_SORT) && (sorts || options->by != ZDIAG_BY_REAL))
        return sorts ? "'sort' takes only none" : "'by' does not apply";
    if (!(takes & ZDIAG_TAKES_TRACK) && options->sort == ZDIAG_SORT_TRACK)
        return "'sort' cannot be 'track'";
    if (!(takes & ZDIAG_TAKES_TRIANGLE) && options->triangle != ZDIAG_TRIANGLE_BOTH)
        return "'triangle' takes only both, as the whole matrix is read,";
    if (!(takes & ZDIAG_TAKES_CONVENTION) && options->convention != ZDIAG_CONVENTION_COLUMNS)
        return "'convention' takes only columns";
    if (!(takes & ZDIAG_TAKES_PRECISION) && options->precision != ZDIAG_PRECISION_DOUBLE)
        return "'precision' takes only double";
    return NULL;
}

static int check_options(const zd_problem *problem, const zdiag_options *options) {
    const int status = zd_check_option_fields(options);
    if (status != ZDIAG_OK)
        return status;
    if (!problem->ways[options->method])
        return refuse_method(problem, options);
    if (!(options->sort | options->by | options->triangle | options->convention |
          options->precision))
        return ZDIAG_OK;
    const char *stray = stray_option(problem->signature.takes, options);
    if (stray)
        return zd_fail(options, ZDIAG_BADOPTION, "option %s in %s%s", stray,
                       problem->signature.name, of_pencil(problem));
    if (options->precision == ZDIAG_PRECISION_EXTENDED &&
        !zd_can_be_extended(problem->ways[options->method]))
        return refuse_extended(problem, options);
    return ZDIAG_OK;
}

size_t zdiag_page_size(const zdiag_call *call, size_t dimension) {
    const zdiag_signature *signature = call ? zdiag_signature_of(call->problem) : NULL;
    if (!signature)
        return 0;
    const size_t first = zd_page_size(call->inputs, dimension);
    return first == 1 && signature->input_count > 1 ? zd_page_size(call->inputs + 1, dimension)
                                                    : first;
}

/* The pages of two inputs broadcast. */
static int count_pages(const zdiag_call *call, size_t *count) {
    const zdiag_array *x = call->inputs, *y = call->inputs + 1;
    *count = x->count;
    if (x->count == y->count && (x->page_rank | y->page_rank) == 0)
        return ZDIAG_OK;
    *count = 1;
    for (size_t d = 0; d < zd_most(zd_most(x->page_rank, y->page_rank), 1); d++) {
        const size_t size = zdiag_page_size(call, d), other_size = zd_page_size(y, d);
        if (other_size != size && other_size != 1)
            return zd_refuse_shapes(
                call, "each size beyond the second must be the same in both, or 1 in one");
        *count = size > 0 && *count > SIZE_MAX / size ? SIZE_MAX : *count * size;
    }
    return ZDIAG_OK;
}

static int check_inputs(const zdiag_call *call, zd_layout *layout) {
    const zdiag_signature *signature = &layout->problem->signature;
    layout->real = !call->start.data || zd_is_real_type(call->start.type); /* it gives the phases */
    layout->single = false;
    for (int k = 0; k < signature->input_count; k++) {
        const int status =
            zd_check_description(&call->options, call->inputs + k, signature->input_names[k]);
        if (status != ZDIAG_OK)
            return status;
        layout->real &= zd_is_real_type(call->inputs[k].type);
        layout->single |= zd_is_single_type(call->inputs[k].type);
    }
    layout->count = call->inputs->count;
    return signature->input_count > 1 ? count_pages(call, &layout->count) : ZDIAG_OK;
}

static bool fits_memory(size_t count, size_t rows, size_t columns) {
    return zd_addressable(count, rows, columns) &&
           (zd_most(rows, columns) <= INT32_MAX || zd_least(rows, columns) == 0);
}

ZD_NOINLINE static int check_sizes(const zdiag_call *call, const zd_layout *layout) {
    bool fits = zd_addressable(layout->count, 1, 1);
    for (int k = 0; k < layout->problem->signature.input_count; k++)
        fits &= fits_memory(call->inputs[k].count, call->inputs[k].rows, call->inputs[k].columns);
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        fits &= fits_memory(layout->count, layout->shapes[k].rows, layout->shapes[k].columns);
    return fits ? ZDIAG_OK
                : zd_fail(&call->options, ZDIAG_NOMEMORY,
                          "the request is too large for memory: %zu by %zu by %zu",
                          call->inputs->rows, call->inputs->columns, layout->count);
}

static bool is_surely_small(const zdiag_call *call, const zd_layout *layout) {
    size_t sizes = layout->count;
    UNROLLED
    for (size_t k = 0; k < ZDIAG_MOST_INPUTS; k++)
        sizes |= call->inputs[k].count | call->inputs[k].rows | call->inputs[k].columns;
    UNROLLED
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        sizes |= layout->shapes[k].rows | layout->shapes[k].columns;
    return sizes < 256;
}

int zd_check_call(const zdiag_call *call, zd_layout *layout) {
    const zdiag_options *options = &call->options;
    const zd_problem *problem = layout->problem = zd_problem_of(call->problem);
    if (!problem)
        return zd_fail(options, ZDIAG_BADINPUT, "there is no problem with the number %d",
                       call->problem);
    memset(layout->shapes, 0, sizeof layout->shapes);
    int status = check_options(problem, options);
    if (status == ZDIAG_OK)
        status = check_inputs(call, layout);
    if (status == ZDIAG_OK)
        status = problem->shape(call, layout->shapes);
    if (status == ZDIAG_OK)
        status = zd_check_call_options(call, layout);
    if (status != ZDIAG_OK)
        return status;
    for (size_t k = 1; k < ZDIAG_MOST_OUTPUTS && (options->values_only | options->convention);
         k++) {
        const zdiag_shape shape = layout->shapes[k];
        if (zd_is_factor(problem, k) && options->values_only)
            layout->shapes[k] = (zdiag_shape){0, 0};
        else if (zd_is_factor(problem, k) && options->convention == ZDIAG_CONVENTION_ROWS)
            layout->shapes[k] = (zdiag_shape){shape.columns, shape.rows};
    }
    return is_surely_small(call, layout) ? ZDIAG_OK : check_sizes(call, layout);
}
