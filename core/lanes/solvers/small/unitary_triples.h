/* The closed forms of order 3: one vector is split off, and a rotation solves what is left. All but
 * a mended small value is accurate relative to the norm alone. */
#ifndef ZD_UNITARY_TRIPLES_H
#define ZD_UNITARY_TRIPLES_H

#include "triples.h"

/* ---- heigensystem ---- */

INLINE void solve_hermitian_triple(closed *c, const closed_rules *rules) {
    const vreal least2 = times(FAINT * FAINT, c->norm2);
    const triple_frame f = isolate(c->a, c->norm2, least2);

    /* As M (head, s) = 0, the reflector takes s z' + z s' from the lower block. */
    const vreal weight = mul(times(-0.5, f.g), f.m0);
    const vcomplex z1 = cscale(f.g, cadd(f.a10, cscale(weight, f.s[0])));
    const vcomplex z2 = cscale(f.g, cadd(f.a20, cscale(weight, f.s[1])));
    const vreal loss1 = times(2, real_dot(f.s[0], z1)), loss2 = times(2, real_dot(f.s[1], z2));
    const vreal d0 = re(c->a[0]), d1 = re(c->a[4]), d2 = re(c->a[8]);
    const vreal x = sub(real_by_leader(f.lead, d1, d0, d0), loss1);
    const vreal y = sub(real_by_leader(f.lead, d2, d2, d1), loss2);
    const vcomplex coupling = csub(f.a12, cadd(conj_mul(z2, f.s[0]), conj_mul(f.s[1], z1)));
    const vmask on = less(least2, abs2(coupling));
    const plane_turn w = hermitian_turn(on, times(0.5, sub(x, y)), coupling);
    c->values[0] = creal_only(add(real_by_leader(f.lead, d0, d1, d2), add(loss1, loss2)));
    c->values[1] = creal_only(add(x, w.move));
    c->values[2] = creal_only(sub(y, w.move));
    c->passes_first[0] = either(f.lead.second, f.lead.third); /* so a diagonal keeps its order */
    c->passes_first[1] = f.lead.third;
    c->rotated = either(on, f.turns);
    mind_small_triple(c, rules, one(), c->values);
    if (!rules->wants_u)
        return;
    const vmask tied = set_isolated(&f, c->u);
    if (RARELY(any(tied)))
        make_pivot_positive(tied, 3, c->u);
    set_reflected(&f, creal_only(w.c), cconj(w.z), c->u + 3);
    set_reflected(&f, cneg(w.z), creal_only(w.c), c->u + 6);
    UNROLLED
    for (size_t k = 1; k < 3; k++)
        rephase_column(3, c->u + 3 * k, positive_pivot(short_pivot(3, c->u + 3 * k)));
}

/* ---- From A'A ---- */

INLINE vreal triple_norm2(const vcomplex *x) {
    return add(abs2(x[0]), add(abs2(x[1]), abs2(x[2])));
}

INLINE vcomplex triple_dot(const vcomplex *x, const vcomplex *y) {
    return cmadd(cconj(x[0]), y[0], cmadd(cconj(x[1]), y[1], conj_mul(x[2], y[2])));
}

/* The frame of A'A. Its isolated vector is as good for A: the next value is then not small. */
INLINE triple_frame isolate_gram(const closed *c) {
    vcomplex gram[9];
    UNROLLED
    for (size_t k = 0; k < 9; k++) {
        const vcomplex *x = c->a + k % 3 * 3, *y = c->a + k / 3 * 3;
        gram[k] = x == y ? creal_only(triple_norm2(x)) : x < y ? triple_dot(x, y) : czero();
    }
    return isolate(gram, square(c->norm2), square(times(EPS / 8, c->norm2)));
}

/* y = x Q for a row x, whose entries are `from` apart, as those of y are `to`. */
INLINE void into_frame(const triple_frame *f, const vcomplex *x, size_t from, vcomplex *y,
                       size_t to) {
    const vcomplex x0 = by_leader(f->lead, x[0], x[from], x[2 * from]);
    const vcomplex x1 = by_leader(f->lead, x[from], x[0], x[0]);
    const vcomplex x2 = by_leader(f->lead, x[2 * from], x[2 * from], x[from]);
    const vcomplex sum = cmadd(f->s[0], x1, cmul(f->s[1], x2));
    const vcomplex share = cneg(cadd(x0, cscale(f->g, sum)));
    y[0] = cadd(cscale(f->head, x0), sum);
    y[to] = cmadd(cconj(f->s[0]), share, x1);
    y[2 * to] = cmadd(cconj(f->s[1]), share, x2);
}

INLINE void times_frame(const closed *c, const triple_frame *f, vcomplex b[9]) {
    UNROLLED
    for (size_t i = 0; i < 3; i++)
        into_frame(f, c->a + i, 3, b + i, 3);
}

/* ---- takagi ---- */

/* Q.'A Q is block diagonal, unless all three values are close. That matrix is handed over. */
INLINE void solve_takagi_triple(closed *c, const closed_rules *rules) {
    const triple_frame f = isolate_gram(c);
    vcomplex b[9];
    times_frame(c, &f, b);
    UNROLLED
    for (size_t j = 0; j < 3; j++)
        into_frame(&f, b + 3 * j, 1, b + 3 * j, 1);
    c->sound =
        both(c->sound, at_most(add(abs2(b[1]), abs2(b[2])), times(25 * EPS * EPS, c->norm2)));

    const vmask on = less(times(FAINT * FAINT, c->norm2), abs2(b[7]));
    const takagi_block block = takagi_block_of(b[4], b[7], b[8]);
    const plane_turn w = hermitian_turn(on, block.delta, block.sum);
    vcomplex d[3] = {ccopy(b[0]), cadd(b[4], cscale(w.slope, block.gain)),
                     csub(b[8], cscale(w.slope, block.loss))};
    c->passes_first[0] = either(f.lead.second, f.lead.third);
    c->passes_first[1] = f.lead.third;
    c->rotated = either(on, f.turns);
    mind_small_triple(c, rules, one(), d);
    UNROLLED
    for (size_t k = 0; k < 3; k++)
        c->values[k] = creal_only(length_of(d[k]));
    if (!rules->wants_u)
        return;
    set_isolated(&f, c->u);
    set_reflected(&f, creal_only(w.c), cconj(w.z), c->u + 3);
    set_reflected(&f, cneg(w.z), creal_only(w.c), c->u + 6);
    UNROLLED
    for (size_t k = 0; k < 3; k++) {
        vcomplex *x = c->u + 3 * k;
        const vcomplex half = half_phase(d[k], re(c->values[k]));
        const pivot turned = {conj_mul(short_pivot(3, x).entry, half), zero()};
        const vcomplex factor = cscale(re(pivot_sign(turned).factor), half);
        UNROLLED
        for (size_t i = 0; i < 3; i++)
            x[i] = conj_mul(x[i], factor);
        if (RARELY(any(vanishes(c, k))))
            make_pivot_positive(vanishes(c, k), 3, x);
    }
}

/* ---- csvd ---- */

INLINE void swap_triples(vmask lanes, vcomplex *x, vcomplex *y) {
    UNROLLED
    for (size_t i = 0; i < 3; i++) {
        const vcomplex old_x = ccopy(x[i]);
        x[i] = cblend(lanes, y[i], old_x);
        y[i] = cblend(lanes, old_x, y[i]);
    }
}

/* Turns orthogonal columns of falling length into U and its factors d. The last column may be
 * rounding alone, so its direction is that of the cross product, which leaves det U = 1. */
INLINE void normalize_triples(const vcomplex b[9], vcomplex u[9], vcomplex d[3]) {
    const vreal first2 = triple_norm2(b), first = inv_root(first2);
    const vcomplex overlap = cscale(quot(splat(-1), first2), triple_dot(b, b + 3));
    UNROLLED
    for (size_t i = 0; i < 3; i++) {
        u[i] = cscale(first, b[i]);
        u[3 + i] = cmadd(overlap, b[i], b[3 + i]);
    }
    const vreal second2 = triple_norm2(u + 3), second = inv_root(second2);
    UNROLLED
    for (size_t i = 0; i < 3; i++)
        u[3 + i] = cscale(second, u[3 + i]);
    UNROLLED
    for (size_t i = 0; i < 3; i++) {
        const size_t j = (i + 1) % 3, k = (i + 2) % 3;
        u[6 + i] = cconj(csub(cmul(u[j], u[3 + k]), cmul(u[k], u[3 + j])));
    }
    d[0] = creal_only(root(first2));
    d[1] = creal_only(root(second2));
    d[2] = triple_dot(u + 6, b + 6);
}

/* One rotation makes the last two columns of A Q orthogonal, with the longer in the middle. A
 * matrix whose columns were so already is handed over, and so keeps its exact results. */
INLINE void solve_singular_triple(closed *c, const closed_rules *rules) {
    const triple_frame f = isolate_gram(c);
    vcomplex b[9];
    times_frame(c, &f, b);
    const vreal xx = triple_norm2(b + 3), yy = triple_norm2(b + 6);
    const vcomplex xy = triple_dot(b + 3, b + 6);
    const vmask on = less(mul(times(FAINT * FAINT, c->norm2), add(xx, yy)), abs2(xy));
    const vmask y_leads = less(xx, yy);
    const plane_turn w = hermitian_turn(on, times(0.5, sub(xx, yy)), xy);
    const vcomplex v0 = cblend(y_leads, cneg(w.z), creal_only(w.c));
    const vcomplex v1 = cblend(y_leads, creal_only(w.c), cconj(w.z));
    UNROLLED
    for (size_t i = 0; i < 3; i++) {
        const vcomplex x = ccopy(b[3 + i]), y = ccopy(b[6 + i]);
        b[3 + i] = cmadd(v0, x, cmul(v1, y));
        b[6 + i] = cmadd(cconj(v0), y, cneg(conj_mul(v1, x)));
    }
    const vmask reversed = less(times(2, triple_norm2(b)), add(xx, yy));
    swap_triples(reversed, b, b + 6);
    vcomplex d[3];
    normalize_triples(b, c->u, d);
    c->rotated = either(on, f.turns);
    c->sound = both(both(c->sound, c->rotated), less(re(d[0]), times(WIDEST_SPREAD, re(d[1]))));
    const vreal sign = blend(f.lead.second, splat(-1), one());
    mind_small_triple(c, rules, blend(reversed, neg(sign), sign), d);
    const vreal last = length_of(d[2]);
    c->values[0] = ccopy(d[0]);
    c->values[1] = ccopy(d[1]);
    c->values[2] = creal_only(last);
    if (!rules->wants_u)
        return;

    set_isolated(&f, c->v);
    set_reflected(&f, v0, v1, c->v + 3);
    set_reflected(&f, cneg(cconj(v1)), cconj(v0), c->v + 6);
    swap_triples(reversed, c->v, c->v + 6);
    const vcomplex turn = cpick(is_zero(last), cone(), cscale(quot(one(), last), d[2]));
    UNROLLED
    for (size_t k = 0; k < 3; k++) {
        const phase fix = positive_pivot(short_pivot(3, c->v + 3 * k));
        rephase_column(3, c->v + 3 * k, fix);
        const vcomplex factor = k == 2 ? cmul(fix.factor, turn) : fix.factor;
        UNROLLED
        for (size_t i = 0; i < 3; i++)
            c->u[3 * k + i] = cmul(factor, c->u[3 * k + i]);
        if (RARELY(any(vanishes(c, k))))
            make_pivot_positive(vanishes(c, k), 3, c->u + 3 * k);
    }
}

#endif
