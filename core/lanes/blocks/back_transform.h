/* Multiplies a factor by the reflectors of a reduction. A few columns at a time go through all of
 * them, and each pass applies one reflector while it sums the products for the next.
 *
 * The builds for one matrix first copy such a panel, so that a vector holds the same part of the
 * same row of several columns. Then no sum runs across a vector. */
#ifndef ZD_BACK_TRANSFORM_H
#define ZD_BACK_TRANSFORM_H

#include "real_strips.h"
#include "reflector.h"

/* So many strips of columns fill the registers. */
#define PANEL_STRIPS (PRECISION == ZDIAG_PRECISION_EXTENDED ? 1 : 4 / (PACKS * PARTS))

/* One row of REAL_STRIP columns. */
typedef struct {
    real_strip re, im;
} row_piece;

/* clang-format off */
INLINE row_piece no_piece(void) { return (row_piece){real_spread(zero()), real_spread(zero())}; }
INLINE row_piece piece_at(const real_strip *x) { return (row_piece){real_copy(x[0]), real_copy(x[PARTS - 1])}; }
INLINE void set_piece(real_strip *x, row_piece p) { x[PARTS - 1] = real_copy(p.im); x[0] = real_copy(p.re); }
/* clang-format on */

/* y + a x */
INLINE row_piece piece_madd(vcomplex a, row_piece x, row_piece y) {
    const real_strip real = real_madd(re(a), x.re, y.re);
    if (PARTS == 1)
        return (row_piece){real_copy(real), real_copy(real)};
    return (row_piece){real_nmadd(im(a), x.im, real),
                       real_madd(im(a), x.re, real_madd(re(a), x.im, y.im))};
}

/* y + a* x */
INLINE row_piece piece_conj_madd(vcomplex a, row_piece x, row_piece y) {
    const row_piece swapped = piece_madd(a, (row_piece){real_copy(x.im), real_copy(x.re)},
                                         (row_piece){real_copy(y.im), real_copy(y.re)});
    return (row_piece){real_copy(swapped.im), real_copy(swapped.re)};
}

typedef struct {
    size_t m, count, ld;
    const vcomplex *vs, *tau;
} reflectors;

/* From row `first` on, adds `applied` times the weights to the panel, and the products with
 * `next` to the sums. Either may be NULL. */
INLINE void panel_pass(const reflectors *h, size_t strips, size_t first, const vcomplex *applied,
                       const row_piece *weights, const vcomplex *next, row_piece *sums,
                       real_strip *panel) {
    const size_t m = h->m, ld = h->ld;
    for (size_t i = first; i < m; i++) {
        const vcomplex v = applied ? ccopy(applied[i]) : czero();
        const vcomplex next_v = next ? ccopy(next[i]) : czero();
        UNROLLED
        for (size_t s = 0; s < strips; s++) {
            real_strip *place = panel + (i + s * ld) * PARTS;
            const row_piece x =
                applied ? piece_madd(v, weights[s], piece_at(place)) : piece_at(place);
            if (applied)
                set_piece(place, x);
            if (next)
                sums[s] = piece_conj_madd(next_v, x, sums[s]);
        }
    }
}

INLINE void reflect_panel(const reflectors *h, size_t strips, real_strip *restrict panel) {
    row_piece sums[PANEL_STRIPS], weights[PANEL_STRIPS];
    size_t k = h->count - 1;
    const vcomplex *v = h->vs + k * h->ld;
    UNROLLED
    for (size_t s = 0; s < strips; s++)
        sums[s] = no_piece();
    panel_pass(h, strips, k, NULL, NULL, v, sums, panel);
    for (;; k--, v -= h->ld) {
        UNROLLED
        for (size_t s = 0; s < strips; s++)
            weights[s] = piece_conj_madd(cneg(h->tau[k]), sums[s], no_piece());
        if (k == 0)
            break;
        const vcomplex *next = v - h->ld;
        UNROLLED
        for (size_t s = 0; s < strips; s++)
            sums[s] = piece_conj_madd(next[k - 1], piece_at(panel + (k - 1 + s * h->ld) * PARTS),
                                      no_piece());
        panel_pass(h, strips, k, v, weights, next, sums, panel);
    }
    panel_pass(h, strips, 0, v, weights, NULL, NULL, panel);
}

#if REAL_STRIP > 1
/* Copies up to REAL_STRIP columns into a strip, or back. Spare places repeat the last column. */
INLINE void move_strip(bool back, const reflectors *h, size_t columns, vcomplex *u, pack *to) {
    const size_t count = PARTS * h->m, whole = count - count % TILE;
    ptrdiff_t at[WIDTH];
    UNROLLED
    for (size_t j = 0; j < WIDTH; j++)
        at[j] = (ptrdiff_t)(zd_least(j, columns - 1) * h->ld * sizeof *u);
    char *base = (char *)u;
    for (size_t i = 0; i < whole; i += TILE, base += TILE * sizeof(scalar))
        back ? pack_write_tile(base, at, TILE, to + i) : pack_read_tile(to + i, base, at, TILE);
    if (whole < count)
        back ? pack_write_tile(base, at, count % TILE, to + whole)
             : pack_read_tile(to + whole, base, at, count % TILE);
}
#endif

INLINE void reflect_columns(task *t, const reflectors *h, size_t strips, size_t columns,
                            vcomplex *u) {
#if REAL_STRIP > 1
    const size_t ld = h->ld;
    pack *panel = take(t, (strips * ld * PARTS + TILE) * sizeof *panel);
    for (size_t s = 0; s < strips; s++)
        move_strip(false, h, columns - s * WIDTH, u + s * WIDTH * ld, panel + s * ld * PARTS);
    reflect_panel(h, strips, panel);
    for (size_t s = 0; s < strips; s++)
        move_strip(true, h, columns - s * WIDTH, u + s * WIDTH * ld, panel + s * ld * PARTS);
    give_back(t, panel);
#else
    (void)t;
    (void)columns;
    reflect_panel(h, strips, (real_strip *)u);
#endif
}

/* U = H_0' H_1' ... H_(count-1)' U, where H_k acts on rows k to m - 1, and its v begins on the
 * diagonal of `vs`. */
static void apply_reflectors(task *t, size_t m, size_t count, const vcomplex *vs,
                             const vcomplex *tau, vcomplex *u, size_t columns) {
    const reflectors h = {m, count, t->ld, vs, tau};
    const size_t wide = (size_t)PANEL_STRIPS * REAL_STRIP;
    if (REAL_STRIP > 1 && (count <= ZD_LARGEST_UNBLOCKED || columns <= 2)) {
        for (size_t k = count; k-- > 0;) /* the copies would cost more than they save */
            reflect_left(m - k, columns, vs + k + k * h.ld, cconj(tau[k]), u + k, h.ld);
        return;
    }
    if (count == 0)
        return;
    size_t j = 0;
    for (; PANEL_STRIPS > 1 && j + wide - REAL_STRIP < columns; j += wide)
        reflect_columns(t, &h, PANEL_STRIPS, columns - j, u + j * h.ld);
    for (; j < columns; j += REAL_STRIP)
        reflect_columns(t, &h, 1, columns - j, u + j * h.ld);
}

#endif
