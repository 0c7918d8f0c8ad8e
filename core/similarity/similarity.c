#include "similarity.h"

#if ZD_X86_KERNELS
#include <immintrin.h>
#endif

zd_similarity zd_start_similarity(task *t) {
    zd_similarity s = {.n = t->n, .ld = t->ld, .a = t->a, .has_avx2 = t->job->level >= ZD_AVX2};
    s.v = new_matrix(t); /* first, as zd_conclude gives the scratch back from here */
    s.w = new_matrix(t);
    s.original = zd_new_copy(t, t->a);
    zd_set_identity(s.n, s.v, s.ld);
    zd_set_identity(s.n, s.w, s.ld);
    return s;
}

/* [x, y] <- [x, y] [c, upper; lower, c] */
static inline void mix_complex(size_t n, double complex *x, double complex *y, size_t stride,
                               double complex c, double complex upper, double complex lower) {
    for (size_t i = 0; i < n * stride; i += stride) {
        const zd_both_parts old_x = zd_load_parts(x + i), old_y = zd_load_parts(y + i);
        zd_store_parts(x + i, zd_parts_sum(zd_times(c, old_x), zd_times(lower, old_y)));
        zd_store_parts(y + i, zd_parts_sum(zd_times(c, old_y), zd_times(upper, old_x)));
    }
}

typedef void mixer(size_t n, double complex *x, double complex *y, size_t stride, double complex c,
                   double complex upper, double complex lower);

/* For a symmetric matrix, the rows are copies of the columns, and w is left alone. */
INLINE void transform_by(mixer *mix, const zd_similarity *s, bool symmetric, size_t p, size_t q,
                         double complex c, double complex upper, double complex lower) {
    const size_t n = s->n, ld = s->ld;
    double complex *const a = s->a, *const v = s->v, *const w = s->w;
    mix(n, a + p * ld, a + q * ld, 1, c, upper, lower);
    if (!symmetric)
        mix(n, a + p, a + q, ld, c, -lower, -upper);
    for (size_t i = 0; symmetric && i < n; i++) {
        zd_store_parts(a + p + i * ld, zd_load_parts(a + i + p * ld));
        zd_store_parts(a + q + i * ld, zd_load_parts(a + i + q * ld));
    }
    mix(n, v + p * ld, v + q * ld, 1, c, upper, lower);
    if (!symmetric)
        mix(n, w + p * ld, w + q * ld, 1, conj(c), -conj(lower), -conj(upper));
}

#if ZD_X86_KERNELS
/* mix_complex with an entry of x and one of y in a vector. */
__attribute__((target(AVX2_FEATURES))) static inline void
mix_by_avx2(size_t n, double complex *x, double complex *y, size_t stride, double complex c,
            double complex upper, double complex lower) {
    const __m256d c_real = _mm256_set1_pd(re(c)), c_imag = {-im(c), im(c), -im(c), im(c)};
    const __m256d off_real = {re(lower), re(lower), re(upper), re(upper)};
    const __m256d off_imag = {-im(lower), im(lower), -im(upper), im(upper)};
    for (size_t i = 0; i < n * stride; i += stride) {
        const __m128d old_x = zd_load_parts(x + i), old_y = zd_load_parts(y + i);
        const __m256d own = _mm256_set_m128d(old_y, old_x),
                      partner = _mm256_set_m128d(old_x, old_y);
        __m256d sum = _mm256_fmadd_pd(off_imag, _mm256_permute_pd(partner, 5), off_real * partner);
        sum = _mm256_fmadd_pd(c_imag, _mm256_permute_pd(own, 5), sum);
        sum = _mm256_fmadd_pd(c_real, own, sum);
        zd_store_parts(x + i, _mm256_castpd256_pd128(sum));
        zd_store_parts(y + i, _mm256_extractf128_pd(sum, 1));
    }
}

__attribute__((target(AVX2_FEATURES))) static void
transform_by_avx2(const zd_similarity *s, bool symmetric, size_t p, size_t q, double complex c,
                  double complex upper, double complex lower) {
    transform_by(mix_by_avx2, s, symmetric, p, q, c, upper, lower);
}
#endif

void zd_transform(const zd_similarity *s, bool symmetric, size_t p, size_t q, double complex c,
                  double complex upper, double complex lower) {
#if ZD_X86_KERNELS
    if (s->has_avx2) {
        transform_by_avx2(s, symmetric, p, q, c, upper, lower);
        return;
    }
#endif
    transform_by(mix_complex, s, symmetric, p, q, c, upper, lower);
}
