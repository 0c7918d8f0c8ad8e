/* A closed form takes the square matrices of one order before the way that names it, and leaves
 * that way those for which it is not sound. */
#ifndef ZD_CLOSED_FORM_H
#define ZD_CLOSED_FORM_H

#include "way.h"

/* One matrix of complex doubles, with its outputs as a caller gives them. An output may be NULL. */
typedef struct {
    const double complex *a;
    void *values;
    double complex *first, *second;
    size_t lda, ld_first, ld_second;
} zd_lone_matrix;

/* What became of it, as bits. With none, the outputs are untouched. */
enum { ZD_LONE_SOLVED = 1, ZD_LONE_ROTATED = 2, ZD_LONE_REFINED = 4 };

typedef struct zd_closed_form {
    zd_way way;
    /* Solves as the portable kernel would, with no job, plan or scratch. The options must be valid,
     * and ask for no error bounds, no tracking and no precision but double. */
    unsigned (*alone)(const zd_lone_matrix *x, const zdiag_options *options);
} zd_closed_form;

extern ZD_HIDDEN const zd_closed_form zd_hermitian_pair, zd_hermitian_triple, zd_takagi_pair,
    zd_takagi_triple, zd_singular_pair, zd_singular_triple, zd_general_pair, zd_symmetric_pair;

/* NULL if none takes this call. */
static inline const zd_closed_form *zd_closed_form_of(const zd_way *way, size_t m, size_t n,
                                                      const zdiag_options *options) {
    const bool applies =
        m == n && n <= ZD_LARGEST_CLOSED && options->precision != ZDIAG_PRECISION_EXTENDED;
    return applies ? way->closed[n] : NULL;
}

#endif
