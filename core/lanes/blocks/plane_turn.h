/* Jacobi's rotations with the shortest chain of roots and quotients, for small matrices. */
#ifndef ZD_PLANE_TURN_H
#define ZD_PLANE_TURN_H

#include "arithmetic.h"

/* The rotation [c, -z; z*, c] that diagonalizes [x, b; b*, y], and what it adds to x. */
typedef struct {
    vreal c, move;
    vreal slope; /* z / c over b */
    vcomplex z;
} plane_turn;

/* With delta = (x - y)/2, r^2 = delta^2 + |b|^2 and e = |delta| + r, the first column is (e, b*)
 * over its length sqrt(2 r e), if delta >= 0. Either way each value stays nearer its own entry. */
INLINE plane_turn hermitian_turn(vmask on, vreal delta, vcomplex b) {
    const vreal b2 = abs2(b), r = root(madd(delta, delta, b2)), e = add(absolute(delta), r);
    const vreal w = inv_root(mul(add(r, r), e)), sign = signed_like(one(), delta);
    return (plane_turn){pick(on, mul(e, w), one()), only(on, quot(mul(sign, b2), e)),
                        only(on, quot(sign, e)), cscale(only(on, w), cscale(sign, b))};
}

/* The turn W of `delta` and `sum` makes W.'[x, b; b, y] W diagonal. Its slope times `gain` is added
 * to x, and times `loss` taken from y. */
typedef struct {
    vreal delta;
    vcomplex sum, gain, loss;
} takagi_block;

/* W diagonalizes A'A, whose coupling is x* b + b* y. Where the values are equal, that sum is
 * rounding or 0; delta comes from the same sum, which keeps W right for A. */
INLINE takagi_block takagi_block_of(vcomplex x, vcomplex b, vcomplex y) {
    const vcomplex left = conj_mul(x, b), right = conj_mul(b, y);
    const vcomplex sum = cpick(above(abs2(cadd(left, right)), SAFE_MIN), cadd(left, right), cone());
    return (takagi_block){mul(real_dot(sum, csub(left, right)), quot(splat(0.5), abs2(b))), sum,
                          conj_mul(sum, b), cmul(sum, b)};
}

/* The phase of sqrt(d) whose larger part is positive, given |d|; 1 for 0. It lies along |d| + d,
 * and along i (|d| - d), and one of these has no cancellation. */
INLINE vcomplex half_phase(vcomplex d, vreal length) {
    const vreal major = add(length, absolute(re(d)));
    const vcomplex along = cblend(less(re(d), zero()), cx(im(d), major), cx(major, im(d)));
    return cpick(is_zero(length), cone(), cscale(inv_root(abs2(cx(major, im(d)))), along));
}

#endif
