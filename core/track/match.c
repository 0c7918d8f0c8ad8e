/* Which column of a page continues which level. A pair's score is its squared overlap. */
#include "assign.h"
#include "tracker.h"

#include <string.h>

#define MATCH_TOP_SCORE 1e280   /* keeps sums of scores finite */
#define MATCH_STEADY_SCORE 0.75 /* unrelated pages rarely give every level as much */

/* The vectors to compare, which have `rows` entries each. */
typedef struct match_sides {
    size_t levels, rows;
    const double complex *before, *page;
    bool transposed;
} match_sides;

INLINE double complex match_overlap(match_sides sides, size_t level, size_t j) {
    return track_dot(sides.rows, sides.before + level * sides.rows, sides.page + j * sides.rows,
                     sides.transposed);
}

/* With orthonormal vectors, a score above 1/2 is the best of its row. So if the last page's order
 * gives every level one, it is optimal, and the other overlaps are not needed. */
INLINE bool match_as_before(zd_tracker *t, match_sides sides, bool clustered) {
    for (size_t level = 0; level < sides.levels; level++) {
        const size_t own = t->column[level];
        t->overlaps[level] = match_overlap(sides, level, own);
        double score = abs2(t->overlaps[level]);
        for (size_t j = 0; clustered && j < sides.levels; j++)
            if (j != own && t->cluster[j] == t->cluster[own])
                score += abs2(match_overlap(sides, level, j));
        if (!(score > 0.5))
            return false;
    }
    return true;
}

/* A cluster's basis is arbitrary, so each of its columns scores what all of them do together. */
static void match_pool_scores(const zd_tracker *t, double *row) {
    for (size_t j = 0; j < t->levels; j++)
        if (t->cluster[j] != j)
            row[t->cluster[j]] += row[j];
    if (t->zero < t->levels && t->shapes[t->right].rows > t->levels) {
        /* The null space is wider than its columns, and holds all that the others do not. */
        double rest = 1;
        for (size_t j = 0; j < t->levels; j++)
            if (t->cluster[j] == j && j != t->zero)
                rest -= row[j];
        row[t->zero] = larger(rest, 0);
    }
    for (size_t j = 0; j < t->levels; j++)
        row[j] = row[t->cluster[j]];
}

/* All overlaps at order 4. With the parts of the page's rows split, a level meets all
 * columns at once in vector instructions. */
INLINE void match_all_unrolled(match_sides sides, double *restrict real, double *restrict imag,
                               double *restrict scores) {
    enum { N = 4 };
    double row_re[N][N], row_im[N][N];
    UNROLLED
    for (size_t i = 0; i < N; i++)
        for (size_t j = 0; j < N; j++) {
            row_re[i][j] = re(sides.page[i + j * N]);
            row_im[i][j] = im(sides.page[i + j * N]);
        }
    for (size_t level = 0; level < N; level++) {
        const double complex *x = sides.before + level * N;
        for (size_t j = 0; j < N; j++) {
            double sum_re = -0.0, sum_im = -0.0; /* adding to -0 costs nothing */
            UNROLLED
            for (size_t i = 0; i < N; i++) {
                sum_re += re(x[i]) * row_re[i][j] + im(x[i]) * row_im[i][j];
                sum_im += re(x[i]) * row_im[i][j] - im(x[i]) * row_re[i][j];
            }
            real[level * N + j] = sum_re;
            imag[level * N + j] = sum_im;
            scores[level * N + j] = smaller(sum_re * sum_re + sum_im * sum_im, MATCH_TOP_SCORE);
        }
    }
}

/* Each part of the levels shares out its own columns. */
static void match_within_parts(zd_tracker *t) {
    const size_t n = t->part;
    double *scores = (double *)t->squares[1];
    for (size_t first = 0; first < t->levels; first += n) {
        for (size_t i = 0; i < n; i++)
            memcpy(scores + i * n, t->scores + (first + i) * t->levels + first, n * sizeof *scores);
        zd_assign(n, scores, t->column + first, t->reals, t->indices);
        for (size_t i = 0; i < n; i++)
            t->column[first + i] += first;
    }
}

INLINE void match_afresh(zd_tracker *t, match_sides sides, bool clustered) {
    const size_t levels = sides.levels;
    double *scores = t->scores, *real = (double *)t->squares[0], *imag = real + levels * levels;
    if (levels == 4 && sides.rows == 4 && !sides.transposed)
        match_all_unrolled(sides, real, imag, scores);
    else
        for (size_t level = 0, k = 0; level < levels; level++)
            for (size_t j = 0; j < levels; j++, k++) {
                const double complex overlap = match_overlap(sides, level, j);
                real[k] = re(overlap);
                imag[k] = im(overlap);
                scores[k] = smaller(abs2(overlap), MATCH_TOP_SCORE);
            }
    for (size_t level = 0; clustered && level < levels; level++)
        match_pool_scores(t, scores + level * levels);
    if (t->part < levels)
        match_within_parts(t);
    else
        zd_assign(levels, scores, t->column, t->reals, t->indices);
    double least = 1;
    for (size_t level = 0; level < levels; level++) {
        const size_t k = level * levels + t->column[level];
        t->overlaps[level] = cx(real[k], imag[k]);
        least = smaller(least, scores[k]);
    }
    t->steady = least > MATCH_STEADY_SCORE;
}

INLINE void match_sized(zd_tracker *t, const zd_page *page, bool clustered, size_t levels,
                        size_t rows, bool transposed) {
    const match_sides sides = {levels, rows, t->before[t->left], page->factors[t->right],
                               transposed};
    if (!t->orthonormal || !t->steady || !match_as_before(t, sides, clustered))
        match_afresh(t, sides, clustered);
    if (!clustered)
        return;
    zd_turn_clusters(t, page);
    for (size_t level = 0; level < levels; level++)
        t->overlaps[level] = match_overlap(sides, level, t->column[level]);
}

#if ZD_X86_KERNELS
__attribute__((target("avx2"))) static void match_with_avx2(zd_tracker *t, const zd_page *page,
                                                            bool clustered) {
    match_sized(t, page, clustered, 4, 4, false);
}
#endif

void zd_match_levels(zd_tracker *t, const zd_page *page, bool clustered) {
    if (t->fixed_order == 2)
        match_sized(t, page, clustered, 2, 2, t->transposed);
    else if (t->fixed_order != 4 || t->transposed)
        match_sized(t, page, clustered, t->levels, t->shapes[t->right].rows, t->transposed);
#if ZD_X86_KERNELS
    else if (t->has_avx2)
        match_with_avx2(t, page, clustered);
#endif
    else
        match_sized(t, page, clustered, 4, 4, false);
}
