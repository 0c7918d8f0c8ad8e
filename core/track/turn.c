/* A repeated value leaves its vectors free: V may become V X for any X of a group that depends on
 * the problem. This picks the X that brings them nearest to the vectors before. */
#include "tracker.h"

#include <string.h>

#define TURN_STEPS 40       /* Newton's iteration halves TURN_LIMIT 20 times, then converges */
#define TURN_CONVERGED 1e-9 /* the step after it would be below eps */

/* The levels that share a value. */
typedef struct turn_members {
    size_t count;
    size_t *levels;
} turn_members;

static double turn_norm(size_t n, const double complex *x) {
    return track_length(n * n, x);
}

/* x = x', or x.' if `transposed`. */
static void turn_over(size_t n, double complex *x, bool transposed) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i <= j; i++) {
            const double complex upper = x[i + j * n], lower = x[j + i * n];
            x[i + j * n] = transposed ? lower : conj(lower);
            x[j + i * n] = transposed ? upper : conj(upper);
        }
}

/* squares[1] = inv(squares[0]), unless that is too large. */
static bool turn_invert(const zd_tracker *t, size_t n) {
    memcpy(t->squares[2], t->squares[0], n * n * sizeof(double complex));
    return zd_invert(n, t->squares[2], t->squares[1], n) &&
           turn_norm(n, t->squares[1]) < TURN_LIMIT;
}

INLINE double complex turn_determinant(const double complex *x) {
    return cmul(x[0], x[3]) - cmul(x[1], x[2]);
}

/* The unitary polar factor of a 2 by 2 matrix is X + |det X| inv(X)', scaled to unit columns. */
static bool turn_unitary_pair(double complex *x) {
    const double complex determinant = turn_determinant(x);
    if (!(largest_part(determinant) * TURN_LIMIT > 1))
        return false;
    const double complex phase = conj(track_unwind(determinant));
    double complex first[2] = {x[0] + cmul(phase, conj(x[3])), x[1] - cmul(phase, conj(x[2]))};
    const double scale = inv_root(abs2(first[0]) + abs2(first[1]));
    x[0] = first[0] * scale;
    x[1] = first[1] * scale;
    x[2] = -cmul(phase, conj(x[1]));
    x[3] = cmul(phase, conj(x[0]));
    return true;
}

/* A 2 by 2 matrix is the sum of a scaled complex rotation and a scaled reflection. The larger of
 * the two is its complex orthogonal polar factor. */
static bool turn_orthogonal_pair(double complex *x) {
    const double complex sum_of_squares = track_dot(4, x, x, true);
    const double sign = copysign(1, creal(cmul(turn_determinant(x), conj(sum_of_squares))));
    const double complex first[2] = {x[0] + sign * x[3], x[1] - sign * x[2]};
    const double complex square = track_dot(2, first, first, true);
    if (!(largest_part(square) * TURN_LIMIT > 1))
        return false;
    track_scale(2, x, 1 / csqrt(square), first);
    x[2] = -sign * x[1];
    x[3] = sign * x[0];
    return true;
}

/* Replaces squares[0] by its polar factor, by Newton's X <- (X + inv(X)') / 2. With .' for ' the
 * factor is complex orthogonal instead of unitary. */
static bool turn_polar(const zd_tracker *t, size_t n) {
    double complex *x = t->squares[0], *inverse = t->squares[1];
    if (n == 2)
        return t->transposed ? turn_orthogonal_pair(x) : turn_unitary_pair(x);
    for (int step = 0; step < TURN_STEPS && turn_invert(t, n); step++) {
        turn_over(n, inverse, t->transposed);
        double change = 0;
        for (size_t i = 0; i < n * n; i++) {
            change += abs2(x[i] - inverse[i]);
            x[i] = (x[i] + inverse[i]) / 2;
        }
        if (change < TURN_CONVERGED * TURN_CONVERGED)
            return true;
    }
    return false;
}

static double complex *turn_column(const zd_tracker *t, const zd_page *page, int factor,
                                   size_t level) {
    return track_column(t, page->factors, factor, t->column[level]);
}

static void turn_apply_pair(size_t rows, double complex *restrict p, double complex *restrict q,
                            const double complex *restrict x) {
    for (size_t i = 0; i < rows; i++) {
        const double complex first = p[i], second = q[i];
        p[i] = track_times(first, x[0]) + track_times(second, x[1]);
        q[i] = track_times(first, x[2]) + track_times(second, x[3]);
    }
}

/* V = V X, for the members' columns of one factor. */
static void turn_apply(const zd_tracker *t, const zd_page *page, int factor, turn_members members,
                       const double complex *x) {
    const size_t rows = t->shapes[factor].rows, n = members.count;
    if (n == 2) {
        turn_apply_pair(rows, turn_column(t, page, factor, members.levels[0]),
                        turn_column(t, page, factor, members.levels[1]), x);
        return;
    }
    for (size_t j = 0; j < n; j++) {
        double complex *sum = t->block + j * rows;
        track_scale(rows, sum, x[j * n], turn_column(t, page, factor, members.levels[0]));
        for (size_t i = 1; i < n; i++)
            track_add(rows, sum, x[i + j * n], turn_column(t, page, factor, members.levels[i]));
    }
    for (size_t j = 0; j < n; j++)
        memcpy(turn_column(t, page, factor, members.levels[j]), t->block + j * rows,
               rows * sizeof(double complex));
}

INLINE void turn_overlaps_sized(const zd_tracker *t, const double complex *v,
                                const double complex *before, turn_members members, size_t rows,
                                bool transposed) {
    for (size_t j = 0; j < members.count; j++)
        for (size_t i = 0; i < members.count; i++)
            t->squares[0][i + j * members.count] =
                track_dot(rows, v + t->column[members.levels[i]] * rows,
                          before + members.levels[j] * rows, transposed);
}

/* squares[0] = V' V_before (or .'), from the page's factor `right` and the factor `left` before. */
static void turn_overlaps(const zd_tracker *t, const zd_page *page, int right, int left,
                          turn_members members) {
    const double complex *v = page->factors[right], *before = t->before[left];
    if (t->fixed_order == 4 && !t->transposed)
        turn_overlaps_sized(t, v, before, members, 4, false);
    else
        turn_overlaps_sized(t, v, before, members, t->shapes[right].rows, t->transposed);
}

/* Turns the factors from `first` to `last` alike, by the polar factor of the overlaps of `guide`.
 */
static void turn_rigidly(const zd_tracker *t, const zd_page *page, turn_members members, int guide,
                         int first, int last, bool real) {
    if (members.count < 2)
        return;
    turn_overlaps(t, page, guide, guide, members);
    if (real)
        for (size_t i = 0; i < members.count * members.count; i++)
            t->squares[0][i] = creal(t->squares[0][i]);
    const size_t n = members.count;
    const double complex *x = t->squares[0];
    if (turn_polar(t, n) &&
        (!t->transposed || creal(track_dot(n * n, x, x, false)) < TURN_CONDITION * (double)n))
        for (int factor = first; factor <= last; factor++)
            turn_apply(t, page, factor, members, t->squares[0]);
}

/* Whether the members' right vectors are orthogonal, both before and in the page. */
static bool turn_is_orthogonal(const zd_tracker *t, const zd_page *page, turn_members members) {
    const size_t rows = t->shapes[0].rows;
    for (size_t j = 1; j < members.count; j++)
        for (size_t i = 0; i < j; i++) {
            const size_t p = members.levels[i], q = members.levels[j];
            const double complex before = track_dot(rows, track_column(t, t->before, 0, p),
                                                    track_column(t, t->before, 0, q), false);
            const double complex now =
                track_dot(rows, turn_column(t, page, 0, p), turn_column(t, page, 0, q), false);
            if (larger(largest_part(before), largest_part(now)) * TURN_LIMIT > 1)
                return false;
        }
    return true;
}

/* ceigensystem: W becomes the projection W V' W_before, and V its dual basis. An orthonormal basis
 * is turned rigidly instead, so that a normal matrix keeps one. */
static void turn_obliquely(const zd_tracker *t, const zd_page *page, turn_members members) {
    const size_t n = members.count, rows = t->shapes[0].rows;
    if (turn_is_orthogonal(t, page, members)) {
        turn_rigidly(t, page, members, 0, 0, 1, false);
    } else {
        turn_overlaps(t, page, 0, 1, members);
        if (!turn_invert(t, n) || !(turn_norm(n, t->squares[0]) * turn_norm(n, t->squares[1]) <
                                    TURN_CONDITION * (double)n))
            return;
        turn_over(n, t->squares[1], false);
        turn_apply(t, page, 0, members, t->squares[1]);
        turn_apply(t, page, 1, members, t->squares[0]);
    }
    for (size_t j = 0; j < n; j++) {
        double complex *v = turn_column(t, page, 0, members.levels[j]);
        double complex *w = turn_column(t, page, 1, members.levels[j]);
        const double length = track_length(rows, v);
        track_scale(rows, v, 1 / length, v);
        track_scale(rows, w, length, w);
    }
}

/* Whether the factor's column c is still free when the zero value of `level` has its turn. */
static bool turn_is_free(const zd_tracker *t, size_t c, size_t level) {
    return c >= t->levels || (t->cluster[t->column[c]] == t->zero && c >= level);
}

/* In the longer factor of a rectangular SVD, the null space is wider than the zero values' columns.
 * A reflection within it moves this level's column to the projection x of the one before. */
static void turn_in_null_space(const zd_tracker *t, const zd_page *page, int factor, size_t level) {
    const size_t rows = t->shapes[factor].rows;
    double complex *x = t->block;
    memcpy(x, track_column(t, t->before, factor, level), rows * sizeof *x);
    for (int pass = 0; pass < 2; pass++) /* twice, against cancellation */
        for (size_t c = 0; c < t->levels; c++) {
            const double complex *q = turn_column(t, page, factor, c);
            if (!turn_is_free(t, c, level))
                track_add(rows, x, -track_dot(rows, q, x, false), q);
        }
    const double length = track_length(rows, x);
    if (!(length * TURN_LIMIT > 1))
        return;
    /* The mirror's normal is z + x, with x a unit vector in phase with the column z. */
    const double complex *z = turn_column(t, page, factor, level);
    track_scale(rows, x, track_unwind(track_dot(rows, z, x, false)) / length, x);
    track_add(rows, x, 1, z);
    const double weight = -2 / creal(track_dot(rows, x, x, false));
    for (size_t c = 0; c < t->shapes[factor].columns; c++) {
        double complex *y =
            track_column(t, page->factors, factor, c < t->levels ? t->column[c] : c);
        if (turn_is_free(t, c, level))
            track_add(rows, y, weight * track_dot(rows, x, y, false), x);
    }
}

/* Zero singular values tie no factor to another, and leave each any unitary X. */
static void turn_zeros(const zd_tracker *t, const zd_page *page, turn_members members) {
    for (int factor = 0; factor <= t->right; factor++) {
        if (t->shapes[factor].rows > t->levels)
            for (size_t j = 0; j < members.count; j++)
                turn_in_null_space(t, page, factor, members.levels[j]);
        turn_rigidly(t, page, members, factor, factor, factor, false);
    }
}

void zd_turn_clusters(zd_tracker *t, const zd_page *page) {
    const zd_phase_rule rule = t->job->problem->phases;
    for (size_t first = 0; first < t->levels; first++) {
        if (t->cluster[first] != first)
            continue;
        turn_members members = {0, t->indices};
        for (size_t level = 0; level < t->levels; level++)
            if (t->cluster[t->column[level]] == first)
                members.levels[members.count++] = level;
        if (first == t->zero)
            turn_zeros(t, page, members);
        else if (rule != ZD_PHASE_DUAL)
            turn_rigidly(t, page, members, t->right, 0, t->right, rule == ZD_PHASE_TAKAGI);
        else if (members.count > 1)
            turn_obliquely(t, page, members);
    }
}
