/* The option `start`: the caller's vectors become those of a page before the first. What they do
 * not give, such as U in an SVD, is zero, and a zero overlap leaves a vector as it was solved. */
#include "tracker.h"

#include <float.h>
#include <string.h>

#define START_LONGEST_DUAL 1e300 /* keeps overlaps finite */
#define START_LEAST_FORM 1e-14   /* of a unit vector; below it, v.'v or v'J v is only rounding */

static bool start_read(const zd_view *view, size_t columns, double complex *x) {
    for (size_t j = 0; j < columns; j++)
        for (size_t i = 0; i < view->rows; i++, x++) {
            *x = zd_get(view, zd_place(view, 0, i, j));
            if (!isfinite(re(*x)) || !isfinite(im(*x)))
                return false;
        }
    return true;
}

/* Divides `count` entries, which are `step` apart, by their largest part, and returns that. */
static double start_equilibrate(size_t count, size_t step, double complex *x) {
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = larger(largest, largest_part(x[i * step]));
    for (size_t i = 0; largest > 0 && i < count; i++)
        x[i * step] /= largest;
    return largest;
}

static void start_normalize(size_t rows, double complex *x) {
    if (start_equilibrate(rows, 1, x) > 0)
        track_scale(rows, x, 1 / track_length(rows, x), x);
}

/* block = x with rows of the size 1, as the vectors of a graded matrix only seem dependent. */
static void start_level_rows(const zd_tracker *t, size_t rows, const double complex *x) {
    memcpy(t->block, x, rows * t->levels * sizeof *x);
    for (size_t i = 0; i < rows; i++)
        start_equilibrate(t->levels, rows, t->block + i);
}

/* The first column that depends on those before it, by Gram and Schmidt; `levels` if none does. */
static size_t start_first_dependent(const zd_tracker *t, size_t rows, const double complex *x,
                                    double eps) {
    start_level_rows(t, rows, x);
    for (size_t j = 0; j < t->levels; j++) {
        double complex *q = t->block + j * rows;
        start_normalize(rows, q);
        for (const double complex *p = t->block; p < q; p += rows)
            track_add(rows, q, -track_dot(rows, p, q, false), p);
        if (!(track_length(rows, q) > 4 * sqrt((double)rows) * eps))
            return j;
        start_normalize(rows, q);
    }
    return t->levels;
}

/* The other side's vectors are inv(X)'. Then V gets unit columns, and W'V = I stays. */
static bool start_complete_pair(const zd_tracker *t, int given) {
    const size_t n = t->levels;
    double complex *inverse = t->squares[0], *dual = t->before[1 - given];
    memcpy(t->block, t->before[given], n * n * sizeof *dual);
    for (size_t i = 0; i < n; i++)
        t->reals[i] = start_equilibrate(n, n, t->block + i);
    if (!zd_invert(n, t->block, inverse, n))
        return false;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < n; i++)
            dual[i + j * n] = conj(inverse[j + i * n]) / t->reals[i];
        if (!(track_length(n, dual + j * n) < START_LONGEST_DUAL))
            return false;
        double complex *v = t->before[0] + j * n, *w = t->before[1] + j * n;
        const double length = track_length(n, v);
        track_scale(n, v, 1 / length, v);
        track_scale(n, w, length, w);
    }
    return true;
}

/* Where a vector's overlap with itself is v.'v or v'J v, that gets the modulus 1. */
static void start_scale_by_form(const zd_tracker *t, size_t rows, double complex *v) {
    const size_t upper = t->metric == ZD_METRIC_BOSONIC ? rows / 2 : rows;
    const double form = cabs(track_dot(upper, v, v, t->transposed) -
                             track_dot(rows - upper, v + upper, v + upper, t->transposed));
    if (form > START_LEAST_FORM)
        track_scale(rows, v, 1 / sqrt(form), v);
}

int zd_take_start(zd_tracker *t) {
    const zdiag_options *options = &t->job->call->options;
    const zd_problem *problem = t->job->problem;
    zd_view view;
    zd_make_view(&t->job->call->start, &view);
    if (options->convention == ZDIAG_CONVENTION_ROWS)
        zd_transpose_view(&view, t->left_rows || problem->conjugate_as_rows[1 + t->right]);
    const int given = t->left_rows ? t->left : t->right;
    const size_t rows = view.rows, columns = zd_least(view.columns, t->shapes[given].columns);
    double complex *x = t->before[given];
    for (int f = 0; f < t->factor_count; f++)
        memset(t->before[f], 0, track_entries(t, f) * sizeof *x);
    if (!start_read(&view, columns, x))
        return zd_fail(options, ZDIAG_BADOPTION,
                       "option 'start' holds NaN or Inf; if it is from a page that failed, take "
                       "the last page that did not");
    for (size_t j = 0; j < columns; j++)
        start_normalize(rows, x + j * rows);
    const size_t j = start_first_dependent(t, rows, x, view.single ? FLT_EPSILON : DBL_EPSILON);
    if (j < t->levels || (t->left != t->right && !start_complete_pair(t, given)))
        return zd_fail(options, ZDIAG_BADOPTION,
                       "the vectors of option 'start' must be independent, but one is zero or, to "
                       "within rounding, a combination of the others");
    for (size_t k = 0; (t->transposed || t->metric == ZD_METRIC_BOSONIC) && k < columns; k++)
        start_scale_by_form(t, rows, x + k * rows);
    t->started = true;
    return ZDIAG_OK;
}
