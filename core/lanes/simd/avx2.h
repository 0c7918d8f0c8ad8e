/* A pack of four doubles, for AVX2 with FMA. avx512.h explains the functions. */
#ifndef ZD_SIMD_AVX2_H
#define ZD_SIMD_AVX2_H

#include "../number/double.h"

#define WIDTH 4
#define TILE 4
#define FUSED 1

typedef double pack __attribute__((vector_size(32)));
typedef uint64_t pack_bits __attribute__((vector_size(32)));
typedef pack pack_mask;

/* clang-format off */
INLINE pack pack_splat(double x) { return _mm256_set1_pd(x); }
INLINE pack pack_madd(pack a, pack b, pack c) { return _mm256_fmadd_pd(a, b, c); }
INLINE pack pack_nmadd(pack a, pack b, pack c) { return _mm256_fnmadd_pd(a, b, c); }
INLINE pack pack_root(pack a) { return _mm256_sqrt_pd(a); }
INLINE pack pack_inv_root(pack a) { return pack_root(a) * (1 / a); }
INLINE pack pack_larger(pack a, pack b) { return _mm256_max_pd(a, b); }
INLINE pack pack_smaller(pack a, pack b) { return _mm256_min_pd(a, b); }
INLINE pack pack_pick(pack_mask m, pack a, pack b) { return _mm256_blendv_pd(b, a, m); }
INLINE pack_mask pack_less(pack a, pack b) { return _mm256_cmp_pd(a, b, _CMP_LT_OQ); }
INLINE pack_mask pack_at_most(pack a, pack b) { return _mm256_cmp_pd(a, b, _CMP_LE_OQ); }
INLINE pack_mask pack_equal(pack a, pack b) { return _mm256_cmp_pd(a, b, _CMP_EQ_OQ); }
INLINE pack_mask pack_no_lane(void) { return _mm256_setzero_pd(); }
INLINE pack_mask pack_both(pack_mask a, pack_mask b) { return _mm256_and_pd(a, b); }
INLINE pack_mask pack_either(pack_mask a, pack_mask b) { return _mm256_or_pd(a, b); }
INLINE pack_mask pack_other(pack_mask a) { return (pack_mask)~(__m256i)a; }
INLINE unsigned pack_lane_bits(pack_mask a) { return (unsigned)_mm256_movemask_pd(a); }
INLINE pack pack_swap_parts(pack a) { return _mm256_permute_pd(a, 5); }
INLINE pack pack_pair(double re, double im) { return _mm256_setr_pd(re, im, re, im); }
INLINE pack pack_two_back(pack earlier, pack a) { return _mm256_permute2f128_pd(earlier, a, 0x21); }
INLINE __m128d pack_total(pack a) { return _mm256_castpd256_pd128(a) + _mm256_extractf128_pd(a, 1); }
/* clang-format on */

INLINE double pack_largest(pack a) {
    const __m128d half = _mm_max_pd(_mm256_castpd256_pd128(a), _mm256_extractf128_pd(a, 1));
    return half[0] > half[1] ? half[0] : half[1];
}

/* In pieces, since a masked store is slow on AMD's CPUs, and a masked load waits for stores. */
INLINE pack pack_load(const void *from, size_t left) {
    const double *x = from;
    if (left >= WIDTH)
        return _mm256_loadu_pd(x);
    const __m128d front = left & 1 && left < 2 ? _mm_load_sd(x) : _mm_loadu_pd(x);
    const pack most = _mm256_insertf128_pd(pack_splat(0), front, 0);
    return left & 1 && left > 2 ? (pack)_mm256_insertf128_pd(most, _mm_load_sd(x + 2), 1) : most;
}

INLINE void pack_store(void *to, size_t left, pack a) {
    double *x = to;
    if (left >= WIDTH) {
        _mm256_storeu_pd(x, a);
        return;
    }
    if (!(left & 1) || left > 2)
        _mm_storeu_pd(x, _mm256_castpd256_pd128(a));
    if (left & 1)
        x[left - 1] = left == 1 ? a[0] : a[2];
}

INLINE void pack_transpose(pack to[TILE], const pack from[TILE]) {
    const pack low01 = _mm256_unpacklo_pd(from[0], from[1]);
    const pack high01 = _mm256_unpackhi_pd(from[0], from[1]);
    const pack low23 = _mm256_unpacklo_pd(from[2], from[3]);
    const pack high23 = _mm256_unpackhi_pd(from[2], from[3]);
    to[0] = _mm256_permute2f128_pd(low01, low23, 0x20);
    to[1] = _mm256_permute2f128_pd(high01, high23, 0x20);
    to[2] = _mm256_permute2f128_pd(low01, low23, 0x31);
    to[3] = _mm256_permute2f128_pd(high01, high23, 0x31);
}

INLINE void pack_read_tile(pack tile[TILE], const char *base, const ptrdiff_t *at, size_t count) {
    UNROLLED
    for (size_t lane = 0; lane < WIDTH; lane++)
        tile[lane] = pack_load(base + at[lane], count);
    pack_transpose(tile, tile);
}

INLINE void pack_write_tile(char *base, const ptrdiff_t *at, size_t count, const pack tile[TILE]) {
    pack rows[TILE];
    pack_transpose(rows, tile);
    UNROLLED
    for (size_t lane = 0; lane < WIDTH; lane++)
        pack_store(base + at[lane], count, rows[lane]);
}

#endif
