/* What the closed forms of order 3 share. Of a Hermitian matrix's three values, only the one that
 * is farthest from the others is well conditioned as a root of the cubic. Its vector is a column of
 * an adjugate, and a reflector splits that off, which leaves a block of order 2. */
#ifndef ZD_TRIPLES_H
#define ZD_TRIPLES_H

#include "unitary_pairs.h"

/* The largest root of y^3 - 3y = 2r for r from 0 to 1, which is 2 cos(acos(r) / 3). The polynomial
 * interpolates it at Chebyshev's points to 4e-9, and Newton's step squares that. */
INLINE vreal largest_cubic_root(vreal r) {
    static const double k[] = {1.7320508112,  0.3333327423,  -0.0962088829,
                               0.0492085936,  -0.0302145503, 0.0187666611,
                               -0.0098593823, 0.0035297137,  -0.0006057084};
    const vreal r2 = square(r), r4 = square(r2);
    const vreal low =
        madd(madd(splat(k[3]), r, splat(k[2])), r2, madd(splat(k[1]), r, splat(k[0])));
    const vreal high =
        madd(madd(splat(k[7]), r, splat(k[6])), r2, madd(splat(k[5]), r, splat(k[4])));
    const vreal y = madd(madd(splat(k[8]), r4, high), r4, low), y2 = square(y);
    if (PRECISION == ZDIAG_PRECISION_SINGLE)
        return y;
    return sub(y, quot(madd(y, sub(y2, splat(3)), times(-2, r)), madd(splat(3), y2, splat(-3))));
}

/* One of the indices 0, 1 and 2 goes to the front, and the others keep their order. */
typedef struct {
    vmask second, third; /* which index leads, if not the first */
} leading_index;

INLINE vcomplex by_leader(leading_index lead, vcomplex first, vcomplex second, vcomplex third) {
#ifdef SCALAR_LANE
    const vcomplex choices[] = {first, second, third};
    return ccopy(choices[lead.second + 2 * lead.third]);
#else
    return cpick(lead.third, third, cpick(lead.second, second, first));
#endif
}

INLINE vreal real_by_leader(leading_index lead, vreal first, vreal second, vreal third) {
    return re(by_leader(lead, creal_only(first), creal_only(second), creal_only(third)));
}

/* The diagonal m of A less its most isolated value. The differences keep the trace at 0 to the
 * rounding of what is left, however large the mean is. Where the values' variance is at most
 * `least2`, A counts as a multiple of I, and m singles out the first index. */
INLINE void shift_by_isolated_value(const vcomplex a[9], vreal norm2, vreal least2, vreal m[3]) {
    const vreal d01 = sub(re(a[0]), re(a[4])), d02 = sub(re(a[0]), re(a[8])),
                d12 = sub(re(a[4]), re(a[8]));
    const vreal b0 = times(1.0 / 3, add(d01, d02)), b1 = times(1.0 / 3, sub(d12, d01)),
                b2 = times(-1.0 / 3, add(d02, d12));
    const vreal o01 = abs2(a[3]), o02 = abs2(a[6]), o12 = abs2(a[7]);
    const vreal p = madd(splat(1.0 / 6), madd(b0, b0, madd(b1, b1, square(b2))),
                         times(1.0 / 3, add(o01, add(o02, o12))));
    const vreal minors = nmadd(b2, o01, nmadd(b1, o02, mul(b0, sub(mul(b1, b2), o12))));
    const vreal half_det = madd(splat(0.5), minors, real_dot(a[6], cmul(a[3], a[7])));
    const vreal radius = root(p);
    const vreal shift = mul(signed_like(radius, half_det),
                            largest_cubic_root(quot(absolute(half_det), mul(p, radius))));
    m[0] = sub(b0, shift);
    m[1] = sub(b1, shift);
    m[2] = sub(b2, shift);
    const vmask is_scalar = at_most(p, least2);
    if (RARELY(any(is_scalar))) {
        m[0] = pick(is_scalar, zero(), m[0]);
        m[1] = pick(is_scalar, root(add(norm2, one())), m[1]);
        m[2] = pick(is_scalar, m[1], m[2]);
    }
}

/* With the indices in the leader's order, the isolated value has the unit vector (head, s), whose
 * largest entry is `head`. Q has that as its first column, and the others of the reflector
 * I - g w w', where w = (1/g, s). Its determinant is 1. */
typedef struct {
    leading_index lead;
    vreal head, g;
    vcomplex s[2];
    vmask turns; /* Q is not I */
    vreal m0;    /* what the matrix less that value has in the first row and column */
    vcomplex a10, a20, a12;
} triple_frame;

/* From the upper triangle of a Hermitian matrix. */
INLINE triple_frame isolate(const vcomplex a[9], vreal norm2, vreal least2) {
    vreal m[3];
    shift_by_isolated_value(a, norm2, least2, m);

    /* M has rank 2, so its adjugate is a multiple of v v'. */
    const vcomplex a01 = ccopy(a[3]), a02 = ccopy(a[6]), a12 = ccopy(a[7]);
    const vreal minor0 = sub(mul(m[1], m[2]), abs2(a12)), minor1 = sub(mul(m[0], m[2]), abs2(a02)),
                minor2 = sub(mul(m[0], m[1]), abs2(a01));
    const vreal minor = larger(larger(minor0, minor1), minor2);
    const vmask third = less(larger(minor0, minor1), minor2);
    triple_frame f;
    f.lead = (leading_index){unless(less(minor0, minor1), third), third};
    f.a10 = by_leader(f.lead, cconj(a01), a01, a02);
    f.a20 = by_leader(f.lead, cconj(a02), cconj(a12), a12);
    f.a12 = by_leader(f.lead, a12, a02, a01);
    f.m0 = real_by_leader(f.lead, m[0], m[1], m[2]);
    const vreal m1 = real_by_leader(f.lead, m[1], m[0], m[0]);
    const vreal m2 = real_by_leader(f.lead, m[2], m[2], m[1]);
    const vcomplex adjugate1 = csub(cmul(f.a12, f.a20), cscale(m2, f.a10));
    const vcomplex adjugate2 = csub(conj_mul(f.a12, f.a10), cscale(m1, f.a20));
    const vreal rest2 = add(abs2(adjugate1), abs2(adjugate2));
    const vreal inverse = inv_root(madd(minor, minor, rest2));
    f.turns = above(rest2, 0);
    f.head = pick(f.turns, mul(minor, inverse), one());
    f.g = quot(one(), add(one(), f.head));
    f.s[0] = cscale(inverse, adjugate1);
    f.s[1] = cscale(inverse, adjugate2);
    return f;
}

/* The column x from entries in the leader's order. */
INLINE void set_triple(const triple_frame *f, vcomplex x0, vcomplex x1, vcomplex x2,
                       vcomplex x[3]) {
    x[0] = by_leader(f->lead, x0, x1, x1);
    x[1] = by_leader(f->lead, x1, x0, x2);
    x[2] = by_leader(f->lead, x2, x2, x0);
}

/* The same for the isolated vector. Returns the lanes where another entry may be its pivot. */
INLINE vmask set_isolated(const triple_frame *f, vcomplex x[3]) {
    set_triple(f, creal_only(f->head), f->s[0], f->s[1], x);
    return rivals(larger(abs2(f->s[0]), abs2(f->s[1])), square(f->head));
}

/* The same for Q (0, x1, x2). */
INLINE void set_reflected(const triple_frame *f, vcomplex x1, vcomplex x2, vcomplex x[3]) {
    const vcomplex top = cneg(cadd(conj_mul(f->s[0], x1), conj_mul(f->s[1], x2)));
    const vcomplex share = cscale(f->g, top);
    set_triple(f, top, cmadd(share, f->s[0], x1), cmadd(share, f->s[1], x2), x);
}

/* ---- Small values ---- */

typedef struct {
    vcomplex value;
    vreal terms; /* the sum of their sizes; what lies beyond 32 digits of it is lost */
} expansion;

ZD_NOINLINE static void expand_determinant(const vcomplex a[9], expansion *det) {
    wide real = widen(zero()), imag = widen(zero());
    det->terms = zero();
    for (size_t k = 0; k < 3; k++) {
        const vcomplex x = ccopy(a[k]), *first = a + 3 + (k + 1) % 3, *last = a + 3 + (k + 2) % 3;
        const wide_complex minor = wide_determinant(first[0], first[3], last[0], last[3]);
        real = wide_madd(widen(re(x)), minor.re, real);
        if (PARTS == 2) {
            real = wide_madd(widen(neg(im(x))), minor.im, real);
            imag = wide_madd(widen(re(x)), minor.im, wide_madd(widen(im(x)), minor.re, imag));
        }
        const vreal size = madd(abs1(first[0]), abs1(last[3]), mul(abs1(first[3]), abs1(last[0])));
        det->terms = madd(abs1(x), size, det->terms);
    }
    det->value = cx(add(real.hi, real.lo), add(imag.hi, imag.lo));
    for (size_t k = 0; k < 9; k++) /* products of three such entries could underflow */
        det->terms = pick(both(is_nonzero(a[k]), less(abs1(a[k]), splat(FAINT))), splat(INFINITY),
                          det->terms);
}

/* The product of the three d is `sign` times the determinant. Under `auto`, one that is far below
 * both others is taken from that. A matrix with two small values is handed over. */
INLINE void mind_small_triple(closed *c, const closed_rules *rules, vreal sign, vcomplex d[3]) {
    const vreal least2 = smaller(abs2(d[0]), smaller(abs2(d[1]), abs2(d[2])));
    const vreal most2 = larger(abs2(d[0]), larger(abs2(d[1]), abs2(d[2])));
    const vmask spread = less(times(WIDEST_SPREAD * WIDEST_SPREAD, least2), most2);
    if (!RARELY(any(spread)))
        return;
    vmask mended = no_lane();
    if (rules->method == ZDIAG_METHOD_AUTO && PRECISION != ZDIAG_PRECISION_SINGLE) {
        vcomplex a[9], others = creal_only(sign);
        expansion det;
        UNROLLED
        for (size_t k = 0; k < 9; k++)
            a[k] = ccopy(c->a[k]);
        expand_determinant(a, &det);
        UNROLLED
        for (size_t k = 0; k < 3; k++)
            others = cpick(equal(abs2(d[k]), least2), others, cmul(others, d[k]));
        const vreal middle2 = sub(sub(add(abs2(d[0]), add(abs2(d[1]), abs2(d[2]))), most2), least2);
        const vmask resolved = either(less(times(1e14 * EPS * EPS, det.terms), abs1(det.value)),
                                      unless(is_finite(det.terms), is_nonzero(det.value)));
        mended = both(both(spread, resolved), less(most2, times(64 * 64, middle2)));
        const vcomplex small = cquot(det.value, others);
        const vreal error =
            mul(madd(splat(EPS), det.terms, times(128, abs1(det.value))), inv_root(abs2(others)));
        UNROLLED
        for (size_t k = 0; k < 3; k++) {
            const vmask own = both(mended, equal(abs2(d[k]), least2));
            d[k] = cpick(both(own, c->rotated), small, d[k]);
            c->error2[k] = pick(own, larger(square(error), splat(LEAST_NORMAL)), c->error2[k]);
        }
        c->refined = mended;
    }
    if (rules->method == ZDIAG_METHOD_AUTO)
        c->sound = unless(c->sound, unless(spread, mended));
    UNROLLED
    for (size_t k = 0; k < 3; k++)
        refuse_underflow(c, spread, d[k]);
}

#endif
