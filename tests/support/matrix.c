/* Plain matrix arithmetic, independent of the library's. */
#include "support.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

zdiag_complex complex_of(double re, double im) {
    const union {
        double parts[2];
        zdiag_complex z;
    } both = {{re, im}};
    return both.z;
}

void scale_entries(size_t count, zdiag_complex *a, int exponent) {
    for (size_t i = 0; i < count; i++)
        a[i] = complex_of(ldexp(creal(a[i]), exponent), ldexp(cimag(a[i]), exponent));
}

bool is_all_real(size_t count, const zdiag_complex *a) {
    for (size_t i = 0; i < count; i++)
        if (cimag(a[i]) != 0)
            return false;
    return true;
}

double rounding_at(size_t n) {
    return RATIO_LIMIT * (double)n * DBL_EPSILON;
}

double worse(double x, double y) {
    return isnan(x) || x > y ? x : y;
}

double norm_of(size_t count, const zdiag_complex *a) {
    double largest = 0, sum = 0;
    for (size_t i = 0; i < count; i++)
        largest = worse(largest, worse(fabs(creal(a[i])), fabs(cimag(a[i]))));
    if (largest == 0 || !isfinite(largest))
        return largest;
    for (size_t i = 0; i < count; i++) {
        const double re = creal(a[i]) / largest, im = cimag(a[i]) / largest;
        sum += re * re + im * im;
    }
    return largest * sqrt(sum);
}

double distance(size_t count, const zdiag_complex *a, const zdiag_complex *b) {
    zdiag_complex *difference = new_copy(count, a);
    for (size_t i = 0; i < count; i++)
        difference[i] -= b[i];
    const double result = norm_of(count, difference);
    free(difference);
    return result;
}

zdiag_complex *new_copy(size_t count, const zdiag_complex *a) {
    zdiag_complex *copy = allocate(count, sizeof *copy);
    if (count > 0)
        memcpy(copy, a, count * sizeof *copy);
    return copy;
}

zdiag_complex *new_transpose(size_t m, size_t n, const zdiag_complex *a, bool conjugate) {
    zdiag_complex *b = allocate(m * n, sizeof *b);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            b[j + i * n] = conjugate ? conj(a[i + j * m]) : a[i + j * m];
    return b;
}

zdiag_complex *new_product(size_t m, size_t k, size_t n, const zdiag_complex *a,
                           const zdiag_complex *b) {
    zdiag_complex *c = allocate(m * n, sizeof *c);
    for (size_t j = 0; j < n; j++)
        for (size_t l = 0; l < k; l++) {
            const double re = creal(b[l + j * k]), im = cimag(b[l + j * k]);
            for (size_t i = 0; i < m; i++) {
                const double x = creal(a[i + l * m]), y = cimag(a[i + l * m]);
                c[i + j * m] += complex_of(x * re - y * im, x * im + y * re);
            }
        }
    return c;
}

bool needs_symmetry(int problem) {
    return problem == ZDIAG_HEIGENSYSTEM || problem == ZDIAG_SEIGENSYSTEM ||
           problem == ZDIAG_TAKAGI;
}

bool can_be_defective(int problem) {
    return problem == ZDIAG_SEIGENSYSTEM || problem == ZDIAG_CEIGENSYSTEM;
}

void mirror_upper(int problem, size_t n, zdiag_complex *a) {
    if (!needs_symmetry(problem))
        return;
    const bool hermitian = problem == ZDIAG_HEIGENSYSTEM;
    for (size_t j = 0; j < n; j++) {
        for (size_t i = 0; i < j; i++)
            a[j + i * n] = hermitian ? conj(a[i + j * n]) : a[i + j * n];
        if (hermitian)
            a[j + j * n] = creal(a[j + j * n]);
    }
}

void shuffle_matrix(generator *g, int problem, size_t m, size_t n, zdiag_complex *a) {
    size_t *rows = allocate(m + n, sizeof *rows);
    const size_t *columns = problem == ZDIAG_CSVD ? rows + m : rows;
    random_permutation(g, m, rows);
    random_permutation(g, n, rows + m);
    zdiag_complex *old = new_copy(m * n, a);
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < m; i++)
            a[i + j * m] = old[rows[i] + columns[j] * m];
    free(old);
    free(rows);
}
