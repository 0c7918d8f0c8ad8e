/* `sort` = `track`. A page is one matrix of the stack, and a level is an index that a value keeps
 * from page to page. The pages are solved as usual, and then one after the other:
 *
 *   find repeated values -> match levels to columns -> turn repeated values' bases -> set phases
 *      clusters.c               match.c, assign.c                turn.c                follow.c
 *
 * grid.c and start.c say which vectors a page follows, and metric.c weighs them.
 * All of this is in the columns convention; deliver.c writes what the caller asked for. */
#ifndef ZD_TRACKER_H
#define ZD_TRACKER_H

#include "columns.h"

/* Overlaps whose inverse is larger than this point to no basis, and the solver's is kept. */
#define TURN_LIMIT 1e6

/* It is also kept if the turn has a larger condition number per column. */
#define TURN_CONDITION 1e4

/* A page as the solver left it. Its factors are packed. */
typedef struct zd_page {
    size_t index;
    const double *values;
    double complex *factors[2];
    const double *errbound;
    bool accurate, defective;
} zd_page;

enum { ZD_MOST_DIMENSIONS = 64 }; /* of a size above 1, whose product is a size_t */

typedef struct {
    size_t rank, sizes[ZD_MOST_DIMENSIONS]; /* without the dimensions of size 1 */
    size_t next_line;                       /* the page that begins it; SIZE_MAX without a grid */
    size_t begun; /* the next page that succeeds is the anchor of the dimensions 1 to this one */
    double complex *anchors[2]; /* `before` as the anchor of each dimension from 1 left it */
    bool defective[ZD_MOST_DIMENSIONS]; /* and `after_defective` */
} zd_grid;

typedef struct zd_tracker {
    const zd_job *job; /* with the caller's arrays as they are */
    size_t levels;
    size_t fixed_order; /* 2 or 4 for such square matrices, which get code without loops; else 0 */
    int factor_count;
    bool wants_vectors;
    size_t value_parts;    /* 2 for complex values, else 1 */
    zdiag_shape shapes[2]; /* 0 by 0 if there is no second factor */
    /* The overlap of two vectors is before[left]' M factors[right], or .' if `transposed`. */
    int left, right;
    bool transposed;
    zd_metric metric;
    size_t part;    /* levels keep to parts of this many: the halves of bosons, else all of them */
    bool left_rows; /* ceigensystem by rows, which is solved that way too: it is another problem */
    bool has_avx2;
    bool as_is[2];    /* the caller's factor is packed complex doubles, by columns */
    bool orthonormal; /* the vectors are, so the squares of a vector's overlaps sum to at most 1 */
    bool singular;    /* the values are singular values, so a zero has more freedom than others */

    bool started, after_defective;
    bool steady; /* the last page was near the one before, so its order is worth a try */
    double complex *before[2]; /* the factors to follow, a column a level */
    double complex *now[2];    /* those of this page, in order and phase */
    size_t *column;            /* the page's column for each level */
    double complex *overlaps;  /* of each level with that column */

    double tolerance; /* values are repeated if they differ by this, relative to the norm */
    size_t *cluster;  /* for each column, the first one with the same value */
    size_t zero;      /* the cluster of zero singular values; `levels` if there is none */

    /* Scratch */
    double complex *squares[3]; /* levels by levels */
    double complex *block;      /* max(m, n) by levels */
    double *scores;             /* levels by levels */
    double *reals;              /* as zd_assign wants them */
    size_t *indices;

    zd_grid grid;
} zd_tracker;

static inline size_t track_entries(const zd_tracker *t, int factor) {
    return t->shapes[factor].rows * t->shapes[factor].columns;
}

static inline double complex *track_column(const zd_tracker *t, double complex *const factors[2],
                                           int factor, size_t j) {
    return factors[factor] + j * t->shapes[factor].rows;
}

/* Sets all but has_avx2 and the scratch. */
void zd_start_tracker(zd_tracker *t, const zd_job *job);
void zd_lay_out_tracker(zd_tracker *t, zd_arena *arena);

/* Makes the call's `start` what the first page follows, or refuses it with a message. */
int zd_take_start(zd_tracker *t);

/* To be called before the page `grid.next_line`, even if that has failed. */
void zd_begin_line(zd_tracker *t);

/* Follows a page that has results, and writes the caller's outputs. It changes the page. */
void zd_track_page(zd_tracker *t, const zd_page *page);

/* ---- The steps of that ---- */

/* Sets all but the anchors. */
void zd_measure_grid(zd_grid *grid, const zdiag_call *call);

/* Keeps `before` for the lines, planes and so on that this page has begun. */
void zd_drop_anchors(zd_tracker *t);

/* Replaces `before` by vectors whose plain overlaps with the page are those in its metric. */
void zd_apply_metric(const zd_tracker *t, const zd_page *page);

/* Turns the page's U and inv(U) into V and W. */
void zd_left_rows_to_columns(const zd_tracker *t, const zd_page *page);

double zd_cluster_tolerance(const zd_job *job);

/* Sets `cluster` and `zero`. False if every vector is fixed up to its usual phase or sign. */
bool zd_find_clusters(zd_tracker *t, const zd_page *page);

/* Sets `column` and `now` if the page has two double values and no others. It may decline,
 * and `now` then holds rubbish. */
bool zd_follow_pairs(zd_tracker *t, const zd_page *page);

/* Sets `column` and `overlaps`, and turns the page's clusters if it has any. */
void zd_match_levels(zd_tracker *t, const zd_page *page, bool clustered);

/* Turns the page's basis of each cluster, in place, towards the levels that `column` gives it. */
void zd_turn_clusters(zd_tracker *t, const zd_page *page);

/* All steps for one page: sets `column` and `now`. */
void zd_follow_page(zd_tracker *t, const zd_page *page);

/* Writes the outputs of the page from `column` and `now`. */
void zd_deliver_page(const zd_tracker *t, const zd_page *page);

/* Makes `now` what the next page follows. */
void zd_remember_page(zd_tracker *t, const zd_page *page);

#endif
