/* What LAPACK does for one large matrix. */
#ifndef ZD_LARGE_H
#define ZD_LARGE_H

#include "../lanes/kernel.h"

typedef struct {
    /* The orders from which it is faster than the kernels, when those have no vectors along a
     * column, AVX2's, or AVX-512's. Measured as docs/performance.md describes. */
    size_t complex_order[3], real_order[3];
    /* Either replaces the solver, or only its Schur form. It fills all that lanes/task.h asks for
     * except the bounds, and uses the real routines on real input. */
    zd_solver *solve, *schur;
    /* The scratch that it takes, or 0 if the sizes are beyond LAPACK's integers. */
    size_t (*bytes)(const zd_job *job, size_t ld);
} zd_large;

#ifdef ZDIAG_WITH_LAPACK
#define ZD_LARGE(large) (&(large))
#else
#define ZD_LARGE(large) NULL
#endif

extern const zd_large zd_large_hermitian, zd_large_svd, zd_large_takagi;
extern const zd_large zd_large_schur, zd_large_schur_form;
extern const zd_large zd_large_congruent, zd_large_squeezing;
extern const zd_large zd_large_elimination, zd_large_page_chol, zd_large_page_qr,
    zd_large_exponential;

bool zd_lapack_is_faster(const zd_job *job, const zd_large *large);

/* False if its integers have 64 bits, or if a limit on memory leaves no room for its buffers beside
 * this much scratch. */
bool zd_lapack_is_usable(size_t scratch_bytes);

#endif
