/* The real orthogonal matrix that collects the rotations of a tridiagonal or bidiagonal QR
 * iteration. Keeping it real until the end is a third of the work.
 *
 * For one matrix that is not small, the rotations of a few sweeps wait in a log. A band of rows
 * then goes through all of them while it is in the cache, and no root holds up the vectors. */
#ifndef ZD_REAL_FACTOR_H
#define ZD_REAL_FACTOR_H

#include "columns.h"
#include "real_strips.h"

enum { LOGGED_SWEEPS = 8, LEAST_LOGGED_ORDER = 13, BAND_STRIPS = 4 };

typedef struct {
    size_t sweeps, lo[LOGGED_SWEEPS], hi[LOGGED_SWEEPS]; /* their first and last columns */
    vreal *next;                                         /* where the present sweep goes */
    vreal turns[];                                       /* for each sweep, n pairs c, s */
} turn_log;

typedef struct {
    vreal *entries;
    size_t n, ld;  /* ld is 0 when no vectors are wanted */
    turn_log *log; /* or NULL */
} real_factor;

INLINE bool is_logged(real_factor z) {
    return REAL_STRIP > 1 && z.log;
}

INLINE real_factor real_identity(task *t, size_t n, bool wanted) {
    const bool logs = REAL_STRIP > 1 && wanted && n >= LEAST_LOGGED_ORDER;
    const size_t rows = wanted ? whole_real_strips(n) : 0;
    const size_t ld =
        rows + (logs && rows % 64 == 0 ? 8 : 0); /* a band must spread over the cache */
    real_factor z = {take(t, ld * n * sizeof(vreal)), n, ld, NULL};
    for (size_t i = 0; i < ld * n; i += REAL_STRIP)
        *real_strip_at(z.entries + i) = real_spread(zero());
    for (size_t j = 0; wanted && j < n; j++)
        z.entries[j + j * ld] = one();
    if (logs) {
        z.log = take(t, sizeof *z.log + 2 * n * LOGGED_SWEEPS * sizeof(vreal));
        z.log->sweeps = 0;
        z.log->next = z.log->turns;
    }
    return z;
}

/* Columns j and j + 1 are multiplied by [c, -s; s, c]. Within a sweep, j counts up. */
INLINE void rotate_real(real_factor z, size_t j, vreal c, vreal s) {
    if (is_logged(z)) {
        z.log->next[2 * j] = c;
        z.log->next[2 * j + 1] = s;
        return;
    }
    vreal *x = z.entries + j * z.ld, *y = x + z.ld;
    for (size_t i = 0; i < z.ld; i += REAL_STRIP)
        rotate_real_strip(x + i, y + i, c, s);
}

#if REAL_STRIP > 1
/* What a rotation leaves in its right column stays in registers for the next. */
INLINE void turn_band(real_factor z, size_t strips, size_t row) {
    const size_t across = z.ld / WIDTH;
    for (size_t sweep = 0; sweep < z.log->sweeps; sweep++) {
        const size_t lo = z.log->lo[sweep], hi = z.log->hi[sweep];
        const vreal *turns = z.log->turns + 2 * z.n * sweep;
        pack *x = real_strip_at(z.entries + row) + lo * across, carried[BAND_STRIPS];
        UNROLLED
        for (size_t k = 0; k < strips; k++)
            carried[k] = x[k];
        for (size_t j = lo; j < hi; j++, x += across) {
            const vreal c = turns[2 * j], s = turns[2 * j + 1];
            UNROLLED
            for (size_t k = 0; k < strips; k++) {
                const pack y = x[across + k];
                x[k] = real_madd(c, carried[k], s * y);
                carried[k] = real_nmadd(s, carried[k], c * y);
            }
        }
        UNROLLED
        for (size_t k = 0; k < strips; k++)
            x[k] = carried[k];
    }
}

static void empty_log(real_factor z) {
    const size_t rows = whole_real_strips(z.n), band = (size_t)BAND_STRIPS * WIDTH;
    size_t row = 0;
    for (; row + band <= rows; row += band)
        turn_band(z, BAND_STRIPS, row);
    if (rows - row == (size_t)3 * WIDTH)
        turn_band(z, 3, row);
    else if (rows - row == (size_t)2 * WIDTH)
        turn_band(z, 2, row);
    else if (row < rows)
        turn_band(z, 1, row);
    z.log->sweeps = 0;
    z.log->next = z.log->turns;
}
#else
INLINE void empty_log(real_factor z) {
    (void)z;
}
#endif

/* Ends a sweep that has rotated the columns lo to hi. */
INLINE void end_sweep(real_factor z, size_t lo, size_t hi) {
    if (!is_logged(z))
        return;
    z.log->lo[z.log->sweeps] = lo;
    z.log->hi[z.log->sweeps] = hi;
    z.log->next += 2 * z.n;
    if (++z.log->sweeps == LOGGED_SWEEPS)
        empty_log(z);
}

/* The first n columns of u, which has so many rows, become [z; 0]. */
INLINE void make_complex(real_factor z, size_t rows, vcomplex *u, size_t ld) {
    if (is_logged(z))
        empty_log(z);
    for (size_t j = 0; j < z.n; j++) {
        for (size_t i = 0; i < z.n; i++)
            u[i + j * ld] = creal_only(z.entries[i + j * z.ld]);
        clear(rows - z.n, u + z.n + j * ld);
    }
}

#endif
