/* Ivanov's method in cyclic order. His rotations look at A + A' alone, and cannot part values with
 * equal real parts. Here each pair has its own phase f, which makes the gap between the values of
 * its 2 by 2 block real, and the rotation looks at fA + (fA)'. */
#include "ivanov.h"

enum { IVANOV_SWEEPS = 100 };

static bool rotate_with_phase(const zd_similarity *s, size_t p, size_t q, double noise) {
    const double complex apq = *zd_entry(s, p, q);
    const double complex aqp = *zd_entry(s, q, p);
    const double complex delta = *zd_entry(s, p, p) - *zd_entry(s, q, q);
    const double complex gap = csqrt(delta * delta + 4 * apq * aqp);
    const double complex f = gap == 0 ? 1 : conj(gap) / cabs(gap);
    const double complex k = f * apq + conj(f * aqp);
    const double size = cabs(k);
    if (!(size > noise))
        return false;
    const double t = zd_small_tangent(re(f * delta), size);
    const double c = 1 / sqrt(1 + t * t);
    const double complex z = t * c * k / size;
    zd_transform(s, false, p, q, c, -z, conj(z));
    return true;
}

/* Shears only if that part of c_pq is above its own rounding error. */
static bool shear_above_noise(const zd_similarity *s, size_t p, size_t q, zd_part part,
                              double noise) {
    const double g = zd_cross_weight(s, p, q);
    const double r = sqrt(g + abs2(*zd_entry(s, p, p) - *zd_entry(s, q, q)) +
                          2 * abs2(*zd_entry(s, p, q)) + 2 * abs2(*zd_entry(s, q, p)));
    const double c = zd_part_of(zd_commutator(s, p, q), part);
    if (!(fabs(c) > noise * r && r > 4 * noise))
        return false;
    zd_shear(s, p, q, part, c, g);
    return true;
}

void zd_ivanov_sweeps(task *t, const zd_similarity *s, double cost) {
    for (int sweep = 0; sweep < IVANOV_SWEEPS; sweep++) {
        const double norm = zd_frobenius(t, s->a);
        if (norm <= EPS * t->norm) /* a nilpotent matrix shrinks for ever */
            return;
        const double noise = 2 * EPS * norm;
        bool moved = false;
        for (size_t p = 0; p < s->n; p++) {
            for (size_t q = p + 1; q < s->n; q++) {
                moved |= rotate_with_phase(s, p, q, noise);
                moved |= shear_above_noise(s, p, q, ZD_REAL_PART, noise);
                moved |= shear_above_noise(s, p, q, ZD_IMAGINARY_PART, noise);
            }
        }
        if (!moved)
            return;
        t->iterations += cost;
    }
}

void zd_ivanov_cyclic(task *t) {
    const zd_similarity s = zd_start_similarity(t);
    zd_ivanov_sweeps(t, &s, 1);
    zd_conclude(t, &s, false);
}
