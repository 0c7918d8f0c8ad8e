/* The progress of a QR iteration on a real tridiagonal or bidiagonal matrix, with the diagonal d
 * and the couplings e beside it. */
#ifndef ZD_QR_WINDOW_H
#define ZD_QR_WINDOW_H

#include "prefetch.h"
#include "real_factor.h"

/* The rows lo to hi hold every coupling that counts in some lane. */
typedef struct {
    size_t lo, hi;
    vreal tolerance;
    double resolution; /* of a shift, relative to the diagonal */
    size_t polished;   /* each value gets one polished shift; the last was that of this row */
} window;

INLINE window whole_window(const task *t, size_t n, double resolution) {
    return (window){0, n - 1, times(EPS / sqrt((double)(ptrdiff_t)n), t->norm), resolution, n};
}

/* Whether e, above the diagonal entry d, counts: it is neither rounding beside the norm, nor too
 * weak for a shift to tell its two values apart. Steps would only swap those for ever. In a matrix
 * of low rank, d can be far larger than the typical entry that sets the tolerance. */
INLINE vmask couples(const window *w, vreal e, vreal d) {
    return less(larger(times(w->resolution, absolute(d)), w->tolerance), absolute(e));
}

/* False once every lane has converged. */
INLINE bool narrow(window *w, const vreal *d, const vreal *e) {
    while (w->hi > w->lo && !any(couples(w, e[w->hi - 1], d[w->hi])))
        w->hi--;
    while (w->lo < w->hi && !any(couples(w, e[w->lo], d[w->lo + 1])))
        w->lo++;
    return w->lo < w->hi;
}

/* Each lane's last coupling b, between the diagonal entries a and c. */
typedef struct {
    vreal before, a, b, c; /* `before` is the coupling above a */
    vmask found;
    size_t row;        /* the highest that was searched */
    vmask found_below; /* that row */
} last_coupling;

INLINE last_coupling find_last_coupling(const window *w, const vreal *d, const vreal *e) {
    size_t i = w->hi - 1;
    vreal before = i > w->lo ? e[i - 1] : zero(), a = d[i], b = e[i], c = d[i + 1];
    vmask found = couples(w, b, c), found_below = no_lane();
    while (i > w->lo && !all(found)) {
        i--;
        found_below = found;
        before = pick(found, before, i > w->lo ? e[i - 1] : zero());
        a = pick(found, a, d[i]);
        b = pick(found, b, e[i]);
        c = pick(found, c, d[i + 1]);
        found = couples(w, b, c);
    }
    return (last_coupling){before, a, b, c, found, i, found_below};
}

/* Counts a step of the busy lanes. False, and they have failed, if it is one too many. */
INLINE bool may_step(task *t, size_t step, vmask busy) {
    t->iterations = add(t->iterations, only(busy, one()));
    if (step < 30 * t->n)
        return true;
    t->failed = either(t->failed, busy);
    return false;
}

/* The eigenvalue of [a, b; b, c] that is nearer to c, to the rounding of the larger one. */
INLINE vreal tridiagonal_shift(vreal a, vreal b2, vreal c) {
    const vreal delta = times(0.5, sub(a, c));
    return add(c, sub(delta, signed_like(root(madd(delta, delta, b2)), delta)));
}

#endif
