#include "similarity.h"

zd_similarity zd_start_similarity(task *t) {
    zd_similarity s = {.n = t->n, .ld = t->ld, .a = t->a};
    s.v = new_matrix(t); /* first, as zd_conclude gives the scratch back from here */
    s.w = new_matrix(t);
    s.original = zd_new_copy(t, t->a);
    zd_set_identity(s.n, s.v, s.ld);
    zd_set_identity(s.n, s.w, s.ld);
    return s;
}

/* [x, y] <- [x, y] [c, upper; lower, c] */
static void mix_complex(size_t n, double complex *x, double complex *y, size_t stride,
                        double complex c, double complex upper, double complex lower) {
    for (size_t i = 0; i < n * stride; i += stride) {
        const double complex old = x[i];
        x[i] = cmul(c, old) + cmul(lower, y[i]);
        y[i] = cmul(c, y[i]) + cmul(upper, old);
    }
}

void zd_transform(const zd_similarity *s, size_t p, size_t q, double complex c,
                  double complex upper, double complex lower) {
    const size_t ld = s->ld;
    mix_complex(s->n, s->a + p * ld, s->a + q * ld, 1, c, upper, lower);
    mix_complex(s->n, s->v + p * ld, s->v + q * ld, 1, c, upper, lower);
    mix_complex(s->n, s->a + p, s->a + q, ld, c, -lower, -upper);
    mix_complex(s->n, s->w + p * ld, s->w + q * ld, 1, conj(c), -conj(lower), -conj(upper));
}

void zd_transform_symmetric(const zd_similarity *s, size_t p, size_t q, double complex c,
                            double complex sine) {
    const size_t ld = s->ld;
    mix_complex(s->n, s->a + p * ld, s->a + q * ld, 1, c, -sine, sine);
    mix_complex(s->n, s->v + p * ld, s->v + q * ld, 1, c, -sine, sine);
    for (size_t i = 0; i < s->n; i++) {
        s->a[p + i * ld] = s->a[i + p * ld];
        s->a[q + i * ld] = s->a[i + q * ld];
    }
}
