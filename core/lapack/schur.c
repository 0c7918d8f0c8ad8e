/* The Schur form by Hessenberg reduction and the multishift QR algorithm. */
#include "workspace.h"

#ifdef ZDIAG_WITH_LAPACK

#include "routines.h"

static bool needs_triangle(const task *t) {
    return t->wants_schur || t->u;
}

static void complex_schur(task *t) {
    const int one = 1;
    const int n = (int)t->n;
    const int ld = (int)t->ld;
    const int lwork = (int)zd_panel_work(t->n, t->n);
    double complex *values = new_vector(t);
    double complex *tau = new_vector(t);
    double complex *work = zd_take_complex(t, (size_t)lwork);
    int info = 0;
    zgehrd_(&n, &one, &n, t->a, &ld, tau, work, &lwork, &info);
    if (t->u) {
        for (size_t j = 0; j < t->n; j++)
            memcpy(t->u + j * t->ld, t->a + j * t->ld, t->n * sizeof *t->u);
        zunghr_(&n, &one, &n, t->u, &ld, tau, work, &lwork, &info);
    }
    zhseqr_(needs_triangle(t) ? "S" : "E", t->u ? "V" : "N", &n, &one, &n, t->a, &ld, values, t->u,
            &ld, work, &lwork, &info, 1, 1);
    t->failed = info != 0;
    for (size_t k = 0; k < t->n; k++) {
        double complex *diagonal = t->a + k * (t->ld + 1);
        memset(diagonal, 0, (t->n - k) * sizeof *diagonal);
        *diagonal = values[k];
    }
}

/* Leaves a conjugate pair as a real block of order 2. */
static void real_schur(task *t) {
    const int one = 1;
    const int n = (int)t->n;
    const int lwork = (int)zd_panel_work(t->n, t->n);
    double *a = zd_real_input(t);
    double *u = zd_take_doubles(t, t->u ? t->n * t->n : 1);
    double *tau = new_reals(t);
    double *wr = new_reals(t);
    double *wi = new_reals(t);
    double *work = zd_take_doubles(t, (size_t)lwork);
    int info = 0;
    dgehrd_(&n, &one, &n, a, &n, tau, work, &lwork, &info);
    if (t->u) {
        memcpy(u, a, t->n * t->n * sizeof *u);
        dorghr_(&n, &one, &n, u, &n, tau, work, &lwork, &info);
    }
    dhseqr_(needs_triangle(t) ? "S" : "E", t->u ? "V" : "N", &n, &one, &n, a, &n, wr, wi, u, &n,
            work, &lwork, &info, 1, 1);
    t->failed = info != 0;

    zd_widen(t->n, t->n, a, t->a, t->ld);
    if (t->u)
        zd_widen(t->n, t->n, u, t->u, t->ld);
    for (size_t k = 0; k < t->n; k++) {
        double complex *diagonal = t->a + k * (t->ld + 1);
        const double below = wi[k] > 0 && k + 1 < t->n ? re(diagonal[1]) : 0;
        memset(diagonal, 0, (t->n - k) * sizeof *diagonal);
        *diagonal = wr[k];
        if (wi[k] > 0 && k + 1 < t->n) {
            diagonal[1] = needs_triangle(t) ? below : -wi[k];
            diagonal[t->ld] = needs_triangle(t) ? diagonal[t->ld] : wi[k];
        }
    }
}

static void large_schur(task *t) {
    const zd_arena mark = t->arena;
    if (zd_input_is_real(t))
        real_schur(t);
    else
        complex_schur(t);
    t->arena = mark;
}

/* Balancing may ask for Schur vectors that the caller does not want. */
static size_t schur_bytes(const zd_job *job, size_t ld) {
    return zd_large_bytes(job, ld, 2 * job->n * job->n + 2 * zd_panel_work(job->n, job->n));
}

const zd_large zd_large_schur = {{160, 520, 520}, {65, 150, 150}, NULL, large_schur, schur_bytes};

/* The kernels take more steps for cschur, which keeps the order that Wilkinson's shifts give. */
const zd_large zd_large_schur_form = {
    {160, 350, 500}, {65, 150, 150}, NULL, large_schur, schur_bytes};

#endif
