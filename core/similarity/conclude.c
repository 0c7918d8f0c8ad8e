/* The last step of the Jacobi-like methods. They are not backward stable, so their results are
 * measured against the original matrix. */
#include "similarity.h"

/* Values this close, relative to the norm, may be one repeated value. */
#define REPEATED_GAP 1e-11

/* Gram-Schmidt among the columns whose values lie within `reach`. False if there are none. */
static bool orthonormalize_within(const task *t, double reach, double complex *v) {
    bool found = false;
    for (size_t k = 0; k < t->n; k++) {
        double complex *x = v + k * t->ld;
        for (int pass = 0; pass < 2; pass++) {
            for (size_t j = 0; j < k; j++) {
                if (abs2(t->values[j] - t->values[k]) <= reach * reach) {
                    zd_add_multiple(t->n, -zd_dot(t->n, v + j * t->ld, x), v + j * t->ld, x);
                    found = true;
                }
            }
            zd_normalize(t->n, x);
        }
    }
    return found;
}

/* Replaces V by `basis` and W by inv(V)', if the residual allows it. Destroys basis and s->a. */
static bool adopt_basis(task *t, const zd_similarity *s, double complex *basis, double allowed) {
    if (!(zd_worst_residual(t, s->original, ZD_RIGHT, t->values, basis) <= allowed))
        return false;
    double complex *inverse = new_matrix(t);
    zd_copy_matrix(t, basis, s->a);
    const bool regular =
        zd_invert(s->n, s->a, inverse, s->ld) && zd_frobenius(t, inverse) < defective_condition(t);
    for (size_t j = 0; regular && j < s->n; j++) {
        for (size_t i = 0; i < s->n; i++) {
            s->v[i + j * s->ld] = basis[i + j * s->ld];
            s->w[i + j * s->ld] = conj(inverse[j + i * s->ld]);
        }
    }
    give_back(t, inverse);
    return regular;
}

static bool has_repeated_value(const task *t) {
    const double reach = REPEATED_GAP * t->norm;
    bool found = false;
    for (size_t k = 1; k < t->n; k++)
        for (size_t j = 0; j < k; j++)
            found |= abs2(t->values[j] - t->values[k]) <= reach * reach;
    return found;
}

/* The values of a normal matrix have its norm. If they fall this far short, every orthonormal basis
 * leaves a residual beyond ACCEPTED_ERROR. */
static bool is_far_from_normal(const task *t, const zd_similarity *s) {
    return sqrt(re(zd_dot(t->n, t->values, t->values))) <
           zd_frobenius(t, s->original) - 100 * ACCEPTED_ERROR * t->norm;
}

/* Steps that are not unitary skew the basis of a repeated value. Make all vectors orthonormal if
 * they stay eigenvectors (the matrix is normal), or else those of each repeated value. A normal
 * symmetric matrix has real vectors, and V.'V = I gives Re V full rank. */
static void straighten_basis(task *t, const zd_similarity *s, bool symmetric) {
    const double residual = zd_worst_residual(t, s->original, ZD_RIGHT, t->values, s->v);
    /* Straightening may magnify the residual as much as the basis is skewed. */
    const double magnified = smaller(zd_frobenius(t, s->w) * residual, REPEATED_GAP * t->norm);
    const double allowed = 2 * larger(magnified, residual) + backward_error(t) * t->norm / 4;
    double complex *basis = new_matrix(t);
    for (size_t j = 0; j < s->n; j++)
        for (size_t i = j * s->ld; i < j * s->ld + s->n; i++)
            basis[i] = symmetric ? re(s->v[i]) : s->v[i];
    orthonormalize_within(t, INFINITY, basis);
    if (adopt_basis(t, s, basis, allowed) || symmetric)
        return;
    zd_copy_matrix(t, s->v, basis);
    if (orthonormalize_within(t, REPEATED_GAP * t->norm, basis))
        adopt_basis(t, s, basis, allowed);
}

/* The largest entry of W'V - I, for unit V and W = (unit columns) diag(condition). */
static double biorthogonality_error(const zd_similarity *s, const double *condition) {
    double worst = 0;
    for (size_t j = 0; j < s->n; j++) {
        for (size_t i = 0; i < s->n; i++) {
            const double complex overlap = zd_dot(s->n, s->w + i * s->ld, s->v + j * s->ld);
            worst = zd_worse(worst, abs2(condition[i] * overlap - (i == j)));
        }
    }
    return sqrt(worst);
}

static void write_vectors(task *t, const zd_similarity *s, bool symmetric,
                          const double *condition) {
    for (size_t k = 0; k < s->n; k++) {
        const double length = t->defective ? 1 : condition[k];
        for (size_t i = k * s->ld; i < k * s->ld + s->n; i++) {
            t->u[i] = symmetric ? sqrt(length) * s->v[i] : s->v[i];
            if (t->v)
                t->v[i] = length * s->w[i];
        }
    }
}

/* Gershgorin's discs of W'AV = D + W'(AV - VD) have the radii condition[k] `unit`. A value in the
 * disc of another is no safer than that one. */
static void bound_by_discs(task *t, const double *condition, double unit) {
    for (size_t k = 0; k < t->n; k++) {
        double radius = condition[k] * unit;
        for (size_t j = 0; j < t->n; j++)
            if (cabs(t->values[k] - t->values[j]) <= condition[j] * unit)
                radius = zd_worse(radius, condition[j] * unit);
        t->bound[k] = smaller(radius, cabs(t->values[k]) + t->norm * (1 + backward_error(t)));
    }
}

void zd_conclude(task *t, const zd_similarity *s, bool symmetric) {
    const size_t n = s->n;
    const double rounding = backward_error(t) * t->norm;
    for (size_t k = 0; k < n; k++) {
        t->values[k] = *zd_entry(s, k, k);
        const double length = zd_normalize(n, s->v + k * s->ld);
        for (size_t i = 0; i < n; i++)
            s->w[i + k * s->ld] *= length;
    }
    const bool straightens = !is_far_from_normal(t, s) || (!symmetric && has_repeated_value(t));
    if (straightens)
        straighten_basis(t, s, symmetric);

    double *condition = new_reals(t);
    double squares = 0;
    for (size_t k = 0; k < n; k++) {
        condition[k] = zd_normalize(n, s->w + k * s->ld);
        squares += condition[k] * condition[k];
    }
    t->defective = !(sqrt(2 * squares) <= defective_condition(t));

    /* sqrt(n) times the worst column is at least the Frobenius norm of AV - VD. */
    double residual = zd_worst_residual(t, s->original, ZD_RIGHT, t->values, s->v);
    if (straightens || !symmetric) /* or else W = V*, which has the same residual */
        residual = zd_worse(residual, zd_worst_residual(t, s->original, ZD_LEFT, t->values, s->w));
    t->failed = !(sqrt((double)n) * residual <= ACCEPTED_ERROR * t->norm) ||
                !(t->defective || biorthogonality_error(s, condition) <= ACCEPTED_ERROR);

    if (t->bound)
        bound_by_discs(t, condition, 2 * (double)n * residual + rounding);
    if (t->u)
        write_vectors(t, s, symmetric, condition);
    give_back(t, s->v);
}
