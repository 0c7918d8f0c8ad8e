/* The rotations of plane_turn.h, for a pack of blocks. */
#ifndef ZD_TURNS_ABREAST_H
#define ZD_TURNS_ABREAST_H

#include "abreast.h"

/* The Hermitian [delta, g; g*, -delta] that has the same rotation as a block. */
typedef struct {
    pack delta;
    complex_pack g;
} centred_blocks;

/* See takagi_block_of. */
INLINE centred_blocks centre_blocks(symmetry kind, block_pack k) {
    if (kind == HERMITIAN)
        return (centred_blocks){0.5 * (k.x.re - k.y.re), k.b};
    const complex_pack left = pack_conj_mul(k.x, k.b), right = pack_conj_mul(k.b, k.y);
    const complex_pack difference = {left.re - right.re, left.im - right.im};
    complex_pack sum = {left.re + right.re, left.im + right.im};
    const pack_mask vanishes = pack_at_most(pack_abs2(sum), pack_splat(SAFE_MIN));
    if (RARELY(pack_lane_bits(vanishes)))
        sum.re = pack_pick(vanishes, pack_splat(1), sum.re);
    return (centred_blocks){pack_real_dot(sum, difference) * (0.5 / pack_abs2(k.b)), sum};
}

/* The rotations c [1, -t; t*, 1], with t = slope g. In this form, work can begin before c is known.
 */
typedef struct {
    pack c, slope;
    complex_pack t;
} turn_pack;

/* See hermitian_turn. The blocks that are not `on` get the identity. */
INLINE turn_pack turns_of(pack_mask on, centred_blocks h) {
    const pack delta2 = h.delta * h.delta, g2 = pack_abs2(h.g), unit = pack_splat(1);
    const pack r2 = pack_madd(h.g.re, h.g.re, pack_madd(h.g.im, h.g.im, delta2));
    const pack e = pack_fabs(h.delta) + pack_root(r2), length2 = pack_madd(e, e, g2);
    const pack slope = pack_both(on, pack_pick(pack_less(h.delta, pack_splat(0)), -unit, unit) / e);
    const pack_mask lowers_cosine = pack_both(on, pack_less(EPS / 4 * delta2, g2));
    return (turn_pack){pack_pick(lowers_cosine, e / length2 * pack_root(length2), unit),
                       slope,
                       {slope * h.g.re, slope * h.g.im}};
}

INLINE block_pack turned_blocks(symmetry kind, pack_mask on, pack slope, complex_pack g,
                                block_pack k) {
    const complex_pack rest = {pack_both(pack_other(on), k.b.re),
                               pack_both(pack_other(on), k.b.im)};
    if (kind == HERMITIAN)
        return (block_pack){{pack_madd(slope, pack_abs2(g), k.x.re), pack_splat(0)},
                            rest,
                            {pack_nmadd(slope, pack_abs2(g), k.y.re), pack_splat(0)}};
    const complex_pack gain = pack_conj_mul(g, k.b),
                       loss = pack_conj_mul((complex_pack){g.re, -g.im}, k.b);
    return (block_pack){{pack_madd(slope, gain.re, k.x.re), pack_madd(slope, gain.im, k.x.im)},
                        rest,
                        {pack_nmadd(slope, loss.re, k.y.re), pack_nmadd(slope, loss.im, k.y.im)}};
}

#endif
