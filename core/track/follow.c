/* The vectors of each level, in phase with those before, from one page to the next. */
#include "tracker.h"

#include <string.h>

#define FOLLOW_SOUND 1e-4 /* the least |w'v| of unit vectors that are no part of a defect */

/* A column whose phase is tied to no other takes it from its own overlap. */
static void follow_alone(const zd_tracker *t, const zd_page *page, int factor, size_t level,
                         size_t j) {
    const size_t rows = t->shapes[factor].rows;
    const double complex *from = track_column(t, page->factors, factor, j);
    const double complex *before = track_column(t, t->before, factor, level);
    track_scale(rows, track_column(t, t->now, factor, level),
                track_unwind(track_dot(rows, before, from, false)), from);
}

/* Each column goes to its level. The two factors share a phase, which keeps their product. */
INLINE void follow_gather(const zd_tracker *t, const zd_page *page, size_t levels,
                          size_t first_rows, size_t second_rows) {
    const bool sign_only = t->transposed || t->job->problem->phases == ZD_PHASE_TAKAGI;
    for (size_t level = 0; level < levels; level++) {
        const size_t j = t->column[level];
        const double complex overlap = t->overlaps[level];
        const double complex phase = sign_only ? copysign(1, re(overlap)) : track_unwind(overlap);
        track_scale(first_rows, t->now[0] + level * first_rows, phase,
                    page->factors[0] + j * first_rows);
        if (page->factors[1])
            track_scale(second_rows, t->now[1] + level * second_rows, phase,
                        page->factors[1] + j * second_rows);
    }
}

static void follow_phases(const zd_tracker *t, const zd_page *page) {
    if (t->fixed_order == 2)
        follow_gather(t, page, 2, 2, 2);
    else if (t->fixed_order == 4)
        follow_gather(t, page, 4, 4, 4);
    else
        follow_gather(t, page, t->levels, t->shapes[0].rows, t->shapes[1].rows);
    for (int f = 0; f < t->factor_count; f++) {
        for (size_t level = 0; t->zero < t->levels && level < t->levels; level++)
            if (t->cluster[t->column[level]] == t->zero)
                follow_alone(t, page, f, level, t->column[level]);
        for (size_t j = t->levels; j < t->shapes[f].columns; j++)
            follow_alone(t, page, f, j, j);
    }
}

static void follow_first_page(zd_tracker *t, const zd_page *page) {
    for (size_t level = 0; level < t->levels; level++)
        t->column[level] = level;
    for (int f = 0; f < t->factor_count; f++)
        memcpy(t->now[f], page->factors[f], track_entries(t, f) * sizeof(double complex));
}

void zd_follow_page(zd_tracker *t, const zd_page *page) {
    if (!t->started) {
        follow_first_page(t, page);
        return;
    }
    if (t->metric != ZD_METRIC_IDENTITY)
        zd_apply_metric(t, page);
    const bool clustered = zd_find_clusters(t, page);
    if (clustered && zd_follow_pairs(t, page))
        return;
    zd_match_levels(t, page, clustered);
    follow_phases(t, page);
}

/* A defective page has unit vectors. Its sound levels get back the scale w'v = 1. The others have
 * merged and say nothing of who is who, so they keep the vectors before, unless the defect lasts.
 */
static void follow_past_defect(const zd_tracker *t) {
    const size_t n = t->levels;
    for (size_t level = 0; level < n; level++) {
        double complex *w = track_column(t, t->now, t->left, level);
        const double complex product =
            track_dot(n, w, track_column(t, t->now, t->right, level), t->transposed);
        if (largest_part(product) > FOLLOW_SOUND)
            track_scale(n, w, 1 / (t->transposed ? csqrt(product) : conj(product)), w);
        else if (t->started && !t->after_defective)
            for (int f = 0; f <= t->left; f++)
                memcpy(track_column(t, t->now, f, level), track_column(t, t->before, f, level),
                       n * sizeof *w);
    }
}

void zd_remember_page(zd_tracker *t, const zd_page *page) {
    if (page->defective)
        follow_past_defect(t);
    for (int f = 0; f < 2; f++) {
        double complex *spare = t->before[f];
        t->before[f] = t->now[f];
        t->now[f] = spare;
    }
    t->started = true;
    t->after_defective = page->defective;
}
