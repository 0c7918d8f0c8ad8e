/* Two Kramers pairs, the commonest repeated values, in one step, with a level in each lane of AVX2.
 * The overlaps that match the levels also give the turn. */
#include "tracker.h"

#if ZD_X86_KERNELS
#include <immintrin.h>

#define PAIRS_TARGET __attribute__((target("avx2,fma")))

typedef struct {
    __m256d re, im;
} pairs_number;

enum { PAIRS_ALL = 15 }; /* the bits of all lanes */

PAIRS_TARGET INLINE __m256d pairs_less(__m256d x, __m256d y) {
    return _mm256_cmp_pd(x, y, _CMP_LT_OQ);
}

PAIRS_TARGET INLINE unsigned pairs_bits(__m256d mask) {
    return (unsigned)_mm256_movemask_pd(mask);
}

PAIRS_TARGET INLINE pairs_number pairs_zero(void) {
    return (pairs_number){_mm256_setzero_pd(), _mm256_setzero_pd()};
}

/* z + conj(x) y */
PAIRS_TARGET INLINE pairs_number pairs_add_overlap(pairs_number z, pairs_number x, pairs_number y) {
    return (pairs_number){_mm256_fmadd_pd(x.re, y.re, _mm256_fmadd_pd(x.im, y.im, z.re)),
                          _mm256_fmadd_pd(x.re, y.im, _mm256_fnmadd_pd(x.im, y.re, z.im))};
}

PAIRS_TARGET INLINE __m256d pairs_abs2(pairs_number x) {
    return _mm256_fmadd_pd(x.re, x.re, x.im * x.im);
}

PAIRS_TARGET INLINE __m256d pairs_length2(pairs_number x, pairs_number y) {
    return pairs_abs2(x) + pairs_abs2(y);
}

PAIRS_TARGET INLINE pairs_number pairs_pick(__m256d mask, pairs_number x, pairs_number y) {
    return (pairs_number){_mm256_blendv_pd(y.re, x.re, mask), _mm256_blendv_pd(y.im, x.im, mask)};
}

PAIRS_TARGET INLINE pairs_number pairs_scaled(pairs_number x, __m256d factor) {
    return (pairs_number){x.re * factor, x.im * factor};
}

/* Lane i gets the lane i ^ distance. */
PAIRS_TARGET INLINE __m256d pairs_swap(__m256d x, int distance) {
    const __m256i places = _mm256_xor_si256(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                                            _mm256_set1_epi32(2 * distance));
    return _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(x), places));
}

PAIRS_TARGET INLINE pairs_number pairs_of_partner(pairs_number x, int distance) {
    return (pairs_number){pairs_swap(x.re, distance), pairs_swap(x.im, distance)};
}

/* Row i of a matrix, with a column in each lane. */
PAIRS_TARGET INLINE pairs_number pairs_row(const double complex *matrix, size_t i) {
    const double *x = (const double *)(matrix + i);
    const __m256d even = _mm256_set_m128d(_mm_loadu_pd(x + 16), _mm_loadu_pd(x));
    const __m256d odd = _mm256_set_m128d(_mm_loadu_pd(x + 24), _mm_loadu_pd(x + 8));
    return (pairs_number){_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)};
}

/* overlaps[j] = v_j' before, for the page's columns v_j. */
PAIRS_TARGET INLINE void pairs_overlaps(const double complex *before, const double complex *v,
                                        pairs_number overlaps[4]) {
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        const pairs_number row = pairs_row(before, i);
        UNROLLED
        for (size_t j = 0; j < 4; j++) {
            const pairs_number entry = {_mm256_set1_pd(re(v[4 * j + i])),
                                        _mm256_set1_pd(im(v[4 * j + i]))};
            overlaps[j] = pairs_add_overlap(i == 0 ? pairs_zero() : overlaps[j], entry, row);
        }
    }
}

/* Lane j gets x_j' y_k, with k = j ^ distance. */
PAIRS_TARGET INLINE pairs_number pairs_dots(const double complex *x, const double complex *y,
                                            int distance) {
    pairs_number sum = pairs_zero();
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        const pairs_number row = pairs_row(y, i);
        sum = pairs_add_overlap(sum, pairs_row(x, i),
                                distance ? pairs_of_partner(row, distance) : row);
    }
    return sum;
}

/* The levels that prefer the first pair of columns more than two others do. */
PAIRS_TARGET INLINE __m256d pairs_match(const pairs_number overlaps[4]) {
    const __m256d preference =
        pairs_length2(overlaps[0], overlaps[1]) - pairs_length2(overlaps[2], overlaps[3]);
    __m256d beats[3];
    UNROLLED
    for (int k = 0; k < 3; k++)
        beats[k] = pairs_less(pairs_swap(preference, k + 1), preference);
    return _mm256_blendv_pd(_mm256_and_pd(beats[0], beats[1]), _mm256_or_pd(beats[0], beats[1]),
                            beats[2]);
}

/* A turn X. A level has its column (a, b), and its partner the other one, (c, d). */
typedef struct {
    pairs_number a, b;
} pairs_turn;

/* Which levels go to which pair of columns. */
typedef struct {
    __m256d in_first; /* the levels of the first pair */
    unsigned set;     /* the same, as bits */
    int distance;     /* a level's partner is level ^ distance; 0 if there was a tie */
} pairs_split;

PAIRS_TARGET INLINE pairs_split pairs_split_levels(const pairs_number overlaps[4]) {
    static const unsigned char distances[16] = {
        [3] = 1, [12] = 1, [5] = 2, [10] = 2, [6] = 3, [9] = 3};
    const __m256d in_first = pairs_match(overlaps);
    const unsigned set = pairs_bits(in_first);
    return (pairs_split){in_first, set, distances[set]};
}

PAIRS_TARGET INLINE pairs_turn pairs_own_overlaps(pairs_split split,
                                                  const pairs_number overlaps[4]) {
    return (pairs_turn){pairs_pick(split.in_first, overlaps[0], overlaps[2]),
                        pairs_pick(split.in_first, overlaps[1], overlaps[3])};
}

/* ad - cb. Those of two partners are exact opposites. */
PAIRS_TARGET INLINE pairs_number pairs_determinant(pairs_turn x, int distance) {
    const pairs_number d = pairs_of_partner(x.b, distance);
    const pairs_number ad = {_mm256_fmsub_pd(x.a.re, d.re, x.a.im * d.im),
                             _mm256_fmadd_pd(x.a.re, d.im, x.a.im * d.re)};
    const pairs_number cb = pairs_of_partner(ad, distance);
    return (pairs_number){ad.re - cb.re, ad.im - cb.im};
}

/* sum + factor conj(d, -c). That column is orthogonal to the partner's. */
PAIRS_TARGET INLINE pairs_turn pairs_add_cofactors(pairs_turn sum, pairs_number factor,
                                                   pairs_turn x, int distance) {
    const pairs_number c = pairs_of_partner(x.a, distance), d = pairs_of_partner(x.b, distance);
    return (pairs_turn){pairs_add_overlap(sum.a, d, factor),
                        pairs_add_overlap(sum.b, (pairs_number){-c.re, -c.im}, factor)};
}

/* X becomes its polar factor: |det X| (a, b) + det X conj(d, -c), scaled to the length 1.
 * Returns the lanes in which that is sound, as bits. */
PAIRS_TARGET INLINE unsigned pairs_polar(pairs_turn *x, int distance) {
    const pairs_number det = pairs_determinant(*x, distance);
    const __m256d modulus = _mm256_sqrt_pd(pairs_abs2(det));
    const pairs_turn sum = pairs_add_cofactors(
        (pairs_turn){pairs_scaled(x->a, modulus), pairs_scaled(x->b, modulus)}, det, *x, distance);
    const __m256d scale = 1 / _mm256_sqrt_pd(pairs_length2(sum.a, sum.b));
    *x = (pairs_turn){pairs_scaled(sum.a, scale), pairs_scaled(sum.b, scale)};
    return pairs_bits(pairs_less(_mm256_set1_pd(2 / TURN_LIMIT), modulus));
}

/* dual = inv(X)', whose norm is |X| / |det X|. Returns the lanes that are sound, likewise. */
PAIRS_TARGET INLINE unsigned pairs_invert(pairs_turn x, int distance, pairs_turn *dual) {
    const pairs_number det = pairs_determinant(x, distance);
    const __m256d det2 = pairs_abs2(det), own = pairs_length2(x.a, x.b);
    const __m256d norm2 = own + pairs_swap(own, distance);
    *dual = pairs_add_cofactors((pairs_turn){pairs_zero(), pairs_zero()},
                                pairs_scaled(det, 1 / det2), x, distance);
    return pairs_bits(pairs_less(norm2, TURN_LIMIT * TURN_LIMIT * det2)) &
           pairs_bits(pairs_less(norm2 * norm2, 4 * TURN_CONDITION * TURN_CONDITION * det2));
}

/* Each level's column of `to` becomes a p + b q, for the columns p and q of its pair in `from`. */
PAIRS_TARGET INLINE void pairs_combine(double complex *to, const double complex *from, unsigned set,
                                       const pairs_turn *x) {
    UNROLLED
    for (size_t k = 0; k < 8; k++) {
        const size_t level = k / 2;
        const double *p = (const double *)(from + 8 * (size_t)(~set >> level & 1) + 2 * (k % 2));
        const __m256d first = _mm256_loadu_pd(p), second = _mm256_loadu_pd(p + 8);
        const __m256d by_re =
            _mm256_fmadd_pd(first, _mm256_set1_pd(x->a.re[level]), second * x->b.re[level]);
        const __m256d by_im =
            _mm256_fmadd_pd(first, _mm256_set1_pd(x->a.im[level]), second * x->b.im[level]);
        _mm256_storeu_pd((double *)(to + 2 * k),
                         _mm256_addsub_pd(by_re, _mm256_permute_pd(by_im, 5)));
    }
}

/* Multiplies each column by the factor in its lane. */
PAIRS_TARGET INLINE void pairs_multiply(double complex *matrix, pairs_number factor) {
    UNROLLED
    for (size_t k = 0; k < 8; k++) {
        double *p = (double *)(matrix + 2 * k);
        const __m256d x = _mm256_loadu_pd(p);
        _mm256_storeu_pd(p, _mm256_fmaddsub_pd(x, _mm256_set1_pd(factor.re[k / 2]),
                                               _mm256_permute_pd(x, 5) * factor.im[k / 2]));
    }
}

/* Orthonormal vectors. A polar factor leaves the new overlaps positive, so no phase is needed. */
PAIRS_TARGET INLINE bool pairs_turn_unitary(const zd_tracker *t, const zd_page *page,
                                            pairs_split split, pairs_turn x) {
    if (t->job->problem->phases == ZD_PHASE_TAKAGI)
        x.a.im = x.b.im = _mm256_setzero_pd();
    if (pairs_polar(&x, split.distance) != PAIRS_ALL)
        return false;
    for (int f = 0; f < t->factor_count; f++)
        pairs_combine(t->now[f], page->factors[f], split.set, &x);
    return true;
}

/* The columns that are not orthogonal to their partners. */
PAIRS_TARGET INLINE __m256d pairs_skewed(const double complex *v, int distance) {
    const pairs_number overlap = pairs_dots(v, v, distance);
    return pairs_less(_mm256_set1_pd(1 / (TURN_LIMIT * TURN_LIMIT)),
                      _mm256_max_pd(overlap.re * overlap.re, overlap.im * overlap.im));
}

/* V gets unit columns and the phases that make w_before' v positive, and W stays dual to it. */
PAIRS_TARGET INLINE bool pairs_normalize(const zd_tracker *t) {
    const pairs_number overlap = pairs_dots(t->now[0], t->before[1], 0);
    const __m256d square = pairs_abs2(overlap);
    const __m256d length = _mm256_sqrt_pd(pairs_dots(t->now[0], t->now[0], 0).re);
    const pairs_number phase = pairs_scaled(overlap, 1 / _mm256_sqrt_pd(square));
    pairs_multiply(t->now[0], pairs_scaled(phase, 1 / length));
    pairs_multiply(t->now[1], pairs_scaled(phase, length));
    return (pairs_bits(pairs_less(_mm256_set1_pd(1 / TRACK_SAFE_SQUARE), square)) &
            pairs_bits(pairs_less(square, _mm256_set1_pd(TRACK_SAFE_SQUARE)))) == PAIRS_ALL;
}

/* ceigensystem, by the rule of turn_obliquely: a pair that is orthogonal, both before and in the
 * page, turns rigidly. In any other, W turns by its overlaps X, and V by inv(X)'. */
PAIRS_TARGET INLINE bool pairs_turn_dual(const zd_tracker *t, const zd_page *page,
                                         pairs_split split, pairs_turn of_w) {
    const __m256d in_page = pairs_skewed(page->factors[0], 1);
    const __m256d skewed = _mm256_or_pd(
        pairs_skewed(t->before[0], split.distance),
        _mm256_blendv_pd(_mm256_set1_pd(in_page[2]), _mm256_set1_pd(in_page[0]), split.in_first));
    const unsigned oblique = pairs_bits(skewed);
    pairs_turn of_v;
    unsigned sound = pairs_invert(of_w, split.distance, &of_v) & oblique;
    if (oblique != PAIRS_ALL) {
        pairs_number overlaps[4];
        pairs_overlaps(t->before[0], page->factors[0], overlaps);
        pairs_turn rigid = pairs_own_overlaps(split, overlaps);
        sound |= pairs_polar(&rigid, split.distance) & ~oblique;
        of_v =
            (pairs_turn){pairs_pick(skewed, of_v.a, rigid.a), pairs_pick(skewed, of_v.b, rigid.b)};
        of_w =
            (pairs_turn){pairs_pick(skewed, of_w.a, rigid.a), pairs_pick(skewed, of_w.b, rigid.b)};
    }
    if (sound != PAIRS_ALL)
        return false;
    pairs_combine(t->now[0], page->factors[0], split.set, &of_v);
    pairs_combine(t->now[1], page->factors[1], split.set, &of_w);
    return pairs_normalize(t);
}

PAIRS_TARGET static bool pairs_follow(zd_tracker *t, const zd_page *page) {
    pairs_number overlaps[4];
    pairs_overlaps(t->before[t->left], page->factors[t->right], overlaps);
    const pairs_split split = pairs_split_levels(overlaps);
    const pairs_turn x = pairs_own_overlaps(split, overlaps);
    if (split.distance == 0 || !(t->orthonormal ? pairs_turn_unitary(t, page, split, x)
                                                : pairs_turn_dual(t, page, split, x)))
        return false;
    UNROLLED
    for (unsigned level = 0; level < 4; level++)
        t->column[level] =
            2 * (~split.set >> level & 1) + ((level ^ (unsigned)split.distance) < level);
    t->steady = false;
    return true;
}

bool zd_follow_pairs(zd_tracker *t, const zd_page *page) {
    return t->has_avx2 && t->fixed_order == 4 &&
           (t->orthonormal || t->job->problem->phases == ZD_PHASE_DUAL) && t->zero == t->levels &&
           t->cluster[1] == 0 && t->cluster[2] == 2 && t->cluster[3] == 2 && pairs_follow(t, page);
}
#else
bool zd_follow_pairs(zd_tracker *t, const zd_page *page) {
    (void)t;
    (void)page;
    return false;
}
#endif
