/* Small operations on column-major matrices, for the solvers of this directory and for tracking. */
#ifndef ZD_DENSE_H
#define ZD_DENSE_H

#include "../lanes/blocks/arithmetic.h"
#include "parts.h"
#include "solvers.h"

/* The larger of two errors, where NaN is the largest. */
static inline double zd_worse(double a, double b) {
    return isnan(a) ? a : larger(a, b);
}

/* The sums of (Re x Re y, Im x Im y) and of (Re x Im y, Im x Re y). */
typedef struct {
    double complex straight, across;
} zd_products;

/* The entries of x are `step` apart. */
INLINE zd_products zd_sum_products(size_t n, const double complex *x, size_t step,
                                   const double complex *y) {
    zd_both_parts straight = zd_two(0, 0), across = straight;
    for (size_t i = 0; i < n; i++, x += step) {
        straight = zd_parts_madd(zd_load_parts(x), zd_load_parts(y + i), straight);
        across = zd_parts_madd(zd_load_parts(x), zd_swapped(zd_load_parts(y + i)), across);
    }
    return (zd_products){zd_number_of(straight), zd_number_of(across)};
}

/* x'y */
INLINE double complex zd_dot(size_t n, const double complex *x, const double complex *y) {
    const zd_products sums = zd_sum_products(n, x, 1, y);
    return cx(re(sums.straight) + im(sums.straight), re(sums.across) - im(sums.across));
}

/* y += factor x */
void zd_add_multiple(size_t n, double complex factor, const double complex *x, double complex *y);

/* Scales x to unit length, and returns the length that it had. Zero becomes NaN. */
double zd_normalize(size_t n, double complex *x);

/* The matrices below have the order t->n and the leading dimension t->ld. */
void zd_copy_matrix(const task *t, const double complex *from, double complex *to);
double complex *zd_new_copy(task *t, const double complex *a);
double zd_frobenius(const task *t, const double complex *a);

void zd_set_identity(size_t n, double complex *a, size_t ld);

typedef enum { ZD_RIGHT, ZD_LEFT } zd_side;

/* The largest |a x - value x| (right) or |x'a - value x'| (left) of the columns of x. */
double zd_worst_residual(const task *t, const double complex *a, zd_side side,
                         const double complex *values, const double complex *x);

#endif
