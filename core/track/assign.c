/* The optimal assignment, by the cheapest of several exact methods. */
#include "assign.h"
#include "columns.h"

/* Order 4 by trying all 24 ways, without a branch that depends on the scores: rows 0 and 1 share
 * one of six pairs of columns, and rows 2 and 3 share the rest. */
static void assign_four(const double *score, size_t *column) {
    static const unsigned char splits[6][4] = {{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2},
                                               {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}};
    double best_total = -1;
    size_t best = 0;
    UNROLLED
    for (size_t s = 0; s < 6; s++) {
        double total = 0;
        UNROLLED
        for (size_t i = 0; i < 4; i += 2) {
            const double straight =
                score[4 * i + splits[s][i]] + score[4 * i + 4 + splits[s][i + 1]];
            const double crossed =
                score[4 * i + splits[s][i + 1]] + score[4 * i + 4 + splits[s][i]];
            total += larger(straight, crossed);
        }
        best += (size_t)(total > best_total) * (s - best);
        best_total = larger(total, best_total);
    }
    for (size_t i = 0; i < 4; i += 2) {
        const unsigned char *pair = splits[best] + i;
        const double *upper = score + 4 * i, *lower = upper + 4;
        const size_t crossed = upper[pair[1]] + lower[pair[0]] > upper[pair[0]] + lower[pair[1]];
        column[i] = pair[crossed];
        column[i + 1] = pair[1 - crossed];
    }
}

/* Gives each row its best column if that is still free, and leaves the others with column n. */
static void assign_favourites(size_t n, const double *score, size_t *column, size_t *owner,
                              double *row_price) {
    for (size_t j = 0; j < n; j++)
        owner[j] = n;
    for (size_t i = 0; i < n; i++) {
        const double *row = score + i * n;
        size_t best = 0;
        for (size_t j = 1; j < n; j++)
            if (row[j] > row[best] || (row[j] == row[best] && owner[best] != n))
                best = j;
        row_price[i] = row[best];
        column[i] = owner[best] == n ? best : n;
        if (column[i] != n)
            owner[best] = i;
    }
}

/* One step of the Hungarian method: the row `start` gets a column along the shortest augmenting
 * path. The prices keep row_price[i] + column_price[j] >= score(i, j), with equality for every
 * assigned pair, which proves the assignment optimal. Column n is the root of the path. */
static void assign_by_path(size_t n, const double *score, size_t start, double *reals,
                           size_t *indices) {
    double *row_price = reals, *column_price = reals + n + 1, *slack = reals + 2 * (n + 1);
    size_t *owner = indices, *reached_from = indices + n + 1, *visited = indices + 2 * (n + 1);
    for (size_t j = 0; j < n; j++) {
        slack[j] = HUGE_VAL;
        visited[j] = false;
    }
    size_t end = n;
    owner[end] = start;
    while (owner[end] != n) {
        const size_t i = owner[end], from = end;
        double step = HUGE_VAL;
        visited[from] = true;
        for (size_t j = 0; j < n; j++) {
            if (visited[j])
                continue;
            const double excess = row_price[i] + column_price[j] - score[i * n + j];
            if (excess < slack[j]) {
                slack[j] = excess;
                reached_from[j] = from;
            }
            if (slack[j] < step) {
                step = slack[j];
                end = j;
            }
        }
        row_price[start] -= step;
        for (size_t j = 0; j < n; j++) {
            if (visited[j]) {
                row_price[owner[j]] -= step;
                column_price[j] += step;
            } else {
                slack[j] -= step;
            }
        }
    }
    for (; end != n; end = reached_from[end])
        owner[end] = owner[reached_from[end]];
}

void zd_assign(size_t n, const double *score, size_t *column, double *reals, size_t *indices) {
    if (n == 2) {
        column[0] = score[1] + score[2] > score[0] + score[3];
        column[1] = 1 - column[0];
        return;
    }
    if (n == 4) {
        assign_four(score, column);
        return;
    }
    size_t *owner = indices;
    double *row_price = reals, *column_price = reals + n + 1;
    assign_favourites(n, score, column, owner, row_price);
    for (size_t j = 0; j < n; j++)
        column_price[j] = 0;
    for (size_t i = 0; i < n; i++)
        if (column[i] == n)
            assign_by_path(n, score, i, reals, indices);
    for (size_t j = 0; j < n; j++)
        column[owner[j]] = j;
}
