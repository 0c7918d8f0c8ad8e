#include "dense.h"

double complex zd_dot(size_t n, const double complex *x, const double complex *y) {
    double complex sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += cmul(conj(x[i]), y[i]);
    return sum;
}

void zd_add_multiple(size_t n, double complex factor, const double complex *x, double complex *y) {
    if (factor == 0)
        return;
    for (size_t i = 0; i < n; i++)
        y[i] += cmul(factor, x[i]);
}

double zd_normalize(size_t n, double complex *x) {
    double largest = DBL_MIN;
    for (size_t i = 0; i < n; i++)
        largest = larger(largest, largest_part(x[i]));
    const double unit = exponent_part(largest); /* keeps the squares in range */
    for (size_t i = 0; i < n; i++)
        x[i] *= 1 / unit;
    const double length = sqrt(re(zd_dot(n, x, x)));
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
            a[i + j * ld] = i == j;
}

static double column_residual(task *t, const double complex *a, zd_side side, double complex value,
                              const double complex *x) {
    const zd_arena mark = t->arena;
    const size_t n = t->n;
    double complex *r = new_vector(t);
    for (size_t i = 0; i < n; i++)
        r[i] = -cmul(side == ZD_LEFT ? conj(value) : value, x[i]);
    for (size_t j = 0; j < n; j++) {
        if (side == ZD_LEFT)
            r[j] += zd_dot(n, a + j * t->ld, x);
        else
            zd_add_multiple(n, x[j], a + j * t->ld, r);
    }
    t->arena = mark;
    return sqrt(re(zd_dot(n, r, r)));
}

double zd_worst_residual(task *t, const double complex *a, zd_side side,
                         const double complex *values, const double complex *x) {
    double worst = 0;
    for (size_t k = 0; k < t->n; k++)
        worst = zd_worse(worst, column_residual(t, a, side, values[k], x + k * t->ld));
    return worst;
}
