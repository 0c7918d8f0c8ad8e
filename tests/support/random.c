/* Seeded random numbers: SplitMix64, and the Box-Muller transform. */
#include "support.h"

#include <math.h>

uint64_t random_bits(generator *g) {
    uint64_t z = g->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

size_t random_below(generator *g, size_t limit) {
    return limit > 1 ? (size_t)(random_bits(g) % limit) : 0;
}

double random_uniform(generator *g) {
    return ((double)(random_bits(g) >> 12) + 0.5) * 0x1p-52;
}

zdiag_complex random_complex(generator *g) {
    const double radius = sqrt(-2 * log(random_uniform(g)));
    const double angle = 2 * acos(-1.0) * random_uniform(g);
    return complex_of(radius * cos(angle), radius * sin(angle));
}

double random_normal(generator *g) {
    return creal(random_complex(g));
}

zdiag_complex *new_gaussian(generator *g, size_t count, bool real) {
    zdiag_complex *a = allocate(count, sizeof *a);
    for (size_t i = 0; i < count; i++)
        a[i] = real ? random_normal(g) : random_complex(g);
    return a;
}

void random_permutation(generator *g, size_t n, size_t *order) {
    for (size_t i = 0; i < n; i++) {
        const size_t j = random_below(g, i + 1);
        order[i] = j < i ? order[j] : i;
        order[j] = i;
    }
}
