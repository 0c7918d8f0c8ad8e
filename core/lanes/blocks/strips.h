/* A strip is what a loop over a column takes in one step: one entry of every matrix, or, in the
 * vector builds for one matrix, as many consecutive entries as a pack holds. `left` counts the
 * entries that remain in the column. */
#ifndef ZD_STRIPS_H
#define ZD_STRIPS_H

#include "arithmetic.h"

/* strip_of_first has one real entry and zeros. strip_before begins one entry earlier than x, which
 * follows `earlier`; it is for complex entries. */
/* clang-format off */
#if defined(SCALAR_LANE) && defined(WIDTH)

#define STRIP (WIDTH / PARTS)
typedef pack strip;

INLINE strip strip_load(const vcomplex *from, size_t left) { return pack_load(from, PARTS * left); }
INLINE void strip_store(vcomplex *to, size_t left, strip x) { pack_store(to, PARTS * left, x); }
INLINE strip strip_zero(void) { return pack_splat(0); }
INLINE strip strip_swap(strip x) { return pack_swap_parts(x); }
INLINE strip strip_scale(vreal c, strip x) { return c * x; }
INLINE strip strip_by_power_of_two(vreal power, strip x) { return power * x; }
INLINE strip strip_add(strip x, strip y) { return x + y; }
INLINE strip strip_sub(strip x, strip y) { return x - y; }
INLINE strip strip_pick(vmask m, strip x, strip y) { return m ? x : y; }
INLINE strip strip_of_first(vreal a) { return (strip){a}; }
INLINE strip strip_before(strip earlier, strip x) { return pack_two_back(earlier, x); }
INLINE strip strip_larger_parts(strip x, strip largest) { return pack_larger(pack_larger(x, -x), largest); }
INLINE vreal strip_largest_part(strip x) { return pack_largest(x); }
INLINE strip strip_partwise(strip x, strip y, strip sum) { return pack_madd(x, y, sum); }
INLINE vcomplex strip_total(strip x) {
    const __m128d total = pack_total(x);
    return cx(PARTS == 2 ? total[0] : total[0] + total[1], total[1]);
}
INLINE strip strip_madd(vcomplex a, strip x, strip y) {
    const strip partial = pack_madd(pack_splat(re(a)), x, y);
    return PARTS == 2 ? pack_madd(pack_pair(-im(a), im(a)), strip_swap(x), partial) : partial;
}

/* Real columns are padded with zeros to whole packs. */
#define REAL_STRIP WIDTH
INLINE void rotate_real_strip(vreal *x, vreal *y, vreal c, vreal s) {
    const pack old_x = *(pack *)x, old_y = *(pack *)y;
    *(pack *)x = pack_madd(pack_splat(s), old_y, c * old_x);
    *(pack *)y = pack_nmadd(pack_splat(s), old_x, c * old_y);
}

#else

#define STRIP 1
typedef vcomplex strip;

INLINE strip strip_load(const vcomplex *from, size_t left) { (void)left; return ccopy(*from); }
INLINE void strip_store(vcomplex *to, size_t left, strip x) { (void)left; *to = ccopy(x); }
INLINE strip strip_zero(void) { return czero(); }
INLINE strip strip_swap(strip x) { return cx(im(x), re(x)); }
INLINE strip strip_scale(vreal c, strip x) { return cscale(c, x); }
INLINE strip strip_by_power_of_two(vreal power, strip x) { return cby_power_of_two(power, x); }
INLINE strip strip_add(strip x, strip y) { return cadd(x, y); }
INLINE strip strip_sub(strip x, strip y) { return csub(x, y); }
INLINE strip strip_pick(vmask m, strip x, strip y) { return cpick(m, x, y); }
INLINE strip strip_of_first(vreal a) { return creal_only(a); }
INLINE strip strip_before(strip earlier, strip x) { (void)x; return earlier; }
INLINE strip strip_larger_parts(strip x, strip largest) { return cx(larger(absolute(re(x)), re(largest)), larger(absolute(im(x)), im(largest))); }
INLINE vreal strip_largest_part(strip x) { return PARTS == 2 ? larger(re(x), im(x)) : re(x); }
INLINE vcomplex strip_total(strip x) { return x; }
INLINE strip strip_madd(vcomplex a, strip x, strip y) { return cmadd(a, x, y); }
INLINE strip strip_partwise(strip x, strip y, strip sum) {
    return cx(madd(re(x), re(y), re(sum)), madd(im(x), im(y), im(sum)));
}

#define REAL_STRIP 1
INLINE void rotate_real_strip(vreal *x, vreal *y, vreal c, vreal s) {
    const vreal new_x = madd(s, *y, mul(c, *x));
    *y = nmadd(s, *x, mul(c, *y));
    *x = new_x;
}

#endif
/* clang-format on */

/* [x0; x1] = W' [x0; x1] = c [x0; x1] + Re z [x1; -x0] + Im z [i x1; i x0] */
INLINE void rotate_neighbours(vcomplex *x, rotation w) {
#if STRIP > 1 && PARTS == 2
    const __m128d upper = _mm_loadu_pd((double *)x), lower = _mm_loadu_pd((double *)(x + 1));
    const __m256d pair = _mm256_set_m128d(lower, upper), swapped = _mm256_set_m128d(upper, lower);
    const __m256d by_re = {re(w.z), re(w.z), -re(w.z), -re(w.z)};
    const __m256d by_im = {-im(w.z), im(w.z), -im(w.z), im(w.z)};
    const __m256d partial = _mm256_fmadd_pd(by_re, swapped, w.c * pair);
    _mm256_storeu_pd((double *)x, _mm256_fmadd_pd(by_im, _mm256_permute_pd(swapped, 5), partial));
#else
    const vcomplex upper = ccopy(x[0]), lower = ccopy(x[1]);
    x[0] = cmadd(w.z, lower, cscale(w.c, upper));
    x[1] = cmadd(cneg(cconj(w.z)), upper, cscale(w.c, lower));
#endif
}

#endif
