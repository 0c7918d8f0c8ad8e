/* Shifted QR on a real symmetric tridiagonal matrix, with diagonal d and off-diagonal e. */
#ifndef ZD_TRIDIAGONAL_QR_H
#define ZD_TRIDIAGONAL_QR_H

#include "qr_window.h"

#ifdef SCALAR_LANE
#include "tridiagonal_alone.h"
#else
/* T - shift = QR, T = RQ + shift. The shift is explicit, so a split in a lane is only an identity
 * rotation. p is the pivot of the QR factorization, and gamma + shift the new diagonal entry so
 * far; updating by differences (Pal, Walker and Kahan) keeps the trace. */
INLINE void tridiagonal_sweep(task *t, const window *w, vreal shift, vreal *d, vreal *e,
                              real_factor z) {
    vreal p = sub(d[w->lo], shift), gamma = p, c = one(), s = zero();
    vmask was_on = no_lane();
    for (size_t i = w->lo; i < w->hi; i++) {
        const vmask on = couples(w, e[i], d[i + 1]);
        const vreal e2 = square(e[i]), next = sub(d[i + 1], shift);
        const vreal r2 = madd(p, p, e2), inv_r = inv_root(r2);
        const vreal next_p = pick(on, mul(inv_r, nmadd(c, e2, mul(p, next))), next);
        if (i > w->lo)
            e[i - 1] = only(was_on, mul(s, pick(on, mul(r2, inv_r), p)));
        c = pick(on, mul(p, inv_r), one());
        s = only(on, mul(e[i], inv_r));
        p = next_p;
        const vreal next_gamma = mul(c, p);
        d[i] =
            pick(on, add(gamma, sub(d[i + 1], next_gamma)), pick(was_on, add(gamma, shift), d[i]));
        gamma = next_gamma;
        was_on = on;
        rotate_real(z, i, c, s);
        prefetch_some(t);
    }
    e[w->hi - 1] = only(was_on, mul(s, p));
    d[w->hi] = pick(was_on, add(gamma, shift), d[w->hi]);
}

/* Each lane takes its shift from its own last coupling. The blocks above get that shift too,
 * which is the right one where values come in pairs. */
INLINE void tridiagonal_qr(task *t, size_t n, vreal *d, vreal *e, real_factor z) {
    window w = whole_window(t, n, EPS);
    for (size_t step = 0; narrow(&w, d, e); step++) {
        const last_coupling last = find_last_coupling(&w, d, e);
        if (!may_step(t, step, last.found))
            return;
        tridiagonal_sweep(
            t, &w, only(last.found, tridiagonal_shift(last.a, square(last.b), last.c)), d, e, z);
        /* The shift of the last 2 by 2 block was exact, so only rounding is left. */
        if (last.row == 0)
            e[0] = only(last.found_below, e[0]);
    }
}
#endif

#endif
