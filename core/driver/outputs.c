/* The outputs that no solver computes: those of a matrix that failed or is empty, and the diagonal
 * matrix of a decomposition's values. */
#include "run.h"

/* A page function of a real array gives a real NaN, so that a bad page makes no stack complex. */
void zd_spoil_outputs(const zd_job *job, size_t matrix) {
    const bool real = job->real && !job->problem->signature.is_decomposition;
    const double complex nan = zd_complex(NAN, real ? 0 : NAN);
    for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
        zd_fill_page(job->out + k, matrix, nan, nan);
    zd_fill_page(&job->bounds, matrix, nan, nan);
}

void zd_solve_empty(const zd_job *job) {
    const int method = zd_usual_method(&job->call->options);
    if (!job->info && !job->out[0].data && !job->out[1].data && !job->out[2].data)
        return;
    for (size_t matrix = 0; matrix < job->count; matrix++) {
        if (job->info)
            job->info[matrix] =
                (zdiag_info){.method = method, .identifier = zdiag_identifier(ZDIAG_OK)};
        for (size_t k = 0; k < ZDIAG_MOST_OUTPUTS; k++)
            zd_fill_page(job->out + k, matrix,
                         zd_is_factor(job->problem, k) ? 1 : job->problem->of_empty[k], 0);
    }
}

zdiag_shape zdiag_diagonal_shape(const zdiag_call *call) {
    const zd_problem *problem = call ? zd_problem_of(call->problem) : NULL;
    if (!problem)
        return (zdiag_shape){0, 0};
    if (problem->signature.takes & ZDIAG_TAKES_FULL && call->options.full)
        return (zdiag_shape){call->inputs->rows, call->inputs->columns};
    const size_t order = call->outputs->rows * (problem->doubled_diagonal ? 2 : 1);
    return (zdiag_shape){order, order};
}

static void spread_page(const zd_problem *problem, const zd_view *values, const zd_view *diagonal,
                        size_t index, bool packed) {
    const ptrdiff_t from = zd_page_offset(values, index), to = zd_page_offset(diagonal, index);
    const size_t n = values->rows;
    if (n > 0 && isnan(zd_get_part(values->data + from, values->single))) {
        zd_fill_page(diagonal, index, zd_complex(NAN, NAN), zd_complex(NAN, NAN));
        return;
    }
    if (!packed)
        zd_fill_page(diagonal, index, 0, 0);
    for (size_t k = 0; k < n; k++) {
        const double complex value = zd_get(values, zd_place(values, from, k, 0));
        zd_set(diagonal, zd_place(diagonal, to, k, k),
               problem->doubled_diagonal ? problem->doubled_diagonal(creal(value), false) : value);
        if (problem->doubled_diagonal)
            zd_set(diagonal, zd_place(diagonal, to, n + k, n + k),
                   problem->doubled_diagonal(creal(value), true));
    }
}

static bool can_spread(const zd_problem *problem, const zdiag_array *values,
                       const zdiag_array *diagonal) {
    static const zdiag_options silent;
    if (!problem || !values || !diagonal || zd_check_description(&silent, values, "") != ZDIAG_OK ||
        zd_check_description(&silent, diagonal, "") != ZDIAG_OK || values->count != diagonal->count)
        return false;
    if (diagonal->count == 0 || diagonal->rows == 0 || diagonal->columns == 0)
        return values->count == 0 || values->rows == 0;
    const size_t room =
        zd_least(diagonal->rows, diagonal->columns) / (problem->doubled_diagonal ? 2 : 1);
    return values->data && diagonal->data && values->columns == 1 && values->rows == room &&
           room > 0 && (zd_is_real_type(values->type) || !zd_is_real_type(diagonal->type)) &&
           zd_check_steps(&silent, values, "", false) == ZDIAG_OK &&
           zd_check_steps(&silent, diagonal, "", true) == ZDIAG_OK;
}

int zdiag_spread(int problem, const zdiag_array *values, const zdiag_array *diagonal) {
    enum { PAGES_AT_A_TIME = 64 }; /* are cleared together, while they stay in the cache */
    if (!can_spread(zd_problem_of(problem), values, diagonal))
        return ZDIAG_BADINPUT;
    zd_view from, to;
    zd_make_view(values, &from);
    zd_make_view(diagonal, &to);
    const size_t part = to.single ? sizeof(float) : sizeof(double), parts = to.imag ? 2 : 1;
    const size_t page_bytes = to.rows * to.columns * parts * part;
    const bool packed =
        to.data && zd_has_packed_pages(&to, part, parts) && to.page == (ptrdiff_t)page_bytes;
    for (size_t index = 0; to.data && index < values->count; index++) {
        if (packed && index % PAGES_AT_A_TIME == 0)
            memset(to.data + index * page_bytes, 0,
                   zd_least(PAGES_AT_A_TIME, values->count - index) * page_bytes);
        spread_page(zd_problem_of(problem), &from, &to, index, packed);
    }
    return ZDIAG_OK;
}
