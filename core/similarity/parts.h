/* The two parts of a complex number as one vector, where the compiler has vectors. The bits are the
 * same either way. */
#ifndef ZD_SIMILARITY_PARTS_H
#define ZD_SIMILARITY_PARTS_H

#include "../lanes/blocks/arithmetic.h"

/* clang-format off */
#if ZD_GENERIC_KERNEL
typedef double zd_both_parts __attribute__((vector_size(16)));
INLINE zd_both_parts zd_two(double first, double second) { return (zd_both_parts){first, second}; }
INLINE zd_both_parts zd_swapped(zd_both_parts a) { return zd_two(a[1], a[0]); }
INLINE zd_both_parts zd_parts_sum(zd_both_parts a, zd_both_parts b) { return a + b; }
INLINE zd_both_parts zd_parts_product(zd_both_parts a, zd_both_parts b) { return a * b; }
#else
typedef struct { double first, second; } zd_both_parts;
INLINE zd_both_parts zd_two(double first, double second) { return (zd_both_parts){first, second}; }
INLINE zd_both_parts zd_swapped(zd_both_parts a) { return zd_two(a.second, a.first); }
INLINE zd_both_parts zd_parts_sum(zd_both_parts a, zd_both_parts b) { return zd_two(a.first + b.first, a.second + b.second); }
INLINE zd_both_parts zd_parts_product(zd_both_parts a, zd_both_parts b) { return zd_two(a.first * b.first, a.second * b.second); }
#endif
/* clang-format on */

INLINE zd_both_parts zd_load_parts(const double complex *from) {
    zd_both_parts a;
    memcpy(&a, from, sizeof a);
    return a;
}

INLINE void zd_store_parts(double complex *to, zd_both_parts a) {
    memcpy(to, &a, sizeof a);
}

INLINE double complex zd_number_of(zd_both_parts a) {
    double complex z;
    zd_store_parts(&z, a);
    return z;
}

INLINE zd_both_parts zd_parts_madd(zd_both_parts a, zd_both_parts b, zd_both_parts c) {
    return zd_parts_sum(zd_parts_product(a, b), c);
}

/* The complex product. */
INLINE zd_both_parts zd_times(double complex factor, zd_both_parts x) {
    return zd_parts_madd(zd_two(re(factor), re(factor)), x,
                         zd_parts_product(zd_two(-im(factor), im(factor)), zd_swapped(x)));
}

#endif
