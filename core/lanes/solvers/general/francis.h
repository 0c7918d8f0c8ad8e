/* The real Schur form of a real matrix, in real arithmetic: Householder reduction to Hessenberg
 * form, then Francis's implicit double steps. Their shifts are Wilkinson's and its conjugate. */
#ifndef ZD_FRANCIS_H
#define ZD_FRANCIS_H

#include "../../blocks/prefetch.h"
#include "../../blocks/real_factor.h"
#include "../../blocks/real_strips.h"
#include "deflation.h"

/* Z stands above H in one array, so that one loop multiplies both from the right. Both have their
 * columns padded with zeros to whole strips. */
typedef struct {
    size_t n, ld;
    size_t z_rows; /* 0 when no vectors are wanted */
    vreal *z, *h;
} real_schur_form;

static real_schur_form take_real_parts(task *t) {
    const size_t n = t->n, rows = whole_real_strips(n), z_rows = t->u ? rows : 0;
    const size_t ld = z_rows + rows + ((z_rows + rows) % 16 == 0 ? REAL_STRIP : 0);
    vreal *z = take(t, ld * n * sizeof *z);
    for (size_t j = 0; j < n; j++) {
        vreal *column = z + j * ld;
        for (size_t i = 0; i < z_rows + rows; i += REAL_STRIP)
            *real_strip_at(column + i) = real_spread(zero());
        if (t->u)
            column[j] = one();
        for (size_t i = 0; i < n; i++)
            column[z_rows + i] = re(t->a[i + j * t->ld]);
    }
    return (real_schur_form){n, ld, z_rows, z, z + z_rows};
}

/* I - tau v v', with v = x - beta e1 and tau = -1 / (beta v1), clears column k of H. */
static void reduce_real_to_hessenberg(task *t, const real_schur_form *s) {
    const size_t n = s->n, rows = whole_real_strips(n), height = s->z_rows + rows;
    vreal *v = take(t, (rows + height) * sizeof *v), *work = v + rows;
    for (size_t k = 0; k + 2 < n; k++) {
        vreal *x = s->h + k * s->ld, rest2 = zero();
        for (size_t i = k + 2; i < n; i++)
            rest2 = madd(x[i], x[i], rest2);
        const size_t from = (k + 1) / REAL_STRIP * REAL_STRIP, count = rows - from;
        for (size_t i = from; i < rows; i++) {
            v[i] = i > k ? x[i] : zero();
            x[i] = i > k + 1 ? zero() : x[i];
        }
        const vmask needed = above(rest2, NEGLIGIBLE * NEGLIGIBLE);
        if (!any(needed))
            continue;
        const vreal head = x[k + 1], beta = neg(signed_like(root(madd(head, head, rest2)), head));
        v[k + 1] = sub(head, beta);
        x[k + 1] = pick(needed, beta, head);
        const vreal minus_tau = only(needed, quot(one(), mul(beta, v[k + 1])));
        for (size_t i = 0; i < height; i += REAL_STRIP)
            *real_strip_at(work + i) = real_spread(zero());
        for (size_t j = k + 1; j < n; j++) {
            vreal *column = s->h + from + j * s->ld;
            add_real_multiple(count, mul(minus_tau, real_sum_of_products(count, v + from, column)),
                              v + from, column);
            add_real_multiple(height, v[j], s->z + j * s->ld, work);
        }
        for (size_t j = k + 1; j < n; j++)
            add_real_multiple(height, mul(minus_tau, v[j]), work, s->z + j * s->ld);
    }
    give_back(t, v);
}

/* I + [t0; t1; t2] [1, v1, v2] */
typedef struct {
    vreal v1, v2, t0, t1, t2;
} small_reflector;

/* Takes x to a multiple of e1, which it leaves in x[0], in the lanes that are `on`. */
INLINE small_reflector make_small_reflector(vmask on, vreal x[3]) {
    const vreal length2 = madd(x[0], x[0], madd(x[1], x[1], square(x[2])));
    on = both(on, above(length2, SAFE_MIN));
    const vreal beta = neg(signed_like(root(length2), x[0])), head = sub(x[0], beta);
    const vreal over_head = only(on, quot(one(), head)), over_beta = only(on, quot(one(), beta));
    x[0] = pick(on, beta, x[0]);
    return (small_reflector){mul(x[1], over_head), mul(x[2], over_head), mul(head, over_beta),
                             mul(x[1], over_beta), mul(x[2], over_beta)};
}

/* Rows and columns k to k + size - 1, for the size 2 or 3. */
INLINE void reflect_both_sides(const real_schur_form *s, small_reflector r, size_t size, size_t k,
                               size_t top, size_t end) {
    const size_t ld = s->ld;
    for (vreal *x = s->h + k + k * ld; x < s->h + end * ld; x += ld) {
        const vreal two = madd(r.v1, x[1], x[0]), sum = size == 3 ? madd(r.v2, x[2], two) : two;
        x[0] = madd(r.t0, sum, x[0]);
        x[1] = madd(r.t1, sum, x[1]);
        if (size == 3)
            x[2] = madd(r.t2, sum, x[2]);
    }
    const size_t height = s->z_rows + zd_least(k + 4, s->n);
    for (size_t i = top / REAL_STRIP * REAL_STRIP; i < height; i += REAL_STRIP) {
        real_strip *x = real_strip_at(s->z + i + k * ld), *y = x + ld / REAL_STRIP;
        real_strip *z = size == 3 ? y + ld / REAL_STRIP : y;
        const real_strip two = real_madd(r.v1, *y, *x);
        const real_strip sum = size == 3 ? real_madd(r.v2, *z, two) : two;
        *x = real_madd(r.t0, sum, *x);
        *y = real_madd(r.t1, sum, *y);
        if (size == 3)
            *z = real_madd(r.t2, sum, *z);
    }
}

/* In the lanes that begin at h, x becomes the first column of (H - shift)(H - shift*). */
INLINE void start_bulge(vmask begins, const vreal *h, size_t ld, vcomplex shift, vreal x[3]) {
    const vreal first = sub(h[0], re(shift)), second = sub(h[ld + 1], re(shift));
    x[0] = pick(begins, madd(first, first, madd(h[1], h[ld], square(im(shift)))), x[0]);
    x[1] = pick(begins, mul(h[1], add(first, second)), x[1]);
    x[2] = pick(begins, mul(h[1], h[ld + 2]), x[2]);
}

INLINE void francis_step(task *t, const real_schur_form *s, const active_block *block,
                         vcomplex shift) {
    const bool whole = t->wants_schur || t->u;
    const size_t top = whole ? 0 : block->lo, end = whole ? s->n : block->hi + 1;
    for (size_t k = block->lo; k < block->hi; k++) {
        vreal *diagonal = s->h + k * (s->ld + 1), *bulge = k > 0 ? diagonal - s->ld : diagonal;
        const bool has_third = k + 1 < block->hi;
        const vmask begins = both(equal(block->begin, ordinal(k)), less(ordinal(k), block->end));
        const vmask chases = both(less(block->begin, ordinal(k)), less(ordinal(k), block->end));
        vreal x[3] = {bulge[0], bulge[1], has_third ? bulge[2] : zero()};
        if (has_third && any(begins))
            start_bulge(begins, diagonal, s->ld, shift, x);
        const small_reflector r = make_small_reflector(either(begins, chases), x);
        bulge[0] = pick(chases, x[0], bulge[0]);
        bulge[1] = pick(chases, zero(), bulge[1]);
        if (has_third) {
            bulge[2] = pick(chases, zero(), bulge[2]);
            reflect_both_sides(s, r, 3, k, top, end);
        } else {
            reflect_both_sides(s, r, 2, k, top, end);
        }
        prefetch_some(t);
    }
}

/* a = u T u' with a real u and T, for an a whose imaginary parts are 0. */
static void schur_by_francis(task *t) {
    const real_schur_form s = take_real_parts(t);
    reduce_real_to_hessenberg(t, &s);
    const hessenberg h = {true, NULL, s.h, s.ld};
    active_block block = whole_matrix(s.n);
    while (next_step(t, h, &block, false))
        francis_step(t, &s, &block, shift_for_step(&block, real_wilkinson_shift(&block.tail)));
    make_complex((real_factor){s.h, s.n, s.ld, NULL}, s.n, t->a, t->ld);
    if (t->u)
        make_complex((real_factor){s.z, s.n, s.ld, NULL}, s.n, t->u, t->ld);
    give_back(t, s.z);
}

#endif
