/* The closed forms of ceigensystem and seigensystem for [a, b; c, d]. With h = (a - d)/2 and
 * e = h +- sqrt(h^2 + bc) of the larger modulus, the values are a + bc/e and d - bc/e, and the
 * vectors (e, c) and (-b, e). The values see b and c only in their product, so nothing needs
 * balancing, and a small one is no difference of large numbers. */
#ifndef ZD_GENERAL_PAIRS_H
#define ZD_GENERAL_PAIRS_H

#include "closed.h"

/* Beyond this condition of the balanced matrix, the way behind decides whether it is defective. */
#define SAFE_CONDITION (PRECISION == ZDIAG_PRECISION_SINGLE ? 30 : 1e3)

typedef struct {
    vcomplex e, radical, det; /* det = e^2 + bc is that of the two vectors */
    vmask flat;               /* h = bc = 0: a multiple of I, or a Jordan block */
} pair_roots;

/* The root of z, which is not 0, that points the way of h; in doubt, to the right. Its direction is
 * known one root sooner than its length. */
INLINE vcomplex root_along(vcomplex z, vcomplex h) {
    const vreal major = add(length_of(z), absolute(re(z)));
    const vcomplex right = cblend(less(re(z), zero()),
                                  cx(absolute(im(z)), signed_like(major, im(z))), cx(major, im(z)));
    return cscale(inv_root(add(major, major)),
                  cscale(signed_like(one(), real_dot(h, right)), right));
}

/* The vectors of a matrix that is normal to rounding must be orthogonal, however close its values
 * are. These lanes miss that. The entry above the diagonal of the Schur form is v0'v1 / |e|. */
INLINE vmask is_skewed_by_rounding(const closed *c, vcomplex e, vcomplex upper, vcomplex lower) {
    const vreal overlap2 = abs2(csub(conj_mul(lower, e), conj_mul(e, upper))), e2 = abs2(e);
    const vreal lengths2 = mul(add(e2, abs2(lower)), add(e2, abs2(upper)));
    return both(less(times(64 * EPS * EPS, lengths2), overlap2),
                less(overlap2, times(1024 * EPS * EPS, mul(c->norm2, e2))));
}

INLINE pair_roots find_pair_roots(closed *c, vcomplex upper, vcomplex lower) {
    const vcomplex h = cscale(splat(0.5), csub(c->a[0], c->a[3])), bc = cmul(upper, lower);
    pair_roots r;
    r.flat = other(either(is_nonzero(h), is_nonzero(bc)));
    r.radical = root_along(cmadd(h, h, bc), h);
    r.e = cadd(h, r.radical);
    if (any(r.flat)) { /* any e far below b + c gives vectors with a residual of rounding */
        const vreal off = add(abs1(upper), abs1(lower));
        r.e = cpick(r.flat, creal_only(pick(is_zero(off), one(), times(EPS / 2, off))), r.e);
    }
    r.det = cmadd(r.e, r.e, bc);
    const vcomplex move = cquot(bc, r.e);
    c->values[0] = cadd(c->a[0], move);
    c->values[1] = csub(c->a[3], move);
    c->rotated = is_nonzero(lower);

    const vreal e2 = abs2(r.e), spread = add(e2, abs1(bc)), det2 = abs2(r.det);
    const vmask is_safe = both(less(square(spread), times(SAFE_CONDITION * SAFE_CONDITION, det2)),
                               less(times(FAINT * FAINT, c->norm2), e2));
    const vmask doubtful = either(either(is_faint(c, upper), is_faint(c, lower)),
                                  is_skewed_by_rounding(c, r.e, upper, lower));
    c->sound = both(c->sound, unless(either(is_safe, r.flat), doubtful));
    const vreal balanced2 = madd(splat(2), abs1(bc), add(abs2(c->a[0]), abs2(c->a[3])));
    c->error2[0] = c->error2[1] = mul(times(4, balanced2), quot(square(spread), det2));
    return r;
}

/* (first, second) as a unit vector with a positive pivot. */
INLINE void set_unit_pair(vcomplex *x, vcomplex first, vcomplex second) {
    const vreal first2 = abs2(first), second2 = abs2(second);
    const vmask leads = rivals(first2, second2);
    const vreal pivot2 = blend(leads, first2, second2);
    const vreal scale = inv_root(mul(pivot2, add(first2, second2)));
    const vcomplex product = conj_mul(first, second);
    x[0] = cscale(scale, cblend(leads, creal_only(first2), cconj(product)));
    x[1] = cscale(scale, cblend(leads, product, creal_only(second2)));
    const vmask is_axis = is_zero(smaller(first2, second2));
    if (RARELY(any(is_axis))) {
        x[0] = cpick(both(is_axis, leads), cone(), x[0]);
        x[1] = cpick(unless(is_axis, leads), cone(), x[1]);
    }
}

/* W = inv(V)'. A Jordan block gets the unit vectors that are orthogonal to the other right one. */
INLINE void set_left_pair(closed *c, vmask conjugates) {
    const vcomplex *u = c->u;
    const vcomplex det = csub(cmul(u[0], u[3]), cmul(u[1], u[2]));
    vcomplex first = cscale(quot(one(), abs2(det)), det), second = first;
    if (any(c->defective)) {
        const vreal sign = pick(c->rotated, one(), splat(-1));
        first = cpick(c->defective, creal_only(sign), first);
        second = cpick(c->defective, creal_only(neg(sign)), second);
    }
    c->v[0] = conj_mul(u[3], first);
    c->v[1] = cneg(conj_mul(u[2], first));
    c->v[2] = cpick(conjugates, cconj(c->v[0]), cneg(conj_mul(u[1], second)));
    c->v[3] = cpick(conjugates, cconj(c->v[1]), conj_mul(u[0], second));
}

/* The vectors may be as good as parallel only through the units of a matrix whose values are well
 * apart, or in an exact Jordan block. */
INLINE void judge_general_pair(closed *c, const closed_rules *rules, const pair_roots *r) {
    const vreal e2 = abs2(r->e), upper2 = abs2(c->a[2]), lower2 = abs2(c->a[1]);
    const vreal lengths2 = mul(add(e2, upper2), add(e2, lower2)), det2 = abs2(r->det);
    const double limit = rules->defective_condition / 8;
    const vmask is_basis = less(lengths2, times(limit * limit, det2));
    if (all(is_basis) && !any(r->flat))
        return;
    const vmask apart = less(times(1e-6, add(abs2(c->a[0]), abs2(c->a[3]))), e2);
    const vmask by_units =
        both(both(apart, above(smaller(upper2, lower2), 0)), less(lengths2, times(1e24, det2)));
    if (rules->method != ZDIAG_METHOD_JACOBI)
        c->defective = both(r->flat, less(times(1e-6, c->norm2), add(upper2, lower2)));
    const vmask is_scalar = both(r->flat, is_zero(add(upper2, lower2)));
    c->sound = both(c->sound, either(either(is_scalar, c->defective),
                                     unless(either(is_basis, by_units), r->flat)));
    c->error2[0] = c->error2[1] =
        pick(c->defective, times(8 / EPS, c->norm2), pick(is_scalar, c->norm2, c->error2[0]));
}

INLINE void solve_general_pair(closed *c, const closed_rules *rules) {
    const pair_roots r = find_pair_roots(c, c->a[2], c->a[1]);
    judge_general_pair(c, rules, &r);
    if (rules->method == ZDIAG_METHOD_JACOBI)
        c->rotated = either(c->rotated, is_nonzero(c->a[2]));
    const vreal imaginary = add(add(absolute(im(c->a[0])), absolute(im(c->a[1]))),
                                add(absolute(im(c->a[2])), absolute(im(c->a[3]))));
    const vmask conjugates = both(is_zero(imaginary), above(absolute(im(r.radical)), 0));
    if (any(conjugates)) {
        const vcomplex value = cx(times(0.5, add(re(c->a[0]), re(c->a[3]))), im(r.radical));
        c->values[0] = cpick(conjugates, value, c->values[0]);
        c->values[1] = cpick(conjugates, cconj(value), c->values[1]);
    }
    if (!rules->wants_u)
        return;
    set_unit_pair(c->u, r.e, c->a[1]);
    set_unit_pair(c->u + 2, cneg(c->a[2]), r.e);
    c->u[2] = cpick(conjugates, cconj(c->u[0]), c->u[2]);
    c->u[3] = cpick(conjugates, cconj(c->u[1]), c->u[3]);
    if (rules->wants_v)
        set_left_pair(c, conjugates);
}

/* Both vectors have v.'v = det. */
INLINE void solve_symmetric_pair(closed *c, const closed_rules *rules) {
    const vcomplex b = ccopy(c->a[2]);
    const pair_roots r = find_pair_roots(c, b, b);
    if (!rules->wants_u)
        return;
    const vreal volume = length_of(r.det);
    const vcomplex scale = cscale(quot(one(), volume), cconj(some_root(r.det, volume)));
    c->u[0] = c->u[3] = cpick(c->rotated, cmul(scale, r.e), cone());
    c->u[1] = cmul(scale, b);
    c->u[2] = cneg(c->u[1]);
    fix_pair_sign(c->u);
    fix_pair_sign(c->u + 2);
}

#endif
