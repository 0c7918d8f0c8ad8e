/* Which values of a page are the same but for rounding. Mixing their vectors adds their distance
 * to the residual, so the margin is a fraction of the 30 n eps |A| that a residual may have. */
#include "tracker.h"

#include <float.h>

#define CLUSTER_ROUNDINGS 8 /* the margin, in n eps |A| */

INLINE double complex cluster_value(const double *values, size_t parts, size_t j) {
    return cx(values[parts * j], parts == 2 ? values[2 * j + 1] : 0);
}

/* How near the values of a page must be. */
typedef struct {
    double sure;     /* values this near are the same */
    double possible; /* up to here, the column's own margin decides */
} cluster_margins;

/* The size of the entry (i, j) of input k, from the triangle that defines it. */
static inline double cluster_entry(const zd_job *job, const zd_page *page, size_t k, size_t i,
                                   size_t j) {
    const zd_symmetry symmetry = job->problem->symmetry[k];
    const bool stored =
        symmetry == ZD_GENERAL || (job->call->options.triangle == ZDIAG_TRIANGLE_LOWER) == (i > j);
    const zd_view *in = job->in + k;
    const double complex entry =
        zd_get(in, zd_place(in, zd_page_offset(in, page->index), stored ? i : j, stored ? j : i));
    return symmetry == ZD_HERMITIAN && i == j ? fabs(creal(entry)) : largest_part(entry);
}

/* Of an even number of doubles. Two maxima do not wait for each other. */
static double cluster_largest_in_run(size_t count, const double *x) {
    double even = 0, odd = 0;
    for (size_t i = 0; i < count; i += 2) {
        even = larger(even, fabs(x[i]));
        odd = larger(odd, fabs(x[i + 1]));
    }
    return larger(even, odd);
}

static double cluster_largest_entry(const zd_tracker *t, const zd_page *page, size_t k) {
    const bool mirrored = t->job->problem->symmetry[k] != ZD_GENERAL;
    const zd_view *in = t->job->in + k;
    if (!mirrored && zd_has_packed_pages(in, sizeof(double), 2))
        return cluster_largest_in_run(2 * t->levels * t->levels,
                                      (const double *)(in->data + zd_page_offset(in, page->index)));
    double norm = 0;
    for (size_t j = 0; j < t->levels; j++) {
        double largest = 0;
        for (size_t i = mirrored ? j : 0; i < t->levels; i++)
            largest = larger(largest, cluster_entry(t->job, page, k, i, j));
        norm = larger(norm, largest);
    }
    return norm;
}

/* tolerance |u|.' |A| |v| for input k: how far rounding the entries moves the value of this column.
 * It is tiny for the small values of a graded matrix, and about the norm for those of a dense one.
 */
static double cluster_relative_margin(const zd_tracker *t, const zd_page *page, size_t k,
                                      size_t column) {
    const double complex *u = track_column(t, page->factors, 0, column);
    const double complex *v = track_column(t, page->factors, t->right, column);
    double margin = 0;
    for (size_t j = 0; j < t->job->in->columns; j++) {
        double sum = 0;
        for (size_t i = 0; i < t->job->in->rows; i++)
            sum += largest_part(u[i]) * cluster_entry(t->job, page, k, i, j);
        margin += 2 * t->tolerance * largest_part(v[j]) * sum; /* 2 makes up for largest_part */
    }
    return margin;
}

/* In a pencil, rounding S moves the value too. */
static double cluster_own_margin(const zd_tracker *t, const zd_page *page, size_t j) {
    const double margin = cluster_relative_margin(t, page, 0, j);
    return t->metric == ZD_METRIC_SECOND_INPUT
               ? margin + fabs(page->values[j]) * cluster_relative_margin(t, page, 1, j)
               : margin;
}

/* In a metric, vectors may be long, and their own margins then pass the usual one, but not this. */
static double cluster_widest_margin(const zd_tracker *t, const zd_page *page, double norm) {
    double longest = 0;
    for (size_t j = 0; j < t->levels; j++) {
        const double complex *v = track_column(t, page->factors, 0, j);
        double sum = 0;
        for (size_t i = 0; i < t->levels; i++)
            sum += largest_part(v[i]);
        longest = larger(longest, sum);
    }
    if (t->metric == ZD_METRIC_SECOND_INPUT)
        norm = cluster_largest_entry(t, page, 0) + norm * cluster_largest_entry(t, page, 1);
    return 2 * t->tolerance * (norm * longest) * longest;
}

/* Whether column j's value is the same as something at this distance. */
INLINE bool cluster_reaches(const zd_tracker *t, const zd_page *page, size_t j, double distance,
                            const cluster_margins *margins) {
    return distance <= margins->sure ||
           (distance <= margins->possible && distance <= cluster_own_margin(t, page, j));
}

/* A value joins the first cluster whose first value it is near, so clusters cannot grow in chains.
 */
INLINE bool cluster_label(zd_tracker *t, const zd_page *page, size_t levels, size_t parts,
                          const cluster_margins *margins) {
    bool found = false;
    UNROLLED
    for (size_t j = 0; j < levels; j++) {
        const double complex value = cluster_value(page->values, parts, j);
        /* A new phase moves a value by up to twice its size. */
        if (t->singular && cluster_reaches(t, page, j, 2 * creal(value), margins)) {
            if (t->zero == levels)
                t->zero = j;
            t->cluster[j] = t->zero;
            found = true;
            continue;
        }
        t->cluster[j] = j;
        UNROLLED
        for (size_t i = 0; i < j; i++) {
            const double distance = largest_part(value - cluster_value(page->values, parts, i));
            if (distance <= margins->possible && t->cluster[i] == i && i != t->zero &&
                (i < t->part) == (j < t->part) &&
                (cluster_reaches(t, page, i, distance, margins) ||
                 cluster_reaches(t, page, j, distance, margins))) {
                t->cluster[j] = i;
                found = true;
                break;
            }
        }
    }
    return found;
}

/* The least distance of a value from another, or from zero where that counts. */
INLINE double cluster_nearest(const zd_tracker *t, const double *values, size_t levels,
                              size_t parts, double *largest) {
    double nearest = HUGE_VAL, most = 0;
    UNROLLED
    for (size_t j = 0; j < levels; j++) {
        const double complex value = cluster_value(values, parts, j);
        most = larger(most, largest_part(value));
        if (t->singular)
            nearest = smaller(nearest, creal(value));
        UNROLLED
        for (size_t i = 0; i < j; i++)
            nearest = smaller(nearest, largest_part(value - cluster_value(values, parts, i)));
    }
    *largest = most;
    return nearest;
}

INLINE bool cluster_find(zd_tracker *t, const zd_page *page, size_t levels, size_t parts) {
    double norm = 0;
    const double nearest = cluster_nearest(t, page->values, levels, parts, &norm);
    if (!t->orthonormal) /* the values may be far below |A| */
        norm = larger(norm, cluster_largest_entry(t, page, 0));
    const double usual = t->tolerance * norm;
    cluster_margins margins = {page->accurate ? 0 : usual, usual};
    if (t->metric != ZD_METRIC_IDENTITY)
        margins.possible = larger(usual, cluster_widest_margin(t, page, norm));
    return nearest <= margins.possible && cluster_label(t, page, levels, parts, &margins);
}

double zd_cluster_tolerance(const zd_job *job) {
    const double eps = job->largest < DBL_MAX || job->bound_factor > 1 ? FLT_EPSILON : DBL_EPSILON;
    return CLUSTER_ROUNDINGS * (double)zd_most(job->in->rows, job->in->columns) * eps;
}

bool zd_find_clusters(zd_tracker *t, const zd_page *page) {
    t->zero = t->levels;
    if (page->defective)
        return false;
    const bool real = t->value_parts == 1;
    if (t->fixed_order == 2)
        return real ? cluster_find(t, page, 2, 1) : cluster_find(t, page, 2, 2);
    if (t->fixed_order == 4)
        return real ? cluster_find(t, page, 4, 1) : cluster_find(t, page, 4, 2);
    return cluster_find(t, page, t->levels, t->value_parts);
}
