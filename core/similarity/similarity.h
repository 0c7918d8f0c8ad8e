/* What the Jacobi-like methods share. Each of their steps is A <- inv(U) A U, where U differs from
 * I only in the rows and columns p and q, and det U = 1. */
#ifndef ZD_SIMILARITY_H
#define ZD_SIMILARITY_H

#include "dense.h"

/* a = W' original V, with W'V = I */
typedef struct {
    size_t n, ld;
    double complex *a, *v, *w;
    const double complex *original;
    bool has_avx2;
} zd_similarity;

static inline double complex *zd_entry(const zd_similarity *s, size_t i, size_t j) {
    return s->a + i + j * s->ld;
}

/* Starts from a = t->a and V = W = I. */
zd_similarity zd_start_similarity(task *t);

/* A step with U = [c, upper; lower, c]. For a symmetric matrix, upper = -lower. Its 2 by 2 block is
 * left to the caller, and so is w, which is the conjugate of v. */
void zd_transform(const zd_similarity *s, bool symmetric, size_t p, size_t q, double complex c,
                  double complex upper, double complex lower);

/* Takes the diagonal for the values, judges them by the original matrix, fills in the task and
 * gives the scratch back. */
void zd_conclude(task *t, const zd_similarity *s, bool symmetric);

#endif
