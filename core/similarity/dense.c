#include "dense.h"

void zd_add_multiple(size_t n, double complex factor, const double complex *x, double complex *y) {
    if (factor == 0)
        return;
    for (size_t i = 0; i < n; i++)
        zd_store_parts(y + i,
                       zd_parts_sum(zd_load_parts(y + i), zd_times(factor, zd_load_parts(x + i))));
}

/* Divides x by a power of two that keeps its squares in range, and returns that. */
static double bring_near_one(size_t n, double complex *x) {
    double largest = DBL_MIN;
    for (size_t i = 0; i < n; i++)
        largest = larger(largest, largest_part(x[i]));
    const double unit = exponent_part(largest);
    for (size_t i = 0; i < n; i++)
        x[i] *= 1 / unit;
    return unit;
}

double zd_normalize(size_t n, double complex *x) {
    double length2 = re(zd_dot(n, x, x)), unit = 1;
    if (!(length2 > SAFE_MIN && length2 < 1 / SAFE_MIN)) {
        unit = bring_near_one(n, x);
        length2 = re(zd_dot(n, x, x));
    }
    const double length = sqrt(length2);
    for (size_t i = 0; i < n; i++)
        x[i] /= length;
    return length * unit;
}

void zd_copy_matrix(const task *t, const double complex *from, double complex *to) {
    for (size_t j = 0; j < t->n; j++)
        memcpy(to + j * t->ld, from + j * t->ld, t->n * sizeof *to);
}

double complex *zd_new_copy(task *t, const double complex *a) {
    double complex *copy = new_matrix(t);
    zd_copy_matrix(t, a, copy);
    return copy;
}

double zd_frobenius(const task *t, const double complex *a) {
    double sum = 0;
    for (size_t j = 0; j < t->n; j++)
        sum += re(zd_dot(t->n, a + j * t->ld, a + j * t->ld));
    return sqrt(sum);
}

void zd_set_identity(size_t n, double complex *a, size_t ld) {
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            zd_store_parts(a + i + j * ld, zd_two(i == j, 0));
}

/* Entry i of a x (right), or of a'x (left). */
INLINE double complex product_entry(const task *t, const double complex *a, zd_side side, size_t i,
                                    const double complex *x) {
    if (side == ZD_LEFT)
        return zd_dot(t->n, a + i * t->ld, x);
    const zd_products sums = zd_sum_products(t->n, a + i, t->ld, x);
    return cx(re(sums.straight) - im(sums.straight), re(sums.across) + im(sums.across));
}

double zd_worst_residual(const task *t, const double complex *a, zd_side side,
                         const double complex *values, const double complex *x) {
    double worst2 = 0;
    for (size_t k = 0; k < t->n; k++, x += t->ld) {
        const double complex value = side == ZD_LEFT ? conj(values[k]) : values[k];
        double length2 = 0;
        for (size_t i = 0; i < t->n; i++)
            length2 += abs2(product_entry(t, a, side, i, x) - cmul(value, x[i]));
        worst2 = zd_worse(worst2, length2);
    }
    return sqrt(worst2);
}
