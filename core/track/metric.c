/* Overlaps x'M y in a metric M. Each vector x before becomes M x, scaled so that x'M x = 1, and all
 * later steps then take plain overlaps. The metric is that of the new page, which is all that a
 * call with `start` knows. */
#include "tracker.h"

#include <string.h>

/* J x for a level of positive norm, and -J x for one of negative norm. */
static void metric_of_bosons(const zd_tracker *t) {
    const size_t half = t->levels / 2;
    for (size_t level = 0; level < t->levels; level++) {
        double complex *x = track_column(t, t->before, 0, level) + (level < half ? half : 0);
        for (size_t i = 0; i < half; i++)
            x[i] = -x[i];
    }
}

static void metric_read(const zd_tracker *t, const zd_page *page, double complex *s) {
    const zd_view *view = t->job->in + 1;
    const ptrdiff_t start = zd_page_offset(view, page->index);
    const bool lower = t->job->call->options.triangle == ZDIAG_TRIANGLE_LOWER;
    const size_t n = t->levels;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < j; i++) {
            const double complex entry = lower ? conj(zd_get(view, zd_place(view, start, j, i)))
                                               : zd_get(view, zd_place(view, start, i, j));
            s[i + j * n] = entry;
            s[j + i * n] = conj(entry);
        }
        s[j + j * n] = re(zd_get(view, zd_place(view, start, j, j)));
    }
}

/* y = S x, and the result is x'S x. */
static double metric_apply(size_t n, const double complex *s, const double complex *x,
                           double complex *y) {
    for (size_t i = 0; i < n; i++)
        y[i] = track_dot(n, s + i * n, x, false);
    return re(track_dot(n, x, y, false));
}

/* Scales x so that the largest |x_i| sqrt(S_ii) is 1, and so x'S x is in range. */
static void metric_rescale(size_t n, const double complex *s, double complex *x) {
    for (int weighted = 0; weighted < 2; weighted++) {
        double largest = 0;
        for (size_t i = 0; i < n; i++)
            largest = larger(largest, largest_part(x[i]) * (weighted ? sqrt(re(s[i + i * n])) : 1));
        for (size_t i = 0; i < n; i++)
            x[i] /= largest;
    }
}

static void metric_of_pencil(const zd_tracker *t, const zd_page *page) {
    const size_t n = t->levels;
    double complex *s = t->squares[0], *y = t->squares[1];
    metric_read(t, page, s);
    for (size_t level = 0; level < n; level++) {
        double complex *x = track_column(t, t->before, 0, level);
        double square = metric_apply(n, s, x, y);
        if (!track_square_is_safe(square)) {
            metric_rescale(n, s, x);
            square = metric_apply(n, s, x, y);
        }
        if (track_square_is_safe(square))
            track_scale(n, x, inv_root(square), y);
        else
            memset(x, 0, n * sizeof *x);
    }
}

void zd_apply_metric(const zd_tracker *t, const zd_page *page) {
    if (t->metric == ZD_METRIC_BOSONIC)
        metric_of_bosons(t);
    else
        metric_of_pencil(t, page);
}
