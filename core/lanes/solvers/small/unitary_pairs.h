/* The closed forms of order 2 whose factors are unitary. Each is one of Jacobi's rotations. Where
 * one value is far below the other, it is the exact determinant over the large one. */
#ifndef ZD_UNITARY_PAIRS_H
#define ZD_UNITARY_PAIRS_H

#include "../../blocks/plane_turn.h"
#include "closed.h"

/* Whether a coupling with this square counts. Jacobi's method leaves one that is rounding beside
 * the product of the diagonal. `scale2` is the squared norm of the matrix that is rotated. */
INLINE vmask needs_turn(const closed_rules *rules, vreal b2, vreal scale2, vreal product) {
    const vreal least = times(FAINT * FAINT, scale2);
    if (rules->method == ZDIAG_METHOD_JACOBI)
        return less(larger(least, times(EPS * EPS, product)), b2);
    return less(least, b2);
}

/* ---- Small values ---- */

INLINE vmask is_spread(vreal x, vreal y) {
    return less(times(WIDEST_SPREAD, smaller(x, y)), larger(x, y));
}

/* Of these lanes with a small value, those to be mended by the determinant. That needs products
 * that do not underflow, and entries that were not rounded on their way in. */
INLINE vmask lanes_to_mend(closed *c, const closed_rules *rules, vmask spread) {
    if (rules->method == ZDIAG_METHOD_FAST)
        return no_lane();
    const vmask faint = either(either(is_faint(c, c->a[0]), is_faint(c, c->a[1])),
                               either(is_faint(c, c->a[2]), is_faint(c, c->a[3])));
    c->sound = unless(c->sound, PRECISION == ZDIAG_PRECISION_SINGLE ? spread : both(spread, faint));
    if (PRECISION == ZDIAG_PRECISION_SINGLE)
        return no_lane();
    c->refined = rules->method == ZDIAG_METHOD_AUTO ? spread : no_lane();
    return spread;
}

/* a b - c d, of which only what lies beyond 32 digits of the products is lost. */
INLINE wide product_difference(vreal a, vreal b, vreal c, vreal d) {
    return add_exact_product(neg(c), d, exact_product(a, b));
}

/* a d - b c, likewise. */
INLINE wide_complex wide_determinant(vcomplex a, vcomplex b, vcomplex c, vcomplex d) {
    wide real = product_difference(re(a), re(d), re(b), re(c));
    if (PARTS == 1)
        return (wide_complex){real, widen(zero())};
    real = add_exact_product(im(b), im(c), add_exact_product(neg(im(a)), im(d), real));
    wide imag = product_difference(re(a), im(d), re(b), im(c));
    imag = add_exact_product(neg(im(b)), re(c), add_exact_product(im(a), re(d), imag));
    return (wide_complex){real, imag};
}

INLINE vcomplex exact_determinant(vcomplex a, vcomplex b, vcomplex c, vcomplex d) {
    const wide_complex det = wide_determinant(a, b, c, d);
    return cx(add(det.re.hi, det.re.lo), add(det.im.hi, det.im.lo));
}

/* Value k of these lanes is the determinant over a value near the norm. */
INLINE void bound_mended(closed *c, vmask lanes, size_t k) {
    const vreal terms = madd(abs1(c->a[0]), abs1(c->a[3]), mul(abs1(c->a[1]), abs1(c->a[2])));
    const vreal error = madd(times(EPS, terms), inv_root(c->norm2), abs1(c->values[k]));
    c->error2[k] = pick(lanes, larger(square(error), splat(LEAST_NORMAL)), c->error2[k]);
}

/* The modulus of z needs its square in range. */
INLINE void refuse_underflow(closed *c, vmask lanes, vcomplex z) {
    c->sound = unless(c->sound, both(both(lanes, is_nonzero(z)), less(abs2(z), splat(SAFE_MIN))));
}

/* The lanes whose value k is 0 once it is scaled back, which frees the phases of its vectors. */
INLINE vmask vanishes(const closed *c, size_t k) {
    return is_zero(by_power_of_two(c->size, re(c->values[k])));
}

/* ---- heigensystem ---- */

INLINE void mend_hermitian_pair(closed *c, vmask lanes) {
    const vcomplex b = ccopy(c->a[2]);
    wide det = product_difference(re(c->a[0]), re(c->a[3]), re(b), re(b));
    if (PARTS == 2)
        det = add_exact_product(neg(im(b)), im(b), det);
    const vmask first = less(absolute(re(c->values[0])), absolute(re(c->values[1])));
    const vreal small = quot(add(det.hi, det.lo), re(cpick(first, c->values[1], c->values[0])));
    UNROLLED
    for (size_t k = 0; k < 2; k++) {
        const vmask own = k == 0 ? both(lanes, first) : unless(lanes, first);
        c->values[k] = cpick(both(own, is_nonzero(b)), creal_only(small), c->values[k]);
        bound_mended(c, own, k);
    }
}

INLINE void solve_hermitian_pair(closed *c, const closed_rules *rules) {
    const vreal x = re(c->a[0]), y = re(c->a[3]);
    c->rotated = needs_turn(rules, abs2(c->a[2]), c->norm2, absolute(mul(x, y)));
    const plane_turn w = hermitian_turn(c->rotated, times(0.5, sub(x, y)), c->a[2]);
    c->values[0] = creal_only(add(x, w.move));
    c->values[1] = creal_only(sub(y, w.move));
    const vmask spread = is_spread(absolute(re(c->values[0])), absolute(re(c->values[1])));
    if (RARELY(any(spread)))
        mend_hermitian_pair(c, lanes_to_mend(c, rules, spread));
    c->u[0] = c->u[3] = creal_only(w.c);
    c->u[1] = cconj(w.z);
    c->u[2] = cneg(w.z);
    const vmask tied = rivals(abs2(w.z), square(w.c));
    if (RARELY(rules->wants_u && any(tied)))
        make_pivot_positive(tied, 2, c->u + 2);
}

/* ---- takagi ---- */

/* From W.'A W = diag(d) come S = |d| and U = W* diag(sqrt(d / |d|)). */
INLINE void solve_takagi_pair(closed *c, const closed_rules *rules) {
    const vcomplex x = ccopy(c->a[0]), b = ccopy(c->a[2]), y = ccopy(c->a[3]);
    c->rotated = needs_turn(rules, abs2(b), c->norm2, mul(abs1(x), abs1(y)));
    const takagi_block block = takagi_block_of(x, b, y);
    const plane_turn w = hermitian_turn(c->rotated, block.delta, block.sum);
    vcomplex d[2] = {cadd(x, cscale(w.slope, block.gain)), csub(y, cscale(w.slope, block.loss))};
    const vreal first2 = abs2(d[0]), second2 = abs2(d[1]);
    const vmask spread = less(times(WIDEST_SPREAD * WIDEST_SPREAD, smaller(first2, second2)),
                              larger(first2, second2));
    if (RARELY(any(spread))) {
        const vmask lanes = lanes_to_mend(c, rules, spread), first = less(first2, second2);
        const vcomplex small = cquot(exact_determinant(x, b, b, y), cpick(first, d[1], d[0]));
        UNROLLED
        for (size_t k = 0; k < 2; k++) {
            const vmask own = k == 0 ? both(lanes, first) : unless(lanes, first);
            c->values[k] = d[k] = cpick(both(own, is_nonzero(b)), small, d[k]);
            bound_mended(c, own, k);
            refuse_underflow(c, spread, d[k]);
        }
    }
    UNROLLED
    for (size_t k = 0; k < 2; k++)
        c->values[k] = creal_only(length_of(d[k]));
    if (!rules->wants_u)
        return;
    UNROLLED
    for (size_t k = 0; k < 2; k++) {
        const vcomplex half = half_phase(d[k], re(c->values[k]));
        vcomplex *column = c->u + 2 * k;
        column[k] = cscale(w.c, half);
        column[1 - k] = k == 0 ? cmul(w.z, half) : cneg(conj_mul(w.z, half));
        /* The larger part of `half` is positive, which settles the sign unless there is a tie. */
        const vmask tied =
            either(rivals(abs2(w.z), square(w.c)),
                   less(absolute(re(d[k])), times(4 * PIVOT_SLACK, re(c->values[k]))));
        if (RARELY(any(either(tied, vanishes(c, k))))) {
            fix_pair_sign(column);
            make_pivot_positive(vanishes(c, k), 2, column);
        }
    }
}

/* ---- csvd ---- */

INLINE void fix_singular_pair(closed *c, vmask lanes, size_t k) {
    vcomplex *u = c->u + 2 * k;
    const vcomplex factor = make_pivot_positive(lanes, 2, c->v + 2 * k);
    u[0] = cmul(factor, u[0]);
    u[1] = cmul(factor, u[1]);
    make_pivot_positive(vanishes(c, k), 2, u);
}

/* One rotation diagonalizes A'A. Its column with the larger value gives u1 = A v1 / s1, u2 is
 * what completes u1, and u2'A v2 = det(A) / s1. */
INLINE void solve_singular_pair(closed *c, const closed_rules *rules) {
    const vcomplex *x = c->a, *y = c->a + 2;
    const vreal xx = add(abs2(x[0]), abs2(x[1])), yy = add(abs2(y[0]), abs2(y[1]));
    const vcomplex xy = cadd(conj_mul(x[0], y[0]), conj_mul(x[1], y[1]));
    const vmask y_leads = less(xx, yy), nonzero = above(c->norm2, 0);
    c->rotated = needs_turn(rules, abs2(xy), square(c->norm2), times(6, mul(xx, yy)));
    if (rules->method == ZDIAG_METHOD_JACOBI)
        c->passes_first[0] = y_leads;
    const plane_turn w = hermitian_turn(c->rotated, times(0.5, sub(xx, yy)), xy);
    const vcomplex v0 = cblend(y_leads, cneg(w.z), creal_only(w.c));
    const vcomplex v1 = cblend(y_leads, creal_only(w.c), cconj(w.z));
    const vreal large = root(add(larger(xx, yy), absolute(w.move)));

    vcomplex det = csub(cmul(x[0], y[1]), cmul(x[1], y[0]));
    const vmask spread = less(times(WIDEST_SPREAD * WIDEST_SPREAD, abs2(det)), square(c->norm2));
    vmask mended = no_lane();
    if (RARELY(any(spread))) {
        mended = lanes_to_mend(c, rules, spread);
        det = cpick(mended, exact_determinant(x[0], y[0], x[1], y[1]), det);
        refuse_underflow(c, spread, det);
    }
    const vreal volume = length_of(det);
    c->values[0] = creal_only(large);
    c->values[1] = creal_only(only(nonzero, quot(volume, large)));
    if (RARELY(any(mended)))
        bound_mended(c, mended, 1);
    if (!rules->wants_u)
        return;

    /* This sign gives v2 a positive pivot. */
    const vreal sign = signed_like(one(), sub(xx, yy)), inverse = only(nonzero, quot(one(), large));
    const vcomplex turn = cpick(is_zero(volume), cone(), cscale(quot(sign, volume), det));
    c->u[0] = cpick(nonzero, cscale(inverse, cmadd(v0, x[0], cmul(v1, y[0]))), cone());
    c->u[1] = cscale(inverse, cmadd(v0, x[1], cmul(v1, y[1])));
    c->u[2] = cneg(conj_mul(c->u[1], turn));
    c->u[3] = conj_mul(c->u[0], turn);
    c->v[0] = ccopy(v0);
    c->v[1] = ccopy(v1);
    c->v[2] = cscale(neg(sign), cconj(v1));
    c->v[3] = cscale(sign, cconj(v0));
    const vmask unusual = either(rivals(abs2(w.z), square(w.c)), vanishes(c, 1));
    if (RARELY(any(unusual))) {
        fix_singular_pair(c, unusual, 0);
        fix_singular_pair(c, unusual, 1);
    }
}

#endif
