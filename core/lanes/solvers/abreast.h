/* Several blocks [x, b; ., y] of one small matrix, each in its own place of an AVX2 pack. */
#ifndef ZD_ABREAST_H
#define ZD_ABREAST_H

#include "jacobi.h"

enum { LARGEST_ABREAST = 6, WIDEST_LD = 8 };

typedef vcomplex abreast_matrix[WIDEST_LD * LARGEST_ABREAST];

INLINE size_t abreast_ld(size_t n) {
    return n <= 4 ? 4 : WIDEST_LD;
}

INLINE size_t in_whole_strips(size_t n) {
    return (n + STRIP - 1) / STRIP * STRIP;
}

INLINE bool goes_abreast(const task *t) {
    return t->n >= 3 && t->n <= LARGEST_ABREAST && t->ld == abreast_ld(t->n);
}

/* Calls a function with the order as a constant, its last argument. */
#define WITH_ORDER_ABREAST(order, function, ...)                                                   \
    ((order) == 3   ? function(__VA_ARGS__, 3)                                                     \
     : (order) == 4 ? function(__VA_ARGS__, 4)                                                     \
     : (order) == 5 ? function(__VA_ARGS__, 5)                                                     \
                    : function(__VA_ARGS__, 6))

typedef struct {
    pack re, im;
} complex_pack;

/* Re a* b */
INLINE pack pack_real_dot(complex_pack a, complex_pack b) {
    return pack_madd(a.re, b.re, a.im * b.im);
}

INLINE pack pack_abs2(complex_pack a) {
    return pack_real_dot(a, a);
}

/* a* b */
INLINE complex_pack pack_conj_mul(complex_pack a, complex_pack b) {
    return (complex_pack){pack_real_dot(a, b), pack_nmadd(a.im, b.re, a.re * b.im)};
}

INLINE pack pack_fabs(pack real) {
    return _mm256_andnot_pd(pack_splat(-0.0), real);
}

INLINE __m128d load_entry(const vcomplex *entry) {
    return _mm_loadu_pd((const double *)entry);
}

INLINE complex_pack gather_entries(const vcomplex *a, size_t ld, const size_t *i, const size_t *j) {
    const pack even =
        _mm256_set_m128d(load_entry(a + i[2] + j[2] * ld), load_entry(a + i[0] + j[0] * ld));
    const pack odd =
        _mm256_set_m128d(load_entry(a + i[3] + j[3] * ld), load_entry(a + i[1] + j[1] * ld));
    return (complex_pack){_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)};
}

INLINE void put_entry(vcomplex *entry, complex_pack z, size_t place) {
    const pack two = place % 2 ? _mm256_unpackhi_pd(z.re, z.im) : _mm256_unpacklo_pd(z.re, z.im);
    _mm_storeu_pd((double *)entry,
                  place < 2 ? _mm256_castpd256_pd128(two) : _mm256_extractf128_pd(two, 1));
}

typedef struct {
    complex_pack x, b, y;
} block_pack;

INLINE block_pack gather_blocks(const vcomplex *a, size_t ld, const size_t *p, const size_t *q) {
    return (block_pack){gather_entries(a, ld, p, p), gather_entries(a, ld, p, q),
                        gather_entries(a, ld, q, q)};
}

/* |x y|, or up to twice as much. */
INLINE pack pack_diagonal_product(symmetry kind, complex_pack x, complex_pack y) {
    return kind == HERMITIAN
               ? pack_fabs(x.re * y.re)
               : (pack_fabs(x.re) + pack_fabs(x.im)) * (pack_fabs(y.re) + pack_fabs(y.im));
}

INLINE pack_mask pack_is_nonzero(complex_pack z) {
    return pack_less(pack_splat(0), pack_fabs(z.re) + pack_fabs(z.im));
}

#endif
