/* Jacobi's method for one complex matrix of order 3 to 6, with independent rotations side by side.
 *
 * In the row-cyclic order, the pairs of an antidiagonal p + q = s commute with each other, and with
 * those of p + q = s + n in the sweep before. Together they make a step, and n steps make a sweep.
 * Only the upper triangle is kept. */
#ifndef ZD_JACOBI_ABREAST_H
#define ZD_JACOBI_ABREAST_H

#if FIXED_ORDERS
#include "jacobi_finish.h"
#include "turns_abreast.h"

/* The first `leading` pairs belong to the new sweep. Spare places repeat a pair. */
typedef struct {
    size_t count, leading, p[WIDTH], q[WIDTH];
} step_pairs;

INLINE step_pairs pairs_of_step(size_t n, size_t s) {
    const size_t first = s == n, leading = (s + 1) / 2 - first;
    step_pairs pairs = {leading + (s < n ? (n - 1 - s) / 2 : 0), leading, {0}, {0}};
    UNROLLED
    for (size_t place = 0; place < WIDTH; place++) {
        const size_t k = place < pairs.count ? place : pairs.count == 2 ? place - 2 : 0;
        pairs.p[place] = k < leading ? first + k : s + 1 + k - leading;
        pairs.q[place] = (s + n - pairs.p[place]) % n;
    }
    return pairs;
}

INLINE __m128d conjugate_if(bool wanted, __m128d z) {
    return wanted ? _mm_xor_pd(z, _mm_setr_pd(0, -0.0)) : z;
}

/* A rotation in every place of a pack, with t = real + i imag. The signs of `imag` alternate. */
typedef struct {
    pack c, real, imag;
} spread_turn;

/* With up to two pairs, both halves of a pack are equal, and a shuffle within each is faster. */
INLINE pack spread_place(pack a, size_t place, size_t count) {
    if (count > 2)
        return pack_splat(a[place]);
    if (count == 1)
        return a;
    return place ? _mm256_unpackhi_pd(a, a) : _mm256_unpacklo_pd(a, a);
}

INLINE spread_turn turn_at(const turn_pack *w, size_t place, size_t count) {
    return (spread_turn){spread_place(w->c, place, count), spread_place(w->t.re, place, count),
                         _mm256_xor_pd(spread_place(w->t.im, place, count), pack_pair(0, -0.0))};
}

/* Rotates rows and columns p and q outside their block. */
INLINE void turn_triangle(symmetry kind, size_t n, vcomplex *a, size_t p, size_t q, spread_turn w) {
    const size_t ld = abreast_ld(n);
    const __m128d c = _mm256_castpd256_pd128(w.c), real = _mm256_castpd256_pd128(w.real),
                  imag = _mm256_castpd256_pd128(w.imag);
    UNROLLED
    for (size_t i = 0; i < n; i++) {
        if (i == p || i == q)
            continue;
        vcomplex *left = a + (i < p ? i + p * ld : p + i * ld);
        vcomplex *right = a + (i < q ? i + q * ld : q + i * ld);
        const bool flips_left = kind == HERMITIAN && i > p,
                   flips_right = kind == HERMITIAN && i > q;
        const __m128d x = conjugate_if(flips_left, load_entry(left));
        const __m128d y = conjugate_if(flips_right, load_entry(right));
        const __m128d new_x =
            c * _mm_fmadd_pd(imag, _mm_permute_pd(y, 1), _mm_fmadd_pd(real, y, x));
        const __m128d new_y =
            c * _mm_fmadd_pd(imag, _mm_permute_pd(x, 1), _mm_fnmadd_pd(real, x, y));
        _mm_storeu_pd((double *)left, conjugate_if(flips_left, new_x));
        _mm_storeu_pd((double *)right, conjugate_if(flips_right, new_y));
    }
}

INLINE void turn_columns(size_t n, vcomplex *left, vcomplex *right, spread_turn w) {
    UNROLLED
    for (size_t i = 0; i < n; i += STRIP) {
        const strip x = strip_load(left + i, STRIP), y = strip_load(right + i, STRIP);
        strip_store(left + i, STRIP,
                    w.c * pack_madd(w.imag, strip_swap(y), pack_madd(w.real, y, x)));
        strip_store(right + i, STRIP,
                    w.c * pack_madd(w.imag, strip_swap(x), pack_nmadd(w.real, x, y)));
    }
}

/* For the blocks of step s, given as bits, whose squares could underflow. Returns the rotated. */
ZD_COLD ZD_NOINLINE static unsigned rotate_with_scaling(task *t, symmetry kind, size_t s,
                                                        unsigned places) {
    const step_pairs pairs = pairs_of_step(t->n, s);
    for (size_t j = 1; j < t->n; j++)
        for (size_t i = 0; i < j; i++) {
            const vcomplex upper = t->a[i + j * t->ld];
            t->a[j + i * t->ld] = kind == HERMITIAN ? cconj(upper) : upper;
        }
    unsigned rotated = 0;
    for (size_t k = 0; k < pairs.count; k++)
        if (places >> k & 1 && jacobi_pair(t, kind, pairs.p[k], pairs.q[k], EPS))
            rotated |= 1U << k;
    return rotated;
}

/* After a step whose |g / delta|^2 are all below this, the end may be near. */
#define SLIGHT_ANGLE2 1e-13

/* Two diagonal entries this many roundings apart may be equal in exact arithmetic. */
#define TIE_ROUNDINGS 1e3

typedef struct {
    unsigned rotated; /* a bit for each pair */
    bool was_slight;
    bool was_tied; /* rounding may have decided where two values went; Hermitian only */
} step_report;

INLINE step_report step_abreast(task *t, symmetry kind, size_t n, vcomplex *a, vcomplex *u,
                                size_t s, bool in_first_sweep) {
    const size_t ld = abreast_ld(n);
    const step_pairs pairs = pairs_of_step(n, s);
    const size_t *p = pairs.p, *q = pairs.q;
    const pack sums = {(double)(p[0] + q[0]), (double)(p[1] + q[1]), (double)(p[2] + q[2]),
                       (double)(p[3] + q[3])};
    const pack_mask due = pairs.leading < pairs.count && in_first_sweep
                              ? pack_at_most(sums, pack_splat((double)s))
                              : pack_other(pack_no_lane());

    const block_pack old = gather_blocks(a, ld, p, q);
    const pack limit2 = EPS * EPS * pack_diagonal_product(kind, old.x, old.y),
               least2 = pack_splat(tiny(5));
    const pack_mask on = pack_both(due, pack_less(pack_larger(limit2, least2), pack_abs2(old.b)));
    const centred_blocks h = centre_blocks(kind, old);
    const turn_pack w = turns_of(on, h);
    const block_pack turned = turned_blocks(kind, on, w.slope, h.g, old);
    UNROLLED
    for (size_t k = 0; k < pairs.count; k++) {
        put_entry(a + p[k] + p[k] * ld, turned.x, k);
        put_entry(a + p[k] + q[k] * ld, turned.b, k);
        put_entry(a + q[k] + q[k] * ld, turned.y, k);
        turn_triangle(kind, n, a, p[k], q[k], turn_at(&w, k, pairs.count));
    }
    UNROLLED
    for (size_t k = 0; k < pairs.count; k++)
        turn_columns(n, u + p[k] * ld, u + q[k] * ld, turn_at(&w, k, pairs.count));

    unsigned rotated = pack_lane_bits(on);
    const unsigned faint = pack_lane_bits(pack_both(due, pack_less(limit2, least2))) & ~rotated;
    if (RARELY(faint) && faint & pack_lane_bits(pack_is_nonzero(old.b)))
        rotated |= rotate_with_scaling(t, kind, s, faint);
    const pack delta2 = h.delta * h.delta, g2 = pack_abs2(h.g),
               noise2 = TIE_ROUNDINGS * TIE_ROUNDINGS * limit2;
    return (step_report){rotated & ((1U << pairs.count) - 1),
                         !(rotated & pack_lane_bits(pack_less(SLIGHT_ANGLE2 * delta2, g2))),
                         rotated & pack_lane_bits(pack_less(delta2, noise2)) &&
                             rotated & pack_lane_bits(pack_less(noise2, g2))};
}

/* Starts from u = I, and stops once small_angles has a w. It gives up at a tie if told so. */
INLINE nearness sweeps_at_order(task *t, symmetry kind, bool shuns_ties, vcomplex *w, size_t n) {
    vcomplex *const a = t->a, *const u = t->u;
    set_identity(in_whole_strips(n), 0, n, u, abreast_ld(n));
    int busy = 0; /* the last sweep that has rotated */
    for (int sweep = 1; sweep <= busy + 2 && busy < JACOBI_SWEEPS; sweep++) {
        UNROLLED
        for (size_t s = 1; s <= n; s++) {
            const step_report step = step_abreast(t, kind, n, a, u, s, sweep == 1);
            if (RARELY(shuns_ties && step.was_tied))
                return FAR_FROM_DIAGONAL;
            const bool leads = step.rotated & ((1U << pairs_of_step(n, s).leading) - 1);
            busy = leads ? sweep : step.rotated && busy < sweep ? sweep - 1 : busy;
            const nearness state =
                step.was_slight
                    ? find_small_angles(t, kind, (coupling_limits){EPS * EPS, EPS * EPS}, w)
                    : FAR_FROM_DIAGONAL;
            if (state != FAR_FROM_DIAGONAL) { /* w counts as the rest of the sweep under way */
                t->iterations += busy ? busy : state == NEARLY_DIAGONAL;
                return state;
            }
        }
    }
    t->iterations += busy;
    t->failed |= busy == JACOBI_SWEEPS;
    return t->failed ? FAR_FROM_DIAGONAL : FULLY_DIAGONAL;
}

ZD_NOINLINE static nearness hermitian_sweeps_abreast(task *t, bool shuns_ties, vcomplex *w) {
    return WITH_ORDER_ABREAST(t->n, sweeps_at_order, t, HERMITIAN, shuns_ties, w);
}

ZD_NOINLINE static nearness symmetric_sweeps_abreast(task *t, vcomplex *w) {
    return WITH_ORDER_ABREAST(t->n, sweeps_at_order, t, SYMMETRIC, false, w);
}

/* What jacobi_sweeps does from u = I. */
INLINE void jacobi_abreast(task *t, symmetry kind) {
    abreast_matrix w, spare; /* not from the scratch, which svd_gram's copy of a task cannot take */
    vcomplex *const wanted = t->u;
    t->u = wanted ? wanted : spare;
    const nearness state =
        kind == HERMITIAN ? hermitian_sweeps_abreast(t, false, w) : symmetric_sweeps_abreast(t, w);
    if (wanted && state == NEARLY_DIAGONAL)
        multiply_abreast(t->n, wanted, w);
    t->u = wanted;
    for (size_t k = 0; k < t->n; k++)
        t->values[k] = t->a[k + k * t->ld];
}
#endif

#endif
