/* From a checked call to the job that the solvers see. */
#include "run.h"

static void view_inputs(const zdiag_call *call, const zd_layout *layout, zd_job *job) {
    const size_t inputs = (size_t)layout->problem->signature.input_count;
    for (size_t k = 0; k < ZDIAG_MOST_INPUTS; k++) {
        const zdiag_array *array = call->inputs + k;
        if (k >= inputs) {
            zd_clear(job->in + k, sizeof *job->in);
            continue;
        }
        zd_make_view(array, job->in + k);
        if (array->count > 1 && array->count != layout->count) {
            job->in[k].own = array;
            job->in[k].partner = call->inputs + (1 - k);
        }
    }
}

INLINE void make_blank_view(size_t rows, size_t columns, zd_view *view) {
    zd_clear(view, sizeof *view);
    view->rows = rows;
    view->columns = columns;
}

static void view_outputs(const zdiag_call *call, const zd_layout *layout, zd_job *job) {
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++) {
        const zdiag_shape shape = layout->shapes[k];
        if (call->outputs[k].data && shape.rows > 0 && shape.columns > 0)
            zd_make_view(call->outputs + k, job->out + k);
        else
            make_blank_view(shape.rows, shape.columns, job->out + k);
    }
    const size_t values = layout->shapes[0].rows;
    const bool has_bounds = layout->problem->signature.is_decomposition && values > 0;
    make_blank_view(values, 1, &job->bounds);
    job->bounds.data = has_bounds ? (char *)call->options.errbound : NULL;
    job->bounds.down = sizeof(double);
    job->bounds.page = (ptrdiff_t)(values * sizeof(double));
}

INLINE void set_limits(const zd_layout *layout, zd_job *job) {
    const zdiag_options *options = &job->call->options;
    const bool computes_single = options->precision == ZDIAG_PRECISION_SINGLE;
    const bool stores_single =
        options->single || job->out[0].single || job->out[1].single || job->out[2].single;
    job->asymmetry =
        options->single || layout->single || computes_single ? ZD_SINGLE_ASYMMETRY : ZD_ASYMMETRY;
    job->largest = stores_single ? FLT_MAX : DBL_MAX;
    job->rounding = stores_single ? FLT_EPSILON / 2 : 0;
    job->smallest = stores_single ? (double)FLT_MIN * FLT_EPSILON : DBL_MIN * DBL_EPSILON;
    job->bound_factor = computes_single ? FLT_EPSILON / DBL_EPSILON : 1;
}

/* All but the views, which must be set. */
INLINE void fill_job(const zdiag_call *call, const zd_layout *layout, zd_job *job) {
    const zd_problem *problem = layout->problem;
    job->problem = problem;
    job->call = call;
    job->count = layout->count;
    job->info = call->info;
    job->real = layout->real;
    set_limits(layout, job);
    job->direction = zd_sort_direction(problem, call->options.sort);
    job->complex_values = problem->fields[0] == ZD_ALWAYS_COMPLEX;
    job->has_triangle = problem->signature.roles[0] == ZDIAG_ROLE_TRIANGLE;
}

void zd_view_call(const zdiag_call *call, const zd_layout *layout, zd_job *job) {
    view_inputs(call, layout, job);
    view_outputs(call, layout, job);
    fill_job(call, layout, job);
}

/* One page of doubles, whose columns are `ld` entries apart. The data may be NULL. */
INLINE void view_page(const void *data, bool real, size_t rows, size_t columns, size_t ld,
                      zd_view *view) {
    const size_t entry = real ? sizeof(double) : sizeof(double complex);
    make_blank_view(rows, columns, view);
    if (!data)
        return;
    view->data = (char *)data;
    view->imag = real ? NULL : view->data + sizeof(double);
    view->down = (ptrdiff_t)entry;
    view->across = columns > 1 ? (ptrdiff_t)(entry * ld) : 0;
}

void zd_view_plain_call(const zdiag_call *call, size_t n, const zd_lone_matrix *x, zd_job *job) {
    const zd_problem *problem = zd_problem_of(call->problem);
    const size_t first = call->options.values_only ? 0 : n;
    const size_t second = problem->signature.output_count > 2 ? first : 0;
    view_page(x->a, false, n, n, x->lda, job->in);
    make_blank_view(0, 0, job->in + 1);
    view_page(x->values, problem->fields[0] == ZD_ALWAYS_REAL, n, 1, n, job->out);
    view_page(first ? x->first : NULL, false, first, first, x->ld_first, job->out + 1);
    view_page(second ? x->second : NULL, false, second, second, x->ld_second, job->out + 2);
    make_blank_view(n, 1, &job->bounds);
    fill_job(call, &(zd_layout){.problem = problem, .count = 1}, job);
}

/* Pages are worth prefetching if they follow each other without wide gaps. */
static bool is_stream(const zd_view *view) {
    return view->data && !view->partner && view->page > 0 &&
           (size_t)view->page <= 2 * view->rows * view->columns * sizeof(double complex);
}

static void choose_streams(zd_job *job) {
    const zd_view *const candidates[] = {job->in, job->in + 1, job->out + 1, job->out + 2,
                                         job->out};
    size_t found = 0;
    for (size_t k = 0; k < COUNT_OF(candidates) && found < COUNT_OF(job->streams); k++)
        if (is_stream(candidates[k]) &&
            (found == 0 || 2 * candidates[k]->page >= job->streams[0]->page))
            job->streams[found++] = candidates[k];
    for (size_t k = found; k < COUNT_OF(job->streams); k++)
        job->streams[k] = found > 0 ? job->streams[0] : NULL;
}

void zd_arrange_job(zd_job *job) {
    const zd_problem *problem = job->problem;
    for (size_t k = 1; k < ZDIAG_MOST_OUTPUTS; k++)
        if (job->call->options.convention == ZDIAG_CONVENTION_ROWS && zd_is_factor(problem, k))
            zd_transpose_view(job->out + k, problem->conjugate_as_rows[k]);
    job->v_leads = false;
    zd_measure_job(job);
    if (problem->arrange)
        problem->arrange(job);
    job->streams[0] = NULL;
    if (job->count > ZD_MOST_LANES)
        choose_streams(job);
}
