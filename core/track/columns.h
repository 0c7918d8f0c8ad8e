/* Arithmetic on columns. It is inline, as a page of order 4 has about 100 ns for everything. */
#ifndef ZD_TRACK_COLUMNS_H
#define ZD_TRACK_COLUMNS_H

#include "../similarity/dense.h"

/* A sum of squares between this and its inverse has lost nothing to overflow or underflow. */
#define TRACK_SAFE_SQUARE 1e290

/* x.'y if `transposed`, else x'y. */
INLINE double complex track_dot(size_t rows, const double complex *x, const double complex *y,
                                bool transposed) {
    double re_re = 0, im_im = 0, re_im = 0, im_re = 0;
    UNROLLED
    for (size_t i = 0; i < rows; i++) {
        re_re += creal(x[i]) * creal(y[i]);
        im_im += cimag(x[i]) * cimag(y[i]);
        re_im += creal(x[i]) * cimag(y[i]);
        im_re += cimag(x[i]) * creal(y[i]);
    }
    return transposed ? cx(re_re - im_im, re_im + im_re) : cx(re_re + im_im, re_im - im_re);
}

/* x y as a sum of two pairs of products, which compilers turn into vector instructions. */
INLINE double complex track_times(double complex x, double complex y) {
    return cx(re(x) * re(y) + im(x) * -im(y), im(x) * re(y) + re(x) * im(y));
}

/* to = factor * from, which may be the same column. */
INLINE void track_scale(size_t rows, double complex *to, double complex factor,
                        const double complex *from) {
    UNROLLED
    for (size_t i = 0; i < rows; i++)
        to[i] = track_times(from[i], factor);
}

/* to += factor * from */
static inline void track_add(size_t rows, double complex *to, double complex factor,
                             const double complex *from) {
    for (size_t i = 0; i < rows; i++)
        to[i] += track_times(from[i], factor);
}

static inline bool track_square_is_safe(double square) {
    return square > 1 / TRACK_SAFE_SQUARE && square < TRACK_SAFE_SQUARE;
}

static inline double track_length(size_t rows, const double complex *x) {
    const double square = creal(track_dot(rows, x, x, false));
    if (track_square_is_safe(square))
        return sqrt(square);
    double length = 0;
    for (size_t i = 0; i < rows; i++)
        length = hypot(length, cabs(x[i]));
    return length;
}

/* The unit factor that makes z real and positive; 1 if z has no phase. */
INLINE double complex track_unwind(double complex z) {
    const double square = abs2(z);
    if (track_square_is_safe(square))
        return conj(z) * inv_root(square);
    const double modulus = cabs(z);
    return isnormal(modulus) ? conj(z) / modulus : 1;
}

#endif
