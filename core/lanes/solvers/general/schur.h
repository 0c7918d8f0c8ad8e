/* The Schur form by Singh's method: Householder reduction to Hessenberg form, then explicitly
 * shifted QR steps made of Givens rotations. */
#ifndef ZD_SCHUR_H
#define ZD_SCHUR_H

#include "../../blocks/prefetch.h"
#include "../../blocks/reflector.h"
#include "polishing.h"

INLINE void reduce_to_hessenberg(task *t) {
    const size_t n = t->n, ld = t->ld;
    vcomplex *a = t->a, *tau = new_vector(t), *work = new_vector(t);
    vreal *beta = new_reals(t);
    for (size_t k = 0; k + 2 < n; k++) {
        vcomplex *v = a + k + 1 + k * ld;
        const size_t rest = n - k - 1;
        const reflector h = make_reflector(rest, v);
        tau[k] = h.tau;
        beta[k] = h.beta;
        reflect_left(rest, rest, v, h.tau, v + ld, ld);
        reflect_right(n, rest, v, h.tau, a + (k + 1) * ld, ld, work);
    }
    if (t->u)
        set_identity(n, 0, n, t->u, ld);
    for (size_t next = n - 1; next-- > 1;) {
        const size_t k = next - 1, rest = n - next;
        vcomplex *v = a + next + k * ld;
        if (t->u)
            reflect_left(rest, rest, v, cconj(tau[k]), t->u + next + next * ld, ld);
        v[0] = creal_only(beta[k]);
        clear(rest - 1, v + 1);
    }
}

/* W' [p; e] = [r; 0], in place: with w = 1 / (|p| |r|), c = |p|^2 w and z = p e* w. A vanishing p
 * is moved off zero by far less than rounding, since it must have a phase. */
INLINE rotation eliminate(vmask on, vcomplex *pair) {
    const vreal least = splat(NEGLIGIBLE), p2 = larger(abs2(pair[0]), square(least));
    const vcomplex p = cpick(less(square(least), p2), pair[0], creal_only(least)),
                   e = ccopy(pair[1]);
    const vreal r2 = add(p2, abs2(e)), w = inv_root(mul(p2, r2));
    pair[0] = cpick(on, cscale(mul(r2, w), p), pair[0]);
    pair[1] = cpick(on, czero(), e);
    return rotation_in(on, mul(p2, w), cscale(w, conj_mul(e, p)));
}

INLINE void shift_row(task *t, const active_block *block, size_t i, vcomplex shift) {
    vcomplex *diagonal = t->a + i * (t->ld + 1);
    *diagonal = cpick(has_row(block, ordinal(i)), cadd(*diagonal, shift), *diagonal);
}

/* H - shift = QR, H = RQ + shift. Each rotation from the right waits for the next from the left. */
INLINE void qr_step(task *t, const active_block *block, vcomplex shift) {
    const size_t n = t->n, ld = t->ld;
    const size_t top = t->wants_schur ? 0 : block->lo, end = t->wants_schur ? n : block->hi + 1;
    shift_row(t, block, block->lo, cneg(shift));
    rotation previous = {one(), czero()};
    for (size_t i = block->lo; i <= block->hi; i++) {
        vcomplex *column = t->a + i * ld;
        rotation w = previous;
        if (i < block->hi) {
            shift_row(t, block, i + 1, cneg(shift));
            w = eliminate(both(at_most(block->begin, ordinal(i)), less(ordinal(i), block->end)),
                          column + i);
            rotate_rows(end - i - 1, column + ld + i, ld, w);
        }
        if (i > block->lo) {
            rotate(i + 1 - top, column - ld + top, column + top, previous);
            shift_row(t, block, i - 1, shift);
            if (t->u)
                rotate(n, t->u + (i - 1) * ld, t->u + i * ld, previous);
        }
        previous = w;
        prefetch_some(t);
    }
    shift_row(t, block, block->hi, shift);
}

/* Leaves blocks of order 2, except under Rayleigh's shift. */
static void schur_by_qr(task *t) {
    const zd_arena mark = t->arena;
    reduce_to_hessenberg(t);
    t->arena = mark;
    const hessenberg h = {false, t->a, NULL, t->ld};
    active_block block = whole_matrix(t->n);
    const bool polishes = polishes_shifts(t);
    while (next_step(t, h, &block, t->rayleigh)) {
        const vcomplex shift = t->rayleigh ? block.tail.d : wilkinson_shift(&block.tail);
        qr_step(t, &block,
                shift_for_step(&block, polishes ? polished_shift(t, h, &block, shift) : shift));
    }
}

#endif
