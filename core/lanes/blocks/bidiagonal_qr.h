/* Golub and Kahan's implicit QR on a real upper bidiagonal matrix, with diagonal d and
 * superdiagonal e. */
#ifndef ZD_BIDIAGONAL_QR_H
#define ZD_BIDIAGONAL_QR_H

#include "qr_window.h"

#ifdef SCALAR_LANE
#include "real_polishing.h"
#endif

/* The eigenvalue of [a, b; b, c] that is nearer to c, to its own rounding. */
INLINE vreal symmetric_shift(vreal a, vreal b, vreal c) {
    const vreal b2 = square(b);
    return sub(c, quot(b2, tangent_denominator(times(0.5, sub(a, c)), b2)));
}

/* [c, s; -s, c] [f; g] = [r; 0] in some lanes, and the identity in the others. */
typedef struct {
    vreal c, s, r;
} givens;

INLINE givens make_givens(vmask on, vreal f, vreal g) {
    const vreal r2 = madd(f, f, square(g)), inv_r = inv_root(r2);
    on = both(on, above(r2, SAFE_MIN));
    return (givens){pick(on, mul(f, inv_r), one()), only(on, mul(g, inv_r)),
                    pick(on, mul(r2, inv_r), f)};
}

/* A zero on the diagonal would stop the bulge; raising it to the rounding level is harmless. */
INLINE vreal raised(const window *w, vmask on, vreal d) {
    return pick(both(on, less(absolute(d), w->tolerance)), w->tolerance, d);
}

/* A step of the chase. The right rotation clears the bulge g beside f, the left one the bulge that
 * this makes in [d, e; 0, below], and what is left of that block is [left.r, f; 0, d]. */
typedef struct {
    givens right, left;
    vreal f, d;
} chase_step;

INLINE chase_step chase(vmask on, vreal f, vreal g, vreal d, vreal e, vreal below) {
#ifdef SCALAR_LANE /* One matrix would wait for two roots in turn, so it normalizes at the end. */
    const vreal x = madd(f, d, g * e), y = g * below;
    const vreal right2 = madd(f, f, g * g), left2 = madd(x, x, y * y);
    if (!RARELY(!on || left2 < tiny(2))) {
        const two_reals inverses = two_inverse_roots(right2, left2);
        const vreal right = inverses.first, left = inverses.second, scale = right * left;
        const vreal upper = nmadd(g, d, f * e), lower = f * below;
        return (chase_step){{f * right, g * right, right2 * right},
                            {x * left, y * left, left2 * scale},
                            madd(x, upper, y * lower) * scale,
                            nmadd(y, upper, x * lower) * scale};
    }
#endif
    const givens right = make_givens(on, f, g);
    const givens left = make_givens(on, madd(right.c, d, mul(right.s, e)), mul(right.s, below));
    const vreal upper = nmadd(right.s, d, mul(right.c, e)), lower = mul(right.c, below);
    return (chase_step){right, left, madd(left.c, upper, mul(left.s, lower)),
                        nmadd(left.s, upper, mul(left.c, lower))};
}

/* Chases a bulge down each block; a lane starts a new one after a split. */
INLINE void bidiagonal_sweep(task *t, const window *w, vreal shift, vreal *d, vreal *e,
                             real_factor u, real_factor v) {
    vreal di = d[w->lo], ei = e[w->lo], f = zero(), g = zero();
    vmask on = couples(w, ei, d[w->lo + 1]), was_on = no_lane();
    for (size_t i = w->lo; i < w->hi; i++) {
        const vmask starts = unless(on, was_on);
        di = raised(w, starts, di);
        const chase_step step =
            chase(on, pick(starts, madd(di, di, neg(shift)), f), pick(starts, mul(di, ei), g), di,
                  ei, raised(w, on, d[i + 1]));
        if (i > w->lo)
            e[i - 1] = only(was_on, step.right.r);
        const vreal next_e = i + 1 < w->hi ? e[i + 1] : zero();
        d[i] = step.left.r;
        f = step.f;
        g = mul(step.left.s, next_e);
        di = step.d;
        ei = mul(step.left.c, next_e);
        rotate_real(v, i, step.right.c, step.right.s);
        rotate_real(u, i, step.left.c, step.left.s);
        was_on = on;
        on = couples(w, next_e, d[zd_least(i + 2, w->hi)]);
        prefetch_some(t);
    }
    e[w->hi - 1] = only(was_on, f);
    d[w->hi] = di;
    end_sweep(v, w->lo, w->hi);
    end_sweep(u, w->lo, w->hi);
}

#ifdef SCALAR_LANE
/* An eigenvalue of B'B for the window's last block. */
INLINE vreal polished_square(task *t, const window *w, const vreal *d, const vreal *e,
                             vreal shift) {
    vreal *diagonal = new_reals(t), *coupling2 = new_reals(t);
    size_t i = w->hi;
    for (; i > w->lo && couples(w, e[i - 1], d[i]); i--) {
        diagonal[i] = madd(d[i], d[i], square(e[i - 1]));
        coupling2[i - 1] = square(d[i - 1] * e[i - 1]);
    }
    diagonal[i] = square(d[i]);
    shift = polished_real_shift(i, w->hi, diagonal, coupling2, shift);
    give_back(t, diagonal);
    return shift;
}
#endif

/* The shift is Wilkinson's for B'B, at each lane's last coupling. As a sum of squares, it errs by a
 * few units in the last place. */
INLINE void bidiagonal_qr(task *t, size_t n, vreal *d, vreal *e, real_factor u, real_factor v) {
    window w = whole_window(t, n, 4 * EPS);
    for (size_t step = 0; narrow(&w, d, e); step++) {
        const last_coupling last = find_last_coupling(&w, d, e);
        if (!may_step(t, step, last.found))
            return;
        const vreal before = only(couples(&w, last.before, last.a), last.before);
        const vreal a = raised(&w, last.found, last.a), b = last.b, c = last.c;
        vreal shift = symmetric_shift(madd(a, a, square(before)), mul(a, b), madd(b, b, square(c)));
#ifdef SCALAR_LANE
        if (w.hi < w.polished && w.lo + 2 <= w.hi)
            shift = polished_square(t, &w, d, e, shift);
        w.polished = w.hi;
#endif
        bidiagonal_sweep(t, &w, only(last.found, shift), d, e, u, v);
    }
}

#endif
