/* A QR step whose shift is an eigenvalue to the last digits splits that value off at once, where
 * Wilkinson's shifts take three steps. Such a shift is a root of the active block's characteristic
 * polynomial. Written in powers of x = value - Wilkinson's shift, that has an accurate smallest
 * root. A shift decides how fast the iteration is, never how accurate. */
#ifndef ZD_POLISHING_H
#define ZD_POLISHING_H

#include "../../blocks/columns.h"
#include "deflation.h"

enum {
    POLISHED_ROWS = 32, /* the work grows with their cube, so a longer block gives only LAST_ROWS */
    LAST_ROWS = 16,
    HALLEY_STEPS = 6,
    POLISHED_STEPS = 3 /* without a deflation; then Wilkinson's shift is left alone */
};

/* The named methods keep their shifts. So does cschur, since they set the order of T's diagonal. */
INLINE bool polishes_shifts(const task *t) {
    return t->step->method == ZDIAG_METHOD_FAST && !t->job->has_triangle;
}

/* So many strips of coefficients are summed at once. */
#define TERM_STRIPS (STRIP > 1 ? 8 / STRIP : 2)
#define TERM_BLOCK ((size_t)TERM_STRIPS * STRIP)

/* A vector of polynomials in x, whose entry j has the degree hi - j at most. Each has `room`
 * coefficients in ascending order, which are valid up to the end of the block after its degree. */
typedef struct {
    size_t hi, room;
    vcomplex *last;
} polynomials;

INLINE vcomplex *polynomial_at(const polynomials *z, size_t j) {
    return z->last + (z->hi - j) * z->room;
}

/* The block of coefficients from k on, of row i of (H - shift - x) z from the diagonal on. */
INLINE void hyman_sums(hessenberg h, const polynomials *z, size_t i, size_t k, vcomplex diagonal,
                       strip sums[TERM_STRIPS]) {
    UNROLLED
    for (size_t s = 0; s < TERM_STRIPS; s++)
        sums[s] = strip_zero();
    for (size_t degree = k; degree < z->hi - i; degree++) {
        const vcomplex entry = hessenberg_entry(h, i + (z->hi - degree) * h.ld);
        const vcomplex *later = z->last + degree * z->room + k;
        UNROLLED
        for (size_t s = 0; s < TERM_STRIPS; s++)
            sums[s] = strip_madd(entry, strip_load(later + s * STRIP, STRIP), sums[s]);
    }
    const vcomplex *own = polynomial_at(z, i) + k;
    strip earlier = k > 0 ? strip_load(own - STRIP, STRIP) : strip_zero();
    UNROLLED
    for (size_t s = 0; s < TERM_STRIPS; s++) {
        const strip part = strip_load(own + s * STRIP, STRIP);
        sums[s] = strip_madd(diagonal, part, strip_sub(sums[s], strip_before(earlier, part)));
        earlier = strip_load(own + s * STRIP, STRIP);
    }
}

/* Hyman's recurrence: z ends in 1, and solves all rows of (H - shift - x) z = 0 but the first,
 * whose sum is the characteristic polynomial times a constant. The rows also end at a weak link.
 * Returns the number of coefficients. */
INLINE size_t characteristic(const task *t, hessenberg h, const active_block *block, vmask lanes,
                             vcomplex shift, const polynomials *z, vcomplex *found) {
    const vreal first = pick(less(sub(block->end, block->begin), splat(POLISHED_ROWS)),
                             block->begin, sub(block->end, splat(LAST_ROWS - 1)));
    const vreal weak2 = times(EPS, square(t->norm));
    vmask goes_on = no_lane(), is_last = both(lanes, equal(block->end, ordinal(z->hi)));
    if (LANES > 1)
        clear(z->room, found);
    clear(TERM_BLOCK, z->last);
    strip_store(z->last, STRIP, strip_of_first(only(is_last, one())));
    for (size_t i = z->hi;; i--) {
        const vmask is_within = either(is_last, goes_on);
        const vcomplex link = i > 0 ? hessenberg_entry(h, i + (i - 1) * h.ld) : czero();
        goes_on =
            both(less(first, ordinal(i)), either(is_last, both(goes_on, less(weak2, abs2(link)))));
        const vmask is_first = unless(is_within, goes_on);
        const vcomplex factor = cscale(only(goes_on, quot(splat(-1), abs2(link))), cconj(link));
        const vcomplex diagonal = csub(hessenberg_entry(h, i * (h.ld + 1)), shift);
        const size_t terms = zd_least(z->hi - i + 1, POLISHED_ROWS) + 1;
        vcomplex *next = polynomial_at(z, i) + z->room;
        is_last = both(lanes, equal(add(block->end, one()), ordinal(i)));
        size_t k = 0;
        for (; k < terms; k += TERM_BLOCK) {
            strip sums[TERM_STRIPS];
            hyman_sums(h, z, i, k, diagonal, sums);
            UNROLLED
            for (size_t s = 0; s < TERM_STRIPS; s++) {
                vcomplex *kept = found + k + s * STRIP;
                const vreal start = LANES > 1 && k + s == 0 ? only(is_last, one()) : zero();
                if (any(is_first))
                    strip_store(kept, STRIP,
                                strip_pick(is_first, sums[s], strip_load(kept, STRIP)));
                strip_store(next + k + s * STRIP, STRIP,
                            strip_madd(factor, sums[s], strip_of_first(start)));
            }
        }
        lanes = unless(lanes, is_first);
        if (!any(lanes))
            return terms;
        if (k == terms)
            clear(TERM_BLOCK, next + k);
    }
}

/* What Halley's method takes from x, given p, p' and p''/2 there. */
INLINE vcomplex halley_step(vcomplex value, vcomplex slope, vcomplex bend) {
    return cquot(cmul(value, slope), cmadd(slope, slope, cneg(cmul(value, bend))));
}

INLINE vcomplex halley_step_at(size_t terms, const vcomplex *p, vcomplex x) {
    vcomplex bend = ccopy(p[terms - 1]), value = cmadd(x, bend, p[terms - 2]);
    vcomplex slope = cmadd(x, bend, value);
    value = cmadd(x, value, p[terms - 3]);
    for (size_t k = terms - 3; k-- > 0;) {
        bend = cmadd(x, bend, slope);
        slope = cmadd(x, slope, value);
        value = cmadd(x, value, p[k]);
    }
    return halley_step(value, slope, bend);
}

/* A lane stops where a step is too long, or has overflowed. */
INLINE vcomplex polished_shift(task *t, hessenberg h, const active_block *block, vcomplex shift) {
    vmask going = both(less(block->begin, block->end), less(block->stalled, splat(POLISHED_STEPS)));
    if (!any(going))
        return shift;
    const size_t span = block->hi - block->lo + 1;
    const size_t rows = LANES == 1 ? zd_least(span, POLISHED_ROWS) : span;
    const size_t room = ((zd_least(rows, POLISHED_ROWS) + 1) / TERM_BLOCK + 1) * TERM_BLOCK;
    vcomplex *p = take(t, (rows + 2) * room * sizeof *p);
    const polynomials z = {block->hi, room, p + room};
    const size_t terms = characteristic(t, h, block, going, shift, &z, p);
    rescale_exactly(terms, inv_power_of_two(binade(abs1(p[1]))), p);
    const vreal size = add(add(abs1(block->tail.a), abs1(block->tail.c)), abs1(block->tail.d));
    vcomplex x = czero(), step = halley_step(p[0], p[1], p[2]);
    for (int k = 1;; k++) {
        going = both(going, less(abs1(step), size));
        x = cpick(going, csub(x, step), x);
        going = both(going, less(times(power_of_two(-DIGITS / 3), size), abs1(step)));
        if (k == HALLEY_STEPS || !any(going))
            break;
        step = halley_step_at(terms, p, x);
    }
    give_back(t, p);
    return cadd(shift, x);
}

#endif
