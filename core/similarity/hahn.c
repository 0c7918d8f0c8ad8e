/* Hahn's Jacobi method for general and complex symmetric matrices (T. Hahn, "Routines for the
 * diagonalization of complex matrices"). Each step diagonalizes a 2 by 2 block, and keeps each
 * value at the nearer diagonal entry. The steps are not unitary, and need not converge. */
#include "similarity.h"

enum { HAHN_SWEEPS = 60 };

/* A block that is nearly defective needs a large step, which magnifies rounding errors. It waits
 * for the other steps to change it, and is taken only once they have ceased. */
#define MODEST_STEP 30.0
#define LARGEST_STEP (1 / EPS)

/* Within a repeated value, a block holds only rounding errors, up to this share of the norm. Steps
 * that are far from unitary would skew the basis there for nothing. */
#define NOISY_BLOCK 1e-13
#define NEARLY_UNITARY_STEP 1.3

/* The root with a real part >= 0. The C library's takes most of a step's time, and is only needed
 * where the square of z is out of range. */
static inline double complex step_root(double complex z) {
    const double z2 = abs2(z);
    if (!(z2 > SAFE_MIN && z2 < 1 / SAFE_MIN))
        return csqrt(z);
    const double major = sqrt(0.5 * (sqrt(z2) + fabs(re(z)))), minor = 0.5 * im(z) / major;
    return re(z) >= 0 ? cx(major, minor) : cx(fabs(minor), copysign(major, im(z)));
}

static inline double complex step_inverse(double complex z) {
    const double z2 = abs2(z);
    return z2 > SAFE_MIN && z2 < 1 / SAFE_MIN ? conj(z) * (1 / z2) : 1 / z;
}

/* False if the step would be larger than `limit`. */
static bool hahn_step(const zd_similarity *s, size_t p, size_t q, bool symmetric, double limit) {
    const double complex app = *zd_entry(s, p, p);
    const double complex aqq = *zd_entry(s, q, q);
    const double complex apq = *zd_entry(s, p, q);
    const double complex aqp = symmetric ? apq : *zd_entry(s, q, p);

    const double complex delta = (app - aqq) / 2;
    const double complex radical = step_root(cmul(delta, delta) + cmul(apq, aqp));
    const double complex e = re(conj(delta) * radical) < 0 ? delta - radical : delta + radical;
    if (e == 0)
        return false;
    const double complex inverse = step_inverse(e);
    const double complex t1 = cmul(apq, inverse), t2 = cmul(aqp, inverse);
    const double complex product = cmul(t1, t2);
    const double complex c =
        abs2(product) < EPS / 4 ? 1 - 0.5 * product : step_inverse(step_root(1 + product));
    if (!(abs2(c) * (1 + abs2(t1) + abs2(t2)) <= limit * limit))
        return false;

    if (symmetric)
        zd_transform_symmetric(s, p, q, c, cmul(c, t1));
    else
        zd_transform(s, p, q, c, -cmul(c, t1), cmul(c, t2));
    *zd_entry(s, p, p) = app + t1 * aqp;
    *zd_entry(s, q, q) = aqq - t1 * aqp;
    *zd_entry(s, p, q) = 0;
    *zd_entry(s, q, p) = 0;
    return true;
}

/* False if the sweep was idle. */
static bool hahn_sweep(const zd_similarity *s, bool symmetric, double norm, double limit) {
    bool moved = false;
    for (size_t p = 0; p < s->n; p++) {
        for (size_t q = p + 1; q < s->n; q++) {
            const double off = larger(largest_part(*zd_entry(s, p, q)),
                                      symmetric ? 0 : largest_part(*zd_entry(s, q, p)));
            const bool noisy = off < NOISY_BLOCK * norm;
            if (off > EPS * norm / 2)
                moved |= hahn_step(s, p, q, symmetric, noisy ? NEARLY_UNITARY_STEP : limit);
        }
    }
    return moved;
}

static void hahn_solve(task *t, bool symmetric) {
    const zd_similarity s = zd_start_similarity(t);
    for (int sweep = 0; sweep < HAHN_SWEEPS; sweep++) {
        if (!hahn_sweep(&s, symmetric, t->norm, MODEST_STEP) &&
            !hahn_sweep(&s, symmetric, t->norm, LARGEST_STEP))
            break;
        t->iterations++;
        if (!(EPS * zd_frobenius(t, s.a) < t->norm)) /* grown so far that no digit is left */
            break;
    }
    for (size_t j = 0; symmetric && j < s.n; j++)
        for (size_t i = j * s.ld; i < j * s.ld + s.n; i++)
            s.w[i] = conj(s.v[i]);
    zd_conclude(t, &s, symmetric);
}

void zd_jacobi_general(task *t) {
    hahn_solve(t, false);
}

void zd_jacobi_symmetric(task *t) {
    hahn_solve(t, true);
}
