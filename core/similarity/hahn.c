/* Hahn's Jacobi method for general and complex symmetric matrices (T. Hahn, "Routines for the
 * diagonalization of complex matrices"). Each step diagonalizes a 2 by 2 block, and keeps each
 * value at the nearer diagonal entry. The steps are not unitary, and need not converge. */
#include "similarity.h"

enum { HAHN_SWEEPS = 60, STEPS_ABREAST = 4 };

/* A block that is nearly defective needs a large step, which magnifies rounding errors. It waits
 * for the other steps to change it, and is taken only once they have ceased. */
#define MODEST_STEP 30.0
#define LARGEST_STEP (1 / EPS)

/* Within a repeated value, a block holds only rounding errors, up to this share of the norm. Steps
 * that are far from unitary would skew the basis there for nothing. */
#define NOISY_BLOCK 1e-13
#define NEARLY_UNITARY_STEP 1.3

/* Beyond, the square of z is out of range, and only the C library's slow functions will do. */
INLINE bool is_moderate(double complex z) {
    return abs2(z) > SAFE_MIN && abs2(z) < 1 / SAFE_MIN;
}

/* The root with a real part >= 0. */
INLINE double complex step_root(double complex z) {
    if (RARELY(!is_moderate(z)))
        return csqrt(z);
    const double half_sum = 0.5 * (sqrt(abs2(z)) + fabs(re(z)));
    const double major = sqrt(half_sum), minor = 0.5 * im(z) / half_sum * major;
    const double right = re(z) >= 0, left = 1 - right; /* a branch would be a coin toss */
    return cx(right * major + left * fabs(minor), right * minor + left * copysign(major, im(z)));
}

INLINE double complex step_inverse(double complex z) {
    return RARELY(!is_moderate(z)) ? 1 / z : cscale(1 / abs2(z), conj(z));
}

/* 1 / sqrt(1 + z), for |z| <= 1. */
INLINE double complex step_cosine(double complex z) {
    if (abs2(z) < EPS / 16)
        return 1 - 0.5 * z;
    const double complex w = 1 + z;
    if (RARELY(!is_moderate(w)))
        return 1 / csqrt(w);
    const double size = sqrt(abs2(w)), half_sum = 0.5 * (size + re(w));
    return cscale(sqrt(half_sum), cx(1 / size, -0.5 * im(w) / (half_sum * size)));
}

/* The step U = c [1, -t1; t2, 1] on the pair p, q. */
typedef struct {
    size_t p, q;
    double limit; /* of its size */
    double complex t1, t2, c;
} hahn_step;

/* Of the block's two values aqq + e, this takes the one that is nearer to app. False if e = 0. */
INLINE bool find_tangents(const zd_similarity *s, bool symmetric, hahn_step *step) {
    const size_t p = step->p, q = step->q;
    const double complex apq = *zd_entry(s, p, q), aqp = symmetric ? apq : *zd_entry(s, q, p);
    const double complex delta = 0.5 * (*zd_entry(s, p, p) - *zd_entry(s, q, q));
    const double complex product = cmul(apq, aqp);
    double complex inverse;                          /* 1 / e */
    if (abs2(product) < EPS * square(abs2(delta))) { /* in the last sweeps, no root is needed */
        const double complex guess = step_inverse(2 * delta);
        inverse = guess - cmul(cmul(product, guess), cmul(guess, guess));
    } else {
        const double complex radical = step_root(cmul(delta, delta) + product);
        const double complex e = delta + signed_like(1, real_dot(delta, radical)) * radical;
        if (e == 0)
            return false;
        inverse = step_inverse(e);
    }
    step->t1 = cmul(apq, inverse);
    step->t2 = cmul(aqp, inverse);
    return true;
}

/* False if the step is too large. */
INLINE bool take_step(const zd_similarity *s, bool symmetric, const hahn_step *step) {
    const size_t p = step->p, q = step->q;
    const double complex c = step->c, t1 = step->t1, t2 = step->t2;
    if (!(abs2(c) * (1 + abs2(t1) + abs2(t2)) <= step->limit * step->limit))
        return false;
    const double complex move = cmul(t1, symmetric ? *zd_entry(s, p, q) : *zd_entry(s, q, p));
    const double complex app = *zd_entry(s, p, p) + move, aqq = *zd_entry(s, q, q) - move;
    zd_transform(s, symmetric, p, q, c, -cmul(c, t1), cmul(c, t2));
    zd_store_parts(zd_entry(s, p, p), zd_two(re(app), im(app)));
    zd_store_parts(zd_entry(s, q, q), zd_two(re(aqq), im(aqq)));
    zd_store_parts(zd_entry(s, p, q), zd_two(0, 0));
    zd_store_parts(zd_entry(s, q, p), zd_two(0, 0));
    return true;
}

/* The pairs from p to `end` - 1 with p + q = sum. They are independent, so each stage is done for
 * all of them, and their roots and quotients overlap. False if none moves. */
static bool step_abreast_by_hahn(const zd_similarity *s, bool symmetric, double norm, double limit,
                                 size_t sum, size_t p, size_t end) {
    hahn_step steps[STEPS_ABREAST];
    size_t count = 0;
    for (; p < end; p++) {
        const size_t q = sum - p;
        const double off = larger(largest_part(*zd_entry(s, p, q)),
                                  symmetric ? 0 : largest_part(*zd_entry(s, q, p)));
        if (!(off > EPS * norm / 2))
            continue;
        steps[count].p = p;
        steps[count].q = q;
        steps[count].limit = blend(off < NOISY_BLOCK * norm, NEARLY_UNITARY_STEP, limit);
        if (find_tangents(s, symmetric, steps + count))
            count++;
    }
    for (size_t k = 0; k < count; k++)
        steps[k].c = step_cosine(cmul(steps[k].t1, steps[k].t2));
    bool moved = false;
    for (size_t k = 0; k < count; k++)
        moved |= take_step(s, symmetric, steps + k);
    return moved;
}

/* The row-cyclic order, by antidiagonals. False if the sweep was idle. */
static bool hahn_sweep(const zd_similarity *s, bool symmetric, double norm, double limit) {
    bool moved = false;
    for (size_t sum = 1; sum + 2 < 2 * s->n; sum++)
        for (size_t p = sum < s->n ? 0 : sum - s->n + 1; 2 * p < sum; p += STEPS_ABREAST)
            moved |= step_abreast_by_hahn(s, symmetric, norm, limit, sum, p,
                                          zd_least(p + STEPS_ABREAST, (sum + 1) / 2));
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
