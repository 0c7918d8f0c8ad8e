/* A pack is one hardware vector: here, eight doubles of AVX-512. */
#ifndef ZD_SIMD_AVX512_H
#define ZD_SIMD_AVX512_H

#include "../number/double.h"

#define WIDTH 8
#define TILE 4
#define FUSED 1

typedef double pack __attribute__((vector_size(64))); /* __m512d would alias everything */
typedef uint64_t pack_bits __attribute__((vector_size(64)));
typedef __mmask8 pack_mask;

/* clang-format off */
INLINE pack pack_splat(double x) { return _mm512_set1_pd(x); }
INLINE pack pack_madd(pack a, pack b, pack c) { return _mm512_fmadd_pd(a, b, c); }
INLINE pack pack_nmadd(pack a, pack b, pack c) { return _mm512_fnmadd_pd(a, b, c); }
INLINE pack pack_root(pack a) { return _mm512_sqrt_pd(a); }
INLINE pack pack_larger(pack a, pack b) { return _mm512_max_pd(a, b); }
INLINE pack pack_smaller(pack a, pack b) { return _mm512_min_pd(a, b); }
INLINE pack pack_pick(pack_mask m, pack a, pack b) { return _mm512_mask_blend_pd(m, b, a); }
INLINE pack_mask pack_less(pack a, pack b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
INLINE pack_mask pack_at_most(pack a, pack b) { return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ); }
INLINE pack_mask pack_equal(pack a, pack b) { return _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ); }
INLINE pack_mask pack_no_lane(void) { return 0; }
INLINE pack_mask pack_both(pack_mask a, pack_mask b) { return _kand_mask8(a, b); }
INLINE pack_mask pack_either(pack_mask a, pack_mask b) { return _kor_mask8(a, b); }
INLINE pack_mask pack_other(pack_mask a) { return _knot_mask8(a); }
INLINE unsigned pack_lane_bits(pack_mask a) { return a; }
INLINE pack pack_swap_parts(pack a) { return _mm512_permute_pd(a, 0x55); }
INLINE pack pack_pair(double re, double im) { return _mm512_unpacklo_pd(pack_splat(re), pack_splat(im)); }
/* clang-format on */

/* From a 14-bit estimate y: with e = 1 - a y^2, 1/sqrt(a) = y (1 + e/2 + 3e^2/8 + 5e^3/16). */
INLINE pack pack_inv_root(pack a) {
    const pack y = _mm512_rsqrt14_pd(a);
    const pack e = pack_nmadd(a * y, y, pack_splat(1));
    const pack tail = pack_madd(e, pack_splat(0.3125), pack_splat(0.375));
    return pack_madd(y * e, pack_madd(e, tail, pack_splat(0.5)), y);
}

/* Up to WIDTH of the `left` numbers that remain at an address; zeros fill the rest. */
INLINE pack pack_load(const void *from, size_t left) {
    return left >= WIDTH ? _mm512_loadu_pd(from)
                         : _mm512_maskz_loadu_pd((pack_mask)((1U << left) - 1), from);
}

INLINE void pack_store(void *to, size_t left, pack a) {
    if (left >= WIDTH)
        _mm512_storeu_pd(to, a);
    else
        _mm512_mask_storeu_pd(to, (pack_mask)((1U << left) - 1), a);
}

/* A pack that begins two numbers before `a`, which follows `earlier`. */
INLINE pack pack_two_back(pack earlier, pack a) {
    return _mm512_permutex2var_pd(earlier, _mm512_setr_epi64(6, 7, 8, 9, 10, 11, 12, 13), a);
}

/* The sums of the even and of the odd numbers in a pack. */
INLINE __m128d pack_total(pack a) {
    const __m256d half = _mm512_castpd512_pd256(a) + _mm512_extractf64x4_pd(a, 1);
    return _mm256_castpd256_pd128(half) + _mm256_extractf128_pd(half, 1);
}

INLINE double pack_largest(pack a) {
    const __m256d half = _mm256_max_pd(_mm512_castpd512_pd256(a), _mm512_extractf64x4_pd(a, 1));
    const __m128d pair = _mm_max_pd(_mm256_castpd256_pd128(half), _mm256_extractf128_pd(half, 1));
    return pair[0] > pair[1] ? pair[0] : pair[1];
}

INLINE __m256d read_half(const char *from, size_t count) {
    return count == TILE ? _mm256_loadu_pd((const double *)from)
                         : _mm256_maskz_loadu_pd((pack_mask)((1U << count) - 1), from);
}

INLINE void write_half(char *to, size_t count, __m256d a) {
    if (count == TILE)
        _mm256_storeu_pd((double *)to, a);
    else
        _mm256_mask_storeu_pd(to, (pack_mask)((1U << count) - 1), a);
}

/* Lane k of tile[e] becomes number e of the `count` that begin at base + at[k]. */
INLINE void pack_read_tile(pack tile[TILE], const char *base, const ptrdiff_t *at, size_t count) {
    pack rows[TILE]; /* of the lanes 0 and 2, 1 and 3, 4 and 6, 5 and 7 */
    UNROLLED
    for (size_t k = 0; k < TILE; k++) {
        const ptrdiff_t *lane = at + k + (k & 2);
        rows[k] = _mm512_insertf64x4(_mm512_castpd256_pd512(read_half(base + lane[0], count)),
                                     read_half(base + lane[2], count), 1);
    }
    const pack even_front = _mm512_unpacklo_pd(rows[0], rows[1]);
    const pack odd_front = _mm512_unpackhi_pd(rows[0], rows[1]);
    const pack even_back = _mm512_unpacklo_pd(rows[2], rows[3]);
    const pack odd_back = _mm512_unpackhi_pd(rows[2], rows[3]);
    tile[0] = _mm512_shuffle_f64x2(even_front, even_back, 0x88);
    tile[1] = _mm512_shuffle_f64x2(odd_front, odd_back, 0x88);
    tile[2] = _mm512_shuffle_f64x2(even_front, even_back, 0xdd);
    tile[3] = _mm512_shuffle_f64x2(odd_front, odd_back, 0xdd);
}

/* The reverse. */
INLINE void pack_write_tile(char *base, const ptrdiff_t *at, size_t count, const pack tile[TILE]) {
    const __m512i front = _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11);
    const __m512i back = _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15);
    UNROLLED
    for (size_t k = 0; k < WIDTH; k += 4) {
        const pack even = _mm512_permutex2var_pd(tile[0], k == 0 ? front : back, tile[2]);
        const pack odd = _mm512_permutex2var_pd(tile[1], k == 0 ? front : back, tile[3]);
        const pack first = _mm512_unpacklo_pd(even, odd), second = _mm512_unpackhi_pd(even, odd);
        write_half(base + at[k], count, _mm512_castpd512_pd256(first));
        write_half(base + at[k + 1], count, _mm512_castpd512_pd256(second));
        write_half(base + at[k + 2], count, _mm512_extractf64x4_pd(first, 1));
        write_half(base + at[k + 3], count, _mm512_extractf64x4_pd(second, 1));
    }
}

#endif
