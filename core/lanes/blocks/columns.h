/* The inner loops of all solvers, over columns of n entries. */
#ifndef ZD_COLUMNS_H
#define ZD_COLUMNS_H

#include "strips.h"

/* The four real sums behind x'y and x.'y. */
typedef struct {
    strip direct, crossed;
} products;

INLINE products no_products(void) {
    return (products){strip_zero(), strip_zero()};
}

INLINE products add_products(products sum, strip x, strip y) {
    return (products){strip_partwise(x, y, sum.direct),
                      strip_partwise(strip_swap(x), y, sum.crossed)};
}

INLINE vcomplex hermitian_total(products sum) {
    const vcomplex direct = strip_total(sum.direct), crossed = strip_total(sum.crossed);
    return cx(imag_add(re(direct), im(direct)), sub(im(crossed), re(crossed)));
}

INLINE products column_products(size_t n, const vcomplex *x, const vcomplex *y) {
    products sum = no_products();
    for (size_t i = 0; i < n; i += STRIP)
        sum = add_products(sum, strip_load(x + i, n - i), strip_load(y + i, n - i));
    return sum;
}

/* x'y */
INLINE vcomplex dot(size_t n, const vcomplex *x, const vcomplex *y) {
    return hermitian_total(column_products(n, x, y));
}

/* x.'y */
INLINE vcomplex bilinear(size_t n, const vcomplex *x, const vcomplex *y) {
    const products sum = column_products(n, x, y);
    const vcomplex direct = strip_total(sum.direct), crossed = strip_total(sum.crossed);
    return cx(imag_add(re(direct), neg(im(direct))), add(re(crossed), im(crossed)));
}

/* x'x */
INLINE vreal norm2(size_t n, const vcomplex *x) {
    const vcomplex direct = strip_total(column_products(n, x, x).direct);
    return imag_add(re(direct), im(direct));
}

INLINE vreal column_largest_part(size_t n, const vcomplex *x) {
    vreal largest = zero();
    for (size_t i = 0; i < n; i++)
        largest = larger(largest, largest_part(x[i]));
    return largest;
}

INLINE void clear(size_t n, vcomplex *x) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(x + i, n - i, strip_zero());
}

INLINE void copy(size_t n, const vcomplex *from, vcomplex *to) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(to + i, n - i, strip_load(from + i, n - i));
}

INLINE void conjugate(size_t n, vcomplex *x) {
    for (size_t i = 0; i < n; i++)
        x[i] = cconj(x[i]);
}

/* x = c x */
INLINE void rescale(size_t n, vreal c, vcomplex *x) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(x + i, n - i, strip_scale(c, strip_load(x + i, n - i)));
}

/* The same for a power of two, which is exact at any scale. */
INLINE void rescale_exactly(size_t n, vreal power, vcomplex *x) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(x + i, n - i, strip_by_power_of_two(power, strip_load(x + i, n - i)));
}

/* x = a x */
INLINE void multiply(size_t n, vcomplex a, vcomplex *x) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(x + i, n - i, strip_madd(a, strip_load(x + i, n - i), strip_zero()));
}

/* y += a x */
INLINE void add_multiple(size_t n, vcomplex a, const vcomplex *x, vcomplex *y) {
    for (size_t i = 0; i < n; i += STRIP)
        strip_store(y + i, n - i,
                    strip_madd(a, strip_load(x + i, n - i), strip_load(y + i, n - i)));
}

/* y += a x + b w */
INLINE void add_two_multiples(size_t n, vcomplex a, const vcomplex *x, vcomplex b,
                              const vcomplex *w, vcomplex *y) {
    for (size_t i = 0; i < n; i += STRIP) {
        const strip partial = strip_madd(a, strip_load(x + i, n - i), strip_load(y + i, n - i));
        strip_store(y + i, n - i, strip_madd(b, strip_load(w + i, n - i), partial));
    }
}

/* y += A x, for m by n A */
static void add_product(size_t m, size_t n, const vcomplex *a, size_t ld, const vcomplex *x,
                        vcomplex *y) {
    size_t j = 0;
    for (; j + 1 < n; j += 2)
        add_two_multiples(m, x[j], a + j * ld, x[j + 1], a + (j + 1) * ld, y);
    if (j < n)
        add_multiple(m, x[j], a + j * ld, y);
}

/* [x, y] = [c x + into_x y, c y + into_y x] */
INLINE void mix(size_t n, vcomplex *x, vcomplex *y, vreal c, vcomplex into_x, vcomplex into_y) {
    for (size_t i = 0; i < n; i += STRIP) {
        const strip old_x = strip_load(x + i, n - i), old_y = strip_load(y + i, n - i);
        strip_store(x + i, n - i, strip_madd(into_x, old_y, strip_scale(c, old_x)));
        strip_store(y + i, n - i, strip_madd(into_y, old_x, strip_scale(c, old_y)));
    }
}

/* [x, y] = [x, y] W */
INLINE void rotate(size_t n, vcomplex *x, vcomplex *y, rotation w) {
    mix(n, x, y, w.c, cconj(w.z), cneg(w.z));
}

/* The two rows of n entries that begin at x[0] and x[1] are multiplied by W' from the left. */
INLINE void rotate_rows(size_t n, vcomplex *x, size_t ld, rotation w) {
    for (size_t j = 0; j < n; j++)
        rotate_neighbours(x + j * ld, w);
}

/* Exchanges x and y in some lanes; their entries are `step` apart. */
static void exchange(vmask lanes, size_t n, vcomplex *x, vcomplex *y, size_t step) {
    for (size_t i = 0; i < n * step; i += step) {
        const vcomplex old_x = ccopy(x[i]);
        x[i] = cpick(lanes, y[i], old_x);
        y[i] = cpick(lanes, old_x, y[i]);
    }
}

INLINE void exchange_reals(vmask lanes, vreal *x, vreal *y) {
    const vreal old_x = *x;
    *x = pick(lanes, *y, old_x);
    *y = pick(lanes, old_x, *y);
}

/* Columns `first` to `end` - 1 of the identity. */
INLINE void set_identity(size_t rows, size_t first, size_t end, vcomplex *a, size_t ld) {
    for (size_t j = first; j < end; j++) {
        clear(rows, a + j * ld);
        a[j + j * ld] = cone();
    }
}

#endif
