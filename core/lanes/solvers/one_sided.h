/* One-sided Jacobi: rotations make the columns of X orthogonal, and their lengths are the singular
 * values. Each column is held as a power of two, its size, times entries near 1, so that no square
 * underflows however graded X is. */
#ifndef ZD_ONE_SIDED_H
#define ZD_ONE_SIDED_H

#include "../blocks/back_transform.h"
#include "../blocks/reflector.h"
#include "jacobi.h"
#include "one_sided_abreast.h"

typedef struct {
    size_t rows;
    vcomplex *x;
    vreal *size;
    vreal *length2; /* of the scaled columns */
    vcomplex *w;    /* n by n, multiplied by the rotations; may be NULL */
} scaled_columns;

/* Brings the entries back near 1. A column whose size falls below `least` is rounding, and 0. */
INLINE void renormalize(const task *t, const scaled_columns *s, size_t j, vreal least) {
    vcomplex *column = s->x + j * t->ld;
    const vreal factor = binade(column_largest_part(s->rows, column));
    const vreal size = mul(s->size[j], factor);
    rescale(s->rows, only(less(least, size), inv_power_of_two(factor)), column);
    s->size[j] = larger(size, splat(LEAST_NORMAL));
    s->length2[j] = norm2(s->rows, column);
}

/* With the sizes p and q relative to the larger one, the true columns p x and q y have the Gram
 * matrix [p^2 x'x, pq g; ., q^2 y'y], where g = x'y. */
INLINE vmask orthogonalize_pair(const task *t, const scaled_columns *s, size_t i, size_t j,
                                double tolerance2) {
    vcomplex *x = s->x + i * t->ld, *y = s->x + j * t->ld;
    const vcomplex g = dot(s->rows, x, y);
    const vreal g2 = abs2(g), limit2 = times(tolerance2, mul(s->length2[i], s->length2[j]));
    /* A column that has all but cancelled waits for the next sweep to scale it up. */
    const vmask on = less(larger(limit2, splat(tiny(3))), g2);
    if (!any(on))
        return on;
    const vreal scale = inv_power_of_two(larger(s->size[i], s->size[j]));
    const vreal p = mul(scale, s->size[i]), q = mul(scale, s->size[j]), pq = mul(p, q);
    const vreal delta = times(0.5, nmadd(square(q), s->length2[j], mul(square(p), s->length2[i])));
    const vreal b2 = mul(square(pq), g2);
    const vreal t_over_b = only(on, quot(one(), tangent_denominator(delta, b2)));
    const vreal c = inv_root(madd(mul(b2, t_over_b), t_over_b, one()));
    const vcomplex z_over_pq = cscale(mul(c, t_over_b), g);
    mix(s->rows, x, y, c, cscale(square(q), cconj(z_over_pq)), cscale(neg(square(p)), z_over_pq));
    s->length2[i] = norm2(s->rows, x);
    s->length2[j] = norm2(s->rows, y);
    if (s->w)
        rotate(t->n, s->w + i * t->ld, s->w + j * t->ld, (rotation){c, cscale(pq, z_over_pq)});
    return on;
}

/* Leaves the singular values in `values`, and unit columns in x, or zeros where the value is 0. */
static void one_sided_sweeps(task *t, const scaled_columns *s) {
    const size_t n = t->n;
    const double tolerance = (sqrt((double)s->rows) + 1) * EPS;
    vreal *least = new_reals(t);
    for (size_t j = 0; j < n; j++) {
        const vreal start = mul(s->size[j], column_largest_part(s->rows, s->x + j * t->ld));
        least[j] = larger(times(tiny(5), start), splat(LEAST_NORMAL));
    }
    vmask rotated;
    int sweep = 0;
    do {
        rotated = no_lane();
        for (size_t j = 0; j < n; j++)
            renormalize(t, s, j, least[j]);
        /* The row-cyclic order, by antidiagonals: the pairs of one are independent. */
        for (size_t sum = 1; sum + 2 < 2 * n; sum++)
            for (size_t i = sum < n ? 0 : sum - n + 1; 2 * i < sum; i++)
                rotated =
                    either(rotated, orthogonalize_pair(t, s, i, sum - i, tolerance * tolerance));
    } while (sweep_again(t, ++sweep, rotated));
    for (size_t j = 0; j < n; j++) {
        vcomplex *column = s->x + j * t->ld;
        const vreal length = root(s->length2[j]), divisor = pick(is_zero(length), one(), length);
        t->values[j] = creal_only(mul(s->size[j], length));
        for (size_t i = 0; i < s->rows; i++)
            column[i] = cx(quot(re(column[i]), divisor), quot(im(column[i]), divisor));
    }
}

/* Replaces the zero columns among orthonormal ones by further orthonormal columns: the unit vector
 * of the emptiest row, with the others projected out twice. */
static void complete_columns(task *t, size_t rows, size_t columns, vcomplex *u) {
    const size_t ld = t->ld;
    vcomplex *candidate = new_vector(t), *weights = new_vector(t);
    for (size_t j = 0; j < columns; j++) {
        const vmask missing = is_zero(norm2(rows, u + j * ld));
        if (!any(missing))
            continue;
        vreal least = splat(SCALAR_MAX), at = zero();
        for (size_t i = 0; i < rows; i++) {
            vreal filled = zero();
            for (size_t k = 0; k < columns; k++)
                filled = add(filled, abs2(u[i + k * ld]));
            at = pick(less(filled, least), ordinal(i), at);
            least = smaller(filled, least);
        }
        for (size_t i = 0; i < rows; i++)
            candidate[i] = conly(equal(at, ordinal(i)), cone());
        for (int pass = 0; pass < 2; pass++) {
            for (size_t k = 0; k < columns; k++)
                weights[k] = cneg(dot(rows, u + k * ld, candidate));
            add_product(rows, columns, u, ld, weights, candidate);
        }
        rescale(rows, inv_root(norm2(rows, candidate)), candidate);
        exchange(missing, rows, u + j * ld, candidate, 1);
    }
}

/* U from the orthonormal or zero columns x, which this destroys. The further columns of a full U
 * are those of Q in their QR factorization. */
static void complete_u(task *t, vcomplex *x) {
    const size_t m = t->m, n = t->n, ld = t->ld;
    complete_columns(t, m, n, x);
    for (size_t j = 0; j < n; j++)
        copy(m, x + j * ld, t->u + j * ld);
    if (t->u_columns == n)
        return;
    vcomplex *tau = new_vector(t);
    for (size_t k = 0; k < n; k++) {
        vcomplex *corner = x + k + k * ld;
        tau[k] = make_reflector(m - k, corner).tau;
        reflect_left(m - k, n - k - 1, corner, tau[k], corner + ld, ld);
    }
    set_identity(m, n, t->u_columns, t->u, ld);
    apply_reflectors(t, m, n, x, tau, t->u + n * ld, t->u_columns - n);
}

static void svd_jacobi(task *t) {
    const column_state state = orthogonalize_abreast(t);
    if (state == ORTHONORMAL)
        return;
    const scaled_columns s = {t->m, t->a, new_reals(t), new_reals(t), t->v};
    for (size_t j = 0; j < t->n; j++)
        s.size[j] = one();
    if (t->v && state == NOT_BEGUN)
        set_identity(t->n, 0, t->n, t->v, t->ld);
    one_sided_sweeps(t, &s);
    if (t->u)
        complete_u(t, t->a);
}

#endif
