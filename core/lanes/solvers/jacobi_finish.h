/* The end of Jacobi's method for one matrix. Once all angles are below sqrt(EPS), the rotations
 * commute and leave the diagonal as it is, so one product takes the place of the last sweeps.
 * Only the upper triangle is read. */
#ifndef ZD_JACOBI_FINISH_H
#define ZD_JACOBI_FINISH_H

#include "abreast.h"

#define SMALL_ANGLE2 (EPS / 2)

typedef enum { FAR_FROM_DIAGONAL, NEARLY_DIAGONAL, FULLY_DIAGONAL } nearness;

/* The square of a coupling that counts as rounding, over |x y|. Up to `tolerated2` it needs no gap
 * in the diagonal, and up to `ignored2` it is left even if there is one. */
typedef struct {
    double tolerated2, ignored2;
} coupling_limits;

/* The W = I + K with K' = -K that diagonalizes a, unless that is far. Each coupling must be small
 * beside the gap, and also beside the geometric mean, which keeps small values accurate. */
INLINE nearness small_angles(symmetry kind, const vcomplex *a, coupling_limits limits, vcomplex *w,
                             size_t n) {
    static const size_t rows[] = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 3, 4};
    static const size_t columns[] = {1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5, 5};
    const size_t ld = abreast_ld(n), pairs = n * (n - 1) / 2;
    pack_mask too_large = pack_no_lane(), turns = too_large;
    UNROLLED
    for (size_t first = 0; first < pairs; first += WIDTH) {
        size_t p[WIDTH], q[WIDTH];
        UNROLLED
        for (size_t place = 0; place < WIDTH; place++) {
            p[place] = rows[zd_least(first + place, pairs - 1)];
            q[place] = columns[zd_least(first + place, pairs - 1)];
        }
        const block_pack k = gather_blocks(a, ld, p, q);
        const pack b2 = pack_abs2(k.b) + tiny(2); /* nothing is decided by squares that underflow */
        const pack mean2 = pack_diagonal_product(kind, k.x, k.y);
        const pack gap = kind == HERMITIAN ? k.x.re - k.y.re : pack_abs2(k.x) - pack_abs2(k.y);
        const pack weight = kind == HERMITIAN ? pack_splat(1) : pack_abs2(k.x) + pack_abs2(k.y);
        const pack_mask is_small = pack_both(pack_less(weight * b2, SMALL_ANGLE2 * (gap * gap)),
                                             pack_less(b2, SMALL_ANGLE2 * mean2));
        const pack_mask counts =
            pack_both(pack_is_nonzero(k.b), pack_less(limits.tolerated2 * mean2, b2));
        const pack_mask on =
            pack_both(is_small, pack_less(limits.ignored2 * mean2, pack_abs2(k.b)));
        too_large = pack_either(too_large, pack_both(counts, pack_other(is_small)));
        turns = pack_either(turns, on);

        const complex_pack left = pack_conj_mul(k.x, k.b), right = pack_conj_mul(k.b, k.y);
        const complex_pack g =
            kind == HERMITIAN ? k.b : (complex_pack){left.re + right.re, left.im + right.im};
        const pack slope = pack_both(on, -1 / gap);
        UNROLLED
        for (size_t place = 0; place < zd_least(WIDTH, pairs - first); place++) {
            put_entry(w + p[place] + q[place] * ld, (complex_pack){slope * g.re, slope * g.im},
                      place);
            put_entry(w + q[place] + p[place] * ld, (complex_pack){-(slope * g.re), slope * g.im},
                      place);
        }
    }
    for (size_t j = 0; j < n; j++)
        w[j + j * ld] = cone();
    return pack_lane_bits(too_large) ? FAR_FROM_DIAGONAL
           : pack_lane_bits(turns)   ? NEARLY_DIAGONAL
                                     : FULLY_DIAGONAL;
}

ZD_NOINLINE static nearness find_small_angles(const task *t, symmetry kind, coupling_limits limits,
                                              vcomplex *w) {
    return kind == HERMITIAN ? WITH_ORDER_ABREAST(t->n, small_angles, HERMITIAN, t->a, limits, w)
                             : WITH_ORDER_ABREAST(t->n, small_angles, SYMMETRIC, t->a, limits, w);
}

/* X = X W, where the columns of X are padded to whole strips. The term of W's diagonal comes last,
 * so that the small ones are not rounded against it one by one. */
INLINE void multiply_in_place(vcomplex *x, const vcomplex *w, size_t n) {
    const size_t ld = abreast_ld(n);
    for (size_t i = 0; i < n; i += STRIP) {
        strip old[LARGEST_ABREAST], times_i[LARGEST_ABREAST];
        UNROLLED
        for (size_t j = 0; j < n; j++) {
            old[j] = strip_load(x + i + j * ld, STRIP);
            times_i[j] = pack_pair(-1, 1) * strip_swap(old[j]);
        }
        UNROLLED
        for (size_t j = 0; j < n; j++) {
            strip sum = strip_zero();
            UNROLLED
            for (size_t k = j + 1; k <= j + n; k++) {
                sum = pack_madd(pack_splat(im(w[k % n + j * ld])), times_i[k % n], sum);
                sum = pack_madd(pack_splat(re(w[k % n + j * ld])), old[k % n], sum);
            }
            strip_store(x + i + j * ld, STRIP, sum);
        }
    }
}

ZD_NOINLINE static void multiply_abreast(size_t n, vcomplex *x, const vcomplex *w) {
    WITH_ORDER_ABREAST(n, multiply_in_place, x, w);
}

#endif
