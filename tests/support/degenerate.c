/* Matrices with large clusters of values. Rounding leaves blocks of pure noise in their condensed
 * forms, and equal or opposite values that defeat a shift. */
#include "support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *degeneracy_name(int kind) {
    static const char *const names[DEGENERACY_COUNT] = {
        [DEGENERATE_PROJECTOR] = "projector",
        [DEGENERATE_REAL_PROJECTOR] = "real projector",
        [DEGENERATE_PLANE_WAVES] = "plane waves",
        [DEGENERATE_REFLECTOR] = "reflector",
        [DEGENERATE_CIRCULANT] = "circulant",
        [DEGENERATE_PERMUTATION] = "permutation",
        [DEGENERATE_GRAPH] = "graph",
        [DEGENERATE_LOW_RANK] = "low rank",
        [DEGENERATE_INTEGERS] = "integers",
        [DEGENERATE_COMPLEX_INTEGERS] = "complex integers",
        [DEGENERATE_REPEATED_ROWS] = "repeated rows",
        [DEGENERATE_COMPANION] = "companion",
    };
    return names[kind];
}

/* Gram-Schmidt, twice for each column. */
static zdiag_complex *new_orthonormal(generator *g, size_t n, size_t rank, bool real) {
    zdiag_complex *q = new_gaussian(g, n * rank, real);
    for (size_t j = 0; j < rank; j++) {
        zdiag_complex *column = q + j * n;
        for (size_t k = 0; k < 2 * j; k++) {
            const zdiag_complex *earlier = q + k % j * n;
            zdiag_complex overlap = 0;
            for (size_t i = 0; i < n; i++)
                overlap += conj(earlier[i]) * column[i];
            for (size_t i = 0; i < n; i++)
                column[i] -= overlap * earlier[i];
        }
        const double length = norm_of(n, column);
        for (size_t i = 0; i < n; i++)
            column[i] /= length;
    }
    return q;
}

/* X X' or X X.'. Frees X. */
static void fill_outer(size_t n, size_t rank, zdiag_complex *x, bool conjugate, zdiag_complex *a) {
    zdiag_complex *rows = new_transpose(n, rank, x, conjugate);
    zdiag_complex *product = new_product(n, rank, n, x, rows);
    memcpy(a, product, n * n * sizeof *a);
    free(product);
    free(rows);
    free(x);
}

void fill_projector(generator *g, size_t n, size_t rank, bool real, zdiag_complex *a) {
    fill_outer(n, rank, new_orthonormal(g, n, rank, real), true, a);
}

void fill_plane_waves(size_t n, size_t rank, bool conjugate, zdiag_complex *a) {
    zdiag_complex *q = allocate(n * rank, sizeof *q);
    for (size_t j = 0; j < rank; j++)
        for (size_t i = 0; i < n; i++) {
            const double angle = -2 * acos(-1.0) * (double)(i * j % n) / (double)n;
            q[i + j * n] = cexp(complex_of(0, angle)) / sqrt((double)n);
        }
    fill_outer(n, rank, q, conjugate, a);
}

void fill_symmetric_companion(size_t n, zdiag_complex *a) {
    double *coefficients = allocate(n + 1, sizeof *coefficients);
    coefficients[0] = 1;
    for (size_t root = 1; root <= n; root++)
        for (size_t k = root; k > 0; k--)
            coefficients[k] -= (double)root * coefficients[k - 1];
    for (size_t j = 0; j < n; j++)
        for (size_t i = 0; i < n; i++)
            a[i + j * n] = i == j + 1 || j == i + 1 ? 0.5 : 0;
    for (size_t j = 0; j < n; j++) {
        a[j * n] -= coefficients[j + 1] / 2;
        a[j] -= coefficients[j + 1] / 2;
    }
    free(coefficients);
}

static double small_integer(generator *g, size_t largest) {
    return (double)random_below(g, 2 * largest + 1) - (double)largest;
}

static void fill_integers(generator *g, size_t count, bool real, zdiag_complex *a) {
    const size_t largest = 1 + random_below(g, 2);
    for (size_t i = 0; i < count; i++) {
        const double re = small_integer(g, largest);
        a[i] = complex_of(re, real ? 0 : small_integer(g, 1));
    }
}

/* Mirroring leaves it circulant, and so normal. */
static void fill_circulant(generator *g, int problem, size_t n, zdiag_complex *a) {
    memset(a, 0, n * sizeof *a);
    for (size_t links = 1 + random_below(g, 3); links > 0; links--) {
        const size_t i = random_below(g, n);
        a[i] = small_integer(g, 2);
        if (needs_symmetry(problem))
            a[(n - i) % n] = a[i];
    }
    for (size_t j = 1; j < n; j++)
        for (size_t i = 0; i < n; i++)
            a[(i + j) % n + j * n] = a[i];
}

static void fill_permutation(generator *g, size_t n, zdiag_complex *a) {
    size_t *order = allocate(n, sizeof *order);
    random_permutation(g, n, order);
    memset(a, 0, n * n * sizeof *a);
    for (size_t j = 0; j < n; j++)
        a[order[j] + j * n] = random_below(g, 4) ? 1 : -1;
    free(order);
}

/* Each entry depends only on the groups of its row and its column. */
static void fill_groups(generator *g, size_t n, bool laplacian, zdiag_complex *a) {
    enum { MOST_GROUPS = 4 };
    const size_t groups = 1 + random_below(g, MOST_GROUPS);
    zdiag_complex links[MOST_GROUPS * MOST_GROUPS];
    fill_integers(g, groups * groups, true, links);
    if (laplacian)
        mirror_upper(ZDIAG_TAKAGI, groups, links);
    for (size_t j = 0; j < n; j++) {
        zdiag_complex sum = 0;
        for (size_t i = 0; i < n; i++)
            sum += a[i + j * n] = links[i % groups + j % groups * groups];
        if (laplacian)
            a[j + j * n] -= sum;
    }
}

static void fill_kind(generator *g, int kind, int problem, size_t n, zdiag_complex *a) {
    const size_t rank = 1 + random_below(g, n > 8 && random_below(g, 4) ? 8 : n);
    /* The complex symmetric Q Q.' may be nilpotent, so that seigensystem gets real projectors. */
    const bool real = kind == DEGENERATE_REAL_PROJECTOR || problem == ZDIAG_SEIGENSYSTEM;
    const bool conjugate = problem == ZDIAG_CSVD ? random_below(g, 2) : problem != ZDIAG_TAKAGI;
    switch (kind) {
    case DEGENERATE_PROJECTOR:
    case DEGENERATE_REAL_PROJECTOR:
        fill_outer(n, rank, new_orthonormal(g, n, rank, real), conjugate, a);
        break;
    case DEGENERATE_PLANE_WAVES:
        fill_plane_waves(n, rank, conjugate, a);
        for (size_t i = 0; real && i < n * n; i++)
            a[i] = creal(a[i]);
        break;
    case DEGENERATE_REFLECTOR:
        fill_projector(g, n, rank, real || problem == ZDIAG_TAKAGI || random_below(g, 2), a);
        for (size_t i = 0; i < n * n; i++)
            a[i] = (i % (n + 1) == 0) - 2 * a[i];
        break;
    case DEGENERATE_CIRCULANT:
        fill_circulant(g, problem, n, a);
        break;
    case DEGENERATE_PERMUTATION:
        fill_permutation(g, n, a);
        break;
    case DEGENERATE_GRAPH:
    case DEGENERATE_REPEATED_ROWS:
        fill_groups(g, n, kind == DEGENERATE_GRAPH, a);
        break;
    case DEGENERATE_LOW_RANK:
        fill_outer(n, rank, new_gaussian(g, n * rank, random_below(g, 2)),
                   problem == ZDIAG_HEIGENSYSTEM, a);
        break;
    case DEGENERATE_COMPANION:
        fill_symmetric_companion(n, a);
        break;
    default:
        fill_integers(g, n * n, kind == DEGENERATE_INTEGERS, a);
        if (random_below(g, 2))
            mirror_upper(ZDIAG_TAKAGI, n, a);
    }
}

void fill_degenerate(generator *g, int kind, int problem, size_t n, zdiag_complex *a) {
    fill_kind(g, kind, problem, n, a);
    const zdiag_complex z = random_complex(g);
    const zdiag_complex scales[] = {1, creal(z), creal(z), creal(z), complex_of(0, cimag(z)), z};
    const zdiag_complex scale =
        scales[random_below(g, problem == ZDIAG_HEIGENSYSTEM ? 4 : LENGTH(scales))];
    for (size_t i = 0; i < n * n; i++)
        a[i] *= scale;
    mirror_upper(problem, n, a);
    if (random_below(g, 4) == 0)
        shuffle_matrix(g, problem, n, n, a);
}
