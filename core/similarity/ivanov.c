/* Ivanov's method by his pivot rule. With gamma and h the largest parts off the diagonals of
 * C = AA' - A'A and K = A + A', shear at gamma if sqrt(gamma) >= h, or else rotate at h. Cyclic
 * sweeps finish what the rule leaves: values with equal real parts, and the rest of a matrix that
 * has used up its steps. */
#include "ivanov.h"

/* The rule gets this many steps for each entry. As a step takes time in proportion to the number
 * of entries, steps times entries has a limit too. */
#define STEPS_PER_ENTRY 50.0
#define PIVOT_WORK 5e7

typedef struct {
    size_t p, q;
    zd_part part;
    double size;
} ivanov_pivot;

static void consider_pivot(ivanov_pivot *best, size_t p, size_t q, double complex z) {
    if (fabs(re(z)) > best->size)
        *best = (ivanov_pivot){p, q, ZD_REAL_PART, fabs(re(z))};
    if (fabs(im(z)) > best->size)
        *best = (ivanov_pivot){p, q, ZD_IMAGINARY_PART, fabs(im(z))};
}

/* C is kept above its diagonal. This recomputes its row and column k. */
static void refresh_commutator(const zd_similarity *s, double complex *c, size_t k) {
    for (size_t i = 0; i < k; i++)
        c[i + k * s->ld] = zd_commutator(s, i, k);
    for (size_t j = k + 1; j < s->n; j++)
        c[k + j * s->ld] = zd_commutator(s, k, j);
}

/* Adds to C, or takes from it, the terms that the row and column k of A contribute. */
static void add_commutator_terms(const zd_similarity *s, double complex *c, size_t k, double sign) {
    for (size_t j = 1; j < s->n; j++) {
        const double complex ajk = sign * conj(*zd_entry(s, j, k));
        const double complex akj = sign * *zd_entry(s, k, j);
        for (size_t i = 0; i < j; i++)
            c[i + j * s->ld] += cmul(*zd_entry(s, i, k), ajk) - cmul(conj(*zd_entry(s, k, i)), akj);
    }
}

/* False if both gamma and h are rounding errors. */
static bool pivot_step(const zd_similarity *s, double complex *c, double norm) {
    ivanov_pivot gamma = {0, 0, ZD_REAL_PART, 0};
    ivanov_pivot h = gamma;
    for (size_t q = 1; q < s->n; q++) {
        for (size_t p = 0; p < q; p++) {
            consider_pivot(&gamma, p, q, c[p + q * s->ld]);
            consider_pivot(&h, p, q, *zd_entry(s, p, q) + conj(*zd_entry(s, q, p)));
        }
    }
    const bool shears = gamma.size > 4 * EPS * norm * norm && sqrt(gamma.size) >= h.size;
    if (!shears && !(h.size > 4 * EPS * norm))
        return false;

    const size_t p = shears ? gamma.p : h.p;
    const size_t q = shears ? gamma.q : h.q;
    if (shears) {
        add_commutator_terms(s, c, p, -1);
        add_commutator_terms(s, c, q, -1);
        zd_shear(s, p, q, gamma.part, zd_part_of(zd_commutator(s, p, q), gamma.part),
                 zd_cross_weight(s, p, q));
        add_commutator_terms(s, c, p, 1);
        add_commutator_terms(s, c, q, 1);
    } else {
        zd_rotate_part(s, p, q, h.part);
    }
    refresh_commutator(s, c, p);
    refresh_commutator(s, c, q);
    return true;
}

void zd_ivanov(task *t) {
    const zd_similarity s = zd_start_similarity(t);
    double complex *c = new_matrix(t);
    for (size_t k = 0; k < s.n; k++)
        refresh_commutator(&s, c, k);

    const double entries = (double)s.n * (double)s.n;
    const double steps = smaller(STEPS_PER_ENTRY * entries, PIVOT_WORK / entries);
    while (t->iterations < steps && pivot_step(&s, c, t->norm))
        t->iterations++;
    give_back(t, c);

    zd_ivanov_sweeps(t, &s, (entries - (double)s.n) / 2); /* a step for each pair */
    zd_conclude(t, &s, false);
}
