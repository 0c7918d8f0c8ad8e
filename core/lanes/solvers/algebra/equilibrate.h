/* Scales rows and columns so as to undo any choice of units. A dense matrix only needs equal sums
 * of moduli. A sparse one in mixed units gets a *matching*: n entries near 1, one in each row and
 * column, and none much larger elsewhere (Olschowka and Neumaier). A factor is a power of four, and
 * is kept as its square root, so that it can span twice the range of the numbers. */
#ifndef ZD_ALGEBRA_EQUILIBRATE_H
#define ZD_ALGEBRA_EQUILIBRATE_H

#include "../../../track/assign.h"
#include "../../blocks/exponents.h"
#include "pages.h"

/* Entry (i, j) was multiplied by (row[i] column[j])^2. */
typedef struct {
    vreal *row, *column;
    vreal whole; /* the root of a factor that would bring the largest entry near 1 */
    vmask lower_triangle, upper_triangle;
} equilibration;

/* z (x y)^2 for powers of two, which leaves the range only if the result does. */
INLINE vcomplex by_squares(vreal x, vreal y, vcomplex z) {
    const vreal power = binade(mul(x, y));
    return cby_power_of_two(power, cby_power_of_two(power, z));
}

/* The power of two h with 1 <= h size < 2, and 1 for the size 0. */
INLINE vreal levelling_power(vreal size) {
    return pick(above(size, 0), inv_power_of_two(binade(size)), one());
}

/* Divides each entry by the geometric mean of the largest in its row and in its column. Unlike a
 * scaling of rows or of columns alone, this takes no entry that counts out of range. */
static void halve_the_spread(const task *t, equilibration *e) {
    const size_t n = t->n;
    vreal largest = zero(), upper = zero(), lower = zero();
    for (size_t i = 0; i < n; i++)
        e->row[i] = zero();
    for (size_t j = 0; j < n; j++) {
        const vcomplex *column = t->a + j * t->ld;
        const vreal size = column_largest_part(n, column);
        for (size_t i = 0; i < n; i++)
            e->row[i] = larger(e->row[i], largest_part(column[i]));
        e->column[j] = levelling_power(root(root(size)));
        largest = larger(largest, size);
        upper = larger(upper, column_largest_part(j, column));
        lower = larger(lower, column_largest_part(n - j - 1, column + j + 1));
    }
    e->whole = levelling_power(root(largest));
    e->lower_triangle = is_zero(upper);
    e->upper_triangle = is_zero(lower);
    for (size_t i = 0; i < n; i++)
        e->row[i] = levelling_power(root(root(e->row[i])));
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            t->a[i + j * t->ld] = by_squares(e->row[i], e->column[j], t->a[i + j * t->ld]);
}

/* Brings each line whose sum is outside 1/2 to 4 into 1 to 4. Returns whether there was one. */
static bool level_lines(const task *t, size_t line_step, size_t step, vreal *factors) {
    bool changed = false;
    for (size_t k = 0; k < t->n; k++) {
        vcomplex *line = t->a + k * line_step;
        vreal sum = zero();
        for (size_t i = 0; i < t->n; i++)
            sum = add(sum, abs1(line[i * step]));
        const vmask off = either(above(sum, 4), both(above(sum, 0), less(sum, splat(0.5))));
        if (!any(off))
            continue;
        changed = true;
        const vreal power = pick(off, levelling_power(root(sum)), one());
        factors[k] = mul(factors[k], power);
        for (size_t i = 0; i < t->n; i++)
            line[i * step] = cby_power_of_two(power, cby_power_of_two(power, line[i * step]));
    }
    return changed;
}

/* Whether the lines needed factors that differ by more than 64. */
static vmask had_mixed_units(size_t n, const vreal *roots) {
    vreal least = roots[0], most = roots[0];
    for (size_t k = 1; k < n; k++) {
        least = smaller(least, roots[k]);
        most = larger(most, roots[k]);
    }
    return less(times(8, least), most);
}

/* Whether at least half of each line is large, once the sums are equal. Then the large entries hold
 * a matching, by Hall's theorem. In a chain, equal sums can leave the whole diagonal tiny. */
static vmask has_dense_lines(const task *t, size_t line_step, size_t step) {
    const double half = (double)(ptrdiff_t)t->n / 2;
    const vreal least = splat(1 / (32 * half));
    vmask dense = other(no_lane());
    for (size_t k = 0; k < t->n; k++) {
        vreal count = zero();
        for (size_t i = 0; i < t->n; i++)
            count = add(count, only(less(least, abs1(t->a[k * line_step + i * step])), one()));
        dense = both(dense, at_most(splat(half), count));
    }
    return dense;
}

/* A score is a binary logarithm in these units. It is a whole number, so that sums are exact. */
enum { SCORES_PER_BIT = 16 };

/* The best matching is scored lower by this, so that it comes out larger than its neighbours where
 * it can. Else they tie along a chain, and the pivoting strays. It is one bit, or less where n
 * bits would use up the range. */
INLINE double matching_margin(size_t n) {
    return floor(SCORES_PER_BIT * fmin(1, SCALAR_RANGE / (4.0 * (double)n)));
}

/* Raises the row prices from 0 until score_ij <= row_i + column_j, with equality on the best
 * matching (Bellman and Ford). Column j is at score + j n, and is matched with row match[j]. The
 * sweeps go to and fro, so that a rise runs along a chain in one of them. */
static void find_prices(size_t n, const double *score, const size_t *match, double *row,
                        double *column) {
    for (size_t k = 0; k < n; k++) {
        row[k] = 0;
        column[k] = INFINITY;
    }
    for (bool changed = true, forward = true; changed; forward = !forward) {
        changed = false;
        for (size_t k = 0; k < n; k++) {
            const size_t j = forward ? k : n - 1 - k;
            const double *own = score + j * n, price = own[match[j]] - row[match[j]];
            if (price == column[j])
                continue;
            changed = true;
            column[j] = price;
            for (size_t i = 0; i < n; i++)
                row[i] = own[i] > 0 && own[i] - price > row[i] ? own[i] - price : row[i];
        }
    }
}

/* From one lane's logarithms of the entries, the n exponents to add to the rows' roots, and then
 * those of the columns. They are left alone if every matching holds a zero. */
static void match_in_lane(task *t, const scalar *logarithms, scalar *shifts) {
    const size_t n = t->n;
    /* Each entry other than 0 scores so much more, which outweighs the sizes of n entries. */
    const double nonzero = 4.0 * SCALAR_RANGE * SCORES_PER_BIT * (double)n;
    double *score = take(t, n * n * sizeof *score);
    double *prices = take(t, ZD_ASSIGN_REALS * (n + 1) * sizeof *prices);
    size_t *match = take(t, (n + ZD_ASSIGN_INDICES * (n + 1)) * sizeof *match);
    for (size_t k = 0; k < n * n; k++)
        score[k] = logarithms[k * LANES] > NO_EXPONENT ? nonzero + logarithms[k * LANES] : 0;
    zd_assign(n, score, match, prices, match + n);
    bool is_complete = true;
    for (size_t j = 0; j < n; j++)
        is_complete &= score[match[j] + j * n] > 0;
    if (is_complete) {
        for (size_t j = 0; j < n; j++)
            score[match[j] + j * n] -= matching_margin(n);
        zd_assign(n, score, match, prices, match + n);
        find_prices(n, score, match, prices, prices + n);
    }
    for (size_t k = 0; k < 2 * n && is_complete; k++)
        shifts[k * LANES] =
            (scalar)rint(((k < n ? 0 : nonzero) - prices[k]) / (2 * SCORES_PER_BIT));
    give_back(t, score);
}

/* Adds the shifts to the exponents of the roots, in those lanes where all then stay in range. The
 * rows may give the columns any common factor, and the best one is chosen. */
static void shift_lines(const task *t, vmask lanes, const scalar *shifts, equilibration *e) {
    const size_t n = t->n;
    vreal low = splat(SCALAR_MAX), high = splat(-SCALAR_MAX);
    for (size_t k = 0; k < n; k++) {
        const vreal row = add(exponent_of(e->row[k]), from_lanes(shifts + k * LANES));
        const vreal column = add(exponent_of(e->column[k]), from_lanes(shifts + (n + k) * LANES));
        low = smaller(low, smaller(row, neg(column)));
        high = larger(high, larger(row, neg(column)));
    }
    lanes = both(lanes, less(sub(high, low), splat(SCALAR_RANGE - 2)));
    const vreal middle = nearest_whole(times(0.5, add(high, low)));
    for (size_t j = 0; j < n; j++) {
        const vreal row = sub(from_lanes(shifts + j * LANES), middle);
        const vreal column = add(from_lanes(shifts + (n + j) * LANES), middle);
        e->row[j] = two_to(add(exponent_of(e->row[j]), only(lanes, row)));
        e->column[j] = two_to(add(exponent_of(e->column[j]), only(lanes, column)));
        for (size_t i = 0; i < n; i++) {
            const vreal shift = add(sub(from_lanes(shifts + i * LANES), middle), column);
            t->a[i + j * t->ld] = shifted_by(only(lanes, times(2, shift)), t->a[i + j * t->ld]);
        }
    }
}

static void scale_by_matching(task *t, vmask lanes, equilibration *e) {
    const size_t n = t->n;
    scalar *logarithms = take(t, n * n * sizeof(scalar[LANES]));
    scalar *shifts = take(t, 2 * n * sizeof(scalar[LANES]));
    memset(shifts, 0, 2 * n * sizeof(scalar[LANES]));
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            spill(logarithms + (i + j * n) * LANES,
                  nearest_whole(times(SCORES_PER_BIT, rough_log2(t->a[i + j * t->ld]))));
    for (size_t lane = 0; lane < LANES; lane++)
        if (lane_bits(lanes) >> lane & 1)
            match_in_lane(t, logarithms + lane, shifts + lane);
    shift_lines(t, lanes, shifts, e);
    give_back(t, logarithms);
}

/* A dense matrix needs two or three sweeps. A triangle has no pivots to choose. */
static equilibration equilibrate(task *t) {
    enum { MOST_SWEEPS = 6 };
    equilibration e = {new_reals(t), new_reals(t), one(), no_lane(), no_lane()};
    halve_the_spread(t, &e);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        const bool rows_changed = level_lines(t, 1, t->ld, e.row);
        if (!level_lines(t, t->ld, 1, e.column) && !rows_changed)
            break;
    }
    vmask lanes = unless(either(had_mixed_units(t->n, e.row), had_mixed_units(t->n, e.column)),
                         either(e.lower_triangle, e.upper_triangle));
    if (any(lanes))
        lanes = unless(lanes, both(has_dense_lines(t, 1, t->ld), has_dense_lines(t, t->ld, 1)));
    if (any(lanes))
        scale_by_matching(t, lanes, &e);
    return e;
}

#endif
